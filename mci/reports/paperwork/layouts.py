"""What a form is made of. Every `key` names something in the snapshot; one left blank is filled in by hand."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Block:
    """A labelled box, at least `lines` high. `hint` stands in for a missing value."""

    label: str
    key: str = ""
    width: float = 1
    lines: int = 1
    hint: str = ""


class Blocks:
    """Boxes side by side."""

    def __init__(self, *blocks: Block) -> None:
        self.blocks = blocks


@dataclass(frozen=True)
class Column:
    label: str
    key: str = ""
    width: float = 1
    hint: str = ""


@dataclass(frozen=True)
class Table:
    """A blank copy has `blank_rows`; with none given, it fills the page."""

    title: str
    key: str
    columns: Sequence[Column]
    blank_rows: int = 0


@dataclass(frozen=True)
class Chart:
    """A tree of boxes."""

    title: str
    key: str


@dataclass(frozen=True)
class NewPage:
    pass


Part = Blocks | Table | Chart | NewPage


@dataclass(frozen=True)
class Form:
    """`head` and `foot` are on every page. With `each`, there is a copy for every row of that list."""

    id: str
    title: str
    head: Blocks
    parts: Sequence[Part]
    foot: Blocks | None = None
    identified: bool = False
    landscape: bool = False
    official: bool = False
    each: str = ""
    # The key of the table that is the form's CSV, and what tells its copies apart there.
    csv: str = ""
    csv_columns: Sequence[Column] = ()
    note: str = ""
