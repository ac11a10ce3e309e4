"""A patient's row, from their journey. The row is there so that lists can be sorted and counted by the database."""

from datetime import datetime, timedelta
from typing import Any

from incidents.models import Incident
from incidents.support.wording import folded
from triage.models import DisputedPlace, Patient
from triage.rules import condition
from triage.rules.journey import Journey
from triage.rules.questions import death_is_disputed, question_about
from triage.rules.tracks import Track

_PRIORITY = {"physiologic": 2, "anatomic": 1}


def derive(patient: Patient, journey: Journey, incident: Incident) -> list[DisputedPlace]:
    """Changes `patient`, unsaved, and returns the other places that still list them."""
    details = journey.details
    patient.area, patient.site = details.get("area", ""), details.get("site", "")
    patient.ready = details.get("ready", False)
    for column, value in _place(journey.track, details).items():
        setattr(patient, column, value)
    patient.found_at, patient.missing = journey.found_at, journey.place.missing
    patient.search_name = folded(patient.name)
    patient.needs_trauma_center = "trauma_center" in details.get("needs", [])
    patient.distinct_from = sorted({fact.data["other"] for fact in journey.of("distinct")})
    patient.tourniquet_at = condition.tourniquet_since(journey.facts)

    patient.category, patient.triaged_at, patient.worsened = (
        journey.category,
        journey.triaged_at,
        journey.worsened,
    )
    patient.priority = (
        _PRIORITY.get(details.get("criteria", ""), 0) + patient.worsened + bool(patient.tourniquet_at)
    )
    question = question_about(journey)
    patient.conflict, patient.question = bool(question), question.kind if question else ""
    patient.death_disputed = patient.conflict and death_is_disputed(journey)

    assignment, patient.asked_at = journey.reservation
    patient.assigned_id = assignment.data["assigned"] if assignment else None
    if assignment:
        patient.bed_taken_at = assignment.recorded_at
    due_at = journey.retriage_due(timedelta(minutes=incident.plan.triage.retriage_minutes))
    if due_at != patient.retriage_due_at:
        patient.retriage_due_at, patient.overdue = due_at, False
    return [
        DisputedPlace(patient=patient, **_place(track, journey.details_on(track)))
        for track in journey.other_tracks
        if track.now.hospital
    ]


def _place(track: Track, details: dict[str, Any]) -> dict[str, Any]:
    """Where a track leaves them, and who it says they are."""
    leg, stay = track.now, track.now.stay
    trip = leg.departure.data if leg.departure else {}
    return {
        "status": leg.status,
        "hospital_id": leg.hospital,
        "bed_taken_at": leg.bed_taken_at,
        "trip_id": trip.get("trip"),
        "unit": trip.get("unit") or "",
        "eta": datetime.fromisoformat(trip["eta"]) if trip.get("eta") else None,
        "departed_at": leg.left_at,
        "arrived_at": leg.arrival.at if leg.arrival else None,
        "stay": stay,
        "disposition": stay.get("disposition", ""),
        "name": details.get("name", ""),
        "details": {k: v for k, v in details.items() if k not in ("name", "area", "site", "ready")},
    }
