"""Routine doses and campaigns."""

from typing import Any, Self

from pydantic import model_validator

from models.ages.tables import COHORTS
from models.inputs.fields import Frozen, Whole, coverage, number, share
from models.inputs.problems import Contradiction

MAX_ROUTINE, MAX_CAMPAIGNS = 8, 12
FIRST_YEAR, LAST_YEAR = 1700, 2400


def _age(label: str, help: str, **more: Any) -> Any:
    return number(label, help, 0, COHORTS - 1, unit="months", display="whole", **more)


def dose_age() -> Any:
    return _age("Age", "In completed months.", span=(0, 72))


class RoutineDose(Frozen):
    """A dose for every child who reaches an age."""

    age_months: Whole = dose_age()
    coverage: float = coverage("Coverage", "The share of that age who get this dose.")
    ramp_years: float | None = number(
        "Reached after",
        "Coverage moves there in equal yearly steps, from that of the year before the start.",
        0,
        100,
        default=None,
        unit="years",
        span=(1, 20),
        null_means="At once",
    )


class Campaign(Frozen):
    """One dose for an age range, in one month."""

    year: Whole = number(
        "Year", "Of the first round.", FIRST_YEAR, LAST_YEAR, display="year", span=(2020, 2050)
    )
    month: Whole = number("Month", "1 is January.", 1, 12, default=1, display="whole")
    every_years: Whole | None = number(
        "Repeats every",
        "In the same month.",
        1,
        50,
        default=None,
        unit="years",
        display="whole",
        span=(1, 10),
        null_means="Once only",
    )
    from_months: Whole = _age("From age", "The youngest, in completed months.", span=(0, 180))
    to_months: Whole = _age("To age", "The oldest, included: 59 is under five.", span=(0, 360))
    coverage: float = coverage("Coverage", "The share of those ages who get the dose.")
    zero_dose_coverage: float | None = share(
        "Coverage of the never vaccinated",
        "Campaigns often miss the children whom routine doses miss. The total stays the same, so "
        "this is moved as far as it must be for that.",
        default=None,
        null_means="As for the rest",
    )

    @model_validator(mode="after")
    def _ages_are_in_order(self) -> Self:
        if self.from_months > self.to_months:
            raise Contradiction(
                ("from_months", "to_months"),
                f"the age range is reversed: it may not start at {self.from_months} months and "
                f"end at {self.to_months}.",
            )
        return self
