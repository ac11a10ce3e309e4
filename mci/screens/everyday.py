"""The pages that are used between incidents too."""

from collections import defaultdict
from datetime import timedelta
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from hospitals.diversions import closures_since
from incidents.access import EVERYONE, FIELD, RECEIVING, audience_of, for_roles, require_host, user_of
from incidents.queries.messages import desk_for_messages, desk_names
from incidents.views.pages import page
from mci.screens.offline import incident_or_blank

PERIODS = (timedelta(days=1), timedelta(days=7), timedelta(days=30))
LISTED = 200


@for_roles(EVERYONE)
def county_status(request: HttpRequest) -> HttpResponse:
    require_host(user_of(request))
    now = timezone.now()
    closures = closures_since(now - PERIODS[-1])
    hours: dict[str, list[float]] = defaultdict(lambda: [0.0] * len(PERIODS))
    for closure in closures:
        for index, period in enumerate(PERIODS):
            hours[str(closure.hospital)][index] += closure.hours_between(now - period, now)
    longest_first = sorted(hours.items(), key=lambda row: -row[1][-1])
    return page(request, "mci/county_status.html", hours=longest_first, closures=closures[:LISTED])


@for_roles(RECEIVING)
def messages(request: HttpRequest) -> HttpResponse:
    return page(request, "mci/messages.html")


@for_roles(FIELD)
def scene_messages(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    user = user_of(request)
    own = desk_for_messages(audience_of(user))
    desks = [each for each in desk_names().items() if each[0] != own]
    return page(request, "mci/scene_messages.html", incident_or_blank(user, incident_id), desks=desks)
