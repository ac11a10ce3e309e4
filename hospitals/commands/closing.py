"""Closing lives in this app because it needs to know who has reached a hospital."""

from hospitals.reconciliation import reconcile
from incidents.access import FIELD
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.paging.queueing import page_stand_down
from incidents.support.fields import Text
from triage.queries import tally_of


@command(
    "incident.close",
    senders=FIELD,
    stale=["incident", "alerts", "hospitals"],
    follows_merge=False,
    may_be_late=False,
    on_forms="action",
    wording="Closed the incident.",
)
class Close(Command):
    reason: Text | None = None

    def apply(self, act: Act) -> str:
        _stand_down(act, self.reason or "", "Closed. No more patients will be sent.")
        problems = "; ".join(reconcile(act.incident).problems)
        if problems and not self.reason:
            raise Refusal(f"{problems}. Say why you are closing.", field="reason")
        page_stand_down(act, "Closed")
        return f"Closed the incident with {problems or 'everyone accounted for'}."


@command(
    "incident.cancel",
    senders=FIELD,
    stale=["incident", "alerts", "hospitals"],
    follows_merge=False,
    may_be_late=False,
    on_forms="action",
    wording="Canceled the alert.",
)
class Cancel(Command):
    """Stands down a heads-up that came to nothing."""

    def apply(self, act: Act) -> str:
        if tally_of(act.incident).total:
            raise Refusal("Patients have been recorded, so close the incident instead.")
        _stand_down(act, "Canceled", "Canceled. There is no multi-casualty incident.")
        page_stand_down(act, "Canceled")
        return "Canceled the alert."


def _stand_down(act: Act, reason: str, alert: str) -> None:
    incident = act.incident
    if incident.closed_at:
        raise Refusal("The incident is already closed.")
    incident.closed_at, incident.close_reason, incident.next_poll_at = act.at, reason, None
    raise_alert(act, alert, cause="stand_down")
