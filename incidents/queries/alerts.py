"""Which alerts a desk is shown. One with a cause is checked as it is read, so an undo or a late sync clears it too."""

from collections.abc import Callable

from incidents.live.registry import View
from incidents.models import Alert
from incidents.queries import unacknowledged_alerts
from incidents.queries.playing import shows_at

# It is given the alert, and whatever follows the colon in its cause.
StillStands = Callable[[View, Alert, str], bool]
_CAUSES: dict[str, StillStands] = {}
# Causes that lie with the hospitals, whichever incident met them.
SHARED = ("poll", "late_answers", "closed", "overloaded", "casualties")


def cause(name: str) -> Callable[[StillStands], StillStands]:
    def register(still_stands: StillStands) -> StillStands:
        _CAUSES[name] = still_stands
        return still_stands

    return register


def standing_alerts(view: View) -> list[Alert]:
    """Real incidents first, the newest of them first, and each one's alerts in order."""
    desk = view.audience.desk
    waiting = unacknowledged_alerts(desk).select_related("incident")
    alerts = [alert for alert in waiting.order_by("seq", "pk") if view.once(shows_at, alert.incident, desk)]
    # Two incidents that give one cause give one alarm.
    latest = {_trouble(alert): alert for alert in sorted(alerts, key=lambda alert: alert.at)}
    alerts = [
        a for a in alerts if (not a.cause.startswith(SHARED) or latest[_trouble(a)] is a) and _stands(view, a)
    ]
    return sorted(alerts, key=_place)


def _trouble(alert: Alert) -> tuple[object, str]:
    return alert.incident if alert.incident and alert.incident.drill else None, alert.cause


def _stands(view: View, alert: Alert) -> bool:
    name, _, subject = alert.cause.partition(":")
    return name not in _CAUSES or _CAUSES[name](view, alert, subject)


def _place(alert: Alert) -> tuple[bool, float]:
    incident = alert.incident
    return (incident.drill, -incident.declared_at.timestamp()) if incident else (False, 0)


@cause("stand_down")
def _is_closed(view: View, alert: Alert, subject: str) -> bool:
    return bool(alert.incident and alert.incident.closed_at)


@cause("late_work")
def _is_unreviewed(view: View, alert: Alert, subject: str) -> bool:
    return bool(alert.incident and alert.incident.has_late_work)


@cause("update_due")
def _is_unposted(view: View, alert: Alert, subject: str) -> bool:
    return bool(alert.incident and not (alert.incident.next_update_at or alert.incident.closed_at))


@cause("request")
def _is_unordered(view: View, alert: Alert, request: str) -> bool:
    incident = alert.incident
    return bool(
        incident and not incident.closed_at and incident.resource_requests.filter(pk=request, status="asked")
    )


@cause("page")
def _has_failed(view: View, alert: Alert, subject: str) -> bool:
    pages = alert.incident.pages.prefetch_related("deliveries") if alert.incident else ()
    return any(page.state == "failed" for page in pages)
