"""Who is reminded about overdue patients: one reminder per area, derived from the sweep's marks."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import Count, QuerySet

from incidents.models import Assignment
from incidents.queries.chart import Chart
from incidents.support.prepared import prepared
from triage.models import Patient

_MANAGERS = {
    "immediate": "immediate-manager",
    "delayed": "delayed-manager",
    "minor": "minor-manager",
    "": "triage-leader",
}


@dataclass
class Reminder:
    category: str
    site: str
    patients: int
    # Empty when nobody up the chain has a device; then everyone on scene is reminded.
    holders: list[Assignment]


@prepared
def overdue_by_area(incident: UUID) -> QuerySet[Patient, Any]:
    overdue = Patient.objects.filter(incident=incident, overdue=True).values_list("category", "site")
    return overdue.annotate(Count("incident")).order_by("site", "category")


def reminders(chart: Chart) -> list[Reminder]:
    found = []
    for category, site, patients in overdue_by_area(chart.incident.pk):
        position = _MANAGERS.get(category, "treatment-leader")
        seat = chart.seats.get((position, site)) or chart.seats.get((position, ""))
        while seat and not any(holder.user_id for holder in seat.holders):
            seat = seat.above
        found.append(
            Reminder(category, site, patients, [h for h in seat.holders if h.user_id] if seat else [])
        )
    return found
