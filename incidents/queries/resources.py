"""Questions about requests and supplies."""

from django.db.models import Case, Q, QuerySet, Sum, When

from incidents.models import Incident, ResourceRequest
from incidents.models.resources import STRIKE_TEAM_AMBULANCES

AMBULANCES_IN = {"als": 1, "bls": 1, "strike_team": STRIKE_TEAM_AMBULANCES}


def outstanding_requests() -> QuerySet[ResourceRequest]:
    """Real incidents before drills, then by priority, then in the order asked."""
    priority = Case(
        *(When(priority=name, then=rank) for rank, name in enumerate(ResourceRequest.Priority.values))
    )
    return (
        ResourceRequest.objects.filter(status__in=ResourceRequest.OUTSTANDING)
        .select_related("incident")
        .order_by("incident__drill", priority, "incident__declared_at", "number")
    )


def ambulances_requested(incident: Incident) -> int:
    """Ambulances asked for that have neither arrived nor been cancelled."""
    requests = incident.resource_requests.filter(kind__in=AMBULANCES_IN)
    return sum(request.outstanding * AMBULANCES_IN[request.kind] for request in requests)


def stock_of(incident: Incident) -> list[dict[str, object]]:
    totals = incident.supply_movements.values("item").annotate(
        received=Sum("change", filter=Q(change__gt=0), default=0),
        issued=-Sum("change", filter=Q(change__lt=0), default=0),
        on_hand=Sum("change"),
    )
    return [dict(row) for row in totals.order_by("item")]
