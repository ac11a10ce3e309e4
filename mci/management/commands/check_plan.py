from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from incidents.plans.reader import bundled_plans, read_plan
from incidents.support.datafiles import DataFileError
from incidents.support.wording import counted


class Command(BaseCommand):
    help = "Check a plan file without loading it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help=f"a file, or one of {', '.join(bundled_plans())}")

    def handle(self, *, file: str, **options: Any) -> None:
        try:
            plan = read_plan(file).plan
        except DataFileError as error:
            raise CommandError(str(error)) from None
        parts = {"level": len(plan.levels), "position": len(plan.positions), "hospital": len(plan.hospitals)}
        sizes = ", ".join(counted(size, noun) for noun, size in parts.items())
        self.stdout.write(f"The {plan.name} plan is valid: {sizes}.")
