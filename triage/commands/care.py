"""Vital signs, treatments and secondary triage."""

from typing import Annotated, Literal

from pydantic import Field

from incidents.access import FIELD
from incidents.journal.registry import STRIKE_OUT, Act, Command, Refusal, command
from incidents.plans.vocabulary import Need
from incidents.support.fields import Label, Line, Numeric
from incidents.support.wording import listed
from triage.record import patient_tagged, record
from triage.vocabulary import NEED_NAMES, Treatment

Criteria = Annotated[list[Line], Field(max_length=30)]


@command(
    "patient.vitals",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Took vital signs.",
)
class Vitals(Command):
    tag: Label
    pulse: Annotated[int, Field(ge=0, le=300), Numeric] | None = None
    respiratory_rate: Annotated[int, Field(ge=0, le=150), Numeric] | None = None
    systolic: Annotated[int, Field(ge=0, le=320), Numeric] | None = None
    diastolic: Annotated[int, Field(ge=0, le=250), Numeric] | None = None
    oxygen_saturation: Annotated[int, Field(ge=0, le=100), Numeric] | None = None
    gcs: Annotated[int, Field(ge=3, le=15), Numeric] | None = None

    def apply(self, act: Act) -> str:
        signs = self.model_dump(exclude_none=True, exclude={"tag"})
        if not signs:
            raise Refusal("Give at least one vital sign.", field="pulse")
        if self.systolic is not None and self.diastolic and self.diastolic >= self.systolic:
            raise Refusal("Diastolic must be below systolic.", field="diastolic")
        patient = patient_tagged(act, self.tag)
        record(act, patient, "vitals", **signs)
        return f"Took vital signs for {patient.tag}."


@command(
    "patient.treat",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Treated a patient.",
)
class Treat(Command):
    tag: Label
    treatment: Treatment
    note: Line | None = None
    minutes_ago: Annotated[int, Field(ge=0, le=1440), Numeric] = 0

    def apply(self, act: Act) -> str:
        patient = patient_tagged(act, self.tag)
        record(act, patient, "treatment", **self.model_dump(mode="json", exclude={"tag"}))
        return f"Treated {patient.tag}: {self.treatment.label}."


@command(
    "patient.secondary_triage",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Did a secondary triage.",
)
class SecondaryTriage(Command):
    """Each list holds the criteria that were met. What stands is added to, and only `not_needed` removes a need."""

    tag: Label
    physiologic: Criteria = []
    anatomic: Criteria = []
    mechanism: Criteria = []
    needs: Annotated[
        list[Literal["pediatric", "burn", "microsurgery", "obstetric"]], Field(max_length=4)
    ] = []
    not_needed: Annotated[list[Need], Field(max_length=10)] = []

    def apply(self, act: Act) -> str:
        met = {
            kind: found for kind in ("physiologic", "anatomic", "mechanism") if (found := getattr(self, kind))
        }
        needs = ["trauma_center"] * bool(self.physiologic or self.anatomic) + list(dict.fromkeys(self.needs))
        if both := [NEED_NAMES[need] for need in self.not_needed if need in needs]:
            raise Refusal(f"{listed(both)} is both needed and not needed.", field="not_needed")
        patient = patient_tagged(act, self.tag)
        findings = [finding for found in met.values() for finding in found]
        said = {"not_needed": self.not_needed} if self.not_needed else {}
        record(
            act,
            patient,
            "details",
            criteria=next(iter(met), "none"),
            criteria_met=findings,
            needs=needs,
            **said,
        )
        results = [listed([NEED_NAMES[need].lower() for need in needs])] * bool(needs)
        results += ["mechanism only"] * (list(met) == ["mechanism"])
        results += [f"removed {NEED_NAMES[need].lower()}" for need in self.not_needed]
        return f"Secondary triage of {patient.tag}: {', '.join(results) or 'nothing more found'}."
