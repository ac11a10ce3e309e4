"""The ordinary commands that would bring the record up to a typed-up log.

Importing twice adds nothing, for two reasons. What the record has already, from any source, is left out.
And a command's id comes from what it says, never from the file or the row, so two imports at once agree.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID, uuid5

from incidents.models import Incident
from incidents.support.fields import spoken_key
from mci.paper_import.lines import INSTANT, Line
from triage.journeys import record_ids
from triage.models import Patient, PatientFact
from triage.vocabulary import Release

NO_UNIT = "Unit not recorded"
SAME_ENTRY = timedelta(minutes=2)
MOST_ABOARD = 200


@dataclass
class Step:
    type: str
    at: datetime
    data: dict[str, Any]
    says: str
    timed: bool = True
    lines: list[Line] = field(default_factory=list)

    def id(self, incident: Incident) -> UUID:
        data = self.data | {
            name: spoken_key(self.data[name]) for name in ("tag", "other_tag", "unit") if name in self.data
        }
        if "tags" in data:
            data["tags"] = sorted(map(spoken_key, data["tags"]))
        content = [self.type, self.at.timestamp() if self.timed else None, data]
        return uuid5(incident.pk, json.dumps(content, sort_keys=True))

    def command(self, incident: Incident) -> dict[str, Any]:
        return {
            "id": self.id(incident),
            "type": self.type,
            "incident": incident.pk,
            "at": self.at,
            "data": self.data,
        }


@dataclass(frozen=True)
class History:
    """Everything that was ever entered about a patient, struck out or not."""

    patient: Patient
    facts: list[PatientFact]


def histories(incident: Incident) -> list[History]:
    facts = defaultdict(list)
    for fact in PatientFact.objects.filter(patient__incident=incident).only("patient", "kind", "data", "at"):
        facts[str(fact.patient_id)].append(fact)
    patients = incident.patients.select_related("hospital")
    return [History(each, [fact for key in record_ids(each) for fact in facts[key]]) for each in patients]


class Catching:
    """One line against what is known of its patient. What the record says differently is kept, and noted."""

    def __init__(
        self, incident: Incident, line: Line, history: History | None, *, for_hospitals: bool
    ) -> None:
        self.incident, self.line, self.history, self.for_hospitals = incident, line, history, for_hospitals
        self.patient = history.patient if history else None
        # What has no time of its own takes the row's first, so that it cannot outrank anything later.
        self.earliest = min(line.times, default=incident.declared_at)

    def steps(self) -> list[Step]:
        steps = [*self._triage(), *self._details(), *self._movements(), *self._tags()]
        if not steps and not self.patient:
            steps = [self._step("patient.found_on_scene", "On scene", None)]
        return steps

    def _step(
        self, type_name: str, says: str, at: datetime | None, /, *, after: int = 0, **data: Any
    ) -> Step:
        tags = {"tags": [self.line.tag]} if type_name == "trip.depart" else {"tag": self.line.tag}
        return Step(
            type_name, at or self.earliest + after * INSTANT, tags | data, says, bool(at), [self.line]
        )

    def _has(self, kind: str, at: datetime | None, **data: Any) -> bool:
        """A struck-out entry counts too, or each import would bring it back."""
        return self.history is not None and any(
            fact.kind == kind and data.items() <= fact.data.items() and (at is None or _near(fact, at))
            for fact in self.history.facts
        )

    def _triage(self) -> Iterator[Step]:
        word, before = self.incident.plan.word, ""
        for index, (category, at) in enumerate(self.line.assessments):
            standing = self.patient.category if self.patient else ""
            if self._has("assessment", at, category=category):
                pass
            elif at is None and standing not in ("", before):
                cause = f"The record says {word(standing)}, and the paper {word(category)}. Give its time."
                self.line.problems.append(cause)
            else:
                yield self._step("patient.triage", word(category), at, after=index, category=category)
                if at and self.patient and standing != category and (self.patient.triaged_at or at) > at:
                    self.line.notes.append(f"A later assessment stands: {word(standing)}.")
            before = category

    def _details(self) -> Iterator[Step]:
        known = (
            self.patient.details | ({"name": self.patient.name} if self.patient.name else {})
            if self.patient
            else {}
        )
        given = self.line.details
        differing = [name for name in given if name in known and not _alike(known[name], given[name])]
        for name in differing:
            self.line.notes.append(f"The record's {name.replace('_', ' ')} is different, and stands.")
        # These two qualify a value, and say nothing about a different one.
        qualifies = {"identity_confirmed": "name", "age_estimated": "age"}
        new = {
            name: value
            for name, value in given.items()
            if name not in known
            and qualifies.get(name) not in differing
            and not self._has("details", None, **{name: value})
        }
        if new:
            shown = [
                f"{value:g} y" if name == "age" else value for name, value in new.items() if value is not True
            ]
            says = ", ".join(
                [*shown, *(name.replace("_", " ") for name, value in new.items() if value is True)]
            )
            yield self._step("patient.describe", says, self.earliest, **new)

    def _movements(self) -> Iterator[Step]:
        line, patient = self.line, self.patient
        if line.disposition in Release.values:
            if patient and patient.hospital:
                line.notes.append(f"The record has them with {patient.hospital}, and that stands.")
            elif not self._has("release", None):
                says = Release(line.disposition).label
                yield self._step("patient.release", says, line.disposition_at, disposition=line.disposition)
            return
        if line.hospital is None:
            return
        theirs = {line.hospital.pk, (line.sent_to or line.hospital).pk}
        if patient and patient.status != "on_scene" and patient.hospital_id not in theirs:
            elsewhere = f"with {patient.hospital}" if patient.hospital else "as released"
            line.notes.append(f"The record has them {elsewhere}, and that stands.")
            return
        yield from self._departure()
        at_hospital = list(self._at_hospital(line.hospital.pk))
        if self.for_hospitals:
            yield from at_hospital
        elif at_hospital:
            line.notes.append("The arrival is left for the hospital to confirm, or for dispatch to import.")

    def _departure(self) -> Iterator[Step]:
        line, gone = self.line, bool(self.patient and self.patient.hospital_id)
        # Without the right to confirm an arrival, the patient must still not be left on scene.
        hospital = line.sent_to or (None if self.for_hospitals or gone else line.hospital)
        if hospital is None or (gone and self._has("departure", None)):
            return
        if not self._has("departure", line.departed_at, hospital=hospital.pk):
            unit = line.unit or NO_UNIT
            says = f"{unit} to {hospital}"
            yield self._step("trip.depart", says, line.departed_at, unit=unit, hospital=hospital.pk)

    def _at_hospital(self, slug: str) -> Iterator[Step]:
        line = self.line
        if line.arrived_at and not self._has("arrival", None, hospital=slug):
            yield self._step("patient.arrive", f"Arrived at {line.hospital}", line.arrived_at, hospital=slug)
        if line.hospital_triage:
            category, at = line.hospital_triage
            if not self._has("assessment", at, category=category):
                says = f"{self.incident.plan.word(category)} in hospital"
                yield self._step("patient.update_stay", says, at, hospital=slug, category=category)
        if line.disposition and not (self.patient and self.patient.disposition):
            when = line.disposition_at or line.arrived_at or line.departed_at
            says = line.disposition.capitalize()
            yield self._step("patient.update_stay", says, when, hospital=slug, disposition=line.disposition)

    def _tags(self) -> Iterator[Step]:
        worn = (
            {spoken_key(tag) for tag in (self.patient.tag, *self.patient.other_tags)}
            if self.patient
            else set()
        )
        for tag in self.line.other_tags:
            if spoken_key(tag) not in worn:
                yield self._step("patient.add_tag", f"Also tagged {tag}", None, after=2, other_tag=tag)


def _near(fact: PatientFact, at: datetime) -> bool:
    return abs(fact.at - at) < SAME_ENTRY


def _alike(one: object, other: object) -> bool:
    if isinstance(one, str) and isinstance(other, str):
        return one.casefold().split() == other.casefold().split()
    return one == other


def in_loads(steps: list[Step]) -> list[Step]:
    """In the order of their times, with patients who left together on one trip."""
    loads: dict[tuple[object, ...], list[Step]] = defaultdict(list)
    ordered = []
    for step in steps:
        if step.type == "trip.depart":
            loads[spoken_key(step.data["unit"]), step.data["hospital"], step.at, step.timed].append(step)
        else:
            ordered.append(step)
    for load in loads.values():
        load.sort(key=lambda step: step.data["tags"])
        for start in range(0, len(load), MOST_ABOARD):
            first, lines = load[start], [step.lines[0] for step in load[start : start + MOST_ABOARD]]
            data = first.data | {"tags": [line.tag for line in lines]}
            ordered.append(Step(first.type, first.at, data, first.says, first.timed, lines))
    return sorted(ordered, key=lambda step: step.at)
