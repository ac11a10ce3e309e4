"""How a drill went, against what its scenario says was true."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from statistics import median
from typing import Any

from hospitals.queries import hospital_ledgers
from incidents.support.fields import spoken_key
from mci.drills.casualties import Victim
from mci.drills.models import Drill
from triage.journeys import journeys_in
from triage.queries import tally_of
from triage.rules.journey import Journey

# Calling someone dead or Expectant gives them the least care, so it ranks below Minor.
CARE = ("deceased", "expectant", "minor", "delayed", "immediate")


@dataclass(frozen=True)
class Call:
    """The first category given at the scene, beside what the algorithm gave at that minute."""

    victim: Victim
    given: str
    truth: str
    by: str

    @property
    def verdict(self) -> str:
        gap = CARE.index(self.given) - CARE.index(self.truth)
        return "over" if gap > 0 else "under" if gap < 0 else "right"


def journeys_by_tag(drill: Drill) -> dict[str, Journey]:
    journeys = journeys_in(drill.incident).items()
    return {
        spoken_key(tag): journey
        for patient, journey in journeys
        for tag in (patient.tag, *patient.other_tags)
    }


def first_calls(drill: Drill, journeys: dict[str, Journey] | None = None) -> list[Call]:
    journeys = journeys_by_tag(drill) if journeys is None else journeys
    authors = {str(key): name for key, name in drill.incident.history().values_list("pk", "actor_name")}
    firsts = [
        (first, victim)
        for victim in drill.victims
        if (journey := journeys.get(spoken_key(victim.tag))) and (first := journey.initial_assessment)
    ]
    return [
        Call(victim, first.data["category"], victim.category(_minute(drill, first.at)), authors[first.entry])
        for first, victim in sorted(firsts, key=lambda pair: (pair[0].at, pair[0].seq))
    ]


def summary(drill: Drill) -> dict[str, Any]:
    incident, tally, journeys = drill.incident, tally_of(drill.incident), journeys_by_tag(drill)
    calls = first_calls(drill, journeys)
    pairs = [(victim, journeys.get(spoken_key(victim.tag))) for victim in drill.victims]
    loads = [load for load in hospital_ledgers(incident) if load.sent]
    centers = {load.hospital.pk for load in loads if load.hospital.is_trauma_center}
    major = [
        p
        for victim, p in pairs
        if victim.group.criteria in ("physiologic", "anatomic") and not victim.group.comes_by
    ]
    urgent = [
        p for victim, p in pairs if p and victim.category(0) == "immediate" and not victim.group.comes_by
    ]
    left = [_minute(drill, patient.departed_at) for patient in urgent if patient.departed_at]
    arrived = [_minute(drill, patient.arrived_at) for patient in urgent if patient.arrived_at]
    found = [_minute(drill, p.found_at) for victim, p in pairs if p and not victim.group.comes_by]
    verdicts = Counter(call.verdict for call in calls)
    return {
        "incident": str(incident.pk),
        "scenario": drill.scenario.name,
        "plan": incident.plan.name,
        "seed": drill.seed,
        "closed": incident.closed_at is not None,
        "minutes": _minute(drill, incident.closed_at or incident.now()),
        "patients": tally.total,
        "unaccounted": tally.unaccounted,
        "open_questions": tally.in_question,
        "never_found": sum(patient is None for _, patient in pairs),
        "categories": tally.by_category,
        "triage": {
            "calls": len(calls),
            **{verdict: verdicts[verdict] for verdict in ("right", "over", "under")},
        },
        "minutes_to": {
            "last_tagged": max(found, default=None),
            "first_immediate_left": min(left, default=None),
            "last_immediate_left": max(left, default=None),
            "median_immediate_arrived": round(median(arrived), 1) if arrived else None,
        },
        "major_trauma": {
            "patients": len(major),
            "to_a_trauma_center": sum(bool(p and p.place.hospital in centers) for p in major),
        },
        "hospitals": {load.hospital.pk: load.sent for load in loads},
    }


def _minute(drill: Drill, moment: datetime) -> float:
    return round((moment - drill.incident.declared_at).total_seconds() / 60, 1)
