from itertools import permutations

import pytest

from hospitals.queries import hospital_ledgers
from hospitals.reconciliation import away_from_trauma_care, possible_duplicates, unaccounted_groups
from incidents.models import Role
from incidents.queries import unacknowledged_alerts
from tests.support.cast import Person, ago, command, declare


def alerts(desk):
    return " ".join(alert.text for alert in unacknowledged_alerts(desk))


@pytest.fixture
def sent(supervisor, incident):
    """A and B are on their way to SFGH."""
    for tag in "AB":
        supervisor.send("patient.triage", incident, tag=tag, category="immediate", at=ago(9))
        supervisor.send("patient.describe", incident, tag=tag, name=f"Drill Person{tag}", at=ago(9))
    return supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A", "B"], at=ago(2))


@pytest.mark.parametrize("confirmed_first", [False, True])
def test_not_on_this_unit_raises_the_patient_until_they_are_found(
    supervisor, dispatcher, charge_nurse, incident, sent, confirmed_first
):
    if confirmed_first:
        charge_nurse.send("hospital.receive", incident, hospital="sfgh", tags=["A", "B"])
    charge_nurse.send("patient.not_on_unit", incident, hospital="sfgh", tag="B")
    assert "B was not on M1 at SFGH" in alerts("@dispatch")
    assert "B was not on M1" in supervisor.page(f"/incidents/{incident.id}/")
    assert "Not on their unit" in dispatcher.page("/dispatch/")

    supervisor.send("patient.found_on_scene", incident, tag="B")
    assert supervisor.patients(incident)["B"]["status"] == "on_scene"
    assert "B was not on" not in supervisor.page(f"/incidents/{incident.id}/")


def test_turning_up_elsewhere_tells_the_first_hospital_and_shows_the_second_nobody_else(
    charge_nurse, outsider, incident, sent
):
    outsider.send("patient.arrive", incident, tag="A", hospital=outsider.user.organisation_id)
    assert "A is at another hospital" in alerts("sfgh")
    assert (list(charge_nurse.patients(incident)), list(outsider.patients(incident))) == (["B"], ["A"])
    for address in ("/", f"/incidents/{incident.id}/patients/", f"/incidents/{incident.id}/patient/?tag=B"):
        assert "PersonB" not in outsider.page(address)
    for type_name, data in [("patient.not_on_unit", {}), ("patient.update_stay", {"record_number": "1"})]:
        refusals = {
            outsider.refusal(type_name, incident, tag=tag, hospital=outsider.user.organisation_id, **data)
            for tag in ("B", "NOBODY")
        }
        assert len(refusals) == 1


def test_a_transfer_is_a_trip_and_settles_who_needs_a_trauma_center(supervisor, charge_nurse, incident):
    nurse = Person("nurse", Role.HOSPITAL, "ucsf")
    nurse.send("patient.arrive", incident, tag="W", hospital="ucsf", category="immediate", came_by="police")
    nurse.send(
        "patient.update_stay",
        incident,
        tag="W",
        hospital="ucsf",
        record_number="007",
        disposition="emergency",
    )
    assert [patient.tag for patient in away_from_trauma_care(incident)] == ["W"]

    nurse.send("trip.transfer", incident, origin="ucsf", hospital="sfgh", unit="CCT 1", tags=["W"])
    patient = incident.patients.get()
    assert (patient.status, patient.hospital_id, patient.stay, bool(patient.eta)) == (
        "en_route",
        "sfgh",
        {},
        True,
    )
    assert "UCSF is transferring 1 patient" in alerts("sfgh")
    assert "not confirmed" in nurse.page("/")
    assert not away_from_trauma_care(incident)
    assert "1 not confirmed" in supervisor.refusal("incident.close", incident)
    charge_nurse.send("hospital.receive", incident, hospital="sfgh", tags=["W"])
    supervisor.send("incident.close", incident)


def test_every_order_of_syncing_a_journey_with_a_transfer_ends_at_the_last_hospital(dispatcher):
    steps = [
        ("trip.depart", 30, {"unit": "M1", "hospital": "ucsf", "tags": ["A"]}),
        ("patient.arrive", 20, {"tag": "A", "hospital": "ucsf"}),
        ("trip.transfer", 10, {"unit": "M2", "origin": "ucsf", "hospital": "sfgh", "tags": ["A"]}),
        ("patient.arrive", 1, {"tag": "A", "hospital": "sfgh"}),
    ]
    for order in permutations(steps):
        incident = declare(dispatcher)
        results = dispatcher.batch(
            *[command(name, incident, at=ago(minutes), **data) for name, minutes, data in order]
        )
        assert {result["status"] for result in results} == {"applied"}
        assert list(incident.patients.values_list("status", "hospital", "unit")) == [
            ("arrived", "sfgh", "M2")
        ]


def test_a_walk_in_uses_up_capacity_and_a_death_stays_out_of_the_log(charge_nurse, observer, incident):
    charge_nurse.send("patient.arrive", incident, tag="W", hospital="sfgh")
    assert hospital_ledgers(incident, "sfgh")[0].capacity.remaining == 3
    charge_nurse.send(
        "patient.update_stay", incident, tag="W", hospital="sfgh", disposition="died", record_number="MRN9"
    )
    assert charge_nurse.patients(incident)["W"]["disposition"] == "died"
    seen = str([observer.read(incident, "/journal"), observer.patients(incident)])
    assert "died" not in seen and "MRN9" not in seen


@pytest.mark.parametrize("plan", ["santa-clara"], indirect=True)
def test_the_offload_clock_runs_from_arrival_until_the_crew_is_free(supervisor, charge_nurse, incident):
    slug = charge_nurse.user.organisation_id
    trip = supervisor.send("trip.depart", incident, unit="M1", hospital=slug, tags=["A"], at=ago(9))["id"]
    assert "Crew is free" not in charge_nurse.page("/")
    charge_nurse.send("hospital.receive", incident, hospital=slug, tags=["A"])
    assert "Crew is free" in charge_nurse.page("/")
    charge_nurse.send("trip.offload", incident, trip=trip)
    assert "Crew is free" not in charge_nurse.page("/")


def test_everyone_unaccounted_for_is_in_exactly_one_group(supervisor, charge_nurse, incident, sent):
    supervisor.send("patient.triage", incident, tag="HERE", category="minor")
    supervisor.send(
        "trip.depart", incident, unit="M2", hospital="ucsf", tags=["LATE"], eta_minutes=5, at=ago(20)
    )
    charge_nurse.send("patient.not_on_unit", incident, hospital="sfgh", tag="B")
    groups = unaccounted_groups(incident, incident.now()).values()
    assert [[patient.tag for patient in group] for group in groups] == [["B"], ["LATE"], ["A"], ["HERE"]]


def test_duplicates_and_a_count_gap_need_a_reason_to_close(supervisor, dispatcher, incident):
    for tag, name in {"006293": "Ana Drill", "6293": "Bo Drill", "X": "DRILL, Aná"}.items():
        dispatcher.send("patient.arrive", incident, tag=tag, hospital="sfgh")
        dispatcher.send("patient.describe", incident, tag=tag, name=name)
    supervisor.send("count.patients", incident, minor=4)
    assert "2 possible duplicates; 1 reported but never recorded" in supervisor.refusal(
        "incident.close", incident
    )
    supervisor.send("patient.tell_apart", incident, tag="006293", other_tag="6293")
    assert [(pair.first, pair.second) for pair in possible_duplicates(incident)] == [("006293", "X")]
    supervisor.send("incident.close", incident, reason="Counted twice")


def test_the_most_urgent_patient_on_a_unit_is_listed_first(supervisor, charge_nurse, incident):
    for tag, category in {"FIRST1": "delayed", "SECOND2": "immediate"}.items():
        supervisor.send("patient.triage", incident, tag=tag, category=category)
    supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["FIRST1", "SECOND2"])
    screen = charge_nurse.page("/")
    assert screen.index("SECOND2") < screen.index("FIRST1")
