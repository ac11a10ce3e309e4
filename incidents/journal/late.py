"""Work that reaches an incident after it was closed: kept, and held up for someone to review."""

from incidents.access import DISPATCH_DESK, FIELD
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import Act, Command
from incidents.models import Role

AFTER_CLOSE = "The incident was already closed. This is kept, and the supervisor is told."
ALERT = "Entries have come in since this was closed. Review them, or reopen it."


def is_late(act: Act, kind: type[Command]) -> bool:
    closed_at = act.within.closed_at if act.within else None
    if closed_at is None or act.actor is None or not kind.may_be_late:
        return False
    from_scene = act.actor.role in FIELD and (Role.RESPONDER in kind.senders or not kind.senders)
    if not from_scene:
        # Hospitals go on receiving and treating after the scene has closed. Only a new patient is news.
        return act.adds_patient
    return act.at < closed_at or not kind.stale.isdisjoint({"patients", "units"})


def hold_for_review(act: Act) -> None:
    # A tablet may bring an hour's work, and one alert stands for all that is unreviewed.
    if not act.incident.has_late_work:
        raise_alert(act, ALERT, desk=DISPATCH_DESK, cause="late_work")
    act.incident.late_seq = act.seq
    act.warn(AFTER_CLOSE)
