"""Follows a patient's facts through time, from place to place.

Each fact continues a track if it can. One that fits none begins a second track, and while there are two, the record
cannot be one person's without a mistake in it. `triage.rules.questions` puts that to people.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from incidents.support.fields import spoken_key
from triage.rules.condition import names_differ
from triage.rules.facts import Fact

ON_SCENE, EN_ROUTE, ARRIVED, RELEASED = "on_scene", "en_route", "arrived", "released"
# Entries about someone who is being loaded straggle in for this long after Send is tapped.
LOADING = timedelta(minutes=2)
_ACUITY = {"minor": 1, "delayed": 2, "immediate": 3, "expectant": 3, "deceased": 4}
# Facts with one time, as from paper, happened in this order. Any other kind comes after an assessment.
_PHASES = {"release": 2, "departure": 3, "arrival": 4, "missing": 6, "transfer": 7, "return": 8}


@dataclass(eq=False)
class Leg:
    """A time in one place: on scene, in a vehicle, in a hospital, or released."""

    status: str
    began: Fact
    hospital: str | None = None
    # The latest word on the trip that is under way, or that brought them.
    departure: Fact | None = None
    # None for a stay that only a transfer from it shows.
    arrival: Fact | None = None
    missing: bool = False
    # When the system first knew that this hospital was getting the patient: its bed counts date from then.
    bed_taken_at: datetime | None = None
    facts: list[Fact] = field(default_factory=list)

    @property
    def left_at(self) -> datetime | None:
        return datetime.fromisoformat(self.departure.data["left"]) if self.departure else None

    @property
    def is_transfer(self) -> bool:
        return self.departure is not None and self.departure.kind == "transfer"

    @property
    def stay(self) -> dict[str, Any]:
        return stay_at(self.hospital, self.facts) if self.status == ARRIVED else {}


@dataclass(eq=False)
class Track:
    legs: list[Leg] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    # A second track that may be only the crew's re-triage. The hospital's confirmation settles that it was.
    may_be_the_crew: bool = False

    @property
    def now(self) -> Leg:
        return self.legs[-1]

    @property
    def field_looks(self) -> list[Fact]:
        return [fact for fact in self.facts if fact.kind == "assessment" and not in_hospital(fact)]


def stay_at(hospital: str | None, facts: Sequence[Fact]) -> dict[str, Any]:
    """What one hospital has recorded. A record number does not follow a patient to the next."""
    stay: dict[str, Any] = {}
    for fact in facts:
        if fact.kind in ("stay", "assessment") and hospital and fact.data.get("hospital") == hospital:
            stay |= fact.data
            if "disposition" in fact.data:
                stay["disposition_at"] = fact.at.isoformat()
    return {name: value for name, value in stay.items() if value is not None and name != "hospital"}


def in_hospital(fact: Fact) -> bool:
    """Whoever triages a patient for a hospital, or gives them a record number, has them."""
    return fact.kind in ("arrival", "stay", "assessment") and bool(fact.data.get("hospital"))


def in_time_order(facts: Sequence[Fact]) -> list[Fact]:
    def phase(fact: Fact) -> int:
        return _PHASES.get(fact.kind, 5 if in_hospital(fact) else fact.kind != "assessment")

    return sorted(facts, key=lambda fact: (fact.at, phase(fact), fact.entry, fact.kind))


def reroutes_among(facts: Sequence[Fact]) -> list[tuple[Fact, Fact]]:
    """Each reroute, with its departure. A reroute is stored as a later word on the same trip."""
    trips: dict[str, list[Fact]] = {}
    for fact in facts:
        if fact.kind in ("departure", "transfer"):
            trips.setdefault(fact.data["trip"], []).append(fact)
    found = []
    for words in trips.values():
        if len(words) > 1:
            first = min(words, key=lambda fact: abs(fact.at - datetime.fromisoformat(fact.data["left"])))
            found += [(fact, first) for fact in words if (fact.entry, fact.at) != (first.entry, first.at)]
    return found


def tracks_of(
    facts: Sequence[Fact], *, accepted: Collection[str] = (), aboard: Collection[str] = ()
) -> list[Track]:
    """`facts` are in time order. People have vouched for the `accepted` entries, and put those `aboard` down to a crew."""
    walk = _Walk(facts, accepted, aboard)
    for fact in facts:
        walk.take(fact)
    return walk.tracks


def _is_on_scene_work(fact: Fact) -> bool:
    said = fact.data.get
    return bool(
        said("on_scene")
        if fact.kind == "assessment"
        else fact.kind == "details" and (said("area") or said("ready"))
    )


def _is_care(fact: Fact) -> bool:
    """Done wherever the patient is, and often written up afterwards."""
    return fact.kind in ("vitals", "treatment") or (fact.kind == "details" and "criteria" in fact.data)


def _done_at(fact: Fact) -> datetime:
    return fact.at - timedelta(minutes=fact.data.get("minutes_ago") or 0)


def _same_vehicle(fact: Fact, other: Fact) -> bool:
    return spoken_key(fact.data.get("unit") or "") == spoken_key(other.data.get("unit") or "")


def _ride_together(one: Leg, other: Leg) -> bool:
    """Two scenes that turn out to be one have each recorded the same departure."""
    if not (one.status == other.status == EN_ROUTE and one.departure and other.departure):
        return False
    return one.hospital == other.hospital and _same_vehicle(one.departure, other.departure)


def _has_left(leg: Leg) -> bool:
    return leg.stay.get("disposition") in ("discharged", "transferred")


class _Walk:
    def __init__(self, facts: Sequence[Fact], accepted: Collection[str], aboard: Collection[str]) -> None:
        self.facts, self.accepted, self.aboard = facts, accepted, aboard
        self.reroutes = [reroute for reroute, _ in reroutes_among(facts)]
        self.tracks: list[Track] = []

    def take(self, fact: Fact) -> None:
        if not self.tracks:
            self._begin(fact)
        elif fact.kind == "missing":
            self._deny(fact)
        elif fact in self.reroutes:
            self._reroute(fact)
        elif track := self._track_for(fact):
            self._advance(track, fact)
            self._join_up(track, fact)
        else:
            self._join_up(self._begin(fact), fact)

    def _begin(self, fact: Fact) -> Track:
        first = self.tracks[0] if self.tracks else None
        track = Track([Leg(ON_SCENE, fact)])
        track.may_be_the_crew = bool(
            first
            and first.now.status == EN_ROUTE
            and fact.kind == "assessment"
            and not _is_on_scene_work(fact)
            and _knew_any(fact, first)
        )
        self.tracks.append(track)
        if fact.kind == "missing":
            track.legs, track.facts = [_sought(fact)], [fact]
        else:
            self._advance(track, fact)
        # Nothing shows that they were ever on scene.
        if len(track.legs) > 1 and (first or track.legs[1].status == ARRIVED):
            del track.legs[0]
        return track

    def _track_for(self, fact: Fact) -> Track | None:
        for track in self.tracks:
            if fact.entry and any(each.entry == fact.entry for each in track.facts[-3:]):
                return track
        fitting = [track for track in self.tracks if not self._contradicts(track, fact)]
        if len(fitting) == 1:
            return fitting[0]
        return max(fitting, key=lambda track: (_has_record(track, fact), affinity(track, fact)), default=None)

    def _contradicts(self, track: Track, fact: Fact) -> bool:
        now = track.now
        if now.missing or now.status == RELEASED:
            return False
        if in_hospital(fact):
            return self._cannot_be_there(track, fact)
        if now.status == ON_SCENE or fact.entry in self.aboard:
            return False
        match fact.kind:
            case "departure" if now.status == ARRIVED:
                # Unless it is the departure that brought them, entered as an afterthought.
                brought_them = (
                    not now.departure and now.hospital == fact.data["hospital"] and not _has_left(now)
                )
                walked_in = (
                    now.began.data.get("came_by") == "walk_in" or self._at_the_door(now.began) == "minor"
                )
                return not brought_them or (walked_in and fact.at > now.began.at + LOADING)
            case "transfer" if now.status == ARRIVED:
                return now.hospital not in (fact.data["origin"], fact.data["hospital"]) and not _has_left(now)
            case "transfer" if not now.is_transfer or now.hospital == fact.data["origin"]:
                return False
            case "departure" | "transfer":
                assert now.departure
                again = now.hospital == fact.data["hospital"] or fact.knew_of(now.departure)
                return not (again and _same_vehicle(fact, now.departure))
            case "release":
                return True
            case "return":
                return now.status == ARRIVED or now.is_transfer
        return not (fact.hospital or self._is_catching_up(track, fact)) and _is_seen_on_scene(track, fact)

    def _is_catching_up(self, track: Track, fact: Fact) -> bool:
        """The first triage of someone who was sent without one, entered as they are handed over."""
        arrival = track.now.arrival
        if not (arrival and fact.kind == "assessment" and fact.knew_of(arrival)) or track.field_looks:
            return False
        until = arrival.at + LOADING
        sent = (f for f in self.facts if f.kind == "departure" and f.at < until)
        return fact.at < until and any(f.data["hospital"] == track.now.hospital for f in sent)

    def _cannot_be_there(self, track: Track, fact: Fact) -> bool:
        now, hospital = track.now, fact.data["hospital"]
        if now.status == ARRIVED and now.hospital == hospital:
            died = now.stay.get("disposition") == "died"
            return died and fact.kind == "arrival" and self._at_the_door(fact) not in ("", "deceased")
        if now.hospital == hospital or _earlier_stay(track, fact):
            return False
        if now.status == ARRIVED:
            return not _has_left(now)
        # Nobody sent them here. That is ordinary, unless the person at the door does not sound like this patient.
        looks = track.field_looks
        acuity = _ACUITY[looks[-1].data["category"]] if looks else 0
        if fact.data.get("came_by") == "walk_in" and acuity > _ACUITY["minor"]:
            return True
        # The nurse was told that nobody with this tag was coming. Someone in a vehicle, or who cannot wait, is worth asking about.
        if (
            fact.data.get("unexpected")
            and fact.data.get("came_by") != "police"
            and (now.status == EN_ROUTE or acuity >= _ACUITY["immediate"])
        ):
            return True
        better_by = acuity - _ACUITY.get(self._at_the_door(fact), acuity)
        return better_by >= (1 if now.status == ON_SCENE else 2)

    def _at_the_door(self, arrival: Fact) -> str:
        """The hospital's first triage of whoever came in."""
        looks = (f for f in self.facts if f.kind == "assessment" and f.at >= arrival.at)
        return next(
            (f.data["category"] for f in looks if f.data.get("hospital") == arrival.data.get("hospital")), ""
        )

    def _advance(self, track: Track, fact: Fact) -> None:
        now, leg = track.now, None
        if in_hospital(fact):
            leg = _earlier_stay(track, fact) or _admit(track, fact)
            leg.arrival = leg.arrival or fact
        elif fact.kind in ("departure", "transfer"):
            leg = _send(track, fact)
        elif fact.kind == "release":
            _move(track, Leg(RELEASED, fact))
        elif fact.kind == "return" or _shows_them_again(now, fact):
            # A trip that they turn out not to have made is no part of their journey.
            if now.status == EN_ROUTE:
                track.legs.pop()
            track.legs.append(Leg(ON_SCENE, fact))
        elif _is_on_scene_work(fact):
            track.may_be_the_crew = False
        (leg or track.now).facts.append(fact)
        track.facts.append(fact)

    def _reroute(self, fact: Fact) -> None:
        for track in self.tracks:
            now = track.now
            if now.status == EN_ROUTE and now.departure and now.departure.data["trip"] == fact.data["trip"]:
                if not now.missing:
                    _head_for(now, fact)
                now.facts.append(fact)
                track.facts.append(fact)

    def _deny(self, fact: Fact) -> None:
        """A hospital's word that it has not got them also takes back its confirmation."""
        hospital = fact.data["hospital"]
        for track in [track for track in self.tracks if track.now.hospital == hospital]:
            if track.now.status == ARRIVED:
                stay = track.legs.pop()
                track.facts = [each for each in track.facts if not (in_hospital(each) and each in stay.facts)]
            if not track.legs:
                track.legs.append(_sought(fact))
            track.now.missing |= track.now.status == EN_ROUTE and track.now.hospital == hospital
            track.now.facts.append(fact)
            track.facts.append(fact)
            if track.now.missing and len(self.tracks) > 1:
                # The other track says where they are.
                track.legs.pop()
                first, second = self.tracks[:2] if track is self.tracks[0] else (self.tracks[0], track)
                self._join(first, second, first.legs + second.legs if track is first else first.legs)

    def _join_up(self, track: Track, fact: Fact) -> None:
        """Ends any second track that this fact explains."""
        first = self.tracks[0]
        for other in self.tracks[1:]:
            if other is track and fact.entry in self.accepted:
                made = (
                    first.legs[:-1]
                    if first.now.status == EN_ROUTE != other.legs[0].status != ARRIVED
                    else first.legs
                )
                if other.legs[0].status == ARRIVED and first.now.status == EN_ROUTE:
                    other.legs[0].departure = other.legs[0].departure or first.now.departure
                self._join(first, other, made + other.legs)
            elif other is track and fact.kind == "departure" and _ride_together(first.now, other.now):
                self._join(first, other, first.legs)
            elif track is not first:
                continue
            elif other.may_be_the_crew and len(other.legs) == 1 and first.now.status == ARRIVED:
                self._join(first, other, first.legs)
            elif (
                fact.kind == "transfer"
                and other.legs[0].arrival
                and other.legs[0].hospital == fact.data["hospital"]
            ):
                # The destination confirmed before the sender had entered the transfer.
                other.legs[0].departure = fact
                self._join(first, other, first.legs + other.legs)

    def _join(self, first: Track, second: Track, legs: list[Leg]) -> None:
        first.legs, first.facts = legs, in_time_order([*first.facts, *second.facts])
        self.tracks.remove(second)


def affinity(track: Track, fact: Fact) -> int:
    """Of two tracks that a fact could continue, it is about the one where its author is."""
    now = track.now
    if in_hospital(fact) or fact.kind == "missing":
        return 4 * (now.hospital == fact.data["hospital"]) + (now.status == EN_ROUTE and fact.kind != "stay")
    if hospital := fact.data["origin"] if fact.kind == "transfer" else fact.hospital:
        return 4 * (now.hospital == hospital)
    wrote_before = fact.kind != "departure" and any(each.author == fact.author for each in track.facts)
    # A card shows the one on scene, so whoever has seen that writes about them.
    return 3 * wrote_before + (now.status == ON_SCENE) * (4 if fact.knew_of(now.began) else 2)


def _has_record(track: Track, fact: Fact) -> bool:
    return any(each.record == fact.record and each.kind != "link" for each in track.facts)


def _knew_any(fact: Fact, track: Track) -> bool:
    return any(map(fact.knew_of, track.facts))


def _is_seen_on_scene(track: Track, fact: Fact) -> bool:
    """For someone who has left: whether this shows a person on scene, and not their crew at work."""
    now = track.now
    knew_they_had_left = any(fact.knew_of(each) for each in (now.departure, now.arrival) if each)
    if fact.kind == "details" and fact.data.get("name") and not knew_they_had_left:
        names = [
            each.data["name"] for each in track.facts if each.kind == "details" and each.data.get("name")
        ]
        if names and names_differ(names[-1], fact.data["name"]):
            return True
    if now.status == ARRIVED:
        unaware = _is_care(fact) and not knew_they_had_left and _done_at(fact) > now.began.at
        return fact.kind == "assessment" or _is_on_scene_work(fact) or unaware
    long_after = fact.at > now.began.at + LOADING
    if fact.kind == "assessment" and track.field_looks and _is_on_scene_work(fact):
        return True
    if fact.kind == "assessment" and track.field_looks and not knew_they_had_left:
        return long_after or not _knew_any(fact, track)
    return long_after and _is_on_scene_work(fact)


def _shows_them_again(now: Leg, fact: Fact) -> bool:
    seen = fact.kind == "assessment" or _is_on_scene_work(fact)
    if now.status == RELEASED:
        return seen or (_is_care(fact) and _done_at(fact) > now.began.at)
    return now.missing and seen


def _sought(denial: Fact) -> Leg:
    """Nobody sent them and nobody has them, but they were not on scene either."""
    return Leg(EN_ROUTE, denial, denial.data["hospital"], missing=True, bed_taken_at=denial.recorded_at)


def _earlier_stay(track: Track, fact: Fact) -> Leg | None:
    """A stay that they were transferred from, if this is its late paperwork. A second confirmation is a return."""
    hospital = fact.data["hospital"]
    if track.now.hospital == hospital or track.now.missing:
        return None
    for leg in reversed(track.legs[:-1]):
        if leg.status == ARRIVED and leg.hospital == hospital:
            return leg if fact.kind != "arrival" or leg.arrival is None else None
    return None


def _move(track: Track, leg: Leg) -> Leg:
    if track.now.missing and leg.hospital != track.now.hospital:
        track.legs.pop()
    track.legs.append(leg)
    return leg


def _admit(track: Track, fact: Fact, hospital: str = "") -> Leg:
    now, hospital = track.now, hospital or fact.data["hospital"]
    if now.status == ARRIVED and now.hospital == hospital and not (fact.kind == "arrival" and _has_left(now)):
        return now
    stay = Leg(ARRIVED, fact, hospital, bed_taken_at=fact.recorded_at)
    if now.status == EN_ROUTE and now.hospital == hospital:
        now.missing = False
        stay.bed_taken_at = min(now.bed_taken_at or fact.recorded_at, fact.recorded_at)
    stay.bed_taken_at = _reserved_at(now, hospital) or stay.bed_taken_at
    if now.status == EN_ROUTE and not now.missing:
        stay.departure = now.departure
    return _move(track, stay)


def _send(track: Track, fact: Fact) -> Leg:
    now, trip = track.now, Leg(EN_ROUTE, fact)
    _head_for(trip, fact)
    trip.bed_taken_at = _reserved_at(now, trip.hospital) or trip.bed_taken_at
    if now.status == ARRIVED and now.hospital == trip.hospital:
        # Entered after they had arrived.
        now.departure = now.departure or fact
        now.bed_taken_at = min(now.bed_taken_at or fact.recorded_at, fact.recorded_at)
        if now.departure is fact:
            track.legs.insert(-1, trip)
        return trip
    under_way = now.departure if now.status == EN_ROUTE and not now.missing else None
    if under_way and under_way.data.get("origin") == fact.data.get("origin"):
        # Entered twice, the second time perhaps with another hospital.
        if now.hospital != trip.hospital:
            _head_for(now, fact)
        return now
    if fact.kind == "transfer":
        _admit(track, fact, fact.data["origin"])
    elif now.missing:
        track.legs.pop()
    track.legs.append(trip)
    return trip


def _reserved_at(leg: Leg, hospital: str | None) -> datetime | None:
    last = next((fact for fact in reversed(leg.facts) if fact.kind in ("assignment", "return")), None)
    holds = leg.status == ON_SCENE and last and last.data.get("assigned") == hospital
    return last.recorded_at if last and holds else None


def _head_for(leg: Leg, fact: Fact) -> None:
    leg.hospital, leg.departure, leg.bed_taken_at = fact.data["hospital"], fact, fact.recorded_at
