"""The words that nobody at an incident typed: those that the software, the plan and the county supply."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django.apps import apps

from incidents.journal.registry import COMMANDS
from incidents.models import Incident, Organisation, PlanVersion
from mci.reports.review.distribution import FORMER_REASONS, REASONS
from triage.vocabulary import CHOICES

# Made by the code itself, and in no list of choices.
_DERIVED = {"none", "untriaged", "merged", "void"}


def known_words(incidents: list[Incident]) -> set[str]:
    words = {*_fixed_choices(), *COMMANDS, *REASONS, *FORMER_REASONS, *_DERIVED}
    words.update(*(_plan_words(incident.plan_version_id) for incident in incidents))
    return words.union(*Organisation.objects.values_list("slug", "name", "short_name"))


def known_codes(incidents: list[Incident]) -> set[str]:
    """What a payload's text may be when it picks from a list that only the county or the plan has."""
    levels = {level.id for incident in incidents for level in incident.plan.levels}
    return {*levels, *Organisation.objects.values_list("slug", flat=True), *dict(CHOICES["sex"])}


@cache
def typed_fields() -> frozenset[str]:
    """The names of the payload fields, in any command, that take free text."""
    return frozenset(
        name
        for schema in _schemas()
        for name, field in schema.get("properties", {}).items()
        for node in _nodes(field)
        if isinstance(node, dict)
        and node.get("type") == "string"
        and not node.keys() & {"enum", "const", "format"}
    )


@cache
def _plan_words(digest: str) -> frozenset[str]:
    return frozenset(filter(_is_text, _nodes(PlanVersion.plan(digest).model_dump(mode="json"))))


@cache
def _fixed_choices() -> frozenset[str]:
    words = {
        word for schema in _schemas() for word in (*schema.get("enum", ()), *schema.get("properties", ()))
    }
    for model in apps.get_models():
        words.update(value for field in model._meta.fields for value, _ in field.flatchoices)
    return frozenset(filter(_is_text, words))


def _schemas() -> list[dict[str, Any]]:
    nodes = _nodes([kind.model_json_schema() for kind in COMMANDS.values()])
    return [node for node in nodes if isinstance(node, dict) and _is_text(node.get("type"))]


def _nodes(value: Any) -> Iterator[Any]:
    yield value
    for child in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from _nodes(child)


def _is_text(value: object) -> bool:
    return isinstance(value, str)
