from datetime import timedelta

import pytest

from tests.support.cast import ago


def test_two_tablets_that_enter_one_tag_mean_one_patient(medic, supervisor, incident):
    medic.send("patient.triage", incident, tag="A-0042", category="delayed")
    supervisor.send("patient.triage", incident, tag="a 0042", category="delayed")
    assert list(medic.patients(incident)) == ["A-0042"]
    assert incident.patients.get().facts.filter(kind="assessment").count() == 2


def test_an_old_minor_that_syncs_late_does_not_replace_an_immediate(medic, supervisor, incident):
    supervisor.send("patient.triage", incident, tag="A", category="immediate", at=ago(5))
    result = medic.send("patient.triage", incident, tag="A", category="minor", at=ago(25))
    assert medic.patients(incident)["A"]["category"] == "immediate"
    assert result["warnings"] == ["A later assessment of A stands: Immediate."]


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize(
    ("earlier", "later", "minutes_apart", "stands", "flagged"),
    [
        ("immediate", "minor", 5, "immediate", True),
        ("immediate", "minor", 5.1, "minor", True),
        ("minor", "immediate", 1, "immediate", True),
        ("delayed", "deceased", 40, "delayed", True),
        ("expectant", "deceased", 40, "expectant", True),
        ("deceased", "minor", 1, "minor", True),
        ("delayed", "expectant", 1, "delayed", True),
        ("delayed", "delayed", 1, "delayed", False),
    ],
)
def test_two_people_who_did_not_see_each_other(
    medic, supervisor, incident, earlier, later, minutes_apart, stands, flagged, reverse
):
    start = ago(60)
    entries = [(medic, earlier, start), (supervisor, later, start + timedelta(minutes=minutes_apart))]
    for person, category, at in reversed(entries) if reverse else entries:
        person.send("patient.triage", incident, tag="A", category=category, at=at, seen=1)
    patient = medic.patients(incident)["A"]
    assert (patient["category"], patient["conflict"]) == (stands, flagged)


def test_looking_again_settles_a_disagreement(medic, supervisor, incident):
    medic.send("patient.triage", incident, tag="A", category="immediate", seen=1)
    seq = supervisor.send("patient.triage", incident, tag="A", category="minor", seen=1)["seq"]
    supervisor.send("patient.triage", incident, tag="A", category="minor", seen=seq)
    patient = medic.patients(incident)["A"]
    assert (patient["category"], patient["conflict"]) == ("minor", False)


def test_one_person_never_disagrees_with_themselves(medic, incident):
    for category in ("immediate", "minor"):
        medic.send("patient.triage", incident, tag="A", category=category, seen=1)
    patient = medic.patients(incident)["A"]
    assert (patient["category"], patient["conflict"]) == ("minor", False)


def test_a_command_without_seen_conflicts_with_nothing(medic, supervisor, incident):
    medic.send("patient.triage", incident, tag="A", category="immediate", seen=1)
    supervisor.send("patient.triage", incident, tag="A", category="minor")
    patient = medic.patients(incident)["A"]
    assert (patient["category"], patient["conflict"]) == ("minor", False)
