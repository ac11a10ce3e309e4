"""The server: pages and API through Django, boards through Channels, and their background loops."""

import asyncio
import os
from typing import Any

import django
from channels.auth import AuthMiddlewareStack
from channels.routing import ProtocolTypeRouter, URLRouter
from django.conf import settings
from django.urls import re_path

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mci.settings")
django.setup(set_prefix=False)

from incidents.live.consumer import BoardConsumer, NoSuchSocket  # noqa: E402
from incidents.live.hub import hub  # noqa: E402
from incidents.timers import sweep_forever  # noqa: E402
from mci.handler import PooledHandler  # noqa: E402
from mci.server.limits import BodyLimit  # noqa: E402


async def lifespan(scope: dict[str, Any], receive: Any, send: Any) -> None:
    await receive()
    loops = [hub.run()] if settings.REDIS_URL else [hub.run(), sweep_forever()]
    tasks = [asyncio.create_task(loop) for loop in loops]
    await send({"type": "lifespan.startup.complete"})
    await receive()
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)
    await send({"type": "lifespan.shutdown.complete"})


sockets = URLRouter([re_path(r"^live$", BoardConsumer.as_asgi()), re_path(r"", NoSuchSocket.as_asgi())])

application = ProtocolTypeRouter(
    {"http": BodyLimit(PooledHandler()), "websocket": AuthMiddlewareStack(sockets), "lifespan": lifespan}
)
