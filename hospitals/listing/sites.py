"""What a hospital list says, row by row. None means that it does not say."""

import re
from dataclasses import dataclass, field
from typing import Any, get_args

from incidents.plans.vocabulary import Capability
from incidents.support.tables.limits import TableError
from incidents.support.tables.reader import Row, Table, read_table
from incidents.support.wording import folded, listed

OWN = "own"
# Least trusted first.
SOURCES = {"hifld": "HIFLD", "cms": "CMS", "hcai": "HCAI", OWN: "your own list"}

_ALIASES = {
    "name": "hospital, hospital name, facility, facility name, facname, site, site name, name of hospital",
    "short name": "short, abbreviation, radio name",
    "slug": "",
    "id": "facility id, hospital id, provider id, ccn",
    "oshpd id": "hcai id",
    "naics code": "",
    "address": "street, street address, address 1, dba address1",
    "city": "town, city/town, dba city",
    "state": "",
    "zip": "zip code, postal code, postcode, dba zip code",
    "county": "county name, county/parish",
    "phone": "telephone, tel, phone number, telephone number, phone no",
    "ed phone": "er phone, emergency phone, emergency department phone",
    "latitude": "lat",
    "longitude": "lon, long, lng",
    "coordinates": "lat/lon, lat/long, lat/lng, gps",
    "x": "",
    "y": "",
    "status": "facility status, facility status desc",
    "type": "hospital type, facility type, license category desc",
    "emergency": "ed, er, emergency department, emergency dept, emergency room, has ed, has er",
    "emergency services": "",
    "er service level desc": "er service level, ed level",
    "trauma level": "trauma, trauma center, trauma centre, trauma center level, trauma designation, "
    "adult trauma, adult trauma level",
    "pediatric trauma level": "pediatric trauma, paediatric trauma, paediatric trauma level, peds trauma, "
    "peds trauma level, trauma (pediatric), trauma level (pediatric), trauma (peds), trauma level (peds)",
    "pediatric only": "paediatric only, children only, peds only",
    "helipad": "heliport, helistop, has helipad",
    "takes immediate": "",
    "out of county": "",
    "alternate care site": "",
    "capabilities": "specialties, specialities",
    "burn": "burn center, burn unit",
}
COLUMNS = {column: aliases.split(", ") if aliases else [] for column, aliases in _ALIASES.items()}

_UNKNOWN = {
    "",
    "-999",
    "not available",
    "n/a",
    "na",
    "#n/a",
    "unknown",
    "null",
    "nan",
    "?",
    "-",
    "–",
    "—",
    "tbd",
}
_YES = {"y", "yes", "true", "t", "1", "x", "✓", "✔"}
_NO = {"n", "no", "false", "f", "0", "none", "not applicable"}
_OPEN = {
    "open",
    "active",
    "operating",
    "operational",
    "in service",
    "diversion",
    "on diversion",
    "internal_disaster",
}
_CLOSED = re.compile(r"closed|suspen[sd]|inactive|not open")
_NO_EMERGENCY_CARE = re.compile(r"psychiatric|rehab|long.term|chronic|chemical dep|nursing|hospice")
_FOOTNOTE = re.compile(r"[#*`]|(grand )?totals?\b(?! [a-z]+ [a-z])|(sources?|notes?) ?:|(last )?updated\b|(generated|exported|printed)\b|page \d|end of\b|\(?\d+ (rows|records|hospitals)\b")  # fmt: skip
_LEVELS = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "1": 1, "2": 2, "3": 3, "4": 4, "v": 0, "5": 0}
_CHILD = re.compile(r"\b(pa?ediatric|peds?)\b")
_DEGREES = re.compile(
    r"([nsew]?) ?([-−]?\d{1,3}(?:[.,]\d+)?) ?[°º]? ?"
    r"(?:(?<=[°º ])(\d\d?(?:[.,]\d+)?) ?['′’] ?(?:(\d\d?(?:[.,]\d+)?) ?[\"″”] ?)?)?([nsew]?)"
)
_LENGTHS = {"name": 120, "short name": 30, "slug": 60, "address": 200, "city": 80, "state": 40, "zip": 12, "county": 80}  # fmt: skip


@dataclass
class Site:
    row: int
    name: str
    county: str = ""
    state: str = ""
    id: str = ""
    slug: str = ""
    # By the hospital's field names, with `position` for latitude and longitude. Only what the row says.
    values: dict[str, Any] = field(default_factory=dict)
    # "yes", "standby", or empty where the list does not say.
    emergency: str = ""
    skipped: str = ""
    # Raised only if the row is wanted, so that another county's mistake stops nothing.
    problems: tuple[str, ...] = ()


@dataclass(frozen=True)
class Listing:
    source: str
    sites: list[Site]
    notes: list[str]


def read_listing(content: bytes, encoding: str = "") -> Listing:
    table = read_table(content, COLUMNS, required=["name"], encoding=encoding)
    if not table.rows:
        raise TableError("The file has headings, but no hospitals under them.")
    source, notes = _source(table), table.notes
    if source == OWN and table.unread_headings:
        notes = [*notes, f"Columns that were not read: {listed(table.unread_headings, 20)}."]
    return Listing(source, [_site(row, source) for row in table.rows], notes)


def _source(table: Table) -> str:
    has = set(table.headings)
    if {"oshpd id", "er service level desc"} <= has:
        return "hcai"
    if {"id", "naics code"} <= has:
        return "hifld"
    return "cms" if {"id", "emergency services", "type"} <= has and "latitude" not in has else OWN


def _site(whole: Row, source: str) -> Site:
    row = Row(
        whole.number,
        {c: text for c, text in whole.cells.items() if text.lower() not in _UNKNOWN},
        whole.headings,
    )
    site = Site(row.number, row["name"], row["county"], row["state"], slug=row["slug"].lower())
    # Spreadsheets drop an id's leading zeros.
    site.id = (row["oshpd id"] or row["id"]).removesuffix(".0").lstrip("0")[:40]
    first = next(iter(row.cells.values()), "")
    is_total = re.fullmatch(r"(grand |sub)?totals?:?", first.lower())
    is_rule = not any(map(str.isalnum, "".join(row.cells.values())))
    if is_total or is_rule or (len(row.cells) <= 2 and _FOOTNOTE.match(first.lower())):
        site.skipped = "Not a hospital: a note or a total."
        return site
    try:
        site.skipped = _reason_to_skip(row)
        if not site.name:
            if len(row.cells) == 1:
                site.skipped = "The row names no hospital."
            raise TableError(f"Row {row.number}: the hospital has no name.")
        site.values = _values(row, source)
        site.emergency = _emergency(row)
    except TableError as error:
        site.problems = () if site.skipped else error.problems
    return site


def _reason_to_skip(row: Row) -> str:
    status, kind = _plain(row["status"]), _plain(row["type"])
    if _CLOSED.search(status):
        return "Closed." if status == "closed" else f"Closed: its status is {row['status'][:40]}."
    if status and status not in _OPEN:
        raise row.error("status", "is not understood. Write Open or Closed.")
    if _NO_EMERGENCY_CARE.search(kind) and not re.search(
        "general|acute care", kind.replace("term acute care", "")
    ):
        return f"No general emergency care: listed as {kind[:60]}."
    return "No emergency department." if _emergency(row) == "no" else ""


def _emergency(row: Row) -> str:
    for column in ("er service level desc", "emergency services", "emergency"):
        if said := _plain(row[column]):
            if said in _NO or said.startswith("no "):
                return "no"
            if "standby" in said:
                return "standby"
            if said in _YES or re.search("basic|comprehensive|24", said):
                return "yes"
            raise row.error(column, "is not understood. Write Yes or No.")
    return ""


def _values(row: Row, source: str) -> dict[str, Any]:
    phone = "ed phone" if row["ed phone"] else "phone"
    for column, most in (_LENGTHS | {phone: 30}).items():
        if len(row[column]) > most:
            raise row.error(column, f"is longer than {most} characters.")
    values: dict[str, Any] = {
        **{
            column.replace(" ", "_"): row[column]
            for column in ("name", "short name", "address", "city", "state", "county")
        },
        "zip_code": row["zip"].zfill(5) if row["zip"].isdigit() else row["zip"],
        "phone": row[phone],
        "position": _position(row),
    }
    values = {name: value for name, value in values.items() if value}
    for column in ("helipad", "pediatric only", "takes immediate", "out of county", "alternate care site"):
        if row[column]:
            values[column.replace(" ", "_")] = _yes(row, column)
    if _plain(row["type"]).startswith(("child", "pediatric")):
        values.setdefault("pediatric_only", True)
    values |= _trauma(row, "trauma level", source) | _trauma(row, "pediatric trauma level", source)
    if capabilities := _capabilities(row):
        values["capabilities"] = capabilities
    return values


def _plain(text: str) -> str:
    return folded(text).rstrip(".!")


def _yes(row: Row, column: str) -> bool:
    said = _plain(row[column])
    if said not in _YES | _NO:
        raise row.error(column, "is not understood. Write Yes or No.")
    return said in _YES


def _trauma(row: Row, column: str, source: str) -> dict[str, int | None]:
    """As in "2", "Level II" and "LEVEL I, LEVEL II PEDIATRIC". An outright "None" is a value."""
    said, own_field = folded(row[column]), column.replace(" ", "_")
    if said in _NO or said in ("not designated", "undesignated"):
        return {own_field: None}
    levels: dict[str, int | None] = {}
    for part in filter(str.strip, re.split(r"[,;/&+]|\band\b", re.sub(r"(?<=\d)[.,]0+\b", "", said))):
        found = [_LEVELS[word] for word in re.findall(r"[a-z]+|\d+", part) if word in _LEVELS]
        name = "pediatric_trauma_level" if _CHILD.search(part) else own_field
        if (
            len(found) == 1
            and name not in levels
            and not re.search(r"\b(not?|pending|former)\b|-\d", part.replace("level-", ""))
        ):
            # Some states have a Level V, which no plan counts as a trauma center.
            levels[name] = found[0] or None
            if found[0] or source != OWN:
                continue
        # Other states' rows in a national list use designations of their own.
        if source != OWN:
            return {}
        raise row.error(column, "is not a trauma level. Write 1 to 4, I to IV, or None.")
    return levels


def _capabilities(row: Row) -> list[str]:
    known = get_args(Capability)
    named = set(re.findall(r"[a-z_]+", row["capabilities"].lower())) - {"and", "center", "unit", "none"}
    named = {name.removesuffix("s") for name in named}
    if named - set(known):
        raise row.error("capabilities", f"is not understood. The capabilities are {listed(known)}.")
    return sorted(named | ({"burn"} if row["burn"] and _yes(row, "burn") else set()))


def _position(row: Row) -> list[float] | None:
    north, east = "latitude", "longitude"
    if not (row[north] or row[east]):
        if row["coordinates"]:
            halves = re.split(r" ?; ?|, | (?=-)|,(?=-)|,(?=\d+\.)", row["coordinates"].strip("()"))
            if len(halves) != 2:
                raise row.error("coordinates", "is not a latitude and a longitude, such as 37.76, -122.41.")
            headings = dict.fromkeys((north, east), row.headings["coordinates"])
            row = Row(row.number, dict(zip((north, east), halves, strict=True)), headings)
        elif north not in row.headings:
            north, east = "y", "x"
    lat, lon = _degrees(row, north, "ns", 90), _degrees(row, east, "ew", 180)
    if (lat is None) != (lon is None):
        raise TableError(f"Row {row.number}: give both latitude and longitude, or neither.")
    # 0, 0 is what a geocoder writes for an address that it cannot find.
    return None if lat is None or lon is None or lat == lon == 0 else [round(lat, 7), round(lon, 7)]


def _degrees(row: Row, column: str, sides: str, most: int) -> float | None:
    value: float | None
    written = _DEGREES.fullmatch(row[column].lower())
    if written and (side := written[1] + written[5]) in ("", *sides):
        parts = [float((part or "0").replace(",", ".").lstrip("-−")) for part in written.group(2, 3, 4)]
        sign = -1 if written[2][0] in "-−" or side == sides[1] else 1
        value = sign * (parts[0] + parts[1] / 60 + parts[2] / 3600)
    else:
        value = row.decimal(column)
    if value is not None and abs(value) > most:
        raise row.error(
            column, f"is not between -{most} and {most}. Are the columns swapped, or the point missing?"
        )
    return value
