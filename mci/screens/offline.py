"""What a tablet needs in order to work without the server."""

import json
from uuid import UUID

from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.templatetags.static import static
from django.utils import timezone

from incidents.access import incident_for
from incidents.models import County, Incident, User
from incidents.views.pages import page

# The service worker keeps the screens at this id, and puts in the id of an incident declared offline.
BLANK = UUID("b1a2b3c4-0000-4000-8000-00000000b1a2")
KEPT_KINDS = (".js", ".css", ".svg", ".png", ".wasm")


def incident_or_blank(user: User, incident_id: UUID) -> Incident:
    if incident_id != BLANK:
        return incident_for(user, incident_id)
    if (plan := County.get().plan_version_id) is None:
        raise Http404("No plan is loaded.")
    return Incident(id=BLANK, plan_version_id=plan, name="Incident", declared_at=timezone.now())


def service_worker(request: HttpRequest) -> HttpResponse:
    """Served from the top, since a worker controls only what is below its own address."""
    root = settings.ASSETS_DIR / "static"
    names = [file.relative_to(root).as_posix() for file in root.rglob("*") if file.suffix in KEPT_KINDS]
    files = [static(name) for name in sorted([*names, "django_htmx/htmx-2.min.js"])]
    release = {"version": settings.ASSETS_VERSION, "blank": str(BLANK), "files": files}
    script = f"const RELEASE = {json.dumps(release)};\n{(root / 'js/service-worker.js').read_text()}"
    return HttpResponse(script, content_type="text/javascript")


def manifest(request: HttpRequest) -> HttpResponse:
    icons = [
        {"src": static(f"icon-{size}.png"), "sizes": f"{size}x{size}", "type": "image/png"}
        for size in (192, 512)
    ]
    app = {
        "id": "/",
        "name": "MCI Command",
        "short_name": "MCI",
        "start_url": "/",
        "display": "standalone",
        "theme_color": "#141c28",
        "background_color": "#eceff3",
        "icons": icons,
    }
    return JsonResponse(app, content_type="application/manifest+json")


@login_required
def outbox(request: HttpRequest) -> HttpResponse:
    return page(request, "mci/outbox.html")


@login_required
def needs_connection(request: HttpRequest) -> HttpResponse:
    return page(request, "mci/needs_connection.html")
