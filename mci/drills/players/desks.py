"""Dispatch and the hospitals, and the surprises that befall them."""

from collections import defaultdict
from datetime import timedelta
from random import Random

from django.db.models import Q

from hospitals.queries import Load, hospital_loads
from incidents.access import DISPATCH_DESK
from incidents.journal.fields import spoken_key
from incidents.queries import unacknowledged_alerts
from mci.drills.players.road import UNKNOWN_JOURNEY
from mci.drills.stage import Stage
from transport.distribution import advice_for
from triage.queries import tally_of


def dispatch(stage: Stage) -> None:
    incident = stage.incident
    if alert := unacknowledged_alerts(DISPATCH_DESK).filter(incident=incident).last():
        stage.send("dispatch", "alert.acknowledge", alert=alert.pk)
    if incident.next_update_at is None:
        tally = tally_of(incident)
        stage.send(
            "dispatch",
            "incident.post_update",
            text=f"{tally.waiting} on scene, {tally.en_route} en route, {tally.arrived} arrived.",
        )
    # At a level with no poll, dispatch asks by itself once the scene has been at work for a while.
    interval = timedelta(minutes=incident.plan.poll.minutes)
    if (
        incident.next_poll_at is None
        and stage.now - (incident.poll_opened_at or incident.declared_at) > 4 * interval
    ):
        stage.send("dispatch", "poll.open")
    if incident.patients.filter(status="on_scene", assigned=None).exclude(asked_at=None).exists():
        asked = defaultdict(list)
        for each in advice_for(incident):
            if each.asked and each.hospital and not each.assigned:
                asked[each.hospital].append(each.tag)
        for hospital, tags in asked.items():
            # Advice that is over capacity, or in a later round, has said so.
            stage.send(
                "dispatch", "destination.assign", hospital=hospital, tags=tags[:200], over_capacity=True
            )


def hospitals(stage: Stage) -> None:
    incident = stage.incident
    for load in hospital_loads(incident):
        if load.owes_answer and load.hospital.pk not in stage.taken:
            _answer(stage, load)

    due = Q(eta__lte=stage.now) | Q(eta=None, departed_at__lte=stage.now - UNKNOWN_JOURNEY)
    coming = (
        incident.patients.filter(due, status="en_route")
        .exclude(hospital__in=stage.taken)
        .exclude(question="place")
    )
    units = defaultdict(list)
    for hospital, trip, tag in coming.order_by("eta", "tag").values_list("hospital", "trip_id", "tag"):
        units[hospital, trip].append(tag)
    for (hospital, trip), tags in units.items():
        stage.send("hospital", "hospital.receive", hospital=hospital, tags=tags)
        stage.send("hospital", "trip.offload", trip=trip)
        for victim in filter(None, (stage.victims.get(spoken_key(tag)) for tag in tags)):
            if victim.group.criteria or victim.group.worsens:
                category = victim.category(stage.minute)
                disposition = "surgery" if category == "immediate" else "emergency"
                stage.send(
                    "hospital",
                    "patient.update_stay",
                    hospital=hospital,
                    tag=victim.tag,
                    category=category,
                    disposition=disposition,
                )

    for victim in stage.unrecorded if stage.nearest else []:
        door = stage.nearest[victim.hospital_rank % len(stage.nearest)].pk
        if victim.group.comes_by and door not in stage.taken:
            category = victim.category(stage.minute)
            stage.send(
                "hospital",
                "patient.arrive",
                hospital=door,
                tag=victim.tag,
                category=category,
                came_by=victim.group.comes_by,
            )


def _answer(stage: Stage, load: Load) -> None:
    hospital, script, asked_at = load.hospital, stage.scenario.hospitals, load.asked_at
    assert asked_at
    delay = Random(f"{stage.drill.seed} {hospital.pk}").uniform(*script.answer_after)
    # Always before the next poll.
    if stage.now - asked_at >= timedelta(minutes=min(delay, stage.incident.plan.poll.minutes / 2)):
        beds = (script.trauma_center if hospital.is_trauma_center else script.other).model_dump()
        beds["immediate"] *= hospital.takes_immediate
        stage.send("hospital", "hospital.answer_poll", hospital=hospital.pk, **beds)


def surprises(stage: Stage) -> None:
    for surprise in stage.scenario.surprises:
        if surprise.what == "internal_disaster" and stage.nearest:
            for minute, status in (
                (surprise.at, "internal_disaster"),
                (surprise.at + surprise.minutes, "open"),
            ):
                if stage.just_passed(minute):
                    stage.send("hospital", "hospital.set_status", hospital=stage.nearest[0].pk, status=status)
