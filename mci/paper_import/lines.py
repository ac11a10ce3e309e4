"""What each row of a typed-up log says, before it is compared with the record."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import Any, TypeVar

from hospitals.models import Hospital
from incidents.support.tables.reader import Row
from mci.paper_import import words
from mci.paper_import.times import Calendar
from mci.paper_import.words import Lexicon, Unclear
from mci.reports.spreadsheet import unguarded
from triage.rules.tags import is_stand_in
from triage.vocabulary import Release

T = TypeVar("T")

# Each column's other headings. Case, spaces and punctuation do not count.
COLUMNS = {
    "tag": ["tag no", "tag number", "tag id", "triage tag", "triage tag no", "triage tag number", "patient tag"],
    "category": ["triage", "triage category", "cat", "color", "colour", "tag color", "priority", "acuity"],
    "initial_category": ["initial", "initial triage"],
    "nemsis_triage_code": ["nemsis", "nemsis code"],
    "date": [],
    "time": [],
    "triaged_at": ["triaged", "triage time", "time triaged", "time tagged", "tagged"],
    "category_at": ["retriaged", "retriage time"],
    "name": ["patient name", "full name"],
    "first_name": ["given name"],
    "last_name": ["surname", "family name"],
    "age": [],
    "sex": ["gender"],
    "age_sex": ["age gender"],
    "complaint": ["chief complaint", "injury", "injuries"],
    "identity_confirmed": [],
    "do_not_disclose": [],
    "unit": ["ambulance", "transport unit", "unit id", "unit no", "ambulance id", "transported by"],
    "sent_to": [],
    "hospital": ["destination", "dest", "facility", "receiving hospital", "receiving facility"],
    "departed_at": ["departed", "left", "time out", "time left", "time departed", "departure", "departure time", "depart time", "transport time", "off scene", "off scene time"],
    "arrived_at": ["arrived", "time arrived", "arrival", "arrival time"],
    "disposition": ["dispo"],
    "disposition_at": ["disposition time"],
    "status": [],
    "other_tags": [],
    "incident": [],
    "drill": [],
    "category_at_departure": [],
    "open_question": [],
}  # fmt: skip
FREE_TEXT = ("tag", "name", "first_name", "last_name", "sex", "complaint", "unit", "other_tags")
NOTHING = re.compile(r"[-\u2013\u2014]*|n/a|none", re.IGNORECASE)
DITTO = re.compile(r"""["\u201c\u201d\u3003]|''|ditto|same""", re.IGNORECASE)
SUMMARY = re.compile(r"((grand |sub-?)?totals?|sum|count|average)\b", re.IGNORECASE)
ROUNDED = re.compile(r"\d(\.\d+)?e\+\d+", re.IGNORECASE)
INSTANT = timedelta(milliseconds=1)


@dataclass
class Line:
    number: int
    tag: str
    # In the order in which they were made. The time is None where the paper gives none.
    assessments: list[tuple[str, datetime | None]] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)
    other_tags: list[str] = field(default_factory=list)
    unit: str = ""
    sent_to: Hospital | None = None
    departed_at: datetime | None = None
    hospital: Hospital | None = None
    arrived_at: datetime | None = None
    disposition: str = ""
    disposition_at: datetime | None = None
    # The hospital's own category, which our patient log has.
    hospital_triage: tuple[str, datetime] | None = None
    times: list[datetime] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class _Cells:
    """Reads a row's cells, and keeps every problem, so that one pass over the file mends them all."""

    def __init__(self, row: Row, calendar: Calendar) -> None:
        self.row, self.calendar = row, calendar
        self.problems: list[str] = []
        self.day: date | None = None
        self.day = self.read("date", calendar.day)

    def text(self, column: str) -> str:
        return self.read(column, str) or ""

    def read(self, column: str, meaning: Callable[[str], T]) -> T | None:
        text = unguarded(self.row[column])
        if column not in FREE_TEXT:
            text = unicodedata.normalize("NFKC", text)
        try:
            if DITTO.fullmatch(text):
                raise Unclear("would change its meaning if the rows were sorted. Write it out.")
            return None if NOTHING.fullmatch(text) else meaning(text)
        except Unclear as unclear:
            self.problems.append(f"{self.row.headings[column]}: “{text[:40]}” {unclear}")
            return None

    def time(self, column: str) -> datetime | None:
        return self.read(column, lambda text: self.calendar.moment(text, self.day))


def _tag(text: str) -> str:
    if SUMMARY.match(text):
        raise Unclear("looks like a sum, not a patient. Delete the row.")
    if is_stand_in(text):
        raise Unclear("is not a tag. Give each such patient their own, such as PAPER-1.")
    if ROUNDED.fullmatch(text):
        raise Unclear("was rounded by a spreadsheet. Format the column as text, and type the tag again.")
    return text


def read_line(row: Row, lexicon: Lexicon, calendar: Calendar) -> Line:
    cells = _Cells(row, calendar)
    line = Line(row.number, cells.read("tag", _tag) or "", problems=cells.problems)
    if not line.tag and not line.problems:
        line.problems.append("There is no tag. Give the patient one, such as PAPER-1.")
    line.other_tags = [tag.strip() for tag in cells.text("other_tags").split("; ") if tag.strip()]
    line.details = _details(cells)
    when, triaged_at, changed_at = (cells.time(column) for column in ("time", "triaged_at", "category_at"))
    _movements(line, cells, lexicon)
    moved = (line.departed_at, line.arrived_at, line.disposition_at)
    line.times = [at for at in (when, triaged_at, changed_at, *moved) if at]
    if line.sent_to:
        line.departed_at = line.departed_at or when
    _assessments(line, cells, lexicon, triaged_at or when, changed_at)
    said = line.assessments or line.details or line.hospital or line.sent_to or line.disposition
    if not (said or line.problems or line.other_tags or words.key(row["status"]) == "onscene"):
        line.problems.append(
            "The row has only a tag. Give a category, or delete the row if the tag was not used."
        )
    return line


def _details(cells: _Cells) -> dict[str, Any]:
    name = cells.text("name") or f"{cells.text('first_name')} {cells.text('last_name')}".strip()
    details: dict[str, Any] = {"name": name, "complaint": cells.text("complaint")}
    details |= {flag: cells.read(flag, words.yes) for flag in ("identity_confirmed", "do_not_disclose")}
    details = {field: value for field, value in details.items() if value}
    for column, meaning in (("age_sex", words.age_and_sex), ("age", words.age), ("sex", words.sex)):
        details |= cells.read(column, meaning) or {}
    return details


def _movements(line: Line, cells: _Cells, lexicon: Lexicon) -> None:
    line.unit, line.disposition = cells.text("unit"), cells.read("disposition", words.disposition) or ""
    line.departed_at, line.arrived_at = cells.time("departed_at"), cells.time("arrived_at")
    line.disposition_at = cells.time("disposition_at")
    known = len(line.problems)
    # "Refused" is often written where the hospital would be.
    if (instead := words.DISPOSITIONS.get(words.key(cells.row["hospital"]))) in Release.values:
        line.disposition, line.disposition_at = instead or "", line.disposition_at or line.departed_at
    else:
        line.hospital = cells.read("hospital", lexicon.hospital)
    line.sent_to = cells.read("sent_to", lexicon.hospital)
    line.hospital = line.hospital or line.sent_to
    came_alone = line.arrived_at and not (line.unit or line.departed_at)
    line.sent_to = line.sent_to or (None if came_alone else line.hospital)

    if len(line.problems) > known:
        return
    if line.disposition in Release.values:
        if line.hospital:
            line.problems.append(
                "They have a hospital, and were released at the scene. Keep one, or write discharged."
            )
    elif not line.hospital and (line.unit or line.departed_at or line.arrived_at or line.disposition):
        line.problems.append("The row says that they left, and not for which hospital.")
    if line.arrived_at and line.departed_at and line.arrived_at < line.departed_at:
        line.notes.append("The arrival is earlier than the departure.")


def _assessments(
    line: Line, cells: _Cells, lexicon: Lexicon, first_at: datetime | None, last_at: datetime | None
) -> None:
    initial, coded, present = (
        cells.read(column, lexicon.category)
        for column in ("initial_category", "nemsis_triage_code", "category")
    )
    if initial and coded and initial != coded:
        line.problems.append("The NEMSIS code is not that of the initial category. Mend one, or clear it.")
    initial = initial or coded
    if initial:
        line.assessments.append((initial, first_at))
    if not present or present == initial:
        return
    if last_at and line.arrived_at and last_at >= line.arrived_at:
        line.hospital_triage = (present, max(last_at, (first_at or last_at) + INSTANT))
    elif not initial:
        line.assessments.append((present, last_at or first_at))
    else:
        # Times are written to the minute or second, and the second look must still come second.
        at = last_at or line.departed_at or first_at
        line.assessments.append((present, max(at, first_at + INSTANT) if at and first_at else at))
