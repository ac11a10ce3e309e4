"""How alike two descriptions of a hospital are, in name and in place."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import cos, hypot, radians
from typing import Any

from incidents.support.wording import folded

KM_PER_DEGREE = 111.2
SAME_DOOR_KM = 0.06
# The worst error in a public list's coordinates is well inside this.
SAME_TOWN_KM = 15

_SPELLINGS = {
    "saint": "st", "mount": "mt", "fort": "ft", "univ": "university", "mem": "memorial", "hosp": "hospital",
    "hsp": "hospital", "med": "medical", "ctr": "center", "centre": "center", "childrens": "children",
    "one": "1", "first": "1st", "second": "2nd", "third": "3rd", "fourth": "4th", "fifth": "5th",
    "sixth": "6th", "seventh": "7th", "eighth": "8th", "ninth": "9th", "tenth": "10th",
}  # fmt: skip
_JOINERS = {"the", "of", "and", "at"}
_GENERIC = _JOINERS | {
    "hospital", "hospitals", "medical", "center", "campus", "camp", "health", "healthcare", "care", "system",
    "foundation", "fnd", "permanente", "inc", "llc", "trauma",
}  # fmt: skip
_COMMON = {
    "st",
    "memorial",
    "community",
    "regional",
    "general",
    "district",
    "valley",
    "county",
    "san",
    "santa",
}
_COMPASS = {"n", "s", "e", "w", "north", "south", "east", "west"}
# These often share a general hospital's name and address, and are not that hospital.
_SPECIALTY = re.compile(r"children|psychiatric|behavioral|rehab|convalescent|chemical|women")


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    plain = re.sub(r"['’`´]|(?<=\b\w)\.", "", folded(text))
    return tuple(_SPELLINGS.get(word, word) for word in re.findall(r"[^\W_]+", plain))


def county_key(name: str) -> tuple[str, ...]:
    return tuple(word for word in words(name) if word not in ("county", "parish", "co", "of"))


def kilometres(a: list[float], b: list[float]) -> float:
    return KM_PER_DEGREE * hypot(a[0] - b[0], (a[1] - b[1]) * cos(radians((a[0] + b[0]) / 2)))


@dataclass(frozen=True)
class Description:
    names: tuple[str, ...]
    values: Mapping[str, Any]

    @property
    def position(self) -> list[float] | None:
        return self.values.get("position")

    def said(self, name: str) -> tuple[str, ...]:
        text = self.values.get(name) or ""
        return county_key(text) if name == "county" else words(text[:5] if name == "zip_code" else text)

    @cached_property
    def street(self) -> tuple[str, ...]:
        """The number and first word, which survive "E 31st St" and "East 31st Street, Box 4"."""
        parts = tuple(word for word in self.said("address") if word not in _COMPASS)[:2]
        return parts if len(parts) == 2 and parts[0].isdigit() else ()

    @cached_property
    def place_words(self) -> set[str]:
        return {*self.said("city"), *self.said("county")}

    @cached_property
    def telling_words(self) -> set[str]:
        return {word for name in self.names for word in _telling(words(name))}

    @cached_property
    def specialty(self) -> set[str]:
        return set(_SPECIALTY.findall(self.names[0].lower()))


@dataclass(frozen=True)
class Likeness:
    # Letter for letter, apart from case, punctuation and abbreviations.
    exact: bool
    # The same but for words such as Hospital, the town, or an owner's name in front.
    same_name: bool
    # One name has all the words of the other.
    contained: bool
    # From 0 to 1: the share of words in common, or 0 if none of them is distinctive.
    overlap: float
    same_street: bool
    km: float | None
    # None where either says too little to tell.
    same_town: bool | None
    other_specialty: bool

    @property
    def score(self) -> float:
        near = 0 if self.km is None else 3 / (1 + self.km * 10)
        # Of two buildings with nearly one name, it is the one at this very spot.
        if self.km is not None and self.km < SAME_DOOR_KM and self.overlap >= 0.5:
            near += 1
        return round(self.exact / 2 + self.same_name + self.overlap + 3 * self.same_street + near, 6)


def compare(a: Description, b: Description) -> Likeness:
    km = kilometres(a.position, b.position) if a.position and b.position else None
    same_town = _same_town(a, b, km)
    places = a.place_words | b.place_words
    pairs = [(words(ours), words(theirs)) for ours in a.names for theirs in b.names]
    telling = [(_telling(_shortened(x, y)), _telling(_shortened(y, x))) for x, y in pairs]
    shares = [len({*x} & {*y}) / len({*x, *y}) for x, y in telling if {*x} & {*y} - places - _COMMON]
    return Likeness(
        exact=any(x == y for x, y in pairs if x) or a.names[0] == b.names[0],
        same_name=any(_same_name(x, y, places) for x, y in telling),
        contained=any({*x} <= {*y} or {*y} <= {*x} for x, y in telling if x and y),
        overlap=max(shares, default=0),
        same_street=bool(a.street) and a.street == b.street and same_town is not False,
        km=km,
        same_town=same_town,
        other_specialty=a.specialty != b.specialty,
    )


def _same_town(a: Description, b: Description, km: float | None) -> bool | None:
    agree = {
        name: a.said(name) == b.said(name)
        for name in ("zip_code", "city", "county")
        if a.said(name) and b.said(name)
    }
    same_street = a.street and a.street == b.street
    if agree.get("zip_code") or (agree.get("city") and (same_street or agree.get("county", True))):
        return True
    if km is not None:
        return km < (SAME_TOWN_KM if agree.get("city", True) else 1)
    states = a.said("state"), b.said("state")
    other_state = all(len("".join(state)) == 2 for state in states) and states[0] != states[1]
    return False if other_state or False in agree.values() else None


def _telling(name: Iterable[str]) -> tuple[str, ...]:
    return tuple(word for word in name if word not in _GENERIC)


def _shortened(name: tuple[str, ...], other: tuple[str, ...]) -> tuple[str, ...]:
    """With the other's acronym in place of the words that it stands for: UC, University of California."""
    name = tuple(word for word in name if word not in _JOINERS)
    initials = "".join(word[0] for word in name)
    for word in other:
        if 2 <= len(word) <= 5 and word not in (*name, *_JOINERS, "st") and initials.startswith(word):
            return (word, *name[len(word) :])
    return name


def _same_name(a: tuple[str, ...], b: tuple[str, ...], places: set[str]) -> bool:
    if a and {*a} == {*b}:
        return True
    short, long = sorted((tuple(word for word in name if word not in places) for name in (a, b)), key=len)
    if {*a} & places and {*b} & places and not {*a} & {*b} & places:
        return False
    if not short:
        return False
    # A common word tells only along with the town: Springfield General.
    telling = bool({*short} - _COMMON or {*a} & {*b} & places)
    return telling and ({*short} == {*long} or long[-len(short) :] == short)
