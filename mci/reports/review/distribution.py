"""Where patients went: against capacity, against the advice, and what the hospitals made of them."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

from hospitals.models import Hospital
from incidents.plans.vocabulary import BED_CATEGORIES, CATEGORIES
from mci.reports.review.history import History
from mci.reports.review.replay import Board

# What the Transport screen offers. Any other reason was typed, and could name someone.
REASONS = (
    "Patient's choice",
    "Base Hospital's ruling",
    "Clinical judgment",
    "Family together",
    "Road or weather",
)
# As an earlier release spelled them.
FORMER_REASONS = {"Clinical judgement": "Clinical judgment"}
TYPED_REASON, NO_REASON = "Another reason (withheld)", "No reason given"


@dataclass(frozen=True)
class Share:
    """One hospital's load at the end, and its worst on the way."""

    hospital: Hospital
    sent: int
    can_take: int | None
    most_over: int
    minutes_over: int


@dataclass(frozen=True)
class Agreement:
    """The patients of one field category whom a hospital also triaged."""

    category: str
    in_hospital: Counter[str]

    @property
    def total(self) -> int:
        return self.in_hospital.total()

    @property
    def same(self) -> int:
        return self.in_hospital[self.category]

    @property
    def under_triaged(self) -> int:
        """The hospital found them more urgent. Expectant and Deceased are on no such scale."""
        return sum(self.in_hospital[c] for c in BED_CATEGORIES[: self._rank]) if self._ranked else 0

    @property
    def over_triaged(self) -> int:
        return sum(self.in_hospital[c] for c in BED_CATEGORIES[self._rank + 1 :]) if self._ranked else 0

    @property
    def other(self) -> int:
        return self.total - self.same - self.under_triaged - self.over_triaged

    @property
    def _ranked(self) -> bool:
        return self.category in BED_CATEGORIES

    @property
    def _rank(self) -> int:
        return list[str](BED_CATEGORIES).index(self.category)


@dataclass(frozen=True)
class Override:
    at: datetime
    advised: list[Hospital]
    hospital: Hospital
    patients: int
    reason: str
    rerouted: bool


@dataclass(frozen=True)
class AdviceTaken:
    """In departures from the scene."""

    followed: int
    unadvised: int
    overrides: list[Override]


def shares(history: History, boards: list[Board]) -> list[Share]:
    """For each hospital that was ever sent a patient."""
    ends = [*(board.minute for board in boards[1:]), history.last_minute]
    found = []
    for slug, last in boards[-1].hospitals.items():
        loads = [board.hospitals[slug] for board in boards]
        if any(load.sent for load in loads):
            over = sum(end - b.minute for b, end in zip(boards, ends, strict=True) if b.hospitals[slug].over)
            most = max(load.over for load in loads)
            found.append(Share(history.hospitals[slug], last.sent, last.can_take, most, over))
    return found


def agreement(history: History) -> list[Agreement]:
    found = {category: Agreement(category, Counter()) for category in list[str](CATEGORIES)}
    for course in history.courses:
        if course.journey.scene_category and course.journey.door_category:
            found[course.journey.scene_category].in_hospital[course.journey.door_category] += 1
    return [each for each in found.values() if each.total]


def advice_taken(history: History) -> AdviceTaken:
    """A load departs from the advice if anyone aboard was advised another hospital than the one it ended at."""
    trips = [trip for trip in history.trips if trip.origin_id is None]
    rerouted = {event.data["trip"] for event in history.events if event.type == "trip.reroute"}
    overrides = [
        Override(
            at=trip.departed_at,
            # The API takes any slug, so one that is no hospital's is typed text too.
            advised=[hospital for slug, hospital in history.hospitals.items() if slug in trip.advised],
            hospital=history.hospitals[trip.hospital_id],
            patients=len(trip.tags),
            reason=_reason_shown(trip.reason),
            rerouted=str(trip.pk) in rerouted,
        )
        for trip in trips
        if set(trip.advised) - {trip.hospital_id}
    ]
    unadvised = sum(not trip.advised for trip in trips)
    return AdviceTaken(len(trips) - unadvised - len(overrides), unadvised, overrides)


def _reason_shown(given: str) -> str:
    reason = FORMER_REASONS.get(given, given)
    return reason if reason in REASONS else TYPED_REASON if reason else NO_REASON
