"""Patients as the scene knew them: its category, and the trip that took them away."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Q

from hospitals.models import Hospital
from hospitals.vocabulary import NO_LONGER_THERE, Disposition
from incidents.models import Incident
from incidents.plans.schema import Plan
from incidents.plans.vocabulary import CATEGORIES
from mci.reports.paperwork.values import Fixed, Row
from transport.models import Trip
from triage.counts import reported_counts
from triage.journeys import journeys_in
from triage.models import Patient, PatientFact
from triage.rules.journey import Journey
from triage.rules.tracks import Leg
from triage.vocabulary import Release, Treatment


@dataclass(frozen=True)
class Person:
    patient: Patient
    journey: Journey
    # The one that took them from the scene.
    trip: Trip | None

    @property
    def category(self) -> str:
        """The scene's word as they left, which neither a hospital's triage nor a transfer changes."""
        return self.journey.scene_category or self.journey.door_category or "untriaged"

    @property
    def hospital(self) -> str:
        """Where they went from the scene."""
        leg = self.journey.first_stay or self.journey.place
        return leg.hospital or ""

    @property
    def arrived_at(self) -> datetime | None:
        stay = self.journey.first_stay
        return stay.arrival.at if stay and stay.arrival else None


def people_of(incident: Incident) -> list[Person]:
    journeys = journeys_in(incident)
    # Someone who was moved here left on another incident's trip.
    ours = Q(incident=incident) | Q(
        pk__in=PatientFact.objects.filter(patient__incident=incident).values("entry")
    )
    trips = {str(trip.pk): trip for trip in Trip.objects.filter(ours).select_related("unit")}

    def trip_of(leg: Leg | None) -> Trip | None:
        return trips.get(leg.departure.data["trip"]) if leg and leg.departure else None

    return [Person(patient, journey, trip_of(journey.from_scene)) for patient, journey in journeys.items()]


def died_in_hospital(patient: Patient) -> bool:
    """Someone whose category is Deceased is in that row already."""
    return patient.disposition == Disposition.DIED and patient.category != "deceased"


def blank_counts(plan: Plan) -> list[Row]:
    return [{"category": Fixed(word)} for word in (*map(plan.word, CATEGORIES), "Total")]


def counts(incident: Incident, people: list[Person]) -> Row:
    reported, rows = reported_counts(incident), []
    for category in (*CATEGORIES, "untriaged", "total"):
        # By today's category, as the board counts them.
        theirs = [
            each.patient for each in people if category in (each.patient.category or "untriaged", "total")
        ]
        statuses = Counter(patient.status for patient in theirs)
        said = reported.total if category == "total" else reported.by_category.get(category)
        at_the_scene = sum(category in (each.category, "total") for each in people)
        if theirs or said or at_the_scene or category not in ("expectant", "untriaged"):
            row = {
                "category": Fixed(incident.plan.word(category)),
                "reported": said,
                "tagged": len(theirs),
                "died": sum(map(died_in_hospital, theirs)),
                "at_the_scene": at_the_scene,
            }
            rows.append(row | {status: statuses[status] for status in Patient.Status.values})
    care = Counter(f.data["treatment"] for each in people for f in each.journey.of("treatment"))
    return {
        "counts": rows,
        "care": [{"treatment": Fixed(Treatment(name).label), "times": n} for name, n in care.most_common()],
    }


def identity(patient: Patient, details: Mapping[str, Any]) -> dict[str, Any]:
    age = details.get("age")
    return {
        "tags": ", ".join([patient.tag, *patient.other_tags]),
        "patient": [details.get("name"), "(do not disclose)" if details.get("do_not_disclose") else None],
        "age": "" if age is None else f"{'~' if details.get('age_estimated') else ''}{age:g}",
        "sex": details.get("sex", "").capitalize(),
    }


def logs(incident: Incident, people: list[Person]) -> Row:
    hospitals, plan = Hospital.objects.in_bulk(), incident.plan
    # In the order that they left, and then those who have not.
    ordered = sorted(people, key=lambda p: (not p.trip, p.trip.departed_at if p.trip else p.patient.found_at))
    rows = [_log_row(person, hospitals, plan) for person in ordered]
    carried = [(person.trip.unit.kind, row) for person, row in zip(ordered, rows, strict=True) if person.trip]
    by_unit: dict[tuple[str, str], list[Row]] = {}
    for _, row in carried:
        by_unit.setdefault((row["unit"], row["provider"]), []).append(row)
    return {
        "patients": rows,
        "carriers": [
            {"carrier": unit, "carrier_agency": agency, "carried": its}
            for (unit, agency), its in by_unit.items()
        ],
        "transported": [row for _, row in carried],
        "by_ground": [row for kind, row in carried if kind != "air"],
        "by_air": [row for kind, row in carried if kind == "air"],
    }


def _log_row(person: Person, hospitals: Mapping[str, Hospital], plan: Plan) -> Row:
    patient, trip, details = person.patient, person.trip, person.patient.details
    hospital = hospitals.get(person.hospital)
    away = bool(hospital and hospital.out_of_county)
    journey, leg = person.journey, person.journey.from_scene
    sent_to = hospitals.get(leg.hospital or "") if leg and leg.hospital != person.hospital else None
    changed = journey.field_category not in ("", person.category)
    return {
        **identity(patient, details | {"name": patient.name}),
        "category": plan.word(person.category)
        + (f", then {plan.word(journey.field_category)}" if changed else ""),
        "complaint": details.get("complaint") or details.get("injury", "").capitalize(),
        "unit": trip and trip.unit.call_sign,
        "unit_kind": trip and trip.unit.get_kind_display(),
        "provider": trip and trip.unit.agency,
        "destination": hospital
        and f"{hospital}{' (out of county)' if away else ''}{f' (sent to {sent_to})' if sent_to else ''}",
        "departed_at": journey.departed_at,
        "eta": None if sent_to else trip and trip.eta,
        "arrived_at": person.arrived_at,
        "origin": details.get("origin") or (plan.origin if away else None),
        "whereabouts": _whereabouts(person, hospitals),
    }


def _whereabouts(person: Person, hospitals: Mapping[str, Hospital]) -> str:
    patient = person.patient
    if patient.question == "place":
        return "In question"
    if patient.missing:
        return "Not on their unit"
    if release := person.journey.release:
        return Release(release.data["disposition"]).label
    if patient.disposition in NO_LONGER_THERE:
        return _ended(patient, hospitals)
    if patient.hospital_id and patient.hospital_id != person.hospital:
        return f"Transferred to {hospitals[patient.hospital_id]}"
    return patient.get_status_display()


def _ended(patient: Patient, hospitals: Mapping[str, Hospital]) -> str:
    hospital = hospitals[patient.hospital_id or ""]
    if patient.disposition == Disposition.TRANSFERRED:
        return f"Transferred to {patient.stay.get('transferred_to') or 'a place not recorded'}"
    return f"Died at {hospital}" if patient.disposition == Disposition.DIED else f"Discharged from {hospital}"
