"""Renders a page with what every page's frame needs."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.utils import timezone

from incidents.models import County, Incident


def page(
    request: HttpRequest, template: str, incident: Incident | None = None, /, **context: Any
) -> HttpResponse:
    if incident and incident.addressed_as:
        return redirect(request.get_full_path().replace(str(incident.addressed_as.pk), str(incident.pk), 1))
    plan = incident.plan if incident else County.get().plan
    # Scripts read the token from its cookie, since pushed panels are the same for everyone.
    get_token(request)
    frame = {
        "incident": incident,
        "plan": plan,
        "now": incident.now() if incident else timezone.now(),
        "demo": settings.DEMO,
        "lan": bool(settings.LAN),
    }
    with timezone.override(plan.time_zone if plan else None):
        return render(request, template, frame | context)
