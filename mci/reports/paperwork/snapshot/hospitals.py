"""The hospitals: what each can take, what it was sent, and its own log."""

from collections import Counter, defaultdict
from datetime import datetime
from typing import Any

from hospitals.models import Hospital
from hospitals.queries import Ledger, hospital_ledgers
from hospitals.rules.capacity import first_round
from hospitals.vocabulary import Disposition
from incidents.models import Incident
from incidents.plans.vocabulary import BED_CATEGORIES
from mci.reports.paperwork.snapshot.patients import Person, died_in_hospital, identity
from mci.reports.paperwork.values import Fixed, Row
from transport.routes import minutes_to
from triage.rules.condition import details_of
from triage.rules.tracks import ARRIVED, Leg


def facts(incident: Incident, people: list[Person]) -> Row:
    sent, present = defaultdict(list), defaultdict(list)
    for person in people:
        if person.trip:
            sent[person.hospital].append(person)
        if person.patient.hospital_id:
            present[person.patient.hospital_id].append(person)
    ledgers = {ledger.hospital.pk: ledger for ledger in hospital_ledgers(incident)}
    hospitals = list(Hospital.objects.all())
    receiving = [_received(each.short_name, present[each.pk]) for each in hospitals if present[each.pk]]
    everyone = [person for theirs in present.values() for person in theirs]
    return {
        "hospitals": [
            _row(incident, each, ledgers.get(each.pk), sent[each.pk])
            for each in hospitals
            if each.pk in ledgers or sent[each.pk]
        ],
        "receiving": [*receiving, _received("Total", everyone)] if receiving else [],
    }


def _by_category(categories: Counter[str]) -> Row:
    other = sum(number for category, number in categories.items() if category not in BED_CATEGORIES)
    return {**{category: categories[category] for category in BED_CATEGORIES}, "other": other}


def _received(name: str, people: list[Person]) -> Row:
    """Each of three sets of columns adds up to the same: by category, by how they came, and by whether they are there."""
    patients = [person.patient for person in people]
    came = Counter(
        "transferred" if each.journey.place.is_transfer else "sent" if each.trip else "unsent"
        for each in people
    )
    statuses = Counter(patient.status for patient in patients)
    return {
        "hospital": Fixed(name),
        **_by_category(Counter(patient.category for patient in patients)),
        **{way: came[way] for way in ("sent", "unsent", "transferred")},
        **{status: statuses[status] for status in ("en_route", "arrived")},
        "died": sum(map(died_in_hospital, patients)),
    }


def _row(incident: Incident, hospital: Hospital, ledger: Ledger | None, sent: list[Person]) -> Row:
    plan, categories = incident.plan, Counter(person.category for person in sent)
    levels = {"Level": hospital.trauma_level, "Pediatric level": hospital.pediatric_trauma_level}
    slots = first_round(
        plan,
        incident.kind,
        slug=hospital.pk,
        trauma_center=hospital.is_trauma_center,
        local=not hospital.out_of_county,
    )
    counted = ledger if ledger and (slots or ledger.has_answer) else None
    return {
        "hospital": Fixed(hospital.short_name),
        "full_name": Fixed(hospital.name),
        "name_and_status": [Fixed(hospital.name), _unless_open(ledger)],
        "address": [
            Fixed(", ".join(filter(None, [hospital.address, hospital.city]))),
            hospital.position and Fixed(f"{hospital.lat:.4f}, {hospital.lon:.4f}"),
        ],
        "phone": Fixed(hospital.phone),
        "air": _minutes(minutes_to(incident, hospital, by_air=True) if hospital.helipad else None),
        "ground": _minutes(minutes_to(incident, hospital)),
        "trauma": [Fixed(f"{label} {level}") for label, level in levels.items() if level] or False,
        # A list of capabilities says what a hospital has, and never what it lacks.
        "burn": "burn" in hospital.capabilities or Fixed("Not known"),
        "helipad": hospital.helipad,
        "status": ledger and Fixed(ledger.report.get_status_display()),
        "first_round": Fixed(
            ", ".join(f"{s.count} {' or '.join(map(plan.word, s.categories))}" for s in slots)
        ),
        "can_take": counted and counted.can_take,
        "remaining": counted and counted.capacity.remaining,
        **_by_category(categories),
        "sent": len(sent),
    }


def _unless_open(ledger: Ledger | None) -> Fixed | None:
    if ledger is None or not ledger.hospital.active:
        return Fixed("CLOSED: no longer listed")
    if ledger.is_closed:
        return Fixed("CLOSED: internal disaster")
    return None if ledger.report.status == Hospital.Status.OPEN else Fixed("ON DIVERSION")


def _minutes(minutes: float | None) -> Fixed | None:
    return None if minutes is None else Fixed(f"{round(minutes)} min")


def tracking_logs(incident: Incident, people: list[Person], only: str) -> list[Row]:
    hospitals, stays = Hospital.objects.in_bulk(), defaultdict(list)
    for person in people:
        for track in person.journey.tracks:
            for leg, after in zip(track.legs, [*track.legs[1:], None], strict=True):
                if leg.hospital and (leg.status == ARRIVED or after is None):
                    known = (
                        person.journey.details_on(track) if after is None else _known_before(person, after)
                    )
                    row = _stay(incident, person, leg.stay) | identity(person.patient, known)
                    arrived_at = leg.arrival.at if leg.arrival else None
                    stays[leg.hospital].append(
                        row | {"arrived_at": arrived_at} | _ending(leg, after, hospitals)
                    )
    now = incident.now()
    return [
        {"hospital": hospital.name, "stays": sorted(stays[slug], key=lambda row: row["arrived_at"] or now)}
        for slug, hospital in hospitals.items()
        if (slug == only if only else stays[slug])
    ]


def _known_before(person: Person, leg: Leg) -> dict[str, Any]:
    """What the next hospital learns about them is not this one's to read."""
    return details_of([fact for fact in person.journey.facts if fact.order < leg.began.order])


def _ending(leg: Leg, after: Leg | None, hospitals: dict[str, Hospital]) -> dict[str, Any]:
    if leg.status != ARRIVED:
        return {"disposition": "Not on their unit" if leg.missing else "En route"}
    if after and after.is_transfer and after.hospital:
        return {"disposition": f"Transferred to {hospitals[after.hospital]}", "disposition_at": after.left_at}
    return {}


def _disposition(stay: Row) -> str:
    label = Disposition(stay["disposition"]).label
    goes = stay["disposition"] == Disposition.TRANSFERRED and stay.get("transferred_to")
    return f"{label} to {goes}" if goes else label


def _stay(incident: Incident, person: Person, stay: Row) -> dict[str, Any]:
    disposition = stay.get("disposition")
    return {
        "record_number": stay.get("record_number"),
        "category": incident.plan.word(
            stay.get("category") or person.journey.field_category or person.category
        ),
        "procedures": stay.get("procedures"),
        "disposition": disposition and _disposition(stay),
        "disposition_at": disposition and datetime.fromisoformat(stay["disposition_at"]),
    }
