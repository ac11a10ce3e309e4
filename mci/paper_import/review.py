"""A typed-up log, checked row by row against itself and the record; and its import."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from hospitals.models import Hospital
from incidents.access import RECEIVING
from incidents.journal.envelope import parse
from incidents.journal.registry import COMMANDS, Refusal
from incidents.journal.writer import Sender, submit
from incidents.models import Incident, User
from incidents.support.fields import spoken_key
from incidents.support.tables.limits import TableError
from incidents.support.tables.reader import Table, read_table
from incidents.support.wording import folded, listed
from mci.paper_import.lines import COLUMNS, Line, read_line
from mci.paper_import.steps import Catching, History, Step, histories, in_loads
from mci.paper_import.times import Calendar
from mci.paper_import.words import YES_OR_NO, Lexicon, key

MAX_BYTES = 1_500_000
MAX_ROWS = 3_000
DEVICE = "paper"


@dataclass(frozen=True)
class Review:
    notes: list[str]
    unclear: list[Line]
    # Each line that has something new, with what that is.
    new: list[tuple[Line, list[Step]]]
    known: list[Line]
    steps: list[Step]


def review(content: bytes, incident: Incident, user: User) -> Review:
    """Changes nothing. A file that cannot be read at all is a TableError."""
    table = _table(content, incident)
    lexicon = Lexicon(incident.plan, Hospital.objects.all())
    calendar = Calendar(
        ZoneInfo(incident.plan.time_zone), incident.declared_at, incident.closed_at, incident.now()
    )
    lines = [read_line(row, lexicon, calendar) for row in table.rows if any(row.cells.values())]
    record = {
        spoken_key(tag): each
        for each in histories(incident)
        for tag in (each.patient.tag, *each.patient.other_tags)
    }
    _check_repeats(lines)
    _check_zeros(lines, record)

    entered = set(incident.history().filter(device=DEVICE).values_list("pk", flat=True))
    new, known = [], []
    for line in lines:
        if line.problems:
            continue
        catching = Catching(
            incident, line, record.get(spoken_key(line.tag)), for_hospitals=user.role in RECEIVING
        )
        steps = [step for step in catching.steps() if step.id(incident) not in entered]
        line.problems += _refusals(steps)
        if steps and not line.problems:
            entered |= {step.id(incident) for step in steps}
            new.append((line, steps))
        elif not line.problems:
            known.append(line)
    unread = [f"Not read: {listed([f'“{heading[:40]}”' for heading in table.unread_headings], 20)}."]
    return Review(
        notes=table.notes + (unread if table.unread_headings else []),
        unclear=[line for line in lines if line.problems],
        new=new,
        known=known,
        steps=in_loads([step for _, steps in new for step in steps]),
    )


def enter(steps: Iterable[Step], incident: Incident, user: User, *, most: int) -> tuple[int, list[str]]:
    """Submit steps until `most` are recorded. Returns how many were, and why any were refused."""
    recorded, refusals = 0, []
    for step in steps:
        result = submit(step.command(incident), Sender(user, DEVICE))
        recorded += result.status == "applied"
        if result.status == "refused":
            refusals.append(f"Row {listed([line.number for line in step.lines])}: {result.error}")
        if recorded == most:
            break
    return recorded, refusals


def _table(content: bytes, incident: Incident) -> Table:
    if len(content) > MAX_BYTES:
        raise TableError("The file is over the limit of 1.5 MB.")
    table = read_table(content, COLUMNS, required=["tag"])
    if len(table.rows) > MAX_ROWS:
        raise TableError(f"The file is over the limit of {MAX_ROWS:,} rows. Import it in parts.")
    if not table.rows:
        raise TableError("There is no row under the headings.")
    if not incident.drill and any(YES_OR_NO.get(key(row["drill"])) for row in table.rows):
        raise TableError("This log is from a drill, and this incident is real.")
    return table


def _refusals(steps: list[Step]) -> list[str]:
    """What the commands themselves would refuse, such as a name that is too long."""
    causes = []
    for step in steps:
        try:
            parse(COMMANDS[step.type], step.data)
        except Refusal as refusal:
            causes.append(
                f"{refusal.field.partition('.')[0].removesuffix('s').capitalize()}: {refusal.cause}"
            )
    return list(dict.fromkeys(causes))


def _check_repeats(lines: list[Line]) -> None:
    """A tag may come again with a later look. Rows that contradict each other are more likely a mistyped tag."""
    by_tag = defaultdict(list)
    for line in lines:
        if line.tag:
            by_tag[spoken_key(line.tag)].append(line)
    for same in (same for same in by_tag.values() if len(same) > 1):
        claims: dict[tuple[str, object], set[object]] = defaultdict(set)
        for line in same:
            for name, value in line.details.items():
                claims[name.replace("_", " "), None].add(folded(str(value)))
            for category, at in line.assessments[-1:]:
                claims["category", at].add(category)
            if line.hospital or line.disposition:
                claims["destination", None].add(line.hospital or line.disposition)
            if line.sent_to:
                claims["departure", None].add((spoken_key(line.unit), line.departed_at))
        # A category with no time cannot be put in order with any other.
        if ("category", None) in claims:
            claims["category", None] = {category for line in same for category, _ in line.assessments[-1:]}
        if disputed := sorted({name for (name, _), values in claims.items() if len(values) > 1}):
            rows = listed([line.number for line in same])
            for line in same:
                line.problems.append(f"Rows {rows} have this tag, and differ in {listed(disputed)}.")


def _check_zeros(lines: list[Line], record: dict[str, History]) -> None:
    """A spreadsheet turns 006293 into 6293, which would be a second patient."""
    in_file = {spoken_key(line.tag) for line in lines}
    unmatched = {tag.lstrip("0"): tag for tag in record if tag not in in_file}
    for line in lines:
        tag = spoken_key(line.tag)
        if tag and tag not in record and (near := unmatched.get(tag.lstrip("0"))):
            line.problems.append(
                f"The record has {near}, which differs only in leading zeros. If it is the same patient, "
                f"write {near} in a column formatted as text. If not, tag {line.tag} on the Triage screen first."
            )
