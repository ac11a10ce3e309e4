"""The rows of a CSV file."""

import csv
import io
import re
from collections.abc import Iterator

from incidents.support.tables.limits import TOO_LONG, TableError

SEPARATORS = ",;\t|"
MAX_LINE = 100_000
# A spreadsheet may write out every blank row that it has.
MAX_LINES = 2**20 + 1

_DECLARATION = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_END = "\0"


def separators(text: str) -> str:
    """The one that the file declares, or else all that it might use."""
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise TableError(TOO_LONG)
    declared = _DECLARATION.match(text)
    return declared[1] if declared else SEPARATORS


def rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Filled rows with their numbers. As in a spreadsheet, a cell of several lines is in one row."""
    number = 0
    taken: list[str] = []
    reader = csv.reader(_lines(text, taken), delimiter=separator, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, 1):
            if cells == [_END]:
                return
            joined = "".join(cells)
            if _END in joined or (len(taken) > 1 and not _well_quoted(taken, separator)):
                raise TableError(f'Row {number}: a quotation mark (") is opened and not closed.')
            taken.clear()
            if joined.strip():
                yield number, cells
    except csv.Error:
        raise TableError(
            f'Row {number + 1}: this row is too long. Look for a quotation mark (") that is not closed.'
        ) from None


def _lines(text: str, taken: list[str]) -> Iterator[str]:
    # Windows programs that translate line ends twice write \r\r\n.
    for line in io.StringIO(text.replace("\r\r\n", "\n"), newline=None):
        if len(line) > MAX_LINE:
            raise csv.Error
        taken.append(line)
        yield line
    # An open quotation would otherwise take in the rest of the file without a word.
    yield _END


def _well_quoted(lines: list[str], separator: str) -> bool:
    """A stray quotation mark runs on to the next one, and would swallow the rows between."""
    try:
        next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
