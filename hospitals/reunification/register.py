"""The patients that a search covers. The only place where reunification reads them, and so where it hides some."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cached_property
from hashlib import sha256
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import timezone

from hospitals.rules.names import NameIndex
from hospitals.rules.resemblance import Crowd, Person
from incidents.models import Incident, Organisation
from incidents.support.fields import spoken_key
from triage.card import label
from triage.models import DisputedPlace, Patient
from triage.rules.tags import is_stand_in_name

STILL_ASKED_ABOUT = timedelta(days=30)
ADULT = 18


def current_incidents() -> QuerySet[Incident]:
    recent = Q(closed_at=None) | Q(closed_at__gt=timezone.now() - STILL_ASKED_ABOUT)
    return Incident.objects.filter(recent, merged_into=None)


@dataclass
class Record:
    """The few columns that are needed, since thousands of whole patients are slow to load."""

    id: UUID
    incident_id: UUID
    tag: str
    other_tags: list[str]
    merged_records: list[str]
    name: str
    details: dict[str, Any]
    category: str
    area: str
    status: str
    hospital_id: str | None
    disposition: str
    missing: bool
    question: str
    death_disputed: bool

    @property
    def withheld(self) -> bool:
        return bool(self.details.get("do_not_disclose"))

    @property
    def dead(self) -> bool:
        """A disputed death counts, so that a family is referred to the medical examiner and told nothing else."""
        in_morgue = self.area == "morgue" and self.status == Patient.Status.ON_SCENE
        return self.category == "deceased" or self.disposition == "died" or in_morgue or self.death_disputed

    @property
    def may_be_shown(self) -> bool:
        return not (self.withheld or self.dead)

    @property
    def is_under_age(self) -> bool:
        age = self.details.get("age")
        return bool(self.details.get("child")) if age is None else age < ADULT

    @cached_property
    def name_digest(self) -> str:
        return sha256(self.name.encode()).hexdigest()[:16]

    @property
    def mark(self) -> str:
        """This patient under this name."""
        return f"{self.id}:{self.name_digest}"

    def as_person(self) -> Person:
        said = self.details
        return Person(
            name=self.name,
            age=said.get("age"),
            sex=said.get("sex", ""),
            description=said.get("description", ""),
            language=said.get("language", ""),
            age_estimated=said.get("age_estimated", False),
            name_confirmed=said.get("identity_confirmed", False),
        )


@dataclass(frozen=True)
class Card:
    """All that the screen is told of a patient: nothing clinical."""

    mark: str
    tag: str
    incident: Incident
    person: Person
    source: str
    where: str
    phone: str
    belongs_with: list[str]
    companion_tags: list[str]
    at_hospital: bool = False


class Register:
    """A drill by itself, or a real incident with every other current one."""

    def __init__(self, incident: Incident) -> None:
        others = [] if incident.drill else current_incidents().filter(drill=False)
        self.incidents = {each.pk: each for each in (incident, *others)}
        rows = Patient.objects.filter(incident__in=self.incidents).values_list(*Record.__dataclass_fields__)
        self._records = [Record(*row) for row in rows]
        self._records = [*self._other_identities(), *self._records]
        self.records = [record for record in self._records if not record.withheld]
        self.crowd = Crowd([record.as_person() for record in self.records])
        self._by_id = {key: each for each in self.records for key in (str(each.id), *each.merged_records)}

    def _other_identities(self) -> list[Record]:
        """While two people may share a record, a family finds it under either name."""
        places = DisputedPlace.objects.filter(patient__incident__in=self.incidents).exclude(name="")
        records = {record.id: record for record in self._records}
        return [
            replace(records[key], name=name, details=details)
            for key, name, details in places.values_list("patient", "name", "details")
            if key in records and name != records[key].name
        ]

    def find(self, patient_id: UUID) -> Record | None:
        """None alike for a withheld patient and for one entered by mistake."""
        return self._by_id.get(str(patient_id))

    def card(self, record: Record) -> Card:
        assert record.may_be_shown
        hospital = self._hospitals.get(record.hospital_id or "")
        companions, words = self._companions(record)
        return Card(
            mark=record.mark,
            tag=record.tag,
            incident=self.incidents[record.incident_id],
            person=record.as_person(),
            source=label("identity_source", record.details.get("identity_source", "")),
            where=_whereabouts(record, hospital),
            phone=hospital.phone if hospital else "",
            belongs_with=[f"{each.name or 'No name yet'} ({each.tag})" for each in companions] + words,
            companion_tags=[each.tag for each in companions],
            at_hospital=hospital is not None,
        )

    def unidentified(self) -> list[Record]:
        return [each for each in self._shown_once if not each.name or is_stand_in_name(each.name)]

    def children_alone(self) -> list[Record]:
        """Those with no adult of theirs in the same place. One who has died or is withheld counts as absent."""

        def is_accompanied(child: Record) -> bool:
            adults = (each for each in self._companions(child)[0] if not each.is_under_age)
            return any(
                (each.status, each.hospital_id) == (child.status, child.hospital_id) for each in adults
            )

        return [each for each in self._shown_once if each.is_under_age and not is_accompanied(each)]

    @cached_property
    def _shown_once(self) -> list[Record]:
        return list({each.id: each for each in self.records if each.may_be_shown}.values())

    def _companions(self, record: Record) -> tuple[list[Record], list[str]]:
        """Patients linked by tag either way, and what was typed instead, unless it gives a hidden patient away."""
        linked = list(self._followers.get(record.id, ()))
        words = []
        if text := record.details.get("belongs_with"):
            if other := self._wearer(record, text):
                linked.append(other)
            elif not self._mentions_hidden(record, text):
                words.append(text)
        shown = {each.id: each for each in linked if each.may_be_shown and each is not record}
        return list(shown.values()), words

    def _mentions_hidden(self, record: Record, text: str) -> bool:
        wearers = (self._wearer(record, word.strip(".,;:()")) for word in text.split())
        return any(each and not each.may_be_shown for each in wearers) or bool(self._hidden.like(text))

    def _wearer(self, beside: Record, tag: str) -> Record | None:
        return self._by_tag.get((beside.incident_id, spoken_key(tag)))

    @cached_property
    def _by_tag(self) -> dict[tuple[UUID, str], Record]:
        return {(r.incident_id, spoken_key(tag)): r for r in self._records for tag in (r.tag, *r.other_tags)}

    @cached_property
    def _followers(self) -> dict[UUID, list[Record]]:
        followers = defaultdict(list)
        for record in self._records:
            if (text := record.details.get("belongs_with")) and (other := self._wearer(record, text)):
                followers[other.id].append(record)
        return followers

    @cached_property
    def _hidden(self) -> NameIndex:
        return NameIndex([record.name for record in self._records if not record.may_be_shown])

    @cached_property
    def _hospitals(self) -> dict[str, Organisation]:
        return Organisation.objects.in_bulk({each.hospital_id for each in self.records} - {None})


def _whereabouts(record: Record, hospital: Organisation | None) -> str:
    if record.missing or record.question in ("place", "name"):
        return "Not known just now: ask dispatch"
    if hospital is None:
        return "Released at the scene" if record.status == Patient.Status.RELEASED else "At the scene"
    if record.status == Patient.Status.EN_ROUTE:
        return f"On the way to {hospital.name}; arrival not confirmed"
    leaving = {"discharged": "Discharged from", "transferred": "Transferred from"}
    return f"{leaving.get(record.disposition, 'At')} {hospital.name}"
