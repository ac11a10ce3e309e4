"""Beds taken at each hospital, counted by the database, so that the rows read do not grow with the patients."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.db.models import Count, F, Q, QuerySet
from django.utils import timezone

from hospitals.models import EarlyArrival
from hospitals.vocabulary import NO_LONGER_THERE
from incidents.models import Incident
from incidents.support.prepared import prepared
from triage.models import DisputedPlace, Patient

# People walk in, and leave surgery, long after the scene has closed.
AFTERMATH = timedelta(hours=48)


@dataclass
class Usage:
    """`statuses` is one incident's share. The rest is everyone who shares the beds, by category."""

    before_answer: Counter[str] = field(default_factory=Counter)
    since_answer: Counter[str] = field(default_factory=Counter)
    statuses: Counter[str] = field(default_factory=Counter)
    # Those of the first two who have since been discharged, been transferred or died.
    left_before: Counter[str] = field(default_factory=Counter)
    left_since: Counter[str] = field(default_factory=Counter)
    # Who holds a bed now, by status.
    held: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))

    def take(
        self, status: str, category: str, disposition: str, number: int = 1, *, since: bool = False
    ) -> None:
        (self.since_answer if since else self.before_answer)[category] += number
        if disposition in NO_LONGER_THERE:
            (self.left_since if since else self.left_before)[category] += number
        else:
            self.held[status][category] += number


def sharing_beds_with(incident: Incident | None) -> list[Incident]:
    """A drill by itself, or the real incidents that are open or lately closed, newest first."""
    if incident and incident.drill:
        return [incident]
    found = [incident if each == incident else each for each in _real_since(timezone.now() - AFTERMATH)]
    return [each for each in (*found, *([] if incident in found else [incident])) if each]


def usage_of(
    incident: Incident | None, *, answers_after: datetime | None, sharing: Sequence[Incident] | None = None
) -> dict[str, Usage]:
    """Beds by category, from every incident that shares them; and this incident's patients by status."""
    drill = incident if incident and incident.drill else None
    sharing = sharing_beds_with(incident) if sharing is None else sharing
    running = {each.pk for each in sharing if not each.closed_at or each == incident}

    usage: dict[str, Usage] = defaultdict(Usage)
    for key in (each.pk for each in sharing):
        for sent_to, assigned, status, category, disposition, number in _beds_taken(key):
            if (slug := sent_to or assigned) and key in running:
                usage[slug].take(status, category, disposition, number)
                usage[slug].statuses[status if incident is None or key == incident.pk else "other"] += number
            elif sent_to and disposition not in NO_LONGER_THERE:
                usage[sent_to].held[status][category] += number
    if not drill:
        for key, slug, category, number in _never_confirmed(timezone.now() - AFTERMATH):
            usage[slug].held["en_route"][category] += number * (key not in running)
    if answers_after:
        rows = _since_drill_answers(answers_after, drill.pk) if drill else _since_real_answers(answers_after)
        for slug, key, status, category, disposition, number in rows:
            used, left = usage[slug], Counter({category: number * (disposition in NO_LONGER_THERE)})
            if key in running:
                used.before_answer -= Counter({category: number})
                used.left_before -= left
            elif status == "on_scene":
                continue
            else:
                # A closed incident frees the plan's slots, but its patients still lie in the beds that were offered.
                used.statuses["other" if incident else status] += number
            used.since_answer[category] += number
            used.left_since += left
    return usage


@prepared
def _real_since(closed_after: datetime) -> QuerySet[Incident]:
    current = Q(closed_at=None) | Q(closed_at__gt=closed_after)
    return Incident.objects.filter(current, drill=False, merged_into=None)


@prepared
def _beds_taken(incident: UUID) -> QuerySet[Patient, Any]:
    patients = Patient.objects.filter(incident=incident).order_by()
    columns = ("hospital", "assigned", "status", "category", "disposition")
    return patients.values_list(*columns).annotate(Count("incident"))


@prepared
def _never_confirmed(closed_by: datetime) -> QuerySet[Patient, Any]:
    long_closed = Incident.objects.filter(closed_at__lte=closed_by, drill=False).order_by().values("pk")
    patients = Patient.objects.filter(incident__in=long_closed, status="en_route").order_by()
    return patients.values_list("incident", "hospital", "category").annotate(Count("status"))


@prepared
def _since_real_answers(oldest: datetime) -> QuerySet[Patient, Any]:
    return _since_answers(oldest, None)


@prepared
def _since_drill_answers(oldest: datetime, drill: UUID) -> QuerySet[Patient, Any]:
    return _since_answers(oldest, drill)


def _since_answers(oldest: datetime, drill: UUID | None) -> QuerySet[Patient, Any]:
    pool = Patient.objects.filter(Q(incident__drill=False) if drill is None else Q(incident=drill)).order_by()

    def by(column: str, **also: None) -> QuerySet[Patient, Any]:
        report = f"{column}__hospital__reports"
        answered = {f"{report}__drill": drill, f"{report}__answered_at__gt": oldest}
        later = pool.filter(bed_taken_at__gt=F(f"{report}__answered_at"), **answered, **also)
        columns = (column, "incident", "status", "category", "disposition")
        return later.values_list(*columns).annotate(Count("incident"))

    return by("hospital").union(by("assigned", hospital=None), all=True)


def add_disputed_places(
    usage: dict[str, Usage], incident: Incident | None, answered: Mapping[str, datetime]
) -> None:
    """Until a question is answered, each hospital that has or expects the patient keeps a bed for them."""
    in_drill = bool(incident and incident.drill)
    for key, drill, closed_at, slug, status, category, disposition, taken_at in _disputed_places():
        ours = incident is not None and key == incident.pk
        if ours or not (in_drill or drill or closed_at):
            since = slug in answered and taken_at > answered[slug]
            usage[slug].take(status, category, disposition, since=since)
            usage[slug].statuses[status if ours or incident is None else "other"] += 1
        elif not (in_drill or drill) and closed_at > timezone.now() - AFTERMATH:
            usage[slug].held[status][category] += disposition not in NO_LONGER_THERE


@prepared
def _disputed_places() -> QuerySet[DisputedPlace, Any]:
    of_incident = ("patient__incident", "patient__incident__drill", "patient__incident__closed_at")
    return DisputedPlace.objects.values_list(
        *of_incident, "hospital", "status", "patient__category", "disposition", "bed_taken_at"
    )


def add_early_arrivals(usage: dict[str, Usage], answered: Mapping[str, datetime]) -> None:
    for slug, category, taken_at in _early_arrivals():
        usage[slug].take("arrived", category, "", since=slug in answered and taken_at > answered[slug])
        usage[slug].statuses["other"] += 1


@prepared
def _early_arrivals() -> QuerySet[EarlyArrival, Any]:
    return EarlyArrival.objects.order_by().values_list("hospital", "category", "bed_taken_at")
