"""Find and read a plan file."""

from dataclasses import dataclass
from pathlib import Path

from incidents.plans.checks import problems_in
from incidents.plans.schema import Plan
from incidents.plans.standards import with_standards
from incidents.support.datafiles import decode, load, read_named

BUNDLED_DIR = Path(__file__).parent / "bundled"


@dataclass(frozen=True)
class PlanFile:
    plan: Plan
    text: str


def bundled_plans() -> list[str]:
    return sorted(path.stem for path in BUNDLED_DIR.glob("*.yaml"))


def read_plan(name_or_path: str) -> PlanFile:
    return parse_plan(*read_named(name_or_path, BUNDLED_DIR))


def parse_plan(content: bytes, file_name: str) -> PlanFile:
    text = decode(content, file_name)
    return PlanFile(with_standards(load(text, file_name, Plan, problems_in)), text)
