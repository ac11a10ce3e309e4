"""Signed-in devices: one's own, and anyone's for an administrator."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from incidents.access import EVERYONE, for_roles, user_of
from incidents.accounts.devices import devices_of, revoke_device
from incidents.models import User
from incidents.views.pages import page
from mci.administration.pages import for_administrators, posted
from mci.administration.people import people


class NameForm(forms.Form):
    name = forms.CharField(
        label="Name of this device",
        max_length=40,
        required=False,
        help_text="Such as Medic 12 tablet, so that it can be picked out if it is lost.",
    )


@for_roles(EVERYONE)
def own(request: HttpRequest) -> HttpResponse:
    noted = request.session.get("device", {})
    form = NameForm(posted(request), initial=noted)
    if form.is_valid():
        request.session["device"] = noted | form.cleaned_data
        return redirect("devices")
    return page(request, "mci/administration/devices.html", form=form, devices=devices_of(user_of(request)))


@for_roles(EVERYONE)
@require_POST
def revoke_own(request: HttpRequest) -> HttpResponse:
    _revoke(request, user_of(request))
    return redirect("devices")


@for_administrators
@require_POST
def revoke_anothers(request: HttpRequest, pk: UUID) -> HttpResponse:
    _revoke(request, get_object_or_404(people(), pk=pk))
    return redirect("manage:person", pk)


def _revoke(request: HttpRequest, owner: User) -> None:
    device = next((d for d in devices_of(owner) if d.handle == request.POST.get("device")), None)
    if device is None:
        messages.info(request, "That device is no longer signed in.")
        return
    revoke_device(device)
    messages.success(request, f"{device} is signed out. It erases what it kept when it next connects.")
