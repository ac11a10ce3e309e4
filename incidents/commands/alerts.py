"""Raising and acknowledging alerts."""

from uuid import UUID, uuid5

from incidents.access import DISPATCH_DESK, RECEIVING, audience_of
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.models import Acknowledgement, Alert, Organisation
from incidents.queries import unacknowledged_alerts
from incidents.queries.alerts import SHARED
from incidents.support.fields import Slug
from incidents.support.prepared import insert, update


def raise_alert(act: Act, text: str, *, desk: str = "", dispatch_too: bool = True, cause: str = "") -> None:
    """Alert one desk, or by default dispatch and every hospital. The text never names a patient.

    With a `cause`, such as "missing:<patient>", it clears when that does. See `incidents.queries.alerts`.
    """
    key = f"{desk}{cause}"
    if alert := act.alerts.get(key):
        alert.text = f"{alert.text} {text}"
        update(alert)
    else:
        when = {"incident": act.within, "seq": act.seq, "at": act.now}
        alert = act.alerts[key] = insert(
            Alert(id=uuid5(act.id, key), desk=desk, text=text, cause=cause, **when)
        )
    # Dispatch need not be told what dispatch has just said.
    if not desk and (not dispatch_too or (act.actor and audience_of(act.actor).desk == DISPATCH_DESK)):
        Acknowledgement.objects.get_or_create(
            alert=alert, desk=DISPATCH_DESK, defaults={"at": act.now, "by": act.actor_name}
        )


def acknowledge(act: Act, desk: str, *, up_to_seq: int, addressed_too: bool = True) -> None:
    alerts = unacknowledged_alerts(desk).filter(incident=act.within, seq__lte=up_to_seq)
    if not addressed_too:
        alerts = alerts.filter(desk="")
    heard = list(alerts)
    shared = [alert for alert in heard if alert.cause.startswith(SHARED)]
    if shared and not (act.within and act.within.drill):
        # Another incident may have raised the same alarm.
        same = unacknowledged_alerts(desk).filter(
            cause__in=[a.cause for a in shared], at__lte=max(a.at for a in shared)
        )
        heard += same.exclude(incident__drill=True)
    Acknowledgement.objects.bulk_create(
        (Acknowledgement(alert=alert, desk=desk, at=act.at, by=act.actor_name) for alert in set(heard)),
        ignore_conflicts=True,
    )


@command(
    "alert.acknowledge",
    senders=RECEIVING,
    stale=["alerts"],
    scope="either",
    subject="hospitals",
    notable=False,
    wording="Acknowledged an alert.",
)
class Acknowledge(Command):
    """Covers the incident's earlier alerts too. Dispatch names `hospital` for one that answered by phone."""

    alert: UUID
    hospital: Slug | None = None

    def apply(self, act: Act) -> str:
        alert = Alert.objects.filter(incident=act.within, pk=self.alert).first()
        if alert is None:
            raise Refusal("There is no such alert.", field="alert")
        own = audience_of(act.actor).desk if act.actor else DISPATCH_DESK
        desk = self.hospital or own
        if own not in (desk, DISPATCH_DESK):
            raise Refusal("You can answer only for your own hospital.", field="hospital")
        who = "Dispatch" if desk == DISPATCH_DESK else Organisation.objects.filter(pk=desk).first()
        if who is None:
            raise Refusal("There is no such hospital.", field="hospital")
        if act.within or desk == own:
            acknowledge(act, desk, up_to_seq=alert.seq)
        else:
            # Answering a radio check says nothing of whatever else is on that hospital's screen.
            alert.acknowledgements.get_or_create(desk=desk, defaults={"at": act.at, "by": act.actor_name})
        return f"{who} acknowledged the alert."
