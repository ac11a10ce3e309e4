"""The Command board's panels that draw on several apps."""

from hospitals.reconciliation import reconcile
from incidents.live.registry import Context, View, panel
from mci.screens.attention import MOST_NAMED, concerns
from triage.queries import suggested_level, tally_of
from triage.questions import open_questions, patients_in_question


@panel(
    "attention",
    "mci/panels/attention.html",
    reads=["incident", "patients", "hospitals", "organisation", "units"],
)
def attention(view: View) -> Context:
    incident, tally = view.incident, view.once(tally_of, view.incident)
    asked = patients_in_question(view.audience, [incident]).select_related("incident")[:MOST_NAMED]
    nobody_waits = tally.total and not tally.unaccounted and not incident.closed_at
    return {
        "concerns": list(concerns(view)),
        "tally": tally,
        "questions": open_questions(asked, view.audience) if tally.in_question else [],
        # The closing page's own test, so that the two cannot disagree.
        "problems": reconcile(incident).problems if nobody_waits else [],
    }


@panel("level", "mci/panels/level.html", reads=["incident", "patients"])
def level(view: View) -> Context:
    tally = view.once(tally_of, view.incident)
    return {"suggestion": suggested_level(view.incident, tally), "tally": tally}
