"""Mending the record. Nothing is deleted: a correction is one more entry."""

from uuid import UUID

from django.db.models import Q

from incidents.access import FIELD
from incidents.journal.registry import COMMANDS, STRIKE_OUT, Act, Command, Elsewhere, Refusal, command
from incidents.live.registry import Topic
from incidents.models import Entry, Role
from incidents.support.fields import Label, spoken_key
from incidents.support.wording import listed
from triage import notices
from triage.journeys import as_facts, fact_row, facts_of
from triage.models import FormerTag, Patient, Tag
from triage.models.patients import MERGED, VOID
from triage.record import add_fact, link, record, set_void, settle
from triage.rules.tags import is_stand_in, is_stand_in_name
from triage.tags import find_patient, patient_meant, patient_tagged, retag

EVERYTHING: tuple[Topic, ...] = ("patients", "hospitals", "units")


def _known(act: Act, tag: str, field: str) -> Patient:
    patient = patient_meant(act, tag, follow=False)
    if patient is None or patient.status == VOID:
        raise Refusal(f"Nobody has the tag {tag}.", field=field)
    return patient


def _join(act: Act, patient: Patient, other: Patient) -> None:
    if other.pk == patient.pk:
        act.warn("These tags already belong to one patient.")
        # It may have been said before the entry that joined them, and only have synced after it.
        if patient.addressed_as != other.addressed_as:
            link(act, patient, other)
        return
    if {patient.status, other.status} <= {"en_route", "arrived"} and patient.hospital_id != other.hospital_id:
        act.warn(f"{patient.tag} is listed at {patient.hospital}, and {other.tag} at {other.hospital}.")
    if all(each.name and is_stand_in_name(each.name) for each in (patient, other)):
        act.warn("Both have a stand-in name, which does not show that they are one person.")
    link(act, patient, other)
    if any(each.question == "category" and each.status != MERGED for each in (patient, other)):
        act.warn("The two were triaged differently. The more urgent stands, and there is an open question.")


@command(
    "patient.add_tag",
    senders=FIELD,
    stale=EVERYTHING,
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Added to a patient's record.",
)
class AddTag(Command):
    tag: Label
    other_tag: Label

    def apply(self, act: Act) -> str:
        if spoken_key(self.tag) == spoken_key(self.other_tag):
            raise Refusal("That is the same tag.", field="other_tag")
        patient, other = (patient_tagged(act, tag, follow=False) for tag in (self.tag, self.other_tag))
        if other.pk != patient.pk and other.facts.filter(void=False).exists():
            act.warn(
                f"{other.tag} had a record of its own, which is now merged. Undo it on the card if that is wrong."
            )
        _join(act, patient, other)
        return f"{self.tag} also wears {self.other_tag}."


@command(
    "patient.merge",
    senders=FIELD,
    stale=EVERYTHING,
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Merged two records of one patient.",
)
class Merge(Command):
    """The record that was begun first keeps its number. Voiding this entry undoes the merge."""

    tag: Label
    other_tag: Label

    def apply(self, act: Act) -> str:
        _join(act, _known(act, self.tag, "tag"), _known(act, self.other_tag, "other_tag"))
        return f"Merged {self.tag} and {self.other_tag}: they are one patient."


@command(
    "patient.tell_apart",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Added to a patient's record.",
)
class TellApart(Command):
    """Stops the two being listed as possible duplicates."""

    tag: Label
    other_tag: Label

    def apply(self, act: Act) -> str:
        other = _known(act, self.other_tag, "other_tag")
        record(act, _known(act, self.tag, "tag"), "distinct", other=str(other.pk))
        return f"{self.tag} and {self.other_tag} are two people."


@command(
    "patient.correct_tag",
    senders=FIELD,
    stale=EVERYTHING,
    guests=True,
    subject="patients",
    wording="Added to a patient's record.",
)
class CorrectTag(Command):
    """Frees the mistyped tag for whoever really wears it."""

    tag: Label
    correct_tag: Label

    def apply(self, act: Act) -> str:
        patient = _known(act, self.tag, "tag")
        if is_stand_in(self.correct_tag):
            raise Refusal(f"“{self.correct_tag}” is not a tag.", field="correct_tag")
        named = Patient.records.get(pk=str(patient.addressed_as))
        taken = find_patient(act.incident, self.correct_tag)
        if taken and taken.addressed_as == patient.addressed_as:
            taken = None
        if taken and taken.status == VOID:
            Tag.objects.filter(patient=taken.addressed_as).delete()
            taken = None
        if taken and _knew_of(act, taken):
            cause = f"{self.correct_tag} has a record already. If it is this patient, merge the two."
            raise Refusal(cause, field="correct_tag")

        notices.watch(act, [patient])
        if spoken_key(named.tag) != spoken_key(self.correct_tag):
            FormerTag.objects.create(
                incident=act.incident, key=spoken_key(named.tag), patient=named, entry_id=act.id
            )
        add_fact(act, patient, "correction", was=named.tag)
        if taken:
            # The right tag was used by someone else before this correction had synced.
            Tag.objects.filter(patient=named).delete()
        retag(patient, self.correct_tag)
        if taken and taken.pk != patient.pk:
            link(act, patient, taken, corrected=True)
        else:
            settle(act, patient)
        return f"Corrected the tag {self.tag} to {self.correct_tag}."


def _knew_of(act: Act, patient: Patient) -> bool:
    [mine] = as_facts([fact_row(act, patient, "", {})], act.incident.pk)
    return any(fact.at <= act.at and mine.knew_of(fact) for fact in facts_of(patient))


@command(
    "entry.void",
    senders=FIELD | {Role.HOSPITAL},
    stale=EVERYTHING,
    guests=True,
    subject="patients",
    wording="Undid or restored an entry.",
)
class Void(Command):
    """Strikes out what the entry with this command id said about patients. `void: false` restores it."""

    entry: UUID
    void: bool = True

    def apply(self, act: Act) -> str:
        entries = Entry.objects.filter(facts__patient__incident=act.incident)
        if act.hospital:
            entries = entries.filter(hospital=act.hospital)
        entry = entries.filter(pk=self.entry).first()
        if entry is None:
            ours = Q(facts__journal=act.incident.pk) | Q(facts__entry__actor=act.actor)
            moved = Patient.records.filter(ours, facts__entry=self.entry).first()
            if moved and moved.incident_id != act.incident.pk and act.may_redirect:
                raise Elsewhere(moved.incident_id)
            raise Refusal("There is no such entry about a patient.", field="entry")
        if COMMANDS[entry.type].undo != STRIKE_OUT:
            raise Refusal(
                "Undo a departure on the Transport screen, and a corrected tag by correcting it again.",
                field="entry",
            )
        line = f"{'Undid' if self.void else 'Restored'}: {entry.summary}"
        if (
            act.incident.history()
            .filter(type=self.type_name, data__entry=str(entry.pk), at__gt=act.at)
            .exists()
        ):
            act.warn("This was undone or restored again since, and the later word stands.")
            return line
        patients = set_void(act, entry.pk, void=self.void)
        if gone := [
            patient.tag for patient in patients if patient.status == VOID and not entry.data.get("answer")
        ]:
            act.warn(f"Nothing else is recorded about {listed(gone)}, who no longer counts as a patient.")
        return line
