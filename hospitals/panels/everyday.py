"""The county's status board."""

from hospitals.models import RadioCheck
from hospitals.queries import hospital_ledgers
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
    return {"ledgers": view.once(hospital_ledgers, None)}


@panel(
    "radio-checks",
    "hospitals/panels/radio_checks.html",
    reads=["alerts"],
    audiences=["dispatch"],
    county_wide=True,
)
def radio_checks(view: View) -> Context:
    hospitals = [ledger.hospital for ledger in view.once(hospital_ledgers, None) if ledger.hospital.confirmed]
    expected = {ledger.hospital for ledger in view.once(hospital_ledgers, None) if ledger.expected}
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
        "ledgers": [ledger for ledger in view.once(hospital_ledgers, None) if ledger.report.status != "open"],
        "drill_to_join": any(each.drill and each.players is None for each in view.once(open_incidents)),
    }
