"""Sequence numbers across a merge.

Each journal counts for itself. Whoever still names a merged incident goes on counting from its last entry,
through the entries that the survivor has gained since, so a number always has one meaning.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypedDict


class Hop(TypedDict):
    """One merge, which is entry `last` of the journal that ended and entry `seq` of the journal `into`."""

    last: int
    into: str
    seq: int


@dataclass(frozen=True)
class Numbering:
    journal: str
    hops: Sequence[Hop]

    def stretches(self) -> Iterator[tuple[str, int, int]]:
        """Each journal in turn, the `seq` at which the count enters it, and what the count adds to a `seq`."""
        offset = 0
        yield self.journal, 0, offset
        for hop in self.hops:
            offset += hop["last"] - hop["seq"]
            yield hop["into"], hop["seq"], offset

    def number_of(self, journal: object, seq: int) -> int:
        """What a survivor held before the merge came into view with the merge."""
        for name, first, offset in self.stretches():
            if name == str(journal):
                return max(seq, first) + offset
        return seq

    def source_of(self, number: int) -> tuple[str, int]:
        """The journal and `seq` that a number stands for."""
        reached = [(name, number - add) for name, first, add in self.stretches() if number - add >= first]
        return reached[-1]
