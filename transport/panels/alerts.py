"""The alert for units whose hospital has closed or is overloaded."""

from hospitals.queries import hospital_ledgers
from incidents.access import DISPATCH_DESK
from incidents.live.registry import Context, View, panel
from incidents.queries.playing import incidents_at_dispatch
from incidents.support.fields import spoken_key
from transport.queries import loads_under_way
from transport.rerouting import detours, in_trouble


@panel("reroutes", "transport/panels/reroutes.html", reads=["hospitals", "units", "incident"])
def reroutes(view: View) -> Context:
    """One incident's. With a call sign as the argument, only that unit's."""
    ledgers = view.once(hospital_ledgers, view.incident)
    troubled = in_trouble(ledgers)
    if not any(each.en_route for each in troubled.values()):
        return {}
    loads = loads_under_way(incident=view.incident, hospital__in=list(troubled))
    found = detours([load for load in loads if not load.trip.origin_id], ledgers)
    return {"detours": [each for each in found if spoken_key(view.argument) in ("", each.load.trip.unit.key)]}


@panel(
    "county-reroutes",
    "transport/panels/reroutes.html",
    reads=["hospitals", "units", "incident"],
    county_wide=True,
)
def county_reroutes(view: View) -> Context:
    """Every real incident's, with transfers; and for dispatch those of the drills that it is playing."""
    at_desk = view.audience.desk == DISPATCH_DESK
    drills = [each for each in view.once(incidents_at_dispatch) if each.drill and at_desk]
    found = []
    for drill in (None, *drills):
        ledgers = view.once(hospital_ledgers, drill)
        if troubled := in_trouble(ledgers):
            whose = {"incident": drill} if drill else {"incident__drill": False}
            found += detours(loads_under_way(hospital__in=list(troubled), **whose), ledgers)
    return {"detours": found}
