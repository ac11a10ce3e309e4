"""A ledger's cells. They are built here because a table of hospitals has hundreds, and is pushed often."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from hospitals.queries import Ledger
from incidents.plans.schema import Plan
from incidents.plans.vocabulary import BED_CATEGORIES
from incidents.support.wording import listed

register = template.Library()


@register.filter
def ledger_cells(ledger: Ledger) -> SafeString:
    """Twelve cells, under `hospitals/ledger_head.html`."""
    cells = []
    for column, counts in {**ledger.beds, "room": ledger.room}.items():
        for category in BED_CATEGORIES:
            number = None if counts is None else int(counts[category])
            css = " ".join(
                filter(
                    None,
                    [
                        "n",
                        "first" * (category == "immediate"),
                        "nil" * (not number),
                        "room" * (column == "room"),
                    ],
                )
            )
            cells.append(f'<td class="{css}">{"–" if number is None else number}</td>')
    return mark_safe("".join(cells))


@register.filter
def plan_beds(ledger: Ledger, plan: Plan) -> str:
    """Such as "3 Immediate, 4 Delayed or Minor"."""
    return ", ".join(
        f"{beds.count} {'of any kind' if len(beds.categories) == len(BED_CATEGORIES) else ' or '.join(map(plan.word, beds.categories))}"
        for beds in ledger.capacity.plan_beds
    )


@register.filter
def room_in_words(ledger: Ledger, plan: Plan) -> str:
    """For a menu of hospitals, which cannot hold a table."""
    if ledger.is_closed:
        return "CLOSED"
    notes = [] if ledger.report.status == "open" else [ledger.report.get_status_display().lower()]
    room = [f"{number} {plan.word(category)}" for category, number in (ledger.room or {}).items() if number]
    room += [f"{beds} by the plan"] if (beds := plan_beds(ledger, plan)) else []
    if ledger.capacity.over:
        notes.append(f"{ledger.capacity.over} over")
    notes.append(f"room for {listed(room)}" if room else "full" if ledger.capacity.known else "no bed count")
    return "; ".join(notes)
