from incidents.live.registry import ANYONE, Context, View, panel
from incidents.models import Alert, Incident
from incidents.queries import open_incidents
from incidents.queries.alerts import standing_alerts

LATEST = 3


@panel("headline", "incidents/panels/headline.html", reads=["incident"], audiences=ANYONE)
def headline(view: View) -> Context:
    return {}


@panel("incident-list", "incidents/panels/incident_list.html", reads=["incident"], county_wide=True)
def incident_list(view: View) -> Context:
    return {"incidents": view.once(open_incidents)}


@panel(
    "alerts",
    "incidents/panels/alerts.html",
    # An alert's cause may lie in any of these.
    reads=["alerts", "incident", "hospitals", "patients", "resources", "organisation"],
    audiences=["dispatch", "hospital"],
    county_wide=True,
)
def alerts(view: View) -> Context:
    by_incident: dict[Incident | None, list[Alert]] = {}
    for alert in standing_alerts(view):
        # A repeated line must not push other news out of the few that are shown.
        others = [each for each in by_incident.get(alert.incident, []) if each.text != alert.text]
        by_incident[alert.incident] = [*others, alert]
    for incident, shown in by_incident.items():
        # Word about this desk's own patients is never acknowledged unseen.
        by_incident[incident] = [alert for alert in shown if alert.desk or alert in shown[-LATEST:]][::-1]
    return {"alerts_by_incident": by_incident}
