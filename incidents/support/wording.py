"""Small pieces of English for log lines and screens."""

import unicodedata
from collections.abc import Sequence

MOST_LISTED = 8
_PLAIN = str.maketrans("đłø’‘ʼʻ´`", "dlo''''''")


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def listed(words: Sequence[object], most: int = MOST_LISTED) -> str:
    shown = [str(word) for word in words[:most]]
    if len(words) > most:
        shown.append(f"{len(words) - most} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def folded(text: str) -> str:
    """Text as it is searched: without case or accents, and with one kind of apostrophe."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
