"""The HTTP API: sign-in by token or cookie, limits, errors, and each app's routes."""

import json
from functools import cache
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.db import Error
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.log import log_response
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError
from ninja.openapi.schema import OpenAPISchema
from ninja.parser import Parser
from ninja.security import HttpBearer, SessionAuth

import hospitals.api
import incidents.api
import mci.reports.exports
import transport.api
import triage.api
import triage.photo_api
from incidents.accounts.rate import TooFast, count_request
from incidents.journal.registry import COMMANDS
from incidents.models import ApiToken, User
from incidents.support.outages import outage_behind
from incidents.support.prepared import prepared
from mci.server.limits import TOO_MUCH_TEXT

MAX_NESTING = 12


def _counted(user: User | None) -> User | None:
    if user:
        count_request(user.pk, "API requests")
    return user


@prepared
def _holder_of(digest: str) -> QuerySet[User]:
    return User.objects.filter(tokens__digest=digest, is_active=True)


class Token(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        return _counted(next(iter(_holder_of(ApiToken.digest_of(token))), None))


class Cookie(SessionAuth):
    def __call__(self, request: HttpRequest) -> Any:
        # Ninja checks CSRF first, which would answer a caller with no credentials 403, not 401.
        return _counted(super().__call__(request)) if request.user.is_authenticated else None


class ShallowJson(Parser):
    def parse_body(self, request: HttpRequest) -> Any:
        too_deep = ValueError(f"JSON may be nested at most {MAX_NESTING} deep")
        try:
            body = json.loads(request.body)
        except RecursionError:
            raise too_deep from None
        layer = [body]
        for _ in range(MAX_NESTING):
            containers = [item for item in layer if isinstance(item, dict | list)]
            layer = [item for c in containers for item in (c.values() if isinstance(c, dict) else c)]
        if layer:
            raise too_deep
        return body


@cache
def _payload_schemas() -> dict[str, Any]:
    """Slow to make, and anyone may ask for them."""
    found: dict[str, Any] = {}
    for name, kind in COMMANDS.items():
        if kind.senders:
            payload = kind.model_json_schema(ref_template="#/components/schemas/{model}")
            found |= payload.pop("$defs", {}) | {name: payload | {"title": name}}
    return found


class Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        """Adds each command type's payload, which the endpoint itself checks one command at a time."""
        schema = super().get_openapi_schema(**options)
        schema["components"]["schemas"] |= _payload_schemas()
        return schema


api = Api(
    title="MCI Command", version="1", urls_namespace="api", auth=[Token(), Cookie()], parser=ShallowJson()
)
for app in (incidents.api, triage.api, triage.photo_api, hospitals.api, transport.api, mci.reports.exports):
    api.add_router("", app.router)


def _problem(request: HttpRequest, status: int, detail: str) -> HttpResponse:
    return api.create_response(request, {"detail": detail}, status=status)


@api.exception_handler(RequestDataTooBig)
def too_big(request: HttpRequest, error: Exception) -> HttpResponse:
    return _problem(request, 413, TOO_MUCH_TEXT)


@api.exception_handler(TooFast)
def too_fast(request: HttpRequest, error: TooFast) -> HttpResponse:
    response = _problem(request, 429, str(error))
    response["Retry-After"] = error.retry_after
    return response


@api.exception_handler(HttpError)
def refused(request: HttpRequest, error: HttpError) -> HttpResponse:
    return _problem(
        request, error.status_code, f"{error}: {error.__cause__}" if error.__cause__ else str(error)
    )


@api.exception_handler(ValidationError)
def invalid(request: HttpRequest, error: ValidationError) -> HttpResponse:
    causes = (f"{problem['loc'][-1]}: {problem['msg']}." for problem in error.errors[:5])
    return _problem(request, 422, " ".join(causes))


@api.exception_handler(Http404)
def not_found(request: HttpRequest, error: Http404) -> HttpResponse:
    return _problem(request, 404, str(error) or "Not found.")


@api.exception_handler(Error)
@api.exception_handler(OSError)
def storage_failed(request: HttpRequest, error: Exception) -> HttpResponse:
    if not (advice := outage_behind(error)):
        raise error
    response = _problem(request, 503, advice)
    log_response("%s", advice, response=response, request=request, exception=error)
    return response
