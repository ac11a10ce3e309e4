from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from incidents.support.wording import counted
from mci.administration.installation import require_plan
from mci.retention.county import county_entries_due, forget_county_entries
from mci.retention.deidentification import LONGEST_DAYS, forget, incidents_due
from mci.retention.wiping import NOT_WIPED, wipe_old_rows


class Command(BaseCommand):
    help = "Remove identities, photos and typed text from closed incidents for good. Their statistics stay."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--older-than", required=True, type=int, metavar="DAYS", help="since closing")
        parser.add_argument("--dry-run", action="store_true", help="list the incidents and change nothing")

    def handle(self, *, older_than: int, dry_run: bool, **options: Any) -> None:
        if not 0 <= older_than <= LONGEST_DAYS:
            raise CommandError(f"--older-than takes from 0 to {LONGEST_DAYS} days.")
        require_plan()
        done = 0
        for due in incidents_due(older_than):
            if dry_run or forget(due.incident, days=older_than, by="Command line"):
                done += 1
                # Not by name: a scheduled job's output is kept.
                self.stdout.write(
                    f"{due.incident.pk}, closed {due.incident.closed_at:%Y-%m-%d}: {counted(due.patients, 'patient')}, "
                    f"{counted(due.photos, 'photo')}, {counted(due.enquiries, 'inquiry', 'inquiries')}"
                )
        if (
            everyday := county_entries_due(older_than).count()
            if dry_run
            else forget_county_entries(older_than)
        ):
            self.stdout.write(
                f"Outside any incident: {counted(everyday, 'message or entry', 'messages and entries')}"
            )
        # Even with nothing due, so that running it again finishes a run that was cut off.
        if not dry_run and not wipe_old_rows():
            raise CommandError(NOT_WIPED)
        verb = "Would remove" if dry_run else "Removed"
        self.stdout.write(f"{verb} the identities from {counted(done, 'incident')}.")
