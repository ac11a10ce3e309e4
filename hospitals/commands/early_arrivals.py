"""Casualties who reach a hospital before anything is declared."""

from dataclasses import replace
from typing import Annotated, Literal
from uuid import UUID

from pydantic import Field

from hospitals.access import lock_hospital, lock_hospitals
from hospitals.commands.arrivals import record_arrival
from hospitals.models import EarlyArrival
from incidents.access import DISPATCH_DESK, RECEIVING
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import Act, Command, Refusal, Undo, command
from incidents.plans.vocabulary import Category
from incidents.support.fields import Label, Slug, spoken_key
from incidents.support.wording import counted, listed
from triage.record import patient_tagged
from triage.rules.tags import is_stand_in

MOST_WAITING = 500
Entries = Annotated[list[UUID], Field(min_length=1, max_length=MOST_WAITING)]
GONE = "They are no longer waiting for an incident: someone has added or removed them."


@command(
    "casualty.record",
    senders=RECEIVING,
    stale=["hospitals", "alerts"],
    scope="either",
    undo=Undo("casualty.remove", "entry"),
    may_be_late=False,
    subject="hospitals",
    wording="A casualty came to {hospital}, with no incident declared.",
)
class RecordCasualty(Command):
    """Send it without an incident. They take a bed at once, and dispatch is alerted."""

    hospital: Slug
    tag: Label
    category: Category | None = None
    came_by: Literal["walk_in", "police", "ambulance"] | None = None

    def apply(self, act: Act) -> str:
        if act.within:
            raise Refusal(
                "This is for before a declaration. For an incident, send patient.arrive.", field="incident"
            )
        hospital = lock_hospital(act, self.hospital)
        waiting = list(EarlyArrival.objects.filter(hospital=hospital))
        same = [each for each in waiting if spoken_key(each.tag) == spoken_key(self.tag)]
        if same and not is_stand_in(self.tag):
            act.warn(f"{self.tag} was already entered, and counts once.")
            same[0].category = self.category or same[0].category
            same[0].save()
        else:
            given = self.model_dump(exclude_none=True, exclude={"hospital"})
            EarlyArrival.objects.create(
                id=act.id, hospital=hospital, at=act.at, bed_taken_at=act.now, **given
            )
        # One alarm for the first, and one for anyone who cannot wait. The count is on dispatch's screen.
        if not act.hospital or (waiting and self.category != "immediate"):
            return f"Another casualty came to {hospital}, with no incident declared."
        text = f"{hospital} is receiving casualties, and no incident is declared for them."
        raise_alert(act, text, desk=DISPATCH_DESK, cause=f"casualties:{hospital.pk}")
        return f"A casualty came to {hospital}, with no incident declared."


def _waiting(act: Act, entries: list[UUID], field: str) -> list[EarlyArrival]:
    """Read again once their hospitals are locked, so that two people cannot both take them."""
    rows = EarlyArrival.objects.filter(pk__in=entries, **{"hospital": act.hospital} if act.hospital else {})
    lock_hospitals(*rows.values_list("hospital", flat=True))
    if not (found := list(rows.select_related("hospital"))):
        raise Refusal(GONE, field=field)
    return found


@command(
    "casualty.remove",
    senders=RECEIVING,
    stale=["hospitals", "alerts"],
    scope="either",
    may_be_late=False,
    subject="hospitals",
    wording="Removed casualties who belong to no incident.",
)
class RemoveCasualties(Command):
    """One `entry` made by mistake, or the `entries` of people who turn out to be ordinary patients."""

    entry: UUID | None = None
    entries: Entries | None = None

    def apply(self, act: Act) -> str:
        if not (named := [*filter(None, [self.entry]), *(self.entries or ())]):
            raise Refusal("Give entry or entries.", field="entries")
        found = _waiting(act, named, "entries")
        EarlyArrival.objects.filter(pk__in=[each.pk for each in found]).delete()
        return f"Removed {counted(len(found), 'casualty', 'casualties')} from the list of those with no incident."


@command(
    "casualty.attach",
    senders=RECEIVING,
    stale=["patients", "hospitals", "alerts"],
    subject="hospitals",
    on_forms="event",
    wording="Added casualties who reached a hospital before the declaration.",
)
class AttachCasualties(Command):
    """They become this incident's patients, with the times at which they arrived."""

    entries: Entries

    def apply(self, act: Act) -> str:
        if act.incident.drill:
            raise Refusal("These are real patients, and this is a drill.", field="incident")
        found, patients = _waiting(act, self.entries, "entries"), []
        for each in found:
            # Their beds were taken when they were first entered, and must not be taken again.
            patient, then = (
                patient_tagged(act, each.tag, follow=False),
                replace(act, at=each.at, now=each.bed_taken_at),
            )
            came_by = {"came_by": each.came_by} if each.came_by else {}
            record_arrival(then, patient, each.hospital_id, each.category, **came_by)
            patients.append(patient)
        EarlyArrival.objects.filter(pk__in=[each.pk for each in found]).delete()
        hospitals = listed(list(dict.fromkeys(each.hospital for each in found)))
        return f"Added {listed(patients)}, who reached {hospitals} before the declaration."
