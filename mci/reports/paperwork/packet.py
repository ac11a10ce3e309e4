"""The whole packet, for the API."""

from ninja.errors import HttpError

from incidents.models import Incident
from mci.reports.paperwork.builds import Build, Job, NotBuilt
from mci.reports.paperwork.catalogue import forms_of


def packet_pdf(incident: Incident) -> bytes:
    try:
        return Build(Job(incident.plan_version_id, list(forms_of(incident.plan)), str(incident.pk))).run()
    except NotBuilt as error:
        raise HttpError(503, str(error)) from None
