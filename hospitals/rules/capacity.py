"""How many more patients a hospital can take: the plan's slots and its own answer, less who was sent."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from incidents.plans.schema import Plan
from incidents.plans.vocabulary import BED_CATEGORIES

# Whose bed is used by someone a poll does not ask about, in order of preference.
_STAND_INS = {"expectant": ("immediate", "delayed"), "": ("delayed", "minor", "immediate")}


@dataclass(frozen=True)
class Beds:
    categories: tuple[str, ...]
    count: int
    from_plan: bool = False
    major_trauma_only: bool = False
    medical_only: bool = False


@dataclass(frozen=True)
class Capacity:
    free: tuple[Beds, ...]
    over: int
    known: bool
    over_by: Mapping[str, int] = field(default_factory=dict)

    @property
    def remaining(self) -> int:
        return sum(beds.count for beds in self.free)

    def overflow(self, patients: Mapping[str, int]) -> int:
        """How many of these patients would find no bed."""
        return _fill(self.free, patients)[1].total() if self.known else 0

    @property
    def answer_remaining(self) -> dict[str, int]:
        """What is left of the hospital's own answer."""
        left = {beds.categories[0]: beds.count for beds in self.free if not beds.from_plan}
        return {category: left.get(category, 0) for category in BED_CATEGORIES}

    @property
    def plan_remaining(self) -> int:
        return sum(beds.count for beds in self.free if beds.from_plan)

    @property
    def grouped(self) -> list[Beds]:
        return _grouped(self.free)

    @property
    def plan_beds(self) -> list[Beds]:
        return _grouped([beds for beds in self.free if beds.from_plan])

    def with_no_room(self) -> "Capacity":
        return replace(self, free=tuple(replace(beds, count=0) for beds in self.free))


def _grouped(free: Sequence[Beds]) -> list[Beds]:
    counts: Counter[tuple[str, ...]] = Counter()
    for beds in free:
        counts[beds.categories] += beds.count
    return [Beds(categories, count) for categories, count in counts.items() if count]


def bed_category(category: str) -> str:
    """The kind of bed that a patient is counted in. The dead take none."""
    return category if category in BED_CATEGORIES else _STAND_INS.get(category, ("",))[0]


def by_bed(patients: Mapping[str, int]) -> dict[str, int]:
    return {kind: sum(n for c, n in patients.items() if bed_category(c) == kind) for kind in BED_CATEGORIES}


def beds_after(beds: Sequence[Beds], patients: Mapping[str, int]) -> tuple[Beds, ...]:
    return tuple(_fill(beds, patients)[0])


def shared_kind(kinds: Sequence[str]) -> str:
    """A hospital gives one allocation, however many incidents are open."""
    families = {"medical" if kind == "hazmat" else kind for kind in kinds}
    return families.pop() if len(families) == 1 else "mixed"


def first_round(plan: Plan, kind: str, *, slug: str, trauma_center: bool, local: bool) -> list[Beds]:
    """The beds that the plan assigns to one hospital in this kind of incident."""
    here = [
        slots
        for slots in plan.distribution.first_round
        if slug in slots.hospitals
        or (local and (slots.each == "hospital" or (slots.each == "trauma_center" and trauma_center)))
    ]
    trauma = [slots for slots in here if slots.patients != "medical"]
    medical = [slots for slots in here if slots.patients != "trauma"]
    # In a mixed incident a hospital gives one allocation, not two: its trauma slots, if it has any.
    chosen = trauma if kind == "trauma" or (kind == "mixed" and trauma) else medical
    return [
        Beds(
            tuple(slots.categories),
            slots.count,
            from_plan=True,
            major_trauma_only=slots.major_trauma_only,
            medical_only=kind == "mixed" and slots.patients == "medical",
        )
        for slots in chosen
    ]


def open_rounds(slots: Sequence[Beds], sent_to_peers: Mapping[str, Sequence[int]]) -> list[Beds]:
    """A category's next round opens when every fitting hospital has filled this one."""
    opened = []
    for beds in slots:
        fewest = min(sent_to_peers.get(beds.categories[0], ()), default=0)
        opened.append(replace(beds, count=beds.count * (1 + fewest // max(1, beds.count))))
    return opened


def capacity(
    *,
    slots: Sequence[Beds],
    answer: Mapping[str, int] | None,
    answer_adds: bool,
    sent_before: Mapping[str, int],
    sent_since: Mapping[str, int],
    overloaded_past: Mapping[str, int] | None = None,
) -> Capacity:
    """`sent_before` were known to the hospital when it answered; `sent_since` use up that answer.

    Answering accepts everyone already on the way, but an answer of 0 leaves an overload standing: `overloaded_past`
    gives, for each such category, how many of `sent_before` it can hold.
    """
    free, over = _fill(slots, sent_before)
    if answer is not None:
        offered = [Beds((category,), answer[category]) for category in BED_CATEGORIES]
        free, before = [*(free if answer_adds else []), *offered], by_bed(sent_before)
        over = Counter({category: before[category] - n for category, n in (overloaded_past or {}).items()})
    free, more_over = _fill(free, sent_since)
    known = bool(slots) or answer is not None
    over = +over + more_over if known else Counter()
    return Capacity(tuple(free), over.total(), known, dict(over))


def _fill(beds: Sequence[Beds], sent: Mapping[str, int]) -> tuple[list[Beds], Counter[str]]:
    left = [group.count for group in beds]
    over: Counter[str] = Counter()
    for category in (*BED_CATEGORIES, *_STAND_INS):
        waiting = sent.get(category, 0)
        for wanted in _STAND_INS.get(category, (category,)):
            for index, group in enumerate(beds):
                if wanted in group.categories:
                    taken = min(waiting, left[index])
                    left[index] -= taken
                    waiting -= taken
        if waiting:
            over[bed_category(category)] += waiting
    return [replace(group, count=count) for group, count in zip(beds, left, strict=True)], over
