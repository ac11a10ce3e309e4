"""The log, reworded from each entry's type and fixed choices. No stored line or typed text is ever repeated."""

from collections import Counter, defaultdict

from incidents.journal.registry import COMMANDS, Recorded
from incidents.support.wording import counted
from mci.reports.review.history import Event, History

# Each command type declares its own wording. A program may still give one here, by type, and it is used instead.
WORDING: dict[str, str] = {}


def lines_by_minute(history: History) -> dict[int, list[str]]:
    """Lines that read the same within a minute are counted, not repeated."""
    categories = {
        fact.entry: fact.data["category"] for course in history.courses for fact in course.journey.assessments
    }
    events = {e.id: e for e in (*history.events, *(r for r in history.reports if r.at >= history.start))}
    minutes: dict[int, Counter[str]] = defaultdict(Counter)
    for event in sorted(events.values(), key=lambda event: event.at):
        minutes[history.minute_of(event.at)][reworded(history, event, categories.get(str(event.id), ""))] += 1
    return {
        minute: [line if times == 1 else f"{line[:-1]} ({times} times)." for line, times in lines.items()]
        for minute, lines in minutes.items()
    }


def reworded(history: History, event: Event, category: str) -> str:
    hospital = str(history.hospitals.get(str(event.data.get("hospital")), "a hospital"))
    wording = WORDING.get(event.type) or COMMANDS[event.type].wording
    if callable(wording):
        return wording(Recorded(event.data, history.incident.plan, hospital, category))
    number = len(event.data.get("tags") or ()) + sum((event.data.get("counts") or {}).values())
    patients = counted(number, "patient")
    return wording.format(hospital=hospital, patients=patients)
