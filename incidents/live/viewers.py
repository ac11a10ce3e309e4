"""One open socket: its place in the hub, its bounded queue, and whether it is still welcome."""

import asyncio
from collections.abc import Collection
from dataclasses import dataclass, field
from uuid import UUID

from django.contrib.sessions.models import Session
from django.utils import timezone

from incidents.live.feeds import Feed
from incidents.models import User

SIGNED_OUT, GONE, TOO_SLOW = 4401, 4404, 4408
MAX_BACKLOG = 50
# If any of these changes, the socket closes and has to be admitted again.
STANDING = ("id", "role", "organisation_id", "password")


@dataclass(frozen=True)
class Subscription:
    """Sockets that are sent the same bytes."""

    incident: UUID | None
    feeds: frozenset[Feed]


@dataclass(eq=False)
class Viewer:
    subscription: Subscription
    session_key: str
    standing: tuple[object, ...]
    # Text to send, or the code to close with.
    queue: asyncio.Queue[str | int] = field(default_factory=asyncio.Queue)

    def send(self, text: str) -> None:
        """Never waits: a socket that falls behind is closed, and gets fresh panels when it returns."""
        if self.queue.qsize() < MAX_BACKLOG:
            self.queue.put_nowait(text)
        else:
            self.close(TOO_SLOW)

    def close(self, code: int) -> None:
        while not self.queue.empty():
            self.queue.get_nowait()
        self.queue.put_nowait(code)


def standing_of(user: User) -> tuple[object, ...]:
    return tuple(getattr(user, name) for name in STANDING)


def no_longer_welcome(viewers: Collection[Viewer]) -> list[Viewer]:
    """Those who have signed out, expired or been revoked, in two queries for any number."""
    sessions = Session.objects.filter(
        pk__in={viewer.session_key for viewer in viewers}, expire_date__gt=timezone.now()
    )
    users = User.objects.filter(pk__in={str(viewer.standing[0]) for viewer in viewers}, is_active=True)
    live, standings = set(sessions.values_list("pk", flat=True)), set(users.values_list(*STANDING))
    return [v for v in viewers if v.session_key not in live or v.standing not in standings]
