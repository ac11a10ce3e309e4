"""What a patient's facts say about them, apart from category and whereabouts. Facts come in order."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

from rapidfuzz.fuzz import token_set_ratio

from incidents.support.wording import folded
from triage.rules.category import standing_category
from triage.rules.facts import Fact
from triage.rules.needs import FIELDS, SEVERITY, standing_needs
from triage.rules.tags import is_stand_in_name

CHILD_UNDER = 15
# Of 100. Below it, two spellings are two names.
_ALIKE = 60


def details_of(facts: Sequence[Fact]) -> dict[str, Any]:
    """The latest word on each field stands, so two people editing different fields both keep their edits."""
    details: dict[str, Any] = {}
    for fact in facts:
        if fact.kind == "details":
            # Confirming one name says nothing about the next.
            if fact.data.get("name", details.get("name")) != details.get("name"):
                details["identity_confirmed"] = None
            details |= fact.data
        elif fact.kind == "assessment" and (
            fact.data.get("child") or fact.data.get("protocol") == "jumpstart"
        ):
            details["child"] = True
    said = {field: value for field, value in details.items() if value is not None and field not in FIELDS}
    return said | standing_needs(facts)


def names_differ(name: str, other: str) -> bool:
    """Whether two names cannot be one person's, however they were spelled."""
    known = all(each and not is_stand_in_name(each) for each in (name, other))
    return known and token_set_ratio(folded(name), folded(other)) < _ALIKE


def has_worsened(assessments: Sequence[Fact]) -> bool:
    """Whether the latest look found them worse than the one before."""
    now = standing_category(assessments)
    earlier = [fact for fact in assessments if fact is not now.latest]
    before = SEVERITY.get(standing_category(earlier).category) if earlier else None
    return before is not None and SEVERITY.get(now.category, 0) > before


def tourniquet_since(facts: Sequence[Fact]) -> datetime | None:
    """When the oldest tourniquet that is still on was applied."""
    applied: dict[str, datetime] = {}
    for fact in facts:
        if fact.kind == "treatment" and fact.data["treatment"] == "tourniquet":
            applied[fact.entry] = fact.at - timedelta(minutes=fact.data.get("minutes_ago", 0))
        elif fact.kind == "treatment" and fact.data["treatment"] == "tourniquets_removed":
            applied.clear()
    return min(applied.values(), default=None)


def retriage_due(facts: Sequence[Fact], triaged_at: datetime | None, interval: timedelta) -> datetime:
    """On entering treatment, and then at every interval."""
    due = (triaged_at or facts[0].at) + interval
    entered = [fact.at for fact in facts if fact.kind == "details" and fact.data.get("area") == "treatment"]
    return min([due, *(at for at in entered if triaged_at is None or at > triaged_at)])


def is_trauma(details: Mapping[str, Any], incident_kind: str) -> bool:
    """In a mixed incident each patient counts as trauma unless marked medical."""
    return incident_kind == "trauma" or (incident_kind == "mixed" and not details.get("medical"))


def is_contaminated(details: Mapping[str, Any]) -> bool:
    return details.get("decontamination") in ("needed", "under_way")


def is_child(details: Mapping[str, Any], under: int = CHILD_UNDER) -> bool:
    """By age, if that is known. Otherwise by JumpSTART, the Child button or a need for pediatric care."""
    if "age" in details:
        return details["age"] < under
    marked = bool(details.get("child")) and "pediatric" not in details.get("waived", ())
    return marked or "pediatric" in details.get("needs", [])


def needs_of(
    category: str, details: Mapping[str, Any], incident_kind: str, child_under: int = CHILD_UNDER
) -> frozenset[str]:
    """Those entered, and those that follow from the patient until a medic says, in so many words, that they do not."""
    follows = {"pediatric": is_child(details, child_under), "burn": details.get("injury") == "burn"}
    needs = {need for need, holds in follows.items() if holds and need not in details.get("waived", ())}
    if category == "immediate" and is_trauma(details, incident_kind) and not details.get("no_trauma_center"):
        needs.add("trauma_center")
    return frozenset(needs.union(details.get("needs", [])))
