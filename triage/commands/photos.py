"""A photo's place in the journal. `triage.photo_api` issues it once the upload has proved to be a photo."""

from typing import Literal

from incidents.journal.registry import STRIKE_OUT, TIMERS_ONLY, Act, Command, command
from incidents.support.fields import Label
from triage.access import patient_to_write
from triage.record import record

Subject = Literal["patient", "tag_front", "tag_back"]
SUBJECTS: dict[Subject, str] = {"patient": "Patient", "tag_front": "Tag front", "tag_back": "Tag back"}


@command(
    "patient.photo",
    senders=TIMERS_ONLY,
    stale=["patients"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Added to a patient's record.",
)
class AddPhoto(Command):
    tag: Label
    subject: Subject
    # Of the upload, so that a different picture under a used id is refused and not taken for a retry.
    sha256: str

    def apply(self, act: Act) -> str:
        patient = patient_to_write(act, self.tag)
        record(act, patient, "photo", subject=self.subject)
        return f"Added a photo for {patient.tag}: {SUBJECTS[self.subject].lower()}."
