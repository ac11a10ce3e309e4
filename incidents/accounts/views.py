import time
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import login, logout
from django.contrib.auth.decorators import login_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.contrib.sessions.models import Session
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from incidents.access import BACKEND
from incidents.accounts import devices, second_step
from incidents.accounts.forms import CodeField, SignInForm
from incidents.models import User

AWAITING = "awaiting_code"
AWAITING_SECONDS = 600


class CodeForm(forms.Form):
    code = CodeField()


def admit(request: HttpRequest, user: User, then: str) -> HttpResponse:
    """The one way on for someone who has given a password, or has just chosen one from a link."""
    if not second_step.is_enrolled(user):
        login(request, user, BACKEND)
        return redirect(then)
    logout(request)
    request.session[AWAITING] = {
        "user": str(user.pk),
        "password": user.get_session_auth_hash(),
        "until": time.time() + AWAITING_SECONDS,
        "then": then,
    }
    return redirect("sign-in-code")


class SignIn(LoginView):
    template_name = "incidents/accounts/sign_in.html"
    form_class = SignInForm

    def form_valid(self, form: AuthenticationForm) -> Any:
        return admit(self.request, form.get_user(), self.get_success_url())


def ask_for_code(request: HttpRequest) -> HttpResponse:
    awaiting = request.session.get(AWAITING, {})
    user = User.objects.filter(pk=awaiting.get("user"), is_active=True).first()
    if not user or awaiting["until"] < time.time() or awaiting["password"] != user.get_session_auth_hash():
        return redirect("sign-in")
    form = CodeForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        if not (refusal := second_step.spend(user, form.cleaned_data["code"])):
            del request.session[AWAITING]
            login(request, user, BACKEND)
            return redirect(awaiting["then"])
        form.add_error("code", refusal)
    return render(request, "incidents/accounts/code.html", {"form": form})


def device_standing(request: HttpRequest) -> HttpResponse:
    """What a browser asks when it finds itself signed out."""
    return JsonResponse({"lost": devices.is_lost(request)})


@require_POST
@login_required
def stay_signed_in(request: HttpRequest) -> HttpResponse:
    """An open screen asks every hour, so that it is never signed out. One that is shut still lapses."""
    # Not `session.save()`, which would overwrite whatever another tab is storing in it.
    session, response = request.session, HttpResponse(status=204)
    Session.objects.filter(pk=session.session_key).update(expire_date=session.get_expiry_date())
    response.set_cookie(
        settings.SESSION_COOKIE_NAME,
        session.session_key or "",
        max_age=session.get_expiry_age(),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response
