"""A form's main table as CSV."""

from collections import ChainMap

from mci.reports.paperwork.layouts import Form, Table
from mci.reports.paperwork.values import Filling, Snapshot
from mci.reports.spreadsheet import csv_bytes

WITH_ZONE = "%Y-%m-%d %H:%M:%S %Z"


def csv_of(form: Form, snapshot: Snapshot) -> bytes:
    table = next(part for part in form.parts if isinstance(part, Table) and part.key == form.csv)
    columns, filling = [*form.csv_columns, *table.columns], Filling(form, snapshot)
    mark = ["Drill"] * snapshot.drill
    rows = []
    for copy in filling.copies():
        for row in copy[table.key]:
            values = (filling.value(ChainMap(row, copy), column.key) for column in columns)
            rows.append([*mark, *(v if type(v) is int else filling.text(v, WITH_ZONE) for v in values)])
    return csv_bytes(mark + [column.label for column in columns], rows)
