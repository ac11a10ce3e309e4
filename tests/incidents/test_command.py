import pytest
import time_machine

from incidents.queries.chart import Chart
from incidents.timers import sweep
from tests.incidents.test_journal import at_once
from tests.support.cast import ago, command, declare


def chart(incident):
    incident.refresh_from_db()
    return Chart(incident)


@pytest.mark.django_db(transaction=True)
def test_of_two_people_taking_one_position_at_once_one_is_refused(supervisor, medic, incident):
    take = {
        person: command("position.take", incident, position="transport-leader")
        for person in (supervisor, medic)
    }
    results = at_once(take.items())
    assert sorted(result.status for result in results) == ["applied", "refused"]
    holder = chart(incident).seat("transport-leader").names
    assert f"{holder} is already" in next(result.error for result in results if result.error)


def test_an_unfilled_position_falls_to_its_supervisor(supervisor, incident):
    supervisor.send("position.take", incident, position="medical-group-supervisor")
    assert chart(incident).seat("minor-manager").acting.names == "Supervisor"
    supervisor.send("position.assign", incident, position="treatment-leader", name="Engine 3 captain")
    assert chart(incident).seat("minor-manager").acting.names == "Engine 3 captain"


def test_a_hand_over_briefs_the_newcomer_and_picks_their_home_screen(supervisor, medic, incident):
    spell = supervisor.send("position.take", incident, position="transport-leader")["id"]
    over = {"position": "transport-leader", "assignment": spell}
    supervisor.send("position.hand_over", incident, user=str(medic.user.pk), **over)
    assert "changed hands" in supervisor.refusal("position.hand_over", incident, name="Too late", **over)
    assert "Supervisor has made you" in medic.page(f"/incidents/{incident.id}/")
    assert medic.client.get("/", follow=True).request["PATH_INFO"].endswith("/transport/")
    medic.send("position.briefed", incident, position="transport-leader")
    assert "has made you" not in medic.page(f"/incidents/{incident.id}/")


def test_only_unified_command_has_several_commanders(supervisor, medic, incident):
    supervisor.send("position.take", incident, position="incident-commander")
    medic.refusal("position.take", incident, position="incident-commander")
    supervisor.send("incident.size_up", incident, unified_command=True)
    medic.send("position.take", incident, position="incident-commander")
    assert "Release all but one" in medic.refusal("incident.size_up", incident, unified_command=False)


def test_groups_have_their_own_triage_under_one_transport_function(supervisor, incident):
    supervisor.send("group.add", incident, name="East")
    seats = chart(incident)
    assert seats.seat("triage-leader.east-2").above is seats.seat("medical-group-supervisor.east-2")
    assert seats.seat("transport-leader.east-2") is None
    assert seats.seat("transport-leader").above.position.id == "medical-branch-director"


def test_the_chart_grows_with_the_level(supervisor, incident):
    before = len(chart(incident).spare)
    supervisor.send("incident.set_level", incident, level="2")
    assert len(chart(incident).spare) < before


def test_a_hospital_names_only_its_own_contact_and_ticks_only_its_own_orders(
    supervisor, charge_nurse, outsider, incident
):
    supervisor.send("incident.set_level", incident, level="1")
    charge_nurse.send("position.take", incident, position="hospital-contact.sfgh")
    outsider.send("position.take", incident, position="hospital-contact.cpmc-pacific")
    outsider.refusal("position.take", incident, position="triage-leader")
    order = {"checklist": "orders.hospital.sfgh", "item": incident.plan.orders("1", "hospital")[0]}
    outsider.refusal("checklist.tick", incident, **order)
    charge_nurse.send("checklist.tick", incident, **order)
    assert incident.ticks.get().by == "Charge-nurse"


def test_two_size_ups_keep_each_field_from_its_latest(supervisor, medic, incident):
    supervisor.send("incident.size_up", incident, hazards="Fuel leak", at=ago(1))
    medic.send("incident.size_up", incident, hazards="None seen", access="From 5th St", at=ago(5))
    incident.refresh_from_db()
    assert (incident.hazards, incident.access) == ("Fuel leak", "From 5th St")


def test_a_reserved_level_records_who_authorised_it(supervisor, incident):
    assert "authorized" in supervisor.send("incident.set_level", incident, level="4")["warnings"][0]
    result = supervisor.send("incident.set_level", incident, level="3", authorised_by="Health Officer")
    assert result["summary"] == "Downgraded to Level 3, authorized by Health Officer."


def test_a_heads_up_is_confirmed_or_cancelled_and_can_be_reopened(supervisor):
    first, second = (declare(supervisor, level="yellow") for _ in range(2))
    assert first.next_poll_at is None
    assert supervisor.send("incident.set_level", first, level="1")["summary"] == "Confirmed as Level 1."
    supervisor.send("incident.cancel", second)
    assert supervisor.read(second)["closed_at"]
    supervisor.send("incident.reopen", second)
    assert supervisor.read(second)["closed_at"] is None


def test_diversion_follows_the_level_unless_set_by_hand(supervisor, charge_nurse, incident):
    def warned(tag):
        return "warnings" in supervisor.send("trip.depart", incident, unit=tag, hospital="sfgh", tags=[tag])

    charge_nurse.send("hospital.set_status", None, hospital="sfgh", status="diversion")
    assert warned("A")
    supervisor.send("incident.set_level", incident, level="1")
    assert not warned("B")
    supervisor.send("incident.set_diversion", incident, diversion="honoured")
    assert warned("C")


def test_dispatch_is_reminded_once_and_its_update_reaches_everyone(
    dispatcher, charge_nurse, supervisor, incident
):
    with time_machine.travel(ago(-16)):
        sweep()
        sweep()
        assert dispatcher.page("/").count("15-minute update is due") == 1
        dispatcher.send("incident.post_update", incident, text="Extrication is under way")
        assert "update is due" not in dispatcher.page("/")
    assert "Extrication is under way" in charge_nurse.page("/")
    assert "Extrication is under way" in supervisor.page(f"/incidents/{incident.id}/")


def test_the_countys_alert_is_its_highest_real_incident(supervisor, dispatcher):
    for level, drill in (("1", False), ("2", False), ("4", True)):
        declare(supervisor, level=level, drill=drill)
    assert "County alert: Level 2" in dispatcher.page("/")
