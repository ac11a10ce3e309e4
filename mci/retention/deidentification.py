"""Choosing the incidents that are old enough, and rewriting each in one transaction."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.db import connection, connections
from django.db.models import Field, Max, Model, QuerySet
from django.utils import dateformat, timezone

from hospitals.models import Enquiry
from incidents.journal.writer import exclusive_write
from incidents.live.announce import announce
from incidents.models import Disclosure, Entry, Incident
from mci.reports.review.history import events_in, history_of
from mci.reports.review.lines import reworded
from mci.retention.columns import DELETED, belonging_models, rules_for
from mci.retention.county import forget_status_reasons
from mci.retention.models import Deidentification
from mci.retention.redactor import REMOVED, Redactor
from triage.models import PatientFact, Photo

LONGEST_DAYS = 36_500


@dataclass(frozen=True)
class Due:
    incident: Incident
    patients: int
    photos: int
    enquiries: int


def incidents_due(days: int) -> list[Due]:
    """One that was merged away goes with the one that carried it on."""
    closed = Incident.objects.filter(merged_into=None).exclude(closed_at=None).order_by("closed_at")
    return [
        Due(
            incident,
            patients=incident.patients.count(),
            photos=Photo.objects.filter(entry__in=incident.history().order_by()).count(),
            enquiries=Enquiry.objects.filter(incident=incident).count(),
        )
        for incident in closed
        if _is_due(incident, days)
    ]


def forget(incident: Incident, *, days: int, by: str) -> bool:
    """False if it is no longer due: it was reopened, say, since it was listed."""
    with exclusive_write():
        incident = Incident.objects.select_for_update(no_key=True).get(pk=incident.pk)
        if not _is_due(incident, days):
            return False
        family = [incident, *incident.absorbed.all()]
        redactor, keys = Redactor(family), [each.pk for each in family]
        belonging = {
            model: model._base_manager.filter(**{f"{path}__in": keys}).order_by()
            for model, path in belonging_models().items()
        }
        forget_status_reasons(incident.history())
        for model in DELETED:
            belonging.pop(model).only("pk").delete()
        # The fact stays, since it may be all that says the patient was there.
        belonging[PatientFact].filter(kind="photo").update(kind="removed_photo")
        for rows in belonging.values():
            _redact(rows, redactor)
        for each in family:
            Incident.objects.filter(pk=each.pk).update(name=_plain_name(each))
        _reword_journal(Incident.objects.get(pk=incident.pk))
        Deidentification.objects.create(incident=incident, seq=incident.seq, by=by)
    announce("everything")
    return True


def _is_due(incident: Incident, days: int) -> bool:
    closed_at = _really_closed_at(incident)
    if incident.merged_into_id or closed_at is None or closed_at > timezone.now() - timedelta(days=days):
        return False
    # Enquiries and searches leave no entry, and may have come since.
    return (
        not Deidentification.objects.filter(incident=incident, seq=incident.seq).exists()
        or Enquiry.objects.filter(incident=incident).exists()
        or Disclosure.objects.filter(incident=incident, kind="search").exclude(detail=REMOVED).exists()
    )


def _really_closed_at(incident: Incident) -> datetime | None:
    """A drill's own clock may be far from the real one."""
    if not (incident.closed_at and incident.clock):
        return incident.closed_at
    closings = incident.entries.filter(type__in=["incident.close", "incident.cancel"])
    return closings.aggregate(last=Max("received_at"))["last"]


def _plain_name(incident: Incident) -> str:
    declared = incident.declared_at.astimezone(ZoneInfo(incident.plan.time_zone))
    return f"{incident.get_kind_display()} incident of {dateformat.format(declared, 'j M Y, H:i')}"


def _redact(rows: QuerySet[Any], redactor: Redactor) -> None:
    rules = rules_for(rows.model, redactor)
    changed = []
    for key, *old in rows.values_list("pk", *(field.attname for field in rules)).iterator():
        new = [value and rule(value) for rule, value in zip(rules.values(), old, strict=True)]
        if new != old:
            changed.append([*new, key])
    _store(rows.model, list(rules), changed)


def _reword_journal(incident: Incident) -> None:
    """In the after-action review's words, from payloads that are already redacted."""
    history, lines = history_of(incident), []
    assessments = PatientFact.objects.filter(patient__incident=incident, kind="assessment")
    categories = dict(assessments.values_list("entry", "data__category"))
    for event in events_in(incident.history()):
        line = reworded(history, event, categories.get(event.id, ""))
        lines.append([f"{tag}: {line}" if (tag := event.data.get("tag")) else line, event.id])
    _store(Entry, [Entry._meta.get_field("summary")], lines)


def _store(model: type[Model], fields: list[Field], rows: Sequence[list[Any]]) -> None:
    """Each row ends with its key. `bulk_update` would hold the lock many times as long."""
    if not rows:
        return
    database, key = connections["default"], model._meta.pk
    quote = database.ops.quote_name
    columns = ", ".join(f"{quote(str(field.column))} = %s" for field in fields)
    with connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {quote(model._meta.db_table)} SET {columns} WHERE {quote(str(key.column))} = %s",
            [
                [f.get_db_prep_save(v, database) for f, v in zip([*fields, key], row, strict=True)]
                for row in rows
            ],
        )
