from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from incidents.plans.reader import read_plan
from incidents.support.datafiles import DataFileError
from mci.administration.installation import activate_plan, migrate
from mci.drills import demo
from mci.server import serving as server


class Command(BaseCommand):
    help = "Start a drill in progress on throwaway data, on this computer only."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--plan", default="san-francisco", help="a bundled plan's name, or a file")
        parser.add_argument("--port", type=int, help="default: 8000, or any free port if that is taken")

    def handle(self, *, plan: str, port: int | None, **options: Any) -> None:
        if not settings.DATA_DIR.name.startswith("mci-demo-"):
            raise CommandError("Run this as `mci demo`, which gives it throwaway data.")
        try:
            file = read_plan(plan)
        except DataFileError as error:
            raise CommandError(str(error)) from None
        try:
            listener = server.listen("127.0.0.1", 8000 if port is None else port)
        except CommandError:
            if port is not None:
                raise
            listener = server.listen("127.0.0.1", 0)
        settings.DEMO = True
        migrate()
        activate_plan(file)
        demo.begin()
        greeting = f"A {file.plan.name} drill is under way at {server.address_of(listener)}/\nCtrl-C ends it."
        server.serve(listener, when_ready=lambda: self.stdout.write(greeting))
