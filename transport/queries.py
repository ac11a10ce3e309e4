from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import CharField, Count, Exists, ExpressionWrapper, F, OuterRef, Q, QuerySet

from incidents.models import Incident
from incidents.support.fields import stored_keys
from incidents.support.prepared import prepared
from incidents.support.wording import listed
from transport.models import Trip, Unit, UnitMove
from transport.rules.loading import LoadRules
from triage.models import DisputedPlace, Patient, PatientFact
from triage.rules.category import URGENCY
from triage.rules.tags import near_call_signs

COMING, STAGED, OUT = (*Unit.COMING, "returning"), ("staged", "loading"), ("transporting", "at_hospital")


@dataclass
class Working:
    unit: Unit
    trips: int
    last_trip: Trip | None
    # The tags and categories of those whom no hospital has confirmed.
    aboard: list[tuple[str, str]]
    # Every departure in its present load.
    load: Collection[UUID] = ()
    delivered: bool = False
    # It was waiting here, and has since taken patients from another incident.
    gone: bool = False

    @property
    def status(self) -> Unit.Status:
        """A hospital's confirmation puts the unit there, without its crew having to say so."""
        if self.gone:
            return Unit.Status.RELEASED
        delivered = self.unit.status == Unit.Status.TRANSPORTING and self.delivered and not self.aboard
        return Unit.Status.AT_HOSPITAL if delivered else Unit.Status(self.unit.status)

    @property
    def radio_call(self) -> str:
        trip = self.last_trip
        assert trip
        word = trip.incident.plan.word
        rank = {category: place for place, category in enumerate(URGENCY)}
        aboard = sorted(self.aboard, key=lambda each: rank.get(each[1], len(rank)))
        counts = Counter(category or "untriaged" for _, category in aboard)
        load = listed([f"{number} {word(category)}" for category, number in counts.items()])
        eta = (
            f" ETA {max(1, round((trip.eta - trip.departed_at).total_seconds() / 60))} minutes."
            if trip.eta
            else ""
        )
        tags = listed([tag for tag, _ in aboard], 4)
        drill = "This is a drill. " if trip.incident.drill else ""
        return f"{drill}{self.unit} to {trip.hospital} with {load}: {tags}.{eta}"


@dataclass
class Fleet:
    """Units are in the order of their last moves. A command board needs only `staged` and `counts`, which are cheap."""

    incident: Incident

    @cached_property
    def units(self) -> list[Working]:
        key = self.incident.pk
        loads: dict[UUID, dict[UUID, list[UUID]]] = defaultdict(dict)
        for unit_id, trip_id, joins in _trips(key):
            loads[unit_id].setdefault(joins or trip_id, []).append(trip_id)
        units = _units(key)
        latest = {u.pk: list(loads[u.pk].values())[-1] for u in units if loads[u.pk] and u.status in OUT}
        away = self.incident.trips.filter(pk__in=[load[-1] for load in latest.values()])
        current = {trip.unit_id: trip for trip in away.prefetch_related("hospital")}
        aboard, delivered = defaultdict(list), set()
        for trip_id, tag, category in (*_aboard(key), *_disputed_aboard(key)):
            aboard[trip_id].append((tag, category))
        if empty := [trip for load in latest.values() if not any(map(aboard.get, load)) for trip in load]:
            delivered = _delivered(empty)
        return [
            Working(
                unit,
                len(loads[unit.pk]),
                current.get(unit.pk),
                aboard=list(dict.fromkeys(each for trip in latest.get(unit.pk, ()) for each in aboard[trip])),
                load=latest.get(unit.pk, ()),
                delivered=not delivered.isdisjoint(latest.get(unit.pk, ())),
                gone=unit.pk in self.gone,
            )
            for unit in units
        ]

    @cached_property
    def gone(self) -> dict[UUID, str]:
        """The status that each still has here, of those who have since left from another incident."""
        if self.incident.drill:
            return {}
        return dict(_left_from_elsewhere(self.incident.pk))

    def having(self, *statuses: str) -> list[Working]:
        return [each for each in self.units if each.status in statuses]

    @property
    def coming(self) -> list[Working]:
        return self.having(*COMING)

    @cached_property
    def staged(self) -> list[Unit]:
        return [unit for unit in _staged(self.incident.pk) if unit.pk not in self.gone]

    @property
    def out(self) -> list[Working]:
        return self.having(*OUT)[::-1]

    @cached_property
    def counts(self) -> dict[str, int]:
        found = Counter(dict(_by_status(self.incident.pk))) - Counter(self.gone.values())
        kinds = {"coming": COMING, "staged": STAGED, "out": OUT}
        return {kind: sum(found.get(status, 0) for status in statuses) for kind, statuses in kinds.items()}

    def short_for(self, incident: Incident, immediates: int) -> int:
        return LoadRules(incident.plan, incident.level).units_short(
            immediates, [unit.vehicle for unit in self.staged]
        )


def fleet_of(incident: Incident) -> Fleet:
    return Fleet(incident)


def find_unit(incident: Incident, call_sign: str) -> Unit | None:
    return next(
        (unit for key in dict.fromkeys(stored_keys(call_sign)) for unit in _called(incident.pk, key)), None
    )


def near_units(incident: Incident, call_sign: str) -> list[str]:
    """Those waiting here whose call sign may be this one, said another way."""
    return [unit.call_sign for unit in _staged(incident.pk) if near_call_signs(unit.call_sign, call_sign)]


def unconfirmed(unit: Unit) -> QuerySet[Patient]:
    """Everyone whom it has carried and no hospital has confirmed."""
    return Patient.objects.filter(status="en_route", missing=False, trip_id__in=unit.trips.values("pk"))


def aboard_of(incident: Incident, call_sign: str) -> list[Patient]:
    """Those in a unit that is transporting, however many departures put them there."""
    unit = find_unit(incident, call_sign)
    trip = unit.trips.last() if unit and unit.status == Unit.Status.TRANSPORTING else None
    return in_load(trip.whole_load().values_list("pk", flat=True), status="en_route") if trip else []


def in_load(trips: Collection[UUID] | QuerySet[Trip, UUID], **only: str) -> list[Patient]:
    patients = Patient.objects.filter(trip_id__in=trips, **only)
    disputed = DisputedPlace.objects.filter(trip_id__in=trips, **only).select_related("patient")
    found = [*patients.select_related("hospital"), *(place.as_patient() for place in disputed)]
    return [patient for patient in dict.fromkeys(found) if not (only and patient.missing)]


def _delivered(trips: list[UUID]) -> set[UUID]:
    """Those that a hospital has met. A unit that is empty because its patients never boarded has not arrived."""
    met = PatientFact.objects.filter(
        patient=OuterRef("patient"),
        kind__in=["arrival", "stay", "missing"],
        void=False,
        at__gte=OuterRef("at"),
    )
    confirmed = Q(patient__trip_id=F("entry"), patient__status="arrived")
    return set(
        PatientFact.objects.filter(Exists(met) | confirmed, entry__in=trips).values_list("entry", flat=True)
    )


@prepared
def _called(incident: UUID, key: str) -> QuerySet[Unit]:
    return Unit.objects.filter(incident=incident, key=key)


@prepared
def _left_from_elsewhere(incident: UUID) -> QuerySet[Unit, Any]:
    same_agency = Q(unit__agency="") | Q(unit__agency__iexact=OuterRef("agency")) | Q(theirs="")
    left = UnitMove.objects.alias(theirs=ExpressionWrapper(OuterRef("agency"), CharField())).filter(
        same_agency,
        unit__key=OuterRef("key"),
        unit__incident__drill=False,
        status=Unit.Status.TRANSPORTING,
        at__gt=OuterRef("status_at"),
    )
    waiting = Unit.objects.filter(Exists(left), incident=incident, status__in=[*STAGED, *COMING])
    return waiting.order_by().values_list("pk", "status")


@prepared
def _disputed_aboard(incident: UUID) -> QuerySet[DisputedPlace, Any]:
    places = DisputedPlace.objects.filter(patient__incident=incident, status="en_route")
    return places.values_list("trip_id", "patient__tag", "patient__category")


@prepared
def _units(incident: UUID) -> QuerySet[Unit]:
    return Unit.objects.filter(incident=incident)


@prepared
def _staged(incident: UUID) -> QuerySet[Unit]:
    return Unit.objects.filter(incident=incident, status__in=STAGED)


@prepared
def _by_status(incident: UUID) -> QuerySet[Unit, Any]:
    return Unit.objects.filter(incident=incident).order_by().values_list("status").annotate(Count("pk"))


@prepared
def _trips(incident: UUID) -> QuerySet[Trip, Any]:
    return Trip.objects.filter(incident=incident).values_list("unit", "pk", "joins")


@prepared
def _aboard(incident: UUID) -> QuerySet[Patient, Any]:
    patients = Patient.objects.filter(incident=incident, status="en_route", missing=False)
    return patients.values_list("trip_id", "tag", "category")


@dataclass
class UnderWay:
    """One unit's load, on its way to a hospital. The most urgent patient is first."""

    trip: Trip
    patients: list[Patient]

    @property
    def counts(self) -> dict[str, int]:
        return dict(Counter(patient.category for patient in self.patients))

    @property
    def incident(self) -> Incident:
        return self.trip.incident


def loads_under_way(**only: object) -> list[UnderWay]:
    """Soonest first. Closing an incident does not stop an ambulance, so closed ones count too."""
    of_patient = {f"patient__{k}" if k.startswith("incident") else k: v for k, v in only.items()}
    disputed = DisputedPlace.objects.filter(status="en_route", **of_patient).select_related("patient")
    patients = [
        *Patient.objects.filter(status="en_route", missing=False, **only),
        *(place.as_patient() for place in disputed),
    ]
    trips = Trip.objects.filter(pk__in={each.trip_id for each in patients}).select_related("unit", "hospital")
    known, order = trips.prefetch_related("incident").in_bulk(), ("", *URGENCY)
    loads: dict[object, UnderWay] = {}
    for patient in sorted(patients, key=lambda each: (order.index(each.category), each.tag_order)):
        if patient.trip_id and (trip := known.get(patient.trip_id)):
            if patient.incident_id == trip.incident_id:
                patient.incident = trip.incident
            loads.setdefault((trip.load, patient.hospital_id), UnderWay(trip, [])).patients.append(patient)
    return sorted(loads.values(), key=lambda each: (each.trip.eta is None, each.trip.eta, str(each.trip.pk)))
