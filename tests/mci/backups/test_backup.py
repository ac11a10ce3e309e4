"""Backups between real installations, made and restored by the program itself."""

import io
import json
import os
import shutil
import sqlite3
import threading
import tracemalloc
import zipfile
from contextlib import ExitStack, closing
from datetime import timedelta
from itertools import count
from uuid import uuid4

import pytest
from django.apps import apps
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import JSONField, Value
from PIL import Image

from hospitals.models import ListUpload
from incidents.models import Entry, Incident
from mci.backups import archive
from mci.backups.backup import back_up
from mci.backups.models import Backup
from mci.backups.restore import restore
from mci.backups.rows import columns_of, encoded_rows, load_rows
from tests.support.program import run
from tests.support.remote import Account
from tests.support.scene import busy_scene
from tests.support.servers import MANAGE, Installation, eventually, laptop, scratch_database
from triage.models import Photo, TagSeries

committing = pytest.mark.django_db(transaction=True)


def everything():
    models = [model for model in apps.get_models(include_auto_created=True) if model is not Backup]
    return {model: list(model._base_manager.order_by("pk").values_list()) for model in models}


def rewritten(path, change):
    """A copy whose checksums hold, after `change(manifest, members)`."""
    with zipfile.ZipFile(path) as old:
        members = {name: old.read(name) for name in old.namelist()}
    manifest = archive.Manifest.model_validate_json(members.pop(archive.MANIFEST))
    change(manifest, members)
    with archive.writing(copy := path.with_suffix(".changed"), manifest) as writer:
        for name, content in members.items():
            writer.add(name, [content])
    return copy


@pytest.fixture
def backup(supervisor, dispatcher, tmp_path):
    """Of a busy scene with awkward values in it."""
    busy_scene(supervisor, dispatcher).send("log.note", text='Nguyễn 李 🚑 "\\N"\n\tnext line')
    first, second = Entry.objects.order_by("received_at")[:2]
    Entry.objects.filter(pk=first.pk).update(
        position=Value(None, JSONField()), clock_error=timedelta(days=-20_000, microseconds=1)
    )
    Photo.objects.create(entry=first, image=bytes(range(256)) * 9, thumbnail=b"\n\r\n\0")
    Photo.objects.create(entry=second, image=b"", thumbnail=b"[1]\n")
    TagSeries.objects.create(pk=41, claim=uuid4())
    back_up(path := tmp_path / "mci.backup")
    return path


@committing
def test_every_value_comes_back_exactly(backup, dispatcher):
    before, key = everything(), (settings.DATA_DIR / "secret-key").read_text()
    dispatcher.send("log.note", Incident.objects.first(), text="After the backup")
    (settings.DATA_DIR / "secret-key").write_text("another")

    with pytest.raises(CommandError, match=r"holds 2 incidents.*--replace"):
        restore(backup)
    assert (settings.DATA_DIR / "secret-key").read_text() == "another"
    assert not list(settings.DATA_DIR.glob(".*.partial"))

    restore(backup, replace=True)
    assert everything() == before
    assert Entry.objects.filter(position__isnull=False).count() == 1
    assert TagSeries.objects.create(claim=uuid4()).pk == 42
    assert (settings.DATA_DIR / "secret-key").read_text() == key
    assert backup.stat().st_mode & 0o777 == 0o600


@committing
def test_a_file_that_cannot_be_restored_changes_nothing(backup, tmp_path, subtests):
    whole, before = backup.read_bytes(), everything()
    photo = whole.index(bytes(range(256)))
    with zipfile.ZipFile(other := io.BytesIO(), "w") as workbook:
        workbook.writestr("sheet.xml", "")

    def changed(change):
        return rewritten(backup, change).read_bytes()

    def cut_a_row(manifest, members):
        members["tables/triage_tag"] = members["tables/triage_tag"][:-9]

    cases = [
        ("not a backup", b""),
        ("not a backup", b"tag,name\n"),
        ("not a backup", other.getvalue()),
        ("damaged", whole[: len(whole) // 2]),
        ("damaged", whole[:-1]),
        ("damaged", whole[:photo] + b"!" + whole[photo + 1 :]),
        ("newer release", changed(lambda manifest, _: setattr(manifest, "format", 2))),
        ("newer release", changed(lambda manifest, _: manifest.migrations.append(("triage", "0099_x")))),
        ("triage_tag differs", changed(lambda manifest, _: manifest.tables["triage_tag"].columns.pop())),
        # This one is found only after the old tables have been dropped.
        ("refuses a row of triage_tag", changed(cut_a_row)),
    ]
    for cause, content in cases:
        (bad := tmp_path / "bad").write_bytes(content)
        with subtests.test(cause), pytest.raises(CommandError, match=f"{cause}.*Nothing was changed"):
            call_command("restore", str(bad), "--replace")
    assert everything() == before


def test_rows_pass_through_without_piling_up(plan, supervisor, tmp_path):
    for _ in range(400):
        ListUpload.objects.create(uploader=supervisor.user, content=bytes(50_000))
    tracemalloc.start()
    try:
        with (tmp_path / "rows").open("w+b") as file:
            file.writelines(encoded_rows(ListUpload))
            ListUpload.objects.all().delete()
            file.seek(0)
            load_rows(ListUpload, columns_of(ListUpload), file)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert ListUpload.objects.count() == 400 and peak < 8_000_000


def test_no_flipped_bit_changes_what_is_read(tmp_path):
    manifest = archive.Manifest(release="1", made_at="2026-01-01T00:00Z", migrations=[], key_check="")
    with archive.writing(path := tmp_path / "small", manifest) as writer:
        writer.add("tables/a", [b"[1]\n" * 20])
        writer.add("tables/b", [b"[2]\n"], compress=False)
    whole, refused = path.read_bytes(), 0
    for place in range(len(whole)):
        for bit in (1, 8, 128):
            path.write_bytes(whole[:place] + bytes([whole[place] ^ bit]) + whole[place + 1 :])
            try:
                with archive.verified(path) as (members, found):
                    read = found, members.read("tables/a"), members.read("tables/b")
                    assert read == (manifest, b"[1]\n" * 20, b"[2]\n")
            except CommandError:
                refused += 1
    # The rest fall on fields that say nothing of the content, such as dates.
    assert refused > len(whole)


@committing
def test_an_older_releases_backup_is_migrated_forward(backup):
    applied = MigrationRecorder(connection).applied_migrations
    latest = set(applied())
    # The sign-in lockout's app has a history: going back in it takes away a column and a table.
    call_command("migrate", "axes", "0008", verbosity=0)
    try:
        older = back_up(backup)
    finally:
        call_command("migrate", verbosity=0)
    assert "session_hash" not in older.tables["axes_accesslog"].columns
    before = everything()

    restore(backup, replace=True)
    assert set(applied()) == latest
    assert everything() == before


@committing
def test_a_backup_replaces_only_a_backup_and_only_when_whole(backup, tmp_path, monkeypatch):
    (notes := tmp_path / "notes.txt").write_text("Keep me")
    for path, cause in {notes: "is not a backup", tmp_path: "not a file", notes / "x": "no folder"}.items():
        with pytest.raises(CommandError, match=cause):
            back_up(path)

    def full(handle):
        raise OSError(28, "No space left on device")

    earlier = backup.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(CommandError, match=r"Cannot write .* No space left"):
        call_command("backup", str(backup))
    assert backup.read_bytes() == earlier
    assert sorted(tmp_path.iterdir()) == [backup, notes]
    assert Backup.objects.count() == 1


def add_patient_with_photo(account, incident, number):
    account.send("patient.triage", incident, tag=f"T{number}", category="delayed")
    Image.effect_noise((48, 48), 60).save(picture := io.BytesIO(), "JPEG")
    address = f"/incidents/{incident}/photos/{uuid4()}"
    answer = account.http.put(address, params={"tag": f"T{number}"}, content=picture.getvalue()).json()
    assert answer["status"] == "applied", answer
    return answer["seq"], address


def tables_in(path):
    """Comparable whichever database wrote them: JSON is respaced, and its keys reordered, by PostgreSQL."""

    def parsed(value):
        return json.loads(value) if isinstance(value, str) and value.startswith(("{", "[")) else value

    with archive.verified(path) as (members, manifest):
        tables = {name: members.read(name) for name in manifest.sha256 if "backups_" not in name}
    return {
        name: sorted(
            json.dumps([*map(parsed, json.loads(row))], sort_keys=True) for row in content.splitlines()
        )
        if name.startswith("tables/") and name != "tables/triage_photo"
        else content
        for name, content in tables.items()
    }


@pytest.mark.parametrize(
    "source", [pytest.param("laptop", marks=pytest.mark.laptop), pytest.param("pg", marks=pytest.mark.county)]
)
def test_a_backup_under_load_is_one_moment_of_the_journal(source, tmp_path):
    with ExitStack() as stack:
        if source == "laptop":
            site = stack.enter_context(laptop())
        else:
            site = stack.enter_context(Installation(DATABASE_URL=stack.enter_context(scratch_database())))
            site.manage("init", "--plan", "san-francisco")
            site.serve()
        (site.data / "lan").mkdir()
        (site.data / "lan/authority.pem").write_text("What the tablets trust")
        medic = site.account("dispatch")
        incident, photos, stop, numbers = medic.declare(), [], threading.Event(), count()

        def write():
            # Paced, so that the journal stays within the one page that is compared below.
            while not stop.wait(0.15):
                photos.append(add_patient_with_photo(medic, incident, next(numbers)))

        writers = [threading.Thread(target=write) for _ in range(2)]
        for writer in writers:
            writer.start()
        try:
            acknowledged = max(eventually(lambda: list(photos), "a first photo"))[0]
            site.manage("backup", str(tmp_path / "mci.backup"))
        finally:
            stop.set()
            for writer in writers:
                writer.join()

        fresh = stack.enter_context(Installation())
        assert "Restored 1 incident" in fresh.manage("restore", str(tmp_path / "mci.backup"))
        fresh.serve()
        there = Account(fresh.url, username="", password="", session=medic.session, token=medic.token)
        stack.callback(there.http.close)

        head = there.read(incident)["seq"]
        journal = there.read(incident, "/journal?limit=1000")["items"]
        assert acknowledged <= head < medic.read(incident)["seq"]
        assert [entry["seq"] for entry in journal] == list(range(1, head + 1))
        assert journal == medic.read(incident, f"/journal?limit={head}")["items"]
        patients, originals = there.patients(incident), medic.patients(incident)
        assert set(patients) == {e["summary"].split()[1] for e in journal if e["type"] == "patient.triage"}
        assert patients == {tag: originals[tag] for tag in patients}
        for seq, address in photos:
            copy = there.http.get(address)
            assert copy.content == medic.http.get(address).content if seq <= head else copy.status_code == 404
        assert add_patient_with_photo(there, incident, "new")[0] == head + 2
        with there.socket("log", incident=incident) as still_signed_in:
            assert still_signed_in.recv(30)
        assert (fresh.data / "lan/authority.pem").read_text() == "What the tablets trust"


@pytest.mark.county
@committing
def test_a_backup_goes_to_a_laptop_into_postgresql_and_back_unchanged(backup, tmp_path):
    with scratch_database() as database, Installation(DATABASE_URL=database) as county, Installation() as one:
        county.manage("init", "--plan", "alameda")
        path = shutil.copy(backup, tmp_path / "travelling")
        for site in (one, county):
            site.manage("restore", str(path))
            site.manage("backup", str(path))
            assert tables_in(path) == tables_in(backup)
        assert county.manage("token", "--role", "dispatch")


@pytest.mark.laptop
def test_the_program_refuses_in_one_line_and_makes_no_tables(tmp_path):
    (junk := tmp_path / "junk").write_bytes(b"PK\x03\x04 and no more")
    with Installation() as site:
        for arguments, cause in ((["restore", junk], "damaged"), (["backup", tmp_path / "x"], "nothing to")):
            done = run([*MANAGE, *arguments], env=site.env)
            assert done.returncode == 1 and cause in done.stderr and done.stderr.count("\n") == 1
        with closing(sqlite3.connect(site.data / "mci.sqlite3")) as database:
            assert not database.execute("SELECT * FROM sqlite_master").fetchall()
