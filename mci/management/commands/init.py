import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.core.management import BaseCommand, CommandError

from incidents.accounts.forms import AccountForm
from incidents.models import County, Role
from incidents.plans.reader import read_plan
from incidents.support.datafiles import DataFileError
from incidents.support.wording import counted
from mci.administration.installation import activate_plan, has_administrator, migrate


class Command(BaseCommand):
    help = "Create or migrate the database and load a plan with its hospitals. Safe to repeat."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--plan", required=True, help="a bundled plan's name, or a file")
        parser.add_argument("--keep-plan", action="store_true", help="leave a plan that is already loaded")

    def handle(self, *, plan: str, keep_plan: bool, **options: Any) -> None:
        try:
            file = read_plan(plan)
        except DataFileError as error:
            raise CommandError(str(error)) from None
        migrate()
        if keep_plan and (loaded := County.get().plan):
            self.stdout.write(f"Kept the {loaded.name} plan.")
        else:
            try:
                activate_plan(file)
            except DataFileError as error:
                raise CommandError(str(error)) from None
            hospitals = counted(len(file.plan.hospitals), "hospital")
            self.stdout.write(f"Loaded the {file.plan.name} plan with {hospitals}.")
        if has_administrator():
            return
        if sys.stdin and sys.stdin.isatty():
            self._ask_for_administrator()
        else:
            self.stdout.write("There is no administrator yet. `mci serve` prints a link that creates one.")

    def _ask_for_administrator(self) -> None:
        self.stdout.write("Create the first administrator.")
        while True:
            try:
                answers = {"name": input("Full name: "), "username": input("Username: ")}
                answers |= {"password1": getpass("Password: "), "password2": getpass("Password again: ")}
            except EOFError:
                raise CommandError("No administrator was created. Run this again to create one.") from None
            form = AccountForm(answers)
            if form.is_valid():
                form.instance.role = Role.ADMIN
                self.stdout.write(f"Created {form.save().username}. Now run `mci serve`.")
                return
            for field, errors in form.errors.items():
                self.stderr.write(f"{form.fields[field].label}: {' '.join(map(str, errors))}")
