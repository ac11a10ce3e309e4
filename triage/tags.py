"""Whom a tag means."""

from itertools import count
from uuid import UUID, uuid5

from django.db.models import QuerySet, Value
from django.db.models.functions import Concat

from incidents.journal.registry import Act, Elsewhere
from incidents.models import Incident
from incidents.support.fields import spoken_key, stored_keys
from incidents.support.prepared import insert, prepared
from incidents.support.wording import listed
from triage.journeys import as_facts, fact_row, record_ids, standing_rows
from triage.models import FormerTag, Patient, Tag
from triage.models.patients import VOID
from triage.rules.tags import core_of, is_stand_in, nearly_the_same

LONGEST_TAG = 40
MOST_NEAR = 3


def find_patient(incident: Incident, tag: str) -> Patient | None:
    """The patient who wears `tag`, even if every entry about them has been voided."""
    for key in dict.fromkeys(stored_keys(tag)):
        for found in _wearing(incident.pk, key):
            return person_behind(found)
    return None


def patient_meant(act: Act, tag: str, *, follow: bool = True) -> Patient | None:
    """Whoever had this tag as the sender knew things, though it has been corrected since.

    If they have been moved to another incident, the command follows them, unless it is about others too.
    """
    for former in _formerly(act.incident.pk, spoken_key(tag)):
        if _still_meant(act, former):
            patient = person_behind(former.patient)
            if patient.incident_id == act.incident.pk:
                if spoken_key(former.patient.tag) != former.key:
                    act.warn(f"{tag} has been corrected to {former.patient.tag}, and this is recorded there.")
                return patient
            if follow and act.may_redirect:
                raise Elsewhere(patient.incident_id)
            act.warn(f"{tag} has been moved to another incident, and is now in this one too. Tell dispatch.")
    return find_patient(act.incident, tag)


def patient_tagged(act: Act, tag: str, *, follow: bool = True) -> Patient:
    """The patient who wears `tag`. An unknown tag is a new patient, and so is each use of a stand-in word."""
    if patient := patient_meant(act, tag, follow=follow):
        return patient
    if not is_stand_in(tag):
        patient = new_patient(act, tag)
        if not act.hospital and (similar := near_matches(patient)):
            act.warn(f"{listed(similar)} is nearly the same tag, and counts as another patient.")
        return patient
    numbers = (uuid5(act.id, str(attempt)).int % 10**8 for attempt in count())
    generated = (f"NO TAG {number // 10**4:04} {number % 10**4:04}" for number in numbers)
    patient = new_patient(act, next(each for each in generated if not find_patient(act.incident, each)))
    insert(fact_row(act, patient, "details", {"description": tag}))
    act.warn(
        f"“{tag}” is not a tag. This patient is {patient.tag}: write that on them, and use it from now on."
    )
    return patient


def patients_tagged(act: Act, tags: list[str], *, follow: bool = True) -> list[Patient]:
    """Each once, however many of their tags are given."""
    return list(dict.fromkeys(patient_tagged(act, tag, follow=follow and len(tags) == 1) for tag in tags))


def new_patient(act: Act, tag: str) -> Patient:
    act.adds_patient = True
    patient = insert(Patient(incident=act.incident, tag=tag, found_at=act.at, status=VOID))
    insert(Tag(incident=act.incident, key=spoken_key(tag), core=core_of(tag), text=tag, patient=patient))
    return patient


def spare_tag(incident: Incident, tag: str) -> str:
    """For the second of two people who wear one tag: 001-B."""
    endings = (f"-{'BCDEFGHJK'[number] if number < 9 else number}" for number in count())
    spares = (tag[: LONGEST_TAG - len(ending)] + ending for ending in endings)
    return next(spare for spare in spares if not find_patient(incident, spare))


def retag(patient: Patient, tag: str) -> None:
    """The record that was named gets this tag in place of its own."""
    record = patient.addressed_as or patient.pk
    Tag.objects.filter(patient=record).update(key=spoken_key(tag), core=core_of(tag), text=tag)
    Patient.records.filter(pk=record).update(tag=tag)
    if record == patient.pk:
        patient.tag = tag


def near_matches(patient: Patient) -> list[Patient]:
    """Other patients whose tag may be this one, misread or mistyped."""
    core = core_of(patient.tag)
    tags = _with_cores_near(patient.incident_id, core, core[1:], core[:-1])
    apart = {str(patient.pk), *patient.merged_records, *patient.related_records, *patient.distinct_from}
    near = [key for key, text in tags if str(key) not in apart and nearly_the_same(text, patient.tag)]
    records = Patient.records.filter(pk__in=near).exclude(status=VOID).select_related("merged_into")
    people = dict.fromkeys(each.merged_into or each for each in records) if near else {}
    return [each for each in people if str(patient.pk) not in each.distinct_from][:MOST_NEAR]


def person_behind(record: Patient) -> Patient:
    """The patient whom a record is part of, remembering which record was named."""
    patient = record.merged_into or record
    patient.addressed_as = record.pk
    return patient


def _still_meant(act: Act, former: FormerTag) -> bool:
    """It was entered before the change, or by someone who knew the patient and had not heard of the change."""
    records = record_ids(person_behind(former.patient))
    rows = [
        fact_row(act, former.patient, "", {}),
        *(row for key in records for row in standing_rows(UUID(key))),
    ]
    mine, *known = as_facts(rows, act.incident.pk)
    change = next((fact for fact in known if fact.entry == str(former.entry_id)), None)
    if change is None:
        return False
    earlier = (fact for fact in known if fact.at <= change.at and fact.entry != change.entry)
    return act.at < change.at or (not mine.knew_of(change) and any(map(mine.knew_of, earlier)))


@prepared
def _wearing(incident: UUID, key: str) -> QuerySet[Patient]:
    return Patient.records.filter(tags__incident=incident, tags__key=key).order_by()


@prepared
def _formerly(incident: UUID, key: str) -> QuerySet[FormerTag]:
    return FormerTag.objects.filter(incident=incident, key=key).order_by("pk")


@prepared
def _with_cores_near(incident: UUID, core: str, tail: str, head: str) -> QuerySet[Tag, tuple[UUID, str]]:
    longer = [
        each for digit in "0123456789" for each in (Concat(core, Value(digit)), Concat(Value(digit), core))
    ]
    return Tag.objects.filter(incident=incident, core__in=[core, tail, head, *longer]).values_list(
        "patient", "text"
    )


def namesakes_elsewhere(incident: Incident, patient: Patient) -> list[Patient]:
    """Those in another open real incident who wear the tag of this new patient: the wrong incident may have been chosen."""
    if incident.drill or patient.status != VOID:
        return []
    return [
        each for each in wearers_of(patient.tag) if each.incident_id != incident.pk and each.status != VOID
    ]


def wearers_of(tag: str) -> list[Patient]:
    """In every open real incident, the latest found first."""
    return [record.merged_into or record for record in _wearing_anywhere(spoken_key(tag))]


@prepared
def _wearing_anywhere(key: str) -> QuerySet[Patient]:
    running = Incident.objects.filter(closed_at=None, drill=False).order_by().values("pk")
    return Patient.records.filter(tags__incident__in=running, tags__key=key).order_by("-found_at")
