"""Ambulance crews, and the transport leader who loads them."""

from datetime import timedelta

from incidents.support.fields import spoken_key
from mci.drills.step import Step
from transport.distribution import advice_for, desk_decides
from transport.models import Unit
from transport.queries import fleet_of
from transport.rules.loading import LoadRules

UNKNOWN_JOURNEY = timedelta(minutes=12)
TURNAROUND = timedelta(minutes=6)
LOADING = timedelta(minutes=1)


def crews(step: Step) -> None:
    fleet = {each.unit.key: each for each in fleet_of(step.incident).units}
    for crew in step.drill.crews:
        working = fleet.get(spoken_key(crew.call_sign))
        if working is None:
            due = crew.arrives <= step.minute
        elif trip := working.last_trip:
            journey = trip.eta - trip.departed_at if trip.eta else UNKNOWN_JOURNEY
            due = trip.departed_at + 2 * journey + TURNAROUND <= step.now
        else:
            due = (
                working.status == Unit.Status.RETURNING
                and working.unit.status_at + UNKNOWN_JOURNEY <= step.now
            )
        if due:
            step.send("crew", "unit.check_in", unit=crew.call_sign, kind=crew.kind)


def transport(step: Step) -> None:
    incident = step.incident
    units = incident.units.filter(status__in=["staged", "loading"], status_at__lte=step.now - LOADING)
    staged = [unit.vehicle for unit in units]
    if not staged:
        return
    in_question = set(incident.patients.filter(question="place").values_list("tag", flat=True))
    advice = {each.tag: each for each in advice_for(incident) if each.tag not in in_question}
    # With a person in Treatment, nobody is kept waiting for a Ready that they may not tap.
    queue = [
        a.rider
        for a in advice.values()
        if (a.ready or "treatment" in step.taken) and not (a.asked and desk_decides(incident, a))
    ]
    rules = LoadRules(incident.plan, incident.level)
    while proposal := rules.propose(queue, staged):
        tags = [rider.tag for rider in proposal.riders]
        staged.remove(proposal.vehicle)
        queue = [rider for rider in queue if rider.tag not in tags]
        if unassigned := [tag for tag in tags if desk_decides(incident, advice[tag])]:
            step.send("transport", "destination.request", tags=unassigned)
            continue
        hospital, authority = (
            proposal.riders[0].hospital,
            incident.plan.distribution.beyond_trauma_centers_authority,
        )
        step.send(
            "transport",
            "trip.depart",
            unit=proposal.vehicle.call_sign,
            hospital=hospital,
            tags=tags,
            advised=[hospital],
            attendant="Simulated medic" if proposal.vehicle.kind == "bus" else None,
            authorised_by=authority
            if authority and any(authority in advice[tag].reason for tag in tags)
            else None,
        )
    if (
        advice
        and step.nearest
        and all(each.patient.profile.category == "expectant" for each in advice.values())
    ):
        for tag, vehicle in zip(advice, (v for v in staged if v.kind in ("als", "bls")), strict=False):
            step.send(
                "transport", "trip.depart", unit=vehicle.call_sign, hospital=step.nearest[0].pk, tags=[tag]
            )
