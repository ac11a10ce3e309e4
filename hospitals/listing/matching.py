"""Which rows of a list are hospitals that are already known. In doubt a row is new, and a person decides."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from hospitals.listing.likeness import SAME_DOOR_KM, Description, Likeness, compare, kilometres, words
from hospitals.listing.sites import OWN, Site
from incidents.support.wording import listed

SAME_CAMPUS_KM, SAME_COUNTY_KM = 0.6, 60
# A word or place that more hospitals than this share picks out none of them.
CROWD = 40


@dataclass(frozen=True)
class Known:
    slug: str
    description: Description
    # Its id in each list that has named it.
    ids: Mapping[str, str]
    active: bool


@dataclass(frozen=True)
class Pair:
    site: Site
    known: Known
    likeness: Likeness
    certain: bool

    @property
    def rank(self) -> tuple[bool, bool, bool, float]:
        return self.certain, not self.site.skipped, self.known.active, self.likeness.score


class Index:
    """Finds the few hospitals worth comparing, so that a national list takes seconds."""

    def __init__(self, hospitals: Sequence[Known]) -> None:
        self._by_key: dict[Hashable, list[Known]] = defaultdict(list)
        for known in hospitals:
            for key in {*_keys(known.description, 0), known.slug, *known.ids.items()}:
                self._by_key[key].append(known)

    def near(self, description: Description, *keys: Hashable) -> list[Known]:
        groups = (self._by_key.get(key, ()) for key in (*keys, *_keys(description, 1)))
        found = {known.slug: known for group in groups if len(group) <= CROWD for known in group}
        return [found[slug] for slug in sorted(found)]


def _keys(description: Description, reach: int) -> Iterator[Hashable]:
    yield from (("word", word) for word in description.telling_words)
    yield from (("name", words(name) or name) for name in description.names)
    if reach:
        # The plan may know it by its initials.
        initials = "".join(word[0] for word in words(description.names[0]))
        yield from (("word", initials[:length]) for length in (3, 4, 5))
    if description.street:
        yield "street", description.street
    if position := description.position:
        for north, east in product(range(-reach, reach + 1), repeat=2):
            yield "cell", round(position[0] * 100) + north, round(position[1] * 100) + east


def describe(site: Site) -> Description:
    # Two campuses under one licence are listed as "Hospital - Here/There", at the first one's address.
    return Description(tuple(dict.fromkeys([site.name, site.name.partition("/")[0]])), site.values)


def match(sites: Sequence[Site], hospitals: Sequence[Known], source: str) -> dict[int, str]:
    """Slugs by row. Each hospital goes to the row most like it. An ambiguous row is given a problem."""
    index = Index(hospitals)
    pairs, by_name_alone = [], []
    for site in sites:
        description = describe(site)
        for known in index.near(description, site.slug, (source, site.id)) if site.values else ():
            likeness = compare(description, known.description)
            pair = Pair(site, known, likeness, _identified(site, known, likeness, source))
            if pair.certain or (_own_match if source == OWN else _public_match)(pair, source):
                pairs.append(pair)
            elif likeness.same_name and likeness.same_town is None and _eligible(pair, source):
                by_name_alone.append(pair)
    if source != OWN:
        pairs += _corroborated(by_name_alone, pairs)

    by_row = defaultdict(list)
    for pair in pairs:
        by_row[pair.site.row].append(pair)
    matched: dict[int, str] = {}
    taken: set[str] = set()
    for pair in sorted(pairs, key=lambda pair: pair.rank, reverse=True):
        site = pair.site
        if site.row in matched or pair.known.slug in taken:
            continue
        tied = [p.known.slug for p in by_row[site.row] if p.rank == pair.rank and p.known.slug not in taken]
        if len(tied) > 1 and not site.skipped:
            site.problems = (
                f"Row {site.row}: {site.name} could be any of {listed(tied)}. "
                "Give its city or coordinates, or put one of these in a column headed Slug.",
            )
        matched[site.row] = pair.known.slug
        taken.add(pair.known.slug)
    return matched


def _identified(site: Site, known: Known, likeness: Likeness, source: str) -> bool:
    if site.slug == known.slug:
        return True
    if not site.id or known.ids.get(source) != site.id:
        return False
    # A county's ids may be mere row numbers, which shift when a row is added.
    return source != OWN or likeness.exact or likeness.same_name or _at(likeness, SAME_DOOR_KM)


def _at(likeness: Likeness, km: float) -> bool:
    return likeness.same_street or (likeness.km is not None and likeness.km < km)


def _own_match(pair: Pair, source: str) -> bool:
    """A county's list overwrites, and may put a field site at a hospital's door, so the name must agree."""
    likeness = pair.likeness
    if likeness.other_specialty and not likeness.exact:
        return False
    if likeness.exact:
        # Its own earlier row may have had the wrong coordinates.
        towns = describe(pair.site).said("city"), pair.known.description.said("city")
        corrected = OWN in pair.known.ids and (towns[0] == towns[1] or not all(towns))
        return likeness.same_town is not False or corrected
    if likeness.same_name and likeness.overlap == 1:
        return likeness.same_town is not False
    return likeness.same_name and _at(likeness, SAME_CAMPUS_KM)


def _eligible(pair: Pair, source: str) -> bool:
    """A public list gives one hospital one id, so another id is another hospital."""
    return not pair.known.ids.get(source) and not pair.likeness.other_specialty


def _public_match(pair: Pair, source: str) -> bool:
    likeness = pair.likeness
    if not _eligible(pair, source):
        return False
    named = likeness.exact or likeness.same_name
    if pair.site.skipped:
        return (named or likeness.overlap >= 0.5) and _at(likeness, SAME_DOOR_KM * 2)
    if named and likeness.same_town:
        return True
    # Hospitals are renamed far more often than they move.
    return _at(likeness, SAME_CAMPUS_KM if likeness.overlap or likeness.contained else SAME_DOOR_KM)


def _corroborated(pairs: list[Pair], placed: list[Pair]) -> list[Pair]:
    """CMS has no coordinates and a plan no addresses, and many a town has its Good Samaritan."""
    by_county = defaultdict(list)
    for pair in (*pairs, *placed):
        by_county[pair.site.state, pair.site.county].append(pair)

    def names_its_town(pair: Pair) -> bool:
        city = describe(pair.site).said("city")
        return bool(city) and set(city) <= pair.known.description.telling_words

    def has_neighbour(pair: Pair) -> bool:
        here = pair.known.description.position
        return any(
            here and there and kilometres(here, there) < SAME_COUNTY_KM
            for other in by_county[pair.site.state, pair.site.county]
            if other.known is not pair.known and other.site is not pair.site and other.likeness.overlap == 1
            for there in [other.known.description.position]
        )

    sure = [pair for pair in pairs if names_its_town(pair) or has_neighbour(pair)]
    # Failing that, the only such name in a state where other hospitals were found.
    states = {pair.site.state for pair in (*sure, *placed)}
    rivals = Counter((pair.known.slug, pair.site.state) for pair in pairs)
    alone = [p for p in pairs if p.site.state in states and rivals[p.known.slug, p.site.state] == 1]
    return sure + [
        pair for pair in alone if pair not in sure and (pair.likeness.exact or pair.likeness.overlap >= 0.5)
    ]


def lookalikes(known: Known, index: Index, most: int = 4) -> list[Known]:
    """Hospitals that a site was not matched with, but that a person might see it is."""
    found = []
    for other in index.near(known.description):
        if other.slug == known.slug or any(source != OWN and other.ids.get(source) for source in known.ids):
            continue
        like = compare(known.description, other.description)
        close = like.same_town is not False and (like.same_name or like.overlap >= 0.2)
        if like.exact or close or _at(like, SAME_CAMPUS_KM / 2):
            found.append((like.score, other))
    return [other for _, other in sorted(found, key=lambda each: -each[0])[:most]]
