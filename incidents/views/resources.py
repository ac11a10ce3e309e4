"""The Resources and Log screens."""

from urllib.parse import urlencode
from uuid import UUID

from django.http import HttpRequest, HttpResponse

from incidents.access import FIELD, for_roles, incident_for, user_of
from incidents.models import ResourceRequest
from incidents.queries.log import LogFilter
from incidents.views.pages import page


@for_roles(FIELD)
def resources(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    incident = incident_for(user_of(request), incident_id)
    return page(request, "incidents/resources.html", incident, kinds=ResourceRequest.Kind.choices)


@for_roles(FIELD)
def log(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    incident = incident_for(user_of(request), incident_id)
    form = LogFilter(request.GET)
    form.full_clean()
    filters = urlencode({name: value for name, value in form.cleaned_data.items() if value})
    return page(request, "incidents/log.html", incident, form=form, filters=filters)
