"""Bringing an installation into being: tables, plan and first administrator."""

import hashlib
import json

import psycopg
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils.crypto import salted_hmac

from hospitals.directory import load_plan_hospitals
from incidents.live.announce import announce
from incidents.models import County, PlanVersion, Role, User
from incidents.plans.reader import PlanFile

MIGRATION_LOCK = 0x4D4349


def require_database() -> None:
    """Connects once directly, because the pool would retry for a long time and then hide the cause."""
    if connection.vendor == "postgresql":
        with connection.wrap_database_errors:
            psycopg.connect(**connection.get_connection_params()).close()


def migrate() -> None:
    require_database()
    if connection.vendor != "postgresql":
        call_command("migrate", verbosity=0)
        return
    # Several web processes start at once, and each migrates first.
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            call_command("migrate", verbosity=0)
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])


@transaction.atomic
def activate_plan(file: PlanFile) -> None:
    """New incidents use this plan; those already declared keep theirs."""
    document = file.plan.model_dump(mode="json")
    digest = hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()
    county = County.get(lock=True)
    load_plan_hospitals(file.plan, previous=county.plan)
    county.plan_version, _ = PlanVersion.objects.update_or_create(
        digest=digest, defaults={"document": document, "text": file.text}
    )
    county.save()
    transaction.on_commit(lambda: announce("everything"))


def require_plan() -> None:
    require_database()
    if County._meta.db_table not in connection.introspection.table_names() or County.get().plan is None:
        raise CommandError("Nothing is set up here yet. Run `mci init --plan PLAN` first.")


def administrators() -> QuerySet[User]:
    return User.objects.filter(role=Role.ADMIN, is_active=True, tokens=None)


def has_administrator() -> bool:
    return administrators().exists()


def setup_key() -> str:
    return salted_hmac("first administrator", "", algorithm="sha256").hexdigest()[:32]
