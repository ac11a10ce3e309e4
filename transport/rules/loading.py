"""Who may share which vehicle: the rules that shape the proposed load, and warn about any other."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from uuid import UUID

from incidents.plans.schema import Plan
from incidents.support.wording import listed

AMBULANCES = ("als", "bls", "air")
# Where a unit has not said how many it holds.
USUAL_PLACES = {"air": 1, "bus": 30}
CAR_SEATS = 2
BUS_DETOUR_MINUTES = 20
ROAD_AMBULANCES = ("als", "bls")
# Best first. Advanced life support is kept for those who need it, but nobody waits for it.
SUITED = {
    "immediate": ("als", "bls"),
    "delayed": ("bls", "als"),
    "minor": ("bus", "bls", "police", "private", "other", "als"),
}


@dataclass(frozen=True)
class Rider:
    tag: str
    category: str
    ready: bool = False
    contaminated: bool = False
    hospital: str | None = None
    by_air: bool = False
    minutes: float | None = None
    to_trauma_center: bool = False
    # Their hospital is theirs alone: a bed is reserved, or it takes only children.
    fixed: bool = False
    # Other hospitals that would do nearly as well, and how many more each could take.
    would_do: Mapping[str, int] = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class Vehicle:
    call_sign: str
    kind: str
    stretchers: int | None = None
    seats: int | None = None


@dataclass(frozen=True)
class Proposal:
    vehicle: Vehicle
    riders: list[Rider]


@dataclass(frozen=True)
class LoadRules:
    plan: Plan
    level: str

    @property
    def per_ambulance(self) -> int:
        return (self.plan.level(self.level) or self.plan.levels[0]).patients_per_unit

    def places(self, vehicle: Vehicle) -> int:
        stated = (vehicle.stretchers or 0) + (vehicle.seats or 0)
        if vehicle.kind in ("als", "bls"):
            whole = vehicle.stretchers is not None and vehicle.seats is not None
            return min(self.per_ambulance, stated) if whole else self.per_ambulance
        return stated or USUAL_PLACES.get(vehicle.kind, CAR_SEATS)

    def _room(self, vehicle: Vehicle, riders: Sequence[Rider]) -> int:
        """Its places, and the front seat if one of these may ride there."""
        in_front = self.plan.loading.minor_in_front and vehicle.kind in ROAD_AMBULANCES
        return self.places(vehicle) + (in_front and any(rider.category == "minor" for rider in riders))

    def breaches(self, vehicle: Vehicle, riders: Sequence[Rider]) -> list[str]:
        word, loading = self.plan.word, self.plan.loading
        categories = [rider.category for rider in riders if rider.category]
        immediates = [rider for rider in riders if rider.category == "immediate"]
        lying = len(categories) - categories.count("minor")
        found = []
        if dirty := [rider.tag for rider in riders if rider.contaminated]:
            found.append(f"Decontaminate {listed(dirty)} before transport.")
        if vehicle.kind == "bus" and lying:
            found.append(f"A bus is for {word('minor')} patients only.")
        if not loading.mix_categories and len(set(categories)) > 1:
            found.append("The plan does not mix categories in one unit.")
        if len(immediates) > loading.immediates_per_unit:
            found.append(
                f"The plan puts at most {loading.immediates_per_unit} {word('immediate')} in a unit."
            )
        # Nothing is known of a car's size, and it has usually left by the time anyone hears of it.
        sized = vehicle.kind in (*AMBULANCES, "bus") or vehicle.seats
        most = self._room(vehicle, riders)
        if vehicle.kind in ROAD_AMBULANCES and not loading.limits_patients:
            sized = vehicle.stretchers is not None and vehicle.seats is not None
            most = (vehicle.stretchers or 0) + (vehicle.seats or 0)
        if sized and len(riders) > most:
            found.append(f"{vehicle.call_sign} takes at most {most} at this level.")
        elif vehicle.kind != "bus" and vehicle.stretchers is not None and lying > vehicle.stretchers:
            found.append(f"{vehicle.call_sign} has stretchers for {vehicle.stretchers}.")
        if any(rider.ready for rider in immediates) and (slow := [r.tag for r in riders if not r.ready]):
            found.append(f"Do not hold a ready {word('immediate')} patient for {listed(slow)}.")
        return found

    def propose(self, queue: Sequence[Rider], staged: Sequence[Vehicle]) -> Proposal | None:
        """The first in the queue whom a staged unit can take, with whoever may go to the same hospital.

        Those in the queue who cannot go yet still count as waiting for an ambulance.
        """
        able = [
            rider for rider in queue if rider.hospital and not rider.contaminated and rider.category in SUITED
        ]
        idle = sum(vehicle.kind in ROAD_AMBULANCES for vehicle in staged)
        waiting = Counter(rider.category for rider in queue)
        spare = idle - waiting["immediate"] - ceil(waiting["delayed"] / self.per_ambulance)
        tried = set()
        for lead in able:
            # There and back is what the others would wait.
            far = 2 * (lead.minutes or 0) >= self.plan.distribution.figures.long_trip
            if (lead.category, lead.by_air, far) in tried:
                continue
            tried.add((lead.category, lead.by_air, far))
            kinds = ("air",) * lead.by_air + SUITED[lead.category]
            if lead.category == "minor" and far and spare < 1:
                kinds = tuple(kind for kind in kinds if kind not in ROAD_AMBULANCES)
            fitting = (v for kind in kinds for v in staged if v.kind == kind and not self.breaches(v, [lead]))
            if (vehicle := next(fitting, None)) is None:
                continue
            if vehicle.kind == "bus":
                return Proposal(vehicle, self._busload(vehicle, able))
            if vehicle.kind not in ROAD_AMBULANCES:
                return Proposal(vehicle, self._fill(vehicle, [lead], able, len(able)))
            # Ambulances are plenty if they could take everyone, with each Immediate patient alone.
            plenty = spare >= ceil(waiting["minor"] / self.per_ambulance)
            if lead.category == "immediate" and spare >= 0:
                able = [] if plenty else [rider for rider in able if rider.category == "minor"]
            share = ceil(waiting["immediate"] / idle)
            riders = self._fill(vehicle, [lead], able, share)
            if not plenty:
                riders = self._fill(vehicle, riders, _would_also_go(lead.hospital or "", able), share)
            return Proposal(vehicle, riders)
        return None

    def _fill(
        self, vehicle: Vehicle, aboard: Sequence[Rider], able: Iterable[Rider], most_immediates: int
    ) -> list[Rider]:
        riders = list(aboard)
        for other in able:
            if len(riders) > self.places(vehicle):
                break
            suits = other.by_air if vehicle.kind == "air" else vehicle.kind in SUITED[other.category]
            if other.category == "immediate":
                suits = suits and sum(rider.category == "immediate" for rider in riders) < most_immediates
            if (
                other.hospital == riders[0].hospital
                and suits
                and not any(other is rider for rider in riders)
                and len(riders) < self._room(vehicle, [*riders, other])
                and not self.breaches(vehicle, [*riders, other])
            ):
                riders.append(other)
        return riders

    def _busload(self, bus: Vehicle, able: Sequence[Rider]) -> list[Rider]:
        """A bus goes to one hospital: the one that most were advised, sparing the trauma centers if another is near."""
        walking = [rider for rider in able if rider.category == "minor"]
        free = [rider for rider in walking if not rider.fixed]
        reach = min(rider.minutes or 0 for rider in walking) + BUS_DETOUR_MINUTES
        community = [rider for rider in free if not rider.to_trauma_center and (rider.minutes or 0) <= reach]
        [(hospital, _)] = Counter(rider.hospital for rider in community or free or walking).most_common(1)
        riders = [rider for rider in walking if rider.hospital == hospital]
        riders += [replace(rider, hospital=hospital) for rider in free if rider.hospital != hospital]
        return riders[: self.places(bus)]

    def units_short(self, immediates: int, staged: Sequence[Vehicle]) -> int:
        """How many more ambulances would clear the Immediate patients."""
        most = self.plan.loading.immediates_per_unit
        room = sum(
            min(most, self.places(v), v.stretchers if v.stretchers is not None else most)
            for v in staged
            if v.kind in AMBULANCES
        )
        return max(0, ceil((immediates - room) / min(most, self.per_ambulance)))


def _would_also_go(hospital: str, able: Iterable[Rider]) -> Iterator[Rider]:
    """Those who were advised elsewhere, and do better to take a place that is leaving now."""
    offered: Counter[str] = Counter()
    for rider in able:
        if (
            rider.hospital != hospital
            and not rider.fixed
            and offered[rider.category] < rider.would_do.get(hospital, 0)
        ):
            offered[rider.category] += 1
            yield replace(rider, hospital=hospital)


def joined_departures(moves: Iterable[tuple[str, UUID]]) -> dict[UUID, UUID]:
    """From a unit's statuses and their entries in order: each departure that only added to a load, and that load's first."""
    joined, first = {}, None
    for status, entry in moves:
        if status != "transporting":
            first = None
        elif first is None:
            first = entry
        else:
            joined[entry] = first
    return joined
