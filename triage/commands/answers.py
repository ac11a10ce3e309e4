"""Answering an open question."""

from dataclasses import replace
from typing import Any
from uuid import UUID

from incidents.access import FIELD, RECEIVING
from incidents.journal.registry import STRIKE_OUT, Act, Command, Refusal, command
from incidents.support.fields import Label, spoken_key
from triage import notices
from triage.access import patient_to_write
from triage.journeys import facts_of, journey_of, record_ids
from triage.models import Patient, PatientFact, Tag
from triage.questions import answers_for, label_of, place_words
from triage.record import add_fact, link, settle
from triage.rules.journey import Journey
from triage.rules.questions import AnswerKey, Question, question_about
from triage.tags import find_patient, new_patient, patient_meant, retag, spare_tag


@command(
    "question.answer",
    senders=FIELD | RECEIVING,
    stale=["patients", "hospitals", "units"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Answered a question about a patient.",
)
class AnswerQuestion(Command):
    """`question` and `answer` are from the incident's open questions, and `tag` is the first of its tags."""

    tag: Label
    question: UUID
    answer: AnswerKey

    def apply(self, act: Act) -> str:
        patient = (
            patient_to_write(act, self.tag, also_once=True) if act.hospital else patient_meant(act, self.tag)
        )
        journey = patient and journey_of(patient)
        if not (patient and journey):
            raise Refusal(f"Nobody has the tag {self.tag}.", field="tag")
        earlier = [fact for fact in journey.of("answer") if fact.data["question"] == str(self.question)]
        question = question_about(journey)
        still_open = question is not None and question.id == self.question
        if not still_open:
            if any(fact.data["answer"] == self.answer for fact in journey.answers if fact in earlier):
                return f"{patient.tag}: this had been answered already, in the same way."
            journey = _before_the_answers(patient, {fact.entry for fact in earlier})
            question = question_about(journey)
        if question is None or question.id != self.question:
            act.warn(f"Newer entries have changed or settled this question. Look at {patient.tag} again.")
            return f"{patient.tag}: an answer came after its question had changed."
        allowed = {each.key: each for each in answers_for(question, act.hospital)}
        if (answer := allowed.get(self.answer)) is None:
            raise Refusal(
                f"Your answers to this question are: {', '.join(allowed) or 'none yet'}.", field="answer"
            )

        line = f"Answered about {patient.tag}: {label_of(patient, journey, question, answer, act.incident)}."
        said = {"question": str(self.question), "answer": self.answer, **answer.effects}
        if not still_open:
            act.warn(f"Someone else has answered differently about {patient.tag}, so it is asked again.")
            add_fact(act, patient, "answer", **said)
            settle(act, patient)
            return line
        said["replaces"] = [fact.entry for fact in earlier]
        if question.kind == "tag":
            _settle_tags(act, patient, question, one_person=self.answer == "one_person")
        elif "splits" in said:
            line += _split(act, patient, said)
        else:
            add_fact(act, patient, "answer", **said)
            settle(act, patient)
        return line


def _before_the_answers(patient: Patient, answers: set[str]) -> Journey:
    """With whatever they split off or unmerged."""
    relations = Patient.records.filter(pk__in=patient.related_records if answers else [])
    moved = dict(PatientFact.objects.filter(patient__in=relations).values_list("entry", "entered_for"))
    facts = facts_of(patient, *relations)
    return Journey(
        [
            replace(fact, record=str(moved.get(UUID(fact.entry)) or fact.record))
            for fact in facts
            if fact.entry not in answers
        ]
    )


def _split(act: Act, patient: Patient, said: dict[str, Any]) -> str:
    category, second = patient.category, new_patient(act, spare_tag(act.incident, patient.tag))
    keeps = sorted({fact.entry for fact in facts_of(patient)} - set(said["splits"]))
    add_fact(
        act,
        patient,
        "answer",
        **said,
        keeps=keeps,
        record=str(second.pk),
        records=sorted(record_ids(patient)),
    )
    settle(act, patient, second)
    theirs = journey_of(second)
    if theirs and category and not second.category and second.status == "en_route":
        # Whoever is in the second ambulance was sent as this color, and their hospital is getting ready for it.
        add_fact(replace(act, at=theirs.found_at), second, "assessment", category=category)
        settle(act, second)
    who = f"{act.incident.plan.word(second.category)} " if second.category else ""
    where = f"The {who}patient {place_words(theirs.place)}" if theirs else "The second"
    act.warn(f"{where} is now {second.tag}. Write that on their tag.")
    return f" The second is {second.tag}."


def _settle_tags(act: Act, patient: Patient, question: Question, *, one_person: bool) -> None:
    records = Patient.records.filter(pk__in=[question.first.record, question.first.data["other"]])
    first, second = sorted(records, key=lambda each: (each.found_at, each.tag))
    people = [find_patient(act.incident, each.tag) for each in (first, second)]
    assert people[0] and people[1]
    if one_person:
        link(act, people[0], people[1])
        return
    notices.watch(act, [first, second])
    add_fact(act, people[0], "distinct", other=str(second.pk))
    add_fact(act, people[1], "distinct", other=str(first.pk))
    if spoken_key(first.tag) == spoken_key(second.tag):
        # A scanner cannot tell them apart, so the second needs another tag.
        spare = spare_tag(act.incident, second.tag)
        retag(people[1], spare)
        Tag.objects.filter(patient=first).update(key=spoken_key(first.tag))
        act.warn(f"{second.tag} is now {spare}. Write that on their tag.")
    settle(act, people[0], people[1])
