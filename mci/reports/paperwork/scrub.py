"""Takes known names, tags and record numbers out of text that people typed."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from incidents.support.wording import folded

REMOVED = "[removed]"

# Chinese, Japanese and Korean names run on into the words around them, so each character stands alone.
_UNSPACED = "\u2e80-\u2fdf\u3040-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U0003ffff"
_PIECE = re.compile(rf"[{_UNSPACED}]|[^\W\d_{_UNSPACED}]+|\d+")
_TIME = re.compile(r"\d\d?:\d\d")
_WIDEST_GAP = 3
_PLACEHOLDERS = {"unknown", "unidentified", "male", "female", "adult", "child", "patient", "man", "woman"}
# Names that are also everyday words, as are most of two letters, go only when written with a capital.
_EVERYDAY = {
    *("the", "and", "her", "his", "can", "may", "will", "long", "young", "van", "car", "bus", "son", "day"),
    *("green", "black", "red", "white", "north", "south", "east", "west", "park", "street", "lane", "hall"),
    *("than", "then", "mark", "low", "field", "burns", "minor", "bridge", "hill", "ward", "page", "case"),
}
_BEFORE_A_TAG = {"tag", "tags", "tagged", "patient", "patients", "pt", "pts", "number", "no", "mrn", "record"}
_IN_A_LIST = {"and", "or", "to"}


@lru_cache(maxsize=20_000)
def _fold(piece: str) -> str:
    return folded(piece)


def _pieces(text: str) -> list[str]:
    return [_fold(piece) for piece in _PIECE.findall(unicodedata.normalize("NFC", text))]


class Scrubber:
    """Compares without case, accents, spaces or dashes. Each word of a name goes by itself too.

    `keep` holds phrases such as "Medic 101" or "St Mary's", which stay although a part is a tag or a name.
    """

    def __init__(self, *, names: Iterable[str], numbers: Iterable[str], keep: Iterable[str]) -> None:
        self._words: set[str] = set()
        secrets = set()
        for name in names:
            pieces = _pieces(name)
            if len(pieces) > 1:
                secrets |= {"".join(pieces), "".join(reversed(pieces))}
            self._words |= {p for p in pieces if not p.isdigit() and (len(p) > 1 or not p.isascii())}
        self._words -= _PLACEHOLDERS
        keys = {"".join(_pieces(number)) for number in numbers}
        # Tag 12 must not take every 12 out of a report, so a short number goes only where it is called a tag.
        self._numerals = {key.lstrip("0") for key in keys if key.isdigit()}
        secrets |= {key for key in keys if len(key) > 2 or not key.isdigit()}
        kept = {"".join(pieces) for pieces in map(_pieces, keep) if len(pieces) > 1}
        self._is_secret = dict.fromkeys(kept, False) | dict.fromkeys(secrets, True)
        self._beginnings = {key[:end] for key in self._is_secret for end in range(1, len(key) + 1)}

    def __call__(self, text: str) -> str:
        text = unicodedata.normalize("NFC", text)
        pieces = list(_PIECE.finditer(text))
        result: list[str] = []
        copied = index = 0
        expects_tag = False
        while index < len(pieces):
            piece, word = pieces[index], _fold(pieces[index][0])
            expects_tag = expects_tag or text[: piece.start()].endswith(("#", "# "))
            last, secret = self._longest_match(text, pieces, index) or (
                index,
                self._is_name(piece[0]) or (expects_tag and word.lstrip("0") in self._numerals),
            )
            if secret:
                between = text[copied : piece.start()]
                if not result or between.strip(" -"):
                    result += [between, REMOVED]
                copied = pieces[last].end()
            expects_tag = word in _BEFORE_A_TAG or (expects_tag and (secret or word in _IN_A_LIST))
            index = last + 1
        return "".join(result) + text[copied:]

    def _is_name(self, piece: str) -> bool:
        word = _fold(piece)
        everyday = piece.isascii() and (len(word) < 3 or word in _EVERYDAY)
        return word in self._words and not (everyday and piece.islower())

    def _longest_match(self, text: str, pieces: list[re.Match[str]], first: int) -> tuple[int, bool] | None:
        key, found = "", None
        for last in range(first, len(pieces)):
            key += _fold(pieces[last][0])
            apart = last > first and pieces[last].start() - pieces[last - 1].end() > _WIDEST_GAP
            if apart or key not in self._beginnings:
                break
            if key in self._is_secret and not _TIME.fullmatch(
                text, pieces[first].start(), pieces[last].end()
            ):
                found = last, self._is_secret[key]
        return found
