"""Letting mutual aid into one incident, and out again."""

from datetime import timedelta
from typing import Annotated
from uuid import UUID

from django.utils import timezone
from pydantic import Field

from incidents.access import FIELD
from incidents.journal.registry import TIMERS_ONLY, Act, Command, Refusal, command
from incidents.models import JoinCode, Role, User
from incidents.support.fields import Line, Numeric, Word
from incidents.support.wording import counted

MOST_GUESTS_PER_CODE = 500


def _code(act: Act, code_id: UUID) -> JoinCode:
    code = act.incident.join_codes.filter(pk=code_id).first()
    if code is None:
        raise Refusal("There is no such code.", field="code")
    return code


@command(
    "guest.make_code",
    senders=FIELD,
    stale=["guests"],
    subject="resources",
    wording="Changed who may join as mutual aid.",
)
class MakeCode(Command):
    hours: Annotated[int, Field(ge=1, le=72), Numeric] = 4

    def apply(self, act: Act) -> str:
        if act.incident.closed_at:
            raise Refusal("This incident is closed, so nobody can join it.")
        codes = act.incident.join_codes
        expires_at = timezone.now() + timedelta(hours=self.hours)
        code = codes.create(
            id=act.id, number=codes.count() + 1, made_by=act.actor_name, expires_at=expires_at
        )
        return f"Made join code {code.number}, good for {counted(self.hours, 'hour')}."


@command(
    "guest.revoke_code",
    senders=FIELD,
    stale=["guests"],
    subject="resources",
    wording="Changed who may join as mutual aid.",
)
class RevokeCode(Command):
    code: UUID
    remove_guests: bool = False

    def apply(self, act: Act) -> str:
        code = _code(act, self.code)
        code.revoked = True
        code.save()
        if not self.remove_guests:
            return f"Revoked join code {code.number}."
        removed = User.objects.filter(pk__in=code.guests.values("user"), is_active=True).update(
            is_active=False
        )
        return f"Revoked join code {code.number}, and removed {counted(removed, 'guest')}."


@command(
    "guest.join",
    senders=TIMERS_ONLY,
    stale=["guests"],
    subject="resources",
    wording="A mutual aid crew joined.",
)
class Join(Command):
    """Only the server sends this, once it has seen the code's secret. Its id becomes the account's."""

    code: UUID
    name: Line
    unit: Word

    def apply(self, act: Act) -> str:
        code = _code(act, self.code)
        if code.obstacle:
            raise Refusal(code.obstacle)
        if code.guests.count() >= MOST_GUESTS_PER_CODE:
            raise Refusal(f"{MOST_GUESTS_PER_CODE} people have joined by this code. Ask for a new one.")
        user = User(
            id=act.id,
            username=f"guest-{act.id.hex}",
            name=self.name,
            role=Role.RESPONDER,
            guest_of=act.incident,
        )
        user.set_unusable_password()
        user.save()
        code.guests.create(user=user, unit=self.unit, joined_at=act.at)
        act.actor, act.actor_name = user, user.name
        return f"{self.name} of {self.unit} joined as mutual aid, by code {code.number}."


@command(
    "guest.remove",
    senders=FIELD,
    stale=["guests"],
    subject="resources",
    wording="Changed who may join as mutual aid.",
)
class RemoveGuest(Command):
    guest: UUID

    def apply(self, act: Act) -> str:
        user = User.objects.filter(pk=self.guest, guest_of=act.incident, is_active=True).first()
        if user is None:
            raise Refusal("There is no such guest.", field="guest")
        user.is_active = False
        user.save(update_fields=["is_active"])
        return f"Removed the guest {user.name}."
