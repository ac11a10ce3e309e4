"""Who a patient is, what is wrong with them, and where on the scene they are."""

from typing import Annotated

from pydantic import Field

from incidents.access import FIELD
from incidents.journal.registry import STRIKE_OUT, Act, Command, Refusal, command
from incidents.models import Role
from incidents.plans.vocabulary import Need
from incidents.support.fields import Label, Line, Numeric, Slug, Text, Word
from incidents.support.wording import listed
from triage.access import patient_to_write
from triage.record import patient_tagged, record
from triage.vocabulary import Decontamination, IdentitySource, Injury, PatientArea, Release, Zone


@command(
    "patient.describe",
    senders=FIELD | {Role.HOSPITAL},
    stale=["patients"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    notable=False,
    wording="Added to a patient's record.",
)
class Describe(Command):
    """Only the fields that are given change; null clears one. A new name is unconfirmed until confirmed."""

    tag: Label
    name: Line | None = None
    identity_source: IdentitySource | None = None
    identity_confirmed: bool | None = None
    do_not_disclose: bool | None = Field(None, description="Hides the patient from family reunification.")
    age: Annotated[float, Field(ge=0, le=125), Numeric] | None = None
    age_estimated: bool | None = None
    sex: Word | None = None
    language: Word | None = None
    belongs_with: Line | None = Field(None, description="A tag keeps the two together; a name is just kept.")
    description: Text | None = None
    complaint: Text | None = None
    injury: Injury | None = None
    medical: bool | None = None
    no_long_journey: bool | None = None
    needs: Annotated[list[Need], Field(max_length=10)] | None = Field(
        None, description="Added to those that stand."
    )
    not_needed: Annotated[list[Need], Field(max_length=10)] | None = Field(
        None, description="Removes these needs."
    )
    found_where: Line | None = None
    origin: Line | None = Field(None, description="City and state, for a patient from another county.")
    contaminant: Line | None = None
    zone: Zone | None = None
    decontamination: Decontamination | None = None
    body_moved: bool | None = None
    move_approved_by: Line | None = None
    effects: Text | None = None
    morgue: Line | None = None

    def apply(self, act: Act) -> str:
        details = self.model_dump(mode="json", exclude_unset=True, exclude={"tag"})
        if not details:
            raise Refusal("Nothing was changed. Give at least one detail.")
        patient = patient_to_write(act, self.tag)
        record(act, patient, "details", **details)
        if self.body_moved and "move_approved_by" not in patient.details:
            act.warn("Nobody is recorded as having approved the move.")
        return f"Recorded {listed([field.replace('_', ' ') for field in details])} for {patient.tag}."


@command(
    "patient.move",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Moved a patient to another area.",
)
class Move(Command):
    """Entering treatment makes a re-triage due. `site` is a medical group's key."""

    tag: Label
    area: PatientArea
    site: Slug | None = None

    def apply(self, act: Act) -> str:
        group = act.incident.groups.filter(key=self.site).first() if self.site else None
        if self.site and group is None:
            raise Refusal("There is no such medical group.", field="site")
        patient = patient_tagged(act, self.tag)
        record(act, patient, "details", area=self.area.value, site=self.site)
        return f"{patient.tag} is in the {self.area.label.lower()} area{f', {group.name}' if group else ''}."


@command(
    "patient.set_ready",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Added to a patient's record.",
)
class SetReady(Command):
    tag: Label
    ready: bool = True

    def apply(self, act: Act) -> str:
        patient = patient_tagged(act, self.tag)
        record(act, patient, "details", ready=self.ready)
        return f"{patient.tag} is {'packaged and ready' if self.ready else 'not ready after all'}."


@command(
    "patient.release",
    senders=FIELD,
    stale=["patients", "hospitals", "units"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Released a patient at the scene.",
)
class ReleasePatient(Command):
    tag: Label
    disposition: Release
    note: Text | None = None

    def apply(self, act: Act) -> str:
        patient = patient_tagged(act, self.tag)
        record(act, patient, "release", disposition=self.disposition.value, note=self.note)
        if patient.category in ("immediate", "expectant", "deceased"):
            act.warn(f"{patient.tag} is {act.incident.plan.word(patient.category)}. Check the tag.")
        return f"{patient.tag}: {self.disposition.label.lower()}."


@command(
    "examiner.notify",
    senders=FIELD,
    stale=["incident"],
    guests=True,
    subject="patients",
    on_forms="action",
    wording="Notified the medical examiner.",
)
class NotifyExaminer(Command):
    def apply(self, act: Act) -> str:
        act.incident.examiner_notified_at = act.incident.examiner_notified_at or act.at
        return "Notified the medical examiner."
