"""The shape of a scenario file, and reading one. docs/running/scenarios.md explains each key."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, Field

from incidents.plans.schema import Section
from incidents.support.datafiles import Problem, decode, load, read_named
from incidents.support.fields import Latitude, Line, Longitude, Numeric, Text
from triage.commands.assessments import Findings
from triage.rules.protocols import DEFINITIONS, Undecided, decide
from triage.vocabulary import Injury

BUNDLED_DIR = Path(__file__).parent / "scenarios"
MOST_PEOPLE = 5000
MOST_UNITS = 500
MOST_SURPRISES = 50
# Someone who cannot walk and is otherwise well. A casualty's findings say how they differ.
USUAL = {
    "walks": False,
    "breathing": True,
    "respiratory_rate": 20,
    "pulse": True,
    "obeys_commands": True,
    "avpu": "alert",
    "respiratory_distress": False,
    "bleeding_controlled": True,
    "likely_to_survive": True,
}


def _ascending(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] > span[1]:
        raise ValueError("Give the smaller number first")
    return span


Minute = Annotated[float, Field(ge=0, le=1440), Numeric]
Age = Annotated[float, Field(ge=0, le=110), Numeric]
Span = Annotated[tuple[Minute, Minute], AfterValidator(_ascending)]
Number = Annotated[int, Field(ge=1, le=MOST_PEOPLE), Numeric]
Beds = Annotated[int, Field(ge=1, le=1000), Numeric]


class Worsening(Section):
    after: Minute
    findings: Findings


class Casualties(Section):
    count: Number
    looks: Line
    injury: Injury = Injury.OTHER
    findings: Findings = Findings()
    ages: Annotated[tuple[Age, Age], AfterValidator(_ascending)] = (18, 80)
    found: Span | None = None
    criteria: Literal["physiologic", "anatomic", "mechanism"] | None = None
    needs: list[Literal["pediatric", "burn", "microsurgery", "obstetric"]] = []
    worsens: Worsening | None = None
    contaminated: bool = False
    # They reach the nearest hospitals by themselves, at their `found` time, and are never at the scene.
    comes_by: Literal["walk_in", "police"] | None = None


class Units(Section):
    kind: Literal["als", "bls", "air", "bus"]
    count: Number
    arrive: Span


class Offer(Section):
    immediate: Beds
    delayed: Beds
    minor: Beds


class Hospitals(Section):
    answer_after: Span = (1, 4)
    trauma_center: Offer = Offer(immediate=4, delayed=4, minor=6)
    other: Offer = Offer(immediate=1, delayed=3, minor=6)


# Ordinary mistakes, which `players.slips` makes.
SlipName = Literal[
    "refusal_then_collapse",
    "wrong_tag_at_the_door",
    "two_hospitals",
    "double_tap",
    "missed_departure",
    "reused_tag",
    "return_after_discharge",
]
FIRST_SLIP, SLIP_GAP = 7, 2


class Surprise(Section):
    what: Literal["internal_disaster", "walk_ins", "tablet_drops_out", SlipName]
    at: Minute
    minutes: Minute = 10
    count: Number = 10


class Scenario(Section):
    format: Literal[1]
    name: Line
    summary: Text
    source: Text = "Wholly invented."
    kind: Literal["trauma", "medical", "hazmat", "mixed"]
    place: Line
    lat: Latitude | None = None
    lon: Longitude | None = None
    hazards: Line | None = None
    contaminant: Line | None = None
    found: Span = (1, 15)
    mistakes: Annotated[float, Field(ge=0, le=1), Numeric] = 0.08
    casualties: Annotated[list[Casualties], Field(min_length=1, max_length=200)]
    units: Annotated[list[Units], Field(min_length=1, max_length=100)]
    hospitals: Hospitals = Hospitals()
    surprises: Annotated[list[Surprise], Field(max_length=MOST_SURPRISES)] = []

    @property
    def people(self) -> int:
        return sum(g.count for g in self.casualties) + sum(
            s.count for s in self.surprises if s.what == "walk_ins"
        )

    def with_slips(self) -> "Scenario":
        """With one of each mistake, a few minutes apart."""
        slips = [
            Surprise(what=name, at=FIRST_SLIP + SLIP_GAP * n) for n, name in enumerate(get_args(SlipName))
        ]
        return self.model_copy(update={"surprises": [*self.surprises, *slips][:MOST_SURPRISES]})


def examined(*changes: Findings) -> dict[str, Any]:
    """Everything that any algorithm could ask."""
    findings: dict[str, Any] = dict(USUAL)
    for change in changes:
        findings |= change.model_dump(exclude_none=True)
    if not findings["breathing"]:
        findings = {"breathes_after_airway": False, "breathes_after_rescue_breaths": False} | findings
        del findings["respiratory_rate"]
    return {"minor_injuries_only": findings["walks"]} | findings


def bundled_scenarios() -> dict[str, Scenario]:
    """The smallest first."""
    found = {path.stem: read_scenario(path.stem) for path in BUNDLED_DIR.glob("*.yaml")}
    return dict(sorted(found.items(), key=lambda pair: pair[1].people))


def read_scenario(name_or_path: str) -> Scenario:
    return parse_scenario(*read_named(name_or_path, BUNDLED_DIR))


def parse_scenario(content: bytes, file_name: str) -> Scenario:
    return load(decode(content, file_name), file_name, Scenario, _problems_in)


def _problems_in(scenario: Scenario) -> Iterator[Problem]:
    if scenario.people > MOST_PEOPLE:
        yield ("casualties",), f"A scenario holds at most {MOST_PEOPLE} people."
    if sum(units.count for units in scenario.units) > MOST_UNITS:
        yield ("units",), f"A scenario holds at most {MOST_UNITS} units."
    if not any(units.kind in ("als", "bls") for units in scenario.units):
        yield ("units",), "Give at least one als or bls unit, or the drill cannot end."
    if (scenario.lat is None) != (scenario.lon is None):
        yield ("lat",), "Give both lat and lon, or neither."
    for index, group in enumerate(scenario.casualties):
        later = [examined(group.findings, group.worsens.findings)] if group.worsens else []
        try:
            for findings in [examined(group.findings), *later]:
                Findings.model_validate(findings)
                for protocol in DEFINITIONS["protocols"]:
                    decide(protocol, findings)
        except Undecided as undecided:
            yield ("casualties", index, "findings"), f"These leave a question open: {undecided.question}"
        except ValueError:
            yield (
                ("casualties", index, "findings"),
                "Someone with a respiratory_rate of 0 needs `breathing: false`.",
            )
