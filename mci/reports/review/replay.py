"""The command board at the end of any minute."""

from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime

from incidents.models import Assignment, Incident
from incidents.queries.chart import HOSPITAL_CONTACT, Chart
from incidents.queries.resources import AMBULANCES_IN
from mci.reports.review import incident_fields
from mci.reports.review.beds import HospitalLoad, loads_over_time, state_changes
from mci.reports.review.history import History
from triage.queries import Tally

UNIT_COLUMNS = {
    "requested": "coming",
    "en_route": "coming",
    "returning": "coming",
    "staged": "staged",
    "loading": "staged",
    "transporting": "out",
    "at_hospital": "out",
}
# A name that someone typed for a holder is free text, so it is withheld.
NO_ACCOUNT = "Someone without a device"
GUEST = "Mutual aid"
SIMULATED = "Simulated crew"


@dataclass(frozen=True)
class Board:
    minute: int
    tally: Tally
    level: str
    closed: bool
    hospitals: dict[str, HospitalLoad]
    # Ambulances `requested`, and units `coming`, `staged` and `out`.
    units: Counter[str]
    # By title, the holders of the core positions and of any other that was ever filled.
    positions: dict[str, list[str]]


def replay(history: History) -> list[Board]:
    """The first minute's board, and one for each minute that may have changed it."""
    patients: dict[int, Counter[tuple[str, str]]] = defaultdict(Counter)
    for minute, state, change in state_changes(history, history.courses):
        patients[minute][state.category or "untriaged", state.status] += change
    units, loads, seats = _unit_changes(history), loads_over_time(history), _seats(history.incident)
    types = incident_fields.types()
    news = [event for event in history.events if event.type in types]
    turns = {history.minute_of(event.at) for event in news}
    tenures = [tenure for held in seats.values() for tenure in held]
    handovers = {history.minute_of(at) for tenure in tenures for at in (tenure.since, tenure.until) if at}

    def by(minute: int, moment: datetime | None) -> bool:
        return moment is not None and history.minute_of(moment) <= minute

    boards: list[Board] = []
    cells: Counter[tuple[str, str]] = Counter()
    fleet: Counter[str] = Counter()
    hospitals, then = loads[0], None
    for minute in sorted({*patients, *units, *loads, *turns, *handovers}):
        cells, fleet = cells + patients[minute], fleet + units[minute]
        hospitals = loads.get(minute, hospitals)
        if minute in turns:
            then = incident_fields.incident_after(history.incident, [e for e in news if by(minute, e.at)])
        positions = {
            title: [
                _holder(tenure)
                for tenure in held
                if by(minute, tenure.since) and not by(minute, tenure.until)
            ]
            for title, held in seats.items()
        }
        level, closed = (then.level, bool(then.closed_at)) if then else ("", False)
        boards.append(Board(minute, Tally(cells), level, closed, hospitals, fleet, positions))
    return boards


def _holder(tenure: Assignment) -> str:
    if tenure.user:
        return GUEST if tenure.user.guest_of_id else tenure.name
    return SIMULATED if tenure.name == SIMULATED else NO_ACCOUNT


def board_at(boards: list[Board], minute: int) -> Board:
    return boards[max(0, bisect_right(boards, minute, key=lambda board: board.minute) - 1)]


def _unit_changes(history: History) -> dict[int, Counter[str]]:
    changes: dict[int, Counter[str]] = defaultdict(Counter)
    for moves in history.moves.values():
        before = None
        for move in moves:
            change, column = changes[history.minute_of(move.at)], UNIT_COLUMNS.get(move.status)
            if before:
                change[before] -= 1
            if column:
                change[column] += 1
            before = column
    requests = history.incident.resource_requests.filter(kind__in=AMBULANCES_IN).prefetch_related("steps")
    for request in requests:
        owed, minute = 0, 0
        for step in sorted(request.steps.all(), key=lambda step: step.pk):
            # Steps were accepted in this order, whatever the devices' clocks said.
            minute = max(minute, history.minute_of(step.at))
            more = {"asked": request.quantity, "arrived": -(step.quantity or 0), "cancelled": -owed}
            owed += more.get(step.status, 0)
            changes[minute]["requested"] += more.get(step.status, 0) * AMBULANCES_IN[request.kind]
    return changes


def _seats(incident: Incident) -> dict[str, list[Assignment]]:
    chart, tenures = Chart(incident), defaultdict(list)
    for tenure in incident.assignments.exclude(position=HOSPITAL_CONTACT).select_related("user"):
        tenures[tenure.position, tenure.group].append(tenure)
    # A group's name is free text, so groups go by number.
    numbers = {key: number for number, key in enumerate(incident.groups.values_list("key", flat=True), 2)}
    core = chart.core
    seats: dict[str, list[Assignment]] = defaultdict(list)
    for key, seat in chart.seats.items():
        if seat in core or key in tenures:
            group = f", group {numbers[seat.group]}" if seat.group in numbers else ""
            seats[f"{seat.position.title}{group}"] += tenures[key]
    return seats
