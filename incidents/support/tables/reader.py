"""Finds a table's headings by their aliases, and gives its rows as text."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from incidents.support.tables import delimited, workbooks
from incidents.support.tables.encodings import decode
from incidents.support.tables.limits import (
    MAX_BYTES,
    MAX_ROWS,
    MAX_TITLE_ROWS,
    TOO_LARGE,
    TOO_LONG,
    TableError,
)
from incidents.support.wording import folded, listed

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f-\x9f\xad\u200b\u200e\u200f\u2060\ufeff\ud800-\udfff]"
)
# How exports stop a spreadsheet from dropping leading zeros: ="006293" and '006293.
_GUARDED = re.compile(r"""="(.*)"|'([-+]?\d[^']*)""")
_DECIMAL = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d{1,2})?")


@dataclass(frozen=True)
class Row:
    """`row[column]` is trimmed text, empty where the file has none. Workbook times read 14:05:00."""

    # As a spreadsheet numbers it, counting titles and blank rows.
    number: int
    cells: Mapping[str, str]
    headings: Mapping[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def decimal(self, column: str) -> float | None:
        """With a decimal point or comma. Not for numbers that may have thousands separators."""
        text = unicodedata.normalize("NFKC", self[column]).replace("−", "-").replace("–", "-")
        if not text:
            return None
        if len(text) > 40 or not _DECIMAL.fullmatch(text):
            raise self.error(column, "is not a number.")
        return float(text.replace(",", "."))

    def error(self, column: str, cause: str) -> TableError:
        """`cause` follows the quoted value: "is not a number."."""
        return TableError(f"Row {self.number}, {self.headings[column]}: {_quoted(self[column])} {cause}")


@dataclass(frozen=True)
class Table:
    # The file's own heading for each column that it has.
    headings: Mapping[str, str]
    rows: list[Row]
    unread_headings: list[str]
    # What was assumed, for a person to check.
    notes: list[str]


@dataclass(frozen=True)
class _Reading:
    """One way to read the file: a sheet, or a separator."""

    rows: Callable[[], Iterable[tuple[int, list[str]]]]
    sheet: str = ""


@dataclass(frozen=True)
class _Header:
    reading: _Reading
    number: int
    cells: list[str]
    columns: dict[int, str]

    @property
    def known(self) -> int:
        return len(set(self.columns.values()))


def read_table(
    content: bytes, columns: Mapping[str, Sequence[str]], *, required: Sequence[str], encoding: str = ""
) -> Table:
    """`columns` gives each column's other headings. The only failure is a TableError."""
    readings, notes = _readings(content, encoding)
    aliases = {_key(alias): column for column, others in columns.items() for alias in (column, *others)}
    header = _find_header(readings, aliases, required)
    if header.reading.sheet and len(readings) > 1:
        notes.append(f"Only the sheet {_quoted(header.reading.sheet)} was read.")
    body = list(islice((row for row in header.reading.rows() if row[0] > header.number), MAX_ROWS + 1))
    if len(body) > MAX_ROWS:
        raise TableError(TOO_LONG)
    headings = {column: _clean(header.cells[at]) for at, column in reversed(header.columns.items())}
    rows = []
    problems: list[str] = []
    for number, cells in body:
        try:
            # Printed reports repeat their headings on each page.
            if cells != header.cells:
                rows.append(Row(number, _cells(header, number, cells), headings))
        except TableError as error:
            problems += error.problems
    if problems:
        raise TableError(*problems)
    unread = [_clean(cell) for at, cell in enumerate(header.cells) if at not in header.columns]
    return Table(headings, rows, list(filter(None, unread)), notes)


def _readings(content: bytes, encoding: str) -> tuple[list[_Reading], list[str]]:
    if len(content) > MAX_BYTES:
        raise TableError(TOO_LARGE)
    if content.startswith(_OLD_EXCEL):
        raise TableError("This is an old Excel file, or one with a password. Save it as plain xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        return [_Reading(rows.__iter__, name) for name, rows in workbooks.sheets(content).items()], []
    text, guessed = decode(content, encoding)
    notes = [f"The file was read as {guessed} text. Check any accented letters."] if guessed else []
    return [_Reading(partial(delimited.rows, text, each)) for each in delimited.separators(text)], notes


def _find_header(readings: list[_Reading], aliases: dict[str, str], required: Sequence[str]) -> _Header:
    """The row that names the most columns, since a title may happen to name one."""
    headers, faults = [], []
    for reading in readings:
        try:
            for header in _first_rows(reading, aliases):
                headers.append(header)
        except TableError as fault:
            # It may only be the wrong separator. With the right one, the fault is met again.
            faults.append(fault)
    complete = [header for header in headers if set(required) <= set(header.columns.values())]
    if not complete:
        if not headers:
            raise faults[0] if faults else TableError("The file is empty.")
        nearest = max(headers, key=lambda header: (header.known, len(header.cells)))
        missing = [column for column in required if column not in nearest.columns.values()]
        found = [_quoted(_clean(cell)) for cell in nearest.cells if cell.strip()]
        raise TableError(
            f"Row {nearest.number}: no column is headed {listed([_quoted(name) for name in missing])}. "
            f"This row has {listed(found)}."
        )
    best = max(complete, key=lambda header: header.known)
    rivals = {header.reading.sheet for header in complete if header.known == best.known}
    if len(rivals) > 1:
        names = listed([_quoted(name) for name in sorted(rivals)])
        raise TableError(f"Row {best.number}: the sheets {names} each hold a table. Keep only one.")
    return best


def _first_rows(reading: _Reading, aliases: dict[str, str]) -> Iterator[_Header]:
    for number, cells in islice(reading.rows(), MAX_TITLE_ROWS + 1):
        # "Latitude (degrees)" is Latitude, unless the whole heading is itself known.
        names = (aliases.get(_key(cell)) or aliases.get(_key(_without_unit(cell))) for cell in cells)
        yield _Header(reading, number, cells, {at: name for at, name in enumerate(names) if name})


def _cells(header: _Header, number: int, cells: list[str]) -> dict[str, str]:
    extra = cells[len(header.cells) :]
    if len(extra) > 1 or "".join(extra).strip():
        raise TableError(
            f"Row {number}: there are {len(cells)} cells under {len(header.cells)} headings. "
            "Put quotation marks around a value that has a comma in it."
        )
    values: dict[str, str] = {}
    for at, column in header.columns.items():
        value = _clean(cells[at]) if at < len(cells) else ""
        if value and values.setdefault(column, value) != value:
            both = listed([_quoted(header.cells[i]) for i, name in header.columns.items() if name == column])
            raise TableError(f"Row {number}: the columns {both} mean the same but disagree. Remove one.")
    return values


def _clean(cell: str) -> str:
    text = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", cell)).split())
    guarded = _GUARDED.fullmatch(text)
    return (guarded[1] or guarded[2] or "") if guarded else text


def _without_unit(heading: str) -> str:
    return re.sub(r"[(\[][^()\[\]]*[)\]]\s*$", "", heading[:100])


def _key(heading: str) -> str:
    return "".join(filter(str.isalnum, folded(heading[:100])))


def _quoted(text: str) -> str:
    return f"“{text[:40]}{'…' if len(text) > 40 else ''}”"
