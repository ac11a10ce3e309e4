import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from hospitals.api import HospitalOut
from hospitals.listing.changes import Entry, Preview, import_listing, preview
from hospitals.listing.review import reviews
from hospitals.listing.sites import SOURCES, read_listing
from hospitals.queries import hospital_ledgers
from incidents.support.tables.limits import MAX_BYTES, TableError
from incidents.support.wording import counted, listed
from mci.administration.installation import require_plan


class Command(BaseCommand):
    help = "Import a hospital list: HIFLD, HCAI, CMS, or your own CSV or xlsx."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument("--county", default="", metavar="NAME", help='only this county, or "NAME, STATE"')
        parser.add_argument("--dry-run", action="store_true", help="show what would change, and save nothing")
        parser.add_argument(
            "--json", action="store_true", help="print the hospitals and skipped rows as JSON"
        )
        parser.add_argument("--encoding", default="", help="for a CSV file whose encoding is not recognized")

    def handle(self, *, file: str, county: str, dry_run: bool, encoding: str, **options: Any) -> None:
        try:
            with Path(file).open("rb") as opened:
                content = opened.read(MAX_BYTES + 1)
        except OSError as error:
            raise CommandError(f"{file}: {error.strerror}.") from None
        try:
            listing = read_listing(content, encoding)
            require_plan()
            result = (preview if dry_run else import_listing)(listing, county)
        except TableError as error:
            raise CommandError(f"{file}: {' '.join(error.problems)} Nothing was changed.") from None
        report = _as_json(result) if options["json"] else _as_text(result, dry_run)
        # The import is saved by now, so a terminal that lacks a character must not make it look failed.
        terminal = self.stdout.encoding or "utf-8"
        self.stdout.write(report.encode(terminal, "replace").decode(terminal))


def _as_json(result: Preview) -> str:
    statuses = {load.hospital.slug: load.report.status for load in hospital_ledgers(None, everyone=True)}

    def hospital(entry: Entry) -> dict[str, Any]:
        shape = HospitalOut(**vars(entry.hospital), status=statuses.get(entry.hospital.slug, "open"))
        outcome = {"action": entry.action, "changes": entry.changes, "kept": entry.kept}
        return shape.model_dump() | {"row": entry.site.row, "listed_name": entry.site.name} | outcome

    return json.dumps(
        {
            "hospitals": [hospital(entry) for entry in result.entries],
            "skipped": [
                {"row": site.row, "name": site.name, "reason": site.skipped} for site in result.skipped
            ],
            "source": result.source,
            "notes": result.notes,
        },
        indent=2,
    )


def _as_text(result: Preview, dry_run: bool) -> str:
    lines = [f"Read as {SOURCES[result.source]}.", *result.notes]
    new = result.having("new")
    for entry, review in zip(new, reviews([entry.hospital for entry in new], result.hospitals), strict=True):
        lines.append(f"Row {entry.site.row}, new: {entry.site.name} ({entry.hospital.slug})")
        if review.lookalikes:
            lines.append(f"    Compare with {listed(review.lookalikes)}")
    for entry in result.entries:
        if not entry.is_new and (entry.changes or entry.kept):
            lines.append(f"Row {entry.site.row}, {entry.action}: {entry.site.name} ({entry.hospital.slug})")
            lines += [f"    {line}" for line in (*entry.changes, *entry.kept)]
    lines += [f"Row {site.row}, skipped: {site.name or 'no name'}. {site.skipped}" for site in result.skipped]
    lines += [
        f"Check {entry.hospital}, which stays on your list. Row {entry.site.row} says: {entry.site.skipped}"
        for entry in result.disputed
        if entry.hospital.active
    ]
    counts = [f"{len(result.having(action))} {action}" for action in ("new", "updated", "unchanged")]
    lines.append(f"{', '.join(counts)}, {len(result.skipped)} skipped.")
    if dry_run:
        lines.append("This was a dry run. Nothing was changed.")
    elif new:
        lines.append(
            f"{counted(len(new), 'site')} will not be advised until confirmed in Administration → Hospitals."
        )
    return "\n".join(lines)
