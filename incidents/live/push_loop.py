"""One loop from the journals to a share of a process's sockets."""

import asyncio
import json
import logging
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress

from django.utils import timezone

from incidents.live.feeds import Feed, Feeds
from incidents.live.viewers import GONE, SIGNED_OUT, Subscription, Viewer, no_longer_welcome
from incidents.support.background import DatabaseThread
from incidents.support.metrics import PUSH_DELAY

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 2.0
BURST_SECONDS = 0.1
LONGEST_REST_SECONDS = 2.5
# Some lines change with time alone ("waiting over 10 min") or with an administrator's edit.
FULL_REFRESH_SECONDS = 15.0


class PushLoop:
    def __init__(self, name: str, *, rest: float) -> None:
        """After a push it rests `rest` times as long as it worked, which leaves room for commands and other push loops."""
        self.subscriptions: dict[Subscription, set[Viewer]] = {}
        self._rest = rest
        self._feeds = Feeds()
        self._arriving: set[Viewer] = set()
        self._thread = DatabaseThread(name, keeps_connection=True)
        self._wake = asyncio.Event()
        self._next_heartbeat = self._next_full_refresh = 0.0

    def join(self, viewer: Viewer) -> None:
        self._arriving.add(viewer)
        self._wake.set()

    def leave(self, viewer: Viewer) -> None:
        self._arriving.discard(viewer)
        self.subscriptions.get(viewer.subscription, set()).discard(viewer)

    def hear(self, subject: str) -> None:
        if subject == "access":
            self._next_heartbeat = 0
        elif subject == "everything":
            self._next_full_refresh = 0
        self._wake.set()

    async def push_forever(self) -> None:
        while True:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._wake.wait(), max(0, self._next_heartbeat - time.monotonic()))
            self._wake.clear()
            started = time.monotonic()
            try:
                await self._push(started)
            except Exception:
                # No heartbeat goes out, so every screen will say that it is not current.
                logger.exception("Boards could not be brought up to date")
                await asyncio.sleep(1)
                continue
            worked = time.monotonic() - started
            await asyncio.sleep(max(BURST_SECONDS - worked, min(worked * self._rest, LONGEST_REST_SECONDS)))

    async def _push(self, now: float) -> None:
        self.subscriptions = {
            subscription: viewers for subscription, viewers in self.subscriptions.items() if viewers
        }
        if beat := now >= self._next_heartbeat:
            self._next_heartbeat = now + HEARTBEAT_SECONDS
            await self._close_unwelcome()
        if everything := now >= self._next_full_refresh:
            self._next_full_refresh = now + FULL_REFRESH_SECONDS

        arriving = set(self._arriving)
        if not arriving and not self.subscriptions:
            self._feeds = Feeds()
            return
        watched = {
            feed
            for subscription in {*self.subscriptions, *(v.subscription for v in arriving)}
            for feed in subscription.feeds
        }
        seqs_before = self._feeds.seqs
        patches = await self._thread.run(self._feeds.refresh, watched, everything)

        for subscription, viewers in self.subscriptions.items():
            changed = {feed: patches[feed] for feed in subscription.feeds if feed in patches}
            if (
                changed
                or beat
                or seqs_before.get(subscription.incident) != self._feeds.seqs.get(subscription.incident)
            ):
                self._send(subscription, viewers, changed)
        for received_at in self._feeds.news:
            PUSH_DELAY.observe((timezone.now() - received_at).total_seconds())
        # Newcomers start from the parts that the next patches will refer to.
        arriving &= self._arriving
        self._arriving -= arriving
        for subscription in {viewer.subscription for viewer in arriving}:
            newcomers = {viewer for viewer in arriving if viewer.subscription == subscription}
            self.subscriptions.setdefault(subscription, set()).update(newcomers)
            self._send(
                subscription, newcomers, {feed: self._feeds.parts[feed] for feed in subscription.feeds}
            )

    def _send(
        self, subscription: Subscription, viewers: set[Viewer], panels: Mapping[Feed, Sequence[object]]
    ) -> None:
        if subscription.incident not in self._feeds.seqs:
            for viewer in viewers:
                viewer.close(GONE)
            return
        incident = self._feeds.incidents.get(subscription.incident) if subscription.incident else None
        message = {
            "seq": self._feeds.seqs[subscription.incident],
            "now": (incident.now() if incident else timezone.now()).isoformat(),
            "speed": incident.speed if incident else 1,
            # A county-wide screen shows several incidents, and a drill has a clock of its own.
            "clocks": {
                str(d.pk): [d.now().isoformat(), d.speed]
                for d in self._feeds.drills
                if d.clock and not incident
            },
            "panels": {feed.address: parts for feed, parts in panels.items()},
        }
        text = json.dumps(message, separators=(",", ":"))
        for viewer in viewers:
            viewer.send(text)

    async def _close_unwelcome(self) -> None:
        if viewers := [viewer for subscription in self.subscriptions.values() for viewer in subscription]:
            for viewer in await self._thread.run(no_longer_welcome, viewers):
                self.leave(viewer)
                viewer.close(SIGNED_OUT)
