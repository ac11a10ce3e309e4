"""Leads a new installation's administrator through plan, hospitals, people and a first drill."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from hospitals.models import Hospital
from incidents.models import AccountLink, County, Incident, Role, User
from incidents.views.pages import page
from mci.administration.pages import for_administrators
from mci.drills.models import Drill

STEPS = ("plan", "hospitals", "people", "drill")
WORKING_ROLES = (Role.DISPATCH, Role.RESPONDER, Role.HOSPITAL)


def steps_done() -> set[str]:
    """Only a person can say that the plan and the hospitals are right. The rest shows in the record."""
    done = set(County.get().first_steps)
    if not _roles_unfilled():
        done.add("people")
    if Drill.objects.exists():
        done.add("drill")
    return done


def is_being_set_up() -> bool:
    """Once there has been a real incident, Home is for work."""
    return not steps_done().issuperset(STEPS) and not Incident.objects.filter(drill=False).exists()


def _in_doubt() -> QuerySet[Hospital]:
    return Hospital.objects.filter(active=True).exclude(doubt="")


def _roles_unfilled() -> list[str]:
    people = User.objects.filter(is_active=True, guest_of=None, tokens=None).values_list("role", flat=True)
    filled = {*people, *AccountLink.usable().values_list("role", flat=True)}
    return [role.label.lower() for role in WORKING_ROLES if role not in filled]


@for_administrators
def index(request: HttpRequest) -> HttpResponse:
    done = steps_done()
    if request.method == "POST":
        _in_doubt().filter(pk=request.POST.get("confirm", "")).update(doubt="")
        _in_doubt().filter(pk=request.POST.get("retire", "")).update(active=False)
        County.objects.update(first_steps=sorted(done.union(request.POST.getlist("done")) & set(STEPS)))
        return redirect("first-steps")
    hospitals = Hospital.objects.filter(active=True)
    return page(
        request,
        "mci/administration/first_steps.html",
        tab="start",
        title="First steps",
        done=done,
        next=next((step for step in STEPS if step not in done), ""),
        hospitals=hospitals.count(),
        unconfirmed=hospitals.filter(confirmed=False).count(),
        without_phone=hospitals.filter(phone="").count(),
        in_doubt=_in_doubt(),
        unfilled=_roles_unfilled(),
    )
