"""Declaring an incident, its level and what follows from it, and reopening it."""

from datetime import timedelta
from typing import Annotated, Literal

from incidents.access import FIELD
from incidents.commands.alerts import raise_alert
from incidents.commands.late_work import mark_reviewed
from incidents.journal.registry import Act, Command, Recorded, Refusal, command
from incidents.models import County, Incident, Poll
from incidents.paging.queueing import page_level
from incidents.plans.schema import Level, Plan
from incidents.plans.vocabulary import DIVERSION_RULES, Diversion
from incidents.queries.polls import poll_to_share
from incidents.support.fields import Count, Latitude, Line, Longitude, Word
from incidents.support.spelling import EitherSpelling

Kind = Literal["trauma", "medical", "hazmat", "mixed"]


def _level_in(said: Recorded) -> Level | None:
    return said.plan.level(str(said.data.get("level")).lower())


def _declared(said: Recorded) -> str:
    return (
        f"Declared the incident at {level.name}." if (level := _level_in(said)) else "Declared the incident."
    )


def _level_set(said: Recorded) -> str:
    return f"Set {level.name}." if (level := _level_in(said)) else "Set the level."


def _diversion_set(said: Recorded) -> str:
    return f"{DIVERSION_RULES.get(str(said.data.get('diversion')), 'Diversion follows the level again')}."


@command(
    "incident.declare",
    senders=FIELD,
    stale=["incident", "alerts", "hospitals"],
    scope="new",
    may_be_late=False,
    on_forms="action",
    wording=_declared,
)
class Declare(Command):
    name: Line
    kind: Kind
    lat: Latitude | None = None
    lon: Longitude | None = None
    estimated_patients: Count | None = None
    level: Word | None = None
    authorised_by: Line | None = None
    drill: bool = False

    def apply(self, act: Act) -> str:
        county = County.get()
        assert act.incident_id
        if county.plan is None or county.plan_version_id is None:
            raise Refusal("No county plan is loaded. An administrator has to load one first.")
        if Incident.objects.filter(pk=act.incident_id).exists():
            raise Refusal("This incident has already been declared.", field="incident")
        if (self.lat is None) != (self.lon is None):
            raise Refusal("Give both lat and lon, or neither.", field="lat" if self.lat is None else "lon")
        level = level_named(county.plan, self.level) if self.level else None
        act.within = Incident.objects.create(
            id=act.incident_id,
            plan_version_id=county.plan_version_id,
            level=level.id if level else "",
            level_set_at=act.at,
            declared_at=act.at,
            **self.model_dump(exclude={"level", "authorised_by"}),
        )
        _start_clocks(act)
        _record_authority(act, self.authorised_by)
        facts = [level.name if level else "", self.kind]
        if self.estimated_patients:
            facts.append(f"about {self.estimated_patients} patients")
        described = ", ".join(filter(None, facts))
        raise_alert(act, f"Declared: {described}.")
        page_level(act, "Declared")
        return f"Declared {self.name}: {described}."


@command(
    "incident.set_level",
    senders=FIELD,
    stale=["incident", "alerts", "hospitals"],
    guests=True,
    may_be_late=False,
    on_forms="action",
    wording=_level_set,
)
class SetLevel(Command):
    level: Word
    authorised_by: Line | None = None

    def apply(self, act: Act) -> str:
        incident = act.incident
        level = level_named(incident.plan, self.level)
        if act.at < incident.level_set_at and incident.level:
            act.warn("The level was set again after this, and the later one stands.")
            return f"Set {level.name}, since replaced."
        if level.id == incident.level:
            incident.level_set_at = act.at
            return f"Still {level.name}{_record_authority(act, self.authorised_by or incident.level_authorised_by)}."
        raised = incident.plan.rank(level.id) > incident.plan.rank(incident.level)
        verb = "Set to" if not incident.level else "Upgraded to" if raised else "Downgraded to"
        if raised and incident.current_level and incident.current_level.heads_up:
            verb = "Confirmed as"
        if not raised and (ending := incident.current_level) and ending.ended_by and not self.authorised_by:
            act.warn(
                f"{ending.name} is ended by {' or '.join(ending.ended_by)}. Nobody is recorded as having done so."
            )
        incident.level, incident.level_set_at = level.id, act.at
        start_polling_if_due(act)
        line = f"{verb} {level.name}{_record_authority(act, self.authorised_by)}."
        raise_alert(act, line)
        page_level(act, "Level change")
        return line


@command(
    "incident.set_state_level",
    senders=FIELD,
    stale=["incident"],
    guests=True,
    may_be_late=False,
    on_forms="action",
    wording="Set the state level.",
)
class SetStateLevel(Command):
    level: Word

    def apply(self, act: Act) -> str:
        if self.level not in (known := act.incident.plan.state_levels):
            raise Refusal(f"This plan's state levels are: {', '.join(known) or 'none'}.", field="level")
        act.incident.state_level = self.level
        return f"Set state level {self.level}."


@command(
    "incident.set_diversion",
    senders=FIELD,
    stale=["incident", "alerts", "hospitals"],
    guests=True,
    may_be_late=False,
    on_forms="action",
    wording=_diversion_set,
)
class SetDiversion(Command):
    """Without `diversion`, the level decides again."""

    diversion: Annotated[Diversion | None, EitherSpelling] = None

    def apply(self, act: Act) -> str:
        act.incident.diversion_by_hand = self.diversion or ""
        line = f"{DIVERSION_RULES[act.incident.diversion]}."
        raise_alert(act, line)
        return line


@command(
    "incident.reopen",
    senders=FIELD,
    stale=["incident", "alerts", "hospitals"],
    follows_merge=False,
    may_be_late=False,
    on_forms="action",
    wording="Reopened the incident.",
)
class Reopen(Command):
    def apply(self, act: Act) -> str:
        if act.incident.closed_at is None:
            raise Refusal("The incident is open.")
        act.incident.closed_at, act.incident.close_reason = None, ""
        mark_reviewed(act, act.seq)
        _start_clocks(act)
        raise_alert(act, "Reopened.")
        page_level(act, "Reopened")
        return "Reopened the incident."


def _record_authority(act: Act, authorised_by: str | None) -> str:
    level = act.incident.current_level
    act.incident.level_authorised_by = authorised_by or ""
    if level and level.authority and not authorised_by:
        act.warn(
            f"Nobody is recorded as having authorized {level.name}. The plan allows: {'; '.join(level.authority)}."
        )
    return f", authorized by {authorised_by}" if authorised_by else ""


def _start_clocks(act: Act) -> None:
    act.incident.next_update_at = act.now + timedelta(minutes=act.incident.plan.update_minutes)
    start_polling_if_due(act)


def level_named(plan: Plan, level_id: str) -> Level:
    if level := plan.level(level_id.lower()):
        return level
    known = ", ".join(level.id for level in plan.levels)
    raise Refusal(f"This plan's levels are {known}.", field="level")


def open_poll(act: Act, *, may_share: bool = False) -> bool:
    """Returns False if the incident shares another's poll, and the hospitals are not asked again."""
    incident, poll = act.incident, act.incident.plan.poll
    shared = poll_to_share(incident, act.now) if may_share else None
    incident.poll_opened_at = shared or act.now
    incident.poll_late_at = None if shared else act.now + timedelta(minutes=poll.late_minutes)
    incident.next_poll_at = incident.poll_opened_at + timedelta(minutes=poll.minutes)
    if not shared:
        Poll.objects.create(incident=incident, at=act.now)
    return not shared


def start_polling_if_due(act: Act) -> None:
    level = act.incident.current_level
    if not (level.poll if level else act.incident.plan.poll.before_a_level_is_set):
        act.incident.next_poll_at = None
    elif act.incident.next_poll_at is None:
        open_poll(act, may_share=True)
