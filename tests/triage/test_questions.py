"""Entries that cannot both be true."""

from itertools import permutations

import pytest

from hospitals.queries import hospital_ledgers
from hospitals.reunification.register import Register
from tests.support.cast import ago, command, declare
from tests.triage.checks import ALL_CLEAR, alerts, board, labels, log_rows, queue, screen


@pytest.fixture
def reused(supervisor, medic, charge_nurse, incident):
    """001 is at SFGH, and a medic without a signal has given a child the same tag."""
    supervisor.send("patient.triage", incident, tag="001", category="immediate", at=ago(20))
    supervisor.send("patient.describe", incident, tag="001", name="Ana Fictional", age=40, at=ago(19))
    supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["001"], at=ago(15))
    charge_nurse.send("patient.arrive", incident, tag="001", hospital="sfgh", at=ago(6))
    medic.send("patient.triage", incident, tag="001", category="immediate", at=ago(4), seen=1)
    medic.send("patient.describe", incident, tag="001", name="Kit Pretend", age=6, at=ago(4), seen=1)


@pytest.fixture
def sent_twice(supervisor, medic, incident):
    supervisor.send("patient.triage", incident, tag="W1", category="delayed", at=ago(20))
    supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["W1"], at=ago(9), seen=2)
    medic.send("trip.depart", incident, unit="M2", hospital="ucsf", tags=["W1"], at=ago(8), seen=2)


def test_a_reused_tag_keeps_both_people_listed_and_asks_everyone(
    reused, medic, dispatcher, charge_nurse, outsider, incident
):
    assert queue(medic, incident) == ["001"]
    assert (medic.patients(incident)["001"]["name"], medic.read(incident)["unaccounted"]) == (
        "Kit Pretend",
        1,
    )
    theirs = charge_nurse.patients(incident)["001"]
    assert (theirs["name"], theirs["status"], theirs["conflict"]) == ("Ana Fictional", "arrived", True)
    [question] = medic.questions(incident)
    assert question["text"].startswith("001 was confirmed at SFGH at ") and question["tags"] == ["001"]
    pages = [screen(medic, incident, name) for name in ("", "close/", "patient/?tag=001")]
    for page in (*pages, dispatcher.page("/dispatch/"), charge_nurse.page("/")):
        assert question["text"] in page and ALL_CLEAR not in page
    assert "Kit Pretend" not in charge_nurse.page("/")
    assert outsider.questions(incident) == [] and question["text"] not in outsider.page("/")
    assert "open question" in medic.refusal("incident.close", incident)
    assert {"Ana Fictional", "Kit Pretend"} == {record.name for record in Register(incident).records}


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("Two people", {"001": ("immediate", "arrived", "sfgh"), "001-B": ("immediate", "on_scene", None)}),
        ("Back on scene", {"001": ("immediate", "on_scene", None)}),
        ("The scan at SFGH was wrong", {"001": ("immediate", "on_scene", None)}),
        ("One person, at SFGH", {"001": ("immediate", "arrived", "sfgh")}),
    ],
)
def test_each_answer_settles_it_and_can_be_undone(reused, supervisor, incident, label, expected):
    before = supervisor.questions(incident), board(supervisor, incident)
    answer = supervisor.answer(incident, label)
    # If the one at SFGH is the one on scene, it remains to say what their name is.
    left = ["name"] if expected == {"001": ("immediate", "on_scene", None)} else []
    assert ([each["kind"] for each in supervisor.questions(incident)], board(supervisor, incident)) == (
        left,
        expected,
    )
    supervisor.send("entry.void", incident, entry=answer["id"])
    assert (supervisor.questions(incident), board(supervisor, incident)) == before
    supervisor.send("entry.void", incident, entry=answer["id"], void=False)
    assert board(supervisor, incident) == expected


def test_after_a_split_each_entry_under_the_shared_tag_finds_its_person(
    reused, medic, supervisor, ucsf, incident
):
    assert "001-B" in supervisor.answer(incident, "Two people")["warnings"][0]
    medic.send("patient.treat", incident, tag="001", treatment="tourniquet", at=ago(3), seen=1)
    supervisor.send("trip.depart", incident, unit="M2", hospital="ucsf", tags=["001-B"])
    assert "001-B" in ucsf.send("patient.arrive", incident, tag="001", hospital="ucsf")["warnings"][0]
    rows = incident.patients.values_list("name", "status", "hospital")
    assert list(rows) == [("Ana Fictional", "arrived", "sfgh"), ("Kit Pretend", "arrived", "ucsf")]
    assert [bool(patient.tourniquet_at) for patient in incident.patients.all()] == [False, True]
    assert ALL_CLEAR in screen(supervisor, incident)


def test_what_is_entered_on_the_card_meanwhile_is_about_the_one_on_scene(reused, supervisor, incident):
    supervisor.send("patient.secondary_triage", incident, tag="001", needs=["burn"])
    assert supervisor.patients(incident)["001"]["needs"] == ["burn"]
    supervisor.answer(incident, "Two people")
    assert [patient["needs"] for patient in supervisor.patients(incident).values()] == [None, ["burn"]]


def test_a_tag_typed_on_the_triage_screen_is_someone_on_scene(medic, incident):
    medic.send("patient.triage", incident, tag="A", category="delayed", at=ago(9))
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"], at=ago(5))
    medic.send("patient.triage", incident, tag="A", category="immediate", on_scene=True)
    assert (queue(medic, incident), len(medic.questions(incident))) == (["A"], 1)


def test_a_hospital_can_take_nobody_off_anothers_list(reused, charge_nurse, dispatcher, incident):
    assert labels(charge_nurse, incident) == ["Two people", "Back on scene", "The scan at SFGH was wrong"]
    data = dispatcher.questions(incident)[0]["answers"][0]["data"] | {"answer": "first"}
    assert "Your answers" in charge_nurse.refusal("question.answer", incident, **data)


@pytest.mark.parametrize("first", ["One person, at SFGH", "Two people"])
def test_two_different_answers_ask_again_and_the_same_one_counts_once(
    reused, medic, supervisor, incident, first
):
    [question] = medic.questions(incident)
    data = {answer["label"]: answer["data"] for answer in question["answers"]}
    for _ in range(2):
        supervisor.send("question.answer", incident, **data[first])
    assert len(board(medic, incident)) == 1 + (first == "Two people")
    assert "asked again" in str(medic.send("question.answer", incident, **data["Back on scene"], seen=1))
    assert medic.questions(incident) == [question]
    medic.answer(incident, "Two people")
    assert (medic.questions(incident), len(board(medic, incident))) == ([], 2)


def test_an_answer_never_reaches_entries_that_came_after_it_was_asked(reused, medic, supervisor, incident):
    stale = medic.questions(incident)[0]["answers"][1]["data"]
    supervisor.send("trip.depart", incident, unit="M2", hospital="ucsf", tags=["001"])
    assert "Newer entries" in str(medic.send("question.answer", incident, **stale))
    assert board(medic, incident) == {"001": ("immediate", "en_route", "ucsf")}


def test_a_wrong_tag_at_the_door_leaves_the_immediate_in_the_queue(medic, ucsf, incident):
    medic.send("patient.triage", incident, tag="101", category="immediate", at=ago(9))
    assert "open question" in str(
        ucsf.send("patient.arrive", incident, tag="101", hospital="ucsf", category="minor")
    )
    assert (queue(medic, incident), board(medic, incident)) == (
        ["101"],
        {"101": ("immediate", "on_scene", None)},
    )
    assert "Question: 101" in alerts("@dispatch")
    ucsf.answer(incident, "Two people")
    assert "Question" not in alerts("@dispatch")
    assert board(medic, incident) == {
        "101": ("immediate", "on_scene", None),
        "101-B": ("minor", "arrived", "ucsf"),
    }


def test_a_late_departure_clears_the_question(medic, ucsf, incident):
    medic.send("patient.triage", incident, tag="101", category="immediate", at=ago(19))
    ucsf.send("patient.arrive", incident, tag="101", hospital="ucsf", category="minor")
    medic.send("trip.depart", incident, unit="M1", hospital="ucsf", tags=["101"], at=ago(9))
    assert (medic.questions(incident), board(medic, incident)) == ([], {"101": ("minor", "arrived", "ucsf")})


@pytest.mark.parametrize(
    ("field", "door"), [("immediate", None), ("immediate", "immediate"), ("minor", "minor")]
)
def test_an_arrival_without_a_departure_is_ordinary(medic, ucsf, incident, field, door):
    medic.send("patient.triage", incident, tag="A", category=field, at=ago(19))
    ucsf.send("patient.arrive", incident, tag="A", hospital="ucsf", category=door)
    assert (medic.questions(incident), medic.read(incident)["unaccounted"]) == ([], 0)
    assert ("no departure recorded" in screen(medic, incident, "close/")) == (field == "immediate")


def test_releasing_someone_in_an_ambulance_warns_and_tells_their_hospital(
    medic, supervisor, charge_nurse, incident
):
    supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["101"], at=ago(5))
    assert "sent in M1 to SFGH" in str(
        medic.send("patient.release", incident, tag="101", disposition="refused")
    )
    assert "released at the scene" in alerts("sfgh") and list(charge_nurse.patients(incident)) == ["101"]
    medic.answer(incident, "One person, released")
    assert "101 is released, and is off your list" in alerts("sfgh")
    assert medic.read(incident, "/units")["items"][0]["status"] == "transporting"


def test_two_hospitals_both_expect_someone(sent_twice, dispatcher, charge_nurse, ucsf, incident):
    for nurse, unit in ((charge_nurse, "M1"), (ucsf, "M2")):
        assert f"{unit} has arrived" in nurse.page("/") and nurse.patients(incident)["W1"]["unit"] == unit
        assert "Question: W1" in alerts(nurse.user.organisation_id)
        assert hospital_ledgers(incident, nurse.user.organisation_id)[0].en_route == 1
        assert "W1" in screen(dispatcher, incident, f"crew/?unit={unit}")
    dispatcher.answer(incident, "One person, in M1 to SFGH")
    assert "off your list" in alerts("ucsf") and ucsf.patients(incident) == {}
    assert log_rows(dispatcher, incident)["W1"]["unit"] == "M1"


def test_the_hospitals_own_word_settles_two_departures(sent_twice, dispatcher, charge_nurse, ucsf, incident):
    charge_nurse.send("hospital.receive", incident, hospital="sfgh", tags=["W1"])
    assert len(dispatcher.questions(incident)) == 1
    ucsf.send("patient.not_on_unit", incident, hospital="ucsf", tag="W1")
    assert dispatcher.questions(incident) == []
    assert [log_rows(dispatcher, incident)["W1"][name] for name in ("unit", "sent_to", "status")] == [
        "M1",
        hospital_ledgers(incident, "sfgh")[0].hospital.name,
        "arrived",
    ]


def test_a_question_counts_as_unaccounted_for_wherever_the_patient_is(
    sent_twice, charge_nurse, ucsf, medic, incident
):
    charge_nurse.send("hospital.receive", incident, hospital="sfgh", tags=["W1"])
    ucsf.send("hospital.receive", incident, hospital="ucsf", tags=["W1"])
    assert medic.read(incident)["unaccounted"] == 1 and ALL_CLEAR not in screen(medic, incident)
    medic.answer(incident, "Two people")
    assert "W1 is now listed as W1-B" in alerts("ucsf")
    assert (list(ucsf.patients(incident)), medic.read(incident)["unaccounted"]) == (["W1-B"], 0)


@pytest.mark.parametrize("joining", ["patient.merge", "patient.add_tag"])
def test_merging_the_living_with_the_dead_asks_and_two_people_parts_them(medic, incident, joining):
    medic.send("patient.triage", incident, tag="A1", category="immediate", at=ago(9))
    medic.send("patient.triage", incident, tag="A2", category="deceased", at=ago(8))
    medic.send(joining, incident, tag="A1", other_tag="A2")
    assert board(medic, incident) == {"A1": ("immediate", "on_scene", None)}
    assert labels(medic, incident) == ["Two people", "Immediate is right", "Deceased is right"]
    assert [record.dead for record in Register(incident).records] == [True]
    medic.answer(incident, "Two people")
    assert [category for category, *_ in board(medic, incident).values()] == ["immediate", "deceased"]
    assert [record.dead for record in Register(incident).records] == [False, True]


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("Minor is right", {"A": ("minor", "en_route", "ucsf")}),
        (
            "Two people: Immediate is still on scene",
            {"A": ("minor", "en_route", "ucsf"), "A-B": ("immediate", "on_scene", None)},
        ),
    ],
)
def test_two_triages_of_a_tag_that_has_left_ask_which_one_went(medic, supervisor, incident, label, expected):
    medic.send("patient.triage", incident, tag="A", category="immediate", at=ago(9), seen=1)
    supervisor.send("patient.triage", incident, tag="A", category="minor", at=ago(8), seen=1)
    supervisor.send("trip.depart", incident, unit="M1", hospital="ucsf", tags=["A"])
    medic.answer(incident, label)
    assert (medic.questions(incident), board(medic, incident)) == ([], expected)


@pytest.mark.parametrize(
    ("second", "asked"), [("Kit Pretend", True), ("Anna Fictionel", False), ("Jane Doe", False)]
)
def test_two_names_given_apart_ask_only_if_they_cannot_be_one(
    medic, supervisor, observer, incident, second, asked
):
    medic.send("patient.describe", incident, tag="A", name="Ana Fictional", at=ago(9), seen=1)
    supervisor.send("patient.describe", incident, tag="A", name=second, seen=1)
    assert len(observer.questions(incident)) == asked and "Fictional" not in str(observer.questions(incident))
    if asked:
        medic.answer(incident, "Ana Fictional is right")
        assert (medic.patients(incident)["A"]["name"], medic.questions(incident)) == ("Ana Fictional", [])
        assert "Fictional" not in str(observer.read(incident, "/journal"))


def test_a_crew_that_had_not_seen_its_own_departure_raises_nothing_that_lasts(
    medic, supervisor, charge_nurse, incident
):
    seen = supervisor.send("patient.triage", incident, tag="A", category="delayed", at=ago(20))["seq"]
    supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"], at=ago(15))
    medic.send("patient.vitals", incident, tag="A", pulse=130, at=ago(10), seen=seen)
    assert medic.questions(incident) == []
    medic.send("patient.triage", incident, tag="A", category="immediate", at=ago(9), seen=seen)
    charge_nurse.send("hospital.receive", incident, hospital="sfgh", tags=["A"])
    assert (medic.questions(incident), board(medic, incident)) == (
        [],
        {"A": ("immediate", "arrived", "sfgh")},
    )


def test_the_same_question_is_asked_whatever_order_the_entries_sync_in(dispatcher):
    steps = [
        ("patient.triage", 20, {"tag": "A", "category": "delayed"}),
        ("trip.depart", 15, {"unit": "M1", "hospital": "sfgh", "tags": ["A"]}),
        ("patient.arrive", 6, {"tag": "A", "hospital": "sfgh"}),
        ("patient.triage", 4, {"tag": "A", "category": "immediate"}),
    ]
    times, texts = {minutes: ago(minutes) for _, minutes, _ in steps}, set()
    for order in permutations(steps):
        incident = declare(dispatcher, drill=True)
        dispatcher.batch(
            *(command(name, incident, at=times[minutes], **data) for name, minutes, data in order)
        )
        texts.add(dispatcher.questions(incident)[0]["text"])
    assert len(texts) == 1


def test_a_shortfall_against_the_count_also_keeps_the_all_clear_off_the_board(medic, incident):
    medic.send("patient.triage", incident, tag="A", category="deceased")
    assert ALL_CLEAR in screen(medic, incident)
    medic.send("count.patients", incident, estimate=3)
    assert ALL_CLEAR not in screen(medic, incident)


def test_an_unexpected_immediate_at_the_door_is_asked_about_unless_police_brought_them(medic, ucsf, incident):
    for tag, came_by in {"501": None, "502": "police"}.items():
        medic.send("patient.triage", incident, tag=tag, category="immediate", at=ago(9))
        door = {"hospital": "ucsf", "category": "immediate", "unexpected": True, "came_by": came_by}
        ucsf.send("patient.arrive", incident, tag=tag, **door)
    assert queue(medic, incident) == ["501"]
    medic.send("trip.depart", incident, unit="M1", hospital="ucsf", tags=["501"], at=ago(5))
    assert (medic.questions(incident), medic.read(incident)["unaccounted"]) == ([], 0)


def test_an_unexpected_tag_at_one_door_does_not_stand_down_the_hospital_that_expects_it(
    medic, ucsf, charge_nurse, dispatcher, incident
):
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["901"], at=ago(5))
    ucsf.send("patient.arrive", incident, tag="901", hospital="ucsf", unexpected=True)
    assert "M1 has arrived" in charge_nurse.page("/") and "off your list" not in alerts("sfgh")
    medic.answer(incident, "One person, at UCSF")
    assert [log_rows(dispatcher, incident)["901"][name] for name in ("unit", "status")] == ["M1", "arrived"]


@pytest.mark.parametrize("second", ["minor", "deceased"])
def test_a_typed_tag_that_would_write_off_an_immediate_is_asked_about(medic, incident, second):
    medic.send("patient.triage", incident, tag="601", category="immediate", on_scene=True, at=ago(20))
    medic.send("patient.triage", incident, tag="601", category=second, on_scene=True)
    assert queue(medic, incident) == ["601"] and board(medic, incident)["601"][0] == "immediate"
    medic.answer(incident, "Two people")
    assert {tag: row[0] for tag, row in board(medic, incident).items()} == {
        "601": "immediate",
        "601-B": second,
    }


def test_the_second_ambulances_patient_keeps_the_color_until_the_split_falls(
    sent_twice, medic, supervisor, incident
):
    answers = medic.questions(incident)[0]["answers"]
    medic.answer(incident, "Two people")
    assert board(medic, incident)["W1-B"] == ("delayed", "en_route", "ucsf")
    supervisor.send("question.answer", incident, **answers[1]["data"])
    assert list(board(medic, incident)) == ["W1"]


def test_the_second_wearer_sent_to_the_firsts_hospital_is_announced_as_themselves(
    reused, medic, charge_nurse, incident
):
    medic.answer(incident, "Two people")
    medic.send("trip.depart", incident, unit="M2", hospital="sfgh", tags=["001"])
    charge_nurse.send("patient.arrive", incident, tag="001", hospital="sfgh", category="delayed")
    assert "M2 is coming with 1 Immediate: 001-B." in alerts("sfgh") and "listed as" not in alerts("sfgh")
    assert board(medic, incident) == {
        "001": ("immediate", "arrived", "sfgh"),
        "001-B": ("delayed", "arrived", "sfgh"),
    }
