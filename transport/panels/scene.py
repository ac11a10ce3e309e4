"""The Transport and Staging screens, and a crew's own."""

from collections.abc import Iterable
from dataclasses import replace

from hospitals.queries import hospital_ledgers
from incidents.live.registry import WATCHING, Context, Topic, View, panel
from incidents.queries.resources import ambulances_requested
from transport.distribution import Advice, advice_in, desk_decides
from transport.models import CountyUnit, Unit
from transport.queries import find_unit, fleet_of, in_load
from transport.routes import minutes_to, where_tags_were_read
from transport.rules.loading import LoadRules
from transport.rules.reasons import NO_POSITION, next_step
from triage.queries import tally_of, waiting_patients

QUEUE_ROWS = 60
# A proposal looks no further down each category's queue than this.
LOOK_AHEAD = 200
ADVICE_READS: tuple[Topic, ...] = ("patients", "hospitals", "units", "incident")
NEXT_STEPS = {
    "requested": ("en_route", "staged", "released"),
    "en_route": ("staged", "released"),
    "staged": ("loading", "released"),
    "loading": ("staged",),
    "transporting": ("at_hospital",),
    "at_hospital": ("returning", "staged", "released"),
    "returning": ("staged", "released"),
    "released": ("staged",),
}


# Units are read with "hospitals" because a departure from another incident may take one that was staged here.
@panel(
    "unit-summary",
    "transport/panels/summary.html",
    reads=["units", "resources", "hospitals"],
    audiences=WATCHING,
)
def unit_summary(view: View) -> Context:
    return {"fleet": view.once(fleet_of, view.incident), "requested": ambulances_requested(view.incident)}


@panel("staged-units", "transport/panels/staged.html", reads=["units", "hospitals"])
@panel("units-out", "transport/panels/out.html", reads=["units", "patients"])
def units(view: View) -> Context:
    return {"fleet": view.once(fleet_of, view.incident)}


@panel("radio-call", "transport/panels/radio_call.html", reads=["units", "patients"])
def radio_call(view: View) -> Context:
    """The last departure from the scene, for as long as it is under way."""
    out = view.once(fleet_of, view.incident).out
    return {
        "latest": next(
            (each for each in out[:1] if each.aboard and each.last_trip and not each.last_trip.origin_id),
            None,
        )
    }


@panel("staging", "transport/panels/staging.html", costly=True, reads=["units", "hospitals"])
def staging(view: View) -> Context:
    fleet = view.once(fleet_of, view.incident)
    return {"groups": [(status, fleet.having(status), _steps(status)) for status in Unit.Status]}


@panel("crew", "transport/panels/crew.html", costly=True, reads=ADVICE_READS)
def crew(view: View) -> Context:
    """The argument is a call sign."""
    unit = find_unit(view.incident, view.argument)
    ours = [each for each in view.once(fleet_of, view.incident).units if each.unit == unit]
    if not ours:
        return {"call_sign": view.argument}
    return {
        "working": ours[0],
        "steps": _steps(ours[0].status),
        "patients": in_load(ours[0].load),
        "ledgers": view.once(hospital_ledgers, view.incident),
    }


def _steps(status: str) -> list[Unit.Status]:
    return [Unit.Status(step) for step in NEXT_STEPS[status]]


@panel("transport-queue", "transport/panels/queue.html", costly=True, reads=ADVICE_READS)
def transport_queue(view: View) -> Context:
    advice = {each.tag: each for each in advice_in(view)[:QUEUE_ROWS]}
    patients = waiting_patients(view.incident)[:QUEUE_ROWS]
    return {
        "rows": [(patient, advice.get(patient.tag)) for patient in patients],
        "more": max(0, len(advice_in(view)) - QUEUE_ROWS),
    }


@panel("next-load", "transport/panels/next_load.html", reads=ADVICE_READS)
def next_load(view: View) -> Context:
    incident, advice, fleet = view.incident, advice_in(view), view.once(fleet_of, view.incident)
    by_category: dict[str, list[Advice]] = {}
    for each in advice:
        by_category.setdefault(each.patient.profile.category, []).append(each)
    near = {each.tag: each for queue in by_category.values() for each in queue[:LOOK_AHEAD]}
    # Those whom the desk is deciding about wait for its answer, and the next load goes ahead.
    queue = [
        replace(each.rider, hospital=None) if each.asked and desk_decides(incident, each) else each.rider
        for each in near.values()
    ]
    rules = LoadRules(incident.plan, incident.level)
    proposal = rules.propose(
        queue, [each.unit.vehicle for each in fleet.having("loading") + fleet.having("staged")]
    )
    aboard = [near[rider.tag] for rider in proposal.riders] if proposal else []
    # A load goes at once with those who need no permission.
    cleared = (
        [each for each in aboard if not desk_decides(incident, each)]
        if aboard and not desk_decides(incident, aboard[0])
        else []
    )
    aboard = cleared or aboard
    warnings = [line for each in aboard for line in _warnings(each, aboard[0])]
    if proposal and proposal.vehicle.kind == "bls" and proposal.riders[0].category == "immediate":
        warnings.append(f"{proposal.vehicle.call_sign} is BLS, and no ALS unit is staged.")
    return {
        "proposal": proposal,
        "aboard": aboard,
        "warnings": list(dict.fromkeys(warnings)),
        "sharing": [each.tag for each in aboard if each.hospital != aboard[0].hospital],
        "next_step": next_step(advice[0].sites) if advice else "",
        "aircraft": "" if aboard else _aircraft(near.values()),
        "ask": not cleared,
        "waiting": len(advice),
        "asked": sum(each.asked and not each.assigned for each in advice),
        "held": sum(
            not each.hospital
            for category in ("immediate", "delayed", "minor")
            for each in by_category.get(category, [])
        ),
        "sendable": any(rider.hospital and not rider.contaminated for rider in queue),
        "short": fleet.short_for(incident, view.once(tally_of, incident).count("immediate", "on_scene")),
    }


def _warnings(advice: Advice, lead: Advice) -> list[str]:
    if advice.hospital != lead.hospital:
        return []
    # The lead's journey is everyone's, and the want of a position has its own line.
    return [
        line
        for line in advice.warnings
        if line != NO_POSITION and (advice is lead or not line.startswith("Long trip"))
    ]


def _aircraft(advice: Iterable[Advice]) -> str:
    """It is worth asking for one before any ambulance has come."""
    first = next((each for each in advice if each.patient.profile.category == "immediate"), None)
    return next((line for line in first.warnings if "aircraft" in line), "") if first else ""


@panel("scene-position", "transport/panels/scene_position.html", reads=["incident", "patients"])
def scene_position(view: View) -> Context:
    return {"tagged_at": where_tags_were_read(view.incident) if view.incident.lat is None else None}


@panel("decider", "transport/panels/decider.html", reads=["incident"])
def decider(view: View) -> Context:
    return {}


@panel("destinations", "transport/panels/destinations.html", reads=["hospitals", "incident"])
@panel("routes", "transport/panels/routes.html", reads=["hospitals", "incident"])
def destinations(view: View) -> Context:
    incident = view.incident
    rows = [
        (
            ledger,
            minutes_to(incident, ledger.hospital),
            minutes_to(incident, ledger.hospital, by_air=True),
            incident.travel_minutes.get(ledger.hospital.pk, {}),
        )
        for ledger in view.once(hospital_ledgers, incident)
    ]
    rows.sort(key=lambda row: (row[1] is None, row[1]))
    return {
        "rows": rows,
        "nearest": next((ledger.hospital for ledger, ground, *_ in rows if ground is not None), None),
    }


@panel("county-units", "transport/panels/county_units.html", reads=[])
def county_units(view: View) -> Context:
    return {"units": CountyUnit.objects.filter(active=True).select_related("organisation")}
