"""One simulated incident, minute by minute. docs/developing/simulations.md states the assumptions.

Every policy meets the same scene, patients, ambulances and hospitals. Advice is the product's own, read from a database.
"""

import heapq
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import timedelta
from itertools import count
from math import ceil
from statistics import mean
from unittest.mock import patch

from django.utils import timezone

from hospitals.models import Report
from hospitals.queries import hospital_ledgers
from tests.bench.world import CARE_MINUTES, TURNAROUND_MINUTES, WALK_IN_MINUTE, WEIGHTS
from transport import distribution
from transport.rules.loading import LoadRules, Rider, Vehicle
from triage.models import Patient

ROTATION_MINUTES = 30
AMBULANCE = Vehicle("Medic", "als")


@dataclass
class Outcome:
    # Until the right care begins, weighted by urgency.
    minutes: float
    immediate_minutes: float
    worst_queue: int


def care_starts(arrivals, places, minutes):
    """First come, first served. The arrivals are in order."""
    free, starts = [0.0] * places, []
    for arrival in arrivals:
        starts.append(max(arrival, free[0]))
        heapq.heapreplace(free, starts[-1] + minutes)
    return starts


class Policy:
    """Fills each ambulance as the plan's load rules allow, and then picks a hospital for its worst patient."""

    def __init__(self, world):
        self.world = world
        self.arrivals = defaultdict(list)

    def queue(self, waiting):
        return [Rider(each.tag, each.category, hospital="any") for each in waiting]

    def destination(self, riders):
        raise NotImplementedError

    def begin_minute(self, minute):
        pass

    def send(self, casualties, slug, minute, arrival):
        for each in casualties:
            self.arrivals[slug, each.category].append((arrival, each))

    def stays(self, slug, category):
        """Each patient, with their arrival and start of care."""
        came = sorted(self.arrivals.get((slug, category), ()), key=lambda each: each[0])
        starts = care_starts(
            [at for at, _ in came], self.world.places[slug, category], CARE_MINUTES[category]
        )
        return [(casualty, at, start) for (at, casualty), start in zip(came, starts, strict=True)]


class Nearest(Policy):
    def destination(self, riders):
        return self.world.fitting(riders[0].category)[0]


class NearestCenter(Policy):
    def destination(self, riders):
        category = riders[0].category
        return self.world.fitting(category, centers=category == "immediate")[0]


class RoundRobin(Policy):
    """Immediate patients go round the trauma centers, and others round all hospitals, leaving out the far ones."""

    def __init__(self, world):
        super().__init__(world)
        self.turns = Counter()

    def destination(self, riders):
        category, minutes = riders[0].category, self.world.estimates
        severe = category == "immediate"
        fitting = self.world.fitting(category, centers=severe)
        near = [slug for slug in fitting if minutes[slug] <= minutes[fitting[0]] + ROTATION_MINUTES]
        self.turns[severe] += 1
        return near[(self.turns[severe] - 1) % len(near)]


class Advised(Policy):
    def __init__(self, world):
        super().__init__(world)
        self.began, self.advice = timezone.now(), None
        Patient.objects.bulk_create(
            Patient(
                incident=world.incident,
                tag=c.tag,
                category=c.category,
                details=c.details,
                found_at=self.began,
            )
            for c in world.casualties
        )

    def queue(self, waiting):
        if self.advice is None:
            self.advice = [advice.rider for advice in self.advise()]
        return self.advice

    def advise(self):
        return distribution.advice_for(self.world.incident)

    def destination(self, riders):
        return riders[0].hospital

    def begin_minute(self, minute):
        incident = self.world.incident
        due = [
            slug
            for slug, first in self.world.first_answers.items()
            if minute >= first and (minute - first) % incident.plan.poll.minutes == 0
        ]
        if due:
            self.advice, at = None, self.began + timedelta(minutes=minute)
            answers = [
                Report(hospital=load.hospital, answered_at=at, beds=self.answer(load, minute))
                for load in hospital_ledgers(incident)
                if load.hospital.pk in due
            ]
            Report.objects.filter(hospital__in=due).delete()
            Report.objects.bulk_create(answers)

    def answer(self, load, minute):
        """Its places, less those in care, waiting or on the way; and less the plan's beds, where answers add to them."""
        slug, room = load.hospital.pk, {}
        for category, minutes in CARE_MINUTES.items():
            busy = sum(start + minutes > minute for *_, start in self.stays(slug, category))
            room[category] = max(0, ceil(self.world.places[slug, category] * self.world.boasts[slug]) - busy)
        if self.world.incident.plan.poll.answers == "add_to_first_round":
            for beds in load.capacity.free:
                for _ in range(beds.count * beds.from_plan):
                    if category := next((c for c in beds.categories if room[c]), None):
                        room[category] -= 1
        return room

    def send(self, casualties, slug, minute, arrival):
        super().send(casualties, slug, minute, arrival)
        self.advice, incident = None, self.world.incident
        sent = {"hospital_id": slug, "bed_taken_at": self.began + timedelta(minutes=minute, seconds=1)}
        if not incident.patients.filter(tag__in=[c.tag for c in casualties]).update(
            status="en_route", **sent
        ):
            for each in casualties:
                incident.patients.create(
                    tag=each.tag, category=each.category, found_at=self.began, status="arrived", **sent
                )


class Unordered(Advised):
    """Advice for the same hospitals and loads, had the plan no first round, order or preference of its own."""

    def begin_minute(self, minute):
        with self.without_orders():
            super().begin_minute(minute)

    def advise(self):
        with self.without_orders():
            return super().advise()

    def without_orders(self):
        incident = self.world.incident
        bare = incident.plan.model_copy(update={"distribution": type(incident.plan.distribution)()})
        return patch.object(type(incident), "plan", bare)


SIMPLE = {"nearest": Nearest, "nearest center": NearestCenter, "round-robin": RoundRobin}
POLICIES = {"advice": Advised, "without the plan's orders": Unordered, **SIMPLE}


def play(world, kind):
    policy, waiting = kind(world), {each.tag: each for each in world.casualties}
    rules = LoadRules(world.incident.plan, world.incident.level)
    at_scene = list(world.ambulances)
    for minute in count():
        assert minute < 48 * 60, "Someone was never sent."
        if not waiting and minute > WALK_IN_MINUTE:
            break
        policy.begin_minute(minute)
        if minute == WALK_IN_MINUTE:
            policy.send(world.walk_ins, world.walk_in_hospital, minute, minute)
        while waiting and (idle := [AMBULANCE for at in at_scene if at <= minute]):
            if not (load := rules.propose(policy.queue(waiting.values()), idle)):
                break
            slug = policy.destination(load.riders)
            policy.send([waiting.pop(r.tag) for r in load.riders], slug, minute, minute + world.minutes[slug])
            heapq.heapreplace(at_scene, minute + 2 * world.minutes[slug] + TURNAROUND_MINUTES)
    return _outcome(world, policy)


def _outcome(world, policy):
    stays = [(slug, *stay) for slug, category in policy.arrivals for stay in policy.stays(slug, category)]
    assert len(stays) == len(world.casualties) + len(world.walk_ins)
    right_care = [(each.category, start + world.transfer(each, slug)) for slug, each, _, start in stays]

    def queue_at(hospital, moment):
        return sum(slug == hospital and arrival <= moment < start for slug, _, arrival, start in stays)

    return Outcome(
        sum(WEIGHTS[category] * minutes for category, minutes in right_care) / world.weight,
        mean(minutes for category, minutes in right_care if category == "immediate"),
        max(queue_at(slug, arrival) for slug, _, arrival, _ in stays),
    )
