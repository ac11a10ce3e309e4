"""From a value in the snapshot to the text that a form shows."""

from collections import ChainMap
from collections.abc import Callable, MutableMapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any
from zoneinfo import ZoneInfo

from incidents.plans.schema import Plan
from mci.reports.paperwork.layouts import Form

Row = MutableMapping[str, Any]

IN_A_BLOCK, IN_A_TABLE = "%d %b %Y %H:%M", "%d %b %H:%M"


class Fixed(str):
    """Words from the plan, the directory or this program. Any other text may name a patient, and is scrubbed."""


@dataclass(frozen=True)
class Node:
    title: str
    names: str
    below: list["Node"]


@dataclass(frozen=True)
class Snapshot:
    """The record at one moment, as plain data. Only an identified form is given `identities`."""

    plan: Plan
    facts: Row
    drill: bool = False
    # A blank has no moment.
    at: datetime | None = None
    identities: Row = field(default_factory=dict)
    scrub: Callable[[str], str] = str


@dataclass(frozen=True)
class Filling:
    """One form's view of a snapshot."""

    form: Form
    snapshot: Snapshot

    @cached_property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.snapshot.plan.time_zone)

    @property
    def blank(self) -> bool:
        return self.snapshot.at is None

    def copies(self) -> list[Row]:
        snapshot = self.snapshot
        known = {**snapshot.facts, **(snapshot.identities if self.form.identified else {})}
        if self.blank or not self.form.each:
            return [known]
        return [ChainMap(row, known) for row in known[self.form.each]]

    def value(self, row: Row, key: str) -> Any:
        return row.get(key) if self.blank or not key else row[key]

    def text(self, value: Any, times: str) -> str:
        """A list is lines, and a tuple is words."""
        if value is None:
            return ""
        if isinstance(value, str):
            return value if self.form.identified or isinstance(value, Fixed) else self.snapshot.scrub(value)
        if isinstance(value, datetime):
            return value.astimezone(self.zone).strftime(times)
        if isinstance(value, bool):
            return "Yes" if value else "No"
        if isinstance(value, list | tuple):
            parts = (self.text(each, times) for each in value)
            return ("\n" if isinstance(value, list) else " ").join(filter(None, parts))
        return str(value)
