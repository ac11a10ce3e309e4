from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from hospitals.models import Hospital
from incidents.accounts.creation import create_api_account
from incidents.models import Role
from incidents.support.validation import hint
from mci.administration.installation import require_plan


class Command(BaseCommand):
    help = "Make an API account and print its token."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--role", required=True, help=", ".join(Role.values))
        parser.add_argument("--hospital", metavar="SLUG", help="needed for the hospital role")
        parser.add_argument("--name", default="", help="what the log calls this account")

    def handle(self, *, role: str, hospital: str | None, name: str, **options: Any) -> None:
        if role not in Role.values:
            raise CommandError(f"There is no role {role}. The roles are {', '.join(Role.values)}.")
        if (role == Role.HOSPITAL) != bool(hospital):
            raise CommandError("--hospital goes with --role hospital, which needs it.")
        require_plan()
        slugs = list(Hospital.objects.values_list("pk", flat=True))
        if hospital and hospital not in slugs:
            raise CommandError(f"There is no hospital {hospital}.{hint(hospital, slugs)}")
        self.stdout.write(create_api_account(role=role, organisation=hospital, name=name[:120]))
