import io
import zipfile
from contextlib import suppress
from datetime import datetime, time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from incidents.support.tables.limits import MAX_BYTES, MAX_ROWS, TableError
from incidents.support.tables.reader import read_table

COLUMNS = {"name": ["hospital"], "latitude": ["lat"], "tag": []}
PLAIN = "Name,Lat,Tag\nSan José Peña,37.5,006293\n"


def read(content):
    return read_table(content.encode() if isinstance(content, str) else content, COLUMNS, required=["name"])


def workbook(*rows, edit=lambda book: None):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    edit(book)
    book.save(file)
    return file.getvalue()


def repacked(content, edit):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if "sheet1" in name else old.read(name))
    return file.getvalue()


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
def test_common_encodings_give_the_same_text(encoding):
    assert read(PLAIN.encode(encoding)).rows[0]["name"] == "San José Peña"


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("HOSPITAL ;Latitude (°);tag\r\n A ;37,5;006293\r\n", 2),
        ('sep=|\nname|lat|tag\rA|+37.5|="006293"', 3),
        ('Hospital\n"As of May, 2026"\n\nname\tlat\ttag\n\t\t\nA\t37.5\t006293\t\nname\tlat\ttag\n', 6),
        ('"Two\nlines"\nname,lat,tag,notes\nA,"37,5",\'006293,"a,b,c\nd,e,f"\n', 3),
    ],
)
def test_a_table_is_found_however_it_was_saved(text, number):
    (row,) = read(text).rows
    assert (row.number, row["name"], row.decimal("latitude"), row["tag"]) == (number, "A", 37.5, "006293")


def test_a_workbook_reads_as_it_looks():
    def pad(book):
        book.active["C4"].number_format = "000000"
        book.create_sheet("Notes").append(["Ask dispatch"])

    rows = ["Title"], [], ["Name", "Lat", "Tag"], ["A", 37.5, 6293], [time(14, 5), 2, "007"]
    table = read(workbook(*rows, [datetime.fromisoformat("2026-03-01 23:59:59")], edit=pad))
    assert [(row.number, row["name"], row["latitude"], row["tag"]) for row in table.rows] == [
        (4, "A", "37.5", "006293"),
        (5, "14:05:00", "2", "007"),
        (6, "2026-03-01 23:59:59", "", ""),
    ]


REFUSED = {
    "is empty": lambda: "",
    "Row 1: no column is headed “name”": lambda: "a,b\n1,2\n",
    "Row 2: there are 3 cells under 2": lambda: "name,lat\nA,37,5\n",
    "Row 3: a quotation mark": lambda: 'name,lat\nA,1\n"B,2\nC,3\n',
    "Row 2: a quotation mark": lambda: 'name,lat\n"A,1\n"B",2\n',
    "Row 2: the columns “name” and “hospital”": lambda: "name,hospital\nA,B\n",
    "Row 3: the encoding is mixed": lambda: PLAIN.encode() + "Peña,1,1".encode("cp1252"),
    "not a table": lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    "limit of 20 MB": lambda: b" " * (MAX_BYTES + 1),
    "limit of 50,000 rows": lambda: "name\n" + "A\n" * (MAX_ROWS + 1),
    "is damaged": lambda: workbook(["name"])[:-100],
    "each hold a table": lambda: workbook(
        ["name"], edit=lambda book: book.create_sheet("B").append(["name"])
    ),
    "spreads over": lambda: workbook(["name"], edit=lambda book: book.active.cell(2**20, 2**14, "far")),
    "unpacks to more": lambda: repacked(workbook(["name"]), lambda xml: xml + b" " * 121_000_000),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_cause(message):
    with pytest.raises(TableError, match=message):
        read(REFUSED[message]())


def test_the_row_limit_itself_is_allowed():
    assert len(read("Title\nname\n" + "A\n\n" * MAX_ROWS).rows) == MAX_ROWS


PIECES = st.sampled_from(
    [b"name", b"lat", b"sep=", b"\xff\xfe", b"\xc3", b"1e9", *(bytes([b]) for b in b',;\t"\r\n\0.1')]
)
SMALL_BOOK = workbook(["name", "lat"], ["A", 1.5], [time(1, 2), True])


def spliced(content, at, junk):
    at %= len(content)
    return content[:at] + junk + content[at + len(junk) :]


@settings(max_examples=300)
@given(
    st.lists(PIECES | st.binary(max_size=3), max_size=30)
    .map(b"".join)
    .flatmap(lambda body: st.sampled_from([body, b"name,lat\n" + body]))
    | st.builds(spliced, st.just(SMALL_BOOK), st.integers(0, 9999), st.binary(max_size=4))
    | st.builds(
        lambda at, junk: repacked(SMALL_BOOK, lambda xml: spliced(xml, at, junk.encode())),
        st.integers(0, 999),
        st.text('09AZ<>"/-e', max_size=3),
    )
)
def test_any_bytes_are_read_or_refused_with_the_readers_own_error(content):
    with suppress(TableError):
        for row in read(content).rows:
            row.decimal("latitude")
