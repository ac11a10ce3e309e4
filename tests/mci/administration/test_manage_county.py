import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from hospitals.models import Hospital
from incidents.models import County, Organisation
from incidents.plans.reader import BUNDLED_DIR
from mci.administration.urls import administration
from tests.mci.administration.test_manage_people import post
from transport.models import Unit


def upload(administrator, text):
    return post(administrator, "plan", file=SimpleUploadedFile("ours.yaml", text.encode()))


@pytest.fixture
def text(administrator):
    return administrator.client.get("/manage/plan/download/").text


def test_every_page_is_for_administrators_alone(administrator, dispatcher, plan):
    keys = {"uuid": str(dispatcher.user.pk), "int": "1", "slug": plan.hospitals[0].slug}
    for url in administration:
        address = "/manage/" + re.sub(r"<(\w+):pk>", lambda found: keys[found[1]], str(url.pattern))
        assert dispatcher.client.post(address, follow=True).status_code == 404, address
    for tab in ("people", "organisations", "hospitals", "units", "plan"):
        assert 'aria-current="page"' in administrator.page(f"/manage/{tab}/")


def test_a_listed_unit_is_offered_at_check_in_and_brings_its_agency(administrator, supervisor, incident):
    post(administrator, "organisations/add", name="Bay Ambulance", short_name="Bay", kind="ambulance")
    post(administrator, "units/add", call_sign="Medic 7", kind="als", organisation="bay", active="on")
    assert "already on the list" in post(administrator, "units/add", call_sign="medic-7", kind="als")
    assert '<option value="Medic 7">' in supervisor.page(f"/incidents/{incident.id}/transport/")
    supervisor.send("unit.check_in", incident, unit="MEDIC7", kind="als")
    assert Unit.objects.get().agency == "Bay"
    supervisor.send("unit.check_in", incident, unit="MEDIC7", kind="als", agency="On loan")
    supervisor.send("unit.check_in", incident, unit="MEDIC7", kind="als")
    assert Unit.objects.get().agency == "On loan"


def test_a_hospital_is_added_and_edited(administrator):
    details = {"name": "Hill Hospital", "short_name": "Hill"}
    assert "both latitude and longitude" in post(administrator, "hospitals/add", **details, lat=37)
    post(administrator, "hospitals/add", **details, capabilities=["burn"], trauma_level=2, active="on")
    hospital = Hospital.objects.get(pk="hill", kind="hospital", active=True, trauma_level=2)
    assert hospital.capabilities == ["burn"]
    post(administrator, "hospitals/hill/edit", **details, phone="555-0100")
    hospital = Hospital.objects.get(pk="hill", active=False, trauma_level=None, phone="555-0100")
    assert hospital.capabilities == []


def test_a_new_organisation_never_overwrites_one_with_the_same_slug(administrator):
    for name in ("Fire 1", "Fire-1"):
        post(administrator, "organisations/add", name=name, short_name=name, kind="field")
    assert Organisation.objects.filter(kind="field").count() == 2


def test_the_downloaded_plan_can_be_edited_and_uploaded(administrator, text, plan):
    upload(administrator, re.sub(r"(?m)^name: .*", "name: Our plan", text))
    assert County.get().plan.name == "Our plan"
    post(administrator, "plan", bundled="san-francisco")
    assert County.get().plan == plan


def test_a_bad_plan_shows_every_error_and_changes_nothing(administrator, text, plan):
    html = upload(administrator, text + "\nfirst_slip: 1\nsecond_slip: 2\n")
    assert "first_slip" in html
    assert "second_slip" in html
    assert "limit of 1 MB" in upload(administrator, text + "#" * 1_000_000)
    assert "Choose a plan" in post(administrator, "plan", bundled=str(BUNDLED_DIR / "san-francisco.yaml"))
    assert County.get().plan == plan


def test_a_plan_cannot_turn_an_organisation_into_a_hospital(administrator, text, plan):
    post(administrator, "organisations/add", name="Hill Fire", short_name="Hill", kind="field")
    html = upload(administrator, re.sub(rf"\b{plan.hospitals[-1].slug}\b", "hill", text))
    assert "belongs to Hill Fire" in html
    assert Organisation.objects.get(pk="hill").kind == "field"
    assert County.get().plan == plan
