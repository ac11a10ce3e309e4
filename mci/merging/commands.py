"""Commands that concern two incidents: they are one event, they are not, or a patient belongs to the other."""

from typing import get_args
from uuid import UUID

from incidents.access import DESK, FIELD
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.journal.writer import note_in, sign_off
from incidents.live.registry import Topic
from incidents.models import Incident
from incidents.numbering import Hop
from incidents.paging.queueing import page_level
from incidents.support.fields import Label
from incidents.support.wording import counted, listed
from mci.merging.incident_fields import combine_incident_fields
from mci.merging.patients import move_to
from mci.merging.tables import move_everything
from triage.models.patients import VOID, Patient
from triage.tags import find_patient


def obstacle(survivor: Incident, other: Incident) -> str:
    """Why `other` cannot be merged into `survivor`, or nothing."""
    if other == survivor:
        return "Choose two different incidents."
    for incident in (other, survivor):
        if incident.merged_into:
            return f"{incident.name} was already merged into {incident.merged_into.name}."
    if other.drill != survivor.drill:
        return "A drill and a real incident cannot be merged."
    if survivor.closed_at:
        return f"{survivor.name} is closed. Reopen it first, or keep the other one."
    return ""


@command(
    "incident.merge",
    senders=DESK,
    stale=get_args(Topic),
    scope="pair",
    follows_merge=False,
    may_be_late=False,
    on_forms="action",
    wording="Merged two incidents.",
)
class Merge(Command):
    """Send it to the incident that carries on. `other` is closed, and all that it holds moves here for good."""

    other: UUID

    def apply(self, act: Act) -> str:
        survivor = act.incident
        other = Incident.objects.select_for_update(no_key=True).filter(pk=self.other).first()
        if other is None:
            raise Refusal("There is no such incident.", field="other")
        if cause := obstacle(survivor, other):
            raise Refusal(cause, field="other")
        moved = f"{counted(other.patients.count(), 'patient')} and {counted(other.units.count(), 'unit')}"

        sign_off(act, other, self.type_name, f"Merged {other.name} into {survivor.name}.")
        _point_at_survivor(act, other)
        combine_incident_fields(act, other)
        move_everything(act, other)
        if other.has_late_work:
            act.warn(f"Entries came in to {other.name} after it was closed. They count here now.")
        other.closed_at, other.close_reason = other.closed_at or act.at, f"Merged into {survivor.name}."
        other.next_poll_at = other.next_update_at = None
        other.reviewed_seq = other.seq
        other.save()

        level = survivor.current_level
        dangers = listed([danger for danger in (survivor.hazards, survivor.contaminant) if danger])
        raise_alert(
            act,
            f"{other.name} is the same event, and is now part of this incident"
            f"{f', at {level.name}' if level else ''}.{f' Hazards: {dangers}.' if dangers else ''}",
        )
        page_level(act, "Merged")
        return f"Merged {other.name} into this incident, with {moved}."


def _point_at_survivor(act: Act, other: Incident) -> None:
    """What was merged into `other` earlier points at the survivor too, so nothing ever follows a chain."""
    hop = Hop(last=other.seq, into=str(act.incident.pk), seq=act.seq)
    for incident in (other, *other.absorbed.all()):
        incident.merged_into = act.incident
        incident.merge_hops.append(hop)
        incident.save(update_fields=["merged_into", "merge_hops"])


@command(
    "incident.keep_apart",
    senders=DESK,
    stale=["incident"],
    may_be_late=False,
    wording="Checked a likely duplicate: it is a different event.",
)
class KeepApart(Command):
    """Stops the two being pointed out as duplicates. They can still be merged."""

    other: UUID

    def apply(self, act: Act) -> str:
        other = Incident.objects.exclude(pk=act.incident.pk).filter(pk=self.other).first()
        if other is None:
            raise Refusal("There is no such other incident.", field="other")
        act.incident.distinct_from = sorted({*act.incident.distinct_from, str(other.pk)})
        # Guests read this log, and know of no other incident.
        return "Checked a likely duplicate: it is a different event."


@command(
    "patient.change_incident",
    senders=FIELD,
    stale=["patients", "hospitals", "units"],
    scope="pair",
    subject="patients",
    wording="Moved a patient from one incident to another.",
)
class ChangeIncident(Command):
    """For someone who was entered under the wrong incident. Their whole record goes to `to`, and can be moved back."""

    tag: Label
    to: UUID

    def apply(self, act: Act) -> str:
        other = Incident.objects.select_for_update(no_key=True).filter(pk=self.to, merged_into=None).first()
        if other is None or other == act.incident:
            raise Refusal("There is no such other incident.", field="to")
        if other.drill or act.incident.drill:
            raise Refusal(
                "Nobody moves into or out of a drill. Enter them afresh, and undo these entries.", field="to"
            )
        if other.closed_at:
            raise Refusal(f"{other.name} is closed. Reopen it first.", field="to")
        patient = find_patient(act.incident, self.tag)
        if patient is None or patient.status == VOID:
            raise Refusal(f"Nobody has the tag {self.tag}.", field="tag")
        if patient.conflict:
            raise Refusal(f"Answer the open question about {patient.tag} first.", field="tag")
        if patient.status == Patient.Status.EN_ROUTE:
            cause = f"{patient.tag} is in this incident's {patient.unit or 'unit'}. Move them once they have arrived."
            raise Refusal(cause, field="tag")
        tag = patient.tag
        # Guests read these logs, and know of no other incident.
        entry = note_in(act, other, self.type_name, f"Moved {tag} here from another incident.", tag=tag)
        move_to(act, patient, other, entry)
        return f"Moved {tag} to another incident."
