"""Runs the ASGI application under uvicorn, in this process."""

import asyncio
import gc
import signal
import socket
import sys
from collections.abc import Callable, Coroutine
from typing import Any

import uvicorn
from django.conf import settings
from django.core.management import CommandError
from django.db import connection

Protocol = Callable[[], asyncio.Protocol]
# Accepts connections in uvicorn's place, and hands each to a new protocol.
Door = Callable[[Protocol], Coroutine[Any, Any, None]]


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, OverflowError) as error:
        cause = (getattr(error, "strerror", None) or str(error)).split(" (while")[0].rstrip(".")
        raise CommandError(f"Cannot listen on {host}:{port}: {cause}. Try another --port.") from None


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        host = "127.0.0.1"
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def serve(
    listener: socket.socket,
    *,
    when_ready: Callable[[], None],
    application: Any = None,
    door: Door | None = None,
    **options: Any,
) -> None:
    class Server(uvicorn.Server):
        admitting: asyncio.Task[None] | None = None

        async def startup(self, sockets: list[socket.socket] | None = None) -> None:
            await super().startup([] if door else sockets)
            if door:
                self.admitting = asyncio.create_task(door(self.protocol))
            # What is loaded by now lives as long as the process, and walking it would stall every socket.
            gc.collect()
            gc.freeze()
            when_ready()
            sys.stdout.flush()

        def protocol(self) -> asyncio.Protocol:
            make: Any = self.config.http_protocol_class
            return make(config=self.config, server_state=self.server_state, app_state=self.lifespan.state)

        async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
            if self.admitting:
                self.admitting.cancel()
                await asyncio.wait([self.admitting])
                asyncio.get_running_loop().call_later(2, self.hang_up)
            await super().shutdown(sockets)

        def hang_up(self) -> None:
            """Closing TLS waits for a goodbye, which an idle browser never says."""
            for peer in list(self.server_state.connections):
                if peer.transport.is_closing():
                    peer.transport.abort()

    connection.close()
    # Uvicorn raises the signal again after shutting down; exiting on it lets clean-up handlers run.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    # Closing the terminal is an orderly stop too, unless nohup asked for it to be ignored.
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))
    config = uvicorn.Config(
        application or settings.ASGI_APPLICATION.replace(".application", ":application"),
        log_config=None,
        # Addresses can hold a searched-for name or a sign-in link.
        access_log=False,
        server_header=False,
        proxy_headers=bool(settings.TRUSTED_PROXIES),
        forwarded_allow_ips=",".join(settings.TRUSTED_PROXIES),
        ws="websockets-sansio",
        ws_max_size=4096,
        # Compressing would repeat for every socket the work that is done once per audience.
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=3,
        **{"lifespan": "on"} | options,
    )
    # A thread that has just heard from the database waits this long for one that is rendering. The default is 5 ms.
    sys.setswitchinterval(0.0005)
    Server(config).run([listener])
