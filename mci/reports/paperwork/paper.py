"""A US Letter page, as lines of text and boxes. Distances are points from the top left."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from mci.reports.paperwork.fonts import Style, width_of, wrapped

LETTER = (612, 792)
MARGIN, PAD = 32, 2.5
TITLE, HEADING, LABEL = Style("bold", 14), Style("bold", 9), Style("bold", 7.5)
VALUE, CELL, SMALL = Style("regular", 10), Style("regular", 8.5), Style("regular", 7)
NARROW_LABEL, MANY_COLUMNS = Style("bold", 6), 14
HANDWRITING = 22
MOST_BOX_LINES = 8

Line = tuple[str, Style]


@dataclass
class Page:
    width: float
    height: float
    texts: list[tuple[float, float, str, Style]] = field(default_factory=list)
    rules: list[tuple[float, float, float, float]] = field(default_factory=list)
    shades: list[tuple[float, float, float, float]] = field(default_factory=list)

    def write(self, x: float, top: float, lines: Sequence[Line]) -> None:
        for text, style in lines:
            if text:
                self.texts.append((x, top + style.size, text, style))
            top += style.leading

    def write_to_the_left_of(self, right: float, top: float, text: str, style: Style) -> None:
        self.write(right - width_of(text, style), top, [(text, style)])

    def frame(self, edges: Sequence[float], top: float, height: float) -> None:
        self.rules += [(edges[0], y, edges[-1], y) for y in (top, top + height)]
        self.rules += [(x, top, x, top + height) for x in edges]


@dataclass
class Strip:
    """Cells side by side: a row of blocks, or of a table."""

    edges: Sequence[float]
    cells: Sequence[Sequence[Line]]
    least: float = 0
    shaded: bool = False

    @property
    def height(self) -> float:
        return max(self.least, 2 * PAD + max(map(height_of, self.cells)))


def height_of(lines: Sequence[Line]) -> float:
    return 1.25 * sum([style.size for _, style in lines])


def lines_of(text: str, width: float, style: Style) -> list[Line]:
    return [(line, style) for line in wrapped(text, width - 2 * PAD, style)]


def shortened(lines: Sequence[Line]) -> Sequence[Line]:
    return lines if len(lines) <= MOST_BOX_LINES else [*lines[: MOST_BOX_LINES - 1], ("…", CELL)]
