"""An organization chart. It grows to the right, so that any number of groups runs on down the pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mci.reports.paperwork.paper import (
    CELL,
    HANDWRITING,
    LABEL,
    MARGIN,
    PAD,
    Line,
    Page,
    height_of,
    lines_of,
    shortened,
)
from mci.reports.paperwork.values import IN_A_BLOCK, Filling, Node

WIDEST_STEP, BETWEEN, GAP = 190, 12, 4


@dataclass(frozen=True)
class ChartRow:
    """Boxes by depth. At each depth in `passing`, a line runs on to a box further down."""

    boxes: dict[int, Sequence[Line]]
    passing: frozenset[int]
    step: float
    height: float

    def draw(self, page: Page, top: float) -> None:
        middle, first = top + 10, min(self.boxes)
        for depth, box in self.boxes.items():
            left = MARGIN + depth * self.step
            page.frame([left, left + self.step - BETWEEN], top, self.height)
            page.write(left + PAD, top + PAD, box)
            if depth:
                page.rules.append((left - (BETWEEN / 2 if depth == first else BETWEEN), middle, left, middle))
        for depth in (self.passing | {first}) - {0}:
            x = MARGIN + depth * self.step - BETWEEN / 2
            start = middle if depth > first else top
            page.rules.append((x, start, x, top + self.height + GAP if depth in self.passing else middle))


def chart_rows(filling: Filling, nodes: Sequence[Node], room: float) -> Iterator[ChartRow]:
    rows = list(_rows(nodes, 0, frozenset()))
    step = min(WIDEST_STEP, (room + BETWEEN) / max((row[-1][0] + 1 for row, _ in rows), default=1))
    width = step - BETWEEN
    for row, passing in rows:
        # A title may hold a group's name, which somebody typed.
        boxes = {
            depth: shortened(
                lines_of(filling.text(node.title, IN_A_BLOCK), width, LABEL)
                + lines_of(node.names, width, CELL)
            )
            for depth, node in row
        }
        tallest = max(map(height_of, boxes.values())) + filling.blank * 9
        yield ChartRow(boxes, passing, step, max(HANDWRITING + 3, 2 * PAD + tallest))


def _rows(
    nodes: Sequence[Node], depth: int, passing: frozenset[int]
) -> Iterator[tuple[list[tuple[int, Node]], frozenset[int]]]:
    for node in nodes:
        onward = passing if node is nodes[-1] else passing | {depth}
        below = list(_rows(node.below, depth + 1, onward)) or [([], onward)]
        yield [(depth, node), *below[0][0]], below[0][1]
        yield from below[1:]
