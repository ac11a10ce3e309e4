"""Puts a hospital's trouble in the log of each incident that it concerns, whichever journal it was said in.

A command holds one incident's lock, so each of the others hears through an entry of its own.
"""

from django.db import transaction

from hospitals.models import Hospital, Report
from hospitals.queries import Ledger, hospital_ledgers
from incidents.access import DISPATCH_DESK
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import TIMERS_ONLY, Act, Command, NothingDue, command
from incidents.journal.writer import issue
from incidents.models import Incident
from incidents.support.wording import counted, listed

NEWS, OVERLOADED = "hospital.log_news", "overloaded"


def tell_of_status(act: Act, hospital: Hospital, report: Report) -> str:
    """Returns this entry's own log line."""
    if incident := act.within:
        overloaded = OVERLOADED in incident.hospital_news.get(hospital.pk, ())
        _remember(incident, hospital, _troubles(report, overloaded))
    if not (incident and incident.drill):
        transaction.on_commit(_tell_every_incident, robust=True)
    return _status_line(incident, hospital, report)


def has_news(incident: Incident) -> bool:
    return not incident.closed_at and bool(_changed(incident))


@command(
    NEWS,
    senders=TIMERS_ONLY,
    stale=["alerts"],
    subject="hospitals",
    on_forms="event",
    wording="Heard of a change at a hospital.",
)
class LogNews(Command):
    def apply(self, act: Act) -> str:
        incident, lines = act.incident, []
        for ledger, troubles in [] if incident.closed_at else _changed(incident):
            hospital, known = ledger.hospital, incident.hospital_news.get(ledger.hospital.pk, [])
            if {*troubles} - {OVERLOADED} != {*known} - {OVERLOADED}:
                lines.append(_status_line(incident, hospital, ledger.report))
            if OVERLOADED in {*troubles} - {*known}:
                lines.append(
                    f"{hospital} is {counted(ledger.capacity.over, 'patient')} over what it can take."
                )
                raise_alert(
                    act, f"{hospital} is overloaded.", desk=DISPATCH_DESK, cause=f"overloaded:{hospital.pk}"
                )
            elif OVERLOADED in {*known} - {*troubles}:
                lines.append(f"{hospital} is no longer overloaded.")
            _remember(incident, hospital, troubles)
        if not lines:
            raise NothingDue
        return " ".join(lines)


def _tell_every_incident() -> None:
    """The sweep would too, a few seconds later."""
    for incident in filter(has_news, Incident.objects.filter(closed_at=None, drill=False)):
        issue(NEWS, incident.pk, None)


def _changed(incident: Incident) -> list[tuple[Ledger, list[str]]]:
    now = ((ledger, _troubles(ledger.report, ledger.is_overloaded)) for ledger in hospital_ledgers(incident))
    return [each for each in now if each[1] != incident.hospital_news.get(each[0].hospital.pk, [])]


def _troubles(report: Report, overloaded: bool) -> list[str]:
    return [str(report.status)] * (report.status != Hospital.Status.OPEN) + [OVERLOADED] * overloaded


def _remember(incident: Incident, hospital: Hospital, troubles: list[str]) -> None:
    incident.hospital_news.pop(hospital.pk, None)
    if troubles:
        incident.hospital_news[hospital.pk] = troubles


def _status_line(incident: Incident | None, hospital: Hospital, report: Report) -> str:
    kind = f" ({report.get_diversion_type_display()})" if report.diversion_type else ""
    line = f"{hospital}: {report.get_status_display().lower()}{kind}."
    if incident and report.status == Hospital.Status.INTERNAL_DISASTER:
        bound = incident.patients.filter(hospital=hospital, status="en_route", missing=False)
        if rows := list(bound.values_list("unit", "tag")):
            units, tags = zip(*rows, strict=True)
            line += f" On the way there: {listed(sorted(set(units)))}, with {listed(tags)}."
    return line
