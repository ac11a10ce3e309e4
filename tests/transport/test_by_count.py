"""Counts before tags: a radio tally, and "Medic 1 to SFGH with 2 Immediate"."""

from tests.hospitals.test_ledger import beds
from tests.support.cast import declare
from tests.triage.checks import board, log_rows


def by_count(person, incident, **counts):
    return person.send("trip.depart", incident, unit="Medic 1", hospital="sfgh", counts=counts)


def match(nurse, incident, number, tag):
    return nurse.send(
        "patient.match_count", incident, hospital="sfgh", counted_as=f"Medic 1 untagged {number}", tag=tag
    )


def test_a_radio_tally_shows_wherever_it_exceeds_the_tags(dispatcher, charge_nurse, observer, incident):
    dispatcher.send("count.patients", incident, immediate=6, delayed=9, minor=1)
    dispatcher.send("patient.triage", incident, tag="A", category="minor")
    for page in (dispatcher.page("/dispatch/"), charge_nurse.page("/"), observer.page("/wall/")):
        assert '"immediate">6</b> Immediate reported' in page and "Minor reported" not in page
        assert "15 reported, not tagged yet" in page
    assert dispatcher.read(incident)["reported"] == {"immediate": 6, "delayed": 9, "minor": 1, "total": 16}


def test_those_sent_by_count_take_beds_and_then_the_tags_that_they_wear(dispatcher, charge_nurse, incident):
    dispatcher.send("patient.triage", incident, tag="4471", category="immediate")
    assert "count twice until" in by_count(dispatcher, incident, immediate=2)["warnings"][0]
    assert beds(dispatcher, "sfgh")["coming"]["immediate"] == 2 and "Sent by count" in charge_nurse.page("/")
    match(charge_nurse, incident, 1, "4471")
    last = match(charge_nurse, incident, 2, "NEW-9")
    assert board(dispatcher, incident) == dict.fromkeys(["4471", "NEW-9"], ("immediate", "arrived", "sfgh"))
    assert not dispatcher.questions(incident) and beds(dispatcher, "sfgh")["here"]["immediate"] == 2
    assert "untagged" not in repr(
        log_rows(dispatcher, incident)
    ) and "Sent by count" not in charge_nurse.page("/")
    charge_nurse.send("entry.void", incident, entry=last["id"])
    assert board(dispatcher, incident)["Medic 1 untagged 2"] == ("immediate", "en_route", "sfgh")


def test_one_count_never_joins_two_tags(dispatcher, charge_nurse, incident):
    by_count(dispatcher, incident, delayed=2)
    match(charge_nurse, incident, 1, "A")
    for number, tag in ((1, "B"), (2, "A")):
        assert "two people" in match(charge_nurse, incident, number, tag)["warnings"][0]
    assert set(board(dispatcher, incident)) == {"A", "B", "Medic 1 untagged 2"}


def test_undoing_it_leaves_nobody_but_a_crew_that_has_not_left_still_has_them(dispatcher, incident):
    dispatcher.send("trip.undo", incident, trip=by_count(dispatcher, incident, minor=3)["id"])
    assert board(dispatcher, incident) == {}
    dispatcher.send(
        "trip.undo", incident, trip=by_count(dispatcher, incident, minor=1)["id"], whole_load=True
    )
    assert list(board(dispatcher, incident).values()) == [("minor", "on_scene", None)]


def test_a_departure_needs_somebody_and_not_too_many(dispatcher, incident):
    for counts in ({}, {"minor": 0}, {"minor": 200, "delayed": 1}):
        assert "1 to 200" in dispatcher.refusal(
            "trip.depart", incident, unit="M1", hospital="sfgh", counts=counts
        )


def test_walk_ins_do_not_shorten_the_search_for_those_reported(dispatcher, incident):
    dispatcher.send("count.patients", incident, minor=5)
    dispatcher.send("patient.triage", incident, tag="A", category="minor")
    dispatcher.send("patient.arrive", incident, hospital="sfgh", tag="W1", category="minor")
    assert "4 reported, not tagged yet" in dispatcher.page("/dispatch/")


def test_a_departure_given_to_the_wrong_incident_is_pointed_out(dispatcher, incident):
    dispatcher.send("patient.triage", incident, tag="A102", category="minor")
    sent = dispatcher.send(
        "trip.depart", declare(dispatcher, name="Pier"), unit="M3", hospital="sfgh", tags=["A102"]
    )
    assert f"A102 is new to Pier, but {incident.name} has that tag" in " ".join(sent["warnings"])


def test_one_units_counts_at_two_incidents_are_not_taken_for_one_person(dispatcher, incident):
    by_count(dispatcher, incident, minor=1)
    sent = by_count(dispatcher, declare(dispatcher, name="Pier"), minor=1)
    assert "has that tag" not in " ".join(sent.get("warnings", []))
