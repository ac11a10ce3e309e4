"""A plan's rules in sentences, for its reference card."""

from collections.abc import Iterator
from typing import Any

from incidents.plans.schema import Level, Plan, Position, Slots
from incidents.plans.vocabulary import DIVERSION_RULES, PARTY_NAMES, RING_DOWN_RULES
from incidents.support.wording import counted

_METHODS = {"ground": "ambulance", "air": "aircraft", "bus": "bus", "other": "other vehicles"}
_PROTOCOLS = {"start": "START", "jumpstart": "JumpSTART", "salt": "SALT"}
_DESTINATIONS = {
    "scene": "The scene decides destinations",
    "desk_after_first_round": "The scene fills the first round; then {} decides destinations",
    "desk": "{} decides destinations",
    "desk_may_take_over": "The scene decides destinations unless {} takes over",
}
_PATIENTS = {"trauma": "Trauma", "medical": "Medical or hazmat", "any": "Any"}
_EACH = {"hospital": "Every hospital", "trauma_center": "Every trauma center"}


def reference_card(plan: Plan) -> dict[str, Any]:
    matrix = plan.triage.conversion_matrix
    return {
        "levels": [_level(plan, level) for level in plan.levels],
        "rules": list(_general_rules(plan)),
        "first_round": [_slots(plan, slots) for slots in plan.distribution.first_round],
        "matrix": [(row, plan.word(row.category)) for row in matrix.rows] if matrix else [],
        "positions": [_position(plan, position) for position in plan.positions],
    }


def _level(plan: Plan, level: Level) -> dict[str, Any]:
    return {
        "level": level,
        "counts": _counts(plan, level),
        "rules": list(_level_rules(plan, level)),
        "includes": plan.level(level.includes_orders_of or ""),
        "orders": [(PARTY_NAMES[party], lines) for party, lines in level.orders.items() if lines],
    }


def _counts(plan: Plan, level: Level) -> str:
    ways = []
    if (first := level.from_patients) is not None:
        higher = [
            other.from_patients
            for other in plan.levels
            if other.from_patients and other.from_patients > first
        ]
        ways.append(f"{first} to {higher[0] - 1} patients" if higher else f"{first} or more patients")
    if level.from_immediate is not None:
        ways.append(f"{level.from_immediate} or more {plan.word('immediate')}")
    ways += ["beds needed outside the county"] * level.from_out_of_county
    return ", or ".join(ways) or "By declaration"


def _level_rules(plan: Plan, level: Level) -> Iterator[str]:
    if level.authority:
        yield f"Authorized by {' or '.join(level.authority)}"
    if level.ended_by:
        yield f"Ended by {' or '.join(level.ended_by)}"
    if level.treatment:
        yield f"Treatment: {level.treatment}"
    if level.transport_by:
        yield f"Transport by {', '.join(_METHODS[method] for method in level.transport_by)}"
    if level.standard_of_care:
        yield f"Standard of care: {level.standard_of_care}"
    if level.poll:
        who = "Hospitals and ambulance providers" if level.poll_ambulances else "Hospitals"
        yield f"{who} are polled every {counted(plan.poll.minutes, 'minute')}"
    if level.heads_up:
        return
    yield DIVERSION_RULES[level.diversion]
    if level.ring_downs:
        yield RING_DOWN_RULES[level.ring_downs]
    yield _DESTINATIONS[level.destinations].format(plan.distribution.desk)
    if plan.loading.limits_patients:
        yield f"Up to {counted(level.patients_per_unit, 'patient')} in an ambulance"
    if plan.loading.minor_in_front:
        yield f"A {plan.word('minor')} patient may ride in front"


def _general_rules(plan: Plan) -> Iterator[str]:
    distribution, loading = plan.distribution, plan.loading
    yield f"Triage with {' or '.join(_PROTOCOLS[name] for name in plan.triage.protocols)}"
    yield from (f"{category.capitalize()} is called {word}" for category, word in plan.words.items())
    yield f"Re-triage every {counted(plan.triage.retriage_minutes, 'minute')}"
    yield f"Dispatch posts an update every {counted(plan.update_minutes, 'minute')}"
    if distribution.first_round:
        verb = "adds to" if plan.poll.answers == "add_to_first_round" else "replaces"
        yield f"A hospital's poll answer {verb} its first round"
    if distribution.repeat_rounds:
        yield "When a round is full, another of the same size opens"
    if distribution.medical_order == "farthest_first":
        yield "Medical patients go to the farthest hospitals first"
    for category, order in {
        "delayed": distribution.delayed_trauma,
        "minor": distribution.minor_trauma,
    }.items():
        if order != "any_hospital":
            where = "community hospitals" if order == "community_first" else "trauma centers"
            yield f"{plan.word(category)} trauma goes to {where} first"
    if distribution.beyond_trauma_centers_authority:
        yield f"Trauma beyond the trauma centers is authorized by {distribution.beyond_trauma_centers_authority}"
    if not loading.mix_categories:
        yield "Do not mix categories in one ambulance"
    yield f"At most {loading.immediates_per_unit} {plan.word('immediate')} in an ambulance"
    if loading.offload_minutes:
        yield f"Hospitals offload within {counted(loading.offload_minutes, 'minute')}"


def _slots(plan: Plan, slots: Slots) -> dict[str, str]:
    names = {hospital.slug: hospital.short_name for hospital in plan.hospitals}
    return {
        "patients": "Major trauma" if slots.major_trauma_only else _PATIENTS[slots.patients],
        "where": _EACH[slots.each] if slots.each else ", ".join(names[slug] for slug in slots.hospitals),
        "beds": f"{slots.count} {' or '.join(plan.word(category) for category in slots.categories)}",
    }


def _position(plan: Plan, position: Position) -> dict[str, Any]:
    level = plan.level(position.from_level or "")
    return {
        "position": position,
        "above": plan.position(position.reports_to or ""),
        "opens": "Always" if position.always else f"From {level.name}" if level else "As needed",
    }
