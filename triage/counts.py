"""The reported counts that stand. They describe the same people as the tags, so the two are never added."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.db.models import QuerySet

from incidents.models import Group, Incident
from incidents.plans.vocabulary import CATEGORIES
from incidents.support.prepared import prepared
from triage.models import CountReport


@dataclass(frozen=True)
class GroupCount:
    name: str
    figures: dict[str, int]
    at: datetime

    @property
    def total(self) -> int:
        return sum(self.figures.values())


@dataclass(frozen=True)
class ReportedCounts:
    """Summed over the medical groups. None means that nobody has reported it."""

    groups: list[GroupCount]
    uninjured: int | None
    tags_issued: int | None
    tags_returned: int | None

    @property
    def total(self) -> int | None:
        return sum(group.total for group in self.groups) if self.groups else None

    @property
    def estimated(self) -> bool:
        return any("estimate" in group.figures for group in self.groups)

    @property
    def by_category(self) -> dict[str, int]:
        counts = {name: sum(group.figures.get(name, 0) for group in self.groups) for name in CATEGORIES}
        return {name: number for name, number in counts.items() if number}

    @property
    def tags_used(self) -> int | None:
        return None if self.tags_issued is None else self.tags_issued - (self.tags_returned or 0)

    def gap(self, tagged: int) -> str:
        """How the report differs from the tagged count; blank when it does not."""
        if self.total is None or self.total == tagged:
            return ""
        if self.total > tagged:
            return f"{self.total - tagged} reported but not tagged"
        return f"{tagged - self.total} more tagged than reported"

    def tag_gap(self, tagged: int) -> str:
        """Only a shortfall counts: generated tags and walk-ins use no issued tag."""
        missing = (self.tags_used or 0) - tagged
        return f"{missing} of the issued tags neither recorded nor returned" if missing > 0 else ""


def reported_counts(incident: Incident) -> ReportedCounts:
    return reported_in(incident.pk)


def reported_in(incident: UUID) -> ReportedCounts:
    # Ties fall to the entry's id, so that the order of arrival never decides.
    latest = {(r.group, r.kind): r for r in _reports(incident)}
    names = dict(Group.objects.filter(incident=incident).values_list("key", "name")) if latest else {}
    groups, others = [], Counter[str]()
    for (group, kind), report in sorted(latest.items()):
        if kind == CountReport.Kind.PATIENTS:
            name = names.get(group, "First group") if names else ""
            groups.append(GroupCount(name, report.figures, report.at))
        else:
            others.update(report.figures)
    return ReportedCounts(groups, others.get("people"), others.get("issued"), others.get("returned"))


@prepared
def _reports(incident: UUID) -> QuerySet[CountReport]:
    return CountReport.objects.filter(incident=incident).order_by("at", "entry_id")
