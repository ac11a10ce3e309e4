"""A command as it is sent, and the answer to it."""

import hashlib
import json
from collections.abc import Callable
from typing import Annotated, Any, Literal, TypeVar
from uuid import UUID

from pydantic import BaseModel, Field, ValidationError, WithJsonSchema, WrapValidator

from incidents.journal.registry import Payload, Refusal
from incidents.support.fields import Latitude, Longitude, Moment, Numeric, Slug
from incidents.support.validation import cause_of


class DevicePosition(BaseModel):
    """Where the device was, with `accuracy` in metres. A malformed one is dropped, and its command stands."""

    lat: Latitude
    lon: Longitude
    accuracy: Annotated[float, Field(ge=0, le=1e7), Numeric] | None = None


def _or_nothing(raw: object, validate: Callable[[object], Any]) -> Any:
    try:
        return validate(raw)
    except ValidationError:
        return None


class Envelope(Payload):
    id: UUID
    type: Slug
    incident: UUID | None = None
    at: Moment | None = None
    seen: Annotated[int, Field(ge=0, lt=2**31), Numeric] | None = None
    data: dict[str, Any] = {}
    # Its schema is spelled out because the envelope's is embedded in the API's, where a reference would dangle.
    position: Annotated[
        DevicePosition | None, WrapValidator(_or_nothing), WithJsonSchema(DevicePosition.model_json_schema())
    ] = None

    def fingerprint(self) -> str:
        content = json.dumps([self.type, self.incident, self.data], sort_keys=True, default=str)
        return hashlib.sha256(content.encode()).hexdigest()


class Result(BaseModel):
    id: str | None
    status: Literal["applied", "duplicate", "refused"]
    seq: int | None = None
    merged_into: UUID | None = Field(None, description="Where it landed, if the incident named was merged.")
    recorded_in: UUID | None = Field(
        None, description="Where it landed, if its patient is another incident's."
    )
    summary: str | None = None
    warnings: list[str] | None = None
    error: str | None = None
    field: str | None = None


M = TypeVar("M", bound=BaseModel)


def parse(model: type[M], raw: object) -> M:
    """Validate `raw`, or refuse it with each bad field and its cause."""
    if not isinstance(raw, dict):
        raise Refusal("A command is a JSON object with id, type and data.")
    try:
        return model.model_validate(raw)
    except ValidationError as failure:
        first, *others = (
            Refusal(cause_of(error, model), field=".".join(map(str, error["loc"]))[:80])
            for error in failure.errors()[:5]
        )
        raise Refusal(" ".join([first.cause, *map(str, others)]), field=first.field) from None
