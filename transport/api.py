"""Advice, units and trips, for other programs and for the Transport screen."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.http import HttpRequest
from ninja import Query, Router, Schema
from pydantic import BaseModel, Field

from hospitals.queries import hospital_ledgers
from incidents.access import EVERYONE, FIELD, incident_for, require_role, user_of
from incidents.api import Page, Window, page
from incidents.models import Role
from incidents.support.fields import Label, Slug
from transport.cautions import about_hospital, about_load
from transport.distribution import advice_for
from transport.models import Unit
from transport.queries import aboard_of, find_unit, fleet_of
from triage.record import find_patient

router = Router(tags=["transport"])

# A hospital knows only of its own patients, and those on scene are nobody's yet.
NOT_HOSPITALS = EVERYONE - {Role.HOSPITAL}


class AdviceOut(BaseModel):
    tag: str
    category: str | None
    hospital: str | None
    reason: str
    over_capacity: bool
    reserved: bool
    minutes: float | None
    warnings: list[str]


@router.get("/incidents/{incident_id}/distribution", response=Page[AdviceOut])
def read_distribution(request: HttpRequest, incident_id: UUID, window: Query[Window]) -> dict[str, Any]:
    """For each living patient on scene, in transport order. A null hospital is a hold."""
    user = user_of(request)
    require_role(user, NOT_HOSPITALS)
    return page(
        advice_for(incident_for(user, incident_id)),
        window,
        lambda advice: AdviceOut(
            tag=advice.tag,
            category=advice.patient.profile.category or None,
            hospital=advice.hospital,
            reason=advice.reason,
            over_capacity=advice.over_capacity,
            reserved=advice.assigned is not None,
            minutes=None if advice.minutes is None else round(advice.minutes, 1),
            warnings=advice.warnings,
        ),
    )


class UnitOut(BaseModel):
    unit: str
    kind: str
    agency: str
    strike_team: str
    status: str
    status_at: datetime
    trips: int


@router.get("/incidents/{incident_id}/units", response=Page[UnitOut])
def list_units(request: HttpRequest, incident_id: UUID, window: Query[Window]) -> dict[str, Any]:
    user = user_of(request)
    require_role(user, NOT_HOSPITALS)
    return page(
        fleet_of(incident_for(user, incident_id)).units,
        window,
        lambda each: UnitOut(
            **vars(each.unit) | {"unit": each.unit.call_sign, "status": each.status, "trips": each.trips}
        ),
    )


class Intended(Schema):
    unit: Label
    hospital: Slug
    tags: list[Label] = Field([], max_length=200)
    attendant: bool = False
    authorised_by: bool = False


@router.get("/incidents/{incident_id}/load-check")
def check_load(request: HttpRequest, incident_id: UUID, load: Query[Intended]) -> dict[str, list[str]]:
    """The warnings that this departure would earn."""
    user = user_of(request)
    require_role(user, FIELD)
    incident = incident_for(user, incident_id)
    unit = find_unit(incident, load.unit) or Unit(call_sign=load.unit)
    patients = [patient for tag in load.tags if (patient := find_patient(incident, tag))]
    warnings = []
    for destination in hospital_ledgers(incident, load.hospital):
        warnings += about_hospital(incident, destination, patients)
        warnings += about_load(
            incident,
            unit,
            destination.hospital,
            patients,
            attended=load.attendant,
            authorised=load.authorised_by,
            aboard=aboard_of(incident, load.unit),
        )
    return {"warnings": warnings}
