"""The Paperwork screens."""

from copy import copy
from dataclasses import replace
from uuid import UUID

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase

from incidents.access import EVERYONE, FIELD, for_roles, incident_for, incidents_for, require_host, user_of
from incidents.models import County, Incident, Role, User
from incidents.queries.disclosures import log_disclosure
from incidents.views.pages import page
from mci.reports.exports import file_name, may_take_identified
from mci.reports.paperwork.builds import Job
from mci.reports.paperwork.catalogue import forms_of
from mci.reports.paperwork.downloads import answer
from mci.reports.paperwork.offers import offers_to
from mci.reports.paperwork.standard_forms import HICS_254
from transport.models import Trip
from triage.models import Patient

READERS = EVERYONE - {Role.REUNIFICATION}
LISTED = 25


def _host(request: HttpRequest) -> User:
    require_host(user_of(request))
    return user_of(request)


@for_roles(READERS)
def index(request: HttpRequest) -> HttpResponse:
    user, plan = _host(request), County.get().plan
    incidents = incidents_for(user).order_by("-declared_at")
    blanks = list(forms_of(plan).values()) if plan else []
    if user.role == Role.HOSPITAL:
        here = Patient.objects.filter(hospital=user.organisation_id).values("incident")
        sent_on = Trip.objects.filter(origin=user.organisation_id).values("incident")
        incidents = incidents.filter(Q(pk__in=here) | Q(pk__in=sent_on))
        blanks = [form for form in blanks if form.id == HICS_254.id]
    listed = Paginator(incidents, LISTED).get_page(request.GET.get("page"))
    return page(request, "mci/paperwork/index.html", listed=listed, blanks=blanks)


@for_roles(READERS - {Role.HOSPITAL})
def paperwork(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    user = _host(request)
    incident = incident_for(user, incident_id)
    return page(
        request,
        "mci/paperwork/incident.html",
        incident,
        offers=offers_to(user, incident),
        writes=user.role in FIELD,
        limited=not may_take_identified(user, incident),
    )


@for_roles(READERS)
def filled(request: HttpRequest, incident_id: UUID, name: str, kind: str) -> HttpResponseBase:
    user = _host(request)
    incident = incident_for(user, incident_id)
    offer = next((offer for offer in offers_to(user, incident) if offer.name == name), None)
    if offer is None or not (kind == "pdf" or (kind == "csv" and offer.has_csv)):
        raise Http404("No such form.")
    if offer.identified:
        part = (
            f" for {offer.job.hospital}" if offer.job.hospital else ", their own" if offer.job.person else ""
        )
        log_disclosure(user, "export", incident, f"Took {name}.{kind}{part}.")
    named = incident if offer.identified else _unnamed(incident)
    return answer(request, replace(offer.job, csv=kind == "csv"), file_name(named, f"{name}.{kind}"))


def _unnamed(incident: Incident) -> Incident:
    """An incident may be named after a patient, and a file's name travels with it."""
    unnamed = copy(incident)
    unnamed.name = ""
    return unnamed


@for_roles(READERS)
def blank(request: HttpRequest, name: str, incident_id: UUID | None = None) -> HttpResponseBase:
    user = _host(request)
    source = incident_for(user, incident_id) if incident_id else County.get()
    forms = forms_of(source.plan) if source.plan else {}
    if not forms or name not in ("packet", *forms):
        raise Http404("No such form.")
    drill = isinstance(source, Incident) and source.drill
    job = Job(str(source.plan_version_id), list(forms) if name == "packet" else [name], drill=drill)
    return answer(request, job, f"{'drill-' if drill else ''}blank-{name}.pdf")
