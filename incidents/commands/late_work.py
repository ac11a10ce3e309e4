"""Saying that what came in after closing has been read."""

from typing import Annotated

from pydantic import Field

from incidents.access import DISPATCH_DESK, FIELD
from incidents.journal.late import ALERT
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.models import Acknowledgement
from incidents.queries import late_entries, unacknowledged_alerts
from incidents.support.fields import Numeric
from incidents.support.wording import counted


@command(
    "incident.review",
    senders=FIELD,
    stale=["incident", "alerts"],
    follows_merge=False,
    may_be_late=False,
    wording="Reviewed the entries that came in after closing.",
)
class Review(Command):
    """`up_to` is the `seq` of the last entry that was read, so that none is marked unseen."""

    up_to: Annotated[int, Field(ge=1, lt=2**31), Numeric]

    def apply(self, act: Act) -> str:
        read = list(late_entries(act.incident).filter(seq__lte=self.up_to).values_list("seq", flat=True))
        if not read:
            raise Refusal("None of these entries is waiting for review.")
        mark_reviewed(act, read[-1])
        if act.incident.has_late_work:
            act.warn("More entries are waiting for review.")
        return f"Reviewed {counted(len(read), 'entry', 'entries')} that came in after closing."


def mark_reviewed(act: Act, up_to: int) -> None:
    act.incident.reviewed_seq = up_to
    if not act.incident.has_late_work:
        alerts = unacknowledged_alerts(DISPATCH_DESK).filter(incident=act.incident, text=ALERT)
        Acknowledgement.objects.bulk_create(
            Acknowledgement(alert=alert, desk=DISPATCH_DESK, at=act.at, by=act.actor_name) for alert in alerts
        )
