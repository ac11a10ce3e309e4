"""Which rows of a list are wanted: one county's, each once."""

from collections import defaultdict

from hospitals.listing.likeness import compare, county_key, words
from hospitals.listing.matching import CROWD, describe
from hospitals.listing.sites import OWN, Site
from incidents.support.tables.limits import TableError
from incidents.support.validation import hint
from incidents.support.wording import counted, listed


def choose_county(sites: list[Site], county: str) -> tuple[list[Site], list[str]]:
    """`county` may name its state too, after a comma. Gives the rows and any notes."""
    name, _, state = (part.strip() for part in county.partition(","))
    counties = sorted({site.county.title() for site in sites} - {""})
    if not name:
        return sites, [f"The file covers {len(counties)} counties, and none was chosen."] * (
            len(counties) > 1
        )
    if not counties:
        return sites, ["The file does not give counties, so every row was read."]
    chosen = [
        site
        for site in sites
        if county_key(site.county) == county_key(name)
        and (not state or site.state.upper() in ("", state.upper()))
    ]
    if not chosen:
        advice = hint(name.title(), set(counties) - {name.title()}) or f" The file has {listed(counties)}."
        raise TableError(f"No row is in the county {county}.{advice}")
    first_rows = {site.state.upper(): site.row for site in reversed(chosen) if len(site.state) == 2}
    if len(first_rows) > 1:
        places = listed([f"{state} (row {row})" for state, row in sorted(first_rows.items())])
        raise TableError(
            f"There is a county {name} in {places}. Add the state, as in “{name}, {min(first_rows)}”."
        )
    unplaced = [site for site in sites if not site.county]
    for site in unplaced:
        site.skipped, site.problems = site.skipped or "The row gives no county.", ()
    others = len(sites) - len(chosen) - len(unplaced)
    notes = [f"Left out: {counted(others, 'row')} in other counties."] if others else []
    return sorted(chosen + unplaced, key=lambda site: site.row), notes


def mark_repeats(sites: list[Site], source: str) -> None:
    """A row that repeats another is skipped. One that contradicts it is a problem."""
    earlier: dict[object, list[Site]] = defaultdict(list)
    for site in sites:
        if not site.values:
            continue
        has_id = source != OWN and site.id
        key = site.slug or (("id", site.id) if has_id else words(site.name) or site.name)
        first = next((s for s in earlier[key][-CROWD:] if site.slug or has_id or _same_site(s, site)), None)
        if first is None:
            earlier[key].append(site)
            continue
        differing = [
            name.replace("_", " ")
            for name in site.values.keys() & first.values.keys()
            if str(site.values[name]).lower() != str(first.values[name]).lower()
        ]
        if bool(site.skipped) != bool(first.skipped):
            differing.append("status")
        if differing:
            site.problems = (
                f"Row {site.row}: {site.name} is also in row {first.row}, with another "
                f"{listed(sorted(differing))}. Remove one, or give them different names.",
            )
        first.values = site.values | first.values
        site.skipped, site.values = site.skipped or f"It repeats row {first.row}.", {}


def _same_site(a: Site, b: Site) -> bool:
    """Namesakes are two hospitals only if the list gives them different towns or streets."""
    first, second = describe(a), describe(b)
    if first.street and second.street and first.street != second.street:
        return False
    return compare(first, second).same_town is not False
