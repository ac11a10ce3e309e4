"""Dispatch and the hospitals, and the surprises that befall them."""

from collections import defaultdict
from datetime import timedelta
from random import Random

from django.db.models import Q

from hospitals.queries import Ledger, hospital_ledgers
from incidents.access import DISPATCH_DESK
from incidents.queries import unacknowledged_alerts
from incidents.support.fields import spoken_key
from mci.drills.players.road import UNKNOWN_JOURNEY
from mci.drills.step import Step
from transport.distribution import advice_for
from triage.queries import tally_of


def dispatch(step: Step) -> None:
    incident = step.incident
    if alert := unacknowledged_alerts(DISPATCH_DESK).filter(incident=incident).last():
        step.send("dispatch", "alert.acknowledge", alert=alert.pk)
    if incident.next_update_at is None:
        tally = tally_of(incident)
        step.send(
            "dispatch",
            "incident.post_update",
            text=f"{tally.waiting} on scene, {tally.en_route} en route, {tally.arrived} arrived.",
        )
    # At a level with no poll, dispatch asks by itself once the scene has been at work for a while.
    interval = timedelta(minutes=incident.plan.poll.minutes)
    if (
        incident.next_poll_at is None
        and step.now - (incident.poll_opened_at or incident.declared_at) > 4 * interval
    ):
        step.send("dispatch", "poll.open")
    if incident.patients.filter(status="on_scene", assigned=None).exclude(asked_at=None).exists():
        asked = defaultdict(list)
        for each in advice_for(incident):
            if each.asked and each.hospital and not each.assigned:
                asked[each.hospital].append(each.tag)
        for hospital, tags in asked.items():
            # Advice that is over capacity, or in a later round, has said so.
            step.send(
                "dispatch", "destination.assign", hospital=hospital, tags=tags[:200], over_capacity=True
            )


def hospitals(step: Step) -> None:
    incident = step.incident
    for ledger in hospital_ledgers(incident):
        if ledger.owes_answer and ledger.hospital.pk not in step.taken:
            _answer(step, ledger)

    due = Q(eta__lte=step.now) | Q(eta=None, departed_at__lte=step.now - UNKNOWN_JOURNEY)
    coming = (
        incident.patients.filter(due, status="en_route")
        .exclude(hospital__in=step.taken)
        .exclude(question="place")
    )
    units = defaultdict(list)
    for hospital, trip, tag in coming.order_by("eta", "tag").values_list("hospital", "trip_id", "tag"):
        units[hospital, trip].append(tag)
    for (hospital, trip), tags in units.items():
        step.send("hospital", "hospital.receive", hospital=hospital, tags=tags)
        step.send("hospital", "trip.offload", trip=trip)
        for victim in filter(None, (step.victims.get(spoken_key(tag)) for tag in tags)):
            if victim.group.criteria or victim.group.worsens:
                category = victim.category(step.minute)
                disposition = "surgery" if category == "immediate" else "emergency"
                step.send(
                    "hospital",
                    "patient.update_stay",
                    hospital=hospital,
                    tag=victim.tag,
                    category=category,
                    disposition=disposition,
                )

    for victim in step.unrecorded if step.nearest else []:
        door = step.nearest[victim.hospital_rank % len(step.nearest)].pk
        if victim.group.comes_by and door not in step.taken:
            category = victim.category(step.minute)
            step.send(
                "hospital",
                "patient.arrive",
                hospital=door,
                tag=victim.tag,
                category=category,
                came_by=victim.group.comes_by,
            )


def _answer(step: Step, ledger: Ledger) -> None:
    hospital, script, asked_at = ledger.hospital, step.scenario.hospitals, ledger.asked_at
    assert asked_at
    delay = Random(f"{step.drill.seed} {hospital.pk}").uniform(*script.answer_after)
    # Always before the next poll.
    if step.now - asked_at >= timedelta(minutes=min(delay, step.incident.plan.poll.minutes / 2)):
        beds = (script.trauma_center if hospital.is_trauma_center else script.other).model_dump()
        beds["immediate"] *= hospital.takes_immediate
        step.send("hospital", "hospital.answer_poll", hospital=hospital.pk, **beds)


def surprises(step: Step) -> None:
    for surprise in step.scenario.surprises:
        if surprise.what == "internal_disaster" and step.nearest:
            for minute, status in (
                (surprise.at, "internal_disaster"),
                (surprise.at + surprise.minutes, "open"),
            ):
                if step.just_passed(minute):
                    step.send("hospital", "hospital.set_status", hospital=step.nearest[0].pk, status=status)
