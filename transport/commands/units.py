"""Units coming, waiting and going."""

from typing import Annotated, Literal
from uuid import UUID

from django.db.models import QuerySet
from pydantic import Field

from incidents.access import FIELD
from incidents.journal.registry import Act, Command, command
from incidents.support.fields import Label, Line, Numeric, Word, spoken_key
from incidents.support.prepared import insert, prepared, update
from incidents.support.wording import listed
from transport.models import CountyUnit, Trip, Unit, UnitMove
from transport.queries import find_unit, near_units, unconfirmed
from transport.rules.loading import joined_departures

_IN_TRIP_ORDER = Unit.Status.values

Kind = Literal["als", "bls", "air", "bus", "police", "private", "other"]
Places = Annotated[int, Field(ge=0, le=200), Numeric]


def move_unit(act: Act, call_sign: str, status: Unit.Status) -> Unit:
    """An unknown call sign is a new unit, with what the county's list says of it."""
    unit = find_unit(act.incident, call_sign)
    if unit is None:
        if similar := near_units(act.incident, call_sign):
            act.warn(f"{listed(similar)} is nearly the same call sign, and counts as another unit.")
        key = spoken_key(call_sign)
        unit = Unit(incident=act.incident, key=key, call_sign=call_sign, status=status, status_at=act.at)
        if known := CountyUnit.objects.filter(key=key, active=True).first():
            unit.kind, unit.agency = known.kind, str(known.organisation or "")
        insert(unit)
    insert(UnitMove(unit=unit, entry=act.id, status=status, at=act.at))
    settle_unit(unit)
    return unit


def settle_unit(unit: Unit) -> None:
    """The latest move by corrected time stands. Two with one time happened in the order of a trip."""
    moves = sorted(_moves(unit.pk), key=lambda move: (move.at, _IN_TRIP_ORDER.index(move.status), move.entry))
    unit.status, unit.status_at = (
        (moves[-1].status, moves[-1].at) if moves else (Unit.Status.STAGED, unit.status_at)
    )
    unit.checked_in_at = next((move.at for move in moves if move.status not in Unit.COMING), None)
    update(unit)
    joined = joined_departures((move.status, move.entry) for move in moves)
    for trip, joins in _trips(unit.pk):
        if joins != joined.get(trip):
            Trip.objects.filter(pk=trip).update(joins=joined.get(trip))


def _own_call_sign(act: Act, call_sign: str, agency: str | None) -> str:
    """Agencies number their units alike, and a second Medic 1 must not take the first one's place."""
    unit = find_unit(act.incident, call_sign)
    if unit is None or not agency:
        return call_sign
    # An agency that only the county's list gave is a guess, which its crew may correct.
    listed = CountyUnit.objects.filter(key=unit.key, organisation__short_name=unit.agency).exists()
    ours, theirs = sorted((spoken_key(agency), "" if listed else spoken_key(unit.agency)), key=len)
    if ours in theirs and (ours or unit.status != Unit.Status.TRANSPORTING or not unconfirmed(unit).exists()):
        return call_sign
    own = f"{call_sign[:24]} ({agency[:13].strip()})"
    if not find_unit(act.incident, own):
        act.warn(f"Another {unit} is already working this incident. Yours is {own}: use that from now on.")
    return own


@prepared
def _trips(unit: UUID) -> QuerySet[Trip, tuple[UUID, UUID | None]]:
    return Trip.objects.filter(unit=unit).order_by().values_list("pk", "joins")


@prepared
def _moves(unit: UUID) -> QuerySet[UnitMove]:
    return UnitMove.objects.filter(unit=unit)


class _AboutUnit(Command):
    unit: Label
    agency: Line | None = None
    strike_team: Word | None = None
    stretchers: Places | None = None
    seats: Places | None = None

    def move(self, act: Act, status: Unit.Status) -> Unit:
        unit = move_unit(act, _own_call_sign(act, self.unit, self.agency), status)
        if details := self.model_dump(exclude_none=True, exclude={"unit", "status"}):
            vars(unit).update(details)
            update(unit)
        if (
            status in ("staged", "returning", "released")
            and unit.status == status
            and unconfirmed(unit).exists()
        ):
            act.warn(f"No hospital has confirmed everyone whom {unit} carried.")
        return unit


@command(
    "unit.check_in",
    senders=FIELD,
    stale=["units"],
    guests=True,
    subject="transport",
    on_forms="event",
    wording=lambda said: f"A unit ({Unit.Kind(said.data['kind']).label}) checked in at staging.",
)
class CheckIn(_AboutUnit):
    kind: Kind

    def apply(self, act: Act) -> str:
        unit = self.move(act, Unit.Status.STAGED)
        return f"{unit} ({unit.get_kind_display()}) checked in at staging."


@command(
    "unit.set_status",
    senders=FIELD,
    stale=["units"],
    guests=True,
    subject="transport",
    on_forms="event",
    wording=lambda said: f"A unit reported: {Unit.Status(said.data['status']).label.lower()}.",
)
class SetUnitStatus(_AboutUnit):
    """A unit becomes `transporting` by a departure."""

    status: Literal["requested", "en_route", "staged", "loading", "at_hospital", "returning", "released"]
    kind: Kind | None = None

    def apply(self, act: Act) -> str:
        unit = self.move(act, Unit.Status(self.status))
        return f"{unit}: {Unit.Status(self.status).label.lower()}."
