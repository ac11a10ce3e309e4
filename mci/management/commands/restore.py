import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from mci.backups.contents import key_check
from mci.backups.restore import check, restore
from mci.backups.wording import described
from mci.server.secret import stored_secret_key

OTHER_KEY = (
    "The backup was made under another secret key, so everyone must sign in again. "
    "To avoid that, give MCI_SECRET_KEY the value it had then, or unset it if it had none."
)


class Command(BaseCommand):
    help = "Put a backup in place of this installation's data, after checking all of it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument("--replace", action="store_true", help="discard the incidents that are here")
        parser.add_argument("--check", action="store_true", help="only check the file")

    def handle(self, *, file: str, replace: bool, **options: Any) -> None:
        path = Path(file).expanduser()
        if not path.is_file():
            raise CommandError(f"There is no file {path}.")
        if options["check"]:
            self.stdout.write(f"The backup is whole. It holds {described(check(path))}.")
            return
        try:
            manifest = restore(path, replace=replace)
        except CommandError as error:
            raise CommandError(f"{error} Nothing was changed.") from None
        self.stdout.write(
            f"Restored {described(manifest)}. Start the server, or restart it if it is running."
        )
        key = os.environ.get("MCI_SECRET_KEY") or stored_secret_key(settings.DATA_DIR)
        if key_check(key) != manifest.key_check:
            self.stdout.write(OTHER_KEY)
