"""The screen that shows join codes, and the page that a scanned code opens."""

from io import BytesIO
from uuid import UUID, uuid5

import segno
from django import forms
from django.conf import settings
from django.contrib.auth import login
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from incidents.access import BACKEND, FIELD, for_roles, incident_for, incidents_for, require_host, user_of
from incidents.journal.writer import Sender, submit
from incidents.models import Incident, JoinCode, User
from incidents.views.pages import page

WRONG_CODE_LIMIT = 10
WRONG_CODE_SECONDS = 300
TEMPLATE = "incidents/join.html"


class JoinForm(forms.Form):
    name = forms.CharField(label="Your name", max_length=120, label_suffix="")
    unit = forms.CharField(label="Your unit or agency", max_length=40, label_suffix="")


def _hosted_incident(request: HttpRequest, incident_id: UUID) -> Incident:
    require_host(user_of(request))
    return incident_for(user_of(request), incident_id)


@for_roles(FIELD)
def mutual_aid(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    local = request.get_host().startswith(("localhost", "127.", "[::1]"))
    return page(request, "incidents/mutual_aid.html", _hosted_incident(request, incident_id), local=local)


@for_roles(FIELD)
def code_image(request: HttpRequest, incident_id: UUID, code_id: UUID) -> HttpResponse:
    code = get_object_or_404(_hosted_incident(request, incident_id).join_codes, pk=code_id)
    address = request.build_absolute_uri(reverse("join", args=[code.secret]))
    if settings.LAN:
        # A visiting crew's phone does not trust this laptop's certificate, and would show only a warning.
        address = address.replace("https:", "http:", 1)
    image = BytesIO()
    segno.make_qr(address, error="m").save(image, kind="svg", light="white", omitsize=True)
    return HttpResponse(image.getvalue(), content_type="image/svg+xml")


def join(request: HttpRequest, secret: str) -> HttpResponse:
    # Looked up before any throttle: a whole staging area may share one address.
    code = JoinCode.objects.filter(secret=secret).first() if secret.isprintable() else None
    if code is None:
        return _wrong_code(request)
    user = user_of(request)
    if (
        user.is_authenticated
        and user.role in FIELD
        and incidents_for(user).filter(pk=code.incident_id).exists()
    ):
        return redirect("command", code.incident_id)
    if code.obstacle:
        return render(request, TEMPLATE, {"obstacle": code.obstacle}, status=410)
    form = JoinForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and (guest := _admit(request, code, form)):
        login(request, guest, BACKEND)
        return redirect("command", code.incident_id)
    try_https = bool(settings.LAN) and not request.is_secure() and not form.is_bound
    return render(request, TEMPLATE, {"form": form, "incident": code.incident, "try_https": try_https})


def _admit(request: HttpRequest, code: JoinCode, form: JoinForm) -> User | None:
    # The same browser sending the same words makes the same command, so a double tap makes one guest.
    get_token(request)
    command_id = uuid5(code.id, f"{request.META['CSRF_COOKIE']}{form.cleaned_data}")
    data = {"code": code.id, **form.cleaned_data}
    envelope = {"id": command_id, "type": "guest.join", "incident": code.incident_id, "data": data}
    result = submit(envelope, Sender(None))
    guest = User.objects.filter(pk=command_id, is_active=True).first()
    if guest is None:
        form.add_error(None, result.error or "You were removed from this incident.")
    return guest


def _wrong_code(request: HttpRequest) -> HttpResponse:
    key = f"wrong-join-codes:{request.META.get('REMOTE_ADDR')}"
    tries = cache.get(key, 0)
    if tries < WRONG_CODE_LIMIT:
        cache.set(key, tries + 1, WRONG_CODE_SECONDS)
        return render(request, TEMPLATE, {"obstacle": "This is not a join code."}, status=404)
    obstacle = "Too many wrong codes have come from this network. A right one still works."
    response = render(request, TEMPLATE, {"obstacle": obstacle}, status=429)
    response["Retry-After"] = WRONG_CODE_SECONDS
    return response
