import time_machine

from incidents.timers import sweep
from tests.support.cast import ago


def sweep_in(minutes):
    with time_machine.travel(ago(-minutes)):
        sweep()


def entries(incident, type_name):
    return incident.entries.filter(type=type_name).count()


def test_the_living_on_scene_become_overdue_after_fifteen_minutes_once(medic, incident):
    for tag, category in {"WAITS": "delayed", "DEAD": "deceased", "GONE": "minor"}.items():
        medic.send("patient.triage", incident, tag=tag, category=category)
    medic.send("trip.depart", incident, unit="M1", hospital="ucsf", tags=["GONE"])
    sweep_in(14.5)
    assert entries(incident, "patient.retriage_due") == 0
    sweep_in(15.1)
    sweep_in(16)
    assert [tag for tag, patient in medic.patients(incident).items() if patient["overdue"]] == ["WAITS"]
    assert entries(incident, "patient.retriage_due") == 1

    medic.send("patient.triage", incident, tag="WAITS", category="delayed")
    assert not medic.patients(incident)["WAITS"]["overdue"]


def test_hospitals_are_polled_again_after_fifteen_minutes_and_once_after_an_outage(medic, incident):
    medic.send("patient.triage", incident, tag="A", category="delayed")
    for minutes, polls in [(14.5, 0), (15.1, 1), (16, 1), (200, 2), (201, 2)]:
        sweep_in(minutes)
        assert entries(incident, "poll.repeat") == polls


def test_polls_stop_when_every_patient_has_a_destination(medic, incident):
    medic.send("trip.depart", incident, unit="M1", hospital="ucsf", tags=["A"])
    sweep_in(20)
    assert entries(incident, "poll.repeat") == 0
