"""The county's status board."""

from hospitals.models import RadioCheck
from hospitals.queries import hospital_loads
from incidents.live.registry import ANYONE, Context, View, panel
from incidents.queries import open_incidents

RECENT_CHECKS = 5


@panel(
    "status-board",
    "hospitals/panels/status_board.html",
    reads=["hospitals", "incident"],
    audiences=ANYONE,
    county_wide=True,
)
def status_board(view: View) -> Context:
    return {"loads": view.once(hospital_loads, None)}


@panel(
    "radio-checks",
    "hospitals/panels/radio_checks.html",
    reads=["alerts"],
    audiences=["dispatch"],
    county_wide=True,
)
def radio_checks(view: View) -> Context:
    hospitals = [load.hospital for load in view.once(hospital_loads, None) if load.hospital.confirmed]
    expected = {load.hospital for load in view.once(hospital_loads, None) if load.expected}
    begun = RadioCheck.objects.exclude(alert=None).order_by("-due_at").select_related("alert")
    checks = []
    for check in begun.prefetch_related("alert__acknowledgements")[:RECENT_CHECKS]:
        assert check.alert
        answers = {each.desk: each for each in check.alert.acknowledgements.all()}
        rows = [(each, answers.get(each.pk)) for each in hospitals if each in expected or each.pk in answers]
        checks.append({"alert": check.alert, "rows": rows, "answered": sum(bool(said) for _, said in rows)})
    return {"scheduled": RadioCheck.objects.filter(alert=None), "checks": checks}


@panel(
    "status-summary",
    "hospitals/panels/status_summary.html",
    reads=["hospitals", "incident"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
)
def status_summary(view: View) -> Context:
    return {
        "loads": [load for load in view.once(hospital_loads, None) if load.report.status != "open"],
        "drill_to_join": any(each.drill and each.players is None for each in view.once(open_incidents)),
    }
