"""The patient card's panels. Their argument is a tag."""

from incidents.live.registry import WORKING, Context, View, panel
from incidents.support.fields import spoken_key
from triage.access import patient_for
from triage.card import clinical_record, timeline
from triage.models import FormerTag, Patient
from triage.models.patients import VOID
from triage.questions import open_questions
from triage.rules.condition import needs_of
from triage.tags import near_matches
from triage.vocabulary import NEED_NAMES

CARERS = (*WORKING, "hospital")


def _patient(view: View) -> Patient | None:
    return view.once(patient_for, view.audience, view.incident, view.argument)


@panel("patient-head", "triage/panels/head.html", reads=["patients", "incident"], audiences=CARERS)
def head(view: View) -> Context:
    patient = _patient(view)
    if patient is None or patient.status == VOID:
        moved = FormerTag.objects.filter(incident=view.incident, key=spoken_key(view.argument))
        moved = moved.exclude(patient__incident=view.incident).select_related("patient__incident")
        # A guest knows of no other incident.
        former = moved.last() if view.audience.can_act and not view.audience.guest else None
        return {"tag": view.argument, "moved": former.patient if former else None}
    similar = near_matches(patient) if view.audience.can_act else []
    return {"patient": patient, "similar": similar, **clinical_record(patient)}


@panel("patient-details", "triage/panels/details.html", reads=["patients", "incident"], audiences=CARERS)
def details(view: View) -> Context:
    patient = _patient(view)
    return {"patient": patient, "values": {**patient.details, "name": patient.name} if patient else {}}


@panel("patient-timeline", "triage/panels/timeline.html", costly=True, reads=["patients"], audiences=CARERS)
def history(view: View) -> Context:
    patient = _patient(view)
    return {"moments": timeline(patient) if patient else []}


@panel("patient-question", "triage/panels/questions.html", reads=["patients"], audiences=CARERS)
def question(view: View) -> Context:
    patient = _patient(view)
    return {"questions": open_questions([patient], view.audience) if patient else []}


@panel("patient-needs", "triage/panels/needs.html", reads=["patients", "incident"])
def needs(view: View) -> Context:
    patient = _patient(view)
    details = patient.details if patient else {}
    child_under = view.incident.plan.triage.child_under
    standing = (
        needs_of(patient.category, details, view.incident.kind, child_under) if patient else frozenset()
    )
    return {
        "details": details,
        "standing": {need: name for need, name in NEED_NAMES.items() if need in standing},
        "offered": {
            "burn": "Serious burns",
            "pediatric": f"Child, under {child_under}",
            "obstetric": "Pregnant",
            "microsurgery": "Needs microsurgery",
        },
    }
