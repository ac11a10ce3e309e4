"""What a command type is: payload, senders, effect, undo, wording and stale panels, in one class."""

from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, ClassVar, Literal, TypeVar
from uuid import UUID

from pydantic import BaseModel, ConfigDict, model_validator

from incidents.live.registry import Topic
from incidents.models import Alert, Incident, User
from incidents.plans.schema import Plan
from incidents.support.spelling import as_stored

# "incident" needs one, "new" makes one, and "either" goes to the county journal without one.
# "pair" needs one and will lock another.
Scope = Literal["incident", "new", "either", "pair"]
# The log's filter.
Subject = Literal["command", "patients", "transport", "hospitals", "resources", "notes"]
# An "action" is on the forms' summary of actions, and in their log of events. An "event" is only in the log.
OnForms = Literal["action", "event"]
UNWORDED = "Made another entry."


class Refusal(Exception):
    """A command that cannot stand. Nothing that it changed is kept."""

    def __init__(self, cause: str, *, field: str = "") -> None:
        super().__init__(f"{field}: {cause}" if field else cause)
        self.cause = cause
        self.field = field


class NothingDue(Refusal):
    """A timer's command found, under the lock, that another sweep had done its work."""

    def __init__(self) -> None:
        super().__init__("Nothing is due.")


class Elsewhere(Exception):
    """The command's patient belongs to another incident. Nothing is kept here, and it is applied there."""

    def __init__(self, incident: UUID) -> None:
        self.incident = incident


@dataclass
class Act:
    """The circumstances of the command being applied. Changes to its incident are saved for it."""

    id: UUID
    incident_id: UUID | None
    within: Incident | None
    actor: User | None
    actor_name: str
    device: str
    seq: int
    seen: int | None
    at: datetime
    now: datetime
    warnings: list[str] = field(default_factory=list)
    # The journal that `seen` counts in: another one, if the sender had not heard of a merge.
    seen_in: str = ""
    adds_patient: bool = False
    # A type that may move beds says here that this time it did not, which spares every hospital panel a render.
    beds_unchanged: bool = False
    # Whatever its type, it changed who is expected where, so hospitals' and units' panels are stale.
    patients_moved: bool = False
    # The hospital whose staff sent it, in that role.
    hospital: str = ""
    # Whether it may raise `Elsewhere`: only once, and never for a guest, who knows of one incident.
    may_redirect: bool = False
    # By desk and cause, the one alert that it has raised there so far.
    alerts: dict[str, Alert] = field(default_factory=dict)
    # Work that needs the command's whole effect. Each is called once, after `apply`.
    afterwards: dict[Hashable, Callable[["Act"], None]] = field(default_factory=dict)

    @property
    def incident(self) -> Incident:
        assert self.within is not None, "only county commands run without an incident"
        return self.within

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)


@dataclass(frozen=True)
class Undo:
    """The command that undoes an entry, given the entry's id in `field`."""

    type: str
    field: str
    data: Mapping[str, Any] | None = None


STRIKE_OUT = Undo("entry.void", "entry")


@dataclass(frozen=True)
class Recorded:
    """A stored entry, for wording it without identifiers. Of `data`, only fixed choices may be repeated."""

    data: Mapping[str, Any]
    plan: Plan
    hospital: str
    # The category that it gave a patient, if it did.
    category: str


# A template may use {hospital} and {patients}.
Wording = str | Callable[[Recorded], str]


class Payload(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class Command(Payload):
    type_name: ClassVar[str]
    senders: ClassVar[Collection[str]]
    stale: ClassVar[frozenset[Topic]]
    scope: ClassVar[Scope]
    guests: ClassVar[bool]
    undo: ClassVar[Undo | None]
    follows_merge: ClassVar[bool]
    may_be_late: ClassVar[bool]
    log_subject: ClassVar[Subject]
    on_forms: ClassVar[OnForms | None]
    wording: ClassVar[Wording]
    notable: ClassVar[bool]

    @model_validator(mode="before")
    @classmethod
    def _in_either_spelling(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        # Given both, one is left to be refused as unknown.
        return {key if as_stored(key) in data else as_stored(key): value for key, value in data.items()}

    def apply(self, act: Act) -> str:
        """Change the tables and return the log line, which never names a patient."""
        raise NotImplementedError


COMMANDS: dict[str, type[Command]] = {}
TIMERS_ONLY: frozenset[str] = frozenset()

C = TypeVar("C", bound=type[Command])


def command(
    name: str,
    *,
    senders: Collection[str],
    stale: Collection[Topic],
    scope: Scope = "incident",
    guests: bool = False,
    undo: Undo | None = None,
    follows_merge: bool = True,
    may_be_late: bool = True,
    subject: Subject = "command",
    on_forms: OnForms | None = None,
    wording: Wording = UNWORDED,
    notable: bool = True,
) -> Callable[[C], C]:
    """Declares all that is true of a command type. docs/developing/add-a-command.md explains each argument."""

    def register(cls: C) -> C:
        cls.type_name, cls.senders, cls.scope = name, senders, scope
        cls.stale = frozenset({*stale, "log"})
        cls.guests, cls.undo, cls.follows_merge, cls.may_be_late = guests, undo, follows_merge, may_be_late
        cls.log_subject, cls.on_forms, cls.wording = subject, on_forms, wording
        cls.notable = notable
        COMMANDS[name] = cls
        return cls

    return register


def types_where(test: Callable[[type[Command]], object]) -> list[str]:
    return [name for name, kind in COMMANDS.items() if test(kind)]
