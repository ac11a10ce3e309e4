"""A busy incident, and one example of every command type that can be sent into it.

Each app's tests hold an `examples.py`, with `EXAMPLES`: type → function(scene) → data, and optionally
`PANEL_ARGUMENTS`: panel → function(scene) → argument. An example may first send what it depends on.
"""

from dataclasses import dataclass
from importlib import import_module
from uuid import uuid4

from django.http import Http404

from incidents.access import NO_NAMES, Audience
from incidents.journal.registry import COMMANDS
from incidents.journal.writer import issue
from incidents.live.feeds import Feed
from incidents.live.registry import PANELS, SHARED_TOPICS, panel_for
from incidents.models import Incident
from tests.support.cast import Person, ago, declare

APPS = ("incidents", "triage", "hospitals", "transport", "mci")
MODULES = [import_module(f"tests.{app}.examples") for app in APPS]
EXAMPLES = {name: example for module in MODULES for name, example in module.EXAMPLES.items()}
PANEL_ARGUMENTS = {k: v for module in MODULES for k, v in getattr(module, "PANEL_ARGUMENTS", {}).items()}
WITHOUT_AN_INCIDENT = {name for module in MODULES for name in getattr(module, "WITHOUT_AN_INCIDENT", ())}
AUDIENCES = [Audience("scene"), Audience("dispatch"), Audience("hospital", "sfgh"), NO_NAMES]
SECRET_NAME = "Zebulon Fictional"


@dataclass
class Scene:
    """A1 (Immediate) and A2 (Delayed) wait, A3 is on its way to SFGH, A4 is there, A5 is dead; Medic 2 is staged."""

    incident: Incident
    other_incident: Incident
    supervisor: Person
    dispatcher: Person

    def send(self, type_name, /, **data):
        return self.dispatcher.send(type_name, self.incident, **data)

    def prepare(self, type_name):
        """A function that sends the example of this type, and nothing else."""
        kind, data = COMMANDS[type_name], EXAMPLES[type_name](self)
        incident = (
            uuid4() if kind.scope == "new" else None if type_name in WITHOUT_AN_INCIDENT else self.incident.id
        )
        sender = next(
            (p.user for p in (self.dispatcher, self.supervisor) if p.user.role in kind.senders), None
        )

        def send():
            result = issue(type_name, incident, sender, **data)
            assert result.status == "applied", result.error
            return result

        return send

    def feeds(self):
        """Every panel for every audience that may see it, and the other incident's view of the shared beds."""
        found = set()
        for name in PANELS:
            address = f"{name}:{PANEL_ARGUMENTS[name](self)}" if name in PANEL_ARGUMENTS else name
            panel = PANELS[name]
            # Dispatch sees an incident's panels as the scene does.
            here = [
                a
                for a in AUDIENCES
                if panel.county_wide or a.kind != "dispatch" or "scene" not in panel.audiences
            ]
            there = here[:1] if panel.reads & SHARED_TOPICS and not panel.guard else []
            for incident, audiences in ((self.incident, here), (self.other_incident, there)):
                for audience in audiences:
                    try:
                        panel_for(address, incident, audience)
                    except Http404:
                        continue
                    found.add(Feed.of(incident.id, address, audience))
        return found


def busy_scene(supervisor, dispatcher):
    other = declare(supervisor, name="Warehouse fire", at=ago(40))
    incident = declare(supervisor, level="1", at=ago(30))
    for tag, category in {
        "A1": "immediate",
        "A2": "delayed",
        "A3": "immediate",
        "A4": "delayed",
        "A5": "deceased",
    }.items():
        supervisor.send("patient.triage", incident, tag=tag, category=category, at=ago(20))
        supervisor.send("patient.describe", incident, tag=tag, name=SECRET_NAME, at=ago(20))
    supervisor.send("unit.check_in", incident, unit="Medic 2", kind="als", at=ago(12))
    supervisor.send(
        "trip.depart",
        incident,
        unit="Medic 1",
        hospital="sfgh",
        tags=["A3", "A4"],
        eta_minutes=4.9,
        at=ago(2),
    )
    dispatcher.send("patient.arrive", incident, tag="A4", hospital="sfgh")
    return Scene(incident, other, supervisor, dispatcher)
