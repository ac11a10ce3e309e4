"""How long each hospital has been on diversion or closed, read from the journals."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q

from hospitals.models import Hospital
from hospitals.vocabulary import Diversion
from incidents.models import Entry, Incident

STATUS_TYPES = ("hospital.set_status", "hospital.end_diversion")


@dataclass
class Closure:
    """One unbroken time on diversion of one type, or in an internal disaster."""

    hospital: Hospital
    status: str
    diversion_type: str
    reason: str
    since: datetime
    until: datetime | None = None

    @property
    def label(self) -> str:
        kind = f": {Diversion(self.diversion_type).label}" if self.diversion_type else ""
        return f"{Hospital.Status(self.status).label}{kind}"

    def hours_between(self, start: datetime, end: datetime) -> float:
        return max(timedelta(), min(self.until or end, end) - max(self.since, start)) / timedelta(hours=1)


def closures_since(start: datetime) -> list[Closure]:
    """Newest first. Drills are left out."""
    real = Q(incident=None) | Q(incident__in=Incident.objects.filter(drill=False).order_by().values("pk"))
    said = Entry.objects.filter(real, type__in=STATUS_TYPES).order_by("at", "received_at")
    hospitals, found = Hospital.objects.in_bulk(), defaultdict[str, list[Closure]](list)
    for at, data in said.values_list("at", "data"):
        own, status = found[data["hospital"]], data.get("status", "open")
        kind = (status == "diversion" and data.get("diversion_type")) or ""
        if own and own[-1].until is None:
            if (own[-1].status, own[-1].diversion_type) == (status, kind):
                continue
            own[-1].until = at
        if status != "open" and data["hospital"] in hospitals:
            own.append(Closure(hospitals[data["hospital"]], status, kind, data.get("reason") or "", at))
    closures = (each for own in found.values() for each in own if (each.until or start) >= start)
    return sorted(closures, key=lambda each: each.since, reverse=True)
