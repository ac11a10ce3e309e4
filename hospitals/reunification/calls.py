"""The call desk: who has asked, who is owed a call, and whether what a family was told still holds."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils.crypto import salted_hmac

from hospitals.models import Call, Enquiry
from hospitals.reunification.findings import Findings
from hospitals.reunification.register import Register
from hospitals.rules.resemblance import Crowd, Person
from incidents.journal.registry import Refusal
from incidents.journal.writer import exclusive_write
from incidents.models import User
from incidents.queries.disclosures import log_disclosure


@dataclass(frozen=True)
class Standing:
    call_back_at: datetime | None
    call_back_due: bool
    callers: int
    callers_told: int
    told: bool
    # The patient has moved, or the match has changed, since the family was last told.
    told_is_old: bool


def standing_of(enquiry: Enquiry, register: Register, found: Findings) -> Standing:
    calls = [call for call in enquiry.calls.all() if call.ended_at is None]
    due_at = min((call.due_at for call in calls if call.due_at), default=None)
    told = [call for call in calls if call.kind == Call.Kind.TOLD]
    return Standing(
        call_back_at=due_at,
        call_back_due=bool(due_at and due_at <= enquiry.incident.now()),
        callers=1 + sum(call.kind == Call.Kind.CALLER for call in calls),
        callers_told=len({call.caller.casefold() for call in told}),
        told=bool(told),
        told_is_old=bool(told) and told[-1].told_digest != news_digest(register, found),
    )


def news_digest(register: Register, found: Findings) -> str:
    """Stands for what there is to tell. It is not stored in words, since the patient may be withheld later."""
    news = [(each.record.id, register.card(each.record).where) for each in found.confirmed]
    return salted_hmac("reunification.told", repr((news, found.refer))).hexdigest()[:16]


def log_call(user: User, enquiry: Enquiry, said: dict[str, Any]) -> None:
    with exclusive_write():
        made = {"enquiry": enquiry, "by": user.name, "at": enquiry.incident.now()}
        call, new = Call.objects.get_or_create(key=said["key"], defaults=said | made)
        if new:
            log_disclosure(
                user, "enquiry", enquiry.incident, f"{enquiry}: {call.get_kind_display().lower()}."
            )


def toggle_call(user: User, enquiry: Enquiry, number: str, *, ended: bool) -> None:
    call = next((each for each in enquiry.calls.all() if str(each.pk) == number), None)
    if call is None:
        raise Refusal("That line is not in this inquiry's call log.")
    with exclusive_write():
        call.ended_at, call.ended_by = (enquiry.incident.now(), user.name) if ended else (None, "")
        call.save()
        log_disclosure(user, "enquiry", enquiry.incident, f"{enquiry}: its call log was changed.")


def others_like(enquiry: Enquiry, register: Register) -> list[Enquiry]:
    """Other open enquiries that may be about the same person, so that two callers get one answer."""
    others = Enquiry.objects.filter(incident__in=register.incidents, closed_at=None).exclude(pk=enquiry.pk)
    named = list(others.exclude(name="")) if enquiry.name else []
    crowd = Crowd([Person(each.name, each.age, each.sex) for each in named])
    return [
        named[each.place]
        for each in crowd.resembling(Person(enquiry.name, enquiry.age, enquiry.sex))
        if each.strong
    ]


def join(user: User, enquiry: Enquiry, other: Enquiry) -> None:
    """Its caller and its call log go to `other`, and it is closed."""
    with exclusive_write():
        caller = {"caller": enquiry.asker, "relationship": enquiry.relationship, "phone": enquiry.phone}
        text = " ".join(filter(None, [f"First taken as inquiry {enquiry.pk}.", enquiry.description]))
        log_call(user, other, {"key": enquiry.key, "kind": Call.Kind.CALLER, "text": text, **caller})
        enquiry.calls.update(enquiry=other)
        enquiry.closed_at = enquiry.incident.now()
        enquiry.save(update_fields=["closed_at"])
        log_disclosure(user, "enquiry", enquiry.incident, f"{enquiry} was joined to inquiry {other.pk}.")
