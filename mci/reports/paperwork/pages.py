"""Lays a form's parts out down its pages."""

from collections.abc import Callable, Sequence

from mci.reports.paperwork.chart import GAP, chart_rows
from mci.reports.paperwork.layouts import Blocks, Chart, NewPage, Table
from mci.reports.paperwork.paper import (
    CELL,
    HANDWRITING,
    HEADING,
    LABEL,
    LETTER,
    MANY_COLUMNS,
    MARGIN,
    NARROW_LABEL,
    PAD,
    SMALL,
    TITLE,
    VALUE,
    Line,
    Page,
    Strip,
    height_of,
    lines_of,
    shortened,
)
from mci.reports.paperwork.values import IN_A_BLOCK, IN_A_TABLE, Filling, Row


def pages_of(filling: Filling, copy: Row) -> list[Page]:
    return _Sheets(filling, copy).laid_out()


class _Sheets:
    def __init__(self, filling: Filling, copy: Row) -> None:
        self.filling, self.form, self.copy = filling, filling.form, copy
        self.width, self.height = LETTER[::-1] if self.form.landscape else LETTER
        self.inner = self.width - 2 * MARGIN
        self.head = self._on_every_page(self.form.head)
        self.foot = self._on_every_page(self.form.foot) if self.form.foot else None
        self.bottom = self.height - MARGIN - 14 - (self.foot.height if self.foot else 0)
        self.pages: list[Page] = []
        self.y = self.top = 0.0

    def laid_out(self) -> list[Page]:
        self._turn()
        if self.form.note:
            self._place(Strip(self._edges([1]), [lines_of(self.form.note, self.inner, CELL)]))
        for part in self.form.parts:
            match part:
                case Blocks():
                    label = part.blocks[0].label
                    self._place(self._strip_of(part), lambda: self._draw(self._bar(f"{label} (continued)")))  # noqa: B023
                case Table():
                    self._table(part)
                case Chart():
                    self._chart(part)
                case NewPage():
                    self._turn()
        return self.pages

    @property
    def page(self) -> Page:
        return self.pages[-1]

    def _turn(self) -> None:
        self.pages.append(Page(self.width, self.height))
        if self.foot:
            self.y = self.bottom
            self._draw(self.foot)
        title = lines_of(self.form.title, self.inner, TITLE)
        self.page.write(MARGIN, MARGIN, title)
        self.y = MARGIN + height_of(title) + 4
        self._draw(self.head)
        self.top = self.y

    def _edges(self, weights: Sequence[float]) -> list[float]:
        return [round(MARGIN + self.inner * sum(weights[:n]) / sum(weights)) for n in range(len(weights) + 1)]

    def _bar(self, title: str) -> Strip:
        return Strip(self._edges([1]), [lines_of(title, self.inner, HEADING)], shaded=True)

    def _strip_of(self, row: Blocks) -> Strip:
        edges, cells = self._edges([block.width for block in row.blocks]), []
        for block, left, right in zip(row.blocks, edges, edges[1:], strict=False):
            text = self.filling.text(self.filling.value(self.copy, block.key), IN_A_BLOCK) or block.hint
            cells.append(lines_of(block.label, right - left, LABEL) + lines_of(text, right - left, VALUE))
        lines = max(block.lines for block in row.blocks)
        return Strip(edges, cells, 2 * PAD + LABEL.leading + lines * VALUE.leading + 3)

    def _on_every_page(self, row: Blocks) -> Strip:
        """However long its values, it must leave room for the form."""
        strip = self._strip_of(row)
        strip.cells = [shortened(cell) for cell in strip.cells]
        return strip

    def _draw(self, strip: Strip, height: float = 0) -> None:
        height, page = height or strip.height, self.page
        if strip.shaded:
            page.shades.append((MARGIN, self.y, self.inner, height))
        page.frame(strip.edges, self.y, height)
        for left, lines in zip(strip.edges, strip.cells, strict=False):
            page.write(left + PAD, self.y + PAD, lines)
        self.y += height

    def _place(self, strip: Strip, carry_on: Callable[[], None] = lambda: None, *, row: bool = False) -> None:
        """A short strip moves whole to the next page. A tall one is split between its lines."""
        while (height := strip.height) > (room := self.bottom - self.y):
            if height > (self.bottom - self.top) / 3 and room > 60:
                here = [_fitting(cell, room - 2 * PAD) for cell in strip.cells]
                self._draw(Strip(strip.edges, here), room)
                rest = [cell[len(shown) :] for cell, shown in zip(strip.cells, here, strict=True)]
                if not any(rest):
                    return
                strip, row = Strip(strip.edges, rest), True
            self._turn()
            if row:
                carry_on()
        self._draw(strip, height)

    def _start(self, *strips: Strip, then: float) -> None:
        """A heading is never left alone at the foot of a page."""
        if self.y + sum(strip.height for strip in strips) + then > self.bottom:
            self._turn()
        for strip in strips:
            self._draw(strip)

    def _table(self, table: Table) -> None:
        filling, columns = self.filling, table.columns
        edges = self._edges([column.width for column in columns])
        sized = [
            (column, right - left) for column, left, right in zip(columns, edges, edges[1:], strict=False)
        ]
        label = NARROW_LABEL if len(columns) > MANY_COLUMNS else LABEL
        header = Strip(edges, [lines_of(column.label, width, label) for column, width in sized], shaded=True)

        def carry_on() -> None:
            self._start(self._bar(f"{table.title} (continued)"), header, then=0)

        self._start(self._bar(table.title), header, then=2 * HANDWRITING)
        rows = filling.value(self.copy, table.key) or []
        for row in rows:
            cells = [
                lines_of(filling.text(filling.value(row, column.key), IN_A_TABLE), width, CELL)
                for column, width in sized
            ]
            self._place(Strip(edges, cells, HANDWRITING if filling.blank else 15), carry_on, row=True)
        if filling.blank and not rows:
            empty = Strip(
                edges, [lines_of(column.hint, width, SMALL) for column, width in sized], HANDWRITING
            )
            # Empty rows are not worth another sheet.
            fit = int((self.bottom - self.y) // empty.height)
            for _ in range(min(table.blank_rows or fit, fit)):
                self._place(empty, carry_on, row=True)
        elif not rows:
            self._draw(Strip(self._edges([1]), [lines_of("None recorded.", self.inner, CELL)]))

    def _chart(self, chart: Chart) -> None:
        self._start(self._bar(chart.title), then=3 * HANDWRITING)
        self.y += GAP
        for row in chart_rows(self.filling, self.copy[chart.key], self.inner):
            if self.y + row.height + GAP > self.bottom:
                self._turn()
                self._draw(self._bar(f"{chart.title} (continued)"))
                self.y += GAP
            row.draw(self.page, self.y)
            self.y += row.height + GAP


def _fitting(lines: Sequence[Line], room: float) -> Sequence[Line]:
    for count, (_, style) in enumerate(lines):
        room -= style.leading
        if room < 0:
            return lines[:count]
    return lines
