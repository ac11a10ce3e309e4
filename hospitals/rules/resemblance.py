"""Who might be the person that a family describes, and why. A score depends on nobody else in the list."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from anyascii import anyascii
from rapidfuzz import process
from rapidfuzz.distance import OSA

from hospitals.rules.names import Likeness, NameIndex, parse

_FILLER = re.compile(
    r"\b(and|the|with|has|had|was|his|her|she|wearing|wears|about|left|right|years?|old|man|woman|male|female)\b"
)
_SYNONYMS = {
    "gray": "grey", "blond": "blonde", "coat": "jacket", "pants": "trousers", "spectacles": "glasses",
    "eyeglasses": "glasses", "trainers": "sneakers", "jumper": "sweater", "mustache": "moustache",
    "navy": "blue", "cap": "hat", "tshirt": "shirt", "bearded": "beard", "rucksack": "backpack",
}  # fmt: skip
_SEXES = {"f": "female", "female": "female", "m": "male", "male": "male"}


@dataclass(frozen=True)
class Person:
    name: str = ""
    age: float | None = None
    sex: str = ""
    description: str = ""
    language: str = ""
    age_estimated: bool = False
    name_confirmed: bool = False


@dataclass(frozen=True)
class Resemblance:
    place: int
    score: float
    # A whole name that nothing belies, or two other things that agree.
    strong: bool
    reasons: list[str]
    doubts: list[str]


@lru_cache(maxsize=20_000)
def _features(description: str) -> frozenset[str]:
    words = re.findall(r"[a-z0-9]{3,}", _FILLER.sub(" ", anyascii(description).lower()))
    return frozenset(_SYNONYMS.get(word, word) for word in words)


def _ages_agree(sought: Person, person: Person) -> bool | None:
    if sought.age is None or person.age is None:
        return None
    leeway = max(3, sought.age / 4) if person.age_estimated else max(2, sought.age / 10)
    return abs(sought.age - person.age) <= leeway


def _generation_apart(sought: Person, person: Person) -> bool:
    """Further than a guess at an injured person's age is ever likely to be wrong."""
    if sought.age is None or person.age is None:
        return False
    return abs(sought.age - person.age) > max(10, sought.age / 3) * (1.5 if person.age_estimated else 1)


class Crowd:
    def __init__(self, people: Sequence[Person]) -> None:
        self.people = people
        self.names = NameIndex([person.name for person in people])
        self._by_feature: dict[str, list[int]] = defaultdict(list)
        for place, person in enumerate(people):
            for feature in _features(person.description):
                self._by_feature[feature].append(place)
        self._features = list(self._by_feature)
        self._unnamed = {place for place, name in enumerate(self.names.names) if not name.forms}

    def resembling(self, sought: Person) -> list[Resemblance]:
        """Best first."""
        names, named = self.names.like(sought.name), bool(parse(sought.name).forms)
        shared: dict[int, set[str]] = defaultdict(set)
        for ours in _features(sought.description):
            for feature, *_ in process.extract(
                ours, self._features, scorer=OSA.normalized_similarity, score_cutoff=0.79, limit=None
            ):
                for place in self._by_feature[feature]:
                    shared[place].add(feature)
        places = {*names, *shared, *self._unnamed} if named else range(len(self.people))
        found = (
            self._compare(sought, named, place, names.get(place), shared.get(place, set()))
            for place in places
        )
        return sorted(filter(None, found), key=lambda each: (-each.score, each.place))

    def _compare(
        self, sought: Person, named: bool, place: int, name: Likeness | None, shared: set[str]
    ) -> Resemblance | None:
        person = self.people[place]
        age = _ages_agree(sought, person)
        whole = bool(name and name.whole)
        if age is False and not whole:
            return None
        sexes = (_SEXES.get(sought.sex.lower()), _SEXES.get(person.sex.lower()))
        sex = sexes[0] == sexes[1] if all(sexes) else None
        if sex is False and not whole:
            return None
        described = len(shared) >= min(2, len(_features(sought.description))) > 0

        reasons, doubts = [], []
        if name:
            offered = not name.differs or age or described or name.score > 0.6
            wording = "Part of the name" if not whole else "Name" if name.allowing else "Same name"
            reasons.append(
                wording + (f", allowing for {' and '.join(name.allowing)}" if name.allowing else "")
            )
        elif named and place not in self._unnamed:
            # A name read from a handbag may be a friend's.
            offered = described and not person.name_confirmed and (age or len(shared) > 2)
            doubts.append("Recorded under another name")
        else:
            offered = age or described or (bool(shared) and age is None)
        if not offered:
            return None

        if age is not None:
            (reasons if age else doubts).append("Age fits" if age else "Age differs")
        if sex is not None:
            (reasons if sex else doubts).append("Same sex" if sex else "Sex differs")
        if shared:
            reasons.append(f"Description: {', '.join(sorted(shared))}")
        language = bool(sought.language) and sought.language.casefold() == person.language.casefold()
        if language:
            reasons.append("Same language")
        score = (
            (name.score * (100 if whole else 40) if name else 0)
            + 10 * (bool(age) + min(len(shared), 5) - len(doubts))
            + 4 * (bool(sex) + language)
        )
        signs = bool(name and not name.differs) + bool(age) + described + (len(shared) > 3)
        namesake = not described and (_generation_apart(sought, person) or (sex is False and not age))
        return Resemblance(
            place, score, (whole and not namesake) or (signs > 1 and not doubts), reasons, doubts
        )
