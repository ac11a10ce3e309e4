"""The instructor's controls."""

from typing import Annotated

from pydantic import Field

from hospitals.access import own_hospital
from incidents.access import FIELD, RECEIVING
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.models import Organisation
from incidents.queries.chart import HOSPITAL_CONTACT
from incidents.support.fields import Numeric, Slug
from mci.drills.step import PARTS, held_parts


def _require_drill(act: Act) -> None:
    if not act.incident.drill:
        raise Refusal("This is a real incident.", field="incident")


@command("drill.set_speed", senders=FIELD, stale=["incident"], wording="Changed the drill's speed.")
class SetSpeed(Command):
    """How many times faster than life the drill's clock runs. Zero pauses it."""

    speed: Annotated[float, Field(ge=0, le=60), Numeric]

    def apply(self, act: Act) -> str:
        _require_drill(act)
        act.incident.set_speed(self.speed)
        return f"The drill runs at {self.speed:g}× speed." if self.speed else "Paused the drill."


@command(
    "drill.cast",
    senders=FIELD,
    stale=["incident", "alerts", "organisation"],
    wording="A part in the drill changed hands.",
)
class Cast(Command):
    """`part` is command, triage, treatment, transport, @dispatch or a hospital's slug.

    Simulating a part relieves the people who hold its positions.
    """

    part: Slug
    person: bool

    def apply(self, act: Act) -> str:
        _require_drill(act)
        title = PARTS.get(self.part) or Organisation.objects.filter(pk=self.part, kind="hospital").first()
        if title is None:
            raise Refusal("There is no such part.", field="part")
        others = set(act.incident.players or ()) - {self.part}
        act.incident.players = sorted(others | {self.part} if self.person else others)
        if not self.person:
            tenures = [tenure for tenure, part in held_parts(act.incident).items() if part == self.part]
            act.incident.assignments.filter(pk__in=tenures).update(until=act.at)
        return f"{title} is {'played by a person' if self.person else 'simulated'}."


@command(
    "drill.join",
    senders=FIELD | RECEIVING,
    stale=["incident", "alerts", "organisation"],
    may_be_late=False,
    wording="A hospital joined or left the drill.",
)
class Join(Command):
    """Puts the drill on a hospital's screens, or takes it off. Without `hospital`, on every one's."""

    hospital: Slug | None = None
    playing: bool = True

    def apply(self, act: Act) -> str:
        _require_drill(act)
        own_hospital(act, self.hospital or "*")
        hospitals = Organisation.objects.filter(
            kind="hospital", **{"pk": self.hospital} if self.hospital else {}
        )
        if not (slugs := set(hospitals.values_list("pk", flat=True))):
            raise Refusal("There is no such hospital.", field="hospital")
        incident = act.incident
        # In a drill with a script, a hospital that nobody plays is simulated.
        column = "hospitals_playing" if incident.players is None else "players"
        before = set(getattr(incident, column))
        setattr(incident, column, sorted(before | slugs if self.playing else before - slugs))
        if not self.playing:
            incident.assignments.filter(position=HOSPITAL_CONTACT, group__in=slugs, until=None).update(
                until=act.at
            )
        return f"{hospitals[0] if self.hospital else 'Every hospital'} {'joined' if self.playing else 'left'} the drill."
