"""Asking for a destination, reserving its bed, and whose job that is."""

from typing import Literal

from hospitals.access import lock_hospital
from hospitals.queries import hospital_ledgers
from incidents.access import DISPATCH_DESK, FIELD
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import STRIKE_OUT, Act, Command, Refusal, command
from incidents.support.fields import Slug
from incidents.support.wording import counted, listed
from transport.cautions import about_hospital, about_journey, beds_short
from transport.commands.trips import Minutes, Tags
from triage.models import Patient
from triage.record import record
from triage.tags import patient_meant, patients_tagged


@command(
    "destination.request",
    senders=FIELD,
    stale=["patients", "alerts"],
    guests=True,
    undo=STRIKE_OUT,
    subject="transport",
    wording="Asked where to send {patients}.",
)
class Request(Command):
    tags: Tags

    def apply(self, act: Act) -> str:
        patients = patients_tagged(act, self.tags)
        for patient in patients:
            record(act, patient, "asked")
        raise_alert(
            act,
            f"The scene asks where to send {counted(len(patients), 'patient')}.",
            desk=DISPATCH_DESK,
            cause="asked",
        )
        return f"Asked {act.incident.plan.distribution.desk} where to send {listed(patients)}."


def _on_scene(act: Act, tags: list[str]) -> list[Patient]:
    patients = {}
    for tag in tags:
        patient = patient_meant(act, tag, follow=False)
        if patient is None or patient.status != Patient.Status.ON_SCENE:
            raise Refusal(f"{tag} is not waiting at the scene.", field="tags")
        patients[patient.pk] = patient
    return list(patients.values())


@command(
    "destination.assign",
    senders=FIELD,
    stale=["patients", "hospitals"],
    guests=True,
    undo=STRIKE_OUT,
    subject="transport",
    wording="Reserved beds at {hospital} for {patients}.",
)
class Assign(Command):
    """Reserves the beds. It is a decision, so beds that have gone refuse it, unless `over_capacity` is true."""

    tags: Tags
    hospital: Slug
    over_capacity: bool = False

    def apply(self, act: Act) -> str:
        hospital = lock_hospital(act, self.hospital)
        patients, ledger = _on_scene(act, self.tags), hospital_ledgers(act.incident, hospital.pk)[0]
        if (short := beds_short(ledger, patients)) and not self.over_capacity:
            cause = f"{hospital} is now {counted(short, 'bed')} short. Choose another hospital, or go over its capacity on purpose."
            raise Refusal(cause, field="hospital")
        cautions = about_hospital(act.incident, ledger, patients)
        for caution in cautions + about_journey(act.incident, ledger.hospital, patients):
            act.warn(caution)
        for patient in patients:
            record(act, patient, "assignment", assigned=hospital.pk)
        return f"Reserved {counted(len(patients), 'bed')} at {hospital} for {listed(patients)}."


@command(
    "destination.release",
    senders=FIELD,
    stale=["patients", "hospitals"],
    guests=True,
    undo=STRIKE_OUT,
    subject="transport",
    wording="Gave up the reservation for {patients}.",
)
class Release(Command):
    tags: Tags

    def apply(self, act: Act) -> str:
        patients = _on_scene(act, self.tags)
        for patient in patients:
            record(act, patient, "assignment", assigned=None)
        return f"Gave up the reservation for {listed(patients)}."


@command(
    "destination.set_decider",
    senders=FIELD,
    stale=["incident", "alerts"],
    guests=True,
    subject="transport",
    on_forms="action",
    wording="Changed who decides destinations.",
)
class SetDecider(Command):
    """Without `decider`, the plan says who decides."""

    decider: Literal["scene", "desk"] | None = None

    def apply(self, act: Act) -> str:
        incident, desk = act.incident, act.incident.plan.distribution.desk
        if incident.decider_at and act.at < incident.decider_at:
            act.warn("This was changed again since, and the later word stands.")
        else:
            incident.decider, incident.decider_at = self.decider or "", act.at
        line = {"scene": "The scene decides destinations.", "desk": f"{desk} decides destinations."}.get(
            self.decider or "", "Destinations are decided as the plan says."
        )
        if self.decider == "scene":
            raise_alert(act, line, desk=DISPATCH_DESK)
        return line


@command(
    "route.set_minutes",
    senders=FIELD,
    stale=["incident", "hospitals"],
    guests=True,
    subject="transport",
    wording="Set the travel time to {hospital}.",
)
class SetRoute(Command):
    """For this incident. A time that is left out goes back to the estimate."""

    hospital: Slug
    ground: Minutes | None = None
    air: Minutes | None = None

    def apply(self, act: Act) -> str:
        hospital = lock_hospital(act, self.hospital)
        said = self.model_dump(exclude_none=True, exclude={"hospital"})
        act.incident.travel_minutes[hospital.pk] = said
        times = listed([f"{minutes:g} min by {way}" for way, minutes in said.items()])
        return f"Travel to {hospital}: {times or 'as estimated'}."
