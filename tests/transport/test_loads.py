"""A unit has one load, and is one unit."""

import pytest

from hospitals.models import Hospital
from hospitals.queries import hospital_ledgers
from tests.support.cast import ago, declare
from tests.triage.checks import board, screen


def units(person, incident):
    return {row["unit"]: row["status"] for row in person.read(incident, "/units")["items"]}


def depart(person, incident, *tags, minutes, unit="M1", hospital="sfgh"):
    return person.send("trip.depart", incident, unit=unit, hospital=hospital, tags=tags, at=ago(minutes))


def test_two_departures_of_one_unit_are_one_load(medic, charge_nurse, incident):
    medic.send("unit.check_in", incident, unit="M1", kind="als", at=ago(20))
    for tag in ("U1", "U2", "U3"):
        medic.send("patient.triage", incident, tag=tag, category="delayed", at=ago(20))
    depart(medic, incident, "U1", "U2", minutes=9)
    second = depart(medic, incident, "U3", minutes=8)
    assert "takes at most 2" in str(second["warnings"])
    assert "with 3 Delayed: U1, U2 and U3" in screen(medic, incident, "crew/?unit=M1")
    assert charge_nurse.page("/").count("M1 has arrived") == 1
    medic.send("trip.reroute", incident, trip=second["id"], hospital="ucsf")
    assert {hospital for *_, hospital in board(medic, incident).values()} == {"ucsf"}
    medic.send("trip.undo", incident, trip=second["id"])
    assert [status for _, status, _ in board(medic, incident).values()] == [
        "en_route",
        "en_route",
        "on_scene",
    ]


def test_someone_whose_departure_syncs_after_the_reroute_went_with_the_unit(medic, supervisor, incident):
    first = depart(medic, incident, "U1", minutes=9)
    medic.send("trip.reroute", incident, trip=first["id"], hospital="ucsf", at=ago(5))
    depart(supervisor, incident, "U2", minutes=8)
    assert {hospital for *_, hospital in board(medic, incident).values()} == {"ucsf"}
    medic.send("trip.undo", incident, trip=first["id"], whole_load=True)
    assert {status for _, status, _ in board(medic, incident).values()} == {"on_scene"}


def test_a_reroute_that_syncs_after_the_arrival_is_kept(medic, dispatcher, incident):
    trip = depart(medic, incident, "A", minutes=20)
    dispatcher.send("patient.arrive", incident, tag="A", hospital="ucsf", at=ago(2))
    medic.send("trip.reroute", incident, trip=trip["id"], hospital="ucsf", at=ago(15))
    assert (board(medic, incident)["A"][1:], medic.questions(incident)) == (("arrived", "ucsf"), [])


def test_a_unit_that_has_come_back_starts_a_new_load(medic, charge_nurse, incident):
    depart(medic, incident, "A", minutes=40)
    depart(medic, incident, "B", minutes=5)
    assert "No hospital" in str(medic.send("unit.check_in", incident, unit="M1", kind="als"))
    assert charge_nurse.page("/").count("M1 has arrived") == 1
    medic.send("unit.check_in", incident, unit="M1", kind="als", at=ago(10))
    assert charge_nurse.page("/").count("M1 has arrived") == 2


@pytest.mark.parametrize("first_agency", ["Swift", None])
def test_another_agencys_medic_1_is_another_unit(medic, incident, first_agency):
    medic.send("unit.check_in", incident, unit="Medic 1", kind="als", agency=first_agency, at=ago(9))
    depart(medic, incident, "A", unit="Medic 1", minutes=5)
    assert "Yours is" in str(
        medic.send("unit.check_in", incident, unit="Medic 1", kind="bls", agency="Valley")
    )
    medic.send("unit.set_status", incident, unit="Medic 1", status="loading", agency="Valley")
    assert units(medic, incident) == {"Medic 1": "transporting", "Medic 1 (Valley)": "loading"}


def test_a_unit_that_leaves_one_incident_is_gone_from_the_other(medic, incident):
    other, drill = declare(medic, name="Fire"), declare(medic, drill=True)
    for scene in (incident, other, drill):
        medic.send("unit.check_in", scene, unit="M5", kind="als", at=ago(9))
    depart(medic, drill, "A", unit="M5", minutes=6)
    assert units(medic, other) == {"M5": "staged"}
    depart(medic, incident, "A", unit="M5", minutes=5)
    assert units(medic, other) == {"M5": "released"} and 'value="M5"' not in screen(
        medic, other, "transport/"
    )
    medic.send("unit.check_in", other, unit="M5", kind="als")
    assert units(medic, other) == {"M5": "staged"}


def test_a_call_sign_that_is_nearly_a_staged_one_earns_a_hint(medic, incident):
    medic.send("unit.check_in", incident, unit="Medic 12", kind="als")
    assert "Medic 12 is nearly the same" in str(depart(medic, incident, "A", unit="M12", minutes=0))


def test_an_inactive_hospital_keeps_its_row_while_it_has_patients_and_is_not_advised(medic, incident):
    depart(medic, incident, "A", minutes=5)
    Hospital.objects.filter(pk__in=["sfgh", "ucsf"]).update(active=False)
    assert {"sfgh", "ucsf"} & {load.hospital.pk for load in hospital_ledgers(incident)} == {"sfgh"}
    medic.send("patient.triage", incident, tag="B", category="immediate")
    assert medic.read(incident, "/distribution")["items"][0]["hospital"] != "sfgh"
    assert "no longer on the county's list" in str(depart(medic, incident, "B", unit="M2", minutes=0))
