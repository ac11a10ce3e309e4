"""What must hold between a plan's sections."""

from collections.abc import Iterator, Sequence

from incidents.plans.schema import Plan
from incidents.plans.standards import with_standards
from incidents.plans.vocabulary import FORM_IDS
from incidents.support.datafiles import Problem
from incidents.support.validation import hint


def problems_in(plan: Plan) -> Iterator[Problem]:
    slugs = [hospital.slug for hospital in plan.hospitals]
    yield from _repeats("levels", "id", [level.id for level in plan.levels])
    yield from _repeats("hospitals", "slug", slugs)

    yield from _repeats("positions", "id", [position.id for position in plan.positions])
    yield from _position_problems(plan)

    yield from _repeats("forms", "id", [form.id for form in plan.forms])
    for index, form in enumerate(plan.forms):
        if form.id not in FORM_IDS:
            yield ("forms", index, "id"), f"There is no form {form.id}.{hint(form.id, FORM_IDS)}"

    if matrix := plan.triage.conversion_matrix:
        for key in ("instead_of_protocol_at", "as_second_screen_at"):
            for index, level_id in enumerate(getattr(matrix, key)):
                if not plan.level(level_id):
                    yield ("triage", "conversion_matrix", key, index), f"No level has the id {level_id}."

    floor = -1
    for index, level in enumerate(plan.levels):
        if level.includes_orders_of and not 0 <= plan.rank(level.includes_orders_of) < index:
            yield (
                ("levels", index, "includes_orders_of"),
                "Give the id of a level that is listed above this one.",
            )
        lower = [order for each in plan.levels[:index] for orders in each.orders.values() for order in orders]
        for position, order in enumerate(level.drops_orders):
            if order not in lower:
                yield (
                    ("levels", index, "drops_orders", position),
                    f"No lower level has this order.{hint(order, lower)}",
                )
        if level.from_patients is not None:
            if level.from_patients <= floor:
                cause = f"Levels go lowest first, so this must be more than {floor}."
                yield ("levels", index, "from_patients"), cause
            floor = level.from_patients

    for index, slots in enumerate(plan.distribution.first_round):
        place = ("distribution", "first_round", index)
        if bool(slots.hospitals) == bool(slots.each):
            yield place, "Give either hospitals or each."
        for position, slug in enumerate(slots.hospitals):
            if slug not in slugs:
                yield (*place, "hospitals", position), f"No hospital has the slug {slug}.{hint(slug, slugs)}"


def _position_problems(plan: Plan) -> Iterator[Problem]:
    chart = {position.id: position for position in with_standards(plan).positions}
    for index, own in enumerate(plan.positions):
        position = chart[own.id]
        if not position.title:
            yield (
                ("positions", index),
                f"A position that is not a standard one needs a title.{hint(own.id, set(chart) - {own.id})}",
            )
        if position.from_level and not plan.level(position.from_level):
            yield ("positions", index, "from_level"), f"No level has the id {position.from_level}."
        above, steps = position.reports_to, 0
        while above in chart and above and steps <= len(chart):
            above, steps = chart[above].reports_to, steps + 1
        if steps > len(chart):
            yield ("positions", index, "reports_to"), "The chain of command goes round in a circle."
        elif above and not steps:
            yield ("positions", index, "reports_to"), f"No position has the id {above}.{hint(above, chart)}"


def _repeats(section: str, key: str, values: Sequence[str]) -> Iterator[Problem]:
    for index, value in enumerate(values):
        if value in values[:index]:
            yield (section, index, key), f"{value} is used twice."
