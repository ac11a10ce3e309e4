"""A unit's time at a hospital, and taking patients on to another."""

from uuid import UUID

from hospitals.access import lock_hospitals, own_hospital
from incidents.access import FIELD, RECEIVING
from incidents.journal.registry import Act, Command, Refusal, Undo, command
from incidents.support.fields import Label, Slug
from incidents.support.wording import listed
from transport.commands.trips import Minutes, Tags
from transport.commands.units import move_unit
from transport.departures import begin_trip, trip_named
from transport.models import Unit
from triage.access import patient_to_write


@command(
    "trip.transfer",
    senders=RECEIVING,
    stale=["patients", "hospitals", "units", "alerts"],
    undo=Undo("trip.undo", "trip"),
    subject="transport",
    on_forms="event",
    wording="A unit left one hospital for {hospital} with {patients}.",
)
class Transfer(Command):
    """From `origin`, which has the patients, to `hospital`."""

    origin: Slug
    hospital: Slug
    unit: Label
    tags: Tags
    eta_minutes: Minutes | None = None

    def apply(self, act: Act) -> str:
        if self.origin == self.hospital:
            raise Refusal("The patient is already there. Choose another hospital.", field="hospital")
        own_hospital(act, self.origin)
        origin, hospital = lock_hospitals(self.origin, self.hospital)
        patients = list(dict.fromkeys(patient_to_write(act, tag, follow=False) for tag in self.tags))
        unit = move_unit(act, self.unit, Unit.Status.TRANSPORTING)
        trip = begin_trip(act, unit, hospital, patients, self.eta_minutes, origin=origin)
        return f"{trip.unit} left {origin} for {hospital} with {listed(patients)}."


@command(
    "trip.offload",
    senders=FIELD | RECEIVING,
    stale=["units"],
    guests=True,
    subject="transport",
    on_forms="event",
    wording="A unit handed over at its hospital.",
)
class Offload(Command):
    """The crew has handed over and is free to go. `trip` is the id of the command that began it."""

    trip: UUID

    def apply(self, act: Act) -> str:
        trip = trip_named(act, self.trip)
        for each in trip.whole_load().filter(hospital=trip.hospital_id):
            each.offloaded_at = min(each.offloaded_at or act.at, act.at)
            each.save()
        return f"{trip.unit} has handed over at {trip.hospital}."
