"""The page that sets up a tablet, and the certificate that it installs. Neither needs a sign-in."""

from cryptography.hazmat.primitives.serialization import Encoding
from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mci.server.lan.certificates import Credential


def _authority() -> Credential:
    if settings.LAN is None:
        raise Http404
    return settings.LAN.authority


@require_safe
def tablet(request: HttpRequest) -> HttpResponse:
    authority = _authority()
    context = {
        "certificate_name": authority.name,
        "fingerprint": authority.fingerprint,
        "host": request.get_host(),
        # An iPad's browser calls itself a Mac, so Android is the one that can be told.
        "android": "Android" in request.headers.get("User-Agent", ""),
    }
    return render(request, "mci/tablet.html", context)


@require_safe
def certificate(request: HttpRequest) -> HttpResponse:
    content = _authority().certificate.public_bytes(Encoding.DER)
    # An iPad must be shown the certificate to offer it as a profile. Android installs one only from a saved file.
    if "save" not in request.GET:
        return HttpResponse(content, content_type="application/x-x509-ca-cert")
    saved = {"Content-Disposition": 'attachment; filename="mci-command.crt"'}
    return HttpResponse(content, content_type="application/octet-stream", headers=saved)
