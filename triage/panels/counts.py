from incidents.live.registry import WATCHING, Context, View, panel
from triage.queries import tally_of


@panel(
    "reported-counts", "triage/panels/reported.html", reads=["patients", "organisation"], audiences=WATCHING
)
def reported(view: View) -> Context:
    tally = view.once(tally_of, view.incident)
    counts, tagged = tally.reported, tally.total
    assert counts
    return {"reported": counts, "tagged": tagged, "gap": counts.gap(tagged)}
