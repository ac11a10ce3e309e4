"""One person stays one, and two stay two."""

from itertools import permutations

import pytest

from hospitals.reconciliation import possible_duplicates
from incidents.support.fields import spoken_key
from tests.support.cast import ago, command, declare
from tests.triage import tag_examples as examples
from tests.triage.checks import alerts, board, labels, queue, screen
from triage.rules.tags import is_stand_in, near_call_signs, nearly_the_same


def test_the_rules_for_tags_and_call_signs():
    assert set(map(spoken_key, examples.SAME)) == {"4471"}
    assert all(spoken_key(one) != spoken_key(other) for one, other in examples.DIFFERENT)
    assert [pair for pair in examples.NOT_NEAR if nearly_the_same(*pair)] == []
    assert [tag for tag in examples.STAND_INS + examples.TAGS if is_stand_in(tag)] == examples.STAND_INS
    assert all(near_call_signs(one, other) == near for one, other, near in examples.CALL_SIGNS)


@pytest.mark.parametrize("pair", examples.NEAR + [pair[::-1] for pair in examples.NEAR])
def test_a_near_match_is_a_second_patient_with_a_hint(medic, incident, pair):
    for tag in pair:
        result = medic.send("patient.triage", incident, tag=tag, category="minor")
    assert result["warnings"] == [f"{pair[0]} is nearly the same tag, and counts as another patient."]


def test_each_stand_in_word_is_a_patient_of_their_own(medic, incident):
    for unit in ("M1", "M2"):
        result = medic.send("trip.depart", incident, unit=unit, hospital="sfgh", tags=["unknown male"] * 2)
        assert "is not a tag" in result["warnings"][0]
    assert len(board(medic, incident)) == 4 and medic.questions(incident) == []
    assert {patient.details["description"] for patient in incident.patients.all()} == {"unknown male"}


def test_stand_in_names_are_not_offered_for_merging_and_such_a_merge_warns(dispatcher, incident):
    for tag, hospital in {"A": "sfgh", "B": "ucsf"}.items():
        dispatcher.send("patient.arrive", incident, tag=tag, hospital=hospital)
        dispatcher.send("patient.describe", incident, tag=tag, name="John Doe")
    assert possible_duplicates(incident) == []
    said = str(dispatcher.send("patient.merge", incident, tag="A", other_tag="B")["warnings"])
    assert "stand-in name" in said and "listed at SFGH" in said
    dispatcher.answer(incident, "Two people")
    assert board(dispatcher, incident) == {"A": (None, "arrived", "sfgh"), "B": (None, "arrived", "ucsf")}


def test_entries_under_a_corrected_tag_reach_the_one_patient_in_any_order(medic, supervisor, charge_nurse):
    steps = [
        (medic, "patient.treat", 8, {"tag": "1O1", "treatment": "tourniquet"}),
        (medic, "trip.depart", 5, {"unit": "M1", "hospital": "sfgh", "tags": ["1O1"]}),
        (supervisor, "patient.correct_tag", 2, {"tag": "1O1", "correct_tag": "101"}),
        (medic, "patient.vitals", 1, {"tag": "1O1", "pulse": 90}),
        (charge_nurse, "patient.arrive", 0, {"tag": "101", "hospital": "sfgh"}),
    ]
    for order in list(permutations(steps))[::3]:
        incident = declare(supervisor, drill=True)
        medic.send("patient.triage", incident, tag="1O1", category="immediate", at=ago(9))
        for person, name, minutes, data in order:
            person.send(name, incident, at=ago(minutes), seen=2, **data)
        assert board(medic, incident) == {"101": ("immediate", "arrived", "sfgh")}
        patient = incident.patients.get()
        assert (bool(patient.tourniquet_at), patient.unit, patient.conflict) == (True, "M1", False)


def test_the_door_looks_in_every_open_real_incident(medic, charge_nurse, incident):
    other, drill = declare(medic, name="Fire"), declare(medic, drill=True)
    for scene, tag in ((incident, "884213"), (drill, "777")):
        medic.send("patient.triage", scene, tag=tag, category="delayed", at=ago(9))
    scan = command("patient.arrive", other, tag="884213", hospital="sfgh")
    answers = charge_nurse.batch(scan, scan, command("patient.arrive", other, tag="777", hospital="sfgh"))
    assert [(each["status"], each.get("recorded_in")) for each in answers] == [
        ("applied", str(incident.id)),
        ("duplicate", str(incident.id)),
        ("applied", None),
    ]
    assert (board(medic, incident)["884213"][1], list(board(medic, other))) == ("arrived", ["777"])
    charge_nurse.send("entry.void", other, entry=scan["id"])
    assert queue(medic, incident) == ["884213"]


def test_a_patient_moves_to_another_incident_and_late_entries_follow(medic, supervisor, incident):
    other = declare(medic, name="Fire")
    medic.send("patient.triage", incident, tag="A", category="minor", at=ago(9))
    seen = medic.send("patient.add_tag", incident, tag="A", other_tag="Z", at=ago(8))["seq"]
    supervisor.send("patient.change_incident", incident, tag="A", to=str(other.id))
    medic.send("patient.treat", incident, tag="Z", treatment="tourniquet", seen=seen)
    supervisor.send("patient.triage", other, tag="Z", category="delayed", seen=medic.read(other)["seq"])
    assert (board(medic, incident), board(medic, other)) == ({}, {"A": ("delayed", "on_scene", None)})
    assert (medic.questions(other), "Tourniquet" in screen(medic, other, "patient/?tag=A")) == ([], True)
    assert {line["status"] for line in medic.read(incident, "/roster")["lines"]} == {"void"}
    supervisor.send("patient.change_incident", other, tag="A", to=str(incident.id))
    assert (list(board(medic, incident)), board(medic, other)) == (["A"], {})


@pytest.mark.parametrize(("label", "tags"), [("One person", ["A"]), ("Two people", ["A", "A-B"])])
def test_moving_onto_a_tag_that_is_taken_asks(medic, charge_nurse, incident, label, tags):
    other = declare(medic, name="Fire")
    medic.send("patient.triage", other, tag="A", category="minor", at=ago(9))
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"], at=ago(8))
    assert "once they have arrived" in medic.refusal(
        "patient.change_incident", incident, tag="A", to=str(other.id)
    )
    charge_nurse.send("hospital.receive", incident, hospital="sfgh", tags=["A"])
    medic.send("patient.change_incident", incident, tag="A", to=str(other.id))
    assert labels(medic, other) == ["Two people", "One person"] and "off your list" not in alerts("sfgh")
    medic.answer(other, label)
    assert (list(board(medic, other)), medic.questions(other)) == (tags, [])


def test_search_takes_any_apostrophe_and_tags_sort_by_number(medic, incident):
    medic.send("patient.triage_walking", incident, tags=["T10", "T2", "T1"])
    medic.send("patient.describe", incident, tag="T2", name="Ana O’Quill")
    assert "1 patient" in screen(medic, incident, "patients/?q=O'Quill")
    assert queue(medic, incident) == list(board(medic, incident)) == ["T1", "T2", "T10"]
