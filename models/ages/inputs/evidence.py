"""What a scenario keeps of a country's files: the reported cases, and how the rest was read."""

from typing import Self

from pydantic import Field, model_validator

from models.ages.inputs.doses import FIRST_YEAR, LAST_YEAR, Campaign
from models.inputs.fields import Frozen, Line, Number, Whole, number_list
from models.inputs.problems import Contradiction

MAX_READINGS, MAX_REMARKS, MAX_REMARK_LENGTH = 12, 40, 240
MAX_PLANNED = 8
MATCHING = "Matching the level"
"""The part of `read_from` that says what it changed."""
_MOST_YEARS = 301


class Reported(Frozen):
    """Cases by calendar year, which the modelled past is checked against."""

    years: tuple[Number, ...] = number_list(
        "Years",
        "Whole, and rising.",
        FIRST_YEAR,
        LAST_YEAR,
        "Entry",
        most=_MOST_YEARS,
        display="year",
    )
    cases: tuple[Number, ...] = number_list(
        "Cases", "One count for each year.", 0, 1e11, "Entry", most=_MOST_YEARS
    )
    completeness: tuple[Number, ...] | None = number_list(
        "Share of infections reported",
        "The lowest and the highest that is plausible. Null is the disease’s usual range.",
        0,
        1,
        "Entry",
        most=2,
        default=None,
        display="percent",
    )

    @model_validator(mode="after")
    def _is_a_yearly_series(self) -> Self:
        if len(self.years) != len(self.cases):
            message = (
                f"there are {len(self.years)} years and {len(self.cases)} counts; use one each."
            )
            raise Contradiction(("years", "cases"), message)
        for place, year in enumerate(self.years):
            if year % 1:
                message = f"{year:g} is not a whole year; give one count for each calendar year."
                raise Contradiction([f"years.{place}"], message)
            if place and year <= (earlier := self.years[place - 1]):
                message = f"{year:g} follows {earlier:g}; give one count a year, in rising order."
                raise Contradiction([f"years.{place}"], message)
        if (ends := self.completeness) is not None:
            if len(ends) != 2:
                raise Contradiction(
                    ["completeness"], "give two shares, the lowest and the highest."
                )
            if ends[0] > ends[1]:
                message = (
                    f"its ends are the wrong way round: the lowest share reported, "
                    f"{100 * ends[0]:g}%, is above the highest, {100 * ends[1]:g}%."
                )
                raise Contradiction(["completeness"], message)
        return self


class FileReading(Frozen):
    """One part of the past as a file gave it. It changes no result."""

    part: Line = Field(
        max_length=40, description="Such as First dose, Campaigns or Reported cases."
    )
    file: Line = Field("", max_length=120, description="The file's name.")
    until: Whole | None = Field(None, strict=True, description="The last year that it covers.")
    assumed: tuple[Line, ...] = Field((), max_length=MAX_REMARKS, description="In sentences.")
    left_out: tuple[Line, ...] = Field((), max_length=MAX_REMARKS, description="In sentences.")
    planned: tuple[Campaign, ...] = Field(
        (), max_length=MAX_PLANNED, description="Rounds that it lists as planned, and not as done."
    )
