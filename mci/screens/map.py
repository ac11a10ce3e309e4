from uuid import UUID

from django.http import HttpRequest, HttpResponse

from incidents.access import EVERYONE, for_roles, incident_for, require_host, user_of
from incidents.models import Role
from incidents.views.pages import page


@for_roles(EVERYONE - {Role.HOSPITAL})
def county_map(request: HttpRequest, incident_id: UUID | None = None) -> HttpResponse:
    """For whoever may see the wall board."""
    user = user_of(request)
    require_host(user)
    focus = incident_for(user, incident_id).id if incident_id else ""
    return page(request, "mci/map.html", focus=focus)
