"""Units bound for a hospital that has closed or is overloaded, and where each should go instead."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from hospitals.queries import Ledger
from hospitals.rules.capacity import Capacity, bed_category, beds_after, by_bed
from transport.distribution import is_advisable, profile_of, site_of
from transport.queries import UnderWay
from transport.rules import choices
from transport.rules.advice import place
from transport.rules.choices import Site, Waiting
from triage.rules.category import URGENCY

TOO_NEAR_TO_TURN = timedelta(minutes=5)


@dataclass
class Detour:
    load: UnderWay
    # The ledger of the hospital that it is bound for.
    trouble: Ledger
    advised: Site | None


def in_trouble(ledgers: Sequence[Ledger]) -> dict[str, Ledger]:
    return {each.hospital.pk: each for each in ledgers if each.is_closed or each.is_overloaded}


def detours(loads: Sequence[UnderWay], ledgers: Sequence[Ledger]) -> list[Detour]:
    """`loads` share these ledgers. The most urgent chooses first, and takes the beds from those that follow."""
    troubled, found = in_trouble(ledgers), []
    others = {each.hospital.pk: copy(each) for each in ledgers if each.hospital.pk not in troubled}
    for load in sorted(loads, key=_urgency):
        trouble = troubled.get(load.trip.hospital_id)
        if trouble is None or not _is_undecided(load, trouble):
            continue
        # An overloaded hospital is weighed with the rest, and may still be the best there is.
        open_to_it = [each for each in others.values() if _may_go(load, each)]
        site = _best_for(load, open_to_it, None if trouble.is_closed else trouble)
        if site:
            ledger = others[site.slug]
            ledger.capacity = replace(ledger.capacity, free=beds_after(ledger.capacity.free, load.counts))
        # With everywhere else as full, an overload leaves a crew nothing to decide.
        if site or trouble.is_closed:
            found.append(Detour(load, trouble, site))
    # A new one goes last, so that no button moves under a finger.
    return sorted(found, key=_began)


def _began(detour: Detour) -> tuple[datetime, int]:
    trip = detour.load.trip
    closed_at = detour.trouble.report.status_at if detour.trouble.is_closed else None
    return max(filter(None, [trip.departed_at, trip.rerouted_at, closed_at])), _urgency(detour.load)


def _urgency(load: UnderWay) -> int:
    return min(URGENCY.index(category or "delayed") for category in load.counts)


def _is_undecided(load: UnderWay, trouble: Ledger) -> bool:
    trip = load.trip
    since = max(trip.departed_at, trip.rerouted_at or trip.departed_at)
    if trouble.is_closed:
        return not trip.kept_at or trip.kept_at < max(since, trouble.report.status_at or since)
    # A crowd of Minor walk-ins is no reason to turn away a unit with an Immediate patient who has a bed.
    worst = next((kind for kind, number in by_bed(load.counts).items() if number), "")
    if worst == "immediate" and trip.eta and trip.eta - load.incident.now() < TOO_NEAR_TO_TURN:
        return False
    return (
        worst in trouble.capacity.over_by and not trip.reason and not (trip.kept_at and trip.kept_at >= since)
    )


def _may_go(load: UnderWay, ledger: Ledger) -> bool:
    return is_advisable(load.incident, ledger) and ledger.hospital.pk != load.trip.origin_id


def _best_for(load: UnderWay, ledgers: Sequence[Ledger], overloaded: Ledger | None) -> Site | None:
    """One hospital for everyone aboard: the one that their most urgent would be advised."""
    incident = load.incident
    rules = incident.plan.distribution
    living = [(each, kind) for each in load.patients if (kind := bed_category(each.category))]
    aboard = [Waiting(each.tag, profile_of(incident, kind, each.details)) for each, kind in living]
    aboard.sort(key=lambda each: URGENCY.index(each.profile.category))
    sites = [site_of(incident, ledger) for ledger in ledgers]
    sites = [site for site in sites if all(choices.may_take(site, each.profile) for each in aboard)]
    if not aboard:
        return None
    with_room = [site for site in sites if _has_room(site, aboard, load)]
    if overloaded:
        best = place(aboard[:1], [*with_room, site_of(incident, overloaded)], rules)[0]
        return best.site if best and best.source != "over" and best.site in with_room else None
    if (best := place(aboard[:1], with_room, rules)[0]) is None:
        best = (
            place(aboard[:1], sites, rules)[0]
            or place([replace(aboard[0], no_long_journey=True)], sites, rules)[0]
        )
    return best.site if best else None


def _has_room(site: Site, aboard: Sequence[Waiting], load: UnderWay) -> bool:
    figures = load.incident.plan.distribution.figures
    if site.beds is None or all(choices.is_silent(site, each.profile) for each in aboard):
        wanted = by_bed(load.counts).items()
        return all(n <= choices.assumed_places(site, kind, figures) for kind, n in wanted if n)
    return not Capacity(site.beds, 0, known=True).overflow(load.counts)
