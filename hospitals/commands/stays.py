"""What becomes of a patient in hospital."""

from pydantic import Field

from hospitals.access import lock_hospital
from hospitals.vocabulary import Disposition
from incidents.access import RECEIVING
from incidents.journal.registry import STRIKE_OUT, Act, Command, Refusal, command
from incidents.plans.vocabulary import Category
from incidents.support.fields import Label, Line, Slug, Word
from incidents.support.wording import listed
from triage.access import patient_to_write
from triage.record import add_fact, record


@command(
    "patient.update_stay",
    senders=RECEIVING,
    stale=["patients", "hospitals", "units"],
    undo=STRIKE_OUT,
    subject="patients",
    wording="{hospital} added to a patient's record.",
)
class UpdateStay(Command):
    """Only the fields that are given change; null clears one. `category` is the hospital's own triage."""

    tag: Label
    hospital: Slug
    record_number: Word | None = None
    procedures: Line | None = None
    category: Category | None = None
    disposition: Disposition | None = None
    transferred_to: Line | None = Field(
        None, description="A place that is not in the county's list of hospitals."
    )

    def apply(self, act: Act) -> str:
        hospital = lock_hospital(act, self.hospital)
        patient = patient_to_write(act, self.tag)
        given = self.model_dump(mode="json", exclude_unset=True, exclude={"tag", "hospital"})
        if not given:
            raise Refusal("Nothing was changed. Give at least one detail.")
        if self.disposition == Disposition.TRANSFERRED and not self.transferred_to:
            act.warn(f"Nothing says where {patient.tag} was transferred to, so nobody there expects them.")
        if self.category:
            add_fact(act, patient, "assessment", category=self.category, hospital=hospital.pk)
        record(act, patient, "stay", hospital=hospital.pk, **given)
        # The line does not say which disposition: observers read it, and a death is not theirs to learn.
        return (
            f"{hospital} recorded {listed([field.replace('_', ' ') for field in given])} for {patient.tag}."
        )
