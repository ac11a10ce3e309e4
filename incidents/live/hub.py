"""A web process's one subscription, and the push loops that it wakes.

Long lists and the desks have push loops of their own, so that a command board never waits for them.
"""

import asyncio
import logging
from contextlib import suppress
from uuid import uuid4

from channels.layers import get_channel_layer

from incidents.live import announce, presence
from incidents.live.push_loop import HEARTBEAT_SECONDS, PushLoop
from incidents.live.viewers import Subscription, Viewer
from incidents.support.metrics import OPEN_SOCKETS

logger = logging.getLogger(__name__)

# Channel layers forget a group's members after a day.
RESUBSCRIBE_SECONDS = 3600


class Hub:
    def __init__(self) -> None:
        self._boards, self._lists, self._desks = (
            PushLoop("boards", rest=0.2),
            PushLoop("lists", rest=2),
            PushLoop("desks", rest=3),
        )
        self._push_loops = (self._boards, self._lists, self._desks)
        self._name = uuid4().hex
        self._unpublished: asyncio.Queue[str] = asyncio.Queue()

    def join(self, viewer: Viewer) -> None:
        self._push_loop_for(viewer.subscription).join(viewer)

    def leave(self, viewer: Viewer) -> None:
        self._push_loop_for(viewer.subscription).leave(viewer)

    def _push_loop_for(self, subscription: Subscription) -> PushLoop:
        if subscription.incident is None:
            return self._desks
        return self._lists if any(feed.panel.costly for feed in subscription.feeds) else self._boards

    async def run(self) -> None:
        loop = asyncio.get_running_loop()

        def hear_and_pass_on(subject: str) -> None:
            self._hear(subject)
            self._unpublished.put_nowait(subject)

        def relay(subject: str) -> None:
            loop.call_soon_threadsafe(hear_and_pass_on, subject)

        announce.relay = relay
        OPEN_SOCKETS.set_function(
            lambda: sum(
                len(subscription)
                for push_loop in self._push_loops
                for subscription in [*push_loop.subscriptions.values()]
            )
        )
        try:
            await asyncio.gather(
                *(push_loop.push_forever() for push_loop in self._push_loops),
                self._listen_forever(),
                self._publish_forever(),
                presence.mark_forever(self._open_desks),
            )
        finally:
            announce.relay = None

    def _hear(self, subject: str) -> None:
        for push_loop in self._push_loops:
            push_loop.hear(subject)

    def _open_desks(self) -> set[str]:
        """Those where an alert would be seen."""
        subscriptions = [
            subscription
            for push_loop in self._push_loops
            for subscription, viewers in push_loop.subscriptions.items()
            if viewers
        ]
        return {
            f.audience.hospital
            for subscription in subscriptions
            for f in subscription.feeds
            if f.address == "alerts"
        } - {""}

    async def _publish_forever(self) -> None:
        while True:
            subjects = {await self._unpublished.get()}
            while not self._unpublished.empty():
                subjects.add(self._unpublished.get_nowait())
            for subject in subjects:
                await announce.publish(subject, self._name)
            await asyncio.sleep(announce.MERGED_SECONDS)

    async def _listen_forever(self) -> None:
        layer = get_channel_layer()
        while True:
            try:
                channel = await layer.new_channel()
                await layer.group_add(announce.GROUP, channel)
                async with asyncio.timeout(RESUBSCRIBE_SECONDS):
                    while True:
                        message = await layer.receive(channel)
                        if message["origin"] != self._name:
                            self._hear(message["subject"])
            except Exception as error:
                logger.info("Subscribing again; boards follow the heartbeat meanwhile: %r", error)
                with suppress(Exception):
                    await layer.flush()
                await asyncio.sleep(HEARTBEAT_SECONDS)


hub = Hub()
