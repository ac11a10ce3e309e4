"""Ordinary mistakes, made on cue by simulated responders, and the truth behind each."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from uuid import UUID, uuid5

from django.db.models import QuerySet

from incidents.models import Entry
from mci.drills.models import Drill
from mci.drills.scenario import Surprise
from mci.drills.step import Step
from triage.journeys import journey_of
from triage.models import Patient
from triage.rules.questions import Question, question_about

# Long enough for a person at any desk to see the question, and answer it first.
TIME_TO_LOOK = timedelta(minutes=4)
Send = Callable[..., None]


def _patients(step: Step, **only: object) -> QuerySet[Patient]:
    return step.incident.patients.filter(conflict=False, related_records=[], **only)


def _reused_tag(step: Step, send: Send, tag: str) -> None:
    if patient := _patients(step, status="arrived").exclude(trip_id=None).first():
        send("patient.triage", tag=patient.tag, category="immediate", on_scene=True)


def _wrong_tag_at_the_door(step: Step, send: Send, tag: str) -> None:
    if patient := _patients(step, status="on_scene", category__in=["immediate", "delayed"]).last():
        send(
            "patient.arrive",
            tag=patient.tag,
            hospital=step.nearest[0].pk,
            category="minor",
            came_by="walk_in",
        )


def _two_hospitals(step: Step, send: Send, tag: str) -> None:
    for patient in _patients(step, status="en_route", missing=False).order_by("-departed_at")[:1]:
        for other in [each for each in step.nearest if each.pk != patient.hospital_id][:1]:
            send("trip.depart", unit="Ambulance 99", hospital=other.pk, tags=[patient.tag])


def _double_tap(step: Step, send: Send, tag: str) -> None:
    if patient := _patients(step, status="en_route", missing=False).order_by("-departed_at").first():
        send("trip.depart", unit=patient.unit, hospital=patient.hospital_id, tags=[patient.tag])


def _missed_departure(step: Step, send: Send, tag: str) -> None:
    if patient := _patients(step, status="on_scene", category="minor").last():
        send("patient.arrive", tag=patient.tag, hospital=step.nearest[0].pk, came_by="police")


def _refusal_then_collapse(step: Step, send: Send, tag: str) -> None:
    before = partial(step.send, "relief medic", tag=tag)
    before("patient.triage", at=step.now - timedelta(minutes=6), category="minor")
    before("patient.release", at=step.now - timedelta(minutes=4), disposition="refused")
    send("patient.triage", tag=tag, category="immediate", on_scene=True)


def _return_after_discharge(step: Step, send: Send, tag: str) -> None:
    door = {"tag": tag, "hospital": step.nearest[0].pk}
    before = partial(step.send, "hospital", tag=tag, hospital=door["hospital"])
    before("patient.arrive", at=step.now - timedelta(minutes=6), category="minor")
    before("patient.update_stay", at=step.now - timedelta(minutes=4), disposition="discharged")
    send("patient.arrive", category="immediate", **door)


@dataclass(frozen=True)
class Slip:
    # Sends nothing until the drill has a patient that it can happen to.
    make: Callable[[Step, Send, str], None]
    words: str
    # If it raises a question: the true answer, and what someone who went to look would find.
    answer: str = ""
    finding: str = ""


SLIPS = {
    "refusal_then_collapse": Slip(_refusal_then_collapse, "someone who refused care collapses"),
    "wrong_tag_at_the_door": Slip(
        _wrong_tag_at_the_door,
        "a hospital enters a walk-in under a waiting patient's tag",
        "two_people",
        "This patient is still on scene. The hospital has a walk-in with cuts, whose number was misread.",
    ),
    "two_hospitals": Slip(
        _two_hospitals,
        "one patient is recorded in two ambulances",
        "first",
        "The first crew has this patient. Ambulance 99 never carried anyone.",
    ),
    "double_tap": Slip(_double_tap, "a departure is entered twice"),
    "missed_departure": Slip(_missed_departure, "police take a patient, and nobody records it"),
    "reused_tag": Slip(
        _reused_tag,
        "a tag that is already at a hospital is used again",
        "two_people",
        "The hospital has its patient. Someone else is lying at the scene, wearing the same number.",
    ),
    "return_after_discharge": Slip(_return_after_discharge, "someone who was discharged comes back worse"),
}


def _slips_in(drill: Drill) -> dict[UUID, Surprise]:
    """By the id of the entry that makes each, so that the journal says whether it has been made."""
    surprises = enumerate(drill.scenario.surprises)
    return {uuid5(drill.pk, f"slip {number}"): each for number, each in surprises if each.what in SLIPS}


def make_slips(step: Step) -> None:
    due = {key: each for key, each in _slips_in(step.drill).items() if each.at <= step.minute}
    made = set(Entry.objects.filter(pk__in=due).values_list("pk", flat=True))
    for number, (key, surprise) in enumerate(due.items()):
        if key not in made and step.nearest:
            send = partial(step.send, "relief medic", entry=key)
            SLIPS[surprise.what].make(step, send, f"DRILL-EXTRA-{surprise.what[:3].upper()}{number}")


def slip_behind(drill: Drill, patient: Patient) -> tuple[Question, Slip] | None:
    journey = journey_of(patient) if patient.question == "place" else None
    if journey is None or (question := question_about(journey)) is None:
        return None
    surprise = _slips_in(drill).get(UUID(journey.tracks[1].facts[0].entry))
    return (question, SLIPS[surprise.what]) if surprise else None


def answer_questions(step: Step) -> None:
    """The simulated supervisor goes to look. A person's own mistake is left to people, who know what happened."""
    for patient in step.incident.patients.filter(question="place"):
        if found := slip_behind(step.drill, patient):
            question, slip = found
            if max(question.first.at, question.second.at) + TIME_TO_LOOK <= step.now:
                step.send(
                    "supervisor", "question.answer", tag=patient.tag, question=question.id, answer=slip.answer
                )
