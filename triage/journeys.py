"""Reading patients' facts, and from them their journeys."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.journal.registry import Act
from incidents.models import Incident
from incidents.support.prepared import prepared
from triage.models import Patient, PatientFact
from triage.rules.facts import Fact
from triage.rules.journey import Journey

_COLUMNS = ("kind", "data", "at", "recorded_at", "author", "seq", "seen", "hospital")


def fact_row(act: Act, patient: Patient, kind: str, data: dict[str, Any]) -> PatientFact:
    """Not yet stored."""
    return PatientFact(
        patient_id=patient.addressed_as or patient.pk,
        entry_id=act.id,
        kind=kind,
        data=data,
        at=act.at,
        recorded_at=act.now,
        author=f"{act.actor.pk if act.actor else ''}/{act.device}",
        hospital=act.hospital,
        journal=act.incident.pk,
        seq=act.seq,
        seen_in=act.seen_in or act.incident.pk,
        seen=act.seen,
    )


@prepared
def standing_rows(record: UUID) -> QuerySet[PatientFact]:
    return PatientFact.objects.filter(patient=record, void=False)


@prepared
def _everyones_rows(incident: UUID) -> QuerySet[PatientFact]:
    return PatientFact.objects.filter(patient__incident=incident, void=False)


def as_facts(rows: Sequence[PatientFact], incident: UUID) -> list[Fact]:
    """In the same order."""
    carried: dict[UUID, dict[str, int]] = defaultdict(dict)
    if elsewhere := {row.journal for row in rows} - {incident}:
        for journal, hops in Incident.objects.filter(pk__in=elsewhere).values_list("pk", "merge_hops"):
            carried[journal] = {hop["into"]: hop["seq"] for hop in hops}
    moves: dict[UUID, dict[str, int]] = defaultdict(dict)
    for row in rows:
        if row.kind == "moved":
            moves[row.patient_id][row.data["into"]] = row.data["seq"]
    return [
        Fact(
            **{column: getattr(row, column) for column in _COLUMNS},
            entry=str(row.entry_id),
            record=str(row.patient_id),
            journal=str(row.journal),
            seen_in=str(row.seen_in),
            carried=carried[row.journal] | moves[row.patient_id] if elsewhere else {},
        )
        for row in rows
    ]


def record_ids(*patients: Patient) -> set[str]:
    return {record_id for patient in patients for record_id in (str(patient.pk), *patient.merged_records)}


def facts_of(*patients: Patient) -> list[Fact]:
    rows = [row for key in record_ids(*patients) for row in standing_rows(UUID(key))]
    return sorted(as_facts(rows, patients[0].incident_id) if rows else [], key=lambda fact: fact.order)


def journey_of(patient: Patient) -> Journey | None:
    """None if every entry about them has been undone, which another tablet may have just done."""
    return Journey(facts) if (facts := facts_of(patient)) else None


def facts_in(incident: Incident) -> dict[Patient, list[Fact]]:
    """Every patient in the order found, in two queries."""
    patients = list(incident.patients.select_related("hospital"))
    by_record = defaultdict(list)
    for fact in as_facts(_everyones_rows(incident.pk), incident.pk):
        by_record[fact.record].append(fact)
    found = {
        patient: [fact for key in record_ids(patient) for fact in by_record[key]] for patient in patients
    }
    return {patient: facts for patient, facts in found.items() if facts}


def journeys_in(incident: Incident) -> dict[Patient, Journey]:
    return {patient: Journey(facts) for patient, facts in facts_in(incident).items()}
