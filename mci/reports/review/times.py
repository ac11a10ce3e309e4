"""How long things took. Durations are in minutes."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from statistics import median

from hospitals.models import Hospital
from hospitals.queries import hospital_ledgers
from incidents.models import Poll
from incidents.plans.vocabulary import CATEGORIES
from mci.reports.review.courses import Course
from mci.reports.review.history import ANSWER, MINUTE, History
from mci.reports.review.incident_fields import poll_times
from triage.rules.facts import Fact

# The board asks for a re-triage only once it is due, so whoever answers it needs a moment.
RETRIAGE_GRACE = timedelta(minutes=2)
# A second look this soon is a correction or a second opinion.
SAME_LOOK = timedelta(minutes=1)


@dataclass(frozen=True)
class Flow:
    """One category's patients: when each was found, left the scene and reached a hospital, in order."""

    category: str
    found: list[datetime]
    departed: list[datetime]
    arrived: list[datetime]
    on_scene: int
    # From the declaration. The last is only the last so far while anyone is on scene.
    first_departure: float | None
    last_departure: float | None


@dataclass(frozen=True)
class Retriage:
    category: str
    on_time: int
    late: int
    missed: int

    @property
    def total(self) -> int:
        return self.on_time + self.late + self.missed


@dataclass
class Waits:
    """One hospital's times to answer a poll, or to free a crew."""

    hospital: Hospital
    minutes: list[float] = field(default_factory=list)
    # Polls that it never answered, or trips whose offload has no recorded start or end.
    unmeasured: int = 0

    @property
    def median(self) -> float | None:
        return median(self.minutes) if self.minutes else None

    @property
    def longest(self) -> float | None:
        return max(self.minutes, default=None)

    def within(self, limit: float) -> int:
        return sum(minutes <= limit for minutes in self.minutes)


def flows(history: History) -> list[Flow]:
    """For each category that has patients. A patient counts under the field's category as they left."""
    found = []
    for category in (*CATEGORIES, "untriaged"):
        if journeys := [course.journey for course in history.courses if course.category == category]:
            departed = sorted(journey.departed_at for journey in journeys if journey.departed_at)
            after = [(at - history.incident.declared_at) / MINUTE for at in departed]
            found.append(
                Flow(
                    category=category,
                    found=sorted(journey.found_at for journey in journeys),
                    departed=departed,
                    arrived=sorted(journey.arrived_at for journey in journeys if journey.arrived_at),
                    on_scene=sum(journey.place.status == "on_scene" for journey in journeys),
                    first_departure=min(after, default=None),
                    last_departure=max(after, default=None),
                )
            )
    return found


def retriage(history: History) -> list[Retriage]:
    """Each re-triage that was done or fell due, under the category that the patient had while waiting."""
    counts = Counter(o for course in history.courses for o in _retriages(course, history.stood_down_at))
    found = (Retriage(c, counts[c, "on_time"], counts[c, "late"], counts[c, "missed"]) for c in CATEGORIES)
    return [each for each in found if each.total]


def _retriages(course: Course, until: datetime) -> Iterator[tuple[str, str]]:
    # Of records that were later merged, the one last looked at speaks for the patient.
    steps = [
        (at, max(states, key=lambda s: s.triaged_at or course.journey.found_at))
        for at, states in course.steps
    ]
    for (_, state), (at, after) in zip(steps, [*steps[1:], (until, None)], strict=True):
        if not (state.triaged_at and state.retriage_due_at):
            continue
        overdue = min(at, until) > state.retriage_due_at + RETRIAGE_GRACE
        if after and after.status == "on_scene" and after.triaged_at != state.triaged_at:
            if at - state.triaged_at >= SAME_LOOK or at >= state.retriage_due_at:
                yield state.category, "late" if overdue else "on_time"
        # Someone who turns up at a hospital with no departure left at a time that nobody knows.
        elif overdue and (after is None or after.status in ("en_route", "released")):
            yield state.category, "missed"


def _as_asked(history: History, polls: list[datetime]) -> list[datetime]:
    """An incident that shared another's poll counts from when the hospitals were really asked."""
    if history.incident.drill:
        return polls
    interval = history.incident.plan.poll.minutes * MINUTE
    real = Poll.objects.filter(incident__drill=False, at__range=(history.start - interval, history.end))
    asked = list(real.values_list("at", flat=True))
    return sorted({max((at for at in asked if poll - interval < at <= poll), default=poll) for poll in polls})


def poll_responses(history: History) -> list[Waits]:
    """From each poll to the hospital's first answer before the next, for those that were chased or answered."""
    polls = _as_asked(history, poll_times(history))
    allowed = history.incident.plan.poll.late_minutes * MINUTE
    answers = defaultdict(list)
    for event in history.reports:
        if event.type == ANSWER:
            answers[event.data["hospital"]].append(event.at)
    ledgers = hospital_ledgers(history.incident)
    chased = {ledger.hospital.pk for ledger in ledgers if ledger.expected and ledger.hospital.confirmed}
    found = []
    for slug, hospital in history.hospitals.items():
        waits, times = Waits(hospital), answers[slug]
        for asked, until in zip(polls, [*polls[1:], None], strict=False):
            last = bisect_left(times, until) if until else bisect_right(times, history.stood_down_at)
            if (first := bisect_left(times, asked)) < last:
                waits.minutes.append((times[first] - asked) / MINUTE)
            # A poll that ended before its answers were late is not held against anyone.
            elif slug in chased and (until or history.stood_down_at) - asked >= allowed:
                waits.unmeasured += 1
        if waits.minutes or waits.unmeasured:
            found.append(waits)
    return found


def offloads(history: History) -> list[Waits]:
    """From the first word that a unit is at the hospital, to its hand-over or its next move."""
    arrivals: dict[str, list[Fact]] = defaultdict(list)
    for course in history.courses:
        for leg in course.journey.legs:
            if leg.departure and leg.arrival:
                arrivals[leg.departure.data["trip"]].append(leg.arrival)
    found = {slug: Waits(hospital) for slug, hospital in history.hospitals.items()}
    for trip in history.trips:
        moves = history.moves.get(trip.unit_id, [])
        own = next((index for index, move in enumerate(moves) if move.entry == trip.pk), len(moves))
        later = moves[own + 1 :]
        left = next((move.at for move in later if move.status != "at_hospital"), None)
        ended = min(filter(None, [trip.offloaded_at, left]), default=None)
        signs = [move.at for move in later[:1] if move.status == "at_hospital"] + [
            fact.at
            for fact in arrivals[str(trip.pk)]
            if fact.data["hospital"] == trip.hospital_id and fact.at >= trip.departed_at
        ]
        if signs and ended and min(signs) <= ended:
            found[trip.hospital_id].minutes.append((ended - min(signs)) / MINUTE)
        elif signs or ended:
            found[trip.hospital_id].unmeasured += 1
    return [waits for waits in found.values() if waits.minutes or waits.unmeasured]
