"""Queries whose SQL is built once, for the few that every command and every push runs.

Django takes ten times as long to build a small query as the database takes to answer it.
"""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar, cast, get_type_hints
from uuid import UUID

from django.db import connections, models
from django.db.models.query import ModelIterable

P = ParamSpec("P")
M = TypeVar("M", bound=models.Model)
Row = TypeVar("Row")

_FIELDS = {
    UUID: models.UUIDField,
    datetime: models.DateTimeField,
    int: models.IntegerField,
    str: models.CharField,
}


class _Slot(models.Expression):
    """Stands in the query where an argument will go."""

    def __init__(self, position: int, kind: type) -> None:
        super().__init__(_FIELDS[kind]())
        self.position = position

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        return "%s", [self]

    def get_group_by_cols(self) -> list[Any]:
        return []


def prepared(build: Callable[P, "models.QuerySet[Any, Row]"]) -> Callable[P, list[Row]]:
    """Turns a function that builds a queryset into one that returns its rows.

    `build` runs once, on placeholders, so it may pass its arguments only to lookups, and none may be None.
    Its rows are whole models without `select_related`, or `values_list` tuples.
    """

    @cache
    def compiled() -> tuple[Any, str, Sequence[Any], Any, list[str] | None]:
        kinds = [kind for name, kind in get_type_hints(build).items() if name != "return"]
        rows = cast(Any, build)(*(_Slot(position, kind) for position, kind in enumerate(kinds)))
        assert not rows.query.select_related
        compiler = rows.query.get_compiler("default")
        sql, params = compiler.as_sql()
        columns = [column for column, *_ in compiler.select]
        names = (
            [column.target.attname for column in columns] if rows._iterable_class is ModelIterable else None
        )
        return compiler, sql, params, compiler.get_converters(columns), names

    @wraps(build)
    def run(*arguments: Any) -> list[Any]:
        compiler, sql, params, converters, names = compiled()
        connection = connections["default"]
        values = [
            p.output_field.get_db_prep_value(arguments[p.position], connection) if isinstance(p, _Slot) else p
            for p in params
        ]
        with _cursor(connection) as cursor:
            cursor.execute(sql, values)
            rows = compiler.apply_converters(cursor.fetchall(), converters)
        return [compiler.query.model.from_db("default", names, row) if names else tuple(row) for row in rows]

    return cast(Callable[P, list[Row]], run)


def count_of(rows: "models.QuerySet[M]") -> "models.QuerySet[M, tuple[int]]":
    """One row that holds the count, since `count()` would run the query at once."""
    return rows.order_by().values_list(models.Func(template="COUNT(*)", output_field=models.IntegerField()))


def insert(row: M) -> M:
    """`save()` for a new row of a plain model. A key that the database counts out is not read back."""
    _execute(row, *_statement(type(row), True))
    row._state.adding, row._state.db = False, "default"
    return row


def update(row: models.Model) -> None:
    """`save()` for a stored row of a plain model."""
    _execute(row, *_statement(type(row), False))


@cache
def _statement(model: type[models.Model], new: bool) -> tuple[str, list[Any]]:
    quoted, key = connections["default"].ops.quote_name, model._meta.pk
    assert not model._meta.parents
    table, fields = quoted(model._meta.db_table), [f for f in model._meta.concrete_fields if f is not key]
    if new:
        fields += [] if isinstance(key, models.AutoField) else [key]
        columns = ", ".join(quoted(str(field.column)) for field in fields)
        return f"INSERT INTO {table} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})", fields
    changes = ", ".join(f"{quoted(str(field.column))} = %s" for field in fields)
    return f"UPDATE {table} SET {changes} WHERE {quoted(str(key.column))} = %s", [*fields, key]


def _execute(row: models.Model, sql: str, fields: list[Any]) -> None:
    connection = connections["default"]
    with _cursor(connection) as cursor:
        cursor.execute(
            sql, [field.get_db_prep_save(getattr(row, field.attname), connection) for field in fields]
        )


def _cursor(connection: Any) -> Any:
    """PostgreSQL keeps a statement's plan only if its values are sent apart, which Django's own cursor does not do."""
    wrapper = connection.cursor()
    if connection.vendor == "postgresql":
        wrapper.cursor = connection.Database.Cursor(connection.connection)
    return wrapper
