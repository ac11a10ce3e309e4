"""The sweep. Deadlines are columns; a timer's command claims its deadline under the incident's lock."""

import asyncio
import logging
import threading
from collections.abc import Callable

from django.conf import settings
from django.utils import timezone

from incidents.journal.writer import exclusive_write, issue
from incidents.live.announce import announce
from incidents.models import Incident, Sweep
from incidents.paging.sending import send_due_pages
from incidents.support.background import DatabaseThread

logger = logging.getLogger(__name__)

IsDue = Callable[[Incident], bool]
_timers: dict[str, IsDue] = {}
_county_timers: list[Callable[[], None]] = []
_afterwards: list[Callable[[], None]] = []
_busy_afterwards = threading.Lock()


def after_timers(job: Callable[[], None]) -> None:
    """Run `job` after each sweep. However long it takes, the next sweep does not wait for it."""
    _afterwards.append(job)


def county_timer(job: Callable[[], None]) -> Callable[[], None]:
    """For deadlines that need no incident. The job issues whichever commands are due."""
    _county_timers.append(job)
    return job


def timer(command_type: str) -> Callable[[IsDue], IsDue]:
    """Issue `command_type` for each open incident for which the decorated check is true."""

    def register(is_due: IsDue) -> IsDue:
        _timers[command_type] = is_due
        return is_due

    return register


def sweep() -> None:
    """Safe to run twice at once, or after any outage."""
    _run_timers()
    _run_afterwards()


def _run_timers() -> None:
    send_due_pages()
    for incident in Incident.objects.filter(closed_at=None):
        sweep_incident(incident)
    for job in _county_timers:
        job()
    _record_sweep()


def _run_afterwards() -> None:
    # At most one of a worker's threads, so that another is always free for deadlines.
    if _busy_afterwards.acquire(blocking=False):
        try:
            for job in _afterwards:
                job()
        finally:
            _busy_afterwards.release()


def _record_sweep() -> None:
    before = Sweep.last()
    with exclusive_write():
        Sweep.objects.bulk_create(
            [Sweep(pk=1, ran_at=timezone.now())],
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=["ran_at"],
        )
    if before.stopped:
        announce("everything")


def sweep_incident(incident: Incident) -> None:
    for command_type, is_due in _timers.items():
        if is_due(incident):
            issue(command_type, incident.id, None)


async def sweep_forever() -> None:
    """The laptop's stand-in for Celery beat."""
    await asyncio.gather(_repeat(_run_timers), _repeat(_run_afterwards))


async def _repeat(work: Callable[[], None]) -> None:
    thread = DatabaseThread("sweep")
    while True:
        try:
            await thread.run(work)
        except Exception:
            logger.exception("The sweep failed, and will run again")
        await asyncio.sleep(settings.SWEEP_SECONDS)
