from datetime import timedelta

from django.db.models import Case, F, Q, QuerySet, When
from django.utils import timezone

from incidents.access import DISPATCH_DESK
from incidents.models import Alert, Entry, Incident, Role, User

# A stand-down is worth hearing for a while, but not on next week's first sign-in.
CLOSING_ALERT_LIFE = timedelta(hours=1)
COUNTY_ALERT_LIFE = timedelta(hours=12)


def open_incidents() -> list[Incident]:
    """Real incidents first, then the newest."""
    return list(Incident.objects.filter(closed_at=None))


def unacknowledged_alerts(desk: str) -> QuerySet[Alert]:
    """`incidents.queries.alerts.standing_alerts` also leaves out those whose cause has gone."""
    now = timezone.now()
    # Closing ends all that was said of the incident itself, but not a hospital's word of its own patients.
    outlives = Q(at__gte=F("incident__closed_at")) | ~Q(cause="") | ~Q(desk__in=["", DISPATCH_DESK])
    current = (
        Q(incident__isnull=False, incident__closed_at=None)
        | (Q(at__gte=now - CLOSING_ALERT_LIFE) & outlives)
        | Q(incident=None, at__gte=now - COUNTY_ALERT_LIFE)
    )
    alerts = Alert.objects.filter(current, desk__in=["", desk], incident__merged_into=None)
    return alerts.exclude(acknowledgements__desk=desk)


def late_entries(incident: Incident) -> QuerySet[Entry]:
    """What came in after closing and is not reviewed yet, oldest first."""
    return incident.entries.filter(after_close=True, seq__gt=incident.reviewed_seq)


def entries_for(user: User, incident: Incident, *, after: int = 0) -> QuerySet[Entry]:
    """The journal that the caller named. That of a merged incident runs on into its survivor's."""
    stretches = list(incident.numbering.stretches())
    wanted = Q()
    for journal, first, offset in stretches:
        wanted |= Q(incident=journal, seq__gt=max(first, after - offset))
    entries = Entry.objects.filter(wanted)
    if incident.addressed_as:
        entries = entries.order_by(Case(*(When(incident=j, then=F("seq") + add) for j, _, add in stretches)))
    # Log lines give tags and destinations, so a hospital reads only what was written in its own role.
    return entries.filter(hospital=user.organisation_id) if user.role == Role.HOSPITAL else entries
