from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import Case, Count, F, Q, QuerySet, When

from incidents.models import Incident
from incidents.plans.levels import Suggestion, suggest_level
from incidents.plans.vocabulary import CATEGORIES
from incidents.support.prepared import count_of, prepared
from triage.counts import ReportedCounts, reported_counts, reported_in
from triage.models import Patient

# The untriaged are listed first, to be triaged; the Expectant last, for a person's decision.
TRANSPORT_ORDER = ("", "immediate", "delayed", "minor", "expectant")


@dataclass
class Tally:
    """Patients by category and status. The untriaged are under "untriaged"."""

    cells: Counter[tuple[str, str]] = field(default_factory=Counter)
    # Patients with an open question: all of them, and those who would otherwise count as accounted for.
    in_question: int = 0
    only_in_question: int = 0
    # They stay in the category that they had.
    died_in_hospital: int = 0
    reported: ReportedCounts | None = None
    # First seen at a hospital's door. Counted only where there is a report to set them against.
    walk_ins: int = 0

    def count(self, category: str = "", status: str = "") -> int:
        return sum(n for (c, s), n in self.cells.items() if category in ("", c) and status in ("", s))

    @property
    def total(self) -> int:
        return self.count()

    @property
    def by_category(self) -> dict[str, int]:
        return {category: self.count(category) for category in (*CATEGORIES, "untriaged")}

    @property
    def tiles(self) -> list[dict[str, object]]:
        """The four tag colours always; Expectant and untriaged when there are any."""
        reported = self.reported.by_category if self.reported else {}
        return [
            {"category": category, "total": total}
            | {s: self.count(category, s) for s in Patient.Status.values}
            | {"reported": reported[category] if reported.get(category, 0) > total else None}
            for category, total in self.by_category.items()
            if total or category in reported or category not in ("expectant", "untriaged")
        ]

    @property
    def untagged(self) -> int:
        """How many more were reported than the scene has a record of."""
        return max(0, ((self.reported and self.reported.total) or 0) - (self.total - self.walk_ins))

    @property
    def unrecorded(self) -> int:
        """How many more were reported than have a record anywhere. A walk-in may have been one of them."""
        return max(0, self.untagged - self.walk_ins)

    @property
    def waiting(self) -> int:
        """The living on scene."""
        return self.count(status="on_scene") - self.count("deceased", "on_scene")

    @property
    def en_route(self) -> int:
        return self.count(status="en_route")

    @property
    def arrived(self) -> int:
        return self.count(status="arrived")

    @property
    def unaccounted(self) -> int:
        return self.waiting + self.en_route + self.only_in_question


def tallies(incident_ids: Collection[UUID]) -> dict[UUID, Tally]:
    found: dict[UUID, Tally] = defaultdict(Tally)
    for incident_id in incident_ids:
        for status, category, number in _cells(incident_id):
            found[incident_id].cells[category or "untriaged", status] = number
        found[incident_id].died_in_hospital = _died_in_hospital(incident_id)[0][0]
        found[incident_id].reported = reported = reported_in(incident_id)
        if reported and reported.total:
            found[incident_id].walk_ins = _walk_ins(incident_id)[0][0]
        for status, category, number in _cells_in_question(incident_id):
            found[incident_id].in_question += number
            if status != "en_route" and (status != "on_scene" or category == "deceased"):
                found[incident_id].only_in_question += number
    return found


@prepared
def _cells(incident: UUID) -> QuerySet[Patient, Any]:
    return (
        Patient.objects.filter(incident=incident)
        .order_by()
        .values_list("status", "category")
        .annotate(Count("incident"))
    )


@prepared
def _cells_in_question(incident: UUID) -> QuerySet[Patient, Any]:
    patients = Patient.objects.filter(incident=incident, conflict=True).order_by()
    return patients.values_list("status", "category").annotate(Count("incident"))


@prepared
def _died_in_hospital(incident: UUID) -> QuerySet[Patient, tuple[int]]:
    return count_of(
        Patient.objects.filter(incident=incident, disposition="died").exclude(category="deceased")
    )


@prepared
def _walk_ins(incident: UUID) -> QuerySet[Patient, tuple[int]]:
    return count_of(Patient.objects.filter(incident=incident, arrived_at__lte=F("found_at")))


def tally_of(incident: Incident) -> Tally:
    return tallies([incident.id])[incident.id]


def suggested_level(incident: Incident, tally: Tally) -> Suggestion | None:
    reported = tally.reported or reported_counts(incident)
    return suggest_level(
        incident.plan,
        counted=tally.total,
        estimated=max(incident.estimated_patients or 0, reported.total or 0),
        immediate=max(tally.count("immediate"), reported.by_category.get("immediate", 0)),
        out_of_county=_uses_other_counties(incident),
    )


def _uses_other_counties(incident: Incident) -> bool:
    """Asked only while the answer could raise the level."""
    plan = incident.plan
    if not any(level.from_out_of_county for level in plan.levels[plan.rank(incident.level) + 1 :]):
        return False
    sent = Q(hospital__hospital__out_of_county=True, departed_at__isnull=False)
    return incident.patients.filter(sent | Q(assigned__hospital__out_of_county=True)).exists()


def waiting_patients(incident: Incident) -> QuerySet[Patient]:
    """The living on scene, in transport order."""
    priority = Case(*(When(category=category, then=rank) for rank, category in enumerate(TRANSPORT_ORDER)))
    patients = incident.patients.filter(status=Patient.Status.ON_SCENE, category__in=TRANSPORT_ORDER)
    return patients.order_by(priority, "-ready", "-priority", "found_at", "tag_order")


def patients_due_for_retriage(incident: Incident, *, now: datetime) -> QuerySet[Patient]:
    return incident.patients.filter(retriage_due_at__lte=now, overdue=False)
