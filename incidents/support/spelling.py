"""Screens spell as Americans do. Stored names keep the spelling that they were released with, and both are read."""

from typing import Any

from pydantic import BeforeValidator

_AS_STORED = {"honored": "honoured", "canceled": "cancelled", "authorized_by": "authorised_by"}


def as_stored(word: Any) -> Any:
    return _AS_STORED.get(word, word) if isinstance(word, str) else word


EitherSpelling = BeforeValidator(as_stored)
