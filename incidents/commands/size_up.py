"""What is known about the scene, and how it is laid out."""

from datetime import datetime

from django.utils.text import slugify

from incidents.access import FIELD
from incidents.commands.alerts import raise_alert
from incidents.commands.lifecycle import Kind
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.models import Area, Group, Incident
from incidents.queries.chart import COMMANDER
from incidents.support.fields import Count, Latitude, Line, Longitude, Word
from incidents.support.wording import listed

MAX_GROUPS = 12


@command(
    "incident.size_up",
    senders=FIELD,
    stale=["incident", "alerts", "hospitals", "organisation"],
    guests=True,
    may_be_late=False,
    wording="Added to the size-up.",
)
class SizeUp(Command):
    """Only the fields that are given change; null clears one. For a range, `estimated_patients` is its top."""

    name: Line | None = None
    kind: Kind | None = None
    place: Line | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None
    hazards: Line | None = None
    contaminant: Line | None = None
    access: Line | None = None
    egress: Line | None = None
    estimated_at_least: Count | None = None
    estimated_patients: Count | None = None
    triage_ends: Word | None = None
    cad_number: Word | None = None
    command_channel: Word | None = None
    tactical_channel: Word | None = None
    medical_channel: Word | None = None
    unified_command: bool | None = None

    def apply(self, act: Act) -> str:
        incident, given = act.incident, self.model_dump(exclude_unset=True)
        if not given:
            raise Refusal("Nothing was changed.")
        told_before = incident.kind, incident.hazards, incident.contaminant
        for name, value in given.items():
            column = Incident._meta.get_field(name)
            if value is None and name in ("name", "kind"):
                raise Refusal("This cannot be empty.", field=name)
            # Field by field, the latest word stands, whenever it syncs.
            if (
                name not in incident.sized_up_at
                or datetime.fromisoformat(incident.sized_up_at[name]) <= act.at
            ):
                setattr(incident, name, column.get_default() if value is None else value)  # type: ignore[union-attr]
                incident.sized_up_at[name] = act.at.isoformat()
        self._check(incident)
        if told_before != (incident.kind, incident.hazards, incident.contaminant):
            dangers = listed([danger for danger in (incident.hazards, incident.contaminant) if danger])
            raise_alert(
                act, f"{incident.get_kind_display()} incident. Hazards: {dangers or 'none reported'}."
            )
        return f"Size-up: {listed([_LABELS.get(name, name.replace('_', ' ')) for name in given if name != 'lon'])}."

    @staticmethod
    def _check(incident: Incident) -> None:
        if (incident.lat is None) != (incident.lon is None):
            raise Refusal("Give both latitude and longitude, or neither.", field="lat")
        if incident.estimated_patients is None:
            incident.estimated_patients = incident.estimated_at_least
        elif (incident.estimated_at_least or 0) > incident.estimated_patients:
            raise Refusal("The low end of the estimate is above its high end.", field="estimated_at_least")
        if (
            not incident.unified_command
            and incident.assignments.filter(position=COMMANDER, until=None).count() > 1
        ):
            raise Refusal("Several people share command. Release all but one first.", field="unified_command")


_LABELS = {
    "kind": "type",
    "lat": "position",
    "cad_number": "CAD number",
    "estimated_at_least": "low estimate",
}


@command(
    "group.add",
    senders=FIELD,
    stale=["organisation"],
    guests=True,
    on_forms="action",
    wording="Added a medical group.",
)
class AddGroup(Command):
    """Another medical group or site, with its own triage and treatment under the one transport function."""

    name: Word

    def apply(self, act: Act) -> str:
        groups = act.incident.groups
        if groups.filter(name__iexact=self.name).exists():
            raise Refusal("There is already a group with this name.", field="name")
        if (number := groups.count() + 2) > MAX_GROUPS:
            raise Refusal(f"An incident can have at most {MAX_GROUPS} groups.", field="name")
        Group.objects.create(
            incident=act.incident, key=f"{slugify(self.name)[:40] or 'group'}-{number}", name=self.name
        )
        return f"Added the medical group {self.name}."


@command(
    "area.set",
    senders=FIELD,
    stale=["organisation"],
    guests=True,
    on_forms="action",
    wording="Located an area.",
)
class SetArea(Command):
    """Without `location`, the area is taken down."""

    kind: Area.Kind
    name: Word | None = None
    location: Line | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None

    def apply(self, act: Act) -> str:
        area = Area(incident=act.incident, name=self.name or "", **self.model_dump(exclude={"name"}))
        act.incident.areas.filter(kind=area.kind, name=area.name).delete()
        if self.location is None:
            return f"{area} is taken down."
        area.save()
        return f"{area} is at {area.location}."
