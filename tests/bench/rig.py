"""A real installation under measurement, and the measures that the speed benchmarks share."""

import asyncio
import os
import sys
from contextlib import ExitStack, contextmanager
from statistics import median
from time import perf_counter

from tests.bench.crowd import Board, Writers, last_to_have, socket_path
from tests.support import servers
from tests.support.workload import Workload

BOARDS, WRITERS = 500, 50
MODES = os.environ.get("BENCH_MODES", "laptop county").split()


def installation(mode):
    """One account stands in for all 50 writers, so the limit on one account's rate is raised."""
    return getattr(servers, mode)(MCI_RATE_LIMIT="1000000")


@contextmanager
def baseline(mode):
    """The port of a bare server, on the same kind of database."""
    with ExitStack() as stack:
        database = (
            {"DATABASE_URL": stack.enter_context(servers.scratch_database())} if mode == "county" else {}
        )
        site, port = stack.enter_context(servers.Installation(**database)), servers.free_port()
        site.add("baseline", [sys.executable, "-m", "tests.bench.baseline", str(port)], port).start()
        yield port


class Scene:
    """One incident on a real installation."""

    def __init__(self, site):
        self.site, self.ports = site, [web.port for web in site.webs]
        self.dispatcher, self.responder = site.account("dispatch"), site.account("responder")
        self.incident = self.dispatcher.declare(level="3")
        self.work = Workload(self.incident)

    def writers(self, web=0):
        return Writers(self.ports[web], self.dispatcher.token)

    async def grow_to(self, patients):
        writers = self.writers()
        while self.work.patients < patients:
            await writers.post(*(next(self.work) for _ in range(95)))

    def boards(self, count=BOARDS, screen="", webs=1):
        path = socket_path(self.responder, f"/incidents/{self.incident}/{screen}")
        return [Board(self.ports[n % webs], path, self.responder.session) for n in range(count)]

    def desks(self):
        """Dispatch, the wall board and every hospital's own screen."""
        seats = [(self.dispatcher, "/dispatch/"), (self.dispatcher, "/wall/")]
        for hospital in self.dispatcher.http.get("/hospitals").json()["items"]:
            seats.append((self.site.account("hospital", hospital["slug"]), f"/hospitals/{hospital['slug']}/"))
        return [Board(self.ports[0], socket_path(account, page), account.session) for account, page in seats]


async def lone_ms(writers, boards, make, times=38):
    """The median, from sending one command on a quiet server until the last board has it."""
    samples = []
    for _ in range(times):
        await asyncio.sleep(0.25)
        began = perf_counter()
        samples.append(await last_to_have(boards, await writers.post(make())) - began)
    return 1000 * median(samples)


async def steadily(writers, make, *, seconds, rate=20):
    """When each command was due, and its `seq`. A slow answer does not hold back the next."""
    began, sent = perf_counter(), []
    for number in range(seconds * rate):
        due = began + number / rate
        await asyncio.sleep(due - perf_counter())
        sent.append((due, asyncio.create_task(writers.post(make()))))
    return [(due, await answer) for due, answer in sent]


async def delays_ms(boards, sent):
    await last_to_have(boards, max(seq for _, seq in sent))
    return [1000 * (await last_to_have(boards, seq) - due) for due, seq in sent]


async def rate_of(all_writers, make, *, each=20):
    """Commands a second from 50 writers, each waiting for its last answer."""

    async def write(writers):
        for _ in range(each):
            await writers.post(make())

    began = perf_counter()
    await asyncio.gather(*(write(all_writers[n % len(all_writers)]) for n in range(WRITERS)))
    return WRITERS * each / (perf_counter() - began)
