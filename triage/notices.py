"""The one place that tells hospitals whom they gained or lost. No command decides that for itself."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from uuid import UUID, uuid5

from incidents.access import DISPATCH_DESK
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import Act
from incidents.models import Alert, Organisation
from incidents.support.wording import counted, listed
from triage.models import DisputedPlace, Patient
from triage.questions import wording_of
from triage.rules.category import URGENCY
from triage.rules.journey import Journey
from triage.rules.tracks import ARRIVED, EN_ROUTE, ON_SCENE, RELEASED, Leg

# A departure that is entered later than this, as from paper, goes on the hospital's list without an alarm.
OLD_NEWS = timedelta(minutes=45)


@dataclass(frozen=True)
class _Before:
    tag: str
    category: str
    question: str
    # By hospital: the status, the trip, and whether they were missing from it.
    listed: dict[str, tuple[str, str, bool]]


@dataclass
class Changes:
    """Each touched patient as they were before one command, and as they are after it."""

    before: dict[UUID, _Before] = field(default_factory=dict)
    patients: dict[UUID, Patient] = field(default_factory=dict)
    journeys: dict[UUID, Journey] = field(default_factory=dict)

    def note(self, records: Iterable[Patient], journeys: Mapping[UUID, Journey]) -> None:
        for patient in records:
            self.patients[patient.pk] = patient
            self.journeys.pop(patient.pk, None)
        self.journeys |= journeys

    def __call__(self, act: Act) -> None:
        news: dict[tuple[str, str, str], list[Patient]] = defaultdict(list)
        for patient in self.patients.values():
            self._ask_or_withdraw(act, patient)
            for desk, line in self._news_of(act, patient):
                # A hospital need not be told what it has just said.
                if desk != act.hospital:
                    news[desk, line, self._cause(patient, desk)].append(patient)
        for (desk, line, cause), patients in news.items():
            raise_alert(act, _filled(act, line, patients), desk=desk, cause=cause)

    def _cause(self, patient: Patient, desk: str) -> str:
        """Word of someone who is on the way lapses when they no longer are."""
        leg = self._legs(patient.pk).get(desk)
        return f"coming:{_trip_of(leg)}" if leg and leg.status == EN_ROUTE and leg.departure else ""

    def _legs(self, key: UUID) -> dict[str, Leg]:
        tracks = self.journeys[key].tracks if key in self.journeys else []
        return {track.now.hospital: track.now for track in tracks if track.now.hospital}

    def _news_of(self, act: Act, patient: Patient) -> Iterator[tuple[str, str]]:
        was, legs = self.before[patient.pk], self._legs(patient.pk)
        now = {slug: (leg.status, _trip_of(leg), leg.missing) for slug, leg in legs.items()}
        act.patients_moved |= now != was.listed or bool(now and was.category != patient.category)
        relations = [key for key in self.patients if str(key) in patient.related_records]
        for slug in was.listed.keys() - now.keys():
            # The same person under another number: a split gave them one, or they were merged.
            replacements = (
                key
                for key in relations
                if slug in self._legs(key)
                and (key == patient.merged_into_id or slug not in self.before[key].listed)
            )
            replacement = next((self.patients[key] for key in replacements), None)
            yield (
                slug,
                f"{{tags}} is now listed as {_literal(replacement.tag)}."
                if replacement
                else self._lost(patient, slug),
            )
        for slug, leg in legs.items():
            if slug not in was.listed:
                if not any(
                    slug in self.before[key].listed.keys() - self._legs(key).keys() for key in relations
                ):
                    yield from ((slug, line) for line in _gained(act, leg, was))
            elif was.tag != patient.tag:
                act.patients_moved = True
                yield slug, f"{_literal(was.tag)} is now listed as {{tags}}."
            elif leg.status == EN_ROUTE and not leg.missing and now[slug] != was.listed[slug]:
                yield from ((slug, line) for line in _gained(act, leg, was))
            elif leg.status == EN_ROUTE and patient.category not in ("", was.category):
                yield (
                    slug,
                    f"{{tags}}, on the way to you, is now {_literal(act.incident.plan.word(patient.category))}.",
                )

    def _ask_or_withdraw(self, act: Act, patient: Patient) -> None:
        """A question has an alert of its own at each desk, which goes when the question does."""
        was, desks = self.before[patient.pk], [*self._legs(patient.pk), DISPATCH_DESK]
        asking, asked = patient.question == "place", was.question == "place"
        if asking == asked and not (asking and set(desks[:-1]) - was.listed.keys()):
            return
        act.patients_moved = True
        Alert.objects.filter(pk__in=[uuid5(patient.pk, desk) for desk in {*desks, *was.listed}]).delete()
        if asking:
            text = wording_of(patient, self.journeys[patient.pk], act.incident)
            act.warn(f"{text} This is now an open question.")
            when = {"incident": act.incident, "seq": act.seq, "at": act.now}
            Alert.objects.bulk_create(
                Alert(
                    id=uuid5(patient.pk, desk), desk=desk, text=f"Question: {text}", cause="question", **when
                )
                for desk in desks
                if desk != act.hospital
            )

    def _lost(self, patient: Patient, slug: str) -> str:
        journey = self.journeys.get(patient.pk)
        place = journey.place if journey else None
        if place is None:
            return "{tags} {is} off your list: not coming after all."
        if place.status == ON_SCENE:
            return "{tags} {is} still at the scene, and not coming after all."
        if place.status == RELEASED:
            return "{tags} {is} released, and {is} off your list."
        if (
            place.status == EN_ROUTE
            and place.departure
            and _trip_of(place) == self.before[patient.pk].listed[slug][1]
        ):
            return f"{_literal(place.departure.data['unit'])} is rerouted, and is no longer coming to you with {{tags}}."
        return f"{{tags}} {{is}} {'at' if place.status == ARRIVED else 'going to'} another hospital, and {{is}} off your list."


def watch(act: Act, records: Iterable[Patient]) -> Changes:
    """Call it before the records change. The hospitals are told once the command has had its whole effect."""
    changes = act.afterwards.setdefault(Changes, Changes())
    assert isinstance(changes, Changes)
    for patient in records:
        if patient.pk not in changes.before:
            places: list[Patient | DisputedPlace] = [patient]
            places += patient.disputed_places.all() if patient.question == "place" else []
            listings = {
                place.hospital_id: (
                    place.status,
                    str(place.trip_id or ""),
                    place is patient and patient.missing,
                )
                for place in places
                if place.hospital_id and place.status in (EN_ROUTE, ARRIVED)
            }
            changes.before[patient.pk] = _Before(patient.tag, patient.category, patient.question, listings)
    return changes


def _trip_of(leg: Leg) -> str:
    return leg.departure.data["trip"] if leg.departure else ""


def _gained(act: Act, leg: Leg, was: _Before) -> Iterator[str]:
    if leg.status == ARRIVED:
        if leg.began.entry != str(act.id):
            yield "{tags} {is} on your list of arrivals again."
    elif leg.departure and not leg.missing:
        unit = _literal(leg.departure.data["unit"])
        if leg.departure.entry != str(act.id):
            yield f"{{tags}} {{is}} coming to you after all, in {unit}."
        elif any(trip == _trip_of(leg) for _, trip, _ in was.listed.values()):
            yield f"{unit} is rerouted to you with {{tags}}."
        elif leg.is_transfer:
            origin = Organisation.objects.get(pk=leg.departure.data["origin"])
            yield f"{_literal(str(origin))} is transferring {{patients}} to you."
        elif act.now - act.at < OLD_NEWS:
            yield f"{unit} is coming with {{categories}}: {{tags}}."


def _literal(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")


def _filled(act: Act, line: str, patients: list[Patient]) -> str:
    order = (*URGENCY, "")
    patients = sorted(patients, key=lambda patient: order.index(patient.category))
    counts = Counter(patient.category for patient in patients)
    word = act.incident.plan.word
    return line.format_map(
        {
            "tags": listed(patients),
            "is": "is" if len(patients) == 1 else "are",
            "patients": counted(len(patients), "patient"),
            "categories": listed([f"{counts[c]} {word(c or 'untriaged')}" for c in counts]),
        }
    )
