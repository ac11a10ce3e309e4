"""Every change to an incident passes through here: by `submit`, or by `apply_together` for several at once."""

import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID, uuid4, uuid5

from django.db import IntegrityError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from incidents.access import audience_of, may_reach
from incidents.journal import late, locks, timing
from incidents.journal.envelope import Envelope, Result, parse
from incidents.journal.registry import COMMANDS, Act, Command, Elsewhere, Refusal, types_where
from incidents.live.announce import announce
from incidents.models import County, Entry, Incident, User
from incidents.support.outages import outage_behind
from incidents.support.prepared import insert, prepared, update
from incidents.support.validation import hint

logger = logging.getLogger(__name__)

ID_IN_USE = "This id was already used for something else."

# SQLite makes waiting writers sleep and retry; queueing them here is fairer and much quicker.
_sqlite_writer = threading.RLock()


@dataclass(frozen=True)
class Sender:
    """`user` is None for timers, and for a drill's simulated players."""

    user: User | None
    device: str = ""
    clock_error: timedelta | None = None
    # The server composed the command for this person, and has itself checked their role.
    vouched_for: bool = False
    name: str = "Timer"
    # A simulated player's own word for when it happened and what time it is, on the drill's clock.
    drill_at: datetime | None = None
    drill_now: datetime | None = None


class _MergedMeanwhile(Exception):
    """The incident was merged while this command waited for its lock."""


def __getattr__(name: str) -> tuple[str, ...]:
    """`NOT_FORWARDED` is a released name. Each command type now declares this for itself."""
    if name == "NOT_FORWARDED":
        return tuple(types_where(lambda kind: not kind.follows_merge))
    raise AttributeError(name)


def issue(type_name: str, incident: UUID | None, user: User | None, /, **data: Any) -> Result:
    """Submit a command that the server itself composes."""
    return submit({"id": uuid4(), "type": type_name, "incident": incident, "data": data}, Sender(user))


def submit(raw: object, sender: Sender) -> Result:
    """Apply one command in its own transaction, and answer only after the commit."""
    try:
        envelope = parse(Envelope, raw)
        try:
            elsewhere = None
            while True:
                # Rolling back lets go of the old incident, so a command never holds one lock and waits for another.
                try:
                    with suppress(_MergedMeanwhile), exclusive_write():
                        return _apply(envelope, sender, elsewhere)
                except Elsewhere as found:
                    elsewhere = found.incident
        except IntegrityError:
            # The same id raced us under another incident's lock.
            if Entry.objects.filter(pk=envelope.id).exists():
                raise Refusal(ID_IN_USE, field="id") from None
            raise
    except Refusal as refusal:
        return refused(raw, refusal)
    except Exception as error:
        if outage_behind(error):
            raise  # The request fails, and the sender keeps the command and retries.
        # A fault in one command must not wedge everything that is queued behind it.
        logger.exception("A command failed")
        return refused(raw, Refusal("The server failed on this entry, and did not record it."))


@contextmanager
def exclusive_write() -> Iterator[None]:
    with _sqlite_writer if connection.vendor == "sqlite" else nullcontext(), transaction.atomic():
        yield


def _apply(envelope: Envelope, sender: Sender, elsewhere: UUID | None) -> Result:
    kind = COMMANDS.get(envelope.type)
    if kind is None:
        raise Refusal(f"There is no such type.{hint(envelope.type, COMMANDS)}", field="type")
    head = _lock_journal(elsewhere or envelope.incident, kind, sender.user)
    first = next(iter(_entry(envelope.id)), None)
    return _append(head, envelope, sender, first=first, save=update, redirected=bool(elsewhere))


def apply_together(incident_id: UUID, commands: Sequence[tuple[Envelope, Sender]]) -> list[Result]:
    """Apply commands to one incident in one transaction. If it raises, nothing was kept."""
    with exclusive_write(), locks.shared_transaction():
        [incident] = _locked(incident_id)
        if incident.merged_into_id:
            raise _MergedMeanwhile
        ids = [envelope.id for envelope, _ in commands]
        known = {
            entry.pk: entry for entry in (Entry.objects.filter(pk__in=ids) if ids[1:] else _entry(ids[0]))
        }
        stored, stored_seq = _state_of(incident), incident.seq

        def save_if_more_than_seq(head: Incident | County) -> None:
            nonlocal stored, stored_seq
            if (state := _state_of(head)) != stored:
                update(head)
                stored, stored_seq = state, head.seq

        results = []
        for envelope, sender in commands:
            if sender.user and not may_reach(sender.user, incident):
                raise Refusal("There is no such incident.", field="incident")
            results.append(
                _append(incident, envelope, sender, first=known.get(envelope.id), save=save_if_more_than_seq)
            )
        if incident.seq != stored_seq:
            update(incident)
        return results


def _state_of(head: Incident | County) -> str:
    return repr([getattr(head, field.attname) for field in head._meta.concrete_fields if field.name != "seq"])


def _append(
    head: Incident | County,
    envelope: Envelope,
    sender: Sender,
    *,
    first: Entry | None,
    save: Callable[[Incident | County], None],
    redirected: bool = False,
) -> Result:
    """`head` is locked, and `first` is the entry that already has this id, if any."""
    kind, incident = COMMANDS[envelope.type], head if isinstance(head, Incident) else None
    fingerprint = envelope.fingerprint()
    if first:
        if first.fingerprint != fingerprint:
            raise Refusal(ID_IN_USE, field="id")
        return _answer(first, incident, envelope, duplicate=True)

    if sender.user and not sender.vouched_for and sender.user.role not in kind.senders:
        raise Refusal(f"The {sender.user.role} role may not send {envelope.type}.", field="type")
    guest = bool(sender.user and sender.user.guest_of_id)
    if guest and (isinstance(head, County) or not kind.guests):
        raise Refusal(
            f"A mutual aid guest may not send {envelope.type}. It is for the county's own people.",
            field="type",
        )
    merged = incident.addressed_as if incident else None
    if merged and not kind.follows_merge:
        cause = f"{merged.name} was merged into {head}. If you mean that one, do this there."
        raise Refusal(cause, field="incident")
    payload = parse(kind, envelope.data)

    seen_in, seen = "", envelope.seen
    if redirected and seen is not None:
        seen_in = str(envelope.incident)
    elif incident and seen is not None:
        seen_in, seen = incident.numbering.source_of(seen)
    received_at = timezone.now()
    at = timing.corrected(envelope.at, error=sender.clock_error, now=received_at)
    act = Act(
        id=envelope.id,
        incident_id=incident.pk if incident else envelope.incident,
        within=incident,
        actor=sender.user,
        device=sender.device,
        seq=1 if kind.scope == "new" else head.seq + 1,
        seen=seen,
        seen_in=seen_in,
        at=sender.drill_at or sender.drill_now or (incident.time_at(at) if incident else at),
        now=sender.drill_now or (incident.time_at(received_at) if incident else received_at),
        actor_name=sender.user.name if sender.user else sender.name,
        hospital=audience_of(sender.user).hospital if sender.user else "",
        may_redirect=not (guest or redirected),
    )
    summary = payload.apply(act)
    finish(act)
    if after_close := late.is_late(act, kind):
        late.hold_for_review(act)

    head = act.within or head
    head.seq = act.seq
    save(head)
    entry = Entry(
        id=envelope.id,
        incident=act.within,
        seq=act.seq,
        type=envelope.type,
        data=payload.model_dump(mode="json", exclude_unset=True),
        fingerprint=fingerprint,
        actor=act.actor,
        actor_name=act.actor_name,
        device=sender.device,
        sent_to=merged.pk if merged else None,
        seen=envelope.seen,
        position=envelope.position.model_dump() if envelope.position else None,
        device_at=envelope.at,
        received_at=received_at,
        clock_error=sender.clock_error,
        at=act.at,
        summary=summary,
        warnings=act.warnings,
        after_close=after_close,
        beds_unchanged=act.beds_unchanged,
        patients_moved=act.patients_moved,
        hospital=act.hospital,
    )
    insert(entry)
    transaction.on_commit(announce, robust=True)
    return _answer(entry, incident, envelope)


def finish(act: Act) -> None:
    for work in act.afterwards.values():
        work(act)


def sign_off(act: Act, other: Incident, type_name: str, summary: str) -> None:
    """Append the last entry to the journal of an incident that `act` has locked and is ending."""
    note_in(act, other, type_name, summary, into=str(act.incident.pk))


def note_in(act: Act, other: Incident, type_name: str, summary: str, **data: Any) -> Entry:
    """Append an entry to the journal of a second incident that `act` has locked."""
    other.seq += 1
    other.save(update_fields=["seq"])
    return Entry.objects.create(
        id=uuid5(act.id, str(other.pk)),
        incident=other,
        seq=other.seq,
        type=type_name,
        data=data,
        actor=act.actor,
        actor_name=act.actor_name,
        received_at=timezone.now(),
        at=act.at,
        summary=summary,
    )


def _lock_journal(named: UUID | None, kind: type[Command], user: User | None) -> Incident | County:
    if named is None and kind.scope != "either":
        raise Refusal("This is needed.", field="incident")
    # A new incident has no row to lock yet, so declarations queue on the county's.
    if named is None or kind.scope == "new":
        return County.get(lock=True)
    if kind.scope == "pair":
        # Only one command at a time may hold two incidents, so no two can wait for each other.
        County.get(lock=True)
    merged = next(iter(_if_merged(named)), None)
    target = (merged and merged.merged_into_id) or named
    incident = next(iter(_locked(target)), None)
    if incident and incident.merged_into_id:
        raise _MergedMeanwhile
    if incident is None or (user and not may_reach(user, merged or incident)):
        raise Refusal("There is no such incident.", field="incident")
    incident.addressed_as = merged
    return incident


@prepared
def _entry(key: UUID) -> QuerySet[Entry]:
    return Entry.objects.filter(pk=key)


@prepared
def _if_merged(key: UUID) -> QuerySet[Incident]:
    return Incident.objects.filter(pk=key).exclude(merged_into=None)


@prepared
def _locked(key: UUID) -> QuerySet[Incident]:
    return Incident.objects.select_for_update(no_key=True).filter(pk=key)


def _answer(entry: Entry, incident: Incident | None, sent: Envelope, *, duplicate: bool = False) -> Result:
    redirected = entry.incident_id != sent.incident and not (incident and incident.addressed_as)
    return Result(
        id=str(entry.id),
        status="duplicate" if duplicate else "applied",
        seq=incident.numbering.number_of(entry.incident_id, entry.seq) if incident else entry.seq,
        merged_into=incident.pk if incident and incident.addressed_as else None,
        recorded_in=entry.incident_id if redirected else None,
        summary=entry.summary,
        warnings=entry.warnings or None,
    )


def refused(raw: object, refusal: Refusal) -> Result:
    sent_id = raw.get("id") if isinstance(raw, dict) else None
    return Result(
        id=_encodable(str(sent_id)[:64]) if isinstance(sent_id, str | UUID) else None,
        status="refused",
        error=_encodable(str(refusal)),
        field=_encodable(refusal.field) or None,
    )


def _encodable(text: str) -> str:
    """JSON can carry half a surrogate pair, which a refusal would otherwise quote back and choke on."""
    return text.encode(errors="replace").decode()
