"""Making a backup from one snapshot, while others go on writing."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError
from django.db import DatabaseError, connection, transaction
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model
from django.utils import timezone

from mci.administration.installation import require_database
from mci.backups import archive, contents
from mci.backups.archive import Manifest, Table
from mci.backups.models import Backup
from mci.backups.rows import columns_of, encoded_rows, has_binary

logger = logging.getLogger(__name__)


def back_up(path: Path) -> Manifest:
    require_database()
    _check_destination(path)
    with _snapshot():
        migrations = sorted(MigrationRecorder(connection).applied_migrations())
        if not migrations:
            raise CommandError(f"There is nothing to back up: no database is set up for {settings.DATA_DIR}.")
        if not contents.knows(migrations):
            raise CommandError("A newer release has migrated this database. Back it up with that release.")
        manifest = Manifest(
            release=_release(),
            made_at=timezone.now(),
            migrations=migrations,
            key_check=contents.key_check(settings.SECRET_KEY),
        )
        with archive.writing(path, manifest) as writer:
            for table, model in contents.models_after(migrations).items():
                manifest.tables[table] = listing = Table(columns=columns_of(model), rows=0)
                # Photos are compressed already.
                writer.add(f"tables/{table}", _counted(model, listing), compress=not has_binary(model))
            for name in contents.FILES:
                if (file := settings.DATA_DIR / name).exists():
                    writer.add(f"files/{name}", [file.read_bytes()])
    try:
        note_backup(path, manifest)
    except DatabaseError as error:
        # A database with a full disk is just the one to back up.
        logger.warning("The backup is whole, but Administration will not list it: %s", error)
    return manifest


def note_backup(path: Path, manifest: Manifest) -> None:
    name = str(path.absolute()).encode(errors="replace").decode()
    Backup.objects.create(at=manifest.made_at, path=name, size=path.stat().st_size)


def _check_destination(path: Path) -> None:
    if not path.parent.is_dir():
        raise CommandError(f"There is no folder {path.parent}.")
    if path.exists() and not path.is_file():
        raise CommandError(f"{path} is not a file. Give a file's name, such as mci.backup.")
    # A slip of the finger must not put the backup in place of the database, or of anything else.
    if path.exists() and path.stat().st_size:
        with path.open("rb") as file:
            start = file.read(64)
        if not (start.startswith(b"PK") and b"tables/" in start):
            raise CommandError(f"{path} exists and is not a backup. Give another name.")


@contextmanager
def _snapshot() -> Iterator[None]:
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    # Not `atomic`, which takes the write lock here. A reader of the write-ahead log holds nobody up.
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.connection.rollback()


def _counted(model: type[Model], listing: Table) -> Iterator[bytes]:
    for row in encoded_rows(model):
        listing.rows += 1
        yield row


def _release() -> str:
    try:
        return version("mci-command")
    except PackageNotFoundError:
        return "unreleased"
