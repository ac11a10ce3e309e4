"""HTTPS and plain HTTP on one port, so that there is one address to type and one firewall rule."""

import asyncio
import logging
import socket
from ipaddress import ip_address

from mci.server.lan.addresses import is_local
from mci.server.lan.laptop import Laptop
from mci.server.serving import Protocol

logger = logging.getLogger(__name__)

# The first byte of a TLS handshake. No HTTP method begins with it.
HANDSHAKE = b"\x16"
SILENCE_SECONDS = 30


async def admit_forever(listener: socket.socket, protocol: Protocol, laptop: Laptop) -> None:
    loop = asyncio.get_running_loop()
    listener.setblocking(False)
    # A task each, so that a silent connection never holds up the next.
    async with asyncio.TaskGroup() as arrivals:
        while True:
            try:
                connection, _ = await loop.sock_accept(listener)
            except ConnectionError:
                continue
            except OSError as error:
                logger.warning("Could not accept a connection: %s", error)
                await asyncio.sleep(1)
            else:
                arrivals.create_task(_admit(connection, protocol, laptop))


async def _admit(connection: socket.socket, protocol: Protocol, laptop: Laptop) -> None:
    try:
        # A cellular modem may give the laptop a public address too. Nothing is served there.
        if is_local(ip_address(connection.getsockname()[0])) and (first := await _first_byte(connection)):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            tls = laptop.tls if first == HANDSHAKE else None
            await asyncio.get_running_loop().connect_accepted_socket(protocol, connection, ssl=tls)
            return
    except OSError:
        # Routine: a tablet that does not trust us yet breaks off its handshake.
        pass
    except Exception:
        logger.exception("Could not open a connection.")
    connection.close()


async def _first_byte(connection: socket.socket) -> bytes:
    """Leaves it unread. This polls because Windows' event loop cannot wait on a socket without reading it."""
    pause = 0.001
    async with asyncio.timeout(SILENCE_SECONDS):
        while True:
            try:
                return connection.recv(1, socket.MSG_PEEK)
            except BlockingIOError:
                await asyncio.sleep(pause)
                pause = min(pause * 2, 0.05)
