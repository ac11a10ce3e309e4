"""Combines what two incidents say about themselves: level, size-up and clocks."""

from incidents.commands.lifecycle import start_polling_if_due
from incidents.journal.registry import Act
from incidents.models import Incident

# Each is taken from the other incident when the survivor has none. Columns that belong together go together.
BLANKS = (
    ("place",),
    ("lat", "lon"),
    ("estimated_patients", "estimated_at_least"),
    ("hazards",),
    ("contaminant",),
    ("access",),
    ("egress",),
    ("triage_ends",),
    ("cad_number",),
    ("command_channel",),
    ("tactical_channel",),
    ("medical_channel",),
    ("state_level",),
    ("diversion_by_hand",),
    ("examiner_notified_at",),
    ("update_text", "update_at"),
    ("decider", "decider_at"),
)
DANGERS = ("hazards", "contaminant")
LONGEST_DANGER = 120
# Beds are shared, so the hospitals are not asked again merely because of a merge.
CLOCKS = {"declared_at": min, "level_set_at": max, "poll_opened_at": max, "next_poll_at": min}
# Combined by rules of their own, below.
BY_HAND = (
    "sized_up_at",
    "travel_minutes",
    "unified_command",
    "distinct_from",
    "hospitals_playing",
    "level",
    "level_authorised_by",
)
# The survivor's own stand. A test fails if an incident has a column that is in none of these lists.
KEPT = (
    *(
        "id",
        "seq",
        "plan_version",
        "name",
        "kind",
        "drill",
        "clock",
        "players",
        "hospital_news",
        "next_update_at",
        "poll_late_at",
    ),
    *("closed_at", "close_reason", "late_seq", "reviewed_seq", "merged_into", "merge_hops"),
)


def combine_incident_fields(act: Act, other: Incident) -> None:
    survivor = act.incident
    for columns in BLANKS:
        if getattr(survivor, columns[0]) in ("", None) and getattr(other, columns[0]) not in ("", None):
            for column in columns:
                setattr(survivor, column, getattr(other, column))
                if column in other.sized_up_at:
                    survivor.sized_up_at[column] = other.sized_up_at[column]
    for column in DANGERS:
        _keep_both(act, other, column)
    for column, choose in CLOCKS.items():
        moments = filter(None, [getattr(survivor, column), getattr(other, column)])
        setattr(survivor, column, choose(moments, default=None))
    survivor.travel_minutes = other.travel_minutes | survivor.travel_minutes
    survivor.unified_command |= other.unified_command
    survivor.distinct_from = sorted({*survivor.distinct_from, *other.distinct_from})
    survivor.hospitals_playing = sorted({*survivor.hospitals_playing, *other.hospitals_playing})
    if other.kind != survivor.kind:
        act.warn(f"{other.name} was declared as {other.kind}. This stays {survivor.kind}: check the size-up.")
    _take_higher_level(act, other)


def _keep_both(act: Act, other: Incident, column: str) -> None:
    ours, theirs = getattr(act.incident, column), getattr(other, column)
    if theirs.casefold() in ["", *ours.casefold().split("; "), ours.casefold()]:
        return
    if len(both := f"{ours}; {theirs}") <= LONGEST_DANGER:
        setattr(act.incident, column, both)
    else:
        act.warn(f"The size-up has no room for the {column} reported at {other.name}: {theirs}.")


def _take_higher_level(act: Act, other: Incident) -> None:
    survivor, plan = act.incident, act.incident.plan
    if other.current_level and not plan.level(other.level):
        act.warn(f"{other.name} was at {other.current_level.name}, which this plan lacks. Check the level.")
    elif plan.rank(other.level) > plan.rank(survivor.level):
        survivor.level, survivor.level_authorised_by = other.level, other.level_authorised_by
    start_polling_if_due(act)
