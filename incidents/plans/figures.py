"""The figures that destination advice reckons with. They are assumptions, and a plan may change any of them."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, field_validator
from pydantic_core.core_schema import ValidationInfo

from incidents.support.fields import Numeric

Figure = Annotated[int, Field(ge=0, le=600), Numeric]
_SETTINGS = ConfigDict(extra="forbid", frozen=True)


class ByCategory(BaseModel):
    model_config = _SETTINGS

    immediate: Figure
    delayed: Figure
    minor: Figure

    def of(self, category: str) -> int:
        """Anyone else is reckoned as Delayed."""
        return getattr(self, category, self.delayed)


def _each(immediate: int, delayed: int, minor: int) -> ByCategory:
    return ByCategory(immediate=immediate, delayed=delayed, minor=minor)


class Figures(BaseModel):
    """In minutes, apart from the weights and the places. docs/using/advice.md explains each."""

    model_config = _SETTINGS

    weight: ByCategory = _each(8, 3, 1)
    level_3: ByCategory = _each(20, 20, 0)
    level_4: ByCategory = _each(45, 45, 0)
    no_trauma_center: ByCategory = _each(60, 60, 0)
    no_specialty: ByCategory = _each(20, 30, 0)
    standby: ByCategory = _each(10, 0, 0)
    preference: ByCategory = _each(20, 20, 20)
    unanswered: Figure = 10
    other_county: Figure = 10
    doubt: Figure = 30
    places_major: ByCategory = _each(4, 8, 16)
    places: ByCategory = _each(2, 4, 8)
    places_standby: ByCategory = _each(1, 2, 4)
    care: ByCategory = _each(60, 45, 30)
    next_round: ByCategory = _each(45, 45, 30)
    over_capacity: Figure = 60
    each_further: Annotated[Figure, Field(ge=1)] = 30
    hold: Figure = 90
    sharing: Figure = 30
    long_trip: Figure = 60
    long_detour: Figure = 40
    longest_journey: Annotated[Figure, Field(ge=1)] | None = None
    aircraft_call_out: Figure = 10
    aircraft_saving: Figure = 15

    def may_be_long(self, journey: float) -> bool:
        """A shorter journey is not a long trip, whatever else is near."""
        return journey >= min(self.long_trip, self.long_detour)

    @field_validator("*", mode="before")
    @classmethod
    def _keep_the_other_categories(cls, given: Any, info: ValidationInfo) -> Any:
        usual = cls.model_fields[info.field_name or ""].default
        return usual.model_dump() | given if isinstance(usual, ByCategory) and type(given) is dict else given

    @field_validator("weight", "places_major", "places", "places_standby", "care", "next_round")
    @classmethod
    def _not_zero(cls, figures: ByCategory) -> ByCategory:
        if not all(figures.model_dump().values()):
            raise ValueError("Each of these must be at least 1.")
        return figures


DEFAULT_FIGURES = Figures()
