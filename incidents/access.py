"""Who may see what. Pages, the API and sockets all fetch through here."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import wraps
from typing import Any, Literal, cast
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import render

from incidents.accounts.rate import TooFast, count_request
from incidents.models import Incident, Role, User
from incidents.support.prepared import prepared

DESK = frozenset({Role.ADMIN, Role.DISPATCH})
FIELD = DESK | {Role.RESPONDER}
RECEIVING = DESK | {Role.HOSPITAL}
EVERYONE = frozenset(Role)

# No slug can hold an "@", so no hospital can take dispatch's alerts.
DISPATCH_DESK = "@dispatch"

BACKEND = "django.contrib.auth.backends.ModelBackend"

AudienceKind = Literal["scene", "dispatch", "hospital", "no_names"]
ViewFunction = Callable[..., HttpResponseBase]


@dataclass(frozen=True)
class Audience:
    """Everyone who is shown the same bytes."""

    kind: AudienceKind
    hospital: str = ""
    guest: bool = False

    @property
    def sees_names(self) -> bool:
        return self.kind != "no_names"

    @property
    def can_act(self) -> bool:
        return self.kind in ("scene", "dispatch")

    @property
    def desk(self) -> str:
        return DISPATCH_DESK if self.kind == "dispatch" else self.hospital


NO_NAMES = Audience("no_names")


def audience_of(user: User) -> Audience:
    if user.guest_of_id:
        return Audience("scene", guest=True)
    if user.role in DESK:
        return Audience("dispatch")
    if user.role == Role.RESPONDER:
        return Audience("scene")
    if user.role == Role.HOSPITAL:
        return Audience("hospital", user.organisation_id or "")
    return NO_NAMES


def user_of(request: HttpRequest) -> User:
    return cast(User, getattr(request, "auth", None) or request.user)


def incidents_for(user: User) -> QuerySet[Incident]:
    """One that was merged is left out: it is part of its survivor."""
    if not user.is_active or user.role == Role.REUNIFICATION:
        return Incident.objects.none()
    standing = Incident.objects.filter(merged_into=None)
    return standing.filter(pk=user.guest_of_id) if user.guest_of_id else standing


def may_reach(user: User, incident: Incident) -> bool:
    # They learn whose tag is whose, so even a nameless list would show them a death or a withheld patient.
    if user.role == Role.REUNIFICATION:
        return False
    if not user.guest_of_id:
        return user.is_active
    # Any incident on the way will do, since `user` may have been read before a merge moved them.
    return user.is_active and any(
        name == str(user.guest_of_id) for name, *_ in incident.numbering.stretches()
    )


@prepared
def incident_by_id(key: UUID) -> QuerySet[Incident]:
    """Without any check. Whatever answers a person uses `incident_for`."""
    return Incident.objects.filter(pk=key)


def incident_for(user: User, incident_id: UUID) -> Incident:
    """The id of a merged incident gives its survivor."""
    incident = next(iter(incident_by_id(incident_id)), None)
    if incident is None or not may_reach(user, incident):
        raise Http404("No such incident.")
    return incident.followed()


def require_role(user: User, roles: Collection[str]) -> None:
    if user.role not in roles:
        raise Http404("Not found.")


def require_host(user: User) -> None:
    if user.guest_of_id:
        raise Http404("Not found.")


def for_roles(roles: Collection[str]) -> Callable[[ViewFunction], ViewFunction]:
    """Send strangers to sign in, and answer other roles as if the page did not exist."""

    def decorate(view: ViewFunction) -> ViewFunction:
        @wraps(view)
        def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
            user = user_of(request)
            try:
                count_request(user.pk, "page loads")
            except TooFast as refusal:
                response = render(request, "429.html", {"cause": refusal}, status=429)
                response["Retry-After"] = refusal.retry_after
                return response
            require_role(user, roles)
            return view(request, **kwargs)

        return login_required(guarded)

    return decorate
