from incidents.access import FIELD
from incidents.journal.registry import Act, Command, command
from incidents.support.fields import Text


@command(
    "log.note",
    senders=FIELD,
    stale=[],
    guests=True,
    subject="notes",
    on_forms="event",
    wording="Added a note.",
)
class AddNote(Command):
    """The text may name people, so it stays out of the log line."""

    text: Text

    def apply(self, act: Act) -> str:
        return "Added a note."
