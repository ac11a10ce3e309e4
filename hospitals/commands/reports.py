"""What a hospital says about itself."""

from datetime import timedelta
from typing import Annotated, Literal

from pydantic import Field

from hospitals.access import lock_hospital
from hospitals.commands.news import tell_of_status
from hospitals.models import Hospital, Report
from hospitals.queries import drill_of, hospital_ledgers
from hospitals.vocabulary import BedType, Diversion
from incidents.access import DESK, DISPATCH_DESK, RECEIVING
from incidents.commands.alerts import acknowledge, raise_alert
from incidents.journal.registry import TIMERS_ONLY, Act, Command, NothingDue, Recorded, Refusal, command
from incidents.plans.vocabulary import BED_CATEGORIES
from incidents.support.fields import Count, Line, Numeric, Slug
from incidents.support.wording import counted, listed

LONGEST_DIVERSION = 24 * 60
SUPERSEDED = "The hospital has reported again since, and the later report stands."


def _report(act: Act, slug: str) -> tuple[Hospital, Report]:
    hospital = lock_hospital(act, slug)
    return hospital, Report.objects.get_or_create(hospital=hospital, drill=drill_of(act.within))[0]


def _author(act: Act) -> str:
    """Word that was relayed is marked as such, since relaying is where it gets garbled."""
    relayed = act.actor and act.actor.role in DESK
    return f"{act.actor_name[:100]} (relayed)" if relayed else act.actor_name


@command(
    "hospital.set_status",
    senders=RECEIVING,
    stale=["hospitals", "alerts"],
    scope="either",
    subject="hospitals",
    on_forms="event",
    wording=lambda said: f"{said.hospital}: {Hospital.Status(said.data['status']).label.lower()}.",
)
class SetStatus(Command):
    """`diversion_type` and `minutes` are for a diversion. Without `minutes` it lasts until it is changed."""

    hospital: Slug
    status: Literal["open", "diversion", "internal_disaster"]
    diversion_type: Diversion | None = None
    minutes: Annotated[int, Field(ge=1, le=LONGEST_DIVERSION), Numeric] | None = None
    reason: Line | None = Field(None, description="The whole county reads it, so it names no patient.")

    def apply(self, act: Act) -> str:
        hospital, report = _report(act, self.hospital)
        if report.status_at and act.at < report.status_at:
            act.warn(SUPERSEDED)
            return f"{hospital}: {Hospital.Status(self.status).label.lower()}."
        if self.status == "internal_disaster" != report.status:
            raise_alert(
                act, f"{hospital}: internal disaster.", desk=DISPATCH_DESK, cause=f"closed:{hospital.pk}"
            )
        diverts = self.status == Hospital.Status.DIVERSION
        report.diversion_type = (diverts and self.diversion_type) or ""
        report.diversion_until = (
            act.at + timedelta(minutes=self.minutes) if diverts and self.minutes else None
        )
        report.status_reason = (self.status != Hospital.Status.OPEN and self.reason) or ""
        report.status, report.status_at, report.status_by = self.status, act.at, _author(act)
        report.save()
        return tell_of_status(act, hospital, report)


@command(
    "hospital.end_diversion",
    senders=TIMERS_ONLY,
    stale=["hospitals", "alerts"],
    scope="either",
    subject="hospitals",
    on_forms="event",
    wording="{hospital}: open, its diversion having run out.",
)
class EndDiversion(Command):
    hospital: Slug

    def apply(self, act: Act) -> str:
        hospital, report = _report(act, self.hospital)
        if report.diversion_until is None or report.diversion_until > act.now:
            raise NothingDue
        # Dated when it ran out, so that an outage adds nothing to its hours.
        act.at = report.status_at = report.diversion_until
        report.status, report.status_by, report.diversion_until = (
            Hospital.Status.OPEN,
            "its time ran out",
            None,
        )
        report.diversion_type = report.status_reason = ""
        report.save()
        text = "Your diversion has run out, and you are shown as open."
        raise_alert(act, text, desk=hospital.pk, cause="diversion_ended")
        return tell_of_status(act, hospital, report)


@command(
    "hospital.set_flags",
    senders=RECEIVING,
    stale=["hospitals"],
    scope="either",
    subject="hospitals",
    on_forms="event",
    wording="{hospital} reported on its surge plan or decontamination.",
)
class SetFlags(Command):
    """Neither flag closes a hospital."""

    hospital: Slug
    surge_plan: bool | None = None
    decontamination: bool | None = None

    def apply(self, act: Act) -> str:
        hospital, report = _report(act, self.hospital)
        flags = self.model_dump(exclude_none=True, exclude={"hospital"})
        if not flags:
            raise Refusal("Give surge_plan or decontamination.", field="surge_plan")
        if report.flags_at and act.at < report.flags_at:
            act.warn(SUPERSEDED)
        else:
            vars(report).update(flags, flags_at=act.at, flags_by=_author(act))
            report.save()
        said = [f"{flag.replace('_', ' ')} {'on' if on else 'off'}" for flag, on in flags.items()]
        return f"{hospital}: {listed(said)}."


def _answered(said: Recorded) -> str:
    beds = listed([f"{said.data[category]} {said.plan.word(category)}" for category in BED_CATEGORIES])
    return f"{said.hospital} can take {beds} more."


@command(
    "hospital.answer_poll",
    senders=RECEIVING,
    stale=["hospitals", "alerts"],
    scope="either",
    subject="hospitals",
    on_forms="event",
    wording=_answered,
)
class AnswerPoll(Command):
    """Each number means this many more, beyond those that its ledger shows as reserved, coming and here."""

    hospital: Slug
    immediate: Count
    delayed: Count
    minor: Count
    bed_types: dict[BedType, Count] = {}
    beyond: Count | None = Field(None, description="How many the sender was shown, all three together.")

    def apply(self, act: Act) -> str:
        hospital, report = _report(act, self.hospital)
        beds: dict[str, int] = {category: getattr(self, category) for category in BED_CATEGORIES}
        if report.answered_at and act.at < report.answered_at:
            act.warn(SUPERSEDED)
        else:
            [ledger] = hospital_ledgers(drill_of(act.within), hospital.pk)
            if self.beyond is not None and (unseen := ledger.holding - self.beyond) > 0:
                act.warn(
                    f"{counted(unseen, 'more bed')} had just been taken. This answer is beyond them too: check it."
                )
            report.overloaded_past = ledger.still_overloaded_past(beds)
            report.beds, report.answered_at, report.answered_by = beds, act.at, _author(act)
            report.bed_types = self.bed_types
            report.save()
        if act.within:
            acknowledge(act, hospital.pk, up_to_seq=act.seq, addressed_too=False)
        offered = listed([f"{number} {category.capitalize()}" for category, number in beds.items()])
        return f"{hospital} can take {offered} more."
