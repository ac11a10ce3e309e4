"""Finding entries in an incident's log."""

from collections.abc import Sequence
from typing import get_args
from uuid import UUID

from django import forms
from django.db.models import Q, QuerySet

from incidents.access import Audience
from incidents.journal.registry import Subject, types_where
from incidents.models import Entry, Incident
from incidents.queries.messages import messages_for

NOTE, MESSAGE = "log.note", "message.send"


class LogFilter(forms.Form):
    subject = forms.ChoiceField(
        required=False,
        choices=[
            ("", "Everything"),
            *((name, name.capitalize()) for name in (*get_args(Subject), "warnings")),
        ],
    )
    text = forms.CharField(label="Containing", required=False, max_length=100)
    before = forms.IntegerField(required=False, min_value=1, max_value=2**31 - 1)
    # Whose entry `before` is, since a merge brings several journals together.
    journal = forms.UUIDField(required=False)


def note_in(entry: Entry, audience: Audience) -> str | None:
    """A note may name anyone, so only the scene and dispatch read it."""
    return entry.data["text"] if entry.type == NOTE and audience.can_act else None


def texts_in(entries: Sequence[Entry], incident: Incident, audience: Audience) -> dict[UUID, str]:
    """What people typed, as far as this audience may read it: notes, and the messages that it was party to."""
    sent = [entry.pk for entry in entries if entry.type == MESSAGE]
    texts = dict(messages_for(audience, incident).filter(pk__in=sent).values_list("pk", "text"))
    return texts | {entry.pk: note for entry in entries if (note := note_in(entry, audience))}


def matching_entries(
    incident: Incident,
    audience: Audience,
    *,
    subject: str,
    text: str,
    before: int | None,
    journal: UUID | None,
) -> QuerySet[Entry]:
    entries = incident.history()
    if before:
        entries = entries.filter(_older_than(entries, journal or incident.pk, before))
    if subject == "warnings":
        entries = entries.exclude(warnings=[])
    elif subject:
        entries = entries.filter(type__in=types_where(lambda kind: kind.log_subject == subject))
    if text:
        found = Q(summary__icontains=text) | Q(actor_name__icontains=text)
        # Even a match would tell an observer that a note holds a name.
        if audience.can_act:
            found |= Q(type=NOTE, data__text__icontains=text)
            found |= Q(pk__in=messages_for(audience, incident).filter(text__icontains=text).values("pk"))
        entries = entries.filter(found)
    return entries


def _older_than(history: QuerySet[Entry], journal: UUID, seq: int) -> Q:
    """Within a journal by number, and between merged journals in the order of `Incident.history`."""
    older = Q(incident=journal, seq__lt=seq)
    if last := history.filter(incident=journal, seq=seq).first():
        tied = Q(received_at=last.received_at) & (Q(seq__lt=seq) | Q(seq=seq, id__lt=last.id))
        older |= ~Q(incident=journal) & (Q(received_at__lt=last.received_at) | tied)
    return older
