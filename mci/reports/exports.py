"""The files that can be taken away from an incident, and who may take each."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from uuid import UUID
from zoneinfo import ZoneInfo

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from ninja import Router

from incidents.access import DESK, EVERYONE, FIELD, incident_for, user_of
from incidents.models import Incident, Role, User
from incidents.queries.chart import BRANCH_DIRECTOR, COMMANDER
from incidents.queries.disclosures import log_disclosure
from mci.reports.exchange.cap import cap_alert
from mci.reports.exchange.fhir import fhir_bundle
from mci.reports.exchange.have import hospital_status
from mci.reports.exchange.patient_log import patient_log
from mci.reports.paperwork.packet import packet_pdf

router = Router(tags=["exports"])

CSV = "text/csv; charset=utf-8"
PDF = "application/pdf"
IN_CHARGE = (COMMANDER, BRANCH_DIRECTOR, "medical-group-supervisor")


@dataclass(frozen=True)
class Export:
    name: str
    content_type: str
    build: Callable[[Incident], bytes]
    identified: bool
    roles: Collection[str] = FIELD


EXPORTS: tuple[Export, ...] = (
    Export("patient-log.csv", CSV, patient_log, identified=True),
    Export("packet.pdf", PDF, packet_pdf, identified=True),
    Export("fhir.json", "application/fhir+json", fhir_bundle, identified=True),
    Export("cap.xml", "application/cap+xml", cap_alert, identified=False, roles=EVERYONE),
    Export("have.xml", "application/xml", hospital_status, identified=False, roles=FIELD | {Role.OBSERVER}),
)


def runs_the_scene(user: User, incident: Incident) -> bool:
    """Past holders count, since the paperwork is done after the hand-over.

    At a small incident nobody takes a position, and whoever declared it does every job.
    """
    # In a drill played from a scenario, simulated crews hold the positions and the patients are invented.
    if hasattr(incident, "script"):
        return True
    in_charge = incident.assignments.filter(position__in=IN_CHARGE, user__guest_of=None).exclude(user=None)
    if in_charge.exists():
        return in_charge.filter(user=user).exists()
    return incident.history().filter(type="incident.declare", actor=user).exists()


def may_take_identified(user: User, incident: Incident) -> bool:
    if user.role == Role.RESPONDER:
        return not user.guest_of_id and runs_the_scene(user, incident)
    return user.role in DESK


def may_take(user: User, incident: Incident, export: Export) -> bool:
    return user.role in export.roles and (not export.identified or may_take_identified(user, incident))


def file_name(incident: Incident, name: str) -> str:
    """Only a to z, digits and dashes, whatever the incident is called."""
    day = incident.declared_at.astimezone(ZoneInfo(incident.plan.time_zone)).date()
    parts = ["drill" if incident.drill else "", str(day), slugify(incident.name)[:40].strip("-"), name]
    return "-".join(filter(None, parts))


def download(user: User, incident: Incident, export: Export) -> HttpResponse:
    """The builder runs in the plan's time zone."""
    if not may_take(user, incident, export):
        raise Http404("No such export.")
    with timezone.override(incident.plan.time_zone):
        content = export.build(incident)
    if export.identified:
        log_disclosure(user, "export", incident, f"Took {export.name}.")
    headers = {
        "Content-Disposition": content_disposition_header(True, file_name(incident, export.name)),
        "Cache-Control": "no-store",
    }
    return HttpResponse(content, content_type=export.content_type, headers=headers)


@router.get("/incidents/{incident_id}/exports/{name}", url_name="export")
def read_export(request: HttpRequest, incident_id: UUID, name: str) -> HttpResponse:
    """A file. One that identifies patients is for dispatch and whoever runs the scene, and is logged."""
    user = user_of(request)
    incident = incident_for(user, incident_id)
    for export in EXPORTS:
        if export.name == name:
            return download(user, incident, export)
    raise Http404("No such export.")
