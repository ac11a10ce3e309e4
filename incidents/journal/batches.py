"""Commands that arrive over HTTP.

Those that are waiting for one incident at the same moment share one lock and one commit, which costs half as much as
a transaction each. If any of them fails, none is kept, and each is then applied alone, so the outcome is the same.
"""

import logging
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import groupby
from uuid import UUID
from weakref import WeakValueDictionary

from django.db import connection
from django.utils import timezone

from incidents.journal import timing
from incidents.journal.envelope import Envelope, Result, parse
from incidents.journal.registry import COMMANDS, Refusal
from incidents.journal.writer import Sender, apply_together, submit
from incidents.models import User
from incidents.support.metrics import COMMANDS_ANSWERED

logger = logging.getLogger(__name__)

# A backlog gives way to other senders after this many.
MOST_IN_A_TURN = 20


@dataclass(eq=False)
class _Job:
    commands: list[tuple[Envelope, Sender]]
    done: bool = False
    # None if they have to be applied one at a time.
    results: list[Result] | None = None


@dataclass(eq=False)
class _Queue:
    changed: threading.Condition = field(default_factory=threading.Condition)
    jobs: list[_Job] = field(default_factory=list)


_queues: WeakValueDictionary[UUID, _Queue] = WeakValueDictionary()
_queues_lock = threading.Lock()


def submit_batch(
    commands: Sequence[object], *, user: User, device: str = "", sent_at: datetime | None = None
) -> list[Result]:
    sender = Sender(
        user, device, timing.clock_error(sent_at=sent_at, received_at=timezone.now(), device=device)
    )
    results: list[Result] = []
    parsed = [(raw, _if_it_can_share(raw)) for raw in commands]
    for incident, run in groupby(parsed, key=lambda pair: pair[1] and pair[1].incident):
        waiting = list(run)
        for start in range(0, len(waiting), MOST_IN_A_TURN):
            turn = waiting[start : start + MOST_IN_A_TURN]
            job = _Job([(envelope, sender) for _, envelope in turn if envelope])
            if incident:
                _take_turn(incident, job)
            results += job.results or [submit(raw, sender) for raw, _ in turn]
    for result in results:
        COMMANDS_ANSWERED.labels(result.status).inc()
    return results


def _if_it_can_share(raw: object) -> Envelope | None:
    try:
        envelope = parse(Envelope, raw)
    except Refusal:
        return None
    kind = COMMANDS.get(envelope.type)
    return envelope if kind and kind.scope in ("incident", "either") else None


def _take_turn(incident: UUID, job: _Job) -> None:
    """Whoever is first in the queue does the work of those behind them, and they wait for the commit."""
    if connection.in_atomic_block:
        _apply(incident, [job])
        return
    # Those behind may hold every other connection in the pool.
    connection.ensure_connection()
    with _queues_lock:
        queue = _queues.setdefault(incident, _Queue())
    with queue.changed:
        queue.jobs.append(job)
        queue.changed.wait_for(lambda: job.done or queue.jobs[0] is job)
        if job.done:
            return
        jobs, size = [], 0
        for waiting in queue.jobs:
            if size < MOST_IN_A_TURN:
                jobs.append(waiting)
                size += len(waiting.commands)
    try:
        _apply(incident, jobs)
    finally:
        with queue.changed:
            for each in jobs:
                each.done = True
                queue.jobs.remove(each)
            queue.changed.notify_all()


def _apply(incident: UUID, jobs: list[_Job]) -> None:
    try:
        results = apply_together(incident, [command for job in jobs for command in job.commands])
    except Exception as error:
        # Whatever it was, `submit` meets it again and answers for it.
        logger.debug("Commands will be applied one at a time after %s", type(error).__name__)
        return
    for job in jobs:
        job.results, results = results[: len(job.commands)], results[len(job.commands) :]
