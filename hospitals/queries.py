"""The ledger: one for each hospital, across all real incidents. Every screen, form and export reads it here."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import timezone

from hospitals.models import Hospital, Report
from hospitals.rules.capacity import Beds, Capacity, by_bed, capacity, first_round, open_rounds, shared_kind
from hospitals.usage import Usage, add_disputed_places, add_early_arrivals, sharing_beds_with, usage_of
from hospitals.vocabulary import Diversion
from incidents.models import Incident
from incidents.plans.schema import Poll
from incidents.plans.vocabulary import BED_CATEGORIES
from incidents.queries.polls import poll_times
from incidents.support.prepared import prepared

# Yesterday's bed count says nothing about today.
ANSWER_LIFE = timedelta(hours=12)
COLUMNS = {"reserved": "on_scene", "coming": "en_route", "here": "arrived"}
A_FEW = 3


@dataclass
class Ledger:
    """One hospital's ledger. `en_route`, `arrived` and `reserved` are one incident's share of it."""

    hospital: Hospital
    report: Report
    en_route: int
    arrived: int
    reserved: int
    by_category: Counter[str]
    has_answer: bool
    owes_answer: bool
    # Whether dispatch chases its answer. A neighbouring county's hospital is welcome to give one.
    expected: bool
    capacity: Capacity = field(init=False)
    round_sizes: dict[str, int] = field(default_factory=dict)
    usage: Usage = field(default_factory=Usage)
    # The first poll that it has not answered, however many have followed.
    asked_at: datetime | None = None
    is_late: bool = False

    def is_open_to(self, incident: Incident) -> bool:
        if self.is_closed:
            return False
        if self.report.status == Hospital.Status.OPEN or incident.diversion != "honoured":
            return True
        # A hospital that turns away only strokes can still take a bus crash.
        if self.report.diversion_type in (Diversion.TRAUMA, Diversion.CT):
            return incident.kind not in ("trauma", "mixed")
        return self.report.diversion_type in (Diversion.CARDIAC, Diversion.STROKE)

    @property
    def is_closed(self) -> bool:
        return not self.hospital.active or self.report.status == Hospital.Status.INTERNAL_DISASTER

    @property
    def is_overloaded(self) -> bool:
        """Where the plan's rounds repeat, being into the next one is ordinary."""
        # Nor do a few Minor walk-ins overload a hospital that has other beds standing free.
        allowed = Counter(self.round_sizes) + Counter(minor=min(A_FEW, self.capacity.remaining))
        return any(over > allowed[kind] for kind, over in self.capacity.over_by.items())

    @property
    def beds(self) -> dict[str, dict[str, int]]:
        """Reserved, coming and here, each by the kind of bed."""
        return {column: by_bed(self.usage.held.get(status, {})) for column, status in COLUMNS.items()}

    @property
    def totals(self) -> dict[str, int]:
        return {column: sum(counts.values()) for column, counts in self.beds.items()}

    @property
    def holding(self) -> int:
        return sum(self.totals.values())

    @property
    def untriaged(self) -> int:
        return sum(counts[""] for counts in self.usage.held.values())

    @property
    def room(self) -> dict[str, int] | None:
        """What remains of its answer. The plan's beds are apart from it."""
        return self.capacity.answer_remaining if self.has_answer or self.is_closed else None

    @property
    def sent(self) -> int:
        return self.en_route + self.arrived

    @property
    def can_take(self) -> int:
        """In all, counting those already sent."""
        return max(0, self.sent - self.capacity.over) + self.reserved + self.capacity.remaining

    def still_overloaded_past(self, answer: Mapping[str, int]) -> dict[str, int]:
        """For `Report.overloaded_past`, were it to give this answer now."""
        used = self.usage
        present = by_bed(used.before_answer + used.since_answer - used.left_before - used.left_since)
        overloads = self.capacity.over_by if self.is_overloaded else {}
        return {kind: present[kind] - over for kind, over in overloads.items() if not answer[kind]}


def drill_of(incident: Incident | None) -> Incident | None:
    """Real incidents share beds and reports; each drill has its own."""
    return incident if incident and incident.drill else None


def hospital_ledgers(incident: Incident | None, slug: str = "", *, everyone: bool = False) -> list[Ledger]:
    """Every active hospital's ledger, or one's. An unconfirmed or inactive one is there while it has patients."""
    sharing = sharing_beds_with(incident)
    running = [each for each in sharing if not each.closed_at or each == incident]
    # Whoever asks, the plan's beds are those of the incident at the highest level.
    lead = max(running, key=lambda each: each.plan.rank(each.level), default=None)
    repeats = bool(lead and lead.plan.distribution.repeat_rounds)
    # One hospital's round depends on how full the others are.
    hospitals = _named(slug) if slug and not repeats else _active_or_named(slug)
    drill = drill_of(incident)
    reports = {
        report.hospital_id: report for report in (_drill_reports(drill.pk) if drill else _real_reports())
    }
    now = incident.now() if incident else timezone.now()
    oldest = now - ANSWER_LIFE
    answered = {s: r.answered_at for s, r in reports.items() if r.answered_at and r.answered_at > oldest}
    usage = usage_of(incident, answers_after=oldest if answered else None, sharing=sharing)
    add_disputed_places(usage, incident, answered)
    if not drill:
        add_early_arrivals(usage, answered)
    in_use = {key for key, used in usage.items() if used.statuses or any(used.held.values())}
    if not slug and (retired := in_use - {h.pk for h in hospitals}):
        hospitals += Hospital.objects.filter(pk__in=retired)
    has_own_center = any(h.trauma_level and h.confirmed and not h.out_of_county for h in hospitals)
    polls = [] if incident and incident.closed_at else poll_times(running, drill)
    late_from = now - timedelta(minutes=(lead.plan.poll if lead else Poll()).late_minutes)

    ledgers = []
    for hospital in hospitals:
        used, answered_at = usage[hospital.pk], answered.get(hospital.pk)
        if hospital.confirmed or slug or everyone or hospital.pk in in_use:
            report = reports.get(hospital.pk) or Report(hospital=hospital)
            polled = hospital.confirmed and hospital.active and report.status != "internal_disaster"
            asked_at = next((at for at in polls if polled and not (answered_at and answered_at >= at)), None)
            expected = not hospital.out_of_county or (hospital.is_trauma_center and not has_own_center)
            ledgers.append(
                Ledger(
                    hospital=hospital,
                    report=report,
                    en_route=used.statuses["en_route"],
                    arrived=used.statuses["arrived"],
                    reserved=used.statuses["on_scene"],
                    by_category=used.before_answer + used.since_answer,
                    has_answer=answered_at is not None,
                    owes_answer=asked_at is not None,
                    expected=expected,
                    asked_at=asked_at,
                    is_late=bool(expected and asked_at and asked_at <= late_from),
                )
            )
    work_out_capacity(lead, ledgers, usage, kinds=[each.kind for each in running])
    return [ledger for ledger in ledgers if slug in ("", ledger.hospital.pk)]


@prepared
def _active_or_named(slug: str) -> QuerySet[Hospital]:
    return Hospital.objects.filter(Q(pk=slug) | Q(active=True))


@prepared
def _named(slug: str) -> QuerySet[Hospital]:
    return Hospital.objects.filter(pk=slug)


@prepared
def _real_reports() -> QuerySet[Report]:
    return Report.objects.filter(drill=None)


@prepared
def _drill_reports(drill: UUID) -> QuerySet[Report]:
    return Report.objects.filter(drill=drill)


def work_out_capacity(
    incident: Incident | None, ledgers: list[Ledger], usage: dict[str, Usage], *, kinds: Sequence[str] = ()
) -> None:
    """`kinds` are those of every incident that is using the beds."""
    kind = shared_kind(kinds or [incident.kind]) if incident else ""
    slots = {ledger.hospital.pk: _slots(incident, kind, ledger.hospital) for ledger in ledgers}
    adds = bool(incident and incident.plan.poll.answers == "add_to_first_round")
    if incident and incident.plan.distribution.repeat_rounds:
        in_rounds = [
            ledger for ledger in ledgers if slots[ledger.hospital.pk] and (adds or not ledger.has_answer)
        ]
        for ledger in in_rounds:
            first = slots[ledger.hospital.pk]
            ledger.round_sizes = {category: beds.count for beds in first for category in beds.categories}
            sent: dict[str, list[int]] = {
                c: [peer.by_category[c] for peer in _peers(incident, kind, ledger, in_rounds, c)]
                for c in BED_CATEGORIES
            }
            slots[ledger.hospital.pk] = open_rounds(first, sent)
    for ledger in ledgers:
        ledger.usage = usage[ledger.hospital.pk]
        ledger.capacity = _capacity(ledger, slots[ledger.hospital.pk], adds)


def _capacity(ledger: Ledger, slots: list[Beds], adds: bool) -> Capacity:
    def with_patients(before: Counter[str], since: Counter[str]) -> Capacity:
        return capacity(
            slots=slots,
            answer=ledger.report.beds if ledger.has_answer else None,
            answer_adds=adds,
            sent_before=before,
            sent_since=since,
            overloaded_past=ledger.report.overloaded_past,
        )

    used = ledger.usage
    found = with_patients(used.before_answer, used.since_answer)
    if found.over and (used.left_before or used.left_since):
        # A discharge eases an overload, but only the hospital can say that it has room again.
        eased = with_patients(used.before_answer - used.left_before, used.since_answer - used.left_since)
        found = replace(eased, free=found.free)
    return found.with_no_room() if ledger.is_closed else found


def _peers(
    incident: Incident, kind: str, ledger: Ledger, ledgers: list[Ledger], category: str
) -> list[Ledger]:
    """The hospitals that fit the same patients. For Immediate trauma, the trauma centers go round by themselves."""
    peers = [each for each in ledgers if each.is_open_to(incident) and not each.hospital.pediatric_only]
    if category != "immediate":
        return peers
    centers_only = ledger.hospital.is_trauma_center and kind in ("trauma", "mixed")
    return [
        p for p in peers if p.hospital.takes_immediate and (p.hospital.is_trauma_center or not centers_only)
    ]


def _slots(incident: Incident | None, kind: str, hospital: Hospital) -> list[Beds]:
    if incident is None or not hospital.confirmed or hospital.alternate_care_site:
        return []
    return first_round(
        incident.plan,
        kind,
        slug=hospital.pk,
        trauma_center=hospital.is_trauma_center,
        local=not hospital.out_of_county,
    )
