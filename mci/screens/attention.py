"""What needs the supervisor now, most pressing first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.urls import reverse

from hospitals.queries import hospital_ledgers
from hospitals.reconciliation import ETA_GRACE, WITHOUT_AN_ETA, overdue_by
from incidents.live.registry import View
from incidents.models import Entry, Incident
from incidents.queries import late_entries
from incidents.queries.chart import Chart
from incidents.queries.checklists import checklists
from incidents.support.prepared import count_of, prepared
from incidents.support.wording import counted, listed
from transport.queries import fleet_of
from triage.models.patients import FLAGGED, Patient
from triage.queries import suggested_level, tally_of
from triage.reminders import overdue_by_area

MOST_NAMED = 3
LONG_WAIT = timedelta(minutes=10)
MERGE_NEWS = timedelta(minutes=15)


@dataclass(frozen=True)
class Concern:
    text: str
    address: str
    urgent: bool = False
    lines: Sequence[str] = ()


def concerns(view: View) -> Iterator[Concern]:
    incident, now = view.incident, view.now
    tally = view.once(tally_of, incident)

    def link(screen: str) -> str:
        return reverse(screen, args=[incident.id])

    if incident.has_late_work:
        entries = late_entries(incident)
        yield Concern(
            f"{counted(entries.count(), 'entry', 'entries')} came in after closing",
            link("close"),
            urgent=True,
            lines=[entry.summary for entry in entries.reverse()[:MOST_NAMED]],
        )
    counts = {
        "waiting": _immediates_found_by(incident.pk, now - LONG_WAIT)[0][0],
        "overdue": sum(number for *_, number in view.once(overdue_by_area, incident.pk)),
        "late": _late(incident.pk, now - ETA_GRACE, now - WITHOUT_AN_ETA)[0][0],
        "missing": _missing(incident.pk)[0][0],
    }
    for patient in incident.patients.filter(missing=True)[:MOST_NAMED] if counts["missing"] else []:
        text = f"{patient.tag} was not on {patient.unit or 'the unit'} at {patient.hospital}. Find them"
        yield Concern(text, patient.get_absolute_url(), urgent=True)
    if counts["missing"] > MOST_NAMED:
        yield Concern(f"{counts['missing']} in all were not on their unit", link("close"), urgent=True)
    worse = _worsened(incident.pk)
    for patient in worse[:MOST_NAMED]:
        text = f"{patient.tag} is worse: now {incident.plan.word(patient.category)}"
        yield Concern(text, patient.get_absolute_url(), urgent=True)
    if len(worse) > MOST_NAMED:
        yield Concern("More are worse", f"{link('command')}patients/?flag=worsened", urgent=True)
    if counts["waiting"]:
        text = f"{counts['waiting']} {incident.plan.word('immediate')} waiting over 10 min"
        yield Concern(text, link("transport"), urgent=True)
    yield from _merges(incident, now)
    if short := view.once(fleet_of, incident).short_for(incident, tally.count("immediate", "on_scene")):
        text = (
            f"{counted(short, 'more ambulance')} would clear the {incident.plan.word('immediate')} patients"
        )
        yield Concern(text, link("resources"))
    if counts["overdue"]:
        yield Concern(f"{counts['overdue']} overdue for re-triage", link("treatment"))
    if tally.en_route:
        late = f", {counts['late']} late" if counts["late"] else ""
        yield Concern(f"{tally.en_route} departed, not confirmed{late}", link("close"), urgent=bool(late))
    reported = tally.reported
    assert reported
    for gap in filter(None, [reported.gap(tally.total), reported.tag_gap(tally.total)]):
        yield Concern(gap, link("triage"))
    suggestion = suggested_level(incident, tally)
    if suggestion and incident.plan.rank(suggestion.level.id) > incident.plan.rank(incident.level):
        yield Concern(f"Consider {suggestion.level.name}: {suggestion.reason}", link("level"))
    elif incident.current_level and incident.current_level.heads_up:
        yield Concern("This is only a heads-up. Confirm or cancel it", link("level"))
    elif not incident.level and not incident.plan.has_thresholds and not incident.closed_at:
        yield Concern("Set a level: the plan's orders start with it", link("level"))
    ledgers = view.once(hospital_ledgers, incident)
    if silent := [ledger.hospital for ledger in ledgers if ledger.owes_answer and ledger.expected]:
        yield Concern(f"No bed count from {listed(silent, 2)}", link("transport"))
    if tally.count("deceased") and not incident.examiner_notified_at:
        yield Concern("Notify the medical examiner", f"{link('treatment')}#deceased")
    if incident.closed_at:
        return
    if unfilled := [seat for seat in view.once(Chart, incident).core if not seat.holders]:
        names = listed(
            [f"{seat.position.call_sign or seat.title} {seat.group_name}".strip() for seat in unfilled], 3
        )
        yield Concern(f"Unfilled: {names}", link("positions"))
    if left := checklists(incident, "orders.field")[0].left:
        yield Concern(f"{counted(left, 'standing order')} to carry out", link("level"))
    if not incident.sized_up_at:
        yield Concern("No size-up yet", link("size-up"))


def _merges(incident: Incident, now: datetime) -> Iterator[Concern]:
    """Dispatch merges, but it is the scene that has to act on the clashes."""
    for entry in _merged_since(incident.pk, now - MERGE_NEWS):
        notes = [f"{counted(len(entry.warnings), 'thing')} to check"] if entry.warnings else []
        address = f"{reverse('log', args=[incident.id])}?subject=command&text=Merged"
        yield Concern(entry.summary.rstrip("."), address, lines=notes)


@prepared
def _immediates_found_by(incident: UUID, moment: datetime) -> QuerySet[Patient, Any]:
    return count_of(
        Patient.objects.filter(
            incident=incident, status="on_scene", category="immediate", found_at__lte=moment
        )
    )


@prepared
def _late(incident: UUID, due_by: datetime, left_by: datetime) -> QuerySet[Patient, Any]:
    return count_of(Patient.objects.filter(overdue_by(due_by, left_by), incident=incident))


@prepared
def _missing(incident: UUID) -> QuerySet[Patient, Any]:
    return count_of(Patient.objects.filter(incident=incident, missing=True))


@prepared
def _worsened(incident: UUID) -> QuerySet[Patient]:
    worse = Patient.objects.filter(FLAGGED, conflict=False, status="on_scene", incident=incident)
    return worse.order_by("-updated_seq", "tag_order")[: MOST_NAMED + 1]


@prepared
def _merged_since(incident: UUID, moment: datetime) -> QuerySet[Entry]:
    return Entry.objects.filter(incident=incident, type="incident.merge", at__gt=moment).order_by(
        "-received_at"
    )
