"""Dispatch's regular word to everyone, and the reminder to give it."""

from datetime import timedelta

from incidents.access import DESK, DISPATCH_DESK
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import TIMERS_ONLY, Act, Command, NothingDue, command
from incidents.models import Incident
from incidents.support.fields import Text
from incidents.timers import timer


@command(
    "incident.post_update",
    senders=DESK,
    stale=["incident", "alerts"],
    may_be_late=False,
    wording="Posted an update to everyone.",
)
class PostUpdate(Command):
    """Hospitals and wall boards show it, so it should name no patient."""

    text: Text

    def apply(self, act: Act) -> str:
        incident = act.incident
        incident.update_text, incident.update_at = self.text, act.at
        incident.next_update_at = act.now + timedelta(minutes=incident.plan.update_minutes)
        return "Posted an update to everyone."


@timer("incident.update_due")
def update_is_due(incident: Incident) -> bool:
    return (
        incident.closed_at is None
        and incident.next_update_at is not None
        and incident.next_update_at <= incident.now()
    )


@command(
    "incident.update_due",
    senders=TIMERS_ONLY,
    stale=["incident", "alerts"],
    may_be_late=False,
    wording="An update fell due.",
)
class UpdateDue(Command):
    def apply(self, act: Act) -> str:
        if not update_is_due(act.incident):
            raise NothingDue
        # One reminder is enough: the board shows it as due until an update is posted.
        act.incident.next_update_at = None
        line = f"The {act.incident.plan.update_minutes}-minute update is due."
        raise_alert(act, line, desk=DISPATCH_DESK, cause="update_due")
        return line
