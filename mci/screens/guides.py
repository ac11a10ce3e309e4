from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse

from incidents.views.pages import page
from mci.screens.guide_texts import GUIDES


@login_required
def guides(request: HttpRequest, name: str = "") -> HttpResponse:
    if not name:
        return page(request, "mci/guides.html", guides=GUIDES)
    if name not in GUIDES:
        raise Http404("No such guide.")
    return page(request, "mci/guide.html", guide=GUIDES[name], picture=f"guides/{name}.webp")
