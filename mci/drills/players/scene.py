"""The supervisor, triage and treatment."""

from datetime import timedelta
from typing import Any

from hospitals.reconciliation import reconcile
from incidents.queries.chart import Chart
from incidents.support.fields import spoken_key
from mci.drills.casualties import Victim
from mci.drills.step import Step
from triage.queries import suggested_level, tally_of, waiting_patients

# The share of the scenario's people that treatment can attend to in a minute, and the least number.
PACE, LEAST_PACE = 0.025, 4
DECONTAMINATION = timedelta(minutes=8)


def take_positions(step: Step) -> None:
    for seat in Chart(step.incident).core:
        if not seat.holders and seat.position.screen not in step.taken:
            step.send("crew", "position.take", position=seat.key)


def command(step: Step) -> None:
    incident, scenario = step.incident, step.scenario
    if step.minute >= 0.5 and not incident.sized_up_at:
        known = scenario.model_dump(include={"place", "hazards", "contaminant"}, exclude_none=True)
        step.send("supervisor", "incident.size_up", **known)
    tally = tally_of(incident)
    suggestion = suggested_level(incident, tally)
    if suggestion and incident.plan.rank(suggestion.level.id) > incident.plan.rank(incident.level):
        authority = next(iter(suggestion.level.authority), None)
        step.send("supervisor", "incident.set_level", level=suggestion.level.id, authorised_by=authority)
    elif not incident.level and not incident.plan.has_thresholds:
        for level in [each for each in incident.plan.levels if not each.heads_up and not each.authority][:1]:
            step.send("supervisor", "incident.set_level", level=level.id)
    if tally.count("deceased") and not incident.examiner_notified_at:
        step.send("supervisor", "examiner.notify")
    everyone_found = step.minute >= step.drill.victims[-1].found and not step.unrecorded
    if everyone_found and not tally.unaccounted and not reconcile(incident).problems:
        step.send("supervisor", "incident.close")


def triage(step: Step) -> None:
    outages = [
        s
        for s in step.scenario.surprises
        if s.what == "tablet_drops_out" and s.at <= step.minute < s.at + s.minutes
    ]
    for victim in step.unrecorded:
        # One of two tablets has no signal: its entries come later, with their own times.
        cut_off = int(victim.tag[-1]) % 2 and any(victim.found >= outage.at for outage in outages)
        if victim.group.comes_by or cut_off:
            continue
        result = (
            {"category": victim.mistaken_for} if victim.mistaken_for else _examination(victim, victim.found)
        )
        step.send("triage", "patient.triage", at=step.time_of(victim.found), tag=victim.tag, **result)


def _examination(victim: Victim, minute: float) -> dict[str, Any]:
    return {"protocol": victim.protocol, "findings": victim.findings(minute)}


def treatment(step: Step) -> None:
    elapsed = min(step.minute - step.drill.played_until, 2)
    hands = max(1, round(elapsed * max(LEAST_PACE, PACE * step.scenario.people)))
    waiting = waiting_patients(step.incident).exclude(question="place")
    for patient in waiting.filter(area="")[:hands]:
        step.send("treatment", "patient.move", tag=patient.tag, area="treatment")
        victim = step.victims.get(spoken_key(patient.tag))
        if victim:
            _work_up(step, victim)
        elif not patient.category:
            step.send("treatment", "patient.triage", tag=patient.tag, category="delayed")
        if not (victim and victim.group.contaminated):
            step.send("treatment", "patient.set_ready", tag=patient.tag)
    if step.scenario.contaminant or any(group.contaminated for group in step.scenario.casualties):
        for patient in waiting.filter(
            details__decontamination="needed", found_at__lte=step.now - DECONTAMINATION
        )[:hands]:
            step.send("treatment", "patient.describe", tag=patient.tag, decontamination="done", zone="cold")
            step.send("treatment", "patient.set_ready", tag=patient.tag)
    for patient in waiting.filter(overdue=True).exclude(category="")[: max(1, hands // 3)]:
        victim = step.victims.get(spoken_key(patient.tag))
        result = _examination(victim, step.minute) if victim else {"category": patient.category}
        step.send("treatment", "patient.triage", tag=patient.tag, **result)


def _work_up(step: Step, victim: Victim) -> None:
    group, tag = victim.group, victim.tag
    step.send("treatment", "patient.triage", tag=tag, **_examination(victim, step.minute))
    details: dict[str, Any] = {
        "age": victim.age,
        "sex": victim.sex,
        "complaint": group.looks,
        "injury": group.injury,
    }
    if victim.findings(step.minute)["obeys_commands"]:
        details |= {"name": victim.name, "identity_source": "patient"}
    if group.contaminated:
        details |= {
            "contaminant": step.scenario.contaminant or "Unknown",
            "zone": "warm",
            "decontamination": "needed",
        }
    step.send("treatment", "patient.describe", tag=tag, **details)
    if group.criteria or group.needs:
        met: dict[str, Any] = {group.criteria: [group.looks]} if group.criteria else {}
        step.send("treatment", "patient.secondary_triage", tag=tag, needs=group.needs, **met)
