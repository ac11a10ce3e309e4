import pytest
from django.utils.html import escape

from incidents.plans.reader import bundled_plans, read_plan
from mci.administration.installation import activate_plan
from tests.support.cast import declare


@pytest.mark.parametrize("plan", bundled_plans(), indirect=True)
def test_the_card_has_every_order_position_and_hospital(plan, observer):
    card = observer.page("/plan/")
    orders = [line for level in plan.levels for lines in level.orders.values() for line in lines]
    names = [position.title for position in plan.positions] + [hospital.name for hospital in plan.hospitals]
    assert [text for text in orders + names if escape(text) not in card] == []


def test_every_role_reads_the_card(incident, medic, dispatcher, charge_nurse, observer, administrator):
    for person in (medic, dispatcher, charge_nurse, observer, administrator):
        for address in ("/plan/", f"/incidents/{incident.id}/plan/"):
            assert "10 to 50 patients, or 6 or more Immediate" in person.page(address)


def test_an_incident_keeps_the_plan_that_it_was_declared_under(supervisor):
    before = declare(supervisor, estimated_patients=15)
    activate_plan(read_plan("alameda"))
    after = declare(supervisor, estimated_patients=15)
    assert [supervisor.read(incident)["suggested_level"] for incident in (before, after)] == ["1", "2"]
    old_card = supervisor.page(f"/incidents/{before.id}/plan/")
    assert "Yellow Alert" in old_card
    assert "New incidents use" in old_card
    assert "New incidents use" not in supervisor.page(f"/incidents/{after.id}/plan/")
    assert "Yellow Alert" not in supervisor.page("/plan/")
