"""Size-up, orders, the chart and its positions."""

from django.db.models import Q
from django.http import Http404

from incidents.access import FIELD
from incidents.live.registry import KEPT_UNTIL, Context, View, panel
from incidents.models import Area, Incident, User
from incidents.queries.chart import Chart, Seat
from incidents.queries.checklists import checklists

KEPT_UNTIL[Chart] = {"incident", "organisation"}


@panel("size-up", "incidents/panels/size_up.html", reads=["incident"])
def size_up(view: View) -> Context:
    return {"kinds": Incident.Kind.choices}


@panel("areas", "incidents/panels/areas.html", reads=["organisation"])
@panel("situation", "incidents/panels/situation.html", reads=["incident", "organisation"])
def areas(view: View) -> Context:
    return {"areas": view.incident.areas.all(), "kinds": Area.Kind.choices}


@panel("scene-orders", "incidents/panels/scene_orders.html", reads=["incident", "organisation"])
def scene_orders(view: View) -> Context:
    return {"checklist": checklists(view.incident, "orders.field")[0]}


@panel("chart", "incidents/panels/chart.html", reads=["incident", "organisation"])
@panel("core-positions", "incidents/panels/core_positions.html", reads=["incident", "organisation"])
@panel("briefings", "incidents/panels/briefings.html", reads=["incident", "organisation"])
def chart(view: View) -> Context:
    return {"chart": view.once(Chart, view.incident)}


def seat_named(view: View) -> Seat:
    seat = view.once(Chart, view.incident).seat(view.argument)
    if seat is None:
        raise Http404("No such position.")
    return seat


@panel("job", "incidents/panels/job.html", reads=["incident", "organisation"], guard=seat_named)
def job(view: View) -> Context:
    seat = seat_named(view)
    return {"seat": seat, "checklist": checklists(view.incident, f"job.{seat.key}")[0]}


@panel(
    "holders",
    "incidents/panels/holders.html",
    reads=["incident", "organisation", "resources", "guests"],
    guard=seat_named,
)
def holders(view: View) -> Context:
    here = Q(guest_of=None) | Q(guest_of=view.incident)
    people = User.objects.filter(here, role__in=FIELD, is_active=True, tokens=None)
    return {"seat": seat_named(view), "people": people.order_by("name")}
