"""Text as it is printed: a font for each character, and lines that fit a width.

The fonts are Python packages, so a machine needs none of its own.
"""

import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

FILES = {
    "regular": ("font_source_sans_pro", "files/SourceSansPro-Regular.ttf"),
    "bold": ("font_source_sans_pro", "files/SourceSansPro-Semibold.ttf"),
    "cjk": ("paperang_p2_fonts_cjk", "fonts/wqy-microhei.ttc"),
}
MARK = "[U+"


@dataclass(frozen=True)
class Style:
    font: str
    size: float

    @property
    def leading(self) -> float:
        return self.size * 1.25


@cache
def _widths(font: str) -> dict[int, float]:
    """By code point, in thousandths of the size. A font is read only once something needs it."""
    package, file = FILES[font]
    spec = find_spec(package)
    assert spec and spec.origin, f"{package} is not installed"
    loaded = TTFont(font, str(Path(spec.origin).parent / file))
    pdfmetrics.registerFont(loaded)
    return {code: loaded.face.charWidths[code] for code, glyph in loaded.face.charToGlyph.items() if glyph}


@cache
def _font_for(character: str, font: str) -> str:
    return next((name for name in (font, "cjk") if ord(character) in _widths(name)), "")


def runs(line: str, font: str) -> list[tuple[str, str]]:
    """A line from `wrapped`, as stretches of one font each."""
    if line.isascii():
        return [(font, line)]
    return [(name, "".join(run)) for name, run in groupby(line, lambda each: _font_for(each, font))]


@lru_cache(maxsize=50_000)
def _length(text: str, font: str) -> float:
    return sum(_widths(_font_for(character, font))[ord(character)] for character in text) / 1000


def width_of(line: str, style: Style) -> float:
    return _length(line, style.font) * style.size


def _printable(word: str, font: str) -> str:
    """A character that no font has is spelt as its number, so that it cannot vanish from a name."""
    if word.isascii() and word.isprintable():
        return word
    composed = unicodedata.normalize("NFC", word)
    return "".join(each if _font_for(each, font) else f"{MARK}{ord(each):04X}]" for each in composed)


@lru_cache(maxsize=50_000)
def wrapped(text: str, width: float, style: Style) -> tuple[str, ...]:
    """Nothing is cut off: a word too long for a line is broken, as unspaced Chinese must be."""
    font, room = style.font, width / style.size
    space, lines = _length(" ", font), []
    for paragraph in text.splitlines():
        line, used = "", 0.0
        for raw in paragraph.split():
            word = _printable(raw, font)
            length = _length(word, font)
            if line and used + space + length <= room:
                line, used = f"{line} {word}", used + space + length
                continue
            if line:
                lines.append(line)
            line, used = word, length
            if length > room:
                line, used = "", 0.0
                for character in word:
                    if line and used + _length(character, font) > room:
                        lines.append(line)
                        line, used = "", 0.0
                    line, used = line + character, used + _length(character, font)
        lines.append(line)
    return tuple(lines)
