"""The shape of a county's plan. docs/running/plans.md explains each key."""

from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints

from incidents.plans.figures import DEFAULT_FIGURES, Figures
from incidents.plans.vocabulary import BedCategory, Capability, Category, Diversion, Party, Protocol
from incidents.support.fields import Count, Latitude, Line, Longitude, Numeric, Text
from incidents.support.spelling import EitherSpelling
from incidents.support.validation import hint


def _number_as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


def _yes_or_no(value: Any) -> Any:
    """YAML reads a bare yes or no as a boolean."""
    return ("yes" if value else "no") if isinstance(value, bool) else value


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(f"There is no such time zone.{hint(name, available_timezones())}") from None
    return name


Key = Annotated[
    str, StringConstraints(pattern=r"^[a-z0-9][a-z0-9-]*$", max_length=30), BeforeValidator(_number_as_text)
]
RingDowns = Annotated[
    Literal["yes", "no", "until_medical_communications", "on_a_clear_frequency"], BeforeValidator(_yes_or_no)
]
ShortName = Annotated[Line, StringConstraints(max_length=30)]
Minutes = Annotated[int, Field(ge=1, le=1440), Numeric]
TraumaLevel = Annotated[int, Field(ge=1, le=4), Numeric]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Level(Section):
    id: Key
    name: ShortName
    summary: Text | None = None
    # A level with neither threshold is never suggested, only declared.
    from_patients: Count | None = None
    from_immediate: Count | None = None
    from_out_of_county: bool = False
    heads_up: bool = False
    poll: bool = True
    poll_ambulances: bool = False
    poll_bed_types: bool = False
    diversion: Annotated[Diversion, EitherSpelling] = "honoured"
    ring_downs: RingDowns | None = None
    # Who alone may set this level. Empty means whoever is in command.
    authority: list[Line] = []
    ended_by: list[Line] = []
    standard_of_care: Line | None = None
    treatment: Line | None = None
    # Empty means any.
    transport_by: list[Literal["ground", "air", "bus", "other"]] = []
    patients_per_unit: Annotated[int, Field(ge=1, le=10), Numeric] = 2
    destinations: Literal["scene", "desk_after_first_round", "desk", "desk_may_take_over"] = "scene"
    includes_orders_of: Key | None = None
    drops_orders: list[Line] = []
    orders: dict[Party, list[Line]] = {}

    def allows(self, method: str) -> bool:
        return not self.transport_by or method in self.transport_by


class Position(Section):
    """A plan's entry changes the standard position with the same id, or adds a new one."""

    id: Key
    title: Line | None = None
    call_sign: Line | None = None
    reports_to: Key | None = None
    # It is on the chart from this level; `always` shows it from the start; with neither, it is opened by hand.
    from_level: Key | None = None
    always: bool = False
    screen: Literal["command", "triage", "treatment", "transport", "dispatch", "hospital"] = "command"
    per_group: bool = False
    several_holders: bool = False
    checklist: list[Line] = []


class TraumaCriteria(Section):
    physiologic: list[Line] = []
    anatomic: list[Line] = []
    mechanism: list[Line] = []


class MatrixRow(Section):
    finding: Line
    category: Category


class ConversionMatrix(Section):
    """Turns an everyday assessment into a category."""

    instead_of_protocol_at: list[Key] = []
    as_second_screen_at: list[Key] = []
    rows: list[MatrixRow]


class Triage(Section):
    protocols: Annotated[list[Protocol], Field(min_length=1)] = ["start"]
    retriage_minutes: Minutes = 15
    child_under: Annotated[int, Field(ge=1, le=21), Numeric] = 15
    trauma_criteria: TraumaCriteria | None = None
    conversion_matrix: ConversionMatrix | None = None


class Poll(Section):
    minutes: Minutes = 15
    before_a_level_is_set: bool = True
    late_minutes: Minutes = 5
    answers: Literal["replace_first_round", "add_to_first_round"] = "replace_first_round"


class Slots(Section):
    """Beds that the plan assigns in advance, at each of `hospitals`."""

    patients: Literal["trauma", "medical", "any"]
    hospitals: list[Key] = []
    each: Literal["hospital", "trauma_center"] | None = None
    count: Count
    categories: Annotated[list[BedCategory], Field(min_length=1)] = ["immediate", "delayed", "minor"]
    major_trauma_only: bool = False


class Distribution(Section):
    first_round: list[Slots] = []
    repeat_rounds: bool = False
    desk: Line = "Dispatch"
    medical_order: Literal["nearest_first", "farthest_first"] = "nearest_first"
    delayed_trauma: Literal["any_hospital", "trauma_centers_first"] = "any_hospital"
    minor_trauma: Literal["any_hospital", "community_first", "trauma_centers_first"] = "any_hospital"
    # Who must authorise sending trauma patients beyond the trauma centers.
    beyond_trauma_centers_authority: Line | None = None
    figures: Figures = DEFAULT_FIGURES

    @property
    def orders_trauma_centers(self) -> bool:
        """A plan that sets beds aside for major trauma orders them filled before any other."""
        return any(slots.major_trauma_only for slots in self.first_round)


class Loading(Section):
    mix_categories: bool = True
    immediates_per_unit: Annotated[int, Field(ge=1, le=10), Numeric] = 2
    minor_in_front: bool = False
    # False where a level's `patients_per_unit` only shapes the proposed load, and more earns no warning.
    limits_patients: bool = True
    offload_minutes: Minutes | None = None


class ModifiedResponse(Section):
    name: Line
    authority: Line


class Deadline(Section):
    what: Line
    hours: Count
    counts_from: Literal["closing", "declaration"] = "closing"


class Critique(Section):
    immediate: Count
    immediate_and_delayed: Count


class Afterwards(Section):
    deadlines: list[Deadline] = []
    critique: Critique | None = None


class Procedure(Section):
    title: Line
    steps: Annotated[list[Text], Field(min_length=1, max_length=50)]


class PlanForm(Section):
    id: Key
    title: Line | None = None
    note: Text | None = None


class PlanHospital(Section):
    slug: Key
    name: Line
    short_name: ShortName
    lat: Latitude | None = None
    lon: Longitude | None = None
    phone: ShortName | None = None
    trauma_level: TraumaLevel | None = None
    pediatric_trauma_level: TraumaLevel | None = None
    pediatric_only: bool = False
    helipad: bool = False
    takes_immediate: bool = True
    out_of_county: bool = False
    alternate_care_site: bool = False
    capabilities: list[Capability] = []
    standby_department: bool = False
    current_name: Line | None = None
    doubt: Annotated[Text, StringConstraints(max_length=200)] | None = None


class Plan(Section):
    format: Literal[1]
    name: Line
    source: Text
    time_zone: Annotated[Line, AfterValidator(_known_zone)]
    words: dict[Category, ShortName] = {}
    levels: Annotated[list[Level], Field(min_length=1, max_length=20)]
    triage: Triage = Triage()
    poll: Poll = Poll()
    distribution: Distribution = Distribution()
    loading: Loading = Loading()
    update_minutes: Minutes = 15
    state_levels: dict[Key, Line] = {}
    modified_responses: list[ModifiedResponse] = []
    positions: Annotated[list[Position], Field(max_length=100)] = []
    procedures: Annotated[list[Procedure], Field(max_length=50)] = []
    afterwards: Afterwards = Afterwards()
    forms: list[PlanForm] = []
    origin: Line | None = None
    hospitals: Annotated[list[PlanHospital], Field(max_length=1000)] = []

    def level(self, level_id: str) -> Level | None:
        return next((level for level in self.levels if level.id == level_id), None)

    @property
    def has_thresholds(self) -> bool:
        """Whether a count of patients can suggest a level."""
        return any(level.from_patients or level.from_immediate for level in self.levels)

    def rank(self, level_id: str) -> int:
        """Levels are listed lowest first. No level ranks below them all."""
        return next((rank for rank, level in enumerate(self.levels) if level.id == level_id), -1)

    def orders(self, level_id: str, party: Party) -> list[str]:
        level = self.level(level_id)
        if level is None:
            return []
        included = self.orders(level.includes_orders_of, party) if level.includes_orders_of else []
        included = [order for order in included if order not in level.drops_orders]
        return list(dict.fromkeys([*level.orders.get(party, []), *included]))

    def position(self, position_id: str) -> Position | None:
        return next((position for position in self.positions if position.id == position_id), None)

    def word(self, category: Any) -> str:
        return self.words.get(category) or str(category).capitalize()
