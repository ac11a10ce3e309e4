"""Identities that belong to no incident: everyday messages, and casualties entered before a declaration."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from hospitals.models import EarlyArrival, Report
from incidents.journal.writer import exclusive_write
from incidents.live.announce import announce
from incidents.models import Entry, Message
from mci.retention.redactor import REMOVED

# By type, the field that may identify someone.
TYPED = {"message.send": "text", "casualty.record": "tag", "hospital.set_status": "reason"}


def county_entries_due(days: int) -> QuerySet[Entry]:
    """A casualty who still waits for an incident keeps their tag."""
    old = Entry.objects.filter(incident=None, received_at__lte=timezone.now() - timedelta(days=days))
    typed = old.filter(type__in=TYPED, data__has_any_keys=list(TYPED.values()))
    return typed.exclude(fingerprint="").exclude(pk__in=EarlyArrival.objects.values("pk"))


def forget_status_reasons(entries: QuerySet[Entry]) -> None:
    """A hospital's present status outlasts the entry that set it."""
    set_at = entries.filter(type="hospital.set_status").order_by().values("at")
    Report.objects.filter(status_at__in=set_at).update(status_reason="")


def forget_county_entries(days: int) -> int:
    with exclusive_write():
        forget_status_reasons(county_entries_due(days))
        entries = list(county_entries_due(days))
        for entry in entries:
            # A digest of the payload would confirm a guessed name.
            entry.data[TYPED[entry.type]], entry.fingerprint, entry.warnings, entry.position = (
                REMOVED,
                "",
                [],
                None,
            )
            entry.save(update_fields=["data", "fingerprint", "warnings", "position"])
            Message.objects.filter(pk=entry.pk).update(text=REMOVED)
    announce("everything")
    return len(entries)
