"""Requesting resources, counting supplies, and modifying the response."""

from typing import Annotated, Literal
from uuid import UUID

from django.db.models import Sum
from pydantic import Field

from incidents.access import DISPATCH_DESK, FIELD, audience_of
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import Act, Command, Recorded, Refusal, Undo, command
from incidents.models import ResourceRequest
from incidents.support.fields import Line, Numeric, Word
from incidents.support.spelling import EitherSpelling

Quantity = Annotated[int, Field(ge=1, le=100_000), Numeric]
Status = ResourceRequest.Status


def _request(act: Act, request_id: UUID) -> ResourceRequest:
    request = act.incident.resource_requests.filter(pk=request_id).first()
    if request is None:
        raise Refusal("There is no such request.", field="request")
    return request


def _tell_dispatch(act: Act, text: str, cause: str = "") -> None:
    if not (act.actor and audience_of(act.actor).desk == DISPATCH_DESK):
        raise_alert(act, text, desk=DISPATCH_DESK, cause=cause)


def _requested(said: Recorded) -> str:
    return f"Requested {said.data.get('quantity', 1)} × {ResourceRequest.Kind(said.data['kind']).label}."


@command(
    "resource.request",
    senders=FIELD,
    stale=["resources", "alerts"],
    guests=True,
    undo=Undo("resource.update", "request", {"status": "cancelled"}),
    subject="resources",
    on_forms="action",
    wording=_requested,
)
class RequestResource(Command):
    """The command's id becomes the request's."""

    kind: Literal["als", "bls", "strike_team", "bus", "aircraft", "trailer", "people", "supplies"]
    quantity: Quantity = 1
    detail: Line | None = None
    report_to: Line | None = None
    priority: Literal["urgent", "routine", "low"] = "urgent"

    def apply(self, act: Act) -> str:
        if self.kind in ("people", "supplies") and not self.detail:
            raise Refusal(f"Say which {self.kind} are needed.", field="detail")
        requests = act.incident.resource_requests
        request = requests.create(
            id=act.id, number=requests.count() + 1, **self.model_dump(exclude_none=True)
        )
        request.steps.create(status=Status.ASKED, at=act.at, by=act.actor_name)
        where = f", to report to {self.report_to}" if self.report_to else ""
        line = f"Request {request.number}, {self.priority}: {request}{where}."
        _tell_dispatch(act, line, f"request:{request.pk}")
        return line


@command(
    "resource.update",
    senders=FIELD,
    stale=["resources", "alerts"],
    guests=True,
    subject="resources",
    wording="Updated a resource request.",
)
class UpdateRequest(Command):
    """`quantity` is how many have just arrived; without it, all the rest have."""

    request: UUID
    status: Annotated[Literal["ordered", "en_route", "arrived", "cancelled"], EitherSpelling]
    quantity: Quantity | None = None

    def apply(self, act: Act) -> str:
        request = _request(act, self.request)
        if self.quantity and self.status != "arrived":
            raise Refusal("A quantity goes only with an arrival.", field="quantity")
        if not request.outstanding:
            raise Refusal(f"Request {request.number} is already marked {request.status}.", field="status")
        news, came = Status(self.status).label.lower(), None
        if self.status == "arrived":
            came = self.quantity or request.outstanding
            if came > request.outstanding:
                raise Refusal(f"Give at most {request.outstanding}, the number still due.", field="quantity")
            request.arrived += came
            if request.outstanding:
                news = f"{came} arrived, {request.outstanding} still to come"
            else:
                request.status = Status.ARRIVED
        elif Status.values.index(self.status) > Status.values.index(request.status):
            request.status = self.status
        else:
            act.warn(f"It was already {request.get_status_display().lower()}, and that stands.")
        request.save()
        request.steps.create(status=self.status, quantity=came, at=act.at, by=act.actor_name)
        line = f"Request {request.number}, {request}: {news}."
        if self.status == "cancelled":
            _tell_dispatch(act, line)
        return line


@command(
    "resource.mutual_aid",
    senders=FIELD,
    stale=["resources"],
    guests=True,
    subject="resources",
    on_forms="action",
    wording="Updated a resource request.",
)
class FillByMutualAid(Command):
    """Send it again to add a mission number that comes later."""

    request: UUID
    authorised_by: Line
    provider: Line | None = None
    mission_number: Word | None = None

    def apply(self, act: Act) -> str:
        request = _request(act, self.request)
        request.authorised_by = self.authorised_by
        request.provider = self.provider or request.provider
        request.mission_number = self.mission_number or request.mission_number
        request.save()
        source = f" from {request.provider}" if request.provider else ""
        mission = f", mission {request.mission_number}" if request.mission_number else ""
        return f"Request {request.number} is mutual aid{source}, authorized by {self.authorised_by}{mission}."


@command(
    "supply.record",
    senders=FIELD,
    stale=["resources"],
    guests=True,
    subject="resources",
    wording="Recorded supplies.",
)
class RecordSupplies(Command):
    movement: Literal["received", "issued"]
    item: Line
    quantity: Quantity
    party: Line | None = None

    def apply(self, act: Act) -> str:
        movements = act.incident.supply_movements
        known = movements.order_by().values_list("item", flat=True).distinct()
        item = next((name for name in known if name.casefold() == self.item.casefold()), self.item)
        received = self.movement == "received"
        change = self.quantity if received else -self.quantity
        movements.create(
            id=act.id, item=item, change=change, party=self.party or "", at=act.at, by=act.actor_name
        )
        on_hand = movements.filter(item=item).aggregate(total=Sum("change"))["total"]
        # The receipt may still be in another tablet's outbox, so the issue is kept.
        if on_hand < 0:
            act.warn(f"More has been issued than received. Record the missing receipt of {item}.")
        party = f" {'from' if received else 'to'} {self.party}" if self.party else ""
        return f"{item}: {self.quantity} {self.movement}{party}, {on_hand} on hand."


@command(
    "response.modify",
    senders=FIELD,
    stale=["resources", "alerts"],
    guests=True,
    subject="resources",
    on_forms="action",
    wording="A modified response came into force.",
)
class ModifyResponse(Command):
    name: Line
    authorised_by: Line

    def apply(self, act: Act) -> str:
        responses = act.incident.modified_responses
        if any(found.name.casefold() == self.name.casefold() for found in responses.filter(ended_at=None)):
            raise Refusal(f"{self.name} is already in force.", field="name")
        responses.create(id=act.id, started_at=act.at, recorded_by=act.actor_name, **self.model_dump())
        line = f"Modified response in force: {self.name}, authorized by {self.authorised_by}."
        raise_alert(act, line)
        return line


@command(
    "response.end",
    senders=FIELD,
    stale=["resources", "alerts"],
    guests=True,
    subject="resources",
    on_forms="action",
    wording="A modified response ended.",
)
class EndModifiedResponse(Command):
    response: UUID

    def apply(self, act: Act) -> str:
        response = act.incident.modified_responses.filter(pk=self.response, ended_at=None).first()
        if response is None:
            raise Refusal("No such modified response is in force.", field="response")
        response.ended_at, response.ended_by = max(act.at, response.started_at), act.actor_name
        response.save()
        line = f"Modified response ended: {response.name}."
        raise_alert(act, line)
        return line
