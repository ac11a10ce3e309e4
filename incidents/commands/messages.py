"""Sending a message, and saying that it has been read."""

from typing import Annotated
from uuid import UUID

from django.utils import timezone
from pydantic import AfterValidator, Field, StringConstraints

from incidents.access import DISPATCH_DESK, FIELD, RECEIVING, audience_of
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.models import Message
from incidents.queries.messages import ALL_HOSPITALS, SCENE_DESK, addressed_to, desk_for_messages, desk_names
from incidents.queries.playing import shows_at
from incidents.support.fields import Slug, printable
from incidents.support.validation import hint

LONGEST = 500
ShortText = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=LONGEST), AfterValidator(printable)
]


def _desk(act: Act) -> str:
    return desk_for_messages(audience_of(act.actor)) if act.actor else DISPATCH_DESK


@command(
    "message.send",
    senders=FIELD | RECEIVING,
    stale=["messages"],
    scope="either",
    guests=True,
    may_be_late=False,
    subject="notes",
    on_forms="event",
    wording="Sent a message.",
)
class Send(Command):
    """The text may name people, so it stays out of the log line. To or from the scene it needs an incident."""

    to: Slug = Field(description="@dispatch, @scene, @hospitals for all of them, or a hospital's slug.")
    text: ShortText
    sounds: bool = False

    def apply(self, act: Act) -> str:
        sender, names = _desk(act), desk_names()
        if self.to not in names:
            raise Refusal(f"There is nobody called {self.to}.{hint(self.to, names)}", field="to")
        if self.to == sender:
            raise Refusal("That is your own desk. Choose another.", field="to")
        if SCENE_DESK in (sender, self.to) and not act.within:
            raise Refusal("Choose the incident whose scene this is.", field="incident")
        if self.to not in (SCENE_DESK, ALL_HOSPITALS) and not shows_at(act.within, self.to):
            act.warn(f"{names[self.to]} is not playing this drill, and will not be shown it.")
        when = {"at": act.at, "received_at": timezone.now()}
        Message.objects.create(
            id=act.id, incident=act.within, sender=sender, by=act.actor_name, **when, **self.model_dump()
        )
        to = names[self.to].lower() if self.to.startswith("@") else names[self.to]
        return f"{names.get(sender, sender)} sent a message to {to}."


@command(
    "message.read",
    senders=FIELD | RECEIVING,
    stale=["messages"],
    scope="either",
    guests=True,
    may_be_late=False,
    subject="notes",
    notable=False,
    wording="Read a message.",
)
class Read(Command):
    """For the sender's whole desk. Name the message's own incident, if it has one."""

    message: UUID

    def apply(self, act: Act) -> str:
        desk = _desk(act)
        message = Message.objects.filter(addressed_to(desk), pk=self.message, incident=act.within).first()
        if message is None:
            raise Refusal("There is no such message for you.", field="message")
        message.readings.get_or_create(desk=desk, defaults={"by": act.actor_name, "at": act.at})
        return f"{desk_names().get(desk, desk)} read a message."
