from incidents.live.registry import WATCHING, Context, View, panel
from mci.reports.paperwork.due import critique, deadlines
from mci.reports.paperwork.write_up import LONGEST, PROSE, write_up_of

EARLIER_SHOWN = 10
USED_IN = {
    "objectives": "For ICS 201 and the situation report.",
    "narrative": "What happened, and what was done. For ICS 201 and any post-event report.",
    "lessons": "What went well, and what should change.",
    "procedures": "How an injured responder is cared for. For ICS 206.",
}


@panel("due", "mci/paperwork/due.html", reads=["incident", "patients"], audiences=WATCHING)
def due(view: View) -> Context:
    return {"deadlines": deadlines(view.incident), "critique": critique(view.incident)}


@panel("write-up", "mci/paperwork/write_up.html", reads=["incident"])
def write_up(view: View) -> Context:
    written = write_up_of(view.incident)
    return {
        "fields": [(field, label, USED_IN[field], written.texts[field]) for field, label in PROSE.items()],
        "texts": written.texts,
        "earlier": written.replaced[:EARLIER_SHOWN],
        "longest": LONGEST,
    }
