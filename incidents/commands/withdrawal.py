"""Taking back an entry whose sender never heard what became of it."""

from typing import get_args
from uuid import UUID

from incidents.access import FIELD, RECEIVING
from incidents.journal.envelope import parse
from incidents.journal.registry import COMMANDS, Act, Command, Elsewhere, Refusal, command
from incidents.live.registry import Topic
from incidents.models import Entry


@command(
    "entry.withdraw",
    senders=FIELD | RECEIVING,
    stale=get_args(Topic),
    scope="either",
    guests=True,
    wording="Took back an entry.",
)
class Withdraw(Command):
    """Undoes one of the sender's own entries, in the way that its type declares."""

    entry: UUID

    def apply(self, act: Act) -> str:
        entry = Entry.objects.filter(pk=self.entry, actor=act.actor).select_related("incident").first()
        if entry is None:
            raise Refusal("There is no such entry of yours.", field="entry")
        undo = COMMANDS[entry.type].undo
        if undo is None:
            raise Refusal(f"The server had already recorded this, and it stands: {entry.summary}")
        if entry.incident and entry.incident.followed() != act.within and act.may_redirect:
            raise Elsewhere(entry.incident.followed().pk)
        return parse(COMMANDS[undo.type], {undo.field: entry.pk, **(undo.data or {})}).apply(act)
