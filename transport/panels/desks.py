"""Transport as hospitals, providers and dispatch see it."""

from datetime import timedelta

from django.db.models import Exists, Min, OuterRef

from hospitals.access import desk_of
from hospitals.panels.receiving import incidents_at
from hospitals.queries import ANSWER_LIFE, drill_of
from incidents.live.registry import Context, View, panel
from incidents.models import Incident, Organisation
from incidents.queries import open_incidents
from incidents.queries.playing import incidents_at_dispatch, shows_at
from transport.models import ProviderAnswer, Trip, UnitMove
from transport.queries import loads_under_way
from triage.models import Patient

TRANSFER_ROWS = 20
MOST_EN_ROUTE = 60


@panel(
    "inbound",
    "hospitals/panels/inbound.html",
    reads=["patients", "incident", "units", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def inbound(view: View) -> Context:
    hospital = desk_of(view)
    missing = Patient.objects.filter(hospital=hospital, status="en_route", missing=True)
    return {
        "hospital": hospital,
        "units": [each for each in loads_under_way(hospital=hospital) if _shows(view, each.incident)],
        "missing": [each for each in missing.prefetch_related("incident") if _shows(view, each.incident)],
    }


def _shows(view: View, incident: Incident) -> bool:
    return view.once(shows_at, incident, desk_of(view).pk) and not (incident.drill and incident.closed_at)


@panel(
    "units-en-route",
    "transport/panels/units_en_route.html",
    reads=["patients", "units", "incident"],
    audiences=["dispatch"],
    county_wide=True,
)
def units_en_route(view: View) -> Context:
    drills = [each.pk for each in view.once(incidents_at_dispatch) if each.drill]
    real = Incident.objects.filter(drill=False).order_by().values("pk")
    loads = loads_under_way(incident__in=real) + (loads_under_way(incident__in=drills) if drills else [])
    return {"loads": loads[:MOST_EN_ROUTE], "total": len(loads)}


@panel(
    "hospital-trips",
    "transport/panels/hospital_trips.html",
    reads=["patients", "units", "incident", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def hospital_trips(view: View) -> Context:
    """Crews that are waiting to hand over, where the plan sets a limit; and this hospital's transfers."""
    hospital = desk_of(view)
    limits = {
        i.pk: minutes
        for i in incidents_at(view)
        if not i.closed_at
        if (minutes := i.plan.loading.offload_minutes)
    }
    # A unit that has moved on since has handed over, whether or not anyone said so.
    waiting = Trip.objects.filter(hospital=hospital, incident__in=limits, offloaded_at=None)
    moved_on = UnitMove.objects.filter(unit=OuterRef("unit"), at__gt=OuterRef("departed_at")).exclude(
        status="at_hospital"
    )
    trips = waiting.exclude(Exists(moved_on)).select_related("unit").in_bulk()
    arrived = Patient.objects.filter(trip_id__in=trips, hospital=hospital, status="arrived")
    since = arrived.values_list("trip_id").annotate(first=Min("arrived_at")).order_by("first", "trip_id")
    sent = Trip.objects.filter(origin=hospital, incident__in=incidents_at(view))
    transfers = list(sent.select_related("unit", "hospital").order_by("-departed_at")[:TRANSFER_ROWS])
    unconfirmed = Patient.objects.filter(trip_id__in=[trip.pk for trip in transfers], status="en_route")
    return {
        "offloading": [
            (trips[key], at, at + timedelta(minutes=limits[trips[key].incident_id])) for key, at in since
        ],
        "transfers": transfers,
        "under_way": set(unconfirmed.values_list("trip_id", flat=True)),
    }


@panel("provider-poll", "transport/panels/providers.html", reads=["hospitals", "incident"], county_wide=True)
def provider_poll(view: View) -> Context:
    """The argument narrows it to one provider. Real incidents share one poll."""
    asking = [
        i
        for i in view.once(open_incidents)
        if i.poll_opened_at and i.current_level and i.current_level.poll_ambulances
    ]
    providers = Organisation.objects.filter(kind=Organisation.Kind.AMBULANCE)
    if view.argument:
        providers = providers.filter(pk=view.argument)
    polls = []
    for incident in {
        drill_of(i): i for i in sorted(asking, key=lambda i: (i.drill, i.poll_opened_at))
    }.values():
        answers = ProviderAnswer.objects.filter(
            drill=drill_of(incident), answered_at__gt=incident.now() - ANSWER_LIFE
        )
        latest = {answer.provider_id: answer for answer in answers}
        polls.append((incident, [(provider, latest.get(provider.pk)) for provider in providers]))
    return {"polls": polls}
