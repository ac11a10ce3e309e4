"""The journal, as logs of what was done."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from itertools import chain
from typing import Any
from uuid import UUID

from incidents.access import FIELD
from incidents.journal.registry import COMMANDS
from incidents.models import ApiToken, Incident
from incidents.queries.log import MESSAGE, NOTE
from mci.reports.paperwork.snapshot.organisation import Tenure
from mci.reports.paperwork.values import Row
from triage.models import PatientFact

UPDATE, SIZE_UP = "incident.post_update", "incident.size_up"
# By the log's subject, the screens of the positions that do such work.
SCREENS = {
    "patients": ("triage", "treatment"),
    "transport": ("transport",),
    "hospitals": ("dispatch", "transport"),
}


@dataclass(frozen=True)
class Line:
    at: datetime
    type: str
    text: str
    actor: UUID | None
    by: str
    agency: str
    from_the_field: bool

    @property
    def row(self) -> Row:
        return {"at": self.at, "text": self.text, "by": self.by}


def entries_of(incident: Incident) -> list[Line]:
    """In the order that things happened, which is not the order that they synced."""
    history = incident.history()

    def typed(kind: str) -> Iterable[tuple[UUID, dict[str, Any]]]:
        return history.filter(type=kind).values_list("pk", "data")

    notes = {key: data["text"] for key, data in typed(NOTE)}
    sent = history.filter(type=MESSAGE).values_list("pk", "summary", "data")
    notes |= {key: f"{summary} “{data['text']}”" for key, summary, data in sent}
    notes |= {key: f"Update to everyone: {data['text']}" for key, data in typed(UPDATE)}
    notes |= {key: _sized_up(data) for key, data in typed(SIZE_UP)}
    # An API account is a program, and keeps no activity log.
    programs = {
        token.user_id
        for token in ApiToken.objects.select_related("user")
        if not token.user.has_usable_password()
    }
    struck = set(
        PatientFact.objects.filter(patient__incident=incident, void=True).values_list("entry", flat=True)
    )
    rows = history.order_by("at", "seq").values_list(
        "pk", "at", "type", "summary", "actor", "actor_name", "actor__organisation__short_name", "actor__role"
    )
    return [
        Line(
            at,
            kind,
            notes.get(key, summary) + " (Struck out.)" * (key in struck),
            actor,
            by,
            agency or "",
            role in FIELD and actor not in programs,
        )
        for key, at, kind, summary, actor, by, agency, role in rows
    ]


def _sized_up(data: dict[str, Any]) -> str:
    said = (
        f"{name.replace('_', ' ')} {'cleared' if value is None else value}" for name, value in data.items()
    )
    return f"Size-up: {'; '.join(said)}."


def actions(lines: list[Line]) -> list[Row]:
    return [line.row for line in lines if COMMANDS[line.type].on_forms == "action"]


def events(lines: list[Line]) -> list[Row]:
    return [line.row for line in lines if COMMANDS[line.type].on_forms]


def activity_logs(lines: list[Line], tenures: list[Tenure], only: str) -> list[Row]:
    """One for each person in each position, and one for whoever worked the incident without taking any."""
    logs: dict[tuple[object, str], Row] = {}
    held_by, below = defaultdict(list), _direct_reports(tenures)
    for tenure in tenures:
        held = tenure.held
        assigned = list({(s.held.name, s.title): _who(s) for s in below[tenure.seat]}.values())
        log = logs.setdefault(
            (held.user_id or held.name, tenure.title), {**_who(tenure), "assigned": assigned, "activity": []}
        )
        log["activity"].append({"at": held.since, "text": f"Began as {tenure.title}."})
        if held.until:
            log["activity"].append({"at": held.until, "text": f"Ended as {tenure.title}."})
        if held.user_id:
            held_by[held.user_id].append(tenure)
    for line in filter(_is_notable, lines):
        if line.actor and (own := held_by.get(line.actor)):
            logs[line.actor, _title_for(line, own)]["activity"].append(line.row)
        elif line.from_the_field:
            who = {"person": line.by, "position": "No position taken", "agency": line.agency}
            logs.setdefault((line.actor, ""), {**who, "assigned": [], "activity": []})["activity"].append(
                line.row
            )
    for log in logs.values():
        log["activity"].sort(key=lambda row: row["at"])
    return [log for (person, _), log in logs.items() if only in ("", str(person))]


def _who(tenure: Tenure) -> Row:
    return {"person": tenure.held.name, "position": tenure.title, "agency": tenure.agency}


def _direct_reports(tenures: list[Tenure]) -> dict[object, list[Tenure]]:
    """By seat, passing over any position that nobody ever held."""
    held = {tenure.seat for tenure in tenures}
    below: dict[object, list[Tenure]] = defaultdict(list)
    for tenure in tenures:
        above = tenure.seat.above if tenure.seat else None
        while above and above not in held:
            above = above.above
        if above:
            below[above].append(tenure)
    return below


def _is_notable(line: Line) -> bool:
    return bool(line.text) and COMMANDS[line.type].notable


def _title_for(line: Line, own: list[Tenure]) -> str:
    """Of several positions held at once, the one whose work it is. Between positions, the next or else the last."""
    then = [tenure for tenure in own if tenure.held.since <= line.at <= (tenure.held.until or line.at)]
    screens = SCREENS.get(COMMANDS[line.type].log_subject, ("command",))
    fitting = (tenure for tenure in then if tenure.seat and tenure.seat.position.screen in screens)
    later = (tenure for tenure in own if tenure.held.since > line.at)
    return next(chain(fitting, then, later), own[-1]).title
