"""Nothing is final, needs accumulate, and every reader tells one story."""

import pytest

from hospitals.reconciliation import away_from_trauma_care
from hospitals.reunification.register import Register
from incidents.models import Alert
from mci.reports.paperwork.snapshot.hospitals import tracking_logs
from mci.reports.paperwork.snapshot.patients import logs, people_of
from mci.reports.review.history import history_of
from mci.reports.review.times import flows
from tests.support.cast import ago
from tests.triage.checks import ALL_CLEAR, alerts, board, log_rows, queue, screen
from triage.rules.condition import needs_of


def needs(incident):
    patient = incident.patients.get()
    return needs_of(patient.category, patient.details, "trauma")


@pytest.mark.parametrize(
    "sign",
    [
        ("patient.triage", {"category": "immediate"}),
        ("patient.treat", {"treatment": "tourniquet"}),
        ("patient.move", {"area": "treatment"}),
    ],
)
def test_someone_who_refused_care_is_back_in_the_queue_at_the_next_sign_of_them(medic, incident, sign):
    medic.send("patient.triage", incident, tag="L1", category="minor", at=ago(40))
    medic.send("patient.release", incident, tag="L1", disposition="refused", at=ago(30))
    medic.send("patient.describe", incident, tag="L1", name="Ana Fictional")
    assert ALL_CLEAR in screen(medic, incident)
    medic.send(sign[0], incident, tag="L1", **sign[1])
    assert (queue(medic, incident), medic.questions(incident)) == (["L1"], [])
    assert ALL_CLEAR not in screen(medic, incident)


def test_a_return_after_discharge_is_a_new_stay(ucsf, dispatcher, incident):
    at_ucsf = {"tag": "R1", "hospital": "ucsf"}
    ucsf.send("patient.arrive", incident, **at_ucsf, category="minor", at=ago(90))
    ucsf.send("patient.update_stay", incident, **at_ucsf, disposition="discharged", at=ago(60))
    ucsf.send("patient.update_stay", incident, **at_ucsf, record_number="1", at=ago(50))
    assert ucsf.patients(incident)["R1"]["disposition"] == "discharged"
    ucsf.send("patient.arrive", incident, **at_ucsf, category="immediate")
    assert ucsf.patients(incident)["R1"]["disposition"] is None
    assert [patient.tag for patient in away_from_trauma_care(incident)] == ["R1"]
    [log] = tracking_logs(incident, people_of(incident), "ucsf")
    assert [(row["category"], row["disposition"]) for row in log["stays"]] == [
        ("Minor", "Discharged"),
        ("Immediate", None),
    ]


def test_a_mistaken_scan_that_is_undone_tells_the_first_hospital_again(medic, ucsf, incident):
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"], at=ago(5))
    scan = ucsf.send("patient.arrive", incident, tag="A", hospital="ucsf")
    ucsf.send("entry.void", incident, entry=scan["id"])
    assert [alert.text for alert in Alert.objects.filter(desk="sfgh")] == [
        "M1 is coming with 1 Untriaged: A.",
        "A is at another hospital, and is off your list.",
        "A is coming to you after all, in M1.",
    ]
    assert not Alert.objects.filter(desk="ucsf")


def test_a_hospital_hears_of_a_worsening_and_a_corrected_tag_but_not_of_old_departures(medic, incident):
    medic.send("patient.triage", incident, tag="{1O1}", category="delayed", at=ago(90))
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["{1O1}"], at=ago(80))
    assert not Alert.objects.filter(desk="sfgh")
    medic.send("patient.correct_tag", incident, tag="{1O1}", correct_tag="101")
    medic.send("patient.triage", incident, tag="101", category="immediate")
    assert "{1O1} is now listed as 101. 101, on the way to you, is now Immediate." in alerts("sfgh")


def test_someone_who_never_left_on_their_transfer_is_found_where_they_were(
    medic, ucsf, charge_nurse, incident
):
    medic.send("trip.depart", incident, unit="M1", hospital="ucsf", tags=["A"], at=ago(30))
    ucsf.send("trip.transfer", incident, origin="ucsf", hospital="sfgh", unit="M2", tags=["A"], at=ago(20))
    charge_nurse.send("patient.not_on_unit", incident, tag="A", hospital="sfgh", at=ago(10))
    for _ in range(2):
        ucsf.send("patient.arrive", incident, tag="A", hospital="ucsf")
        assert (board(medic, incident), medic.questions(incident)) == ({"A": (None, "arrived", "ucsf")}, [])


def test_a_hospitals_word_of_a_death_outlasts_an_old_triage_that_syncs_late(medic, charge_nurse, incident):
    charge_nurse.send("patient.arrive", incident, tag="A", hospital="sfgh", category="deceased")
    medic.send("patient.triage", incident, tag="A", category="immediate", at=ago(40), seen=1)
    assert board(medic, incident) == {"A": ("deceased", "arrived", "sfgh")}
    assert [record.may_be_shown for record in Register(incident).records] == [False]


def test_the_log_the_review_and_the_export_tell_one_story(medic, ucsf, dispatcher, incident):
    medic.send("patient.triage", incident, tag="A", category="delayed", at=ago(30))
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"], at=ago(20))
    medic.send("patient.triage", incident, tag="A", category="immediate", at=ago(15))
    ucsf.send("patient.arrive", incident, tag="A", hospital="ucsf", at=ago(10))
    [form], export = logs(incident, people_of(incident))["patients"], log_rows(dispatcher, incident)["A"]
    [flow] = flows(history_of(incident))
    assert (form["category"], form["destination"]) == ("Delayed, then Immediate", "UCSF (sent to SFGH)")
    assert (export["category_at_departure"], export["category"], export["unit"]) == (
        "delayed",
        "immediate",
        "M1",
    )
    assert (flow.category, flow.departed, flow.arrived) == (
        "delayed",
        [form["departed_at"]],
        [form["arrived_at"]],
    )


def test_a_screening_clears_nobody_who_has_worsened_since(medic, incident):
    medic.send("patient.triage", incident, tag="A", category="delayed")
    medic.send("patient.secondary_triage", incident, tag="A", not_needed=["trauma_center"])
    medic.send("patient.triage", incident, tag="A", category="immediate")
    assert needs(incident) == {"trauma_center"}
    medic.send("patient.describe", incident, tag="A", not_needed=["trauma_center"])
    medic.send("patient.triage", incident, tag="A", category="immediate")
    assert needs(incident) == set()


def test_needs_add_up_and_the_form_shows_them(medic, incident):
    medic.send("patient.triage", incident, tag="A", category="delayed")
    criterion = incident.plan.triage.trauma_criteria.anatomic[0]
    medic.send("patient.secondary_triage", incident, tag="A", anatomic=[criterion])
    medic.send("patient.secondary_triage", incident, tag="A", needs=["obstetric"])
    medic.send("patient.describe", incident, tag="A", needs=["burn"])
    assert needs(incident) == {"trauma_center", "obstetric", "burn"}
    assert screen(medic, incident, "patient/?tag=A").count("checked disabled") == 3
    medic.send("patient.describe", incident, tag="A", not_needed=["burn"])
    assert needs(incident) == {"trauma_center", "obstetric"}


def test_nobody_removes_a_need_that_they_had_not_heard_of(medic, supervisor, incident):
    medic.send("patient.secondary_triage", incident, tag="A", anatomic=["Pelvis"], at=ago(2))
    supervisor.send("patient.describe", incident, tag="A", not_needed=["trauma_center"], seen=1)
    assert needs(incident) == {"trauma_center"}
    both = {"anatomic": ["Pelvis"], "not_needed": ["trauma_center"]}
    assert "both needed and not" in medic.refusal("patient.secondary_triage", incident, tag="A", **both)
