"""A browser shares a host's cookies between HTTP and HTTPS. Sign-ins must not be shared."""

from typing import Any

from django.conf import settings

Headers = list[tuple[bytes, bytes]]

# Browsers take a cookie with this prefix only over HTTPS.
PREFIX = b"__Host-"


class SeparateSignIns:
    """Gives the HTTPS session a Secure cookie under a name of its own.

    Without Secure it would cross the network in the clear whenever a plain page was opened. Under the
    same name, the browser would refuse every later sign-in over plain HTTP, and strand that outbox.
    The CSRF cookie stays shared: over HTTPS, Django also checks where a request came from.
    """

    def __init__(self, application: Any) -> None:
        self.application = application
        self.session = f"{settings.SESSION_COOKIE_NAME}=".encode()

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        if scope.get("scheme") not in ("https", "wss"):
            await self.application(scope, receive, send)
            return

        async def renamed(message: dict[str, Any]) -> None:
            if "headers" in message:
                message = message | {"headers": self._outward(message["headers"])}
            await send(message)

        await self.application(scope | {"headers": self._inward(scope["headers"])}, receive, renamed)

    def _inward(self, headers: Headers) -> Headers:
        cookies = [part.strip() for name, value in headers if name == b"cookie" for part in value.split(b";")]
        kept = [cookie.removeprefix(PREFIX) for cookie in cookies if not cookie.startswith(self.session)]
        return [*(header for header in headers if header[0] != b"cookie"), (b"cookie", b"; ".join(kept))]

    def _outward(self, headers: Headers) -> Headers:
        return [
            (name, PREFIX + value.strip() + b"; Secure")
            if name.lower() == b"set-cookie" and value.strip().startswith(self.session)
            else (name, value)
            for name, value in headers
        ]
