"""Rows that both incidents have."""

from collections.abc import Mapping
from typing import Any, TypeVar

from django.db.models import Case, ForeignObjectRel, Model, QuerySet, Value, When

M = TypeVar("M", bound=Model)
BATCH = 200


def matching_rows(ours: QuerySet[M], theirs: QuerySet[M], *columns: str) -> list[tuple[M, M]]:
    """Each pair that agrees in `columns`, the survivor's row first."""

    def key(row: M) -> tuple[object, ...]:
        return tuple(getattr(row, column) for column in columns)

    known = {key(row): row for row in ours}
    return [(known[key(row)], row) for row in theirs if key(row) in known]


def repoint(model: type[Model], replacements: Mapping[Any, Any]) -> None:
    """Whatever refers to a key of `replacements` now refers to its value, in every table that there is or will be."""
    pairs = list(replacements.items())
    for relation in model._meta.get_fields(include_hidden=True):
        if not isinstance(relation, ForeignObjectRel):
            continue
        rows, column = relation.field.model._base_manager, relation.field.name
        for start in range(0, len(pairs), BATCH):
            batch = dict(pairs[start : start + BATCH])
            replacement = Case(*(When(**{column: old}, then=Value(new)) for old, new in batch.items()))
            rows.filter(**{f"{column}__in": batch}).update(**{column: replacement})
