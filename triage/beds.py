"""When each patient came onto a hospital's ledger.

An answer to a poll is beyond the beds that were taken before it. The facts alone cannot say which those were: an undo
brings back an old reservation that the hospital had seen go. So the time is kept for as long as the bed is.
"""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from triage.models import DisputedPlace, Patient
from triage.models.patients import MERGED, VOID

Holder = Patient | DisputedPlace


class Bed(NamedTuple):
    patient: UUID
    hospital: str
    taken_at: datetime | None
    # Set once they have left. Coming back is another stay, in another bed.
    ended_stay: datetime | None


def beds_of(holders: Iterable[Holder]) -> list[Bed]:
    return [bed for holder in holders if (bed := _bed(holder))]


def keep_bed_times(held: Sequence[Bed], holders: Iterable[Holder], now: datetime | None) -> None:
    """`held` are the beds from before a change. Without `now`, a new bed dates from the fact that took it."""
    unclaimed = list(held)
    wanted = [(holder, bed) for holder in holders if (bed := _bed(holder))]
    # A merge or a split hands a bed to another record, once each has claimed its own.
    wanted.sort(key=lambda each: not any(old[:2] == each[1][:2] for old in held))
    for holder, bed in wanted:
        same = [
            o for o in unclaimed if o.hospital == bed.hospital and o.ended_stay in (None, holder.arrived_at)
        ]
        if old := min(same, key=lambda old: old.patient != bed.patient, default=None):
            unclaimed.remove(old)
        holder.bed_taken_at = (old.taken_at if old else now) or holder.bed_taken_at


def _bed(holder: Holder) -> Bed | None:
    key, reserved = (
        (holder.pk, holder.assigned_id) if isinstance(holder, Patient) else (holder.patient_id, None)
    )
    hospital = holder.hospital_id or reserved
    if not hospital or holder.status in (MERGED, VOID):
        return None
    has_left = holder.disposition in ("discharged", "transferred")
    return Bed(key, hospital, holder.bed_taken_at, holder.arrived_at if has_left else None)
