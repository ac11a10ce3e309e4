"""Units, requests and supplies."""

from collections import Counter, defaultdict
from datetime import datetime

from incidents.models import Guest, Incident, Organisation, ResourceRequest
from incidents.queries.chart import HOSPITAL_CONTACT
from incidents.queries.resources import stock_of
from mci.reports.paperwork.snapshot.organisation import Tenure
from mci.reports.paperwork.snapshot.patients import Person
from mci.reports.paperwork.values import Fixed, Row
from transport.models import Trip, Unit, UnitMove
from transport.queries import Working, fleet_of

AT_THE_SCENE = ("requested", "en_route", "staged", "loading", "transporting")
Moves = dict[object, list[tuple[str, datetime]]]


def facts(incident: Incident, people: list[Person], tenures: list[Tenure]) -> Row:
    fleet = sorted(fleet_of(incident).units, key=lambda each: each.unit.checked_in_at or each.unit.status_at)
    # A unit that only carried people between hospitals was never at the scene.
    transfers = set(incident.trips.exclude(origin=None).values_list("pk", flat=True))
    came = UnitMove.objects.filter(unit__incident=incident, status__in=AT_THE_SCENE).exclude(
        entry__in=transfers
    )
    between_hospitals = {*incident.trips.filter(pk__in=transfers).values_list("unit", flat=True)}
    between_hospitals -= {*came.values_list("unit", flat=True)}
    fleet = [each for each in fleet if each.unit.pk not in between_hospitals]
    units = [each.unit for each in fleet]
    moves: Moves = defaultdict(list)
    recorded = UnitMove.objects.filter(unit__incident=incident).order_by("at", "pk")
    for unit_id, status, at in recorded.values_list("unit", "status", "at"):
        moves[unit_id].append((status, at))
    requests = [_request(each) for each in incident.resource_requests.prefetch_related("steps")]
    statuses = Counter(each.status.label.lower() for each in fleet)
    return {
        "requests": requests,
        "resources": [*requests, *(_resource(each, moves) for each in fleet)],
        "fleet": Fixed(", ".join(f"{number} {status}" for status, number in statuses.items())),
        "aviation": any(unit.kind == Unit.Kind.AIR for unit in units),
        "services": _services(incident, units),
        "unit_kinds": _kinds(units, [person.trip for person in people if person.trip]),
        "check_ins": _check_ins(incident, units, tenures),
        "staging_times": sorted(
            (s for unit in units for s in _in_staging(unit, moves)), key=lambda s: s["since"]
        ),
        "stock": stock_of(incident),
        "supply_movements": [
            {
                "at": each.at,
                "item": each.item,
                "received": each.quantity if each.change > 0 else None,
                "issued": each.quantity if each.change < 0 else None,
                "party": each.party,
                "by": Fixed(each.by),
            }
            for each in incident.supply_movements.all()
        ],
    }


def _request(request: ResourceRequest) -> Row:
    steps, kind = list(request.steps.all()), Fixed(request.get_kind_display())
    asked = next(step for step in steps if step.status == ResourceRequest.Status.ASKED)
    status = Fixed(request.get_status_display())
    level = Fixed(request.kind.upper()) if request.kind in ("als", "bls") else None
    return {
        "request": request.number,
        "identifier": Fixed(f"Request {request.number}"),
        "quantity": request.quantity,
        "resource": [kind, request.detail],
        "order": [
            {"quantity": request.quantity, "resource_kind": kind, "type": level, "detail": request.detail}
        ],
        "asked_at": asked.at,
        "ordered_at": asked.at,
        "asked_by": Fixed(asked.by),
        "arrived": request.arrived,
        "has_arrived": request.status == ResourceRequest.Status.ARRIVED,
        "status": status,
        "notes": [Fixed(f"{status}; {request.arrived} of {request.quantity} here"), request.report_to],
        "priority": Fixed(request.get_priority_display()),
        "report_to": request.report_to,
        "provider": request.provider,
        "mission": request.mission_number,
        "steps": [
            *((s.at, Fixed(s.get_status_display()), s.quantity, Fixed(f"({s.by})")) for s in steps),
            request.authorised_by and (Fixed("Mutual aid authorized by"), request.authorised_by),
        ],
    }


def _resource(working: Working, moves: Moves) -> Row:
    unit = working.unit
    return {
        "resource": (Fixed(unit.get_kind_display()), unit.agency),
        "identifier": unit.call_sign,
        "ordered_at": next((at for status, at in moves[unit.pk] if status == Unit.Status.REQUESTED), None),
        "has_arrived": bool(unit.checked_in_at or working.trips),
        "notes": Fixed(f"{working.status.label}; trips: {working.trips}"),
    }


def _services(incident: Incident, units: list[Unit]) -> list[Row]:
    kinds = defaultdict(set)
    for unit in units:
        if unit.kind in (Unit.Kind.ALS, Unit.Kind.BLS, Unit.Kind.AIR):
            kinds[unit.agency, unit.kind == Unit.Kind.AIR].add(unit.get_kind_display())
    places = dict(incident.areas.values_list("kind", "location"))
    phones = {
        name: each.phone for each in Organisation.objects.all() for name in (each.name, each.short_name)
    }
    return [
        {
            "service": (agency or Fixed("Agency not recorded"), Fixed("(air)" if by_air else "(ground)")),
            "location": places.get("helispot" if by_air else "staging"),
            "contact": [Fixed(phones.get(agency, "")), incident.medical_channel],
            "levels": Fixed(", ".join(sorted(levels))),
        }
        for (agency, by_air), levels in kinds.items()
    ]


def _kinds(units: list[Unit], seats: list[Trip]) -> list[Row]:
    """`seats` has a trip once for each patient on it."""
    rows: list[Row] = []
    for kind, number in Counter(unit.kind for unit in units).most_common():
        left = [trip.departed_at for trip in seats if trip.unit.kind == kind]
        times = {"first": min(left, default=None), "last": max(left, default=None)}
        rows.append({"kind": Fixed(Unit.Kind(kind).label), "units": number, "carried": len(left), **times})
    return rows


def _check_ins(incident: Incident, units: list[Unit], tenures: list[Tenure]) -> list[Row]:
    empty = dict.fromkeys(("agency", "home", "type", "team", "leader", "people", "contact", "assignment"))
    rows: list[Row] = [
        {
            **empty,
            **dict.fromkeys(("agency", "home"), unit.agency),
            "category": Fixed("Transport"),
            "kind": Fixed("Aircraft" if unit.kind == Unit.Kind.AIR else "Vehicle"),
            "type": Fixed(unit.get_kind_display()),
            "identifier": unit.call_sign,
            "team": unit.strike_team,
            "at": unit.checked_in_at,
            "contact": incident.medical_channel,
            "assignment": Fixed("Patient transport"),
        }
        for unit in units
        if unit.checked_in_at
    ]
    person = {**empty, "category": Fixed("Overhead"), "kind": Fixed("Person"), "people": 1}
    staff: dict[object, Row] = {}
    for guest in Guest.objects.filter(code__incident=incident).select_related("user"):
        joined = {"identifier": Fixed(guest.user.name), "home": guest.unit, "at": guest.joined_at}
        staff[guest.user_id] = {**person, **joined, "assignment": [Fixed("Mutual aid")]}
    for tenure in tenures:
        if (held := tenure.held).position != HOSPITAL_CONTACT:
            first = {"identifier": Fixed(held.name), "at": held.since, "assignment": []}
            home = dict.fromkeys(("agency", "home"), Fixed(tenure.agency))
            titles = staff.setdefault(held.user_id or held.name, {**person, **first, **home})["assignment"]
            if tenure.title not in titles:
                titles.append(tenure.title)
    return sorted([*rows, *staff.values()], key=lambda row: row["at"])


def _in_staging(unit: Unit, moves: Moves) -> list[Row]:
    waits: list[Row] = []
    for status, at in moves[unit.pk]:
        waiting = bool(waits) and waits[-1]["until"] is None
        if status == Unit.Status.STAGED and not waiting:
            names = {"agency": unit.agency, "unit": unit.call_sign, "kind": Fixed(unit.get_kind_display())}
            waits.append({**names, "since": at, "until": None})
        elif status != Unit.Status.STAGED and waiting:
            waits[-1]["until"] = at
    return waits
