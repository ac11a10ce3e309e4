"""Categories, hospitals and the rest, as people write them. What could mean two things is never guessed."""

import re
from collections import defaultdict
from collections.abc import Iterable

from hospitals.models import Hospital
from hospitals.vocabulary import Disposition
from incidents.plans.schema import Plan
from incidents.plans.vocabulary import CATEGORIES
from incidents.support.validation import hint
from incidents.support.wording import folded
from mci.reports.exchange.nemsis import NEMSIS_CODES
from triage.vocabulary import Release

CATEGORY_WORDS = {
    "immediate": "i imm immed red r 1 p1 t1 priority1",
    "delayed": "d del delay yellow yel y 2 p2 t2 priority2",
    "minor": "m min minimal green grn g walking walkingwounded 3 p3 t3 priority3",
    "expectant": "e exp gray grey 4 p4 t4 priority4",
    "deceased": "d x dec dead doa morgue black blk b 0 p0 priority0 4 p4 t4 priority4",
}
DISPOSITIONS = {value: value for value in (*Release.values, *Disposition.values)} | {
    "releasedatscene": "released",
    "releasedatthescene": "released",
    "treatedandreleased": "released",
    "ras": "released",
    "refusedcare": "refused",
    "refusal": "refused",
    "ed": "emergency",
    "er": "emergency",
    "emergencydepartment": "emergency",
    "or": "surgery",
    "admit": "admitted",
}
SEXES = {"f": "female", "m": "male", "u": "unknown"} | {s: s for s in ("female", "male", "other", "unknown")}
YES_OR_NO = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)
AGE = re.compile(r"(~|about |approx\.? ?)?(\d{1,3}(?:[.,]\d+)?) ?(?:(y|yo|y/o|yrs?|years?)|(mos?|months?))?")
SEX_IN_TEXT = re.compile(r"(?<![a-z])(?:female|male|f|m)(?![a-z])")


class Unclear(Exception):
    """Its text follows the quoted cell: "is not a time."."""


def key(text: str) -> str:
    return "".join(filter(str.isalnum, folded(text[:200])))


class Lexicon:
    """The words of one county."""

    def __init__(self, plan: Plan, hospitals: Iterable[Hospital]) -> None:
        self.categories: dict[str, set[str]] = defaultdict(set)
        for category, words in CATEGORY_WORDS.items():
            for word in (category, NEMSIS_CODES[category], *words.split()):
                self.categories[word].add(category)
        if "salt" in plan.triage.protocols:
            self.categories["g"].add("expectant")
        self.categories |= {key(word): {category} for category, word in plan.words.items()}

        self.hospitals: dict[str, set[Hospital]] = defaultdict(set)
        self.spellings: set[str] = set()
        for hospital in hospitals:
            self.spellings |= {hospital.name, hospital.short_name}
            for name in (hospital.pk, hospital.name, hospital.short_name):
                self.hospitals[key(name)].add(hospital)

    def category(self, text: str) -> str:
        """Also "D (yellow)", where one word settles the other."""
        parts = [text] if key(text) in self.categories else re.split(r"[/(),]| - ", text)
        meanings = [self.categories.get(key(part), set()) for part in parts if key(part)]
        if not meanings or not all(meanings):
            raise Unclear("is not a category. Write its word or its color, such as Immediate or red.")
        agreed = set.intersection(*meanings)
        if len(agreed) != 1:
            either = (each.capitalize() for each in CATEGORIES if each in (agreed or set.union(*meanings)))
            raise Unclear(f"could be {' or '.join(either)}. Write the one word.")
        return agreed.pop()

    def hospital(self, text: str) -> Hospital:
        named = self.hospitals.get(key(text), set())
        found = list({hospital for hospital in named if hospital.active} or named)
        if len(found) == 1:
            return found[0]
        found = found or [
            h for name, each in self.hospitals.items() if key(text) in name for h in each if h.active
        ]
        if 1 < len(set(found)) <= 5:
            either = sorted({f"{hospital.short_name} ({hospital.pk})" for hospital in found})
            raise Unclear(f"could be {' or '.join(either)}. Write which.")
        raise Unclear(f"is not on the county's list of hospitals.{hint(text, self.spellings)}")


def disposition(text: str) -> str:
    if key(text) not in DISPOSITIONS:
        raise Unclear(f"is not one of: {', '.join([*Release.values, *Disposition.values])}.")
    return DISPOSITIONS[key(text)]


def yes(text: str) -> bool:
    if key(text) not in YES_OR_NO:
        raise Unclear("is neither yes nor no.")
    return YES_OR_NO[key(text)]


def age(text: str) -> dict[str, object]:
    written = AGE.fullmatch(text.lower())
    if written is None:
        raise Unclear("is not an age. Write it as 34, ~40 or 6 mo.")
    number = float(written[2].replace(",", "."))
    estimated = {"age_estimated": True} if written[1] else {}
    return {"age": round(number / 12, 2) if written[4] else number, **estimated}


def sex(text: str) -> dict[str, object]:
    return {"sex": SEXES.get(key(text), text)}


def age_and_sex(text: str) -> dict[str, object]:
    """34/F, or M 6 mo."""
    letters = SEX_IN_TEXT.findall(text.lower())
    if len(letters) > 1:
        raise Unclear("is not an age and sex. Write it as 34/F.")
    years = SEX_IN_TEXT.sub("", text.lower()).strip(" /,")
    return (age(years) if years else {}) | (sex(letters[0]) if letters else {})
