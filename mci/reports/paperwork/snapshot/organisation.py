"""Who held which position, and their checklists."""

from collections.abc import Iterable
from dataclasses import dataclass

from incidents.models import Assignment, Incident
from incidents.plans.schema import Plan
from incidents.queries.chart import COMMANDER, HOSPITAL_CONTACT, Chart, Seat
from incidents.support.wording import listed
from mci.reports.paperwork.values import Fixed, Node, Row

SUPERVISOR = "medical-group-supervisor"
LEADERS = {
    "commander": COMMANDER,
    "supervisor": SUPERVISOR,
    "triage_leader": "triage-leader",
    "treatment_leader": "treatment-leader",
    "staging_leader": "ground-coordinator",
    "transport_leader": "transport-leader",
}
CHECKLISTS = {
    "supervisor_checklist": SUPERVISOR,
    "triage_checklist": "triage-leader",
    "treatment_checklist": "treatment-leader",
}
NAMES_IN_A_BOX = 3


@dataclass(frozen=True)
class Tenure:
    held: Assignment
    seat: Seat | None

    @property
    def title(self) -> str:
        return self.seat.title if self.seat else self.held.position

    @property
    def agency(self) -> str:
        user = self.held.user
        return user.organisation.short_name if user and user.organisation else ""


def tenures_of(incident: Incident) -> list[Tenure]:
    chart, held = Chart(incident), incident.assignments.select_related("user__organisation")
    return [Tenure(each, chart.seat(f"{each.position}.{each.group}")) for each in held]


def facts(incident: Incident, tenures: list[Tenure]) -> Row:
    chart, supervisor = Chart(incident), incident.plan.position(SUPERVISOR)
    ticks = {(tick.checklist, tick.item): tick for tick in incident.ticks.all()}

    def nodes(seats: Iterable[Seat]) -> list[Node]:
        """A position that was held and then left stays on the chart."""
        found = []
        for seat in seats:
            past = _names(tenure for tenure in tenures if tenure.seat and tenure.seat.key == seat.key)
            names = listed([holder.name for holder in seat.holders] or past, NAMES_IN_A_BOX)
            if seat.position.id != HOSPITAL_CONTACT and (seat.on_chart or past):
                found.append(
                    Node(
                        seat.title,
                        names if seat.holders or not past else f"Earlier: {names}",
                        nodes(seat.below),
                    )
                )
            else:
                found += nodes(seat.below)
        return found

    def checklist(position: str) -> list[Row]:
        rows: list[Row] = []
        for seat in (seat for seat in chart.seats.values() if seat.position.id == position):
            for item in seat.position.checklist:
                tick = ticks.get((f"job.{seat.key}", item))
                text = (seat.group_name and f"{seat.group_name}:", Fixed(item))
                rows.append(
                    {
                        "done": tick and True,
                        "item": text,
                        "by": tick and Fixed(tick.by),
                        "at": tick and tick.at,
                    }
                )
        return rows

    return {
        "chart": nodes(seat for seat in chart.seats.values() if seat.above is None),
        "call_sign": supervisor and Fixed(supervisor.call_sign or ""),
        **{
            key: Fixed(", ".join(_names(s for s in tenures if s.held.position == at)))
            for key, at in LEADERS.items()
        },
        **{key: checklist(position) for key, position in CHECKLISTS.items()},
    }


def _names(tenures: Iterable[Tenure]) -> list[str]:
    return list(dict.fromkeys(tenure.held.name for tenure in tenures))


def blank_facts(plan: Plan) -> Row:
    def nodes(above: str | None) -> list[Node]:
        below = (
            p for p in plan.positions if p.reports_to == above and p.screen not in ("hospital", "dispatch")
        )
        return [Node(position.title or "", "", nodes(position.id)) for position in below]

    lists = {position.id: position.checklist for position in plan.positions}
    return {
        "chart": nodes(None),
        **{key: [{"item": item} for item in lists.get(position, [])] for key, position in CHECKLISTS.items()},
    }
