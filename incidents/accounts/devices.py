"""A signed-in device is a session. Its details are noted once, at sign-in, so requests cost no more."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any
from uuid import UUID

from django.contrib.auth import HASH_SESSION_KEY, SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone

from incidents.live.announce import announce_sign_out
from incidents.models import ApiToken, Entry, LostDevice, User

# The first match stands: Edge also says Chrome, and Chrome also says Safari.
SYSTEMS = {
    "iPad": "iPad",
    "iPhone": "iPhone",
    "Android": "Android",
    "CrOS": "Chromebook",
    "Windows": "Windows",
    "Macintosh": "Mac or iPad",
    "Linux": "Linux",
}
BROWSERS = {"Edg": "Edge", "Firefox": "Firefox", "Chrome": "Chrome", "CriOS": "Chrome", "Safari": "Safari"}


@dataclass
class Device:
    session_key: str
    user: User
    # The browser's own id, which also marks its journal entries.
    id: str = ""
    name: str = ""
    kind: str = ""
    address: str = ""
    since: str = ""

    def __str__(self) -> str:
        return self.name or self.kind or "Unknown device"

    @property
    def handle(self) -> str:
        """Stands for the session in a page, where its key would let the reader take it over."""
        return ApiToken.digest_of(self.session_key)[:24]

    @property
    def signed_in_at(self) -> datetime | None:
        return datetime.fromisoformat(self.since) if self.since else None

    @cached_property
    def last_entry_at(self) -> datetime | None:
        entries = Entry.objects.filter(device=self.id, actor=self.user).order_by("-received_at")
        return entries.values_list("received_at", flat=True).first() if self.id else None


def _device_id(request: HttpRequest) -> str:
    with suppress(ValueError):
        return str(UUID(request.COOKIES.get("device", "")))
    return ""


def note_device(*, request: HttpRequest, **signal: Any) -> None:
    agent = request.META.get("HTTP_USER_AGENT", "")
    words = [next((word for sign, word in t.items() if sign in agent), "") for t in (SYSTEMS, BROWSERS)]
    request.session["device"] = {
        "id": _device_id(request),
        "kind": ", ".join(filter(None, words)),
        "address": request.META.get("REMOTE_ADDR", ""),
        "since": timezone.now().isoformat(),
    }
    if device := _device_id(request):
        LostDevice.objects.filter(pk=device).delete()


def is_lost(request: HttpRequest) -> bool:
    device = _device_id(request)
    return bool(device) and LostDevice.objects.filter(pk=device).exists()


def _sessions_of(user: User) -> dict[str, dict[str, Any]]:
    live = {s.pk: s.get_decoded() for s in Session.objects.filter(expire_date__gt=timezone.now())}
    return {key: data for key, data in live.items() if data.get(SESSION_KEY) == str(user.pk)}


def devices_of(user: User) -> list[Device]:
    """Newest first. A session from before a change of password is already dead."""
    devices = [
        Device(key, user, **data.get("device", {}))
        for key, data in _sessions_of(user).items()
        if data.get(HASH_SESSION_KEY) == user.get_session_auth_hash()
    ]
    return sorted(devices, key=lambda device: device.since, reverse=True)


@transaction.atomic
def revoke_device(device: Device) -> None:
    Session.objects.filter(pk=device.session_key).delete()
    if device.id:
        LostDevice.objects.get_or_create(pk=device.id)
    transaction.on_commit(announce_sign_out)


def end_sessions(user: User, *, but: str | None = None) -> None:
    Session.objects.filter(pk__in=_sessions_of(user).keys() - {but}).delete()
    transaction.on_commit(announce_sign_out)
