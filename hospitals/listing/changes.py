"""What importing a list would change, worked out in full before anything is saved."""

import hashlib
import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.utils.text import slugify

from hospitals.listing.likeness import SAME_TOWN_KM, county_key, kilometres, words
from hospitals.listing.matching import SAME_COUNTY_KM, match
from hospitals.listing.records import LABELS, WHEREABOUTS, known, setter_of, shown
from hospitals.listing.selection import choose_county, mark_repeats
from hospitals.listing.sites import OWN, SOURCES, Listing, Site
from hospitals.models import Hospital
from incidents.live.announce import announce
from incidents.models import County, Organisation
from incidents.support.tables.limits import TableError

_TRUST = ["", *SOURCES]
# Lists place one building this far apart.
_SAME_PLACE_KM = 0.5


@dataclass
class Entry:
    site: Site
    hospital: Hospital
    is_new: bool = False
    changes: list[str] = field(default_factory=list)
    # Where the list disagrees and was not followed.
    kept: list[str] = field(default_factory=list)
    unsaved: bool = False

    @property
    def action(self) -> str:
        return "new" if self.is_new else "updated" if self.changes else "unchanged"


@dataclass(frozen=True)
class Preview:
    source: str
    entries: list[Entry]
    skipped: list[Site]
    # Known hospitals that the list calls closed or without emergency care. They stay as they are.
    disputed: list[Entry]
    notes: list[str]

    def having(self, action: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.action == action]

    @property
    def hospitals(self) -> list[Hospital]:
        return [entry.hospital for entry in (*self.entries, *self.disputed)]

    @property
    def digest(self) -> str:
        outcome = [
            (entry.site.row, entry.hospital.slug, entry.is_new, entry.changes) for entry in self.entries
        ]
        return hashlib.sha256(repr(outcome).encode()).hexdigest()


def preview(listing: Listing, county: str = "") -> Preview:
    hospitals = Hospital.objects.in_bulk()
    sites, notes = choose_county(listing.sites, county)
    mark_repeats(sites, listing.source)
    # Other counties' rows take part, so that a namesake here cannot claim a hospital that is there.
    slugs = match(listing.sites, [known(hospital) for hospital in hospitals.values()], listing.source)
    local = [h for h in hospitals.values() if h.confirmed and h.active and not h.out_of_county]
    if problems := [line for site in sites for line in site.problems or _missing_sign(site, local)]:
        raise TableError(*problems)

    entries: list[Entry] = []
    disputed: list[Entry] = []
    for site in sites:
        if site.row in slugs:
            entry = Entry(site, hospitals[slugs[site.row]])
            _update(entry, listing.source)
            (disputed if site.skipped else entries).append(entry)
    newcomers = _Newcomers(list(hospitals.values()), local)
    entries += [newcomers.add(s, listing.source) for s in sites if not s.skipped and s.row not in slugs]
    entries.sort(key=lambda entry: entry.site.row)
    return Preview(listing.source, entries, [s for s in sites if s.skipped], disputed, listing.notes + notes)


class ListChanged(Exception):
    """The import would no longer do what its preview showed."""


@transaction.atomic
def import_listing(listing: Listing, county: str = "", *, digest: str | None = None) -> Preview:
    County.get(lock=True)
    result = preview(listing, county)
    if digest is not None and digest != result.digest:
        raise ListChanged
    for entry in (*result.entries, *result.disputed):
        if entry.unsaved:
            entry.hospital.save(force_insert=(Organisation,) if entry.is_new else False)
    transaction.on_commit(lambda: announce("everything"))
    return result


def _missing_sign(site: Site, local: list[Hospital]) -> list[str]:
    lat, lon = site.values.get("position", (0, 0))
    mirrored = (kilometres([lat, -lon], h.position) < SAME_COUNTY_KM for h in local if h.position)
    if lon > 20 and not site.skipped and any(mirrored):
        return [
            f"Row {site.row}: the longitude {lon} is on the other side of the world. Should it be -{lon}?"
        ]
    return []


def _update(entry: Entry, source: str) -> None:
    site, hospital = entry.site, entry.hospital
    listed = {"id": site.id, "name": site.name, "emergency": site.emergency, "skipped": site.skipped}
    entry.unsaved = hospital.listings.get(source) != listed
    hospital.listings[source] = listed
    if site.skipped:
        return
    for name in filter(site.values.__contains__, LABELS):
        old, new, setter = getattr(hospital, name), site.values[name], setter_of(hospital, name)
        if name == "capabilities":
            new = [*old, *(each for each in new if each not in old)]
        trusted = source == OWN or (setter is not None and _TRUST.index(source) >= _TRUST.index(setter))
        if name == "name" and old and (words(old) == words(new) or words(new) == words(hospital.short_name)):
            new = old
        if trusted and old != new:
            entry.changes.append(
                f"{LABELS[name]}: {shown(old)} → {shown(new)}"
                if old or name not in WHEREABOUTS
                else f"{LABELS[name]}: {shown(new)}"
            )
            setattr(hospital, name, new)
        elif old != new and _worth_saying(name, old, new):
            entry.kept.append(f"{LABELS[name]}: kept as {shown(old)}, though the list says {shown(new)}")
        # Agreeing with the plan or an administrator does not make the value the list's.
        if trusted and (setter is not None or old != new) and hospital.imported.get(name) != [source, new]:
            hospital.imported[name] = [source, new]
            entry.unsaved = True
    entry.unsaved |= bool(entry.changes)
    if not hospital.active:
        entry.kept.append("It stays inactive")


def _worth_saying(name: str, old: Any, new: Any) -> bool:
    if name == "position":
        return not old or kilometres(old, new) > _SAME_PLACE_KM
    return name != "name" and name not in WHEREABOUTS


class _Newcomers:
    """Makes unconfirmed hospitals, each with a slug and a short name of its own."""

    def __init__(self, hospitals: list[Hospital], local: list[Hospital]) -> None:
        names = list(Organisation.objects.values_list("slug", "short_name"))
        self.slugs = {slug for slug, _ in names}
        self.short_names = {short.lower() for _, short in names}
        self.numbers: dict[str, int] = defaultdict(lambda: 1)
        self.local = local
        self.home = {county_key(h.county) for h in local if h.county}
        self.away = {county_key(h.county) for h in hospitals if h.county and h.confirmed and h.out_of_county}

    def add(self, site: Site, source: str) -> Entry:
        hospital = Hospital(kind=Organisation.Kind.HOSPITAL, confirmed=False)
        hospital.pediatric_only = "children" in words(site.name) and "women" not in site.name.lower()
        hospital.out_of_county = self._is_away(site)
        hospital.short_name = site.values.get("short_name") or _short_name(site.name)
        hospital.imported = {name: ["", getattr(hospital, name)] for name in LABELS}
        entry = Entry(site, hospital, is_new=True)
        _update(entry, source)
        entry.changes.clear()
        short = self._unused(hospital.short_name, self.short_names, " ", 30)
        hospital.short_name = hospital.imported["short_name"][1] = short
        stem = slugify(site.slug or short).replace("_", "-") or "hospital"
        hospital.slug = self._unused(stem, self.slugs, "-", 60)
        return entry

    def _unused(self, stem: str, taken: set[str], joiner: str, most: int) -> str:
        name = stem[:most]
        while name.lower() in taken:
            self.numbers[joiner + stem] += 1
            suffix = f"{joiner}{self.numbers[joiner + stem]}"
            name = stem[: most - len(suffix)] + suffix
        taken.add(name.lower())
        return name

    def _is_away(self, site: Site) -> bool:
        county, position = county_key(site.county), site.values.get("position")
        if county and (self.home or county in self.away):
            return county not in self.home
        distances = [kilometres(position, h.position) for h in self.local if position and h.position]
        return min(distances, default=0) > 2 * SAME_TOWN_KM


def _short_name(name: str) -> str:
    if len(name) > 30 or name.isupper():
        filler = r"\b(hospital|hosp|medical cent(er|re)|med ctr|foundation|fnd|campus|inc)\b\.?( of\b| at\b)?|,| ?- |-"
        name = " ".join(re.sub(filler, " ", name, flags=re.IGNORECASE).split()) or name
    parts = [_recased(word) for word in name.split()] if name.isupper() else name.split()
    # The end of a long name is what tells one campus from another.
    while len(" ".join(parts)) > 30 and len(parts) > 2:
        del parts[(len(parts) - 1) // 2]
    return " ".join(parts)[:30].strip()


def _recased(word: str) -> str:
    is_acronym = (
        word in ("VA", "LA") or word.startswith(("UC", "US")) or not re.search(r"[AEIOUY.]|^[SMF]T$", word)
    )
    return word if is_acronym else word.title().replace("'S", "'s")
