"""Where people turn their own two-step sign-in on and off."""

from typing import Any

import pyotp
import segno
from django import forms
from django.contrib import messages
from django.contrib.auth import authenticate
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from incidents.access import EVERYONE, for_roles, require_role, user_of
from incidents.accounts import second_step
from incidents.accounts.devices import end_sessions
from incidents.accounts.forms import CodeField
from incidents.models import SecondStep
from incidents.views.pages import page
from mci.administration.pages import posted

TEMPLATE = "mci/administration/two_step.html"
OFFERED = "offered_secret"


class ProofForm(forms.Form):
    """Asks for the password again, so that an unattended screen is not enough."""

    password = forms.CharField(
        label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )
    code = CodeField(autofocus=False)

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(posted(request))
        self.request = request

    def clean_password(self) -> Any:
        # Through the backends, so that guesses here count towards the sign-in lockout.
        username, password = user_of(self.request).username, self.cleaned_data["password"]
        if not authenticate(self.request, username=username, password=password):
            raise forms.ValidationError("That is not your password.")
        return password


@for_roles(EVERYONE)
def index(request: HttpRequest) -> HttpResponse:
    step = SecondStep.objects.filter(user=user_of(request)).first()
    return _turn_off(request, step) if step else _turn_on(request)


def _turn_on(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), ProofForm(request)
    require_role(user, second_step.MAY_ENROL)
    secret = request.session.setdefault(OFFERED, pyotp.random_base32())
    if form.is_valid():
        if (interval := second_step.interval_of(form.cleaned_data["code"], secret)) is not None:
            codes = second_step.enrol(user, secret=request.session.pop(OFFERED), interval=interval)
            end_sessions(user, but=request.session.session_key)
            return page(request, TEMPLATE, recovery_codes=codes)
        form.add_error("code", second_step.WRONG_CODE)
    address = pyotp.TOTP(secret).provisioning_uri(user.username, issuer_name="MCI Command")
    qr = segno.make_qr(address).svg_data_uri(scale=5, light="white")
    key = " ".join(secret[start : start + 4] for start in range(0, len(secret), 4))
    return page(request, TEMPLATE, form=form, qr=qr, key=key)


def _turn_off(request: HttpRequest, step: SecondStep) -> HttpResponse:
    form = ProofForm(request)
    if form.is_valid():
        if not (refusal := second_step.spend(step.user, form.cleaned_data["code"])):
            step.delete()
            messages.success(request, "Two-step sign-in is off.")
            return redirect("two-step")
        form.add_error("code", refusal)
    return page(request, TEMPLATE, form=form, step=step)
