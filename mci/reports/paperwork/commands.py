from typing import Annotated

from pydantic import AfterValidator, StringConstraints

from incidents.access import FIELD
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.support.fields import Line, printable
from incidents.support.wording import listed
from mci.reports.paperwork.write_up import LABELS, LONGEST, WRITE

Prose = Annotated[
    str, StringConstraints(strip_whitespace=True, max_length=LONGEST), AfterValidator(printable)
]


@command(WRITE, senders=FIELD, stale=["incident"], notable=False, wording="Added to the write-up.")
class WriteUp(Command):
    """Only the fields that are given change; null clears one. The text may name people, so it stays out of the log."""

    objectives: Prose | None = None
    narrative: Prose | None = None
    lessons: Prose | None = None
    procedures: Prose | None = None
    prepared_by: Line | None = None
    prepared_as: Line | None = None

    def apply(self, act: Act) -> str:
        if not self.model_fields_set:
            raise Refusal("Nothing was changed.")
        changed = [label.lower() for field, label in LABELS.items() if field in self.model_fields_set]
        return f"Saved paperwork: {listed(changed)}."
