"""The page of files for other systems."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse

from incidents.access import FIELD, for_roles, incident_for, user_of
from incidents.views.pages import page
from mci.reports.exports import EXPORTS, may_take

LISTED = {
    "patient-log.csv": (
        "Patient log",
        "For a spreadsheet or a crew's ePCR: tags, NEMSIS triage codes, times.",
    ),
    "fhir.json": ("Patients, as FHIR R4", "For a hospital's record system or a health information exchange."),
    "cap.xml": ("The alert, as CAP 1.2", "For an alerting system: level, place and counts."),
    "have.xml": ("Bed status, as EDXL-HAVE", "For a regional bed board: what each hospital can still take."),
}


@for_roles(FIELD)
def exchange(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    user = user_of(request)
    incident = incident_for(user, incident_id)
    files = [
        (export, *LISTED[export.name], may_take(user, incident, export))
        for export in EXPORTS
        if export.name in LISTED
    ]
    return page(request, "mci/exchange.html", incident, files=files)
