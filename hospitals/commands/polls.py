"""Asking the hospitals how many they can take, again and again, and chasing those who do not say."""

from hospitals.queries import hospital_ledgers
from incidents.access import DESK, DISPATCH_DESK
from incidents.commands.alerts import raise_alert
from incidents.commands.lifecycle import open_poll
from incidents.journal.registry import TIMERS_ONLY, Act, Command, NothingDue, command
from incidents.models import Incident, Poll
from incidents.support.wording import listed
from triage.queries import tally_of


def _ask(act: Act) -> None:
    raise_alert(act, "Bed poll: how many more can you take?", dispatch_too=False, cause="poll")


@command(
    "poll.open",
    senders=DESK,
    stale=["hospitals", "alerts"],
    scope="either",
    subject="hospitals",
    on_forms="action",
    wording="Asked the hospitals how many they can take.",
)
class OpenPoll(Command):
    """Without an incident it is an everyday bed count, which is not repeated."""

    def apply(self, act: Act) -> str:
        if act.within:
            open_poll(act)
        else:
            Poll.objects.create(at=act.now)
        _ask(act)
        return "Asked the hospitals how many they can take."


def repoll_is_due(incident: Incident) -> bool:
    """Polls repeat until every patient has a destination, and resume if another patient is found."""
    if incident.closed_at or incident.next_poll_at is None or incident.next_poll_at > incident.now():
        return False
    tally = tally_of(incident)
    return tally.waiting > 0 or tally.untagged > 0 or tally.total == 0


@command(
    "poll.repeat",
    senders=TIMERS_ONLY,
    stale=["hospitals", "alerts"],
    subject="hospitals",
    wording="Asked the hospitals how many they can take.",
)
class RepeatPoll(Command):
    def apply(self, act: Act) -> str:
        if not repoll_is_due(act.incident):
            raise NothingDue
        if not open_poll(act, may_share=True):
            return "The hospitals were asked again, in the county's one poll."
        _ask(act)
        return "Asked the hospitals again how many they can take."


def poll_is_late(incident: Incident) -> bool:
    return not incident.closed_at and bool(incident.poll_late_at and incident.poll_late_at <= incident.now())


@command(
    "poll.escalate",
    senders=TIMERS_ONLY,
    stale=["hospitals", "alerts"],
    subject="hospitals",
    wording="The time to answer the poll ran out.",
)
class EscalatePoll(Command):
    def apply(self, act: Act) -> str:
        if not poll_is_late(act.incident):
            raise NothingDue
        act.incident.poll_late_at = None
        late = [
            ledger.hospital
            for ledger in hospital_ledgers(act.incident)
            if ledger.owes_answer and ledger.expected
        ]
        if not late:
            return "The hospitals answered the poll in time."
        line = f"No bed count after {act.incident.plan.poll.late_minutes} min from {listed(late)}."
        raise_alert(act, f"{line} Phone them.", desk=DISPATCH_DESK, cause="late_answers")
        return line
