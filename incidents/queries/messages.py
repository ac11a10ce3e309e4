"""Messages between dispatch, the scene and hospitals. They may name patients, so only their parties read them."""

from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from incidents.access import DISPATCH_DESK, Audience
from incidents.models import Incident, Message, Organisation

# As for dispatch, the "@" keeps these apart from any hospital's slug.
SCENE_DESK, ALL_HOSPITALS = "@scene", "@hospitals"
DESK_NAMES = {DISPATCH_DESK: "Dispatch", SCENE_DESK: "The scene", ALL_HOSPITALS: "All hospitals"}
# After this an unread message is only in the list.
NEWS_FOR = timedelta(hours=12)


def desk_for_messages(audience: Audience) -> str:
    return SCENE_DESK if audience.kind == "scene" else audience.desk


def addressed_to(desk: str) -> Q:
    return Q(to__in=[desk] if desk in DESK_NAMES else [desk, ALL_HOSPITALS]) & ~Q(sender=desk)


def messages_for(audience: Audience, incident: Incident | None = None) -> QuerySet[Message]:
    """Newest first. Dispatch reads them all, and the scene those of its own incident."""
    desk, messages = desk_for_messages(audience), Message.objects.all()
    if not desk or (desk == SCENE_DESK and incident is None):
        return messages.none()
    if incident:
        messages = messages.filter(incident=incident)
    return messages if desk == DISPATCH_DESK else messages.filter(Q(sender=desk) | addressed_to(desk))


def unread(desk: str) -> QuerySet[Message]:
    recent = Message.objects.filter(addressed_to(desk), received_at__gt=timezone.now() - NEWS_FOR)
    return recent.exclude(readings__desk=desk)


def desk_names() -> dict[str, str]:
    return DESK_NAMES | dict(Organisation.objects.filter(kind="hospital").values_list("pk", "short_name"))
