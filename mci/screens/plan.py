"""The plan as a reference card: the active one, or the version that an incident was declared under."""

from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse

from incidents.access import EVERYONE, FIELD, for_roles, incident_for, user_of
from incidents.models import County
from incidents.plans.card import reference_card
from incidents.views.pages import page


@for_roles(EVERYONE)
def plan_card(request: HttpRequest, incident_id: UUID | None = None) -> HttpResponse:
    user = user_of(request)
    incident = incident_for(user, incident_id) if incident_id else None
    active = County.get().plan
    plan = incident.plan if incident else active
    if plan is None:
        raise Http404("No plan is loaded.")
    on_scene = incident is not None and user.role in FIELD
    return page(
        request,
        "mci/plan.html",
        incident if on_scene else None,
        frame="scene.html" if on_scene else "frame.html",
        plan=plan,
        card=reference_card(plan),
        superseded=plan != active,
    )
