"""Django takes in a whole request before any view sees it, so the largest are turned away here."""

import json
from typing import Any

from django.conf import settings
from django.utils import timezone

from triage.images import MAX_BYTES, TOO_LARGE

TOO_MUCH_TEXT = "The body is over the limit of 2.5 MB."
TEXT = (b"application/json", b"application/x-www-form-urlencoded")


class BodyLimit:
    """No request is larger than the largest photo, and commands and forms are far smaller."""

    def __init__(self, application: Any) -> None:
        self.application = application

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        headers = dict(scope["headers"])
        limit, cause = MAX_BYTES, TOO_LARGE
        if scope.get("method") == "POST" and headers.get(b"content-type", b"").startswith(TEXT):
            limit, cause = settings.DATA_UPLOAD_MAX_MEMORY_SIZE, TOO_MUCH_TEXT
        if int(headers.get(b"content-length", 0)) > limit:
            await _refuse(send, cause)
            return
        received = 0

        # A chunked body declares no length.
        async def counted() -> Any:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received <= limit:
                return message
            await _refuse(send, cause)
            return {"type": "http.disconnect"}

        # A slow upload must not be mistaken for a slow clock on the device.
        await self.application(scope | {"began_at": timezone.now()}, counted, send)


async def _refuse(send: Any, cause: str) -> None:
    await send(
        {"type": "http.response.start", "status": 413, "headers": [(b"content-type", b"application/json")]}
    )
    await send({"type": "http.response.body", "body": json.dumps({"detail": cause}).encode()})
