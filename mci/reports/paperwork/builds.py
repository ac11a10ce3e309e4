"""Runs each job in a process of its own, so that the server's one interpreter stays free for the boards.

The file comes back through a pipe and is never on disk.
"""

import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import asdict, dataclass

from django.conf import settings
from django.db import connection

AT_ONCE, IN_LINE = 2, 12
LONGEST_SECONDS = 300

_running = threading.BoundedSemaphore(AT_ONCE)
_places = threading.BoundedSemaphore(AT_ONCE + IN_LINE)


@dataclass(frozen=True)
class Job:
    """Without an incident, the forms are blank."""

    plan: str
    forms: list[str]
    incident: str = ""
    drill: bool = False
    csv: bool = False
    hospital: str = ""
    person: str = ""


class NotBuilt(Exception):
    pass


class Build:
    def __init__(self, job: Job) -> None:
        self._request = json.dumps({"job": asdict(job), "database": connection.settings_dict}, default=str)
        self._process: subprocess.Popen[bytes] | None = None
        self._cancelled = False
        self.progress: dict[str, object] = {"percent": 0, "step": "Waiting for other paperwork"}
        # A request that waits must not keep a pooled connection from the scene's commands.
        if connection.vendor != "sqlite" and not connection.in_atomic_block:
            connection.close()

    def run(self) -> bytes:
        if not _places.acquire(blocking=False):
            raise NotBuilt("Too much paperwork is being made at once. Try again in a minute.")
        try:
            with _running:
                return self._in_a_process()
        finally:
            _places.release()

    def cancel(self) -> None:
        self._cancelled = True
        if self._process:
            self._process.kill()

    def _in_a_process(self) -> bytes:
        if self._cancelled:
            raise NotBuilt("Canceled.")
        self.progress = {"percent": 2, "step": "Starting"}
        ours = {"DJANGO_SETTINGS_MODULE": "mci.settings", "MCI_DATA_DIR": str(settings.DATA_DIR)}
        watchdog = threading.Timer(LONGEST_SECONDS, self.cancel)
        watchdog.daemon = True
        with subprocess.Popen(
            [sys.executable, "-m", "mci.reports.paperwork.worker"],
            cwd=settings.PACKAGE_DIR.parent,
            env=os.environ | ours,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        ) as process:
            assert process.stdin and process.stdout
            self._process = process
            watchdog.start()
            try:
                # It may be cancelled, or fail, before it has read its job.
                with suppress(BrokenPipeError), process.stdin:
                    process.stdin.write(self._request.encode())
                for line in process.stdout:
                    if "bytes" not in (said := json.loads(line)):
                        self.progress = said
                    elif len(content := process.stdout.read(said["bytes"])) == said["bytes"]:
                        return content
            finally:
                watchdog.cancel()
                process.kill()
        if self._cancelled:
            raise NotBuilt(f"This took over {LONGEST_SECONDS // 60} minutes. Try one form at a time.")
        raise NotBuilt("The file could not be made. The server's log says why.")
