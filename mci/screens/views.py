"""Each role's page. A page is a template that names its panels."""

from uuid import UUID

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from hospitals.access import hospital_for
from incidents.access import (
    DESK,
    EVERYONE,
    FIELD,
    NO_NAMES,
    RECEIVING,
    ViewFunction,
    audience_of,
    for_roles,
    incident_for,
    incidents_for,
    require_host,
    user_of,
)
from incidents.models import Guest, Role
from incidents.plans.vocabulary import CATEGORIES
from incidents.views.pages import page
from mci.administration.first_steps import is_being_set_up
from mci.drills.director import county_middle
from mci.screens.offline import incident_or_blank
from triage.rules.protocols import DEFINITIONS

CLOSED_ROWS = 20


def home(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect("demo" if settings.DEMO else "sign-in")
    user = user_of(request)
    if user.role == Role.HOSPITAL:
        return redirect("hospital", user.organisation_id)
    if user.role == Role.REUNIFICATION:
        return redirect("reunification:enquiries")
    if user.role == Role.ADMIN and is_being_set_up():
        return redirect("first-steps")
    held = (
        user.assignments.filter(until=None, incident__closed_at=None)
        .order_by("incident__drill", "-since")
        .first()
    )
    if held and user.role == Role.RESPONDER:
        return redirect("position-screen", held.incident_id, held.position)
    return redirect("dispatch" if user.role in DESK else "incidents" if user.role in FIELD else "wall")


@for_roles(FIELD)
def incidents(request: HttpRequest) -> HttpResponse:
    if own := user_of(request).guest_of_id:
        return redirect("command", own)
    closed = incidents_for(user_of(request)).exclude(closed_at=None).order_by("-closed_at")
    position = county_middle() if settings.DEMO else {}
    return page(request, "mci/incidents.html", closed=closed[:CLOSED_ROWS], position=position)


def scene_screen(name: str) -> ViewFunction:
    @for_roles(FIELD)
    def screen(request: HttpRequest, incident_id: UUID, **arguments: object) -> HttpResponse:
        return page(
            request, f"mci/{name}.html", incident_or_blank(user_of(request), incident_id), **arguments
        )

    return screen


@for_roles(FIELD)
def position_screen(request: HttpRequest, incident_id: UUID, key: str) -> HttpResponse:
    user = user_of(request)
    incident = incident_for(user, incident_id)
    position = incident.plan.position(key.partition(".")[0])
    screen = position.screen if position else "command"
    at_hand = screen in ("triage", "treatment", "transport") or (screen == "dispatch" and user.role in DESK)
    return redirect(screen if at_hand else "command", incident.id)


@for_roles(FIELD)
def triage(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    incident = incident_or_blank(user_of(request), incident_id)
    defined = DEFINITIONS["protocols"]
    allowed = {name: defined[name] for name in incident.plan.triage.protocols}
    algorithms = DEFINITIONS | {"protocols": allowed}
    return page(request, "mci/triage.html", incident, algorithms=algorithms, categories=CATEGORIES)


@for_roles(FIELD)
def treatment(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    incident = incident_or_blank(user_of(request), incident_id)
    groups = list(incident.groups.all())
    site = next((group.key for group in groups if group.key == request.GET.get("site")), "")
    return page(request, "mci/treatment.html", incident, groups=groups, site=site)


@for_roles(FIELD | RECEIVING)
def patient(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    user = user_of(request)
    tag = "".join(filter(str.isprintable, request.GET.get("tag", "")))[:40]
    incident = incident_or_blank(user, incident_id)
    may_move = user.role in FIELD and not incident.drill
    others = (
        incidents_for(user).filter(closed_at=None, drill=False).exclude(pk=incident.pk) if may_move else []
    )
    return page(
        request,
        "mci/patient.html",
        incident,
        other_incidents=others,
        tag=tag,
        at_scene=user.role in FIELD,
        categories=CATEGORIES,
    )


@for_roles(FIELD)
def crew(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    """Mutual aid gave their unit when they joined."""
    user = user_of(request)
    joined_as = Guest.objects.filter(user=user).values_list("unit", flat=True).first()
    call_sign = "".join(filter(str.isprintable, request.GET.get("unit", joined_as or "")))[:40].strip()
    return page(request, "mci/crew.html", incident_for(user, incident_id), call_sign=call_sign)


@for_roles(DESK)
def dispatch(request: HttpRequest, incident_id: UUID | None = None) -> HttpResponse:
    focus = incident_for(user_of(request), incident_id).id if incident_id else ""
    return page(request, "mci/dispatch.html", focus=focus)


@for_roles(RECEIVING)
def hospital(request: HttpRequest, slug: str) -> HttpResponse:
    return page(request, "mci/hospital.html", hospital=hospital_for(audience_of(user_of(request)), slug))


@for_roles(EVERYONE - {Role.HOSPITAL})
def wall(request: HttpRequest) -> HttpResponse:
    require_host(user_of(request))
    return page(request, "mci/wall.html", audience=NO_NAMES)
