"""A web process's one subscription, and the lanes that it wakes.

Long lists and the desks have lanes of their own, so that a command board never waits for them.
"""

import asyncio
import logging
from contextlib import suppress
from uuid import uuid4

from channels.layers import get_channel_layer

from incidents.live import announce, presence
from incidents.live.lane import HEARTBEAT_SECONDS, Lane
from incidents.live.viewers import Room, Viewer
from incidents.metrics import OPEN_SOCKETS

logger = logging.getLogger(__name__)

# Channel layers forget a group's members after a day.
RESUBSCRIBE_SECONDS = 3600


class Hub:
    def __init__(self) -> None:
        self._boards, self._lists, self._desks = (
            Lane("boards", rest=0.2),
            Lane("lists", rest=2),
            Lane("desks", rest=3),
        )
        self._lanes = (self._boards, self._lists, self._desks)
        self._name = uuid4().hex
        self._unpublished: asyncio.Queue[str] = asyncio.Queue()

    def join(self, viewer: Viewer) -> None:
        self._lane_for(viewer.room).join(viewer)

    def leave(self, viewer: Viewer) -> None:
        self._lane_for(viewer.room).leave(viewer)

    def _lane_for(self, room: Room) -> Lane:
        if room.incident is None:
            return self._desks
        return self._lists if any(feed.panel.costly for feed in room.feeds) else self._boards

    async def run(self) -> None:
        loop = asyncio.get_running_loop()

        def hear_and_pass_on(subject: str) -> None:
            self._hear(subject)
            self._unpublished.put_nowait(subject)

        def relay(subject: str) -> None:
            loop.call_soon_threadsafe(hear_and_pass_on, subject)

        announce.relay = relay
        OPEN_SOCKETS.set_function(
            lambda: sum(len(room) for lane in self._lanes for room in [*lane.rooms.values()])
        )
        try:
            await asyncio.gather(
                *(lane.push_forever() for lane in self._lanes),
                self._listen_forever(),
                self._publish_forever(),
                presence.mark_forever(self._open_desks),
            )
        finally:
            announce.relay = None

    def _hear(self, subject: str) -> None:
        for lane in self._lanes:
            lane.hear(subject)

    def _open_desks(self) -> set[str]:
        """Those where an alert would be seen."""
        rooms = [room for lane in self._lanes for room, viewers in lane.rooms.items() if viewers]
        return {f.audience.hospital for room in rooms for f in room.feeds if f.address == "alerts"} - {""}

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
