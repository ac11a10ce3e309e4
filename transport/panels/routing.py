"""The desk that assigns destinations, where the plan has one."""

from collections.abc import Sequence

from hospitals.queries import hospital_ledgers
from incidents.live.registry import Context, View, panel
from incidents.queries.playing import incidents_at_dispatch
from transport.distribution import Advice, advice_in
from transport.panels.scene import ADVICE_READS
from transport.routes import minutes_to

MOST_ASKED = 60


def _by_destination(asked: Sequence[Advice]) -> list[list[Advice]]:
    """Those who were asked about as one load stay together, if the first one's hospital would do for them."""
    groups: dict[str | None, list[Advice]] = {}
    leads: dict[object, Advice] = {}
    for each in asked:
        lead = leads.setdefault(each.asked_at, each)
        shares = each.placement is not None and lead.hospital in each.placement.would_do
        groups.setdefault(lead.hospital if shares else each.hospital, []).append(each)
    return list(groups.values())


@panel(
    "routing-desk",
    "transport/panels/routing.html",
    reads=ADVICE_READS,
    audiences=["dispatch"],
    county_wide=True,
)
def routing_desk(view: View) -> Context:
    desks = []
    for incident in view.once(incidents_at_dispatch):
        anyone = incident.patients.filter(status="on_scene", assigned=None).exclude(asked_at=None).exists()
        asked = (
            [each for each in advice_in(view, incident) if each.asked and not each.assigned] if anyone else []
        )
        groups = _by_destination(asked[:MOST_ASKED])
        if groups:
            ledgers = [
                (ledger, minutes_to(incident, ledger.hospital))
                for ledger in view.once(hospital_ledgers, incident)
            ]
            desks.append((incident, groups, ledgers))
    return {"desks": desks}
