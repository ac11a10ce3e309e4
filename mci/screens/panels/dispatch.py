"""Dispatch's screen and the wall: the whole county at once."""

from collections import Counter, defaultdict

from hospitals.models import EarlyArrival, Hospital
from hospitals.panels.receiving import receiving_incidents
from hospitals.queries import drill_of, hospital_ledgers
from hospitals.vocabulary import BED_TYPES
from incidents.live.presence import present_desks
from incidents.live.registry import WATCHING, Context, View, panel
from incidents.models import Acknowledgement, Alert, Assignment, County, Incident
from incidents.plans.vocabulary import BED_CATEGORIES, CATEGORIES, CATEGORY_LETTERS, PARTY_NAMES
from incidents.queries import open_incidents
from incidents.queries.chart import HOSPITAL_CONTACT
from incidents.queries.checklists import checklists
from incidents.queries.playing import incidents_at_dispatch
from incidents.support.wording import listed
from triage.queries import tally_of


def _focus(view: View) -> Incident | None:
    """The incident that dispatch chose, or else the newest of the real ones at the highest level."""
    incidents = view.once(open_incidents)
    # Someone's drill must not take the county's real beds off a dispatcher's screen.
    own = view.once(incidents_at_dispatch) if view.audience.desk else incidents
    gravest = max(own, key=lambda each: (not each.drill, each.plan.rank(each.level)), default=None)
    return next((i for i in incidents if str(i.id) == view.argument), gravest)


def _suspending_diversion(view: View) -> Incident | None:
    return next((i for i in view.once(open_incidents) if not i.drill and i.diversion == "suspended"), None)


@panel(
    "county", "mci/panels/county.html", reads=["incident", "patients"], audiences=WATCHING, county_wide=True
)
def county(view: View) -> Context:
    incidents = view.once(open_incidents)
    highest = max((i for i in incidents if not i.drill), key=lambda i: i.plan.rank(i.level), default=None)
    return {
        "incidents": [(incident, view.once(tally_of, incident)) for incident in incidents],
        "focus": _focus(view),
        "suspended_by": _suspending_diversion(view),
        "county_level": highest.current_level if highest else None,
    }


@panel(
    "dispatch-work",
    "mci/panels/dispatch_work.html",
    reads=["incident", "patients", "organisation"],
    audiences=["dispatch"],
    county_wide=True,
)
def dispatch_work(view: View) -> Context:
    focus = _focus(view)
    if focus is None:
        return {}
    tally, parties = view.once(tally_of, focus), ("dispatch", "ambulance", "agency")
    counts = listed([f"{n} {focus.plan.word(category)}" for category, n in tally.by_category.items() if n])
    if tally.reported and tally.untagged:
        counts = f"{tally.reported.total} reported, {counts or 'none'} tagged"
    orders = checklists(focus, *(f"orders.{party}" for party in parties))
    return {
        "focus": focus,
        "suspended_by": _suspending_diversion(view),
        "draft": f"{counts or 'No patients tagged yet'}. {tally.waiting} on scene, {tally.en_route} en route, {tally.arrived} arrived.",
        "orders": [(PARTY_NAMES[party], checklist) for party, checklist in zip(parties, orders, strict=True)],
    }


@panel(
    "county-hospitals",
    "mci/panels/county_hospitals.html",
    reads=["incident", "hospitals", "alerts", "organisation"],
    audiences=WATCHING,
    county_wide=True,
)
def county_hospitals(view: View) -> Context:
    """The county's one ledger, unless a drill is in focus."""
    focus = _focus(view)
    drill = drill_of(focus)
    sharing = [drill] if drill else [each for each in view.once(open_incidents) if not each.drill]
    alert = Alert.objects.filter(incident__in=sharing, desk="", cause="").order_by("at", "seq").last()
    contacts = Assignment.objects.filter(incident__in=sharing, position=HOSPITAL_CONTACT, until=None)
    plan = view.once(County.get).plan
    return {
        "focus": focus,
        "drill": drill,
        "asker": next(iter(sharing), None),
        "polled_at": max(filter(None, (each.poll_opened_at for each in sharing)), default=None),
        "alerted": bool(alert),
        "acknowledged": set(Acknowledgement.objects.filter(alert=alert).values_list("desk", flat=True)),
        "present": present_desks(),
        "bed_types": BED_TYPES,
        "bed_words": [(name, plan.word(name), CATEGORY_LETTERS[name]) for name in BED_CATEGORIES]
        if plan
        else [],
        "contacts": dict(contacts.values_list("group", "name")),
        "ledgers": view.once(hospital_ledgers, drill),
    }


@panel(
    "dispatch-needs",
    "mci/panels/dispatch_needs.html",
    reads=["incident", "hospitals"],
    audiences=["dispatch"],
    county_wide=True,
)
def dispatch_needs(view: View) -> Context:
    ledgers = view.once(hospital_ledgers, drill_of(_focus(view)))
    early: dict[Hospital, list[EarlyArrival]] = defaultdict(list)
    for casualty in EarlyArrival.objects.select_related("hospital"):
        early[casualty.hospital].append(casualty)
    return {
        "early": [
            (hospital, casualties, dict(Counter(each.category for each in casualties)))
            for hospital, casualties in early.items()
        ],
        "takers": [each for each in view.once(receiving_incidents) if not each.drill] if early else [],
        "troubled": [
            ledger
            for ledger in ledgers
            if ledger.is_overloaded or (ledger.is_closed and ledger.hospital.active)
        ],
        "late": [ledger.hospital for ledger in ledgers if ledger.is_late],
        "updates": [each for each in view.once(incidents_at_dispatch) if each.next_update_at is None],
    }


@panel(
    "radio-forms",
    "mci/panels/radio_forms.html",
    reads=["incident", "hospitals"],
    audiences=["dispatch"],
    county_wide=True,
)
def radio_forms(view: View) -> Context:
    ledgers = view.once(hospital_ledgers, drill_of(_focus(view)))
    return {
        "incidents": view.once(incidents_at_dispatch),
        "others": sorted(ledgers, key=lambda ledger: str(ledger.hospital)),
        "categories": CATEGORIES,
        "bed_categories": BED_CATEGORIES,
    }
