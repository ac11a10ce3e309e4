"""Starting, running, scoring and removing a drill, from the browser."""

from secrets import randbelow
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from hospitals.models import Hospital
from incidents.access import (
    DESK,
    DISPATCH_DESK,
    FIELD,
    for_roles,
    incident_for,
    incidents_for,
    require_host,
    user_of,
)
from incidents.journal.registry import Refusal
from incidents.models import Incident
from incidents.support.datafiles import MAX_BYTES, DataFileError
from incidents.views.pages import page
from mci.drills import director
from mci.drills.models import Drill
from mci.drills.scenario import bundled_scenarios, parse_scenario
from mci.drills.scorecard import first_calls, summary
from mci.drills.step import PARTS, take_position

LISTED = 30
SCREENS = {
    "triage": "triage",
    "treatment": "treatment",
    "transport": "transport",
    "command": "command",
    DISPATCH_DESK: "dispatch",
}


class StartForm(forms.Form):
    scenario = forms.CharField(required=False)
    file = forms.FileField(label="Or a scenario file of your own", required=False)
    part = forms.ChoiceField(label="I will play", required=False)
    slips = forms.BooleanField(required=False)
    seed = forms.IntegerField(
        required=False, min_value=0, max_value=10**9, help_text="The same number gives the same casualties."
    )


@for_roles(FIELD)
def drills(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    require_host(user)
    scenarios, at_desk = bundled_scenarios(), user.role in DESK
    hospitals = (
        Hospital.objects.filter(active=True, confirmed=True).values_list("pk", "short_name")
        if at_desk
        else []
    )
    parts = [(part, title) for part, title in PARTS.items() if at_desk or part != DISPATCH_DESK]
    form = StartForm(request.POST or None, request.FILES or None)
    form.fields["part"] = forms.ChoiceField(
        label="I will play",
        required=False,
        choices=[("", "Instructor"), *parts, *hospitals],
    )
    if form.is_valid():
        asked = form.cleaned_data
        try:
            upload, part = asked["file"], asked["part"]
            scenario = (
                parse_scenario(upload.read(MAX_BYTES + 1), upload.name)
                if upload
                else scenarios.get(asked["scenario"])
            )
            if scenario is None:
                raise Refusal("Choose a scenario.")
            scenario = scenario.with_slips() if asked["slips"] else scenario
            seed = randbelow(10_000) if asked["seed"] is None else asked["seed"]
            drill = director.start(scenario, seed=seed, instructor=user, players=[part] if part else [])
        except (DataFileError, Refusal) as error:
            form.add_error(None, str(error).split("\n")[:20])
        else:
            take_position(drill.incident, user, part)
            director.go_live(drill)
            return (
                redirect(SCREENS.get(part, "instructor"), drill.pk)
                if part in ("", *SCREENS)
                else redirect("hospital", part)
            )
    past = incidents_for(user).filter(drill=True).order_by("-declared_at")[:LISTED]
    return page(request, "mci/drills/list.html", form=form, scenarios=scenarios, drills=past)


def _drill_incident(request: HttpRequest, incident_id: UUID) -> Incident:
    require_host(user_of(request))
    incident = incident_for(user_of(request), incident_id)
    if not incident.drill:
        raise Http404("No such drill.")
    return incident


@for_roles(FIELD)
def instructor(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    return page(request, "mci/drills/instructor.html", _drill_incident(request, incident_id))


@for_roles(FIELD)
def cards(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    # Imported here, so that a web process that prints nothing does not carry ReportLab.
    from mci.drills.cards import victim_cards

    drill = get_object_or_404(Drill, incident=_drill_incident(request, incident_id))
    headers = {"Content-Disposition": 'inline; filename="drill-victim-cards.pdf"'}
    return HttpResponse(victim_cards(drill), content_type="application/pdf", headers=headers)


@for_roles(FIELD)
def scorecard(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    incident = _drill_incident(request, incident_id)
    drill = get_object_or_404(Drill, incident=incident)
    score, names = summary(drill), dict(Hospital.objects.values_list("pk", "short_name"))
    sent = sorted(((number, names[slug]) for slug, number in score["hospitals"].items()), reverse=True)
    mistakes = sorted(
        (call for call in first_calls(drill) if call.verdict != "right"),
        key=lambda call: call.verdict != "under",
    )
    return page(
        request, "mci/drills/scorecard.html", incident, drill=drill, score=score, sent=sent, mistakes=mistakes
    )


@for_roles(DESK)
@require_POST
def purge(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    incident = _drill_incident(request, incident_id)
    director.purge(incident)
    messages.info(request, f"The drill {incident.name} is erased.")
    return redirect("drills")
