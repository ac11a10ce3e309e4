"""Putting a backup in place of the database, wholly or not at all."""

from contextlib import ExitStack
from pathlib import Path
from zipfile import ZipFile

from django.apps import apps
from django.conf import settings
from django.core.management import CommandError, call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from incidents.models import Incident
from incidents.support.wording import counted
from mci.administration.installation import MIGRATION_LOCK, require_database
from mci.backups import archive, contents
from mci.backups.archive import Manifest
from mci.backups.backup import note_backup
from mci.backups.rows import columns_of, load_rows


def check(path: Path) -> Manifest:
    with archive.verified(path) as (_, manifest):
        _models_in(manifest, path)
        return manifest


def restore(path: Path, *, replace: bool = False) -> Manifest:
    with archive.verified(path) as (members, manifest), ExitStack() as after_commit:
        models = _models_in(manifest, path)
        require_database()
        # The files are written first, so that a full disk stops everything, and take their places last.
        for name in contents.FILES:
            if f"files/{name}" in manifest.sha256:
                (settings.DATA_DIR / name).parent.mkdir(mode=0o700, exist_ok=True)
                file = after_commit.enter_context(archive.replacing(settings.DATA_DIR / name))
                file.write(members.read(f"files/{name}"))
                file.flush()
        # SQLite changes tables inside a transaction only if its key checks were turned off before it.
        with connection.constraint_checks_disabled(), transaction.atomic():
            _drop_tables(replace=replace)
            _migrate_to(manifest.migrations)
            _load(members, manifest, models)
            call_command("migrate", verbosity=0)
            note_backup(path, manifest)
    return manifest


def _models_in(manifest: Manifest, path: Path) -> dict[str, type[Model]]:
    if not contents.knows(manifest.migrations):
        raise archive.too_new(path, manifest.release)
    models = contents.models_after(manifest.migrations)
    expected = {table: sorted(columns_of(model)) for table, model in models.items()}
    found = {
        t: sorted(held.columns) for t, held in manifest.tables.items() if f"tables/{t}" in manifest.sha256
    }
    if odd := sorted(t for t in expected | found if expected.get(t) != found.get(t)):
        raise CommandError(
            f"{path} was made by another build ({manifest.release}), whose table {odd[0]} differs. Restore it with that build."
        )
    return models


def _drop_tables(*, replace: bool) -> None:
    postgres, quote = connection.vendor == "postgresql", connection.ops.quote_name
    # By prefix, so that going back a release also drops the tables that the later one added.
    prefixes = ("django_", *(f"{app.label}_" for app in apps.get_app_configs() if app.models))
    with connection.cursor() as cursor:
        if postgres:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [MIGRATION_LOCK])
        tables = [table for table in connection.introspection.table_names() if table.startswith(prefixes)]
        if Incident._meta.db_table in tables and not replace:
            if postgres:
                # Nobody may declare one between the count and the drop.
                cursor.execute(f"LOCK TABLE {quote(Incident._meta.db_table)}")
            if held := Incident.objects.count():
                raise CommandError(
                    f"This installation holds {counted(held, 'incident')}. Back it up, then add --replace to discard what it holds."
                )
        for table in tables:
            cursor.execute(f"DROP TABLE {quote(table)}{' CASCADE' if postgres else ''}")


def _migrate_to(migrations: list[tuple[str, str]]) -> None:
    executor = MigrationExecutor(connection)
    executor.loader = MigrationLoader(connection, replace_migrations=False)
    graph = executor.loader.graph
    order = dict.fromkeys(step for target in migrations for step in graph.forwards_plan(target))
    MigrationRecorder(connection).ensure_schema()
    executor.migrate(migrations, plan=[(graph.nodes[step], False) for step in order])


def _load(members: ZipFile, manifest: Manifest, models: dict[str, type[Model]]) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            # A migration that adds a key leaves it checked at once, and tables are loaded in any order.
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        # A migration may have put in rows of its own, which the backup has too.
        for statement in connection.ops.sql_flush(no_style(), list(models)):
            cursor.execute(statement)
        for table, model in models.items():
            try:
                with members.open(f"tables/{table}") as member:
                    load_rows(model, manifest.tables[table].columns, member)
            except (DataError, IntegrityError, ValueError, TypeError) as error:
                # The lines after the first quote the row, which may name a patient.
                cause = str(error).partition("\n")[0]
                raise CommandError(f"This database refuses a row of {table}: {cause}.") from None
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)
