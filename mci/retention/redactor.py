"""What may stay of one incident's text. Whatever is not known to be harmless goes."""

import re
from collections.abc import Iterable
from typing import Any

from incidents.models import Area, Disclosure, Entry, Group, Incident, SupplyMovement, User
from incidents.support.fields import spoken_key
from mci.drills.models import Drill
from mci.retention.vocabulary import known_codes, known_words, typed_fields
from transport.models import CountyUnit, Unit
from triage.models import Patient
from triage.rules.tags import sort_key

REMOVED = "[removed]"
OLDEST_AGE = 90
_ID_OR_TIME = re.compile(
    r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|\d{4}-\d\d-\d\dT\d\d:\d\d:[\d.]+(Z|\+00:00)"
)
_TAG_FIELDS = {"tag", "tags", "other_tag", "other_tags", "correct_tag", "counted_as", "was"}


class Aliases:
    """Numbers in place of names, the same wherever a name occurs. The table is never stored."""

    def __init__(self, noun: str, held: Iterable[str] = (), *, keep: Iterable[str] = ()) -> None:
        self._noun, self._pattern = noun, re.compile(rf"{noun} (\d{{1,6}})")
        self._given = {spoken_key(name): name for name in keep}
        # After an earlier run, its aliases stand, and no new one may be the same as any name still held.
        held = list(held)
        self._given |= {spoken_key(name): name for name in held if self._pattern.fullmatch(name)}
        self._taken, self._last = {*self._given, *map(spoken_key, held)}, 0
        for name in held:
            self(name)

    def __call__(self, name: str) -> str:
        if not name or self._pattern.fullmatch(name):
            return self._given.get(spoken_key(name), name)
        while (key := spoken_key(name)) not in self._given:
            self._last += 1
            if spoken_key(alias := f"{self._noun} {self._last}") not in self._taken:
                self._given[key] = alias
        return self._given[key]


class Redactor:
    """For an incident together with those merged into it. Each public method is a rule for a column."""

    def __init__(self, incidents: list[Incident]) -> None:
        def held(model: Any, column: str) -> Any:
            return model._base_manager.filter(incident__in=incidents).values_list(column, flat=True)

        self._words, self._codes = known_words(incidents), known_codes(incidents)
        # A scripted drill's victims are invented, and its scorecard finds them by tag.
        scripted = [
            victim.tag for drill in Drill.objects.filter(pk__in=incidents) for victim in drill.victims
        ]
        listed = CountyUnit.objects.values_list("call_sign", flat=True)
        self.tag = Aliases("Anon", held(Patient, "tag"), keep=scripted)
        self._tag_orders = {sort_key(tag): sort_key(self.tag(tag)) for tag in held(Patient, "tag")}
        self.unit = Aliases("Vehicle", held(Unit, "call_sign"), keep=listed)
        self.area = Aliases("no.", held(Area, "name"))
        self.item = Aliases("Item", held(SupplyMovement, "item"))
        self.group_name = Aliases("Group", held(Group, "name"))
        self._groups = {
            key: f"site{pk}" for key, pk in zip(held(Group, "key"), held(Group, "pk"), strict=True)
        }

        self._others = Aliases("Person")
        self._staff = {
            *User.objects.filter(guest_of=None).values_list("name", flat=True),
            # As they were called then.
            *held(Entry, "actor_name").filter(actor__guest_of=None).order_by().distinct(),
            *held(Disclosure, "user_name").filter(user__guest_of=None).order_by().distinct(),
        }

    def text(self, value: str) -> str:
        if not value or value in self._words or _ID_OR_TIME.fullmatch(value):
            return value
        return self._groups.get(value, REMOVED)

    def tag_key(self, key: str) -> str:
        return spoken_key(self.tag(key))

    def tag_order(self, key: str) -> str:
        return self._tag_orders.get(key, "")

    def unit_key(self, key: str) -> str:
        return spoken_key(self.unit(key))

    def other_tags(self, tags: list[str]) -> list[str]:
        return sorted(map(self.tag, tags))

    def checklist(self, name: str) -> str:
        """The plan's own words, but for a group's key at the end."""
        return ".".join(self._groups.get(part, part) for part in name.split("."))

    def person(self, name: str) -> str:
        """Who did what stays, if they had an account here. A guest's name, or one typed in, does not."""
        return name if name.removesuffix(" (relayed)") in self._staff else self._others(name)

    def derived(self, values: dict[str, Any]) -> dict[str, Any]:
        """As `triage.record` would derive them from the redacted facts."""
        return {field: value for field, value in self.json(values).items() if value is not None}

    def json(self, value: Any, field: str = "") -> Any:
        if isinstance(value, dict):
            return {name: self.json(inner, name) for name, inner in value.items()}
        if isinstance(value, list):
            redacted = [self.json(inner, field) for inner in value]
            return [REMOVED if new is None and old else new for old, new in zip(value, redacted, strict=True)]
        if field in ("identity_confirmed", "identity_source"):
            return None
        if isinstance(value, str):
            return self._string(value, field)
        # So few are older that an age would single them out.
        return min(value, OLDEST_AGE) if field == "age" and value else value

    def _string(self, value: str, field: str) -> str | None:
        if field in _TAG_FIELDS:
            return self.tag(value)
        if field == "unit":
            return self.unit(value)
        if field in ("group", "site"):
            return self._groups.get(value)
        if field == "text":
            return REMOVED  # A note is nothing but its text, and still has a line in the log.
        if field in typed_fields():
            return value if value.lower() in self._codes and field != "name" else None
        return None if (kept := self.text(value)) == REMOVED else kept
