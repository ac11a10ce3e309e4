"""The socket at `/live?incident=ID&panel=NAME&panel=NAME`. It only ever sends."""

import asyncio
from contextlib import suppress
from urllib.parse import parse_qs, urlsplit
from uuid import UUID

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from django.http import Http404

from incidents.access import NO_NAMES, audience_of, incident_for
from incidents.live.feeds import Feed
from incidents.live.hub import hub
from incidents.live.registry import panel_for
from incidents.live.viewers import GONE, SIGNED_OUT, Subscription, Viewer, standing_of
from incidents.models import Role, User

MAX_PANELS = 30


class NoSuchSocket(AsyncWebsocketConsumer):
    channel_layer_alias = "none"

    async def connect(self) -> None:
        await self.close()


class BoardConsumer(AsyncWebsocketConsumer):
    # The hub holds the process's one subscription; a socket needs none of its own.
    channel_layer_alias = "none"
    viewer: Viewer | None = None

    async def connect(self) -> None:
        if not self._from_our_own_page():
            await self.close()
            return
        # Accepted first, because a refused handshake cannot tell the browser why.
        await self.accept()
        user = self.scope["user"]
        if not user.is_authenticated:
            await self.close(SIGNED_OUT)
            return
        try:
            subscription = await database_sync_to_async(self._subscription_for)(user)
        except (Http404, ValueError):
            await self.close(GONE)
            return
        self.viewer = Viewer(subscription, self.scope["session"].session_key, standing_of(user))
        self.writer = asyncio.create_task(self._write(self.viewer))
        hub.join(self.viewer)

    async def disconnect(self, code: int) -> None:
        if self.viewer:
            hub.leave(self.viewer)
            self.writer.cancel()

    def _from_our_own_page(self) -> bool:
        """Browsers send cookies with any site's socket. They always send Origin; scripts need not."""
        headers = {name: value.decode("latin-1") for name, value in self.scope["headers"]}
        return b"origin" not in headers or urlsplit(headers[b"origin"]).netloc == headers.get(b"host")

    def _subscription_for(self, user: User) -> Subscription:
        query = parse_qs(self.scope["query_string"].decode(), max_num_fields=MAX_PANELS + 2)
        incident = incident_for(user, UUID(query["incident"][0])) if "incident" in query else None
        # Anyone may ask to be shown less, as a wall board does.
        # To a hospital or a guest, that audience's panels would show more.
        confined = user.role == Role.HOSPITAL or user.guest_of_id
        audience = NO_NAMES if "no_names" in query and not confined else audience_of(user)
        addresses = query.get("panel", [])
        for address in addresses:
            panel_for(address, incident, audience)
        # A screen that was opened before a merge goes on counting by the incident that it names.
        key = (incident.addressed_as or incident).id if incident else None
        return Subscription(key, frozenset(Feed.of(key, address, audience) for address in addresses))

    async def _write(self, viewer: Viewer) -> None:
        # The other end may go away between any two writes.
        with suppress(OSError, RuntimeError):
            while isinstance(item := await viewer.queue.get(), str):
                await self.send(text_data=item)
            await self.close(item)
        hub.leave(viewer)
