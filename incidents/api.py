"""The command endpoint, the journal, and what every list shares."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Annotated, Any, Generic, TypeVar
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest
from ninja import Field, Query, Router, Schema
from ninja.errors import HttpError
from pydantic import BaseModel, WithJsonSchema

from incidents.access import audience_of, incident_for, user_of
from incidents.journal.batches import submit_batch
from incidents.journal.envelope import Envelope, Result
from incidents.models import Entry, User
from incidents.queries import entries_for
from incidents.queries.log import note_in
from incidents.support.fields import Moment, Slug

MAX_BATCH = 500

router = Router()
T = TypeVar("T")


class Window(Schema):
    limit: int = Field(1000, ge=0, le=1000)
    offset: int = Field(0, ge=0, lt=2**31)


class Page(BaseModel, Generic[T]):
    items: list[T]
    count: int


def page(rows: QuerySet[Any] | Sequence[Any], window: Window, shape: Callable[[Any], T]) -> dict[str, Any]:
    count = rows.count() if isinstance(rows, QuerySet) else len(rows)
    return {
        "items": [shape(row) for row in rows[window.offset : window.offset + window.limit]],
        "count": count,
    }


class Origin(BaseModel):
    """Who is sending, from what, and when by their own clock."""

    sent_at: Moment | None = None
    device: Slug | None = Field(None, description="Tells apart two devices that share an account.")
    author: UUID | None = Field(
        None, description="If given, the batch is held back unless this account sends it."
    )

    def confirm(self, user: User) -> User:
        # Another tab may have signed someone else in since these were queued.
        if self.author not in (None, user.pk):
            raise HttpError(409, "These entries are someone else's. They are sent when that person signs in.")
        return user


class Batch(Origin):
    # Each command is checked alone, so that a malformed one does not stop its batch.
    commands: list[Annotated[Any, WithJsonSchema(Envelope.model_json_schema())]] = Field(max_length=MAX_BATCH)


class Results(BaseModel):
    results: list[Result]


@router.post("/commands", response=Results, exclude_none=True, url_name="commands", tags=["commands"])
def send_commands(request: HttpRequest, batch: Batch) -> Results:
    """Apply up to 500 commands, each alone and at most once. Each type's `data` is under Schemas."""
    user = batch.confirm(user_of(request))
    return Results(
        results=submit_batch(batch.commands, user=user, device=batch.device or "", sent_at=batch.sent_at)
    )


class EntryOut(BaseModel):
    id: UUID
    seq: int
    type: str
    at: datetime
    device_at: datetime | None
    received_at: datetime
    actor: str
    summary: str
    warnings: list[str]
    note: str | None


@router.get("/incidents/{incident_id}/journal", response=Page[EntryOut], tags=["incidents"])
def read_journal(
    request: HttpRequest, incident_id: UUID, window: Query[Window], after: int = Query(0, ge=0, lt=2**31)
) -> dict[str, Any]:
    """A merged incident's journal runs on, without a gap, through what its survivor has recorded since."""
    user = user_of(request)
    incident = incident_for(user, incident_id)

    def shape(entry: Entry) -> EntryOut:
        fields = vars(entry) | {"seq": incident.numbering.number_of(entry.incident_id, entry.seq)}
        return EntryOut(**fields, actor=entry.actor_name, note=note_in(entry, audience_of(user)))

    return page(entries_for(user, incident, after=after), window, shape)
