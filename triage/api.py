"""Incidents with their tallies, and their patients."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.http import HttpRequest
from ninja import Query, Router
from pydantic import BaseModel, Field

from incidents.access import Audience, audience_of, incident_for, incidents_for, user_of
from incidents.api import Page, Window, page
from incidents.models import Incident
from triage import roster, tag_series
from triage.access import as_listed_at, patients_for
from triage.commands.answers import AnswerQuestion
from triage.models import Patient
from triage.queries import Tally, suggested_level, tallies, tally_of
from triage.questions import OpenQuestion, open_questions, patients_in_question

router = Router(tags=["incidents"])
router.add_router("", tag_series.router)
router.add_router("", roster.router)


class IncidentOut(BaseModel):
    id: UUID
    seq: int
    name: str
    kind: str
    drill: bool
    lat: float | None
    lon: float | None
    level: str | None
    suggested_level: str | None
    estimated_patients: int | None
    declared_at: datetime
    closed_at: datetime | None
    merged_into: UUID | None = Field(description="If set, all but `id` and `seq` describe that incident.")
    merged_from: list[UUID] = Field(description="Their earlier entries are in their own journals.")
    tally: dict[str, int]
    unaccounted: int
    reported: dict[str, int] = Field(
        {}, description="The counts given before tags, by category and in `total`."
    )
    died_in_hospital: int = 0


def _incident_out(incident: Incident, tally: Tally) -> IncidentOut:
    suggestion = suggested_level(incident, tally)
    derived = {
        "id": (incident.addressed_as or incident).pk,
        "seq": incident.numbered(incident.seq),
        "merged_into": incident.pk if incident.addressed_as else None,
        "merged_from": [merged.pk for merged in incident.absorbed.all()],
        "level": incident.level or None,
        "suggested_level": suggestion.level.id if suggestion else None,
        "tally": tally.by_category | {"total": tally.total},
        "unaccounted": tally.unaccounted,
        "reported": said.by_category | {"total": said.total}
        if (said := tally.reported) and said.total
        else {},
        "died_in_hospital": tally.died_in_hospital,
    }
    return IncidentOut.model_validate(vars(incident) | derived)


@router.get("/incidents", response=Page[IncidentOut])
def list_incidents(request: HttpRequest, window: Query[Window]) -> dict[str, Any]:
    incidents = incidents_for(user_of(request)).prefetch_related("absorbed")
    found = page(incidents.order_by("-declared_at"), window, lambda incident: incident)
    counts = tallies([incident.id for incident in found["items"]])
    return found | {"items": [_incident_out(incident, counts[incident.id]) for incident in found["items"]]}


@router.get("/incidents/{incident_id}", response=IncidentOut)
def read_incident(request: HttpRequest, incident_id: UUID) -> IncidentOut:
    incident = incident_for(user_of(request), incident_id)
    return _incident_out(incident, tally_of(incident))


class PatientOut(BaseModel):
    tag: str
    category: str | None
    status: str
    hospital: str | None
    conflict: bool
    overdue: bool
    missing: bool
    unit: str | None
    eta: datetime | None
    needs: list[str] | None
    name: str | None = None
    age: float | None = None
    sex: str | None = None
    complaint: str | None = None
    record_number: str | None = None
    disposition: str | None = None


def _patient_out(patient: Patient, audience: Audience) -> PatientOut:
    fields = {
        "tag": patient.tag,
        "category": patient.category or None,
        "status": patient.status,
        "hospital": patient.hospital_id,
        "conflict": patient.conflict,
        "overdue": patient.overdue,
        "missing": patient.missing,
        "unit": patient.unit or None,
        "eta": patient.eta,
        "needs": patient.details.get("needs"),
    }
    if audience.sees_names:
        fields |= {key: patient.details.get(key) for key in ("age", "sex", "complaint")}
        fields |= {key: patient.stay.get(key) for key in ("record_number", "disposition")}
        fields["name"] = patient.name or None
    return PatientOut.model_validate(fields)


@router.get("/incidents/{incident_id}/patients", response=Page[PatientOut], exclude_unset=True)
def list_patients(request: HttpRequest, incident_id: UUID, window: Query[Window]) -> dict[str, Any]:
    """A hospital gets only its own patients; an observer gets no identities."""
    user = user_of(request)
    audience = audience_of(user)
    patients = patients_for(audience, incident_for(user, incident_id))
    return page(
        patients, window, lambda patient: _patient_out(as_listed_at(audience.hospital, patient), audience)
    )


class AnswerOut(BaseModel):
    answer: str
    label: str
    type: str = Field(description="Send a command of this type with `data` to give this answer.")
    data: dict[str, str]


class QuestionOut(BaseModel):
    id: UUID
    kind: str
    tags: list[str]
    text: str
    answers: list[AnswerOut]


def _question_out(question: OpenQuestion) -> QuestionOut:
    about = {"tag": question.patient.tag, "question": str(question.id)}
    answers = [
        AnswerOut(answer=key, label=label, type=AnswerQuestion.type_name, data=about | {"answer": key})
        for key, label in question.answers
    ]
    return QuestionOut(**vars(question) | {"answers": answers})


@router.get("/incidents/{incident_id}/questions", response=Page[QuestionOut])
def list_questions(request: HttpRequest, incident_id: UUID, window: Query[Window]) -> dict[str, Any]:
    """Entries that cannot both be true. A hospital gets those that concern it, with the answers that it may give."""
    user = user_of(request)
    audience = audience_of(user)
    patients = patients_in_question(audience, [incident_for(user, incident_id)]).select_related("incident")
    return page(open_questions(patients, audience), window, _question_out)
