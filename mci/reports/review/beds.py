"""Each hospital's load as it stood, minute by minute."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.db.models import Q

from hospitals.models import Report
from hospitals.queries import ANSWER_LIFE, Ledger, Usage, work_out_capacity
from incidents.models import Incident
from mci.reports.review import incident_fields
from mci.reports.review.courses import Course, State, courses_of
from mci.reports.review.history import ANSWER, Event, History, events_in
from triage.models import Patient

# Whose patient, where, their status and category, and when the bed was taken.
Bed = tuple[UUID, str, str, str, datetime | None]


@dataclass(frozen=True)
class HospitalLoad:
    sent: int
    # In all, counting those already sent. None when it had neither beds in the plan nor an answer.
    can_take: int | None
    over: int
    status: str


def state_changes(history: History, courses: Iterable[Course]) -> Iterator[tuple[int, State, int]]:
    """The minute in which each state began (1) or ended (-1)."""
    for course in courses:
        before: tuple[State, ...] = ()
        for minute, states in {history.minute_of(at): states for at, states in course.steps}.items():
            yield from ((minute, state, -1) for state in before)
            yield from ((minute, state, 1) for state in states)
            before = states


def loads_over_time(history: History) -> dict[int, dict[str, HospitalLoad]]:
    """By hospital, at the end of the first minute and of each in which a load may have changed."""
    incident = history.incident
    sharing = [(incident, history.courses), *((other, courses_of(other)) for other in _neighbours(history))]
    changes: dict[int, Counter[Bed]] = defaultdict(Counter)
    news = {}
    for each, courses in sharing:
        news[each] = events_in(each.history().filter(type__in=incident_fields.types()))
        for minute, s, change in state_changes(history, courses):
            if s.bed:
                changes[minute][each.pk, s.bed, s.status, s.category, s.bed_taken_at] += change
    said = defaultdict(list)
    for event in history.reports:
        said[history.minute_of(event.at)].append(event)
    turns = {0} | {history.minute_of(event.at) for events in news.values() for event in events}
    lapses = {history.minute_of(event.at + ANSWER_LIFE) for event in history.reports if event.type == ANSWER}

    used = {bed[1] for beds in changes.values() for bed in beds if bed[0] == incident.pk}
    reports = {
        slug: Report(hospital=hospital)
        for slug, hospital in history.hospitals.items()
        if (hospital.active and hospital.confirmed) or slug in used
    }
    beds: Counter[Bed] = Counter()
    then, running, found = incident, dict[UUID, str](), {}
    ledgers: dict[str, Ledger] = {}
    for minute in sorted({*changes, *said, *turns, *lapses}):
        if minute > history.last_minute:
            break
        beds += changes[minute]
        for event in said[minute]:
            _hear(reports, event, ledgers)
        if minute in turns:
            states = {
                each.pk: incident_fields.incident_after(
                    each, [e for e in events if history.minute_of(e.at) <= minute]
                )
                for each, events in news.items()
            }
            then = states[incident.pk] or incident
            running = {pk: state.kind for pk, state in states.items() if state and not state.closed_at}
            running[incident.pk] = then.kind
        now = min(history.time_of(minute + 1), history.end)
        ledgers = _loads(then, reports, beds, running, now)
        found[minute] = {
            slug: HospitalLoad(
                ledger.sent,
                ledger.can_take if ledger.capacity.known else None,
                ledger.capacity.over,
                ledger.report.status,
            )
            for slug, ledger in ledgers.items()
        }
    return found


def _neighbours(history: History) -> list[Incident]:
    """The other real incidents whose patients may have lain in the same beds."""
    if history.incident.drill:
        return []
    recent = Patient.objects.filter(bed_taken_at__gt=history.start - ANSWER_LIFE).values("incident")
    overlaps = Q(closed_at=None) | Q(closed_at__gte=history.start) | Q(pk__in=recent)
    real = Incident.objects.filter(overlaps, drill=False, merged_into=None, declared_at__lte=history.end)
    return list(real.exclude(pk=history.incident.pk))


def _hear(reports: dict[str, Report], event: Event, before: dict[str, Ledger]) -> None:
    if report := reports.get(event.data["hospital"]):
        if event.type == ANSWER:
            ledger = before.get(report.hospital_id)
            report.overloaded_past = ledger.still_overloaded_past(event.data) if ledger else {}
            report.beds, report.answered_at = event.data, event.at
        else:
            report.status = event.data.get("status", "open")


def _loads(
    incident: Incident,
    reports: dict[str, Report],
    beds: Counter[Bed],
    running: dict[UUID, str],
    now: datetime,
) -> dict[str, Ledger]:
    answered = {
        s: r.answered_at for s, r in reports.items() if r.answered_at and r.answered_at > now - ANSWER_LIFE
    }
    usage: dict[str, Usage] = defaultdict(Usage)
    for (owner, slug, status, category, taken_at), number in beds.items():
        since = slug in answered and taken_at is not None and taken_at > answered[slug]
        if since or owner in running:
            used = usage[slug]
            (used.since_answer if since else used.before_answer)[category] += number
            used.statuses[status if owner == incident.pk else "other"] += number
    ledgers = [
        Ledger(
            hospital=report.hospital,
            report=report,
            en_route=usage[slug].statuses["en_route"],
            arrived=usage[slug].statuses["arrived"],
            reserved=usage[slug].statuses["on_scene"],
            by_category=usage[slug].before_answer + usage[slug].since_answer,
            has_answer=slug in answered,
            owes_answer=False,
            expected=False,
        )
        for slug, report in reports.items()
    ]
    work_out_capacity(incident, ledgers, usage, kinds=list(running.values()))
    return {ledger.hospital.pk: ledger for ledger in ledgers}
