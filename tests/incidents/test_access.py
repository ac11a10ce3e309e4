import pytest
from django.test import Client

from incidents.accounts.creation import create_api_account
from incidents.models import User


@pytest.fixture
def two_patients_sent(supervisor, incident):
    for tag, hospital in (("OURS", "sfgh"), ("THEIRS", "cpmc-pacific")):
        supervisor.send("patient.describe", incident, tag=tag, name=f"Name of {tag.lower()}")
        supervisor.send("trip.depart", incident, unit=f"Medic {hospital}", hospital=hospital, tags=[tag])


def test_a_hospital_sees_totals_and_only_its_own_patients(charge_nurse, incident, two_patients_sent):
    assert charge_nurse.read(incident)["tally"]["total"] == 2
    assert list(charge_nurse.patients(incident)) == ["OURS"]
    assert charge_nurse.read(incident, "/journal")["count"] == 0
    screen = charge_nurse.page("/")
    assert "Name of ours" in screen
    assert "theirs" not in screen.lower()
    for address in ("/hospitals/cpmc-pacific/", f"/incidents/{incident.id}/transport/", "/dispatch/"):
        assert charge_nurse.client.get(address).status_code == 404


def test_a_hospital_speaks_only_for_itself(charge_nurse, incident, two_patients_sent):
    assert "own hospital" in charge_nurse.refusal(
        "patient.arrive", incident, tag="THEIRS", hospital="cpmc-pacific"
    )
    assert "own hospital" in charge_nurse.refusal(
        "hospital.set_status", None, hospital="ucsf", status="diversion"
    )
    known, unknown = (
        charge_nurse.refusal("patient.describe", incident, tag=t, age=3) for t in ("THEIRS", "NONE")
    )
    assert known == unknown
    assert "may not send" in charge_nurse.refusal("incident.close", incident, reason="x")


def test_an_observer_sees_no_names_and_changes_nothing(observer, incident, two_patients_sent):
    assert "name" not in observer.patients(incident)["OURS"]
    assert "Name of" not in str(observer.read(incident, "/journal")) + observer.page("/")
    assert "may not send" in observer.refusal("patient.triage", incident, tag="B", category="minor")


def test_the_api_needs_a_token_or_a_cookie_with_its_csrf_token(supervisor):
    client = Client(enforce_csrf_checks=True, SERVER_NAME="localhost")

    def post(**headers):
        return client.post(
            "/api/v1/commands", {"commands": []}, "application/json", headers=headers
        ).status_code

    token = create_api_account(role="dispatch")
    assert (post(), post(authorization="Bearer wrong"), post(authorization=f"Bearer {token}")) == (
        401,
        401,
        200,
    )
    User.objects.filter(tokens__isnull=False).update(is_active=False)
    assert post(authorization=f"Bearer {token}") == 401
    client.cookies = supervisor.client.cookies
    assert post() == 403


def test_markup_in_a_name_stays_text(supervisor, charge_nurse, incident):
    supervisor.send("patient.describe", incident, tag='"><b>', name="<script>alert(1)</script>")
    supervisor.send("trip.depart", incident, unit="<i>M", hospital="sfgh", tags=['"><b>'])
    screen = charge_nurse.page("/")
    assert "&lt;script&gt;alert(1)" in screen
    assert "<script>alert" not in screen and "<i>M" not in screen and 'value=""><b>' not in screen
