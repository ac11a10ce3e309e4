"""The rows of an xlsx file. Calamine ends the process when memory runs out, so sizes are checked first."""

import io
import re
import zipfile
from datetime import datetime, time, timedelta
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from incidents.support.tables.limits import MAX_ROWS, MAX_TITLE_ROWS, TOO_LONG, TableError

MAX_UNPACKED = 120_000_000
MAX_PARTS = 2_000
MAX_CELLS = 5_000_000

_UNPACKS_TOO_LARGE = "The workbook unpacks to more than the limit of 120 MB. Save the one sheet as CSV."
_FILLED_CELL = re.compile(rb"<(?:\w+:)?c(\s[^<>]*)?(?<!/)>(?!</)")
_PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)(\d+)""")
_ROW_NUMBER = re.compile(rb"""<(?:\w+:)?row\s[^<>]*?\br\s*=\s*["'](\d+)""")
_SHARED_TEXT = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>(\d+)""")
_WHOLE_NUMBER = re.compile(rb'<c (r="\w+") s="(\d+)"(?: t="n")?><v>(\d+)</v></c>')

Rows = list[tuple[int, list[str]]]


def sheets(content: bytes) -> dict[str, Rows]:
    """Each visible sheet's filled rows, with their numbers."""
    try:
        book = CalamineWorkbook.from_filelike(_checked_copy(content))
        return {
            sheet.name: _rows(book, sheet.name)
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        }
    except (TableError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        # A damaged file fails in many ways, and a panic in calamine is not an Exception.
        raise TableError("The workbook is damaged. Open it and save it again as xlsx or CSV.") from error


def _rows(book: CalamineWorkbook, name: str) -> Rows:
    grid = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    rows = ((number, [_text(cell) for cell in cells]) for number, cells in enumerate(grid, 1))
    return [(number, cells) for number, cells in rows if "".join(cells).strip()]


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, datetime | time):
        # A time is kept as a fraction of a day, which can fall just short of its second.
        moment = cell if isinstance(cell, datetime) else datetime.combine(datetime.min, cell)  # noqa: DTZ901
        moment = (moment + timedelta(milliseconds=500)).replace(microsecond=0)
        return str(moment if isinstance(cell, datetime) else moment.time())
    return str(cell)


def _checked_copy(content: bytes) -> io.BytesIO:
    """Calamine gets only the bytes that were checked, whatever the archive says of its own sizes."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise TableError("This is not an xlsx workbook. Save it as xlsx or CSV.")
        wanted = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
        if len(wanted) > MAX_PARTS or sum(part.file_size for part in wanted) > MAX_UNPACKED:
            raise TableError(_UNPACKS_TOO_LARGE)
        parts = {part.filename: archive.open(part).read(part.file_size) for part in wanted}
    shared = b"".join(xml for name, xml in parts.items() if name.lower().endswith("sharedstrings.xml"))
    lengths = [len(text) for text in re.split(rb"</(?:\w+:)?si>", shared)]
    widths = _padded_styles(parts.get("xl/styles.xml", b""))
    copy, cells, text = io.BytesIO(), 0, 0
    with zipfile.ZipFile(copy, "w") as archive:
        for name, xml in parts.items():
            if b"sheetData" in xml:
                cells += _extent(xml)
                text += sum(lengths[int(index)] for index in _SHARED_TEXT.findall(xml))
                xml = _with_leading_zeros(xml, widths)
            if cells > MAX_CELLS:
                raise TableError(
                    f"The workbook spreads over more than {MAX_CELLS:,} cells. "
                    "Delete what lies far below or beside the table, or save the one sheet as CSV."
                )
            if text > MAX_UNPACKED:
                raise TableError(_UNPACKS_TOO_LARGE)
            # Memory is set aside for as many texts as this claims.
            archive.writestr(name, re.sub(rb"""uniqueCount\s*=\s*["']\d+["']""", b"", xml))
    copy.seek(0)
    return copy


def _extent(xml: bytes) -> int:
    """Cells in the rectangle from A1 to the furthest filled one, all of which calamine allocates."""
    rows, columns, unplaced = set(), set(), False
    for cell in _FILLED_CELL.finditer(xml):
        if place := _PLACE.search(cell[1] or b""):
            columns.add(place[1])
            rows.add(place[2])
            if len(rows) > MAX_ROWS + MAX_TITLE_ROWS + 1:
                raise TableError(TOO_LONG)
        else:
            unplaced = True
    height, width = max(map(int, rows), default=0), max(map(_column_number, columns), default=0)
    if unplaced:
        # A cell that gives no place follows the one before.
        pieces = re.split(rb"<(?:\w+:)?row\b", xml)
        height = max([height, *map(int, _ROW_NUMBER.findall(xml))]) + len(pieces)
        width += max(len(re.findall(rb"<(?:\w+:)?c\b", piece)) for piece in pieces)
    return height * width


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:8].upper())))


def _padded_styles(xml: bytes) -> dict[int, int]:
    """The styles with a format such as 000000, and the digits that each shows."""
    if b'formatCode="00' not in xml:
        return {}
    styles = ElementTree.fromstring(xml)
    codes = {form.get("numFmtId"): form.get("formatCode", "") for form in styles.iterfind("{*}numFmts/*")}
    used = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {index: len(code) for index, code in enumerate(used) if re.fullmatch("0{2,30}", code)}


def _with_leading_zeros(xml: bytes, widths: dict[int, int]) -> bytes:
    """Calamine drops formats, and would read the tag that a person sees as 006293 as 6293."""

    def padded(cell: re.Match[bytes]) -> bytes:
        if width := widths.get(int(cell[2])):
            return b'<c %s t="inlineStr"><is><t>%s</t></is></c>' % (cell[1], cell[3].zfill(width))
        return cell[0]

    return _WHOLE_NUMBER.sub(padded, xml) if widths else xml
