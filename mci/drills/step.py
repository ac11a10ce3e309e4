"""One moment of a drill, as the simulated players see it, and their way of sending commands."""

import logging
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any
from uuid import UUID, uuid4

from hospitals.models import Hospital
from incidents.access import DISPATCH_DESK
from incidents.journal.writer import Sender, issue, submit
from incidents.models import Incident, User
from incidents.queries.chart import HOSPITAL_CONTACT, Chart
from incidents.support.fields import spoken_key
from mci.drills.casualties import Victim
from mci.drills.models import Drill
from transport.routes import minutes_to
from triage.models import Tag

logger = logging.getLogger(__name__)

PARTS = {
    "command": "Medical Group Supervisor",
    "triage": "Triage",
    "treatment": "Treatment",
    "transport": "Transport",
    DISPATCH_DESK: "Dispatch",
}


class EnoughForNow(Exception):
    """A step has sent its share. The next one goes on from what the record shows."""


def taken_parts(incident: Incident) -> set[str]:
    """Those that the instructor gave to people, and those whose position a person holds."""
    return {*(incident.players or ()), *incident.hospitals_playing, *held_parts(incident).values()}


def held_parts(incident: Incident) -> dict[UUID, str]:
    """By assignment, the part that a person plays by holding a position."""
    held = {}
    for tenure, position_id, group, user in incident.assignments.filter(until=None).values_list(
        "pk", "position", "group", "user"
    ):
        position = incident.plan.position(position_id)
        if position_id == HOSPITAL_CONTACT:
            held[tenure] = group
        elif (
            user and position and (position.screen != "command" or position_id == "medical-group-supervisor")
        ):
            held[tenure] = DISPATCH_DESK if position.screen == "dispatch" else position.screen
    return held


def take_position(incident: Incident, user: User, part: str) -> None:
    """Puts a person on the chart in the position that goes with their part, relieving whoever held it."""
    for seat in [seat for seat in Chart(incident).core if seat.position.screen == part][:1]:
        for holder in seat.holders:
            issue("position.release", incident.pk, user, position=seat.key, assignment=holder.pk)
        issue("position.take", incident.pk, user, position=seat.key)


def nearest_hospitals(incident: Incident) -> list[Hospital]:
    hospitals = Hospital.objects.filter(
        active=True, confirmed=True, pediatric_only=False, alternate_care_site=False
    )
    return sorted(hospitals, key=lambda hospital: (minutes_to(incident, hospital) or 0, hospital.pk))


def unrecorded(drill: Drill, minute: float) -> list[Victim]:
    """Those who are there to be found, and whose tag nobody has entered."""
    known = set(Tag.objects.filter(incident=drill.pk).values_list("key", flat=True))
    return [
        victim for victim in drill.victims if victim.found <= minute and spoken_key(victim.tag) not in known
    ]


class Step:
    def __init__(self, drill: Drill, *, frozen: bool, most_commands: int | None) -> None:
        """`frozen` means that the clock stands still during the step, as when a drill is played fast."""
        self.drill, self.incident, self.scenario = drill, drill.incident, drill.scenario
        self.now = self.incident.now()
        self.minute = (self.now - self.incident.declared_at).total_seconds() / 60
        self.taken = taken_parts(self.incident)
        self.sent = 0
        self._frozen, self._most_commands = frozen, most_commands

    def time_of(self, minute: float) -> datetime:
        return self.incident.declared_at + timedelta(minutes=minute)

    def just_passed(self, minute: float) -> bool:
        return self.drill.played_until < minute <= self.minute

    @cached_property
    def victims(self) -> dict[str, Victim]:
        return {spoken_key(victim.tag): victim for victim in self.drill.victims}

    @cached_property
    def unrecorded(self) -> list[Victim]:
        return unrecorded(self.drill, self.minute)

    @cached_property
    def nearest(self) -> list[Hospital]:
        return nearest_hospitals(self.incident)

    def send(
        self,
        who: str,
        type_name: str,
        /,
        *,
        at: datetime | None = None,
        entry: UUID | None = None,
        **data: Any,
    ) -> None:
        if self._most_commands is not None and self.sent >= self._most_commands:
            raise EnoughForNow
        self.sent += 1
        # A tick apart, so that entries keep their order whatever their ids.
        now = self.now + timedelta(microseconds=self.sent) if self._frozen else None
        sender = Sender(None, name=f"Simulated {who}", drill_at=at, drill_now=now)
        result = submit(
            {"id": entry or uuid4(), "type": type_name, "incident": self.incident.pk, "data": data}, sender
        )
        if result.status == "refused":
            # A person may have got there first.
            logger.info("A simulated %s was refused", type_name)
