"""Backup, restore and retention through the real program, on one incident of 20,000 patients with photos."""

import os
import subprocess
import time
from contextlib import suppress
from copy import copy
from uuid import uuid4

import psutil
from django.db import connection, transaction

from incidents.journal.writer import issue
from incidents.models import Entry, Incident
from incidents.plans.reader import read_plan
from mci.administration.installation import activate_plan
from mci.backups.backup import back_up
from tests.bench.figures import report
from tests.bench.scratch import scratch_database
from tests.support import servers
from tests.support.cast import ago
from triage.models import Patient, PatientFact, Photo, Tag

PATIENTS, PHOTO_BYTES, THUMBNAIL_BYTES = 20_000, 50_000, 5_000


def fill():
    """One patient is entered by commands, and the rest are copies of their rows."""
    activate_plan(read_plan("san-francisco"))
    issue("incident.declare", incident := uuid4(), None, name="Earthquake", kind="trauma")
    for type_name, data in {
        "triage": {"category": "delayed"},
        "describe": {"name": "Drill Person", "age": 40, "complaint": "Pain in the left leg"},
        "photo": {"subject": "patient", "sha256": "0" * 64},
        "arrive": {"hospital": "sfgh"},
    }.items():
        assert issue(f"patient.{type_name}", incident, None, tag="T0", **data).status == "applied"
    patient, facts = Patient.objects.get(), list(PatientFact.objects.select_related("entry"))
    seq = Incident.objects.get().seq

    def like(row, **changes):
        vars(row := copy(row)).update(changes)
        return row

    for start in range(1, PATIENTS, 500):
        rows = {model: [] for model in (Patient, Tag, Entry, PatientFact, Photo)}
        for tag in (f"T{number}" for number in range(start, min(start + 500, PATIENTS))):
            rows[Patient].append(like(patient, id=(key := uuid4()), tag=tag))
            rows[Tag].append(Tag(incident_id=incident, key=tag, text=tag, patient_id=key))
            for fact in facts:
                seq, entry = seq + 1, uuid4()
                rows[Entry].append(like(fact.entry, id=entry, seq=seq, data=fact.entry.data | {"tag": tag}))
                values = {field.attname: getattr(fact, field.attname) for field in fact._meta.fields}
                rows[PatientFact].append(
                    PatientFact(**values | {"id": None, "patient_id": key, "entry_id": entry, "seq": seq})
                )
                if fact.kind == "photo":
                    pictures = {"image": os.urandom(PHOTO_BYTES), "thumbnail": os.urandom(THUMBNAIL_BYTES)}
                    rows[Photo].append(Photo(entry_id=entry, **pictures))
        with transaction.atomic():
            for model, made in rows.items():
                model._base_manager.bulk_create(made)
    Incident.objects.update(seq=seq, closed_at=ago(1))


def measure(title, site, *arguments):
    began, peak = time.monotonic(), 0
    process = psutil.Popen([*servers.MANAGE, *arguments], env=site.env, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak, busy = max(peak, process.memory_info().rss), sum(process.cpu_times()[:2])
        time.sleep(0.05)
    assert process.returncode == 0
    report(f"{title}: elapsed", time.monotonic() - began, "s")
    report(f"{title}: its own processor time", busy, "s")
    report(f"{title}: peak memory", peak / 1e6, "MB")


def run():
    with servers.Installation() as laptop, servers.scratch_database() as database:
        file = laptop.folder / "mci.backup"
        if connection.vendor == "sqlite":
            # Or else the scratch database, with all its photos, would be in memory.
            connection.settings_dict["TEST"]["NAME"] = str(laptop.folder / "source.sqlite3")
        with scratch_database():
            fill()
            back_up(file)
        report("The file", file.stat().st_size / 1e6, "MB")
        with servers.Installation(DATABASE_URL=database) as county:
            for name, site in (("SQLite", laptop), ("PostgreSQL", county)):
                measure(f"Restore into {name}", site, "restore", file)
                measure(f"Back up {name}", site, "backup", file)
                measure(f"Remove identities in {name}", site, "forget_identities", "--older-than=0")
