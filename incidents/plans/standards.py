"""What every plan starts from: the standard ICS positions and trauma criteria."""

from functools import cache
from pathlib import Path

from incidents.plans.schema import Plan, Position, Section, TraumaCriteria
from incidents.support.datafiles import load


class Standards(Section):
    positions: list[Position]
    trauma_criteria: TraumaCriteria


@cache
def _standards() -> Standards:
    path = Path(__file__).with_name("standards.yaml")
    return load(path.read_text("utf-8"), path.name, Standards, lambda standards: [])


def with_standards(plan: Plan) -> Plan:
    """The plan as it is stored, whole, so that a later release's standards cannot change an old incident."""
    positions = {position.id: position for position in _standards().positions}
    for own in plan.positions:
        changes = own.model_dump(exclude_unset=True)
        if "from_level" in changes:
            changes.setdefault("always", False)
        positions[own.id] = positions.get(own.id, own).model_copy(update=changes)
    criteria = plan.triage.trauma_criteria or _standards().trauma_criteria
    triage = plan.triage.model_copy(update={"trauma_criteria": criteria})
    return plan.model_copy(update={"positions": list(positions.values()), "triage": triage})
