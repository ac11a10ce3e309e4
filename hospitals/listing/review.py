"""An imported site waits for an administrator: what to check, and folding it into the hospital that it is."""

from collections.abc import Iterable
from dataclasses import dataclass

from hospitals.listing.matching import Index, lookalikes, match
from hospitals.listing.records import WHEREABOUTS, known, setter_of
from hospitals.listing.sites import OWN, SOURCES, Site
from hospitals.models import Hospital
from triage.models import Patient


@dataclass(frozen=True)
class Review:
    hospital: Hospital
    checks: list[str]
    lookalikes: list[Hospital]

    @property
    def sources(self) -> list[str]:
        return [SOURCES[source] for source in self.hospital.listings]


def reviews(sites: list[Hospital], previewed: Iterable[Hospital] = ()) -> list[Review]:
    """`previewed` are known hospitals as an import would leave them."""
    active = Hospital.objects.filter(active=True).in_bulk()
    active |= {hospital.slug: hospital for hospital in previewed if hospital.slug in active}
    index = Index([known(hospital) for hospital in active.values()])
    return [
        Review(site, checks(site), [active[other.slug] for other in lookalikes(known(site), index)])
        for site in sites
    ]


def checks(hospital: Hospital) -> list[str]:
    listings = hospital.listings
    lines = [
        f"{SOURCES[s][0].upper()}{SOURCES[s][1:]} says: {e['skipped']}"
        for s, e in listings.items()
        if e["skipped"]
    ]
    emergency = {entry["emergency"] for entry in listings.values()}
    if "standby" in emergency:
        lines.append("Its emergency department is standby only, with a physician on call.")
    elif "yes" not in emergency and not lines:
        lines.append("No list says that it has an emergency department.")
    if hospital.position is None:
        lines.append("It has no coordinates, so travel time is unknown.")
    elif setter_of(hospital, "position") == "hifld":
        lines.append("Its coordinates are HIFLD's, which can be kilometers off.")
    if "hifld" in (setter_of(hospital, "trauma_level"), setter_of(hospital, "pediatric_trauma_level")):
        lines.append("Its trauma level is HIFLD's, which may be out of date.")
    return lines


def absorb(hospital: Hospital, duplicate: Hospital) -> bool:
    """Later imports then update `hospital`. Refused if the duplicate has patients, whose records point at it."""
    if Patient.objects.filter(hospital=duplicate.pk).exists():
        return False
    for name in WHEREABOUTS:
        # The county's own number is better than the switchboard that a bundled plan gives.
        own_phone = name == "phone" and setter_of(duplicate, name) == OWN
        if (own_phone or not getattr(hospital, name)) and (value := getattr(duplicate, name)):
            setattr(hospital, name, value)
            if setter := setter_of(duplicate, name):
                hospital.imported[name] = [setter, value]
    hospital.listings = duplicate.listings | hospital.listings
    hospital.save()
    duplicate.listings, duplicate.active = {}, False
    duplicate.save()
    return True


def absorb_imported_duplicates(hospitals: list[Hospital]) -> None:
    """A plan may bring hospitals that a list brought first."""
    waiting = Hospital.objects.filter(confirmed=False, active=True).in_bulk()
    sites = [
        Site(place, hospital.name, values=dict(known(hospital).description.values))
        for place, hospital in enumerate(hospitals)
    ]
    for place, slug in match(sites, [known(site) for site in waiting.values()], "plan").items():
        if not sites[place].problems:
            absorb(hospitals[place], waiting[slug])
