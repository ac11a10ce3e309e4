"""Reads an incident, and asks the rules for advice. It takes no lock, and no command calls it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Any

from hospitals.queries import Ledger, hospital_ledgers
from hospitals.rules.capacity import Beds
from incidents.live.registry import View
from incidents.models import Incident
from incidents.plans.schema import Distribution
from incidents.plans.vocabulary import BED_CATEGORIES
from incidents.support.fields import spoken_key
from transport.models import Unit
from transport.routes import minutes_to
from transport.rules import choices
from transport.rules.advice import Placement, place
from transport.rules.choices import Profile, Site, Waiting
from transport.rules.loading import LoadRules, Rider
from transport.rules.reasons import described, journey_of, long_trip, reason_for, warnings_for
from triage.queries import waiting_patients
from triage.rules.condition import is_child, is_contaminated, is_trauma, needs_of

_COLUMNS = ("tag", "category", "details", "ready", "assigned_id", "asked_at", "conflict")


@dataclass
class Advice:
    patient: Waiting
    placement: Placement | None
    rules: Distribution
    ready: bool
    contaminated: bool
    # The hospital where a bed is reserved. It stands in place of any advice.
    assigned: Ledger | None
    asked: bool
    in_question: bool = False
    # Every hospital that could have been advised.
    sites: Sequence[Site] = ()
    asked_at: datetime | None = None
    # Those whose counted beds for Immediate patients this advice uses up.
    filled: Collection[str] = ()

    @property
    def tag(self) -> str:
        return self.patient.tag

    @property
    def hospital(self) -> str | None:
        return (
            self.assigned.hospital.pk
            if self.assigned
            else self.placement.site.slug
            if self.placement
            else None
        )

    @property
    def hospital_name(self) -> str:
        return (
            str(self.assigned.hospital)
            if self.assigned
            else self.placement.site.name
            if self.placement
            else ""
        )

    @property
    def over_capacity(self) -> bool:
        if self.assigned:
            return self.assigned.capacity.over > 0
        return self.placement is not None and self.placement.source == "over"

    @cached_property
    def site(self) -> Site | None:
        if self.assigned:
            return next((site for site in self.sites if site.slug == self.hospital), None)
        return self.placement.site if self.placement else None

    @property
    def minutes(self) -> float | None:
        return journey_of(self.site, self.patient) if self.site else None

    @property
    def is_long_trip(self) -> bool:
        minutes, figures = self.minutes or 0, self.rules.figures
        return figures.may_be_long(minutes) and bool(long_trip(self.patient, minutes, figures, self.sites))

    @cached_property
    def warnings(self) -> list[str]:
        return warnings_for(self.patient, self.site, self.rules, self.sites, self.filled) if self.site else []

    @cached_property
    def reason(self) -> str:
        if self.assigned:
            line = "A bed is reserved." + (f" {described(self.site, self.patient)}." if self.site else "")
        else:
            line = reason_for(self.patient, self.placement, self.rules, self.sites)
        return f"{line} Decontaminate first." if self.contaminated else line

    @property
    def rider(self) -> Rider:
        site, minutes = self.site, self.minutes
        return Rider(
            self.tag,
            self.patient.profile.category,
            self.ready,
            self.contaminated,
            self.hospital,
            by_air=site is not None and minutes != site.ground_minutes,
            minutes=minutes,
            to_trauma_center=bool(site and site.trauma_center),
            would_do=self.placement.would_do if self.placement else {},
            fixed=bool(self.assigned or self.patient.no_long_journey or (site and site.pediatric_only)),
        )


def advice_in(view: View, incident: Incident | None = None) -> list[Advice]:
    """Worked out once for all the panels of one page or push."""
    incident = incident or view.incident
    if (advice_for, incident) not in view.memo:
        view.memo[advice_for, incident] = advice_for(incident, view.once(hospital_ledgers, incident))
    return view.memo[advice_for, incident]


def advice_for(incident: Incident, ledgers: Sequence[Ledger] | None = None) -> list[Advice]:
    """For each living patient on scene, in transport order."""
    ledgers = hospital_ledgers(incident) if ledgers is None else ledgers
    rules = incident.plan.distribution
    rows = list(waiting_patients(incident).values_list(*_COLUMNS))
    family_of, families_at = _families(incident, rows)
    seats = _aircraft_places(incident)
    sites = [
        site_of(incident, ledger, bool(seats), families_at[ledger.hospital.pk])
        for ledger in ledgers
        if is_advisable(incident, ledger)
    ]
    # A bed at a hospital that has since closed its doors is no longer held.
    reservable = {
        ledger.hospital.pk: ledger for ledger in ledgers if ledger.report.status != "internal_disaster"
    }

    plain = {category: profile_of(incident, category, {}) for category in {row[1] for row in rows}}
    found, can_fly = [], bool(seats)
    for tag, category, details, ready, assigned, asked_at, conflict in rows:
        profile = profile_of(incident, category, details) if details else plain[category]
        if can_fly and "trauma_center" in profile.needs:
            flies = category in ("immediate", "delayed") and not details.get("no_long_journey")
            if assigned in reservable:
                flies = flies and any(choices.by_air(s, profile) for s in sites if s.slug == assigned)
            profile = profile if flies and seats else replace(profile, may_fly=False)
            seats -= flies and seats > 0
        patient = Waiting(tag, profile, bool(details.get("no_long_journey")), family_of.get(tag, ""))
        found.append(
            Advice(
                patient,
                None,
                rules,
                ready,
                is_contaminated(details),
                reservable.get(assigned),
                bool(asked_at),
                conflict,
                sites,
                asked_at,
            )
        )
    unassigned = [advice for advice in found if not advice.assigned]
    for advice, placement in zip(
        unassigned, place([each.patient for each in unassigned], sites, rules), strict=True
    ):
        advice.placement = placement
    sent = Counter(each.hospital for each in unassigned if each.patient.profile.category == "immediate")
    filled = {
        site.slug
        for site in sites
        if site.beds and sent[site.slug] >= sum(b.count for b in site.beds if "immediate" in b.categories)
    }
    for advice in found:
        advice.filled = filled
    return found


def is_advisable(incident: Incident, ledger: Ledger) -> bool:
    """Without a count, a care site is not advised; nor is a neighbor that the plan keeps for other incidents."""
    hospital = ledger.hospital
    if not (ledger.is_open_to(incident) and hospital.confirmed):
        return False
    first_round = incident.plan.distribution.first_round
    kept = hospital.out_of_county and any(hospital.pk in slots.hospitals for slots in first_round)
    return ledger.capacity.known or not (hospital.alternate_care_site or kept)


def _aircraft_places(incident: Incident) -> int:
    """In those that are at the scene or bound for it."""
    away = (Unit.Status.TRANSPORTING, Unit.Status.AT_HOSPITAL, Unit.Status.RELEASED)
    aircraft = incident.units.filter(kind=Unit.Kind.AIR).exclude(status__in=away)
    rules = LoadRules(incident.plan, incident.level)
    return sum(rules.places(unit.vehicle) for unit in aircraft)


def desk_decides(incident: Incident, advice: Advice) -> bool:
    """Whether the scene has to ask before sending this patient."""
    if advice.assigned or incident.destinations == "scene":
        return False
    in_first_round = advice.placement is not None and advice.placement.source == "slot"
    return incident.destinations == "desk" or not in_first_round


def profile_of(incident: Incident, category: str, details: dict[str, Any]) -> Profile:
    kind, child_under = incident.kind, incident.plan.triage.child_under
    return Profile(
        category,
        is_trauma(details, kind),
        needs_of(category, details, kind, child_under),
        is_child(details, child_under),
        hazmat=kind == "hazmat" or "contaminant" in details or is_contaminated(details),
    )


def site_of(
    incident: Incident, ledger: Ledger, can_fly: bool = False, families: Collection[str] = ()
) -> Site:
    hospital, level = ledger.hospital, incident.current_level
    flight = minutes_to(incident, hospital, by_air=True) if hospital.helipad else None
    return Site(
        slug=hospital.pk,
        name=hospital.short_name,
        beds=ledger.capacity.free if ledger.capacity.known else None,
        rounds=ledger.round_sizes,
        sent=ledger.by_category,
        over=ledger.capacity.over,
        ground_minutes=minutes_to(incident, hospital),
        air_minutes=flight if can_fly else None,
        trauma_center=bool(hospital.trauma_level),
        child_trauma_center=bool(hospital.pediatric_trauma_level),
        capabilities=frozenset(
            [*hospital.capabilities, *["decontamination"] * ledger.report.decontamination]
        ),
        pediatric_only=hospital.pediatric_only,
        takes_immediate=hospital.takes_immediate,
        minor_only=hospital.alternate_care_site,
        out_of_county=hospital.out_of_county,
        families=frozenset(families),
        trauma_level=hospital.trauma_level,
        child_trauma_level=hospital.pediatric_trauma_level,
        standby=hospital.standby_department,
        doubt=hospital.doubt,
        uncounted=_uncounted(ledger.capacity.free),
        flight_minutes=flight if not level or level.allows("air") else None,
    )


def _uncounted(beds: Sequence[Beds]) -> frozenset[str]:
    """A hospital whose beds are set aside for major trauma is being kept clear of the rest."""
    if any(each.major_trauma_only for each in beds):
        return frozenset()
    return frozenset(BED_CATEGORIES).difference(*(each.categories for each in beds))


def _families(
    incident: Incident, waiting: Sequence[tuple[Any, ...]]
) -> tuple[dict[str, str], dict[str, set[str]]]:
    """Each related patient's family, and the families that each hospital already has someone from."""
    ties = incident.patients.filter(details__has_key="belongs_with").values_list(
        "tag", "details__belongs_with"
    )
    kin: dict[str, set[str]] = {}
    for tag, other in ties:
        keys = spoken_key(tag), spoken_key(str(other))
        joined = {*keys, *kin.get(keys[0], ()), *kin.get(keys[1], ())}
        kin |= dict.fromkeys(joined, joined)
    families_at: dict[str, set[str]] = defaultdict(set)
    if not kin:
        return {}, families_at
    for key, sent_to, assigned in incident.patients.filter(tags__key__in=kin).values_list(
        "tags__key", "hospital", "assigned"
    ):
        families_at[sent_to or assigned].add(min(kin[key]))
    return {row[0]: min(kin[key]) for row in waiting if (key := spoken_key(row[0])) in kin}, families_at
