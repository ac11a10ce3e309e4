"""Taking, giving and leaving ICS positions, and ticking their checklists."""

from uuid import UUID

from django.db.models import Q

from incidents.access import FIELD, RECEIVING, audience_of, incidents_for
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.models import Assignment, Organisation, Tick, User
from incidents.queries.chart import HOSPITAL_CONTACT, Chart, Seat
from incidents.queries.checklists import items_on
from incidents.support.fields import Line
from incidents.support.validation import hint

STAFF = FIELD | RECEIVING


def _own_hospital(act: Act) -> str:
    return audience_of(act.actor).hospital if act.actor else ""


class AboutPosition(Command):
    """`position` is `ID`, `ID.GROUP`, or `hospital-contact.SLUG`."""

    position: Line

    def seat(self, act: Act) -> Seat:
        chart = Chart(act.incident)
        seat = chart.seat(self.position)
        if seat is None:
            known = [seat.key for seat in chart.seats.values()]
            raise Refusal(f"There is no such position.{hint(self.position, known)}", field="position")
        own = _own_hospital(act)
        if own and self.position != f"{HOSPITAL_CONTACT}.{own}":
            raise Refusal("You can name only your own hospital's point of contact.", field="position")
        if seat.position.id == HOSPITAL_CONTACT:
            hospital = Organisation.objects.filter(
                kind="hospital", pk=self.position.partition(".")[2]
            ).first()
            if hospital is None:
                raise Refusal(f"Give the hospital too, as {HOSPITAL_CONTACT}.SLUG.", field="position")
            seat.group, seat.group_name = hospital.pk, hospital.short_name
            seat.holders = [holder for holder in seat.holders if holder.group == hospital.pk]
        return seat

    def fill(self, act: Act, seat: Seat, user: User | None, name: str) -> None:
        if any(holder.user == user and holder.name == name for holder in seat.holders):
            raise Refusal(f"{name} is already {seat.title}.", field="position")
        if seat.holders and not seat.takes_several:
            raise Refusal(f"{seat.names} is already {seat.title}. Ask for a hand-over.", field="position")
        Assignment.objects.create(
            id=act.id,
            incident=act.incident,
            position=seat.position.id,
            group=seat.group,
            user=user,
            name=name,
            sole=not seat.takes_several,
            given_by="" if user == act.actor else act.actor_name,
            since=act.at,
        )


@command(
    "position.take",
    senders=STAFF,
    stale=["organisation"],
    guests=True,
    on_forms="action",
    notable=False,
    wording="Took a position.",
)
class Take(AboutPosition):
    def apply(self, act: Act) -> str:
        seat = self.seat(act)
        self.fill(act, seat, act.actor, act.actor_name)
        return f"{act.actor_name} is {seat.title}."


@command(
    "position.assign",
    senders=STAFF,
    stale=["organisation"],
    guests=True,
    on_forms="action",
    wording="Filled a position.",
)
class Assign(AboutPosition):
    """Give `user`, or the `name` of someone without a device."""

    user: UUID | None = None
    name: Line | None = None

    def apply(self, act: Act) -> str:
        seat, (user, name) = self.seat(act), self.newcomer(act)
        self.fill(act, seat, user, name)
        return f"Named {name} as {seat.title}."

    def newcomer(self, act: Act) -> tuple[User | None, str]:
        if self.name and self.user:
            raise Refusal("Choose a person or type a name, not both.", field="name")
        if self.name:
            return None, self.name
        user = User.objects.filter(pk=self.user, role__in=STAFF).first() if self.user else None
        if user is None or not incidents_for(user).filter(pk=act.incident.pk).exists():
            raise Refusal("Choose a person, or type a name.", field="name")
        return user, user.name


@command(
    "position.hand_over",
    senders=STAFF,
    stale=["organisation"],
    guests=True,
    on_forms="action",
    wording="A position changed hands.",
)
class HandOver(Assign):
    """Relieves the tenure `assignment`. With neither `user` nor `name`, the sender takes over."""

    assignment: UUID

    def apply(self, act: Act) -> str:
        seat = self.seat(act)
        user, name = self.newcomer(act) if self.user or self.name else (act.actor, act.actor_name)
        relieved = _relieve(act, seat, self.assignment)
        self.fill(act, seat, user, name)
        Assignment.objects.filter(pk=act.id).update(given_by=relieved.name)
        return f"{relieved.name} handed {seat.title} over to {name}."


@command(
    "position.release",
    senders=STAFF,
    stale=["organisation"],
    guests=True,
    on_forms="action",
    wording="Left a position.",
)
class Release(AboutPosition):
    assignment: UUID

    def apply(self, act: Act) -> str:
        seat = self.seat(act)
        return f"{_relieve(act, seat, self.assignment).name} is no longer {seat.title}."


def _relieve(act: Act, seat: Seat, assignment: UUID) -> Assignment:
    """Naming the tenure keeps two hand-overs at once from both succeeding."""
    holder = next((holder for holder in seat.holders if holder.pk == assignment), None)
    if holder is None:
        raise Refusal(f"This has changed hands already: {seat.names or 'nobody'} holds it.", field="position")
    holder.until = act.at
    holder.save()
    seat.holders.remove(holder)
    return holder


@command(
    "position.briefed",
    senders=STAFF,
    stale=["organisation"],
    guests=True,
    notable=False,
    wording="Read a position's briefing.",
)
class Briefed(AboutPosition):
    def apply(self, act: Act) -> str:
        seat = self.seat(act)
        Assignment.objects.filter(Q(pk__in=[holder.pk for holder in seat.holders]), user=act.actor).update(
            briefed=True
        )
        return f"Read the briefing for {seat.title}."


@command(
    "checklist.tick", senders=STAFF, stale=["organisation"], guests=True, wording="Marked a checklist item."
)
class TickItem(Command):
    checklist: Line
    item: Line
    done: bool = True

    def apply(self, act: Act) -> str:
        own = _own_hospital(act)
        if own and self.checklist not in (f"orders.hospital.{own}", f"job.{HOSPITAL_CONTACT}.{own}"):
            raise Refusal("You can check off only your own hospital's list.", field="checklist")
        if self.item not in items_on(act.incident, self.checklist):
            raise Refusal("That is not on this list. The level may have changed.", field="item")
        place = {"incident": act.incident, "checklist": self.checklist, "item": self.item}
        if self.done:
            Tick.objects.get_or_create(defaults={"by": act.actor_name, "at": act.at}, **place)
        else:
            Tick.objects.filter(**place).delete()
        return f"{'Done' if self.done else 'Not done after all'}: {self.item.rstrip('.')}."
