"""When the alerts about hospitals still stand, and the one for an Immediate patient who is nearly there."""

from datetime import timedelta

from django.utils import timezone

from hospitals.access import desk_of
from hospitals.models import EarlyArrival
from hospitals.queries import Ledger, drill_of, hospital_ledgers
from incidents.live.registry import Context, View, panel
from incidents.models import Alert
from incidents.queries.alerts import cause
from incidents.queries.playing import shows_at
from incidents.support.wording import listed
from triage.models import DisputedPlace, Patient

NEARLY_THERE = timedelta(minutes=3)
RADIO_CHECK_LIFE = timedelta(hours=1)


def _ledgers(view: View, alert: Alert, slug: str = "") -> list[Ledger]:
    drill = drill_of(alert.incident)
    if drill and drill.closed_at:
        return []
    return [ledger for ledger in view.once(hospital_ledgers, drill) if slug in ("", ledger.hospital.pk)]


@cause("poll")
def _owes_an_answer(view: View, alert: Alert, subject: str) -> bool:
    return any(ledger.owes_answer for ledger in _ledgers(view, alert, view.audience.desk))


@cause("late_answers")
def _some_owe_answers(view: View, alert: Alert, subject: str) -> bool:
    late = [
        each for each in _ledgers(view, alert) if each.expected and each.asked_at and each.asked_at < alert.at
    ]
    if late:
        # It names only those who are still to be phoned.
        alert.text = f"No bed count from {listed([ledger.hospital for ledger in late])}. Phone them."
    return bool(late)


@cause("closed")
def _is_closed(view: View, alert: Alert, slug: str) -> bool:
    return any(ledger.is_closed for ledger in _ledgers(view, alert, slug))


@cause("overloaded")
def _is_overloaded(view: View, alert: Alert, slug: str) -> bool:
    return any(ledger.is_overloaded for ledger in _ledgers(view, alert, slug))


@cause("diversion_ended")
def _is_open(view: View, alert: Alert, subject: str) -> bool:
    reports = (ledger.report for ledger in _ledgers(view, alert, alert.desk))
    return any(report.status_at and report.status_at <= alert.at for report in reports)


@cause("casualties")
def _have_no_incident(view: View, alert: Alert, slug: str) -> bool:
    return EarlyArrival.objects.filter(hospital=slug).exists()


@cause("radio_check")
def _is_recent(view: View, alert: Alert, subject: str) -> bool:
    return timezone.now() < alert.at + RADIO_CHECK_LIFE


@cause("missing")
def _is_missing(view: View, alert: Alert, patient: str) -> bool:
    return Patient.objects.filter(pk=patient, missing=True).exists()


@cause("asked")
def _awaits_a_destination(view: View, alert: Alert, subject: str) -> bool:
    asked = Patient.objects.filter(
        incident=alert.incident, asked_at__isnull=False, status="on_scene", assigned=None
    )
    return asked.filter(incident__closed_at=None).exists()


def _on_the_way(slug: str) -> list[Patient]:
    bound = {"hospital": slug, "status": "en_route"}
    disputed = DisputedPlace.objects.filter(**bound).select_related("patient__incident")
    return [
        *Patient.objects.filter(**bound, missing=False).prefetch_related("incident"),
        *(place.as_patient() for place in disputed),
    ]


@cause("coming")
def _is_on_the_way(view: View, alert: Alert, trip: str) -> bool:
    return any(str(patient.trip_id) == trip for patient in view.once(_on_the_way, alert.desk))


@panel(
    "nearly-there",
    "hospitals/panels/nearly_there.html",
    reads=["hospitals", "incident", "organisation"],
    audiences=["hospital"],
    county_wide=True,
    guard=desk_of,
)
def nearly_there(view: View) -> Context:
    slug = desk_of(view).pk
    units: dict[tuple[object, str], list[Patient]] = {}
    for patient in view.once(_on_the_way, slug):
        if patient.category == "immediate" and patient.eta:
            incident = patient.incident
            if patient.eta <= incident.now() + NEARLY_THERE and view.once(shows_at, incident, slug):
                units.setdefault((incident.pk, patient.unit), []).append(patient)
    return {"units": list(units.values())}
