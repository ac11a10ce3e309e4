"""What the plan asks for once an incident is over."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Count, Q
from django.db.models.functions import Coalesce

from incidents.models import Incident
from incidents.support.wording import counted
from triage.counts import reported_counts
from triage.models import PatientFact


@dataclass(frozen=True)
class Due:
    what: str
    within: str
    by: datetime | None
    of: str = "closing"


@dataclass(frozen=True)
class Critique:
    met: bool
    grounds: str

    @property
    def verdict(self) -> str:
        return "An all-agency critique is required." if self.met else "The critique threshold is not met."


def deadlines(incident: Incident) -> list[Due]:
    starts = {
        "closing": (incident.closed_at, "closing"),
        "declaration": (incident.declared_at, "the incident"),
    }
    found = []
    for each in incident.plan.afterwards.deadlines:
        start, event = starts[each.counts_from]
        found.append(Due(each.what, _span(each.hours), start and start + timedelta(hours=each.hours), event))
    return found


def _span(hours: int) -> str:
    return counted(hours // 24, "day") if hours > 72 and hours % 24 == 0 else counted(hours, "hour")


def critique(incident: Incident) -> Critique | None:
    """Someone who was Immediate and then died or improved still counts, as do those reported but not tagged."""
    plan, threshold = incident.plan, incident.plan.afterwards.critique
    if threshold is None:
        return None
    person = Coalesce("patient__merged_into", "patient")
    ever = PatientFact.objects.filter(patient__incident=incident, kind="assessment", void=False).aggregate(
        immediate=Count(person, distinct=True, filter=Q(data__category="immediate")),
        either=Count(
            person, distinct=True, filter=Q(data__category="immediate") | Q(data__category="delayed")
        ),
    )
    reported = reported_counts(incident).by_category
    immediate = max(ever["immediate"], reported.get("immediate", 0))
    either = max(ever["either"], reported.get("immediate", 0) + reported.get("delayed", 0))
    first, second = plan.word("immediate"), plan.word("delayed")
    return Critique(
        immediate >= threshold.immediate or either >= threshold.immediate_and_delayed,
        f"{immediate} {first} at any time (threshold {threshold.immediate}); "
        f"{either} {first} or {second} (threshold {threshold.immediate_and_delayed}).",
    )
