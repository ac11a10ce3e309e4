"""Tablets sync in any order, and the record must not depend on it."""

from datetime import timedelta
from random import Random

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from incidents.journal.writer import Sender, submit
from incidents.plans.vocabulary import CATEGORIES
from incidents.support.fields import spoken_key
from tests.support.cast import ago, command

tag = st.sampled_from(["A-1", "a 1", "B2", "C3"])
hospital = st.sampled_from(["sfgh", "ucsf"])


def of(type_name, **data):
    return st.tuples(st.just(type_name), st.fixed_dictionaries(data))


entries = st.one_of(
    of("patient.triage", tag=tag, category=st.sampled_from(CATEGORIES)),
    of("patient.triage", tag=tag, category=st.sampled_from(CATEGORIES)),
    of("patient.describe", tag=tag, name=st.sampled_from(["Drill One", "Drill Two"])),
    of("patient.describe", tag=tag, age=st.integers(1, 3), identity_confirmed=st.booleans()),
    of("patient.move", tag=tag, area=st.sampled_from(["treatment", "loading"])),
    of("patient.treat", tag=tag, treatment=st.sampled_from(["tourniquet", "tourniquets_removed"])),
    of("patient.release", tag=tag, disposition=st.just("refused")),
    of("patient.add_tag", tag=st.sampled_from(["A-1", "B2"]), other_tag=st.just("C3")),
    of("patient.arrive", tag=tag, hospital=hospital),
    of("trip.depart", unit=st.just("M1"), hospital=hospital, tags=st.lists(tag, min_size=1, max_size=2)),
)
timed = st.tuples(entries, st.integers(0, 12), st.sampled_from(["one", "two", "three"]))
STATE = (
    "category",
    "conflict",
    "worsened",
    "status",
    "hospital",
    "name",
    "details",
    "area",
    "found_at",
    "retriage_due_at",
    "tourniquet_at",
    "trip_id",
)


def test_any_order_of_one_set_of_commands_gives_one_final_state(dispatcher, incident):
    start = ago(60)

    def final_state(sends):
        with transaction.atomic():
            for one, device in sends:
                assert submit(one, Sender(dispatcher.user, device)).status == "applied"
            state = {spoken_key(row.pop("tag")): row for row in incident.patients.values("tag", *STATE)}
            transaction.set_rollback(True)
        return state

    @settings(max_examples=60)
    @given(st.lists(timed, min_size=2, max_size=7), st.randoms())
    def check(work, random):
        sends = [
            (command(name, incident, at=start + timedelta(minutes=minute), seen=1, **data), device)
            for (name, data), minute, device in work
        ]
        assert final_state(sends) == final_state(random.sample(sends, len(sends)))

    check()


def mending_and_moving(dice, incident, start):
    """Commands about three tags, each with any that it has to follow because it names it."""

    def entry(name, minute=None, **data):
        at = start + timedelta(minutes=dice.uniform(2, 40) if minute is None else minute)
        return command(name, incident, at=at, seen=1, **data), dice.choice(["one", "two", "three"])

    first = [
        entry("patient.triage", n, tag=tag, category=dice.choice(CATEGORIES)) for n, tag in enumerate("ABC")
    ]
    chains = []
    for _ in range(dice.randint(2, 6)):
        tag, (here, there) = dice.choice("ABC"), dice.sample(["sfgh", "ucsf"], 2)
        minute = dice.uniform(2, 30)
        departure = entry("trip.depart", minute, unit=f"M{len(chains)}", hospital=here, tags=[tag])
        trip = departure[0]["id"]
        arrival = entry("patient.arrive", tag=tag, hospital=here, category=dice.choice([None, "minor"]))
        options = [
            [departure],
            [departure, entry("trip.reroute", minute + 0.001, trip=trip, hospital=there)],
            [departure, entry("trip.undo", trip=trip)],
            [arrival],
            [arrival, entry("entry.void", entry=arrival[0]["id"])],
            [entry("patient.triage", tag=tag, category=dice.choice(CATEGORIES))],
            [entry("patient.release", tag=tag, disposition="refused")],
            [entry("patient.found_on_scene", tag=tag)],
            [entry("patient.not_on_unit", tag=tag, hospital=here)],
            [entry("patient.update_stay", tag=tag, hospital=here, disposition="discharged")],
            [entry("trip.transfer", origin=here, hospital=there, unit=f"T{len(chains)}", tags=[tag])],
            [entry("patient.merge", tag="A", other_tag="B")],
        ]
        chains.append(dice.choice(options))
    return first, [*chains, [entry("patient.correct_tag", 50, tag="C", correct_tag="D")]]


@pytest.mark.laptop
def test_corrections_reroutes_transfers_and_denials_do_not_depend_on_the_order_either(dispatcher, incident):
    def final_state(first, chains, dice):
        turns = [queue for queue in map(list, chains) for _ in queue]
        with transaction.atomic():
            for one, device in [*first, *(queue.pop(0) for queue in dice.sample(turns, len(turns)))]:
                assert submit(one, Sender(dispatcher.user, device)).status == "applied"
            state = {
                row.pop("tag"): row for row in incident.patients.values("tag", "missing", "question", *STATE)
            }
            transaction.set_rollback(True)
        return state

    for seed in range(50):
        dice = Random(seed)
        work = mending_and_moving(dice, incident, ago(60))
        assert final_state(*work, dice) == final_state(*work, dice), seed
