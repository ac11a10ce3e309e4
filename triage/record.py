"""The only code that writes a patient: add a fact, then derive the present from all the facts.

Deriving afresh each time is what makes the result independent of the order in which commands sync.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.journal.registry import Act
from incidents.models import Incident
from incidents.support.prepared import insert, update
from triage import notices
from triage.beds import beds_of, keep_bed_times
from triage.derivation import derive
from triage.journeys import as_facts, fact_row, facts_of, record_ids, standing_rows
from triage.models import DisputedPlace, Patient, PatientFact
from triage.models.patients import MERGED, RULES_VERSION, VOID
from triage.rules.answers import entries_in, standing_answers
from triage.rules.facts import Fact
from triage.rules.identity import counted_records, people_among
from triage.rules.journey import Journey
from triage.rules.splits import share_out
from triage.rules.tags import sort_key
from triage.tags import find_patient, patient_tagged

__all__ = [
    "add_fact",
    "derive_again",
    "facts_of",
    "find_patient",
    "link",
    "patient_tagged",
    "record",
    "record_ids",
    "set_void",
    "settle",
]


def record(act: Act, patient: Patient, kind: str, /, **data: Any) -> None:
    add_fact(act, patient, kind, **data)
    settle(act, patient)


def add_fact(act: Act, patient: Patient, kind: str, /, **data: Any) -> None:
    """The caller settles the patient, once it has added all that it has to."""
    insert(fact_row(act, patient, kind, data))


def link(act: Act, patient: Patient, other: Patient, **data: Any) -> None:
    """Record that two patients are one."""
    add_fact(act, patient, "link", record=str(other.addressed_as or other.pk), **data)
    settle(act, patient, other)


def set_void(act: Act, entry: UUID, *, void: bool) -> list[Patient]:
    """Strike out what an entry said about its patients, or restore it. The facts themselves stay."""
    return void_facts(act, PatientFact.objects.filter(entry=entry), void=void)


def void_facts(act: Act, facts: QuerySet[PatientFact], *, void: bool) -> list[Patient]:
    facts = facts.filter(patient__incident=act.incident)
    involved = {key for fact in facts for key in (fact.patient_id, fact.data.get("record")) if key}
    facts.update(void=void)
    records = Patient.records.filter(pk__in=involved, incident=act.incident).select_related("merged_into")
    patients = list({(each.merged_into or each) for each in records})
    if patients:
        settle(act, *patients)
    return sorted(patients, key=lambda patient: (patient.found_at, patient.tag))


def settle(act: Act, *patients: Patient) -> None:
    records = _with_relations(patients)
    changes = notices.watch(act, records.values())
    journeys, rerouted = _derive_all(act.incident, records, seq=act.seq, now=act.now)
    changes.note(records.values(), journeys)
    for fact in rerouted:
        if fact.entry == str(act.id):
            act.warn(f"Two people wear this tag. This is recorded for {records[fact.record].tag}.")


def derive_again(incident: Incident, patient: Patient) -> None:
    """Under newer rules. It is no entry, so nobody is told."""
    _derive_all(incident, _with_relations([patient]), seq=None)


def _with_relations(patients: Sequence[Patient]) -> dict[str, Patient]:
    """With every record that was merged with one of them, split from one, or answers a question with one."""
    records = {str(patient.pk): patient for patient in patients}
    asked = set(records)
    while (
        wanted := {k for each in records.values() for k in (*each.merged_records, *each.related_records)}
        - asked
    ):
        asked |= wanted
        found = Patient.records.filter(pk__in=wanted, incident=patients[0].incident_id)
        records |= {str(each.pk): each for each in found}
        asked_too = {str(each.merged_into_id) for each in found if each.merged_into_id} - asked
        records |= {str(each.pk): each for each in Patient.records.filter(pk__in=asked_too)}
        asked |= asked_too
    return records


def _derive_all(
    incident: Incident, records: dict[str, Patient], *, seq: int | None, now: datetime | None = None
) -> tuple[dict[UUID, Journey], list[Fact]]:
    """Returns each person's journey, and the facts that turned out to be another person's."""
    facts, rerouted = _shared_out(incident, records)
    before = {key: (each.status, each.category, each.hospital_id) for key, each in records.items()}
    held = beds_of(records.values())
    if disputed := [each.pk for each in records.values() if each.question == "place"]:
        held += beds_of(DisputedPlace.objects.filter(patient__in=disputed))
        DisputedPlace.objects.filter(patient__in=disputed).delete()
    for each in records.values():
        each.status, each.merged_into, each.merged_records, each.other_tags = VOID, None, [], []
        each.conflict, each.question, each.related_records = False, "", []
        each.tag_order, each.rules_version = sort_key(each.tag), RULES_VERSION
    for fact in facts:
        other = fact.data.get({"answer": "record", "link": "record", "same_tag": "other"}.get(fact.kind, ""))
        if other in records:
            for one, two in ((fact.record, other), (other, fact.record)):
                records[one].related_records = sorted({*records[one].related_records, two})

    # Whatever else an answer recorded falls with it.
    fallen = {fact.entry for fact in facts if fact.kind == "answer"} - {
        f.entry for f in standing_answers(facts)
    }
    facts = [fact for fact in facts if fact.entry not in fallen or fact.kind == "answer"]
    journeys, places = {}, []
    for first, own in people_among(facts).items():
        patient = records[first]
        patient.merged_records = sorted(_records_in(own) - {first})
        others = [records[record_id] for record_id in patient.merged_records]
        worn = {other.tag for other in others if str(other.pk) not in counted_records(own)}
        patient.other_tags = sorted(worn - {patient.tag})
        for other in others:
            other.status, other.merged_into = MERGED, patient
        journeys[patient.pk] = journey = Journey(own)
        places += derive(patient, journey, incident)
    keep_bed_times(held, [*records.values(), *places], now)
    for place in places:
        insert(place)
    for key, each in records.items():
        if seq is not None:
            each.updated_seq = seq
        elif before[key] != (each.status, each.category, each.hospital_id):
            # Tablets fetch it with the journal's next entry.
            each.updated_seq = incident.seq + 1
        update(each)
    return journeys, rerouted


def _shared_out(incident: Incident, records: dict[str, Patient]) -> tuple[list[Fact], list[Fact]]:
    """The standing facts, each stored under the person whom it is about; and those that this moved."""
    # As stored, so that of two tags in one entry the first named is the first record.
    rows = sorted((row for key in records for row in standing_rows(UUID(key))), key=lambda row: row.pk)
    stored = as_facts(rows, incident.pk)
    entered = [
        replace(fact, record=str(row.entered_for)) if str(row.entered_for) in records else fact
        for row, fact in zip(rows, stored, strict=True)
    ]
    facts, moved = share_out(entered, records), []
    for row, was, first, now in zip(rows, stored, entered, facts, strict=True):
        if now.record != was.record:
            row.patient_id = UUID(now.record)
            row.entered_for = None if now.record == first.record else UUID(first.record)
            update(row)
            moved.append(now)
    return facts, moved


def _records_in(facts: Iterable[Fact]) -> set[str]:
    facts = list(facts)
    undone = entries_in(standing_answers(facts), "strikes")
    linked = {fact.data["record"] for fact in facts if fact.kind == "link" and fact.entry not in undone}
    return linked | {fact.record for fact in facts}
