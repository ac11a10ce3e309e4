"""What hospitals can take, and what is asked of them."""

from hospitals.access import desk_of
from hospitals.models import Hospital
from hospitals.panels.receiving import incidents_at
from hospitals.queries import hospital_ledgers
from hospitals.vocabulary import BED_TYPES, Diversion
from incidents.live.registry import KEPT_UNTIL, WATCHING, Context, View, panel
from incidents.queries.chart import HOSPITAL_CONTACT
from incidents.queries.checklists import checklists
from triage.queries import tally_of

KEPT_UNTIL[hospital_ledgers] = {"hospitals", "incident"}


@panel("hospital-loads", "hospitals/panels/loads.html", reads=["hospitals"], audiences=WATCHING)
def ledgers(view: View) -> Context:
    """Those that are in use or in trouble come first, so that a tablet shows them without scrolling."""
    found = view.once(hospital_ledgers, view.incident)
    return {"ledgers": sorted(found, key=lambda ledger: not (ledger.is_closed or ledger.holding))}


def _ledgers_of(view: View) -> list[Context]:
    """The real ledger, with the newest open incident; and one for each drill that the hospital is playing."""
    hospital = desk_of(view)
    running = [each for each in incidents_at(view) if not each.closed_at]
    real, drills = [i for i in running if not i.drill], [i for i in running if i.drill]
    found = []
    for drill in (None, *drills) if real else (*drills, None):
        shared = (ledger for ledger in view.once(hospital_ledgers, drill) if ledger.hospital == hospital)
        ledger = next(shared, None) or hospital_ledgers(drill, hospital.pk)[0]
        found.append({"drill": drill, "incident": drill or next(iter(real), None), "ledger": ledger})
    return found


@panel(
    "bed-polls",
    "hospitals/panels/polls.html",
    reads=["hospitals", "incident", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
@panel(
    "hospital-status",
    "hospitals/panels/status.html",
    reads=["hospitals", "incident", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def bed_polls(view: View) -> Context:
    return {
        "hospital": desk_of(view),
        "polls": _ledgers_of(view),
        "statuses": Hospital.Status.choices,
        "diversions": Diversion.choices,
        "bed_types": BED_TYPES,
    }


@panel(
    "hospital-incidents",
    "hospitals/panels/incidents.html",
    reads=["incident", "patients", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def hospital_incidents(view: View) -> Context:
    running = [each for each in incidents_at(view) if not each.closed_at]
    return {"hospital": desk_of(view), "incidents": [(each, view.once(tally_of, each)) for each in running]}


@panel(
    "hospital-duties",
    "hospitals/panels/duties.html",
    reads=["incident", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def duties(view: View) -> Context:
    hospital = desk_of(view)
    found = []
    for incident in (each for each in incidents_at(view) if not each.closed_at):
        orders, job = checklists(
            incident, f"orders.hospital.{hospital.pk}", f"job.{HOSPITAL_CONTACT}.{hospital.pk}"
        )
        contact = incident.assignments.filter(
            position=HOSPITAL_CONTACT, group=hospital.pk, until=None
        ).first()
        found.append({"incident": incident, "orders": orders, "job": job, "contact": contact})
    return {"hospital": hospital, "duties": found}
