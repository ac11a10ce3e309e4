"""Tagging a scene's patients, and reading the advice for them."""

from collections import Counter

from incidents.journal.writer import issue
from incidents.plans.vocabulary import BED_CATEGORIES
from tests.support.cast import declare


def tag(person, incident, category, number, prefix="", **details):
    for n in range(number):
        name = f"{prefix or category}{n:03}"
        issue("patient.triage", incident.id, person.user, tag=name, category=category)
        if details:
            issue("patient.describe", incident.id, person.user, tag=name, **details)


def advice(person, incident):
    return person.read(incident, "/distribution")["items"]


def spread(person, incident, category=None):
    return Counter(row["hospital"] for row in advice(person, incident) if category in (None, row["category"]))


def scene(person, level, place, counts=(), answers=None, kind="trauma", **details):
    """`counts` and each of `answers` are Immediate, Delayed and Minor."""
    incident = declare(person, level=level, kind=kind, lat=place and place[0], lon=place and place[1])
    for category, number in zip(BED_CATEGORIES, counts, strict=False):
        tag(person, incident, category, number, **details)
    for slug, beds in (answers or {}).items():
        person.send(
            "hospital.answer_poll", incident, hospital=slug, **dict(zip(BED_CATEGORIES, beds, strict=True))
        )
    return incident
