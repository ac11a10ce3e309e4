"""Patients who change incident: all of them in a merge, where a tag in both is one patient, or one by hand."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from uuid import UUID

from django.db.models import Q

from incidents.journal.registry import Act
from incidents.models import Entry, Incident
from incidents.support.fields import spoken_key
from incidents.support.wording import counted, listed
from mci.merging.matching_rows import matching_rows, repoint
from triage.journeys import record_ids
from triage.models import FormerTag, Patient, PatientFact, Tag
from triage.models.patients import VOID
from triage.record import add_fact, settle
from triage.tags import find_patient, new_patient, spare_tag


def mark_changed(act: Act, other: Incident) -> None:
    """Tablets follow patients by this number, which counts in the survivor's journal from now on."""
    Patient.records.filter(incident=other).update(updated_seq=act.seq)


def join_shared_tags(act: Act, other: Incident) -> Callable[[], None] | None:
    """The survivor's record takes the other's facts. The emptied record stays, void, so that tablets drop it."""
    shared = matching_rows(
        Tag.objects.filter(incident=act.incident), Tag.objects.filter(incident=other), "key"
    )
    if not shared:
        return None
    replacements = {theirs.patient_id: ours.patient_id for ours, theirs in shared}
    # Either record may already be part of a patient who wears several tags.
    records = Patient.records.filter(pk__in=[*replacements, *replacements.values()])
    people = {record.merged_into_id or record.pk for record in records}
    involved = list(Patient.records.filter(Q(pk__in=people) | Q(merged_into__in=people)))

    Tag.objects.filter(pk__in=[theirs.pk for _, theirs in shared]).delete()
    _hand_over(replacements, involved)

    def derive() -> None:
        settle(act, *involved)
        tags = sorted(ours.text for ours, _ in shared)
        act.warn(
            f"{counted(len(tags), 'tag was', 'tags were')} in both, each now one patient: {listed(tags)}."
        )
        if disputed := sorted(patient.tag for patient in involved if patient.question == "category"):
            act.warn(f"Triaged two ways, so look again: {listed(disputed)}.")

    return derive


def move_to(act: Act, patient: Patient, other: Incident, entry: Entry) -> None:
    """The emptied records stay, void, so that this incident's tablets drop them."""
    old = list(Patient.records.filter(pk__in=record_ids(patient)))
    for each in old:
        add_fact(act, each, "moved", into=str(other.pk), seq=entry.seq)
    relations = list(Patient.records.filter(pk__in=[key for each in old for key in each.related_records]))
    # Whatever a split gave to each of them is theirs for good.
    PatientFact.objects.filter(patient__in=[*old, *relations]).update(entered_for=None)
    there = replace(
        act, within=other, seq=entry.seq, id=entry.pk, alerts={}, afterwards={}, seen=None, seen_in=""
    )
    namesakes = {
        each.pk: found for each in old if (found := find_patient(other, each.tag)) and found.status != VOID
    }
    replacements = {}
    for each in old:
        tag = spare_tag(other, each.tag) if each.pk in namesakes else each.tag
        Tag.objects.filter(Q(patient=each) | Q(incident=other, key=spoken_key(tag))).delete()
        replacements[each.pk] = new_patient(there, tag)
        FormerTag.objects.create(
            incident=act.incident, key=spoken_key(each.tag), patient=each, entry_id=act.id
        )
    _hand_over({key: replacement.pk for key, replacement in replacements.items()}, old)
    for key, namesake in namesakes.items():
        add_fact(there, replacements[key], "same_tag", other=str(namesake.pk))
        add_fact(there, namesake, "same_tag", other=str(replacements[key].pk))
        act.warn(
            f"{other.name} has a {namesake.tag} already, so this is {replacements[key].tag} there, with an open question."
        )
    settle(act, *old)
    settle(there, *replacements.values(), *namesakes.values())
    # Their hospital has neither gained nor lost anyone.
    act.afterwards.clear()


def _hand_over(replacements: Mapping[UUID, UUID], records: Sequence[Patient]) -> None:
    """Everything that refers to a key of `replacements` now refers to its value, within facts too."""
    repoint(Patient, replacements)
    renamed = {str(old): str(new) for old, new in replacements.items()}
    family = {*replacements.values(), *(key for each in records for key in (each.pk, *each.related_records))}
    for fact in PatientFact.objects.filter(patient__in=family):
        data = fact.data | {
            name: renamed[key] for name in ("record", "other") if (key := fact.data.get(name)) in renamed
        }
        if "records" in data:
            data["records"] = [renamed.get(key, key) for key in data["records"]]
        if data != fact.data or fact.entered_for in replacements:
            fact.data, fact.entered_for = (
                data,
                fact.entered_for and replacements.get(fact.entered_for, fact.entered_for),
            )
            fact.save(update_fields=["data", "entered_for"])
