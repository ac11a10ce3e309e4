"""What every kind of trip has in common."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import count, islice
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from hospitals.models import Hospital
from hospitals.queries import hospital_ledgers
from incidents.journal.registry import Act, Refusal
from incidents.plans.vocabulary import BED_CATEGORIES, BedCategory
from incidents.support.prepared import insert, prepared, update
from transport.cautions import about_hospital, about_journey
from transport.commands.units import settle_unit
from transport.models import Trip, Unit
from transport.routes import minutes_to
from transport.rules.travel import point, travel_minutes
from triage.journeys import facts_of
from triage.models import Patient, PatientFact
from triage.record import add_fact, record
from triage.rules.journey import Journey
from triage.tags import find_patient, new_patient, person_behind


def counted_aboard(
    act: Act, unit: Unit, counts: Mapping[BedCategory, int], named: Sequence[Patient]
) -> list[Patient]:
    """A record for each patient who is known only as "2 Immediate", so that nobody is lost."""
    numbers = (f"{unit.call_sign[:26]} untagged {number}" for number in count(1))
    spare = (tag for tag in numbers if not find_patient(act.incident, tag))
    patients = []
    for category in (each for each in BED_CATEGORIES if counts.get(each)):
        waiting = act.incident.patients.filter(status="on_scene", category=category)
        if tagged := waiting.exclude(pk__in=[each.pk for each in named]).count():
            act.warn(
                f"{tagged} tagged {act.incident.plan.word(category)} stay listed on scene. If they are the ones "
                "aboard, they count twice until the hospital reads their tags."
            )
        for tag in islice(spare, counts[category]):
            patients.append(patient := new_patient(act, tag))
            add_fact(act, patient, "details", by_count=True)
            record(act, patient, "assessment", category=category, protocol=None, findings={}, computed=None)
    return patients


def begin_trip(
    act: Act,
    unit: Unit,
    hospital: Hospital,
    patients: Sequence[Patient],
    eta_minutes: float | None,
    **details: Any,
) -> Trip:
    """The caller has locked the hospital."""
    trip = Trip(
        id=act.id,
        incident=act.incident,
        unit=unit,
        hospital=hospital,
        departed_at=act.at,
        tags=[patient.tag for patient in patients],
        **details,
    )
    _warn_about(act, hospital, patients)
    trip.eta = _eta(act, trip, eta_minutes)
    insert(trip)
    _record_leg(act, trip, patients)
    if _departures(unit.pk)[1:]:
        _join_the_load(act, trip, patients)
    return trip


@prepared
def _departures(unit: UUID) -> QuerySet[Trip, tuple[UUID]]:
    return Trip.objects.filter(unit=unit).order_by().values_list("pk")[:2]


def _join_the_load(act: Act, trip: Trip, patients: Sequence[Patient]) -> None:
    settle_unit(trip.unit)
    trip.refresh_from_db(fields=["joins"])
    # The unit was rerouted before this entry had synced, and they went with it.
    turned = trip.whole_load().filter(rerouted_at__gt=act.at).order_by("rerouted_at").last()
    if turned and turned.rerouted_at:
        trip.hospital, trip.eta, trip.rerouted_at = turned.hospital, turned.eta, turned.rerouted_at
        update(trip)
        _record_leg(replace(act, at=turned.rerouted_at), trip, patients)


def turn_for(act: Act, trips: Sequence[Trip], hospital: Hospital, eta_minutes: float | None) -> list[Patient]:
    """Reroutes a load. Everyone who was ever put on it is given the word, and their journeys say whom it moves."""
    carried = {trip.pk: _put_aboard(act, trip) for trip in trips}
    aboard = [p for trip in trips for p in carried[trip.pk] if _was_aboard(p, trip, act.at)]
    _warn_about(act, hospital, aboard)
    if not trips[0].origin_id:
        for caution in about_journey(
            act.incident, hospital, aboard, by_air=trips[0].unit.kind == Unit.Kind.AIR
        ):
            act.warn(caution)
    for trip in trips:
        later_word = trip.rerouted_at and trip.rerouted_at > act.at
        trip.hospital, trip.rerouted_at = hospital, act.at
        trip.eta = _eta(act, trip, eta_minutes)
        if later_word:
            act.warn(f"{trip.unit} was rerouted again since, and the later word stands.")
        else:
            update(trip)
        _record_leg(act, trip, carried[trip.pk])
    return list(dict.fromkeys(aboard))


def legs_of(trip: Trip) -> QuerySet[PatientFact]:
    """Its departure and any reroutes, for each patient."""
    patients = PatientFact.objects.filter(entry=trip.pk).values("patient")
    return PatientFact.objects.filter(
        patient__in=patients, kind__in=["departure", "transfer"], data__trip=str(trip.pk)
    )


def _put_aboard(act: Act, trip: Trip) -> list[Patient]:
    records = Patient.records.filter(incident=act.incident, facts__entry=trip.pk, facts__void=False)
    return list(dict.fromkeys(map(person_behind, records)))


def _was_aboard(patient: Patient, trip: Trip, moment: datetime) -> bool:
    earlier = [
        fact
        for fact in facts_of(patient)
        if fact.at <= max(moment, trip.departed_at) or fact.kind == "answer"
    ]
    legs = [track.now for track in Journey(earlier).tracks] if earlier else []
    return any(
        leg.status == "en_route"
        and not leg.missing
        and leg.departure
        and leg.departure.data["trip"] == str(trip.pk)
        for leg in legs
    )


def _warn_about(act: Act, hospital: Hospital, patients: Sequence[Patient]) -> None:
    for caution in about_hospital(act.incident, hospital_ledgers(act.incident, hospital.pk)[0], patients):
        act.warn(caution)


def _eta(act: Act, trip: Trip, minutes: float | None) -> datetime | None:
    return _estimated_arrival(act, trip) if minutes is None else act.at + timedelta(minutes=minutes)


def _record_leg(act: Act, trip: Trip, patients: Sequence[Patient]) -> None:
    leg = {
        "hospital": trip.hospital_id,
        "trip": str(trip.pk),
        "unit": trip.unit.call_sign,
        "left": trip.departed_at.isoformat(),
        "eta": trip.eta.isoformat() if trip.eta else None,
    }
    for patient in patients:
        if trip.origin_id:
            record(act, patient, "transfer", origin=trip.origin_id, **leg)
        else:
            record(act, patient, "departure", **leg)


def _estimated_arrival(act: Act, trip: Trip) -> datetime | None:
    """Where a rerouted unit has got to is not known, so it is timed as from the start."""
    by_air, end = trip.unit.kind == Unit.Kind.AIR, trip.hospital
    if start := trip.origin:
        minutes = travel_minutes(point(start.lat, start.lon), point(end.lat, end.lon), by_air=by_air)
    else:
        minutes = minutes_to(act.incident, end, by_air=by_air)
    return None if minutes is None else act.at + timedelta(minutes=minutes)


def trip_named(act: Act, trip_id: UUID, *, sender_only: bool = False) -> Trip:
    """A hospital knows only of the trips to and from it."""
    trips = act.incident.trips.select_related("unit", "hospital")
    if own := act.hospital:
        trips = trips.filter(Q(origin=own) if sender_only else Q(hospital=own) | Q(origin=own))
    trip = trips.filter(pk=trip_id).first()
    if trip is None:
        raise Refusal("There is no such trip.", field="trip")
    return trip
