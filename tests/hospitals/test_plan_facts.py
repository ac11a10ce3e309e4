"""The bundled hospitals' facts, and how corrections reach a county that already has them."""

import pytest

from hospitals.models import Hospital
from incidents.plans.reader import read_plan
from mci.administration.installation import activate_plan
from tests.mci.administration.test_manage_people import post
from tests.support.cast import Person


def earlier_edition(file):
    """As it was before the lists were corrected."""
    blank = {"phone": None, "capabilities": [], "current_name": None}
    hospitals = [
        each.model_copy(update=blank | ({"trauma_level": None} if each.slug == "washington-fremont" else {}))
        for each in file.plan.hospitals
        if not each.out_of_county
    ]
    return type(file)(**vars(file) | {"plan": file.plan.model_copy(update={"hospitals": hospitals})})


def test_corrections_arrive_and_an_administrators_edits_stay(db):
    file = read_plan("alameda")
    activate_plan(earlier_edition(file))
    Hospital.objects.filter(pk="highland").update(phone="Radio room 4", helipad=True)
    Hospital.objects.filter(pk="eden").update(active=False)
    Hospital.objects.create(
        slug="st-francis", kind="hospital", name="Bothin", short_name="Bothin", phone="12"
    )
    for _ in range(2):
        activate_plan(file)
        found = Hospital.objects.in_bulk()
        assert (found["washington-fremont"].trauma_level, found["eden"].phone) == (2, "(510) 537-1234")
        assert (found["highland"].phone, found["highland"].helipad) == ("Radio room 4", True)
        assert found["highland"].capabilities == ["obstetric"] and not found["eden"].active
        added = found["st-francis"]
        assert (added.short_name, added.phone, added.capabilities) == ("Bothin", "12", ["burn"])


@pytest.mark.parametrize("name", ["san-francisco", "santa-clara", "alameda", "region-3", "delaware-county"])
def test_every_plan_lists_a_neighbor_a_burn_center_and_obstetric_care(name):
    hospitals = read_plan(name).plan.hospitals
    assert any(each.out_of_county for each in hospitals)
    assert {"burn", "obstetric"} <= {capability for each in hospitals for capability in each.capabilities}


def test_a_doubt_stays_in_the_first_steps_until_the_hospital_is_confirmed_or_retired(plan):
    administrator = Person("admin", "admin")
    post(administrator, "first-steps", done="hospitals")
    assert administrator.page("/manage/first-steps/").count("CPMC Van Ness and UCSF Mission Bay") == 2
    post(administrator, "first-steps", retire="cpmc-california")
    post(administrator, "first-steps", confirm="cpmc-pacific")
    activate_plan(read_plan("san-francisco"))
    assert "Van Ness" not in administrator.page("/manage/first-steps/")
    assert not Hospital.objects.get(pk="cpmc-california").active
    assert Hospital.objects.get(pk="cpmc-pacific", active=True).doubt == ""
