"""An incident's level, type and polls as they were. Its row holds only the present, so this reads the journal."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from datetime import datetime

from incidents.journal.registry import types_where
from incidents.models import Incident
from incidents.plans.schema import Plan
from mci.reports.review.history import Event, History


def types() -> list[str]:
    """Those that may change the level, type or diversion, or end the incident: all of these move beds."""
    return types_where(lambda kind: {"incident", "hospitals"} <= kind.stale)


@dataclass
class _Fields:
    kind: str
    kind_at: datetime | None
    level: str
    level_at: datetime
    diversion: str = ""
    closed_at: datetime | None = None
    polling: bool = False


def incident_after(incident: Incident, events: Sequence[Event]) -> Incident | None:
    """A copy as these events left it, never to be saved; None if they do not declare it."""
    by_journal = _follow(incident.plan, events)[0]
    # Until the survivor of a merge was declared, the incident that came first speaks for both.
    fields = by_journal.get(str(incident.pk)) or next(iter(by_journal.values()), None)
    if fields is None:
        return None
    then = copy(incident)
    then.kind, then.level = fields.kind, fields.level
    then.diversion_by_hand, then.closed_at = fields.diversion, fields.closed_at
    return then


def poll_times(history: History) -> list[datetime]:
    """A poll opens when the server hears of its cause, however long that sat in an outbox."""
    openings = _follow(history.incident.plan, history.events)[1]
    return sorted({history.incident.time_at(e.received_at) if e.device_at else e.at for e in openings})


def _follow(plan: Plan, events: Iterable[Event]) -> tuple[dict[str, _Fields], list[Event]]:
    """Each journal's fields, and the events that opened a poll."""
    by_journal: dict[str, _Fields] = {}
    openings = []
    for event in events:
        data = event.data
        if event.type == "incident.declare":
            level = (data.get("level") or "").lower()
            by_journal[str(event.journal)] = _Fields(data["kind"], None, level, event.at)
        if event.type in ("poll.open", "poll.repeat"):
            openings.append(event)
        if (fields := by_journal.get(str(event.journal))) is None:
            continue
        match event.type:
            case "incident.declare":
                pass
            case "incident.set_level" if not fields.level or event.at >= fields.level_at:
                unchanged = fields.level == data["level"].lower()
                fields.level, fields.level_at = data["level"].lower(), event.at
                if unchanged:
                    continue
            case "incident.merge" if other := by_journal.get(data.get("other", "")):
                if plan.level(other.level) and plan.rank(other.level) > plan.rank(fields.level):
                    fields.level = other.level
                fields.level_at = max(fields.level_at, other.level_at)
                fields.diversion = fields.diversion or other.diversion
                fields.polling |= other.polling
            case "incident.reopen":
                fields.closed_at = None
            case _:
                _note(fields, event)
                continue
        current = plan.level(fields.level)
        due = current.poll if current else plan.poll.before_a_level_is_set
        if due and not fields.polling:
            openings.append(event)
        fields.polling = due
    return by_journal, openings


def _note(fields: _Fields, event: Event) -> None:
    """The changes that open no poll of their own accord."""
    is_latest = event.at >= (fields.kind_at or event.at)
    if event.type in ("incident.close", "incident.cancel"):
        fields.closed_at, fields.polling = event.at, False
    elif event.type in ("poll.open", "poll.repeat"):
        fields.polling = True
    elif event.type == "incident.set_diversion":
        fields.diversion = event.data.get("diversion") or ""
    elif event.type == "incident.size_up" and event.data.get("kind") and is_latest:
        fields.kind, fields.kind_at = event.data["kind"], event.at
