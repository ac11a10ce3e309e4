"""Which hospitals have a screen open. It is kept in the database, so that it spans web processes."""

import asyncio
import time
from collections.abc import Callable, Collection
from contextlib import suppress
from datetime import timedelta

from django.db import DatabaseError
from django.utils import timezone

from incidents.live.announce import announce
from incidents.models import Presence
from incidents.support.background import DatabaseThread

RENEW_SECONDS = 15
LAPSE = timedelta(seconds=40)


def mark_present(desks: Collection[str]) -> None:
    rows = [Presence(desk=desk, seen_at=timezone.now()) for desk in sorted(desks)]
    Presence.objects.bulk_create(
        rows, update_conflicts=True, unique_fields=["desk"], update_fields=["seen_at"]
    )


def present_desks() -> set[str]:
    return set(Presence.objects.filter(seen_at__gt=timezone.now() - LAPSE).values_list("desk", flat=True))


async def mark_forever(open_desks: Callable[[], set[str]]) -> None:
    """On a thread of its own, since a write may wait and boards must not."""
    thread = DatabaseThread("presence")
    known: set[str] = set()
    renew_at = 0.0
    while True:
        await asyncio.sleep(1)
        desks = open_desks()
        newcomers, known = desks - known, desks
        if desks and (newcomers or time.monotonic() >= renew_at):
            renew_at = time.monotonic() + RENEW_SECONDS
            with suppress(DatabaseError):
                await thread.run(mark_present, desks)
        if newcomers:
            announce("everything")
