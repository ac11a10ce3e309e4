"""The review's page, and the list that leads to it."""

from collections import defaultdict
from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse

from hospitals.models import Hospital
from incidents.access import FIELD, NO_NAMES, for_roles, incident_for, incidents_for, require_host, user_of
from incidents.models import Role
from incidents.plans.vocabulary import CATEGORIES
from incidents.views.pages import page
from mci.reports.review.history import History, history_of
from mci.reports.review.lines import lines_by_minute
from mci.reports.review.replay import Board, replay
from mci.reports.review.sections import Sections, ratio
from triage.models import Patient

READERS = FIELD | {Role.OBSERVER}
LISTED = 50
TILES = (*CATEGORIES, "untriaged")
UNITS = ("requested", "coming", "staged", "out")
STATUSES = dict(Patient.Status.choices)
HOSPITAL_STATUSES = dict(Hospital.Status.choices)


@for_roles(READERS)
def reviews(request: HttpRequest) -> HttpResponse:
    require_host(user_of(request))
    incidents = incidents_for(user_of(request)).order_by("-declared_at")
    listed = Paginator(incidents, LISTED).get_page(request.GET.get("page"))
    return page(request, "mci/review/list.html", listed=listed)


@for_roles(READERS)
def review(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    require_host(user_of(request))
    incident = incident_for(user_of(request), incident_id)
    if incident.addressed_as:
        return page(request, "mci/review/page.html", incident)
    history = history_of(incident)
    boards = replay(history)
    ever = {category for board in boards for category, _ in board.tally.cells}
    return page(
        request,
        "mci/review/page.html",
        incident,
        audience=NO_NAMES,
        history=history,
        sections=Sections(history, boards).all(),
        tiles=[name for name in TILES if name in ever or name not in ("expectant", "untriaged")],
        statuses=STATUSES,
        units=UNITS,
        hospitals=[history.hospitals[slug] for slug in boards[0].hospitals],
        positions=list(boards[0].positions),
        recording=_recording(history, boards),
    )


def _recording(history: History, boards: list[Board]) -> dict[str, Any]:
    """Each place on the board with the minutes at which it changes, so that the browser only looks things up."""
    slots: dict[str, list[tuple[int, object]]] = defaultdict(list)
    for board in boards:
        for name, value in _slots(history, board).items():
            if not slots[name] or slots[name][-1][1] != value:
                slots[name].append((board.minute, value))
    return {"start": history.start, "slots": slots, "lines": lines_by_minute(history)}


def _slots(history: History, board: Board) -> dict[str, object]:
    level = history.incident.plan.level(board.level)
    slots: dict[str, object] = {
        "level": level.name if level else "No level",
        "closed": "Closed" * board.closed,
    }
    for category in TILES:
        counts = {f"{category}.{status}": board.tally.cells[category, status] for status in STATUSES}
        slots |= counts | {category: sum(counts.values())}
    slots |= {f"units.{column}": board.units[column] for column in UNITS}
    for number, holders in enumerate(board.positions.values()):
        slots[f"position.{number}"] = ", ".join(holders)
    for slug, load in board.hospitals.items():
        flags = [HOSPITAL_STATUSES[load.status]] * (load.status != "open") + [f"{load.over} over"] * bool(
            load.over
        )
        slots[f"bar.{slug}"] = (load.sent, load.can_take or 0, load.over)
        slots[f"ratio.{slug}"], slots[f"flags.{slug}"] = ratio(load), ", ".join(flags)
    return slots
