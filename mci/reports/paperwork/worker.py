"""The process that makes one file. It reads a job on its input, and writes progress lines and then the file."""

import json
import logging
import os
import sys
from contextlib import suppress
from typing import Any

import django
import psutil
from django.conf import settings
from django.db import connection, transaction

_shown = -1


def _progress(share: float, step: str) -> None:
    global _shown
    if (percent := round(100 * share)) != _shown:
        _shown = percent
        _send({"percent": percent, "step": step})


def _send(line: dict[str, Any], content: bytes = b"") -> None:
    sys.stdout.buffer.write(json.dumps(line).encode() + b"\n" + content)
    sys.stdout.buffer.flush()


def _connect(database: dict[str, Any]) -> None:
    options = database["OPTIONS"]
    options.pop("pool", None)
    # The server's immediate transactions would keep every writer waiting while this one reads.
    options.pop("transaction_mode", None)
    settings.DATABASES["default"] = database
    django.setup()


def _make(job: dict[str, Any]) -> bytes:
    from incidents.models import Incident, PlanVersion
    from mci.reports.paperwork.catalogue import forms_of
    from mci.reports.paperwork.pdf import pdf_of
    from mci.reports.paperwork.snapshot import blank_snapshot, snapshot_of
    from mci.reports.paperwork.tables import csv_of

    _progress(0.08, "Reading the record")
    # One transaction, so that all the forms agree although the scene works on.
    with transaction.atomic():
        if connection.vendor == "postgresql":
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        if job["incident"]:
            incident = Incident.objects.get(pk=job["incident"]).followed()
            snapshot = snapshot_of(incident, hospital=job["hospital"], person=job["person"])
        else:
            snapshot = blank_snapshot(PlanVersion.plan(job["plan"]), drill=job["drill"])
    connection.close()
    known = forms_of(PlanVersion.plan(job["plan"]))
    forms = [known[name] for name in job["forms"]]
    return csv_of(forms[0], snapshot) if job["csv"] else pdf_of(forms, snapshot, _progress)


def main() -> None:
    with suppress(psutil.Error):
        process = psutil.Process()
        process.nice(psutil.BELOW_NORMAL_PRIORITY_CLASS if os.name == "nt" else max(10, process.nice()))
    request = json.load(sys.stdin)
    _connect(request["database"])
    try:
        content = _make(request["job"])
    except Exception:
        # Python's own traceback would quote the record.
        logging.getLogger("mci.forms").exception("A form could not be made")
        sys.exit(1)
    _send({"bytes": len(content)}, content)


if __name__ == "__main__":
    main()
