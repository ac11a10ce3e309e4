"""The words that go with each piece of advice: why there, what was next best, and what to beware of."""

from collections.abc import Collection, Sequence

from incidents.plans.figures import Figures
from incidents.plans.schema import Distribution
from incidents.support.wording import listed
from transport.rules import choices
from transport.rules.advice import Placement
from transport.rules.choices import TENTHS, Profile, Site, Source, Waiting

_SPECIALTIES = {
    "pediatric": "pediatric care",
    "burn": "burn care",
    "microsurgery": "microsurgery",
    "obstetric": "obstetric care",
}
_LEVELS = {1: "Level I", 2: "Level II", 3: "Level III", 4: "Level IV", 5: "Level V"}
_SOURCES: dict[Source, str] = {"round": "next round", "no_count": "no bed count yet", "over": "over capacity"}
_HOLDS = {
    "": "Triage first.",
    "expectant": "Expectant: held for a person's decision.",
    "immediate": "No open hospital takes this patient. Ask for beds outside the county.",
}
NO_POSITION = "The scene has no position, so distance cannot be judged. Say where the scene is."
# A hospital is worth naming as the nearer choice if it is nearer by this much.
_NEARER_MINUTES = 15


def reason_for(
    patient: Waiting, placement: Placement | None, rules: Distribution, sites: Sequence[Site] = ()
) -> str:
    profile = patient.profile
    if placement is None:
        return _HOLDS.get(profile.category) or _hold(patient, rules, sites)
    site = placement.site
    parts = [*_described(site, patient), _SOURCES.get(placement.source)]
    if patient.no_long_journey:
        parts.append("the nearest, as a long journey is unsafe")
    elif choices.goes_farthest(site, profile, rules) and placement.source != "over" and site.ground_minutes:
        parts.append("farthest first, as the plan orders")
    line = f"{', '.join(filter(None, parts))}."
    if other := placement.runner_up:
        room = {"over": ", full", "round": ", next round"}.get(other.source, "")
        line += f" Next best: {described(other.site, patient)}{room}."
    if site.ground_minutes is None:
        placed = any(each.ground_minutes is not None for each in sites)
        line += " Its distance is not known." if placed else f" {NO_POSITION}"
    if needs_authority(site, profile, rules):
        line += f" Needs the {rules.beyond_trauma_centers_authority}'s authorization."
    return line


def _hold(patient: Waiting, rules: Distribution, sites: Sequence[Site]) -> str:
    line, profile = f"Hold: no bed within reach. {next_step(sites)}", patient.profile
    fitting = [site for site in sites if site.ground_minutes and choices.may_take(site, profile)]
    shortest = min((site.ground_minutes or 0 for site in fitting), default=0)
    # Nearer beds than these have gone to those ahead.
    far = [
        s
        for s in fitting
        if (s.ground_minutes or 0) > shortest + rules.figures.hold and not _is_full(s, profile)
    ]
    if far and not choices.is_ordered(profile, rules):
        line += f" Or send them far: {described(min(far, key=lambda s: s.ground_minutes or 0), patient)}."
    return line


def next_step(sites: Sequence[Site]) -> str:
    """For those who are held."""
    if any(not site.out_of_county and not site.has_answered for site in sites):
        return "Poll the county's own hospitals for more."
    return "Ask for beds outside the county."


def needs_authority(site: Site, profile: Profile, rules: Distribution) -> bool:
    return bool(rules.beyond_trauma_centers_authority) and "trauma_center" in choices.unmet(site, profile)


def journey_of(site: Site, patient: Waiting) -> float | None:
    return site.ground_minutes if patient.no_long_journey else choices.minutes(site, patient.profile)


def described(site: Site, patient: Waiting) -> str:
    return ", ".join(_described(site, patient))


def _described(site: Site, patient: Waiting) -> list[str]:
    profile, journey, parts = patient.profile, journey_of(site, patient), [site.name]
    if journey is not None:
        parts.append(f"{journey:.0f} min{' by air' * (journey != site.ground_minutes)}")
    if "trauma_center" in profile.needs:
        parts.append(_LEVELS.get(choices.level_for(site, profile) or 0, "no trauma center"))
    lacking = choices.unmet(site, profile)
    parts += [word for need, word in _SPECIALTIES.items() if need in profile.needs - lacking]
    return (
        parts
        + ["standby department"] * site.standby
        + ["may have no emergency department"] * bool(site.doubt)
    )


def warnings_for(
    patient: Waiting, site: Site, rules: Distribution, sites: Sequence[Site], filled: Collection[str] = ()
) -> list[str]:
    """About this patient going to this hospital. `filled` are those whose beds go to Immediate patients ahead."""
    profile, figures, journey = patient.profile, rules.figures, journey_of(site, patient)
    lacking = choices.unmet(site, profile)
    found = [f"{site.name} is in doubt. {site.doubt}"] * bool(site.doubt)
    if "trauma_center" in lacking:
        found.append(f"{site.name} is not a trauma center.")
    # Nobody has said that it lacks them, and it matters only where some hospital is known to have them.
    unknown = [
        word
        for need, word in _SPECIALTIES.items()
        if need in lacking and any(need not in choices.unmet(other, profile) for other in sites)
    ]
    if unknown and figures.no_specialty.of(profile.category):
        found.append(f"{listed(unknown).capitalize()} there is not on record.")
    if journey is None:
        return found + [NO_POSITION] * all(each.ground_minutes is None for each in sites)
    is_long = long_trip(patient, journey, figures, sites)
    if is_long:
        ordered = choices.is_ordered(profile, rules) and "Nearer" in is_long
        found.append(is_long + " The plan's order passes it over." * ordered)
    if profile.category == "immediate" and journey == site.ground_minutes:
        with_room = [each for each in sites if each is site or each.slug not in filled]
        if flight := _quicker_by_air(profile, site, journey, figures, with_room):
            found.append(flight)
        elif is_long and site.flight_minutes is not None:
            found.append("Consider an aircraft.")
    return found


def long_trip(patient: Waiting, journey: float, figures: Figures, sites: Sequence[Site]) -> str:
    """Empty unless the journey is long in itself, or far longer than the shortest."""
    profile = patient.profile
    others = [
        (site, site.ground_minutes)
        for site in sites
        if site.ground_minutes is not None and choices.may_take(site, profile) and not site.doubt
    ]
    shortest = min((minutes for _, minutes in others), default=journey)
    if journey < figures.long_trip and journey - shortest < figures.long_detour:
        return ""
    line = f"Long trip: {journey:.0f} min."
    if nearer := [(site, minutes) for site, minutes in others if minutes <= journey - _NEARER_MINUTES]:
        best, _ = min(
            nearer, key=lambda each: TENTHS * each[1] + choices.need_cost(each[0], profile, figures)
        )
        line += f" Nearer: {', '.join(_described(best, patient) + ['full'] * _is_full(best, profile))}."
    return line


def _is_full(site: Site, profile: Profile) -> bool:
    if choices.is_silent(site, profile):
        return False
    return not any(beds.count and choices.bed_fits(beds, profile) for beds in site.beds or ())


def _quicker_by_air(
    profile: Profile, advised: Site, journey: float, figures: Figures, sites: Sequence[Site]
) -> str:
    def to_care(site: Site, minutes: float) -> float:
        return minutes + choices.need_cost(site, profile, figures) / TENTHS

    # Another hospital is worth the flight only for better care, since its beds may be meant for others.
    flights = [
        (to_care(site, site.flight_minutes + figures.aircraft_call_out), site.slug, site)
        for site in sites
        if site.flight_minutes is not None
        and choices.may_take(site, profile)
        and (site is advised or (to_care(site, 0) < to_care(advised, 0) and not _is_full(site, profile)))
    ]
    if not flights:
        return ""
    minutes, _, site = min(flights)
    saving = to_care(advised, journey) - minutes
    if saving < figures.aircraft_saving:
        return ""
    return f"Ask for {'an' if site.air_minutes is None else 'another'} aircraft: {site.name} is {site.flight_minutes:.0f} min by air, about {saving:.0f} min sooner to the right care."
