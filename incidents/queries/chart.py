"""The organisation chart: the plan's positions, laid over an incident's groups and holders."""

from collections import defaultdict
from dataclasses import dataclass, field

from django.urls import reverse

from incidents.models import Assignment, Incident
from incidents.plans.schema import Position

COMMANDER = "incident-commander"
BRANCH_DIRECTOR = "medical-branch-director"
HOSPITAL_CONTACT = "hospital-contact"

Key = tuple[str, str]


@dataclass(eq=False)
class Seat:
    """One position, in one group."""

    incident: Incident
    position: Position
    group: str
    group_name: str
    holders: list[Assignment]
    called_for: bool
    above: "Seat | None" = None
    below: list["Seat"] = field(default_factory=list)

    @property
    def title(self) -> str:
        return f"{self.position.title}, {self.group_name}" if self.group_name else str(self.position.title)

    @property
    def key(self) -> str:
        return f"{self.position.id}.{self.group}".rstrip(".")

    @property
    def address(self) -> str:
        return reverse("position", args=[self.incident.id, self.key])

    @property
    def names(self) -> str:
        return ", ".join(holder.name for holder in self.holders)

    @property
    def takes_several(self) -> bool:
        return self.position.several_holders or (
            self.position.id == COMMANDER and self.incident.unified_command
        )

    @property
    def on_chart(self) -> bool:
        return self.called_for or bool(self.holders)

    @property
    def acting(self) -> "Seat | None":
        """An unfilled position falls to the nearest filled one above it."""
        return self if self.holders else self.above.acting if self.above else None

    @property
    def shown_below(self) -> list["Seat"]:
        return [shown for seat in self.below for shown in ([seat] if seat.on_chart else seat.shown_below)]


class Chart:
    def __init__(self, incident: Incident) -> None:
        self.incident, plan = incident, incident.plan
        groups = {"": "", **dict(incident.groups.values_list("key", "name"))}
        holders: dict[Key, list[Assignment]] = defaultdict(list)
        for held in incident.assignments.filter(until=None).select_related("user__organisation"):
            holders[held.position, "" if held.position == HOSPITAL_CONTACT else held.group].append(held)

        several_groups = len(groups) > 1
        self.seats: dict[Key, Seat] = {}
        for position in plan.positions:
            by_level = bool(position.from_level) and plan.rank(incident.level) >= plan.rank(
                position.from_level or ""
            )
            called_for = position.always or by_level or (several_groups and position.id == BRANCH_DIRECTOR)
            for group, name in groups.items() if position.per_group else [("", "")]:
                self.seats[position.id, group] = Seat(
                    incident, position, group, name, holders[position.id, group], called_for
                )

        for seat in self.seats.values():
            boss = seat.position.reports_to or ""
            seat.above = self.seats.get((boss, seat.group)) or self.seats.get((boss, ""))
            # Transport and supply serve every group, so with several they answer to the branch.
            while (
                several_groups
                and not seat.position.per_group
                and seat.above
                and seat.above.position.per_group
            ):
                seat.above = self.seats.get((seat.above.position.reports_to or "", ""))
            if seat.above:
                seat.above.below.append(seat)

    def seat(self, key: str) -> Seat | None:
        position, _, group = key.partition(".")
        return self.seats.get((position, "" if position == HOSPITAL_CONTACT else group))

    @property
    def tops(self) -> list[Seat]:
        tops = [seat for seat in self.seats.values() if seat.above is None]
        return [shown for seat in tops for shown in ([seat] if seat.on_chart else seat.shown_below)]

    @property
    def spare(self) -> list[Seat]:
        return [seat for seat in self.seats.values() if not seat.on_chart]

    @property
    def core(self) -> list[Seat]:
        """The medical positions that every incident has."""
        return [s for s in self.seats.values() if s.position.always and s.position.id != COMMANDER]
