"""What a merge does with each model that belongs to an incident. A test fails if one is in neither table."""

from collections.abc import Callable
from dataclasses import dataclass

from django.db.models import Model, Q

from hospitals.models import Enquiry, Report
from incidents import models as core
from incidents.journal.registry import Act
from incidents.models import Incident
from incidents.paging.queueing import keep_latest_pages
from mci.drills.models import Drill
from mci.merging import clashes, patients
from mci.retention.models import Deidentification
from transport.models import ProviderAnswer, Trip, Unit
from triage.models import CountReport, FormerTag, Patient, Tag


@dataclass(frozen=True)
class Move:
    """`before` deals with rows that would clash. It may return work to do once everything has moved."""

    model: type[Model]
    column: str = "incident"
    before: Callable[[Act, Incident], Callable[[], None] | None] | None = None
    only: Callable[[Incident], Q] | None = None


MOVES = (
    Move(Patient, before=patients.mark_changed),
    Move(Tag, before=patients.join_shared_tags),
    Move(FormerTag),
    Move(Unit, before=clashes.join_units),
    Move(Trip),
    Move(CountReport, before=clashes.mention_counts),
    Move(Report, "drill", before=clashes.keep_latest_reports),
    Move(ProviderAnswer, "drill", before=clashes.keep_latest_provider_answers),
    Move(Enquiry),
    Move(core.Poll),
    Move(core.Message),
    Move(core.Disclosure),
    Move(core.Group, before=clashes.join_groups),
    Move(core.Area, before=clashes.tell_areas_apart),
    Move(core.Assignment, before=clashes.resolve_positions),
    Move(core.Tick, before=clashes.drop_repeated_ticks),
    Move(core.ResourceRequest, before=clashes.renumber_requests),
    Move(core.SupplyMovement, before=clashes.respell_supplies),
    Move(core.ModifiedResponse, before=clashes.end_repeated_responses),
    Move(core.JoinCode, before=clashes.renumber_codes),
    Move(core.Page, before=keep_latest_pages),
    Move(core.User, "guest_of"),
    Move(core.Alert, before=clashes.carry_alerts, only=clashes.still_true),
)

# Model and column, with the reason.
STAYS: dict[tuple[type[Model], str], str] = {
    (core.Entry, "incident"): "A journal is append-only and gapless. `Incident.history` reads them together.",
    (
        Drill,
        "incident",
    ): "A script is played against its own clock, and stops when its incident is merged away.",
    (Deidentification, "incident"): "It counts in its own incident's journal.",
    (Incident, "merged_into"): "The command sets it, together with the numbering.",
}


def move_everything(act: Act, other: Incident) -> None:
    afterwards = []
    for move in MOVES:
        if move.before and (work := move.before(act, other)):
            afterwards.append(work)
        rows = move.model._base_manager.filter(move.only(other) if move.only else Q(), **{move.column: other})
        rows.update(**{move.column: act.incident})
    for work in afterwards:
        work()
