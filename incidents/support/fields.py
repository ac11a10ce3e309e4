"""Value types shared by command payloads, with their limits."""

import re
import unicodedata
from datetime import UTC, datetime
from typing import Annotated, Any

from pydantic import AfterValidator, AwareDatetime, BeforeValidator, Field, StringConstraints

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")
_UNSPOKEN = ("Cf", "Pd")
LONGEST_KEY = 120


def printable(text: str) -> str:
    if _CONTROL_CHARACTERS.search(text):
        raise ValueError("Remove the control character")
    return text


def _one_line(text: str) -> str:
    return " ".join(printable(text).split())


def _not_a_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("Give a number, not true or false")
    return value


def _in_utc(moment: datetime) -> datetime:
    # A tablet with a flat clock battery says 1970, which correction can mend; year 1 would overflow.
    if not 1900 <= moment.year <= 2200:
        raise ValueError("Give a time between the years 1900 and 2200")
    return moment.astimezone(UTC)


def _text(limit: int) -> StringConstraints:
    return StringConstraints(strip_whitespace=True, min_length=1, max_length=limit)


Word = Annotated[str, _text(40), AfterValidator(_one_line)]
Line = Annotated[str, _text(120), AfterValidator(_one_line)]
Text = Annotated[str, _text(2000), AfterValidator(printable)]
Slug = Annotated[str, _text(60), AfterValidator(_one_line)]
Numeric = BeforeValidator(_not_a_boolean)
Count = Annotated[int, Field(ge=0, le=100_000), Numeric]
Latitude = Annotated[float, Field(ge=-90, le=90), Numeric]
Longitude = Annotated[float, Field(ge=-180, le=180), Numeric]
Moment = Annotated[AwareDatetime, AfterValidator(_in_utc)]


def spoken_key(text: str) -> str:
    """A tag or call sign as compared: without case, spaces, dashes, "#" or anything invisible. Leading zeros count.

    Digits of any script or width are the same digits. `tagKey` in static/js/core/tag-rules.js is the same rule.
    """
    if not text.isascii():
        shown = (c for c in unicodedata.normalize("NFKC", text) if unicodedata.category(c) not in _UNSPOKEN)
        text = "".join(str(unicodedata.decimal(character, character)) for character in shown)
    return re.sub(r"[\s#\-\u2212\ufe00-\ufe0f]", "", text).upper()[:LONGEST_KEY]


def stored_keys(text: str) -> tuple[str, str]:
    """Where two stored spellings came to share a key, the second kept its first release's. So that is tried first."""
    return re.sub(r"[\s\-\u2010-\u2015\u2212]", "", text).upper(), spoken_key(text)


def _has_a_key(text: str) -> str:
    if not any(character.isalnum() for character in text):
        raise ValueError("Give at least one letter or digit")
    return text


Label = Annotated[Word, AfterValidator(_has_a_key)]
