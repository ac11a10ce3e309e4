"""One ledger for each hospital, whichever incident, screen or export asks."""

import re
from collections import Counter
from datetime import timedelta

import pytest
import time_machine
from django.db import transaction
from django.utils import timezone
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from hospitals.queries import hospital_ledgers
from incidents.plans.vocabulary import BED_CATEGORIES
from incidents.timers import sweep
from tests.support.cast import Person, ago, declare

# This plan assigns no beds in advance, so room is exactly what remains of an answer.
by_poll = pytest.mark.parametrize("plan", ["region-3"], indirect=True)
HERE, THERE = "mercy-redding", "shasta-regional"


def beds(person, slug=HERE):
    return next(row for row in person.client.get("/api/v1/beds").json()["items"] if row["slug"] == slug)


def room(person, slug=HERE):
    return beds(person, slug)["room"]["immediate"]


def answer(person, number, slug=HERE, incident=None, **options):
    counts = dict.fromkeys(BED_CATEGORIES, number)
    return person.send("hospital.answer_poll", incident, hospital=slug, **counts, **options)


def reserve(person, incident, *tags, hospital=HERE):
    for tag in tags:
        person.send("patient.triage", incident, tag=tag, category="immediate")
    return person.send("destination.assign", incident, tags=list(tags), hospital=hospital, over_capacity=True)


def walk_in(person, incident, number, hospital=HERE, prefix="W"):
    for each in range(number):
        person.send("patient.arrive", incident, tag=f"{prefix}-{each}", hospital=hospital, category="minor")


def beyond(page):
    return tuple(
        map(int, re.search(r"beyond the (\d+) reserved, (\d+) coming and (\d+) here", page).groups())
    )


@by_poll
def test_room_is_unknown_then_what_remains_and_nothing_when_closed(dispatcher, incident):
    assert beds(dispatcher)["room"] is None
    answer(dispatcher, 2)
    reserve(dispatcher, incident, "A", "B", "C")
    assert beds(dispatcher)["room"] == {"immediate": 0, "delayed": 2, "minor": 2}
    for slug in (HERE, THERE):
        dispatcher.send("hospital.set_status", None, hospital=slug, status="internal_disaster")
        assert beds(dispatcher, slug)["room"] == {"immediate": 0, "delayed": 0, "minor": 0}


@by_poll
def test_a_reserved_bed_is_seen_and_is_not_taken_again_by_the_departure(dispatcher, charge_nurse, incident):
    answer(charge_nurse, 4)
    reserve(dispatcher, incident, "A", "B")
    assert beyond(charge_nurse.page("/")) == (2, 0, 0)
    answer(charge_nurse, 2)
    dispatcher.send("trip.depart", incident, unit="M1", hospital=HERE, tags=["A", "B"])
    assert room(dispatcher) == 2
    charge_nurse.send("hospital.receive", incident, hospital=HERE, tags=["A", "B"])
    assert (room(dispatcher), beyond(charge_nurse.page("/"))) == (2, (0, 0, 2))


@by_poll
def test_an_answer_from_a_screen_that_missed_a_reservation_is_warned(dispatcher, charge_nurse, incident):
    reserve(dispatcher, incident, "A")
    assert "1 more bed had just been taken" in answer(charge_nurse, 1, beyond=0)["warnings"][0]
    assert not answer(charge_nurse, 1, beyond=1).get("warnings")


@by_poll
def test_a_unit_that_is_rerouted_back_takes_a_bed_again(dispatcher, incident):
    dispatcher.send("patient.triage", incident, tag="A", category="immediate")
    trip = dispatcher.send("trip.depart", incident, unit="M1", hospital=HERE, tags=["A"])["id"]
    dispatcher.send("trip.reroute", incident, trip=trip, hospital=THERE)
    answer(dispatcher, 1)
    dispatcher.send("trip.reroute", incident, trip=trip, hospital=HERE)
    assert room(dispatcher) == 0


@by_poll
def test_an_overload_outlasts_an_answer_of_none_and_eases_with_discharges(dispatcher, incident):
    answer(dispatcher, 2)
    walk_in(dispatcher, incident, 7)
    sweep()
    answer(dispatcher, 0)
    assert beds(dispatcher)["over"] == 5 and "is overloaded" in dispatcher.page("/plan/")
    assert incident.entries.filter(summary__contains="is 5 patients over").count() == 1
    dispatcher.send("patient.update_stay", incident, tag="W-0", hospital=HERE, disposition="discharged")
    assert (beds(dispatcher)["over"], beds(dispatcher)["here"]["minor"]) == (4, 6)
    answer(dispatcher, 1)
    assert beds(dispatcher)["over"] == 0 and "is overloaded" not in dispatcher.page("/plan/")


def test_every_screen_shows_the_same_row_with_two_kinds_of_incident_open(dispatcher, observer, charge_nurse):
    crash, gas = declare(dispatcher), declare(dispatcher, kind="medical")
    answer(charge_nurse, 3, "sfgh")
    walk_in(dispatcher, crash, 4, "sfgh")
    walk_in(dispatcher, gas, 1, "sfgh", "G")
    dispatcher.send("trip.depart", gas, unit="M1", hospital="sfgh", tags=["UNTRIAGED"])
    dispatcher.send("trip.depart", declare(dispatcher, drill=True), unit="M1", hospital="sfgh", tags=["PLAY"])
    row = beds(dispatcher, "sfgh")
    numbers = [n for column in ("reserved", "coming", "here", "room") for n in row[column].values()]
    assert (numbers[:9], row["over"]) == ([0, 0, 0, 0, 1, 0, 0, 0, 5], 2)
    screens = [
        (dispatcher, "/dispatch/", "hospital"),
        (observer, "/wall/", "hospital"),
        (charge_nurse, "/status/", "status"),
    ]
    screens += [
        (dispatcher, f"/incidents/{i.pk}/{s}", k)
        for i in (crash, gas)
        for s, k in (("", "load"), ("transport/", "to"))
    ]
    for person, address, prefix in screens:
        cells = person.page(address).partition(f'id="{prefix}-sfgh"')[2].partition("</tr>")[0]
        assert list(map(int, re.findall(r'<td class="n[^>]*>(\d+)<', cells))) == numbers, address
    capacities = [[each.capacity for each in hospital_ledgers(viewer)] for viewer in (None, crash, gas)]
    assert capacities[0] == capacities[1] == capacities[2]


@by_poll
def test_closing_an_incident_frees_reservations_but_not_those_coming_or_here(dispatcher, incident):
    answer(dispatcher, 3)
    reserve(dispatcher, incident, "A", "B")
    dispatcher.send("trip.depart", incident, unit="M1", hospital=HERE, tags=["B"])
    walk_in(dispatcher, incident, 1)
    dispatcher.send("incident.close", incident, reason="Handed over")
    row = beds(dispatcher)
    assert [sum(row[column].values()) for column in ("reserved", "coming", "here", "room")] == [0, 1, 1, 7]
    with time_machine.travel(timezone.now() + timedelta(days=3)):
        assert [sum(beds(dispatcher)[column].values()) for column in ("coming", "here")] == [1, 0]


def test_two_incidents_share_one_poll_and_a_late_hospital_stays_late(dispatcher, charge_nurse, outsider):
    def polls():
        return outsider.page("/").count("Bed poll: how many more")

    began = timezone.now()
    first = declare(dispatcher)
    answer(charge_nurse, 1, "sfgh")
    with time_machine.travel(began + timedelta(minutes=1)):
        second = declare(dispatcher)
        assert beds(dispatcher, "sfgh")["asked_at"] is None
    for minutes, asked in ((15.5, 2), (16.5, 2), (31, 3)):
        with time_machine.travel(began + timedelta(minutes=minutes)):
            sweep()
            assert (first.polls.count() + second.polls.count(), polls()) == (asked, 1)
            assert hospital_ledgers(second, "cpmc-pacific")[0].is_late
            assert hospital_ledgers(second, "sfgh")[0].is_late == (minutes > 21)
    with time_machine.travel(began + timedelta(minutes=32)):
        answer(dispatcher, 1, "cpmc-pacific")
        assert polls() == 0


@by_poll
def test_an_answer_that_syncs_late_is_beyond_only_what_was_known_then(dispatcher, incident):
    reserve(dispatcher, incident, "A")
    answer(dispatcher, 2, at=ago(5))
    assert room(dispatcher) == 1


STEPS = st.lists(
    st.tuples(
        st.sampled_from(["answer", "reserve", "release", "depart", "reroute", "arrive", "walk in", "undo"]),
        st.integers(0, 3),
        st.sampled_from([HERE, THERE]),
    ),
    min_size=8,
    max_size=18,
)


class County:
    """What a person with a pencil would have: where each bed is, and whether it was taken since the answer."""

    def __init__(self, radio, incidents):
        self.radio, self.incidents = radio, incidents
        self.answers, self.beds, self.undos, self.trips = {}, {}, {n: [] for n in range(4)}, {}
        self.patients = {n: (incidents[n % 2], f"T{n}", BED_CATEGORIES[n // 3]) for n in range(4)}
        for incident, tag, category in self.patients.values():
            radio.send("patient.triage", incident, tag=tag, category=category)

    def put(self, number, column, slug):
        old = self.beds.pop(number, None)
        if slug:
            self.beds[number] = (column, slug, old[2] if old and old[1] == slug else True)

    def step(self, what, number, slug):
        (incident, tag, _), send = self.patients[number], self.radio.send
        column, at, _ = self.beds.get(number, ("", "", False))
        before = (column, at)
        if what == "answer":
            answer(self.radio, number, slug, incident)
            self.answers[slug] = number
            self.beds = {n: (c, s, since and s != slug) for n, (c, s, since) in self.beds.items()}
        elif what == "walk in":
            number = len(self.patients)
            self.patients[number] = incident, f"W{number}", "immediate"
            send("patient.arrive", incident, tag=f"W{number}", hospital=slug, category="immediate")
            self.put(number, "here", slug)
        elif what == "undo" and self.undos[number]:
            kind, field, entry, place = self.undos[number].pop()
            send(kind, incident, **{field: entry})
            self.put(number, *place)
        elif what in ("reserve", "release") and column in ("", "reserved"):
            data = {"hospital": slug, "over_capacity": True} if what == "reserve" else {}
            entry = send(
                "destination.assign" if data else "destination.release", incident, tags=[tag], **data
            )
            self.undos[number].append(("entry.void", "entry", entry["id"], before))
            self.put(number, "reserved", data.get("hospital"))
        elif what == "depart" and column in ("", "reserved"):
            self.trips[number] = send("trip.depart", incident, unit=f"M{number}", hospital=slug, tags=[tag])[
                "id"
            ]
            self.undos[number].append(("trip.undo", "trip", self.trips[number], before))
            self.put(number, "coming", slug)
        elif what == "reroute" and column == "coming" and at != slug:
            send("trip.reroute", incident, trip=self.trips[number], hospital=slug)
            self.put(number, "coming", slug)
        elif what == "arrive" and column != "here":
            entry = send("patient.arrive", incident, tag=tag, hospital=slug)
            self.undos[number].append(("entry.void", "entry", entry["id"], before))
            self.put(number, "here", slug)

    def expected(self, slug):
        ours = [(c, self.patients[n][2], since) for n, (c, s, since) in self.beds.items() if s == slug]
        held, used = Counter(each[:2] for each in ours), Counter(kind for _, kind, since in ours if since)
        row = {c: {kind: held[c, kind] for kind in BED_CATEGORIES} for c in ("reserved", "coming", "here")}
        left = {kind: max(0, self.answers.get(slug, 0) - used[kind]) for kind in BED_CATEGORIES}
        return row | {"room": left if slug in self.answers else None}


@by_poll
@settings(max_examples=20, phases=[Phase.generate])
@given(STEPS)
def test_no_bed_is_counted_twice_or_not_at_all_in_any_order(plan, steps):
    with transaction.atomic():
        radio, nurse = Person("radio", "dispatch"), Person("nurse", "hospital", HERE)
        county = County(radio, [declare(radio), declare(radio)])
        for step in steps:
            county.step(*step)
            for row in radio.client.get("/api/v1/beds").json()["items"]:
                expected = county.expected(row["slug"])
                assert {column: row[column] for column in expected} == expected
        shown = beyond(nurse.page("/"))
        assert shown == tuple(sum(county.expected(HERE)[c].values()) for c in ("reserved", "coming", "here"))
        transaction.set_rollback(True)
