"""Which open incidents look like one event: declared close in time, and close in place or name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from rapidfuzz.fuzz import token_set_ratio

from incidents.models import Incident
from incidents.support.wording import folded
from transport.rules.travel import distance_km, point

CLOSE_IN_TIME = timedelta(hours=1)
NEAR_KM = 1
# Two bus crashes this far apart are two events, whatever they are called.
FAR_KM = 10
ALIKE = 80


@dataclass(frozen=True)
class Likeness:
    first: Incident
    second: Incident
    reasons: list[str]


def likely_duplicates(incidents: Sequence[Incident]) -> list[Likeness]:
    """Real incidents first, then the newest."""
    ordered = sorted(incidents, key=lambda incident: (not incident.drill, incident.declared_at), reverse=True)
    return [
        Likeness(first, second, reasons)
        for index, second in enumerate(ordered)
        for first in ordered[index + 1 :]
        if (reasons := _reasons(first, second))
    ]


def _reasons(first: Incident, second: Incident) -> list[str]:
    gap = second.declared_at - first.declared_at
    told_apart = str(first.pk) in second.distinct_from or str(second.pk) in first.distinct_from
    if first.drill != second.drill or gap > CLOSE_IN_TIME or told_apart:
        return []
    here, there = point(first.lat, first.lon), point(second.lat, second.lon)
    km = distance_km(here, there) if here and there else None
    reasons = []
    if km is not None and km <= NEAR_KM:
        reasons.append(f"{metres} m apart" if (metres := round(km * 100) * 10) else "same position")
    if (km is None or km < FAR_KM) and any(
        token_set_ratio(ours, theirs) >= ALIKE for ours in _names(first) for theirs in _names(second)
    ):
        reasons.append("similar name or place")
    if first.cad_number and first.cad_number.casefold() == second.cad_number.casefold():
        reasons.append("same CAD number")
    minutes = round(gap.total_seconds() / 60)
    return reasons and [f"declared {minutes} min apart" if minutes else "declared within a minute", *reasons]


def _names(incident: Incident) -> list[str]:
    return [re.sub(r"\W+", " ", folded(text)) for text in (incident.name, incident.place) if text]
