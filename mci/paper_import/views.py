"""Upload, preview, confirm. The file travels with the form, so the server keeps no copy of it."""

from base64 import b64decode, b64encode
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers

from incidents.access import FIELD, for_roles, incident_for, require_host, user_of
from incidents.models import Incident, User
from incidents.support.tables.limits import TableError
from incidents.views.pages import page
from mci.paper_import.review import MAX_BYTES, enter, review

# A long log goes in over several requests, so that the page can show how far it has got.
STEPS_AT_ONCE = 100


@for_roles(FIELD)
def paper_log(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    user = user_of(request)
    require_host(user)
    incident = incident_for(user, incident_id)
    context: dict[str, Any] = {}
    if request.method == "POST" and not incident.addressed_as:
        try:
            context = _preview_or_import(request, incident, user)
        except TableError as error:
            context = {"problems": error.problems}
    response = page(request, "mci/paper_log.html", incident, **context)
    add_never_cache_headers(response)
    return response


def _preview_or_import(request: HttpRequest, incident: Incident, user: User) -> dict[str, Any]:
    upload = request.FILES.get("file")
    try:
        content = upload.read(MAX_BYTES + 1) if upload else b64decode(request.POST["log"], validate=True)
        so_far = int(request.POST.get("recorded", "0"))
    except (KeyError, ValueError):
        raise TableError("Choose a CSV or xlsx file.") from None
    found = review(content, incident, user)
    context = {"review": found, "log": b64encode(content).decode()}
    if upload:
        return context
    recorded, refusals = enter(found.steps, incident, user, most=STEPS_AT_ONCE)
    return context | {
        "confirmed": True,
        "recorded": so_far + recorded,
        "total": so_far + len(found.steps),
        "more": recorded == STEPS_AT_ONCE,
        "refusals": refusals,
    }
