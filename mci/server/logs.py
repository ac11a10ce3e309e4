"""Log lines that cannot name a patient.

Errors quote values: a database's the failing row, pydantic's its input, a library's the address. So a line
is built only from what a programmer wrote (the message's template, the error's class, the stack) and from
numbers and ids. Everything else is left out, rather than searched for names.
"""

import json
import logging
import os
import re
import sqlite3
import threading
import traceback
import warnings
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

import psycopg
from django.core.exceptions import ImproperlyConfigured
from pydantic import ValidationError

WITHHELD = "…"
# Our own calls pass only names from the code, such as a panel's or a command type's.
OURS = ("mci.", "incidents.", "triage.", "hospitals.", "transport.")
# Some libraries fill in their message themselves, with a repr or an address.
QUOTED_OR_ADDRESS = re.compile(r"""(?<!\w)b?['"].*|(?<![\w/])(\w+:/)?/\S.*""")


def configuration(style: str, *, quote_values: bool) -> dict[str, Any]:
    """For `settings.LOGGING`."""
    if style not in FORMATTERS:
        raise ImproperlyConfigured(f"MCI_LOG_FORMAT must be json or text, not {style!r}.")
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"line": {"()": logging.Formatter if quote_values else FORMATTERS[style]}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {"django.request": {"level": "ERROR"}, "psycopg.pool": {"level": "ERROR"}},
    }


def catch_strays() -> None:
    """A dying thread and a warning would otherwise print their messages straight to standard error."""

    def thread_died(death: Any) -> None:
        if death.exc_type is not SystemExit:
            logging.getLogger("mci.threads").error("A thread died", exc_info=death.exc_value)

    def warned(message: object, category: type[Warning], filename: str, lineno: int, *rest: Any) -> None:
        logging.getLogger("mci.warnings").warning("%s at %s:%d", category.__name__, filename, lineno)

    threading.excepthook = thread_died
    warnings.showwarning = warned  # type: ignore[assignment]


def describe(error: BaseException) -> str:
    """The error's class, and as much of its cause as is a code."""
    detail = ""
    if isinstance(error, psycopg.Error) and error.sqlstate:
        detail = f"{error.sqlstate} {error.diag.constraint_name or ''}"
    elif isinstance(error, psycopg.OperationalError):
        # Without a state it is about the connection, and no statement had an answer.
        detail = str(error).partition("\n")[0]
    elif isinstance(error, sqlite3.Error):
        detail = getattr(error, "sqlite_errorname", "")
    elif isinstance(error, ValidationError):
        detail = f"{error.title} {' '.join(sorted({problem['type'] for problem in error.errors()}))}"
    elif isinstance(error, OSError) and isinstance(error.errno, int):
        detail = os.strerror(error.errno)
    kind = f"{type(error).__module__}.{type(error).__qualname__}".removeprefix("builtins.")
    return f"{kind}: {detail.strip()}" if detail else kind


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)


def _message(record: logging.LogRecord) -> str:
    ours = record.name.startswith(OURS)

    def shown(value: object) -> object:
        if isinstance(value, BaseException):
            return describe(value)
        return (
            value if isinstance(value, int | float | UUID) or (ours and isinstance(value, str)) else WITHHELD
        )

    if not isinstance(record.msg, str):
        return str(shown(record.msg))
    if not record.args:
        return record.msg if ours else QUOTED_OR_ADDRESS.sub(WITHHELD, record.msg.partition("\n")[0])
    try:
        if isinstance(record.args, Mapping):
            return record.msg % {name: shown(value) for name, value in record.args.items()}
        return record.msg % tuple(map(shown, record.args))
    except (TypeError, ValueError, KeyError):
        return record.msg


def _fields(record: logging.LogRecord) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
        "level": record.levelname,
        "logger": record.name,
        "message": _message(record),
    }
    if status := getattr(record, "status_code", None):
        # The route is the pattern. The address itself can hold a name or a sign-in link.
        match = getattr(getattr(record, "request", None), "resolver_match", None)
        route = f"/{match.route}" if match else None
        fields |= {"status": status, "route": route}
        if record.name == "django.request":
            fields["message"] = f"Answered {status} at {route or 'an unknown route'}"
    if errors := list(_chain(record.exc_info[1] if record.exc_info else None)):
        fields["errors"] = [
            {
                "error": describe(error),
                "stack": [
                    f"{f.filename}:{f.lineno} in {f.name}" for f in traceback.extract_tb(error.__traceback__)
                ],
            }
            for error in errors
        ]
    return fields


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return json.dumps(_fields(record))


class Readable(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields = _fields(record)
        lines = [f"{self.formatTime(record)} {record.levelname} {record.name} {fields['message']}"]
        for error in reversed(fields.get("errors", [])):
            lines += ["Traceback:", *(f"  {frame}" for frame in error["stack"]), error["error"]]
        return "\n".join(lines)


FORMATTERS = {"json": JsonLines, "text": Readable}
