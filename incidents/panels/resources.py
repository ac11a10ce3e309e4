from incidents.live.registry import ANYONE, Context, View, panel
from incidents.models import ModifiedResponse, ResourceRequest
from incidents.queries.playing import incidents_at_dispatch, shows_at
from incidents.queries.resources import outstanding_requests, stock_of

RECENT_MOVEMENTS = 30


@panel("resource-requests", "incidents/panels/requests.html", reads=["resources"])
def resource_requests(view: View) -> Context:
    settled = view.incident.resource_requests.exclude(status__in=ResourceRequest.OUTSTANDING)
    return {
        "requests": outstanding_requests().filter(incident=view.incident).prefetch_related("steps"),
        "settled": settled.order_by("-number").prefetch_related("steps"),
    }


@panel(
    "county-requests",
    "incidents/panels/county_requests.html",
    reads=["resources", "incident"],
    audiences=["dispatch"],
    county_wide=True,
)
def county_requests(view: View) -> Context:
    return {
        "requests": outstanding_requests()
        .filter(incident__in=view.once(incidents_at_dispatch))
        .prefetch_related("steps")
    }


@panel("supplies", "incidents/panels/supplies.html", reads=["resources"])
def supplies(view: View) -> Context:
    return {
        "stock": stock_of(view.incident),
        "movements": view.incident.supply_movements.order_by("-at")[:RECENT_MOVEMENTS],
    }


@panel("response-history", "incidents/panels/response_history.html", reads=["resources"])
def response_history(view: View) -> Context:
    return {"responses": view.incident.modified_responses.all()}


@panel(
    "modified-responses",
    "incidents/panels/modified_responses.html",
    reads=["resources", "incident"],
    audiences=ANYONE,
)
@panel(
    "county-modified-responses",
    "incidents/panels/modified_responses.html",
    reads=["resources", "incident", "organisation"],
    audiences=ANYONE,
    county_wide=True,
)
def modified_responses(view: View) -> Context:
    in_force = ModifiedResponse.objects.filter(ended_at=None, incident__closed_at=None)
    if view.within:
        return {"responses": in_force.filter(incident=view.within)}
    desk = view.audience.desk
    responses = in_force.select_related("incident")
    return {"responses": [each for each in responses if not desk or view.once(shows_at, each.incident, desk)]}
