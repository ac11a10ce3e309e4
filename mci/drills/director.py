"""Starts a drill, moves it on, and removes it."""

from collections.abc import Callable, Collection
from contextlib import suppress
from datetime import datetime, timedelta
from statistics import median
from uuid import uuid4

from django.db.models import Q
from django.utils import timezone

from hospitals.models import Hospital
from incidents.access import DISPATCH_DESK
from incidents.journal.registry import Refusal
from incidents.journal.writer import Sender, exclusive_write, submit
from incidents.live.announce import announce
from incidents.models import Assignment, Incident, User
from incidents.timers import sweep_incident
from mci.drills.models import Drill
from mci.drills.players import desks, road, scene, slips
from mci.drills.scenario import Scenario
from mci.drills.step import EnoughForNow, Step

# Played fast, the first minutes are taken finely. After them, most of the time is spent on the road.
FINE_MINUTES, FINE_STEP, LONG_STEP = 15, timedelta(seconds=30), timedelta(minutes=2)
LONGEST_MINUTES = 48 * 60
# A live step is kept short, because it shares the sweep with real incidents.
LIVE_COMMANDS = 150
LEASE = timedelta(seconds=30)
# A part of None is never a person's. Those whom others wait for come first.
PLAYERS: tuple[tuple[str | None, Callable[[Step], None]], ...] = (
    (None, scene.take_positions),
    (None, desks.surprises),
    (None, slips.make_slips),
    ("command", slips.answer_questions),
    ("command", scene.command),
    (None, desks.hospitals),
    (None, road.crews),
    (DISPATCH_DESK, desks.dispatch),
    ("transport", road.transport),
    ("triage", scene.triage),
    ("treatment", scene.treatment),
)


def county_middle() -> dict[str, float]:
    places = (
        Hospital.objects.filter(active=True, confirmed=True, out_of_county=False)
        .exclude(lat=None)
        .exclude(lon=None)
    )
    if not places:
        return {}
    # Off the middle itself, where in a county of one hospital that hospital would be.
    return {axis: round(median(getattr(p, axis) for p in places) + 0.004, 4) for axis in ("lat", "lon")}


def start(
    scenario: Scenario,
    *,
    seed: int,
    instructor: User | None = None,
    players: Collection[str] = (),
    began_at: datetime | None = None,
) -> Drill:
    """The drill stands still until it is played fast, or set going by `go_live`."""
    if not Hospital.objects.filter(active=True, confirmed=True).exists():
        raise Refusal("A drill needs at least one confirmed hospital.")
    where = county_middle() if scenario.lat is None else {"lat": scenario.lat, "lon": scenario.lon}
    at_scene = sum(group.count for group in scenario.casualties if not group.comes_by)
    data = {
        "name": scenario.name,
        "kind": scenario.kind,
        "drill": True,
        "estimated_patients": at_scene,
        **where,
    }
    key = uuid4()
    with exclusive_write():
        declaration = {"id": uuid4(), "type": "incident.declare", "incident": key, "data": data}
        result = submit(declaration, Sender(instructor, name="Instructor", drill_now=began_at))
        if result.status == "refused":
            raise Refusal(result.error or "")
        incident = Incident.objects.get(pk=key)
        incident.players = sorted(players)
        incident.stop_clock_at(incident.declared_at)
        incident.save()
        return Drill.objects.create(incident=incident, document=scenario.model_dump_json(), seed=seed)


def go_live(drill: Drill, speed: float = 1) -> None:
    with exclusive_write():
        incident = Incident.objects.select_for_update(no_key=True).get(pk=drill.pk)
        incident.set_speed(speed)
        incident.save(update_fields=["clock"])
        Drill.objects.filter(pk=drill.pk).update(next_step_at=timezone.now())


def step(drill: Drill, *, frozen: bool = False) -> None:
    drill.incident.refresh_from_db()
    step = Step(drill, frozen=frozen, most_commands=None if frozen else LIVE_COMMANDS)
    with suppress(EnoughForNow):
        for part, play in PLAYERS:
            if part not in step.taken:
                play(step)
    drill.played_until = step.minute
    Drill.objects.filter(pk=drill.pk).update(played_until=step.minute)


def play_fast(
    drill: Drill, *, until: float = LONGEST_MINUTES, report: Callable[[Drill], None] = lambda drill: None
) -> None:
    """On simulated time, until the drill closes or reaches that minute."""
    incident = drill.incident
    while True:
        step(drill, frozen=True)
        incident.refresh_from_db()
        report(drill)
        if incident.closed_at or drill.played_until >= until:
            return
        incident.stop_clock_at(
            incident.now() + (FINE_STEP if drill.played_until < FINE_MINUTES else LONG_STEP)
        )
        incident.save(update_fields=["clock"])
        sweep_incident(incident)


def step_live_drills() -> None:
    """Each is claimed first, so that two sweeps never play one moment twice."""
    now = timezone.now()
    for drill in Drill.objects.filter(next_step_at__lte=now, incident__closed_at=None).select_related(
        "incident"
    ):
        claim = Drill.objects.filter(pk=drill.pk)
        if not drill.incident.paused and claim.filter(next_step_at=drill.next_step_at).update(
            next_step_at=now + LEASE
        ):
            try:
                step(drill)
            finally:
                claim.update(next_step_at=timezone.now())


def purge(incident: Incident) -> None:
    """Everything about a drill, with its journal, its guests and any drill merged into it."""
    assert incident.drill, "a real incident is never deleted"
    with exclusive_write():
        drills = Incident.objects.filter(Q(pk=incident.pk) | Q(merged_into=incident))
        list(drills.select_for_update(no_key=True))
        Assignment.objects.filter(incident__in=drills).delete()
        drills.delete()
    announce("everything")
