import json
from uuid import UUID

from django.db.models import QuerySet

from incidents.live.registry import KEPT_UNTIL, Context, View, panel
from incidents.support.prepared import prepared
from triage.models import Patient
from triage.roster import changed_since, hospital_names, roster_line

LATEST = 20
KEPT_UNTIL[hospital_names] = {"hospitals"}


@prepared
def _latest(incident: UUID) -> QuerySet[Patient]:
    return changed_since(incident, 0)[: LATEST + 1]


@panel("roster", "triage/panels/roster.html", reads=["patients"])
def roster(view: View) -> Context:
    """Never shown. It holds every change after `floor`; a tablet that is further behind asks for the rest."""
    latest = _latest(view.incident.pk)
    hospitals = view.once(hospital_names)
    return {
        "floor": view.incident.numbered(latest[LATEST].updated_seq) if len(latest) > LATEST else 0,
        "lines": [
            (patient.pk, json.dumps(roster_line(patient, view.incident, hospitals)))
            for patient in latest[:LATEST]
        ],
    }
