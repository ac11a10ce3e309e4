"""Dispatch's roll call of the hospitals."""

from datetime import datetime, time, timedelta
from uuid import UUID, uuid5
from zoneinfo import ZoneInfo

from pydantic import Field

from hospitals.models import RadioCheck
from incidents.access import DESK
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import TIMERS_ONLY, Act, Command, NothingDue, Refusal, command
from incidents.models import County

MOST_SCHEDULED = 12
CAUSE = "radio_check"


def _next(clock: time, after: datetime) -> datetime:
    """By the county's own clock, so that 08:00 stays 08:00 when summer time begins."""
    zone = _zone()
    today = datetime.combine(after.astimezone(zone).date(), clock, zone)
    return today if today > after else today + timedelta(days=1)


def _zone() -> ZoneInfo:
    plan = County.get().plan
    return ZoneInfo(plan.time_zone if plan else "UTC")


def _begin(act: Act, check: RadioCheck) -> str:
    raise_alert(act, "Radio check: answer dispatch, then acknowledge this.", dispatch_too=False, cause=CAUSE)
    if check.daily:
        due_at = _next(check.due_at.astimezone(_zone()).time(), act.now)
        RadioCheck.objects.create(id=uuid5(act.id, "next"), due_at=due_at, daily=True)
    check.alert = act.alerts[CAUSE]
    check.save()
    return "Began a radio check."


def _county_only(act: Act) -> None:
    if act.within:
        raise Refusal("A radio check belongs to no incident. Leave this out.", field="incident")


@command(
    "radio_check.schedule",
    senders=DESK,
    stale=["alerts"],
    scope="either",
    subject="hospitals",
    wording="Called or scheduled a radio check.",
)
class Schedule(Command):
    clock: time | None = Field(
        None, description="The county's local time, such as 08:00. Left out, it is now."
    )
    daily: bool = False

    def apply(self, act: Act) -> str:
        _county_only(act)
        if self.clock is None:
            if self.daily:
                raise Refusal("Give the time of day.", field="clock")
            return _begin(act, RadioCheck(id=act.id, due_at=act.now))
        due_at = _next(time(self.clock.hour, self.clock.minute), act.now)
        waiting = RadioCheck.objects.filter(alert=None)
        if waiting.filter(due_at=due_at).exists():
            raise Refusal("A radio check is already set for then.", field="clock")
        if waiting.count() >= MOST_SCHEDULED:
            raise Refusal(f"At most {MOST_SCHEDULED} can be set. Cancel one first.", field="clock")
        RadioCheck.objects.create(id=act.id, due_at=due_at, daily=self.daily)
        return f"Set a radio check for {due_at:%H:%M}{', every day' * self.daily}."


@command(
    "radio_check.cancel",
    senders=DESK,
    stale=["alerts"],
    scope="either",
    subject="hospitals",
    wording="Canceled a radio check.",
)
class Cancel(Command):
    check: UUID

    def apply(self, act: Act) -> str:
        _county_only(act)
        if not RadioCheck.objects.filter(pk=self.check, alert=None).delete()[0]:
            raise Refusal("It has begun, or was canceled already.", field="check")
        return "Canceled a radio check."


@command(
    "radio_check.begin",
    senders=TIMERS_ONLY,
    stale=["alerts"],
    scope="either",
    subject="hospitals",
    wording="Began a radio check.",
)
class Begin(Command):
    def apply(self, act: Act) -> str:
        if check := RadioCheck.objects.filter(alert=None, due_at__lte=act.now).first():
            return _begin(act, check)
        raise NothingDue
