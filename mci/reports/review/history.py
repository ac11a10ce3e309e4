"""Everything that a review reads, fetched once."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Q, QuerySet

from hospitals.diversions import STATUS_TYPES
from hospitals.models import Hospital
from hospitals.queries import ANSWER_LIFE
from incidents.models import Entry, Incident
from mci.reports.review.courses import Course, courses_of
from transport.models import Trip, Unit, UnitMove
from triage.models import PatientFact

MINUTE = timedelta(minutes=1)
ANSWER, STATUS = "hospital.answer_poll", "hospital.set_status"


class Event(NamedTuple):
    """A journal entry, without its log line, which may hold a tag or what someone typed."""

    id: UUID
    journal: UUID | None
    type: str
    data: dict[str, Any]
    at: datetime
    device_at: datetime | None
    received_at: datetime


class Move(NamedTuple):
    at: datetime
    status: str
    entry: UUID | None


@dataclass(frozen=True)
class History:
    incident: Incident
    # The start of the minute of the declaration; and now, or a closed incident's last entry.
    start: datetime
    end: datetime
    # In the order in which they reached the server. Undone entries are left out.
    events: list[Event]
    courses: list[Course]
    trips: list[Trip]
    moves: dict[UUID, list[Move]]
    hospitals: dict[str, Hospital]
    # Answers and statuses by time, from every journal that shares this incident's beds.
    reports: list[Event]

    def minute_of(self, moment: datetime) -> int:
        """Whatever came before the declaration counts in its minute."""
        return max(0, (moment - self.start) // MINUTE)

    def time_of(self, minute: int) -> datetime:
        return self.start + minute * MINUTE

    @property
    def last_minute(self) -> int:
        return self.minute_of(self.end)

    @property
    def stood_down_at(self) -> datetime:
        """When nothing more was owed: the closing, or now."""
        return self.incident.closed_at or self.end


def history_of(incident: Incident) -> History:
    events = events_in(incident.history())
    undone = set(
        PatientFact.objects.filter(patient__incident=incident, void=True).values_list("entry", flat=True)
    )
    courses, trips, moves = courses_of(incident), list(incident.trips.all()), _moves(incident)
    start = incident.declared_at.replace(second=0, microsecond=0)
    end = max(start, incident.closed_at or incident.now(), *(event.at for event in events))
    return History(
        incident=incident,
        start=start,
        end=end,
        events=[event for event in events if event.id not in undone],
        courses=courses,
        trips=trips,
        moves=moves,
        hospitals={hospital.pk: hospital for hospital in Hospital.objects.all()},
        reports=_reports(incident, start, end),
    )


def events_in(entries: QuerySet[Entry]) -> list[Event]:
    columns = ("id", "incident", "type", "data", "at", "device_at", "received_at")
    return [Event(*row) for row in entries.order_by("received_at", "seq").values_list(*columns)]


def _reports(incident: Incident, start: datetime, end: datetime) -> list[Event]:
    """Real incidents share what a hospital says, whichever journal it was said in. A drill has its own."""
    shared = Entry.objects.filter(Q(incident=None) | Q(incident__drill=False))
    wanted = Q(type__in=STATUS_TYPES) | Q(type=ANSWER, at__gt=start - ANSWER_LIFE)
    entries = (incident.history() if incident.drill else shared).filter(wanted, at__lte=end)
    return sorted(events_in(entries), key=lambda event: event.at)


def _moves(incident: Incident) -> dict[UUID, list[Move]]:
    moves = defaultdict(list)
    rows = UnitMove.objects.filter(unit__incident=incident).values_list("unit", "at", "status", "entry")
    for unit, at, status, entry in rows:
        moves[unit].append(Move(at, status, entry))
    # A unit known only from an undone departure has no move, and stands at staging.
    for unit, at, status in incident.units.values_list("pk", "status_at", "status"):
        moves.setdefault(unit, [Move(at, status, None)])
    rank = {status: index for index, status in enumerate(Unit.Status.values)}
    return {unit: sorted(own, key=lambda move: (move.at, rank[move.status])) for unit, own in moves.items()}
