from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from hospitals.queries import hospital_ledgers
from incidents.models import Organisation, Role
from incidents.queries import unacknowledged_alerts
from incidents.timers import sweep
from tests.support.cast import Person, declare


def sweep_after(minutes, times=2):
    with time_machine.travel(timezone.now() + timedelta(minutes=minutes)):
        for _ in range(times):
            sweep()


def entries(incident, type_name):
    return list(incident.entries.filter(type=type_name).values_list("summary", flat=True))


def test_a_long_outage_gives_one_poll_which_sounds_only_at_hospitals(supervisor, incident):
    sweep_after(200, times=3)
    assert (len(entries(incident, "poll.repeat")), entries(incident, "poll.escalate")) == (1, [])
    assert unacknowledged_alerts("sfgh").filter(text__startswith="Bed poll").count() == 1
    assert not unacknowledged_alerts("@dispatch").filter(text__startswith="Bed poll")


def test_polls_stop_once_everyone_has_a_destination(supervisor, incident):
    supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"])
    sweep_after(16)
    assert entries(incident, "poll.repeat") == []


def test_a_late_hospital_is_escalated_once(dispatcher, incident):
    for load in hospital_ledgers(incident):
        if load.expected and load.hospital.pk != "ucsf":
            dispatcher.send(
                "hospital.answer_poll", incident, hospital=load.hospital.pk, immediate=1, delayed=1, minor=1
            )
    sweep_after(4)
    assert entries(incident, "poll.escalate") == []
    sweep_after(6)
    assert entries(incident, "poll.escalate") == ["No bed count after 5 min from UCSF."]
    assert "Dispatcher (relayed)" in dispatcher.page("/dispatch/")


@pytest.mark.parametrize("plan", ["delaware-county"], indirect=True)
def test_a_county_without_a_trauma_center_expects_its_neighbours_to_answer(incident):
    centers = [load for load in hospital_ledgers(incident) if load.hospital.is_trauma_center]
    assert centers and all(load.expected and load.hospital.out_of_county for load in centers)


def test_bed_types_and_flags_need_no_incident_and_close_nothing(charge_nurse, dispatcher):
    charge_nurse.send("hospital.set_flags", None, hospital="sfgh", surge_plan=True)
    charge_nurse.send("hospital.set_flags", None, hospital="sfgh", decontamination=True)
    beds = {"hospital": "sfgh", "immediate": 1, "delayed": 1, "minor": 1}
    assert "bed_types" in charge_nurse.refusal("hospital.answer_poll", None, **beds, bed_types={"sofa": 1})
    charge_nurse.send("hospital.answer_poll", None, **beds, bed_types={"burn": 2})
    report = hospital_ledgers(None, "sfgh")[0].report
    assert (report.status, report.surge_plan, report.decontamination) == ("open", True, True)
    assert "Burn 2." in dispatcher.page("/dispatch/")


def test_providers_are_polled_where_the_plan_says_and_answer_only_for_themselves(supervisor, dispatcher):
    Organisation.objects.create(slug="swift", name="Swift", short_name="Swift", kind="ambulance")
    crew = Person("crew", Role.RESPONDER, "swift")
    incident = declare(supervisor, level="1")
    assert "Ambulances free" in crew.page("/incidents/")
    assert "own organization" in supervisor.refusal(
        "provider.answer_poll", incident, provider="swift", als=9, bls=9
    )
    crew.send("provider.answer_poll", incident, provider="swift", als=37, bls=2)
    assert 'value="37"' in dispatcher.page("/dispatch/")
