"""A unit leaving the scene for a hospital, turning for another, or not having left after all."""

from typing import Annotated
from uuid import UUID

from pydantic import Field

from hospitals.access import lock_hospital
from incidents.access import FIELD, RECEIVING
from incidents.journal.registry import Act, Command, Refusal, Undo, command
from incidents.plans.vocabulary import BedCategory
from incidents.support.fields import Label, Line, Numeric, Slug
from incidents.support.wording import listed
from transport.cautions import about_load
from transport.commands.units import move_unit, settle_unit
from transport.departures import begin_trip, counted_aboard, legs_of, trip_named, turn_for
from transport.models import Trip, Unit
from transport.queries import aboard_of
from triage.models.patients import VOID, PatientFact
from triage.record import record, void_facts
from triage.tags import patients_tagged

Minutes = Annotated[float, Field(ge=0, le=1440), Numeric]
MOST_ABOARD = 200
Tags = Annotated[list[Label], Field(min_length=1, max_length=MOST_ABOARD)]


@command(
    "trip.depart",
    senders=FIELD,
    stale=["patients", "hospitals", "units"],
    guests=True,
    undo=Undo("trip.undo", "trip"),
    subject="transport",
    on_forms="event",
    wording="A unit left for {hospital} with {patients}.",
)
class Depart(Command):
    """An unknown unit or tag is created. A departure may earn warnings, and is never refused for them."""

    unit: Label
    hospital: Slug
    tags: Annotated[list[Label], Field(max_length=MOST_ABOARD)] = []
    counts: dict[BedCategory, Annotated[int, Field(ge=0, le=MOST_ABOARD), Numeric]] = Field(
        {}, description="Others aboard, whose tags were not given. The hospital matches them at its door."
    )
    eta_minutes: Minutes | None = None
    advised: Annotated[
        list[Slug], Field(max_length=200, description="The hospitals that the sender was advised.")
    ] = []
    reason: Line | None = Field(None, description="Why the advice was not followed.")
    attendant: Line | None = None
    authorised_by: Line | None = None

    def apply(self, act: Act) -> str:
        if not 0 < len(self.tags) + sum(self.counts.values()) <= MOST_ABOARD:
            raise Refusal(f"Give the tags, or a count, of 1 to {MOST_ABOARD} patients.", field="tags")
        hospital = lock_hospital(act, self.hospital)
        aboard = aboard_of(act.incident, self.unit)
        unit = move_unit(act, self.unit, Unit.Status.TRANSPORTING)
        patients = patients_tagged(act, self.tags, follow=False)
        patients += counted_aboard(act, unit, self.counts, patients)
        cautions = about_load(
            act.incident,
            unit,
            hospital,
            patients,
            attended=bool(self.attendant),
            authorised=bool(self.authorised_by),
            aboard=aboard,
        )
        notes = self.model_dump(
            include={"advised", "reason", "attendant", "authorised_by"}, exclude_none=True
        )
        begin_trip(act, unit, hospital, patients, self.eta_minutes, **notes)
        for caution in cautions:
            act.warn(caution)
        authorised = f", authorized by {self.authorised_by}" if self.authorised_by else ""
        return f"{unit} left for {hospital} with {listed(patients)}{authorised}."


@command(
    "trip.reroute",
    senders=FIELD,
    stale=["patients", "hospitals", "units", "alerts"],
    guests=True,
    subject="transport",
    on_forms="event",
    wording="Rerouted a unit to {hospital}.",
)
class Reroute(Command):
    """`trip` is the id of the command that began it. The unit's whole load goes, whichever departure is named."""

    trip: UUID
    hospital: Slug
    eta_minutes: Minutes | None = None
    reason: Line | None = None

    def apply(self, act: Act) -> str:
        trip = trip_named(act, self.trip)
        before, hospital = trip.hospital, lock_hospital(act, self.hospital)
        trips = list(trip.whole_load().select_related("unit"))
        if all(each.hospital_id == hospital.pk and (each.rerouted_at or act.at) <= act.at for each in trips):
            raise Refusal(f"{trip.unit} is already bound for {hospital}.", field="hospital")
        for each in trips:
            each.reason = self.reason or each.reason
        if not turn_for(act, trips, hospital, self.eta_minutes):
            act.warn(
                f"Nobody is recorded as aboard {trip.unit}. A hospital sends a patient on by a transfer."
            )
        return f"Rerouted {trip.unit} from {before} to {hospital}."


@command(
    "trip.keep_going",
    senders=FIELD,
    stale=["units"],
    guests=True,
    subject="transport",
    on_forms="event",
    wording="A unit kept to its hospital, despite the trouble there.",
)
class KeepGoing(Command):
    """Answers the alert that its hospital has closed or is overloaded. `trip` is the id of its departure."""

    trip: UUID

    def apply(self, act: Act) -> str:
        trip = trip_named(act, self.trip)
        trip.whole_load().exclude(kept_at__gt=act.at).update(kept_at=act.at)
        return f"{trip.unit} goes on to {trip.hospital}."


@command(
    "trip.undo",
    senders=FIELD | RECEIVING,
    stale=["patients", "hospitals", "units", "alerts"],
    guests=True,
    subject="transport",
    on_forms="event",
    wording="Undid a departure.",
)
class UndoTrip(Command):
    """The unit and its patients are back where they were. A hospital may undo its own transfer."""

    trip: UUID
    whole_load: bool = Field(False, description="The unit has not left: everyone in its load is on scene.")

    def apply(self, act: Act) -> str:
        trip = trip_named(act, self.trip, sender_only=True)
        trips = list(trip.whole_load().filter(origin=trip.origin_id)) if self.whole_load else [trip]
        patients = {p.pk: p for each in trips for p in void_facts(act, legs_of(each), void=True)}
        Trip.objects.filter(pk__in=[each.pk for each in trips]).update(undone=True)
        # Those who were only a count were known by nothing else.
        counted = PatientFact.objects.filter(entry__in=[each.pk for each in trips], void=False)
        patients |= {p.pk: p for p in ([] if self.whole_load else void_facts(act, counted, void=True))}
        trip.unit.moves.filter(entry__in=[each.pk for each in trips]).delete()
        settle_unit(trip.unit)
        unknown = [patient for patient in patients.values() if patient.status == VOID]
        if self.whole_load:
            # The crew says that it has not left, so they are here, though nothing else is known of them.
            for patient in unknown:
                record(act, patient, "return")
        elif unknown:
            act.warn(f"Nothing else is recorded about {listed(unknown)}, who no longer counts as a patient.")
        if there := [
            p.tag for p in patients.values() if p.status == "arrived" and p.hospital_id == trip.hospital_id
        ]:
            act.warn(f"{trip.hospital} has confirmed {listed(there)}, and that stands.")
        return f"Undid {trip.unit}'s departure for {trip.hospital}."
