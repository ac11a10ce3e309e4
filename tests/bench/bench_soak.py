"""Ten minutes of 500 boards and 5 commands a second: memory and database connections must stay flat."""

import asyncio
from contextlib import ExitStack
from urllib.parse import urlsplit

import psutil

from tests.bench import rig
from tests.bench.crowd import last_to_have, watching
from tests.bench.figures import report
from tests.support import servers

MINUTES = 10


def run():
    """The modes run side by side, since nothing here is timed."""

    async def together(sites):
        await asyncio.gather(*(soak(mode, rig.Scene(site)) for mode, site in sites.items()))

    with ExitStack() as stack:
        asyncio.run(together({mode: stack.enter_context(servers.installation(mode)) for mode in rig.MODES}))


def connections(web, site):
    if "DATABASE_URL" not in site.env:
        return sum(file.path.endswith(".sqlite3-wal") for file in web.open_files())
    port = urlsplit(site.env["DATABASE_URL"]).port or 5432
    return sum(bool(peer.raddr) and peer.raddr.port == port for peer in web.net_connections())


async def soak(mode, scene):
    await scene.grow_to(2000)
    web, megabytes, held = psutil.Process(scene.site.webs[0].running.pid), [], []
    async with watching(scene.boards()) as boards:
        for _ in range(MINUTES):
            sent = await rig.steadily(scene.writers(), lambda: next(scene.work), seconds=60, rate=5)
            await last_to_have(boards, sent[-1][1])
            megabytes.append(web.memory_info().rss / 2**20)
            held.append(connections(web, scene.site))
    report(f"{mode}: most memory with 500 sockets", max(megabytes), "MB", under=300)
    print(f"  MB, by minute: {[round(size) for size in megabytes]}\n  database connections: {held}")
