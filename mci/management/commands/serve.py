import asyncio
import socket
import sys
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.core.management.color import supports_color
from django.utils.module_loading import import_string

from mci.administration.installation import has_administrator, migrate, setup_key
from mci.server import serving as server
from mci.server.lan.cookies import SeparateSignIns
from mci.server.lan.door import admit_forever
from mci.server.lan.laptop import Laptop
from mci.server.lan.terminal import MOVED, directions


class Command(BaseCommand):
    help = "Serve pages, the API and sockets. Migrates first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", help="default: 127.0.0.1, or with --lan every private address")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--lan", action="store_true", help="serve tablets nearby, over HTTPS and HTTP")

    def handle(self, *, host: str | None, port: int, lan: bool, **options: Any) -> None:
        if lan and settings.SECURE_SSL_REDIRECT:
            raise CommandError("--lan does its own HTTPS and needs plain HTTP too. Unset MCI_HTTPS.")
        if host is None:
            host = "0.0.0.0" if lan else "127.0.0.1"
        listener = server.listen(host, port)
        migrate()
        settings.ALLOWED_HOSTS += [host, socket.gethostname().lower()]
        address = server.address_of(listener)
        if settings.SECURE_SSL_REDIRECT and settings.PUBLIC_HOSTS:
            address = f"https://{settings.PUBLIC_HOSTS[0].lstrip('.')}"
        lines = [f"MCI Command is at {address}"]
        if not has_administrator():
            lines.append(f"Create the first administrator at {address}/setup/?key={setup_key()}")
        if lan:
            self.serve_tablets(listener, lines)
        else:
            server.serve(listener, when_ready=lambda: self.stdout.write("\n".join(lines)))

    def serve_tablets(self, listener: socket.socket, greeting: list[str]) -> None:
        laptop = settings.LAN = Laptop(settings.DATA_DIR / "lan", *listener.getsockname()[:2])

        def show(*lines: str) -> None:
            steps = directions(laptop, colour=supports_color(), encoding=sys.stdout.encoding)
            self.stdout.write("\n".join([*lines, *steps]))
            self.stdout.flush()

        async def door(protocol: server.Protocol) -> None:
            async with asyncio.TaskGroup() as tasks:
                tasks.create_task(admit_forever(listener, protocol, laptop))
                tasks.create_task(laptop.follow_the_network(when_moved=lambda: show(MOVED)))

        application = SeparateSignIns(import_string(settings.ASGI_APPLICATION))
        server.serve(listener, when_ready=lambda: show(*greeting), application=application, door=door)
