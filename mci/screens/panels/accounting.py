"""Panels about who is not accounted for."""

from django.db.models import Count, Exists, OuterRef, Q, Window
from django.utils import timezone

from hospitals.reconciliation import away_from_trauma_care, reconcile, unaccounted_groups
from hospitals.usage import AFTERMATH
from incidents.live.registry import Context, View, panel
from incidents.models import Incident
from incidents.queries.playing import incidents_at_dispatch
from triage.models import Patient, PatientFact
from triage.questions import open_questions, patients_in_question

LISTED = 100
FOLLOWED_UP = 4
MOST_QUESTIONS = 20
# Ordinary, but a wrong tag at the door looks the same, so it is worth a glance before closing.
UNSENT = "Arrived with no departure recorded"
MISPLACED = "Needs a trauma center"


@panel("closing", "mci/panels/closing.html", costly=True, reads=["incident", "patients"])
def closing(view: View) -> Context:
    groups = unaccounted_groups(view.incident, view.now)
    groups[f"{MISPLACED}, and is elsewhere"] = away_from_trauma_care(view.incident).select_related("hospital")
    state = reconcile(view.incident)
    seen_in_the_field = PatientFact.objects.filter(
        patient=OuterRef("pk"), kind="assessment", void=False
    ).exclude(data__has_key="hospital")
    asked = patients_in_question(view.audience, [view.incident]).select_related("incident")
    unsent = view.incident.patients.filter(
        status="arrived", trip_id=None, category__in=["immediate", "delayed"]
    )
    groups[UNSENT] = unsent.filter(Exists(seen_in_the_field)).select_related("hospital")
    return {
        "questions": open_questions(asked[:MOST_QUESTIONS], view.audience),
        "state": state,
        "tally": state.tally,
        "groups": [(title, list(patients[:LISTED]), patients.count()) for title, patients in groups.items()],
    }


def _still_followed() -> list[Incident]:
    """Dispatch's open incidents, and closed real ones: for a while, or for as long as a hospital awaits someone."""
    lately = Q(closed_at__gt=timezone.now() - AFTERMATH)
    awaited = Exists(Patient.objects.filter(incident=OuterRef("pk"), status="en_route"))
    closed = Incident.objects.filter(lately | awaited, drill=False, merged_into=None).exclude(closed_at=None)
    return [*incidents_at_dispatch(), *closed]


@panel(
    "follow-up",
    "mci/panels/follow_up.html",
    reads=["incident", "patients"],
    audiences=["dispatch"],
    county_wide=True,
)
def follow_up(view: View) -> Context:
    found = []
    for incident in view.once(_still_followed):
        # Closing accounts for nobody, so after it everyone who is left stays here until they are found.
        groups = list(unaccounted_groups(incident, incident.now()).items())[
            : None if incident.closed_at else 2
        ]
        for title, patients in [
            *groups,
            (MISPLACED, away_from_trauma_care(incident).select_related("hospital")),
        ]:
            if first := list(patients.annotate(total=Window(Count("*")))[:FOLLOWED_UP]):
                found.append((incident, title, first, first[0].total))
    return {"groups": found}


@panel(
    "county-questions",
    "triage/panels/questions.html",
    reads=["incident", "patients"],
    audiences=["dispatch"],
    county_wide=True,
)
def county_questions(view: View) -> Context:
    asked = patients_in_question(view.audience, view.once(_still_followed)).select_related("incident")
    asked = asked.order_by("incident__drill", *asked.query.order_by)
    return {
        "questions": open_questions(asked[:FOLLOWED_UP], view.audience),
        "at_desk": True,
        "total": asked.count(),
    }
