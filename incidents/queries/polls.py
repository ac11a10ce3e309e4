"""When the hospitals were asked. Real incidents share one poll, and each drill has its own."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import timezone

from incidents.models import Incident, Poll
from incidents.support.prepared import prepared

# An everyday count that nobody gave is not chased for ever.
REQUEST_LIFE = timedelta(hours=2)


def poll_times(running: Sequence[Incident], drill: Incident | None) -> list[datetime]:
    """Those that still want an answer, oldest first."""
    rows = _drill_polls(drill.pk) if drill else _real_polls(timezone.now() - REQUEST_LIFE)
    latest = (each.poll_opened_at for each in running if each.poll_opened_at and not each.closed_at)
    return sorted({*(at for (at,) in rows), *latest})


def poll_to_share(incident: Incident, now: datetime) -> datetime | None:
    """Another real incident's, if it is recent enough to serve this one too."""
    if incident.drill:
        return None
    others = Incident.objects.filter(closed_at=None, drill=False).exclude(pk=incident.pk)
    fresh = others.filter(poll_opened_at__gt=now - timedelta(minutes=incident.plan.poll.minutes))
    latest = max(filter(None, fresh.values_list("poll_opened_at", flat=True)), default=None)
    return latest if latest and latest != incident.poll_opened_at else None


@prepared
def _real_polls(requested_after: datetime) -> QuerySet[Poll, tuple[datetime]]:
    running = Incident.objects.filter(closed_at=None, drill=False).order_by().values("pk")
    polls = Poll.objects.filter(Q(incident__in=running) | Q(incident=None, at__gt=requested_after))
    return polls.values_list("at")


@prepared
def _drill_polls(drill: UUID) -> QuerySet[Poll, tuple[datetime]]:
    return Poll.objects.filter(incident=drill).values_list("at")
