"""A drill shows only where someone is playing it."""

from incidents.access import DISPATCH_DESK
from incidents.models import Incident
from incidents.queries import open_incidents
from incidents.queries.chart import HOSPITAL_CONTACT


def shows_at(incident: Incident | None, desk: str) -> bool:
    """Whether dispatch's or a hospital's screens carry this incident."""
    if incident is None or not incident.drill:
        return True
    if desk in (incident.players or ()):
        return True
    if desk == DISPATCH_DESK:
        return incident.players is None
    contacts = incident.assignments.filter(position=HOSPITAL_CONTACT, group=desk, until=None)
    return desk in incident.hospitals_playing or contacts.exists()


def incidents_at_dispatch() -> list[Incident]:
    """The open ones that may need a dispatcher: not those drills where dispatch is simulated."""
    return [incident for incident in open_incidents() if shows_at(incident, DISPATCH_DESK)]
