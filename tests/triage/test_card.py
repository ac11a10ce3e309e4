import pytest
import time_machine

from incidents.queries.chart import Chart
from incidents.timers import sweep
from tests.support.cast import ago
from triage.reminders import reminders
from triage.rules.condition import needs_of


def card(person, incident, tag):
    return person.page(f"/incidents/{incident.id}/patient/?tag={tag}")


def test_two_people_editing_different_fields_both_keep_their_edits(medic, supervisor, incident):
    medic.send("patient.describe", incident, tag="A", name="Drill One", seen=1)
    supervisor.send("patient.describe", incident, tag="A", age=40, seen=1, at=ago(1))
    patient = medic.patients(incident)["A"]
    assert (patient["name"], patient["age"]) == ("Drill One", 40)


def test_a_new_name_is_unconfirmed(medic, incident):
    medic.send("patient.describe", incident, tag="A", name="Drill One", identity_confirmed=True)
    medic.send("patient.describe", incident, tag="A", name="Drill Two")
    assert "Unconfirmed" in card(medic, incident, "A")


def test_a_merge_is_undone_with_each_entry_back_under_its_own_tag(medic, incident):
    medic.send("patient.triage", incident, tag="A", category="minor", at=ago(5))
    medic.send("patient.triage", incident, tag="B", category="delayed", at=ago(4))
    merge = medic.send("patient.merge", incident, tag="B", other_tag="A")
    medic.send("patient.describe", incident, tag="B", name="Drill Two")
    assert [(tag, p["category"], p["name"]) for tag, p in medic.patients(incident).items()] == [
        ("A", "delayed", "Drill Two")
    ]
    assert medic.read(incident)["tally"]["total"] == 1

    medic.send("entry.void", incident, entry=merge["id"])
    assert [(tag, p["category"], p["name"]) for tag, p in medic.patients(incident).items()] == [
        ("A", "minor", None),
        ("B", "delayed", "Drill Two"),
    ]


def test_a_second_tag_finds_the_same_patient_and_the_first_stays_their_number(medic, charge_nurse, incident):
    medic.send("patient.triage", incident, tag="A", category="minor")
    medic.send("patient.add_tag", incident, tag="A", other_tag="Z9")
    charge_nurse.send("patient.arrive", incident, tag="z-9", hospital="sfgh")
    assert {tag: p["status"] for tag, p in medic.patients(incident).items()} == {"A": "arrived"}


def test_correcting_a_tag_frees_the_mistyped_one(medic, incident):
    medic.send("patient.triage", incident, tag="6239", category="immediate")
    medic.send("patient.correct_tag", incident, tag="6239", correct_tag="6293")
    medic.send("patient.triage", incident, tag="6239", category="minor")
    assert {tag: p["category"] for tag, p in medic.patients(incident).items()} == {
        "6293": "immediate",
        "6239": "minor",
    }
    assert "merge the two" in medic.refusal("patient.correct_tag", incident, tag="6239", correct_tag="6293")


def test_a_voided_entry_stops_counting_and_stays_in_the_timeline(medic, incident):
    first = medic.send("patient.triage", incident, tag="A", category="minor")
    second = medic.send("patient.triage", incident, tag="A", category="deceased")
    medic.send("entry.void", incident, entry=second["id"])
    assert medic.patients(incident)["A"]["category"] == "minor"
    medic.send("entry.void", incident, entry=first["id"])
    assert medic.read(incident)["tally"]["total"] == 0
    assert card(medic, incident, "A").count("struck") == 2
    medic.send("entry.void", incident, entry=first["id"], void=False)
    assert medic.read(incident)["tally"]["minor"] == 1


def test_tags_that_differ_by_leading_zeros_are_two_patients_with_a_hint(medic, incident):
    for tag in ("006293", "6293"):
        result = medic.send("patient.triage", incident, tag=tag, category="minor")
    assert list(medic.patients(incident)) == ["006293", "6293"]
    assert "006293" in result["warnings"][0]
    assert "nearly the same" in card(medic, incident, "6293")


@pytest.mark.parametrize(
    ("signs", "error"),
    [
        ({"gcs": 2}, "gcs: Give 3 or more."),
        ({"pulse": 900}, "pulse: Give 300 or less."),
        ({"systolic": 80, "diastolic": 120}, "diastolic: Diastolic must be below systolic."),
    ],
)
def test_an_impossible_vital_sign_is_refused_at_its_field(medic, incident, signs, error):
    assert medic.refusal("patient.vitals", incident, tag="A", **signs) == error


def test_secondary_triage_sets_the_needs(medic, incident):
    def needs():
        patient = incident.patients.get()
        return needs_of(patient.category, patient.details, "trauma")

    medic.send("patient.triage", incident, tag="A", category="immediate")
    assert needs() == {"trauma_center"}
    medic.send("patient.secondary_triage", incident, tag="A", mechanism=["Fall"], needs=["obstetric"])
    assert needs() == {"trauma_center", "obstetric"}
    medic.send("patient.secondary_triage", incident, tag="A", not_needed=["trauma_center"])
    assert needs() == {"obstetric"}
    medic.send("patient.secondary_triage", incident, tag="A", anatomic=["Pelvis"], needs=["burn"])
    assert needs() == {"trauma_center", "burn", "obstetric"}


def test_the_field_record_follows_the_patient_to_their_hospital_alone(
    medic, charge_nurse, outsider, incident
):
    medic.send("patient.describe", incident, tag="A", contaminant="Chlorine", decontamination="needed")
    medic.send("patient.treat", incident, tag="A", treatment="tourniquet", minutes_ago=20)
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A", "SEATMATE"])
    outsider.send("patient.arrive", incident, tag="SEATMATE", hospital="cpmc-pacific")
    for screen in (charge_nurse.page("/"), card(charge_nurse, incident, "A")):
        assert all(word in screen for word in ("Chlorine", "Contaminated", "Tourniquet"))
    assert "SEATMATE" not in card(charge_nurse, incident, "A").partition("<main")[2]
    # The transfer form, which comes last, lists every hospital.
    assert "CPMC" not in charge_nurse.page("/").partition('<dialog id="transfer-dialog"')[0]
    assert "Chlorine" not in card(outsider, incident, "A")


def test_entering_treatment_makes_a_look_due_and_release_stops_the_clock(medic, incident):
    for tag in "AB":
        medic.send("patient.triage", incident, tag=tag, category="minor")
        medic.send("patient.move", incident, tag=tag, area="treatment")
    medic.send("patient.release", incident, tag="B", disposition="refused")
    sweep()
    assert {tag: (p["status"], p["overdue"]) for tag, p in medic.patients(incident).items()} == {
        "A": ("on_scene", True),
        "B": ("released", False),
    }


def test_one_reminder_goes_to_the_areas_manager_or_else_their_supervisor(medic, supervisor, incident):
    supervisor.send("position.take", incident, position="medical-group-supervisor")
    supervisor.send("position.assign", incident, position="treatment-leader", name="No device")
    medic.send("position.take", incident, position="delayed-manager")
    for tag, category in {"A": "delayed", "B": "delayed", "C": "minor"}.items():
        medic.send("patient.triage", incident, tag=tag, category=category)
    with time_machine.travel(ago(-16)):
        sweep()
    assert [(r.category, r.patients, r.holders[0].name) for r in reminders(Chart(incident))] == [
        ("delayed", 2, "Medic"),
        ("minor", 1, "Supervisor"),
    ]


def test_command_calls_out_the_worsening_and_the_dead_never_queue(medic, incident):
    for tag, category in [("A", "delayed"), ("A", "immediate"), ("DEAD", "deceased")]:
        medic.send("patient.triage", incident, tag=tag, category=category)
    board = medic.page(f"/incidents/{incident.id}/")
    assert "A is worse: now Immediate" in board and "medical examiner" in board
    assert "DEAD" not in medic.page(f"/incidents/{incident.id}/transport/")


@pytest.mark.parametrize("plan", ["santa-clara"], indirect=True)
@pytest.mark.parametrize(("level", "offered"), [("1", True), ("2", False), ("3", True)])
def test_the_conversion_matrix_is_offered_where_the_plan_says(medic, incident, level, offered):
    medic.send("incident.set_level", incident, level=level)
    assert ("Conversion matrix" in card(medic, incident, "A")) == offered
