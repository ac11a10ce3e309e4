"""Pages about the installation itself."""

from django import forms
from django.conf import settings
from django.contrib.auth import login
from django.db import DatabaseError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare

from hospitals.models import Hospital
from incidents.access import BACKEND, user_of
from incidents.accounts.forms import AccountForm
from incidents.models import County, Role
from incidents.plans.reader import bundled_plans, read_plan
from mci.administration.installation import activate_plan, has_administrator, setup_key
from mci.drills import demo


def healthz(request: HttpRequest) -> HttpResponse:
    try:
        County.objects.exists()
    except DatabaseError:
        return JsonResponse({"status": "the database is not answering"}, status=503)
    return JsonResponse({"status": "ready"})


def setup(request: HttpRequest) -> HttpResponse:
    """Makes the first administrator, for whoever can read the link that the server printed."""
    if has_administrator() or not constant_time_compare(request.GET.get("key", ""), setup_key()):
        raise Http404
    form = AccountForm(request.POST or None)
    if County.get().plan is None:
        choices = [(name, read_plan(name).plan.name) for name in bundled_plans()]
        form.fields["plan"] = forms.ChoiceField(label="County plan", choices=choices)
    if form.is_valid():
        if "plan" in form.fields:
            activate_plan(read_plan(form.cleaned_data["plan"]))
        form.instance.role = Role.ADMIN
        login(request, form.save(), BACKEND)
        return redirect("home")
    return render(request, "mci/setup.html", {"form": form})


def demo_sign_in(request: HttpRequest) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    if request.method == "POST":
        leaving = user_of(request) if request.user.is_authenticated else None
        user, address = demo.sit(
            request.POST.get("seat", ""), request.POST.get("hospital", ""), leaving=leaving
        )
        login(request, user, BACKEND)
        return redirect(address)
    hospitals = Hospital.objects.filter(active=True)
    return render(request, "mci/demo.html", {"hospitals": hospitals, "busiest": demo.busiest_hospital()})
