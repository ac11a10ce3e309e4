import pytest

from hospitals.queries import hospital_ledgers
from tests.support.cast import ago, declare


def load(incident, slug="sfgh"):
    incident.refresh_from_db()
    return hospital_ledgers(incident, slug)[0]


def send(person, incident, *tags, hospital="sfgh", category="immediate", **options):
    for tag in tags:
        person.send("patient.triage", incident, tag=tag, category=category)
    return person.send("trip.depart", incident, unit="M1", hospital=hospital, tags=list(tags), **options)


def answer(nurse, incident, immediate, **options):
    nurse.send(
        "hospital.answer_poll", incident, hospital="sfgh", immediate=immediate, delayed=0, minor=0, **options
    )


@pytest.mark.parametrize(
    ("kind", "local", "regional"), [("trauma", 26, 20), ("medical", 24, 0), ("hazmat", 24, 0)]
)
def test_san_franciscos_first_round(supervisor, kind, local, regional):
    loads = hospital_ledgers(declare(supervisor, kind=kind))
    assert len(loads) == 22
    assert sum(each.can_take for each in loads if not each.hospital.out_of_county) == local
    assert sum(each.can_take for each in loads if each.hospital.out_of_county) == regional


def test_an_answer_is_beyond_those_coming_and_the_unfilled_minimum(supervisor, charge_nurse, incident):
    send(supervisor, incident, "A")
    answer(charge_nurse, incident, 2)
    assert (load(incident).sent, load(incident).can_take) == (1, 6)
    send(supervisor, incident, "B", "C", "D", "E")
    assert load(incident).capacity.answer_remaining["immediate"] == 1


def test_a_departure_that_the_hospital_could_not_see_uses_up_its_answer(supervisor, charge_nurse, incident):
    answer(charge_nurse, incident, 2, at=ago(1))
    send(supervisor, incident, *"ABCDE", at=ago(10))
    assert load(incident).capacity.remaining == 1


def test_real_incidents_share_beds_and_a_drill_has_its_own(supervisor, charge_nurse, incident):
    second, drill = declare(supervisor), declare(supervisor, drill=True)
    answer(charge_nurse, None, 1)
    answer(charge_nurse, drill, 50)
    send(supervisor, second, "A", "B")
    charge_nurse.send("patient.arrive", second, tag="WALK-IN", hospital="sfgh")
    send(supervisor, drill, "A")
    assert (load(incident).sent, load(incident).capacity.remaining) == (0, 2)
    assert load(drill).capacity.remaining == 53


def test_a_departure_over_capacity_is_recorded_with_a_warning(supervisor, incident):
    assert (
        send(supervisor, incident, *"ABCDE")["warnings"][0]
        == "This puts SFGH 1 patient over what it can take."
    )
    assert (load(incident).sent, load(incident).can_take) == (5, 4)


@pytest.mark.parametrize("departed_minutes_ago", [10, None])
def test_an_arrival_that_syncs_before_its_departure_still_ends_as_arrived(
    supervisor, charge_nurse, incident, departed_minutes_ago
):
    charge_nurse.send("patient.arrive", incident, tag="A", hospital="sfgh")
    send(supervisor, incident, "A", at=departed_minutes_ago and ago(departed_minutes_ago))
    patient = supervisor.patients(incident)["A"]
    assert (patient["status"], patient["hospital"]) == ("arrived", "sfgh")


def test_closing_needs_a_reason_while_anyone_is_unaccounted_for(supervisor, charge_nurse, incident):
    supervisor.send("patient.triage", incident, tag="DEAD", category="deceased")
    send(supervisor, incident, "A")
    assert supervisor.refusal("incident.close", incident).startswith("reason: 1 patient not accounted for")
    charge_nurse.send("patient.arrive", incident, tag="A", hospital="sfgh")
    assert "everyone accounted for" in supervisor.send("incident.close", incident)["summary"]
