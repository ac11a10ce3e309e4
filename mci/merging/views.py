"""The screen on which dispatch compares two incidents and merges them."""

from django.db.models import F
from django.http import HttpRequest, HttpResponse

from incidents.access import DESK, for_roles, incidents_for, user_of
from incidents.views.pages import page

CHOICES = 50


@for_roles(DESK)
def compare(request: HttpRequest) -> HttpResponse:
    # A duplicate may have been closed by hand before anyone thought of merging it.
    order = F("closed_at").desc(nulls_first=True), "drill", "-declared_at"
    choices = list(incidents_for(user_of(request)).order_by(*order)[:CHOICES])
    asked = [request.GET.get(name, "")[:36] for name in ("first", "second")]
    running = [str(incident.pk) for incident in choices if not incident.closed_at]
    if not any(asked) and len(running) == 2:
        asked = running
    selects = zip(("first", "second"), ("This incident", "Is the same event as"), asked, strict=True)
    return page(request, "mci/merge.html", choices=choices, selects=list(selects), pair=",".join(asked))
