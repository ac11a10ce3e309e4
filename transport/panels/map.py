"""Dispatch's map of the scenes and hospitals. The server draws it, so it needs no tiles."""

from collections import Counter
from dataclasses import dataclass
from math import atan2, degrees, tau

from django.utils.text import Truncator

from hospitals.queries import Ledger, drill_of, hospital_ledgers
from incidents.live.registry import WATCHING, Context, View, panel
from incidents.models import Incident
from incidents.queries import open_incidents
from transport.models import Trip
from transport.routes import minutes_to
from transport.rules.map_layout import Layout, Mark, Place, lay_out, miles
from transport.rules.travel import Point, bearing, distance_km, point
from triage.models import Patient

# A phone gets a drawing of its own, since the wide one's words would be too small there.
SHEETS = {"wide": (1000, 660), "narrow": (360, 480)}
LONGEST_NAME = 20
COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
_STATES = {"diversion": "divert", "internal_disaster": "closed"}

# Where from (a scene or a hospital), where to, and whether for the incident in focus.
Leg = tuple[str, str, bool]


@dataclass
class Entry:
    """A scene or a hospital."""

    key: str
    sign: str
    name: str
    point: Point | None
    shape: str
    figure: str
    state: str = ""
    ledger: Ledger | None = None
    where: str = ""
    minutes: str = ""
    units: int = 0

    @property
    def place(self) -> Place:
        assert self.point
        name = self.name if len(self.name) <= LONGEST_NAME else Truncator(self.name).chars(LONGEST_NAME)
        return Place(self.key, self.point, name, not (self.ledger and self.ledger.hospital.out_of_county))


@panel(
    "map",
    "transport/panels/map.html",
    costly=True,
    reads=["incident", "hospitals", "units"],
    audiences=WATCHING,
    county_wide=True,
)
def county_map(view: View) -> Context:
    """Around the incident that the argument names, or else the newest, with those that share its beds."""
    incidents = view.once(open_incidents)
    focus = next((i for i in incidents if str(i.id) == view.argument), incidents[0] if incidents else None)
    shown = sorted((i for i in incidents if drill_of(i) == drill_of(focus)), key=lambda i: i != focus)
    legs = _legs(shown)
    scenes = [
        Entry(str(i.id), "", i.name, point(i.lat, i.lon), "scene", "Scene" if i == focus else "Other scene")
        for i in shown
    ]
    hospitals = [
        _hospital(n, ledger, focus, legs) for n, ledger in enumerate(view.once(hospital_ledgers, focus), 1)
    ]
    drawn = [entry for entry in (*scenes, *hospitals) if entry.point]
    places, centre = tuple(entry.place for entry in drawn), str(focus.id) if focus else ""
    return {
        "focus": focus,
        "others": [incident for incident in incidents if incident != focus],
        "hospitals": hospitals,
        "unplaced": [entry.name for entry in (*scenes, *hospitals) if not entry.point],
        "sheets": [
            _sheet(name, lay_out(places, centre, *size), drawn, legs)
            for name, size in SHEETS.items()
            if places
        ],
    }


def _legs(incidents: list[Incident]) -> Counter[Leg]:
    """How many units are carrying someone whom no hospital has confirmed. The first incident is the one in focus."""
    aboard = Patient.objects.filter(incident__in=incidents, status="en_route", missing=False)
    trips = Trip.objects.filter(pk__in=aboard.values("trip_id")).order_by("departed_at", "pk")
    return Counter(
        (origin or str(incident), hospital, incident == incidents[0].pk)
        for incident, origin, hospital in trips.values_list("incident", "origin", "hospital")
    )


def _hospital(number: int, ledger: Ledger, focus: Incident | None, legs: Counter[Leg]) -> Entry:
    hospital, capacity = ledger.hospital, ledger.capacity
    here, scene = point(hospital.lat, hospital.lon), point(focus.lat, focus.lon) if focus else None
    crowding = "over" if capacity.over else "full" if capacity.known and not capacity.remaining else ""
    state = _STATES.get(ledger.report.status, crowding)
    entry = Entry(
        key=hospital.pk,
        sign=str(number),
        name=str(hospital),
        point=here,
        shape="trauma" if hospital.is_trauma_center else "hospital",
        figure=str(capacity.over)
        if state == "over"
        else f"room {capacity.remaining if capacity.known or ledger.is_closed else '?'}",
        state=state,
        ledger=ledger,
        units=sum(units for (_, end, _), units in legs.items() if end == hospital.pk),
    )
    if scene and here:
        entry.where = (
            f"{miles(distance_km(scene, here))} {COMPASS[round(bearing(scene, here) / tau * 8) % 8]}"
        )
    if focus and (minutes := minutes_to(focus, hospital)) is not None:
        entry.minutes = f"{minutes:.0f} min"
    return entry


def _sheet(name: str, layout: Layout, entries: list[Entry], legs: Counter[Leg]) -> Context:
    marks = layout.marks
    return {
        "name": name,
        "layout": layout,
        "marks": [_mark(entry, marks[entry.key]) for entry in entries if entry.key in marks],
        "legs": [
            _line(marks[start], marks[end]) | {"width": str(1 + min(units, 5)), "ours": ours}
            for (start, end, ours), units in legs.items()
            if start in marks and end in marks
        ],
    }


def _mark(entry: Entry, mark: Mark) -> Context:
    """Numbers go to the template as text, which it renders several times faster."""
    (x, y), (true_x, true_y) = mark.at, mark.true_at
    drawn: Context = {
        "entry": entry,
        "at": f"{x} {y}",
        "distance": mark.distance,
        "heading": str(mark.heading),
    }
    ties = [f"M{x} {y}L{true_x} {true_y}"] * (mark.at != mark.true_at)
    if mark.label:
        left, top, right, bottom = mark.label
        # The words hug the side of their box that faces the marker.
        anchor, start = (
            ("start", left) if left > x - 20 else ("end", right) if right < x + 20 else ("middle", x)
        )
        number = f"{entry.sign}. " if mark.apart and entry.sign else ""
        drawn |= {"name": number + entry.place.name, "anchor": anchor, "label_at": f"{start} {top}"}
        ties.append(f"M{x} {y}L{min(max(x, left), right)} {min(max(y, top + 4), bottom - 4)}")
    return drawn | {"ties": "".join(ties)}


def _line(start: Mark, end: Mark) -> Context:
    (x1, y1), (x2, y2) = start.at, end.at
    turn = degrees(atan2(y2 - y1, x2 - x1))
    return {
        "path": f"M{x1} {y1}L{x2} {y2}",
        "arrow": f"translate({(x1 + x2) // 2} {(y1 + y2) // 2}) rotate({turn:.0f})",
    }
