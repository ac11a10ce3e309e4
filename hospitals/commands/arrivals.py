"""A hospital's word that it has a patient, or that it has not."""

from typing import Annotated, Any, Literal
from uuid import UUID

from pydantic import Field

from hospitals.access import lock_hospital
from hospitals.models import Hospital
from incidents.access import DISPATCH_DESK, FIELD, RECEIVING
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import STRIKE_OUT, Act, Command, Elsewhere, Refusal, command
from incidents.plans.vocabulary import Category
from incidents.support.fields import Label, Slug
from incidents.support.wording import listed
from triage.access import as_listed_at, patient_to_write
from triage.models import Patient
from triage.record import add_fact, patient_tagged, record, settle
from triage.rules.tags import is_stand_in
from triage.tags import patient_meant, patients_tagged, wearers_of


def _incident_expecting(act: Act, tag: str, hospital: Hospital) -> UUID | None:
    """Another open real incident that has not accounted for this tag, unless this one has the better claim."""
    if act.incident.drill or not act.may_redirect:
        return None
    wearers = wearers_of(tag)
    ours = [each for each in wearers if each.incident_id == act.incident.pk and each.status != "void"]
    others = [
        each for each in wearers if each not in ours and each.status in ("on_scene", "en_route", "released")
    ]
    best = min([*ours, *others], key=lambda each: each.hospital_id != hospital.pk, default=None)
    return best.incident_id if best in others and best else None


def record_arrival(act: Act, patient: Patient, slug: str, category: str | None, **how: Any) -> None:
    """`category` is the hospital's own triage at its door."""
    add_fact(act, patient, "arrival", hospital=slug, **how)
    if category:
        add_fact(act, patient, "assessment", category=category, hospital=slug)
    settle(act, patient)


@command(
    "patient.arrive",
    senders=RECEIVING,
    stale=["patients", "hospitals", "units", "alerts"],
    undo=STRIKE_OUT,
    subject="patients",
    wording="A patient arrived at {hospital}.",
)
class Arrive(Command):
    """A tag that no open real incident knows is a walk-in. `category` is the hospital's own triage."""

    tag: Label
    hospital: Slug
    category: Category | None = None
    came_by: Literal["walk_in", "police", "ambulance"] | None = None
    unexpected: bool = Field(False, description="The sender was shown that this tag is not on their list.")

    def apply(self, act: Act) -> str:
        hospital = lock_hospital(act, self.hospital)
        if elsewhere := _incident_expecting(act, self.tag, hospital):
            raise Elsewhere(elsewhere)
        patient = patient_tagged(act, self.tag)
        how = self.model_dump(include={"came_by", "unexpected"}, exclude_defaults=True)
        record_arrival(act, patient, hospital.pk, self.category, **how)
        return (
            f"{patient.tag} arrived at {hospital}{', brought by police' if self.came_by == 'police' else ''}."
        )


@command(
    "hospital.receive",
    senders=RECEIVING,
    stale=["patients", "hospitals", "units", "alerts"],
    undo=STRIKE_OUT,
    subject="hospitals",
    wording="{patients} arrived at {hospital}.",
)
class Receive(Command):
    """A whole unit at once. It lists the tags that were on the screen, so nobody is confirmed unseen."""

    hospital: Slug
    tags: Annotated[list[Label], Field(min_length=1, max_length=200)]

    def apply(self, act: Act) -> str:
        hospital = lock_hospital(act, self.hospital)
        patients = patients_tagged(act, self.tags)
        for patient in patients:
            record(act, patient, "arrival", hospital=hospital.pk)
        return f"{listed(patients)} arrived at {hospital}."


@command(
    "patient.match_count",
    senders=RECEIVING,
    stale=["patients", "hospitals", "units", "alerts"],
    undo=STRIKE_OUT,
    subject="patients",
    wording="{hospital} read the tag of a patient who was sent by count.",
)
class MatchCount(Command):
    """Someone who was sent by count, and is listed as `counted_as`, is at the door wearing `tag`."""

    counted_as: Label
    tag: Label
    hospital: Slug

    def apply(self, act: Act) -> str:
        hospital = lock_hospital(act, self.hospital)
        counted = patient_to_write(act, self.counted_as, follow=False)
        if not counted.details.get("by_count"):
            raise Refusal(f"{self.counted_as} was not sent by count.", field="counted_as")
        if is_stand_in(self.tag):
            raise Refusal(f"“{self.tag}” is not a tag. Leave them as they are listed.", field="tag")
        patient = patient_tagged(act, self.tag, follow=False)
        if patient.pk != counted.pk:
            # One count stands for one person, whether it was matched a moment ago or the tag was here all along.
            if not counted.awaits_tag or patient.details.get("by_count") or patient.trip_id:
                act.warn(
                    f"{self.counted_as} and {self.tag} are listed as two people. {self.tag} is confirmed."
                )
            else:
                add_fact(act, counted, "link", record=str(patient.addressed_as or patient.pk))
        add_fact(act, patient, "arrival", hospital=hospital.pk)
        settle(act, patient, counted)
        return f"{self.tag}, sent by count, arrived at {hospital}."


@command(
    "patient.not_on_unit",
    senders=RECEIVING,
    stale=["patients", "hospitals", "units", "alerts"],
    undo=STRIKE_OUT,
    subject="patients",
    wording="A patient was not on their unit at {hospital}.",
)
class NotOnUnit(Command):
    """Also takes back this hospital's confirmation. The patient counts as missing until someone has them."""

    tag: Label
    hospital: Slug

    def apply(self, act: Act) -> str:
        hospital = lock_hospital(act, self.hospital)
        patient = (
            patient_to_write(act, self.tag, also_once=True) if act.hospital else patient_meant(act, self.tag)
        )
        if patient is None:
            raise Refusal(f"Nobody has the tag {self.tag}.", field="tag")
        listed_as = as_listed_at(hospital.pk, patient)
        unit, trip = (
            (listed_as.unit, listed_as.trip_id) if listed_as.hospital_id == hospital.pk else ("", None)
        )
        if listed_as.hospital_id != hospital.pk:
            act.warn(f"{patient.tag} is not listed for {hospital}.")
        record(act, patient, "missing", hospital=hospital.pk, trip=str(trip))
        line = f"{patient.tag} was not on {unit or 'the unit'} at {hospital}."
        if patient.missing:
            raise_alert(act, f"{line} Find them.", desk=DISPATCH_DESK, cause=f"missing:{patient.pk}")
        return line


@command(
    "patient.found_on_scene",
    senders=FIELD,
    stale=["patients", "hospitals", "units", "alerts"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="A patient was found to be on scene.",
)
class FoundOnScene(Command):
    """For someone who was recorded as having left, and had not."""

    tag: Label

    def apply(self, act: Act) -> str:
        patient = patient_tagged(act, self.tag)
        record(act, patient, "return")
        if patient.status != "on_scene":
            act.warn(
                f"{patient.tag} stays {patient.get_status_display().lower()}, on later word. Check the tag."
            )
        return f"{patient.tag} is on scene."
