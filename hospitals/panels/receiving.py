"""Who is coming to an emergency department, who is at its door, and who is inside."""

from collections import Counter

from django.db.models import Q
from django.utils import timezone

from hospitals.access import desk_of
from hospitals.models import EarlyArrival
from hospitals.queries import Ledger, drill_of, hospital_ledgers
from hospitals.usage import AFTERMATH
from hospitals.vocabulary import NO_LONGER_THERE, Disposition
from incidents.access import Audience
from incidents.live.registry import Context, View, panel
from incidents.models import Incident
from incidents.plans.vocabulary import CATEGORIES
from incidents.queries.playing import shows_at
from triage.access import patient_for
from triage.models import DisputedPlace, Patient
from triage.questions import open_questions, patients_in_question

# For each category. Immediate patients are all listed, however many there are.
ARRIVED_ROWS = 100
MOST_QUESTIONS = 10
# A transfer has a form of its own, which asks where to.
STAYING_OR_ENDED = [choice for choice in Disposition.choices if choice[0] != Disposition.TRANSFERRED]
_LISTED_FIRST = ("immediate", "", "delayed", "minor", "expectant", "deceased")


def receiving_incidents() -> list[Incident]:
    """The open ones, then real ones that closed lately."""
    lately = Q(closed_at__gt=timezone.now() - AFTERMATH, drill=False, merged_into=None)
    found = Incident.objects.filter(Q(closed_at=None) | lately)
    return sorted(found, key=lambda incident: incident.closed_at is not None)


def incidents_at(view: View) -> list[Incident]:
    """Those that this hospital's screen carries: the real ones, and any drill that it is playing."""
    slug = desk_of(view).pk
    return [each for each in view.once(receiving_incidents) if view.once(shows_at, each, slug)]


def disputed_at(view: View, status: str) -> list[Patient]:
    """Those whom this hospital has or expects, though the board shows them somewhere else for now."""
    places = DisputedPlace.objects.filter(
        hospital=desk_of(view), status=status, patient__incident__in=incidents_at(view)
    )
    return [place.as_patient() for place in places.select_related("patient__incident")]


@panel(
    "hospital-questions",
    "triage/panels/questions.html",
    reads=["patients", "incident", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def questions(view: View) -> Context:
    desk = Audience("hospital", desk_of(view).pk)
    patients = patients_in_question(desk, incidents_at(view)).select_related("incident")
    return {"questions": open_questions(patients[:MOST_QUESTIONS], view.audience), "at_desk": True}


@panel(
    "arrived",
    "hospitals/panels/arrived.html",
    reads=["patients", "incident", "organisation", "hospitals"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def arrived(view: View) -> Context:
    hospital, incidents = desk_of(view), {incident.pk: incident for incident in incidents_at(view)}
    ours = Patient.objects.filter(hospital=hospital, status="arrived", incident__in=incidents)
    patients = sorted(
        [*ours, *disputed_at(view, "arrived")],
        key=lambda each: (each.arrived_at or each.found_at, each.tag_order),
    )
    groups: dict[tuple[bool, bool, str], list[Patient]] = {}
    for patient in patients:
        patient.incident = incidents[patient.incident_id]
        left = patient.disposition in NO_LONGER_THERE
        groups.setdefault((patient.incident.drill, left, "" if left else patient.category), []).append(
            patient
        )
    return {
        "hospital": hospital,
        "groups": [
            {
                "drill": drill,
                "left": left,
                "category": category,
                "total": len(members),
                "patients": members if category == "immediate" else members[-ARRIVED_ROWS:],
            }
            for (drill, left, category), members in sorted(
                groups.items(), key=lambda each: (*each[0][:2], _LISTED_FIRST.index(each[0][2]))
            )
        ],
        "early": list(EarlyArrival.objects.filter(hospital=hospital)),
        "real": [each for each in incidents.values() if not each.drill and not each.closed_at],
        "totals": [(incidents[key], n) for key, n in Counter(each.incident_id for each in patients).items()],
        "dispositions": STAYING_OR_ENDED,
    }


@panel(
    "door",
    "hospitals/panels/door.html",
    reads=["incident", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def door(view: View) -> Context:
    incidents = incidents_at(view)
    return {
        "hospital": desk_of(view),
        "open": [each for each in incidents if not each.closed_at],
        "closed": [each for each in incidents if each.closed_at],
    }


@panel(
    "transfer-choices",
    "hospitals/panels/transfer_choices.html",
    reads=["hospitals", "incident", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def transfer_choices(view: View) -> Context:
    """One list for real patients, and one for each drill's."""
    drills = [each for each in incidents_at(view) if each.drill]
    return {"choices": [(drill, _others(view, drill, desk_of(view).pk)) for drill in (None, *drills)]}


def _others(view: View, drill: Incident | None, own: str) -> list[Ledger]:
    ledgers = (
        ledger
        for ledger in view.once(hospital_ledgers, drill)
        if ledger.hospital.pk != own and ledger.hospital.active
    )
    return sorted(ledgers, key=lambda ledger: ledger.is_closed)


@panel(
    "patient-stay",
    "hospitals/panels/stay.html",
    reads=["patients", "hospitals", "incident"],
    audiences=["hospital", "dispatch", "scene"],
)
def stay(view: View) -> Context:
    """The card's part about the hospital. The argument is a tag."""
    patient = view.once(patient_for, view.audience, view.incident, view.argument)
    if patient is None or patient.hospital_id is None:
        return {}
    return {
        "patient": patient,
        "categories": CATEGORIES,
        "dispositions": STAYING_OR_ENDED,
        "others": _others(view, drill_of(view.incident), patient.hospital_id) if view.audience.desk else [],
    }
