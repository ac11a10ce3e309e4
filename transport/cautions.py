"""What is worth saying about a load. None of it stops a departure."""

from collections import Counter
from collections.abc import Sequence

from hospitals.models import Hospital
from hospitals.queries import Ledger, hospital_ledgers
from incidents.models import Incident
from incidents.support.wording import counted, listed
from transport.distribution import is_advisable, profile_of, site_of
from transport.models import Unit
from transport.routes import minutes_to
from transport.rules import choices
from transport.rules.choices import Waiting
from transport.rules.loading import LoadRules, Rider
from transport.rules.reasons import long_trip
from triage.models import Patient
from triage.rules.category import URGENCY
from triage.rules.condition import needs_of
from triage.tags import namesakes_elsewhere


def beds_short(ledger: Ledger, patients: Sequence[Patient]) -> int:
    """Those who already have a bed there are not counted again."""
    slug = ledger.hospital.pk
    return ledger.capacity.overflow(
        Counter(p.category for p in patients if slug not in (p.hospital_id, p.assigned_id))
    )


def about_hospital(incident: Incident, ledger: Ledger, patients: Sequence[Patient]) -> list[str]:
    hospital, word = ledger.hospital, incident.plan.word
    categories = {patient.category for patient in patients}
    site, profiles = (
        site_of(incident, ledger),
        {p.tag: profile_of(incident, p.category, p.details) for p in patients},
    )
    found = []
    if not hospital.active:
        found.append(f"{hospital} is no longer on the county's list of hospitals.")
    elif ledger.report.status == Hospital.Status.INTERNAL_DISASTER:
        found.append(f"{hospital} has an internal disaster.")
    elif not ledger.is_open_to(incident):
        found.append(f"{hospital} is on diversion.")
    if hospital.alternate_care_site and categories - {"minor", ""}:
        found.append(f"{hospital} takes only {word('minor')} patients.")
    elif "immediate" in categories and not hospital.takes_immediate:
        found.append(f"{hospital} does not take {word('immediate')} patients.")
    elif needing := [tag for tag, p in profiles.items() if "trauma_center" in choices.unmet(site, p)]:
        found.append(f"{hospital} is not a trauma center, which {listed(needing)} should have.")
    if hospital.pediatric_only and not all(profile.child for profile in profiles.values()):
        found.append(f"{hospital} takes only children under {incident.plan.triage.child_under}.")
    if hospital.doubt:
        found.append(f"{hospital} is in doubt. {hospital.doubt}")
    over = beds_short(ledger, [p for p in patients if not choices.is_silent(site, profiles[p.tag])])
    if over and not ledger.is_closed:
        limit = "this round" if ledger.round_sizes else "what it can take"
        found.append(f"This puts {hospital} {counted(over, 'patient')} over {limit}.")
    return found


def about_journey(
    incident: Incident, hospital: Hospital, patients: Sequence[Patient], *, by_air: bool = False
) -> list[str]:
    figures = incident.plan.distribution.figures
    journey = minutes_to(incident, hospital, by_air=by_air)
    # Most trips are too short to be long whatever else is near, and cost no query.
    if journey is None or not patients or not figures.may_be_long(journey):
        return []
    worst = min(patients, key=lambda p: URGENCY.index(p.category) if p.category in URGENCY else len(URGENCY))
    patient = Waiting(worst.tag, profile_of(incident, worst.category, worst.details))
    sites = [
        site_of(incident, ledger) for ledger in hospital_ledgers(incident) if is_advisable(incident, ledger)
    ]
    return [line] if (line := long_trip(patient, journey, figures, sites)) else []


def about_load(
    incident: Incident,
    unit: Unit,
    hospital: Hospital,
    patients: Sequence[Patient],
    *,
    attended: bool,
    authorised: bool,
    aboard: Sequence[Patient] = (),
) -> list[str]:
    """`aboard` are those whom the unit is carrying already."""
    aboard = [each for each in aboard if each not in patients]
    riders = [Rider(p.tag, p.category, p.ready, p.contaminated) for p in (*aboard, *patients)]
    found = LoadRules(incident.plan, incident.level).breaches(unit.vehicle, riders)
    if others := [each for each in aboard if each.hospital_id != hospital.pk]:
        found.append(
            f"{unit} is already taking {listed(others)} to {others[0].hospital}. Reroute it if they all go here."
        )
    if unit.kind == Unit.Kind.BUS and not attended:
        found.append("A bus needs an attendant.")
    if unit.kind == Unit.Kind.AIR:
        ground, air = minutes_to(incident, hospital), minutes_to(incident, hospital, by_air=True)
        if not hospital.helipad:
            found.append(f"{hospital} has no helipad.")
        elif ground is not None and air is not None and ground <= air:
            found.append(f"{hospital} is quicker to reach by road.")
    level, method = incident.current_level, {"air": "aircraft", "bus": "buses"}.get(unit.kind)
    if level and method and not level.allows(unit.kind):
        found.append(f"The plan does not use {method} at {level.name}.")
    found += about_journey(incident, hospital, patients, by_air=unit.kind == Unit.Kind.AIR)
    authority = incident.plan.distribution.beyond_trauma_centers_authority
    # Someone who has not been triaged may meet trauma criteria too.
    beyond = not hospital.is_trauma_center and any(
        "trauma_center" in needs_of(p.category or "immediate", p.details, incident.kind) for p in patients
    )
    if authority and beyond and not (authorised or incident.trips.exclude(authorised_by="").exists()):
        found.append(f"Trauma beyond the trauma centers needs the {authority}'s authorization.")
    for patient in patients:
        if others := namesakes_elsewhere(incident, patient):
            found.append(
                f"{patient.tag} is new to {incident.name}, but {others[0].incident.name} has that tag. "
                "If it is one person, undo this departure and record it there."
            )
        elif patient.question == "place":
            found.append(f"There is an open question about where {patient.tag} is.")
        elif patient.status not in (Patient.Status.ON_SCENE, "void"):
            found.append(f"{patient.tag} was already recorded as {patient.get_status_display().lower()}.")
        elif patient.category == "deceased":
            found.append(f"{patient.tag} is recorded as dead.")
        elif patient.assigned_id not in (None, hospital.pk):
            found.append(f"{patient.tag} had a bed reserved at {patient.assigned}.")
    return found
