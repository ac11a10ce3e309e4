"""Giving a patient a category, and the clock that asks for the next look."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from incidents.access import FIELD
from incidents.journal.registry import (
    STRIKE_OUT,
    TIMERS_ONLY,
    Act,
    Command,
    NothingDue,
    Payload,
    Refusal,
    command,
)
from incidents.plans.vocabulary import Category, Protocol
from incidents.support.fields import Label, Numeric
from incidents.support.wording import counted, listed
from triage.queries import patients_due_for_retriage
from triage.record import patient_tagged, record
from triage.rules.protocols import DEFINITIONS, Undecided, decide


class Findings(Payload):
    """Only what was examined."""

    walks: bool | None = None
    normally_walks: bool | None = None
    breathing: bool | None = None
    breathes_after_airway: bool | None = None
    breathes_after_rescue_breaths: bool | None = None
    pulse: bool | None = None
    obeys_commands: bool | None = None
    significant_injury: bool | None = None
    respiratory_distress: bool | None = None
    bleeding_controlled: bool | None = None
    minor_injuries_only: bool | None = None
    likely_to_survive: bool | None = None
    respiratory_rate: Annotated[float, Field(ge=0, le=150), Numeric] | None = None
    rate_in_range: bool | None = Field(None, description="For a rate that was judged, not counted.")
    capillary_refill: Annotated[float, Field(ge=0, le=60), Numeric] | None = None
    avpu: Literal["alert", "voice", "pain_appropriate", "pain_inappropriate", "unresponsive"] | None = None

    @model_validator(mode="after")
    def breathing_agrees_with_rate(self) -> Self:
        if self.breathing and self.respiratory_rate == 0:
            raise ValueError("breathing is true, but respiratory_rate is 0")
        # A rate counted after opening the airway does not contradict "was not breathing".
        revived = self.breathes_after_airway or self.breathes_after_rescue_breaths
        if self.breathing is False and self.respiratory_rate and not revived:
            raise ValueError("breathing is false, but respiratory_rate is above 0")
        return self


@command(
    "patient.triage",
    senders=FIELD,
    stale=["patients", "hospitals"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording=lambda said: (
        f"Triaged a patient {said.plan.word(said.category)}." if said.category else "Triaged a patient."
    ),
)
class Triage(Command):
    """Give `category`, or `protocol` with `findings`. Given both, `category` overrides and both are kept."""

    tag: Label
    category: Category | None = None
    protocol: Protocol | None = None
    findings: Findings | None = None
    on_scene: bool = Field(
        False, description="The sender is at the scene, so this is not a crew's look on the way."
    )

    child: bool = Field(False, description="They look like a child. JumpSTART says so too.")

    def apply(self, act: Act) -> str:
        plan = act.incident.plan
        findings = self.findings.model_dump(exclude_none=True) if self.findings else {}
        computed = self._protocol_result(findings)
        category = self.category or computed
        if category is None:
            raise Refusal("Give a category, or a protocol with its findings.", field="category")
        patient = patient_tagged(act, self.tag)
        verb = "Re-triaged" if patient.category else "Tagged"
        had_bed, was_released = patient.hospital_id or patient.assigned_id, patient.status == "released"
        record(
            act,
            patient,
            "assessment",
            category=category,
            protocol=self.protocol,
            findings=findings,
            computed=computed,
            **{flag: True for flag in ("on_scene", "child") if getattr(self, flag)},
        )
        act.beds_unchanged = not (had_bed or patient.hospital_id or patient.assigned_id)

        line = f"{verb} {patient.tag} {plan.word(category)}"
        line += ", a child" * self.child
        if self.protocol:
            name = DEFINITIONS["protocols"][self.protocol]["name"]
            overridden = computed and computed != category
            line += f", overriding {name}'s {plan.word(computed)}" if overridden else f" by {name}"
            if self.protocol not in plan.triage.protocols:
                act.warn(f"{name} is not one of this plan's methods.")
        if was_released and patient.status == "on_scene":
            act.warn(f"{patient.tag} had been released, and is on scene again.")
        if patient.question == "category":
            act.warn(
                f"Someone else triaged {patient.tag} differently. {plan.word(patient.category)} stands for now."
            )
        elif patient.category != category and not patient.related_records and not patient.conflict:
            act.warn(f"A later assessment of {patient.tag} stands: {plan.word(patient.category)}.")
        return line + "."

    def _protocol_result(self, findings: dict[str, object]) -> str | None:
        if self.protocol is None:
            if findings and not self.category:
                raise Refusal("Say which protocol these findings are for.", field="protocol")
            return None
        try:
            return decide(self.protocol, findings)
        except Undecided as undecided:
            if self.category:
                return None
            cause = f"These decide nothing yet. {undecided.question} Give {' or '.join(undecided.findings)}."
            raise Refusal(cause, field="findings") from None


@command(
    "patient.retriage_due",
    senders=TIMERS_ONLY,
    stale=["patients"],
    subject="patients",
    wording="Re-triage fell due.",
)
class RetriageDue(Command):
    def apply(self, act: Act) -> str:
        due = patients_due_for_retriage(act.incident, now=act.now)
        tags = list(due.values_list("tag", flat=True))
        if not tags:
            raise NothingDue
        due.update(overdue=True)
        return f"{counted(len(tags), 'patient')} due for re-triage: {listed(tags)}."
