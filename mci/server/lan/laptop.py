"""Who this laptop is on the network, kept true while it moves between networks."""

import asyncio
import logging
import ssl
from collections.abc import Callable
from ipaddress import ip_address
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError
from django.utils import timezone

from mci.server.lan.addresses import Address, as_host, is_local, local_addresses, local_names
from mci.server.lan.certificates import renew_server_certificate, stored_authority

logger = logging.getLogger(__name__)

LOOK_SECONDS = 5


class Laptop:
    tls: ssl.SSLContext

    def __init__(self, folder: Path, host: str, port: int) -> None:
        self.bound, self.port = ip_address(host), port
        if not (self.bound.is_unspecified or is_local(self.bound)):
            raise CommandError(f"--lan serves private networks only, and {host} is not a private address.")
        folder.mkdir(mode=0o700, exist_ok=True)
        self.authority_file, self._server_file = folder / "authority.pem", folder / "server.pem"
        self.authority = stored_authority(self.authority_file, now=timezone.now())
        self.addresses: list[Address] = []
        self.refresh()

    @property
    def places(self) -> list[str]:
        """Each `host:port` to offer a tablet, the likeliest first."""
        offered = [a for a in self.addresses if a == self.bound or not a.is_loopback]
        return [f"{as_host(address)}:{self.port}" for address in offered]

    def refresh(self) -> None:
        addresses, names = local_addresses(self.bound), local_names(settings.PUBLIC_HOSTS)
        renewed = renew_server_certificate(
            self._server_file, self.authority, names=names, addresses=addresses, now=timezone.now()
        )
        if renewed or not hasattr(self, "tls"):
            tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            tls.load_cert_chain(self._server_file)
            self.tls = tls
        hosts = [*settings.ALLOWED_HOSTS, *names, *map(as_host, addresses)]
        settings.ALLOWED_HOSTS = list(dict.fromkeys(hosts))
        self.addresses = addresses

    async def follow_the_network(self, when_moved: Callable[[], None]) -> None:
        """The vehicle's router often comes up after the laptop does."""
        while True:
            await asyncio.sleep(LOOK_SECONDS)
            try:
                before = self.places
                await asyncio.to_thread(self.refresh)
                if self.places != before:
                    when_moved()
            except Exception:
                logger.exception("Could not bring the server's certificate up to date.")
