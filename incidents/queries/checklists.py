"""Standing orders and job checklists, with who ticked what.

A checklist's key is `orders.PARTY`, `orders.hospital.SLUG`, `job.POSITION` or `job.POSITION.GROUP`.
"""

from dataclasses import dataclass
from typing import cast

from incidents.models import Incident, Tick
from incidents.plans.vocabulary import PARTY_NAMES, Party


@dataclass
class Checklist:
    incident: Incident
    key: str
    items: list[tuple[str, Tick | None]]

    @property
    def left(self) -> int:
        return sum(tick is None for _, tick in self.items)


def items_on(incident: Incident, key: str) -> list[str]:
    kind, name, *_ = [*key.split("."), ""]
    if kind == "orders" and name in PARTY_NAMES:
        return incident.plan.orders(incident.level, cast(Party, name))
    position = incident.plan.position(name) if kind == "job" else None
    return position.checklist if position else []


def checklists(incident: Incident, *keys: str) -> list[Checklist]:
    ticks = {(tick.checklist, tick.item): tick for tick in incident.ticks.filter(checklist__in=keys)}
    return [
        Checklist(incident, key, [(item, ticks.get((key, item))) for item in items_on(incident, key)])
        for key in keys
    ]
