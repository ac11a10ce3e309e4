"""The Treatment screen, and its reminders."""

from incidents.live.registry import Context, View, panel
from incidents.plans.vocabulary import BED_CATEGORIES
from incidents.queries.chart import Chart
from triage.queries import tally_of
from triage.reminders import reminders

AREA_ROWS = 40


@panel("treatment-areas", "triage/panels/areas.html", costly=True, reads=["patients"])
def areas(view: View) -> Context:
    """Its argument narrows it to one medical group."""
    tally = view.once(tally_of, view.incident)
    here = view.incident.patients.filter(status="on_scene")
    if view.argument:
        here = here.filter(site=view.argument)
    columns = []
    for category in (*BED_CATEGORIES, "expectant", ""):
        patients = here.filter(category=category)
        total = patients.count() if view.argument else tally.count(category or "untriaged", "on_scene")
        # The overdue come first: in a crowd they are the ones that must not fall off the end.
        rows = patients.order_by("-overdue", "-priority", "found_at", "tag_order")[:AREA_ROWS]
        columns.append(
            {"category": category, "total": total, "patients": list(rows), "more": max(0, total - AREA_ROWS)}
        )
    return {"columns": columns}


@panel("deceased", "triage/panels/deceased.html", reads=["patients", "incident"])
def deceased(view: View) -> Context:
    dead = view.incident.patients.filter(status="on_scene", category="deceased")
    return {
        "patients": dead[:AREA_ROWS],
        "total": view.once(tally_of, view.incident).count("deceased", "on_scene"),
    }


@panel("reminders", "triage/panels/reminders.html", reads=["patients", "organisation", "incident"])
def grouped_reminders(view: View) -> Context:
    """One line for each set of people, whatever the number of areas that fall to them."""
    by_people: dict[str, list[str]] = {}
    for reminder in [] if view.incident.closed_at else reminders(view.once(Chart, view.incident)):
        people = " ".join(str(holder.user_id) for holder in reminder.holders)
        by_people.setdefault(people, []).append(
            f"{reminder.patients} {view.incident.plan.word(reminder.category or 'untriaged')}"
        )
    return {"reminders": by_people}
