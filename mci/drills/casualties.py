"""Turns a scenario and a seed into its people and vehicles. The same seed gives the same ones."""

from dataclasses import dataclass
from random import Random
from typing import Any

from incidents.plans.schema import Plan
from mci.drills.scenario import Casualties, Scenario, examined
from triage.commands.assessments import Findings
from triage.rules.protocols import decide

JUMPSTART_AGE = 8
FIRST_NAMES = {
    "female": [
        "Ana",
        "Bea",
        "Cleo",
        "Dara",
        "Edie",
        "Fay",
        "Gwen",
        "Hana",
        "Iris",
        "June",
        "Kim",
        "Lucía",
        "Mei",
        "Nora",
        "Tess",
    ],
    "male": [
        "Abe",
        "Ben",
        "Cal",
        "Dev",
        "Eli",
        "Finn",
        "Gus",
        "Hugo",
        "Ivan",
        "José",
        "Kai",
        "Leo",
        "Minh",
        "Omar",
        "Wei",
    ],
}
FICTIONAL_SURNAMES = [
    "Fictional",
    "Pretend",
    "Madeup",
    "Imaginary",
    "Makebelieve",
    "Notreal",
    "Invented",
    "Standin",
    "Mockup",
    "Playact",
]
CALL_SIGNS = {"als": "Medic", "bls": "Ambulance", "air": "Air", "bus": "Bus"}
MISTAKEN_FOR = {
    "immediate": ["delayed"],
    "delayed": ["immediate", "immediate", "minor"],
    "minor": ["delayed"],
}


@dataclass(frozen=True)
class Victim:
    tag: str
    name: str
    age: int
    sex: str
    group: Casualties
    found: float
    protocol: str
    # What a simulated medic wrongly calls them at first, if anything.
    mistaken_for: str | None
    # How near the scene the hospital is that they reach by themselves: 0 is the nearest.
    hospital_rank: int

    def findings(self, minute: float) -> dict[str, Any]:
        worsens = self.group.worsens
        return examined(
            self.group.findings, *([worsens.findings] if worsens and minute >= worsens.after else [])
        )

    def category(self, minute: float) -> str:
        return decide(self.protocol, self.findings(minute))

    def signs(self, minute: float) -> list[str]:
        """What an examiner would find, without the answer."""
        found = self.findings(minute)
        if not found["breathing"]:
            airway = "starts" if found["breathes_after_airway"] else "still not"
            return [
                "Not breathing",
                f"Airway opened: {airway} breathing",
                "Has a pulse" if found["pulse"] else "No pulse",
            ]
        signs = [
            "Walking" if found["walks"] else "Cannot walk",
            f"Breathing {found['respiratory_rate']:g} a minute{', in distress' * found['respiratory_distress']}",
            "Radial pulse present" if found["pulse"] else "No radial pulse",
            "Follows commands" if found["obeys_commands"] else "Does not follow commands",
        ]
        signs += [f"AVPU: {found['avpu'].replace('_', ', ')}"] * (found["avpu"] != "alert")
        signs += [f"Capillary refill {found.get('capillary_refill', 0):g} s"] * ("capillary_refill" in found)
        return signs + ["Bleeding is not controlled"] * (not found["bleeding_controlled"])


@dataclass(frozen=True)
class Crew:
    call_sign: str
    kind: str
    arrives: float


def victims_of(scenario: Scenario, seed: int, plan: Plan) -> list[Victim]:
    """In the order found. Tags follow that order, so they give nothing away."""
    dice = Random(seed)
    floods = [
        Casualties(
            count=s.count,
            looks="Cuts and bruises; drove here",
            findings=Findings(walks=True),
            found=(s.at, min(1440, s.at + s.minutes)),
            comes_by="walk_in",
        )
        for s in scenario.surprises
        if s.what == "walk_ins"
    ]
    people = [
        (dice.uniform(*(g.found or scenario.found)), g)
        for g in [*scenario.casualties, *floods]
        for _ in range(g.count)
    ]
    names = [
        (sex, first, last)
        for sex, firsts in FIRST_NAMES.items()
        for first in firsts
        for last in FICTIONAL_SURNAMES
    ]
    dice.shuffle(names)
    protocols = plan.triage.protocols
    adult = next((protocol for protocol in protocols if protocol != "jumpstart"), protocols[0])

    victims = []
    for number, (found, group) in enumerate(sorted(people, key=lambda person: person[0])):
        lap, place = divmod(number, len(names))
        if "obstetric" in group.needs:
            # Swapped with a name that is not yet used, so that no two people share one.
            hers = next((n for n in range(place, len(names)) if names[n][0] == "female"), place)
            names[place], names[hers] = names[hers], names[place]
        sex, first, last = names[place]
        age = round(dice.uniform(*group.ages))
        protocol = "jumpstart" if age <= JUMPSTART_AGE and "jumpstart" in protocols else adult
        errors = MISTAKEN_FOR.get(decide(protocol, examined(group.findings)))
        victims.append(
            Victim(
                tag=f"DRILL-{101 + number}",
                name=f"{first} {f'{chr(64 + lap)}. ' * (lap > 0)}{last}",
                age=age,
                sex=sex,
                group=group,
                found=found,
                protocol=protocol,
                mistaken_for=dice.choice(errors) if errors and dice.random() < scenario.mistakes else None,
                hospital_rank=0 if group in floods else dice.choice([0, 0, 0, 1, 1, 2]),
            )
        )
    return victims


def crews_of(scenario: Scenario, seed: int) -> list[Crew]:
    dice = Random(seed)
    arrivals = sorted(
        (dice.uniform(*units.arrive), units.kind) for units in scenario.units for _ in range(units.count)
    )
    return [
        Crew(f"{CALL_SIGNS[kind]} {61 + number}", kind, minute)
        for number, (minute, kind) in enumerate(arrivals)
    ]
