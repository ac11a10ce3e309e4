import re
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from whitenoise.middleware import WhiteNoiseMiddleware

Handler = Callable[[HttpRequest], HttpResponse]

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; connect-src 'self' https://{host} ws://{host} wss://{host}; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


class StaticFiles(WhiteNoiseMiddleware):
    """WhiteNoise with whole responses: ASGI warns about its file streams, and gzip wants the bytes."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # A page from before an upgrade still gets an answer, but only today's addresses may be cached.
        request.path_info = re.sub(r"^/static/v-\w+/", "/static/", request.path_info)
        response = super().__call__(request)
        if request.path.startswith(settings.STATIC_URL) and response.status_code == 200:
            response["Cache-Control"] = "public, max-age=31536000, immutable"
        return response

    @staticmethod
    def serve(static_file: Any, request: HttpRequest) -> HttpResponse:
        found = static_file.get_response(request.method, request.META)
        content = b""
        if found.file:
            with found.file as file:
                content = file.read()
        response = HttpResponse(content, status=HTTPStatus(found.status))
        for name, value in found.headers:
            response[name] = value
        return response


def browser_policies(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.setdefault(
            "Content-Security-Policy", CONTENT_SECURITY_POLICY.format(host=request.get_host())
        )
        # Pages name patients; the Back button after signing out must not bring them back.
        response.setdefault("Cache-Control", "no-store")
        return response

    return middleware
