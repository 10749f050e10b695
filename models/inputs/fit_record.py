"""The `fitted` block of a scenario: what is kept of a fit, which is never its counts."""

from typing import Annotated

from pydantic import Field

from models.inputs.fields import Frozen, Line, Number, Whole

MAX_FITTED, MAX_WARNINGS, MAX_WARNING_LENGTH = 16, 8, 400
LEAST_EXPLAINED = 0.5
"""Below this share of the counts' ups and downs, a fit is poor."""


class FittedValue(Frozen):
    """A value that a fit set."""

    path: Line = Field(max_length=80, description="Such as parameters.r0.")
    value: Number = Field(description="The input counts as fitted while it has this value.")
    interval: tuple[Number, Number] | None = Field(
        None, description="The ends of its 95% interval, if it has one."
    )


class KnownRange(Frozen):
    """A range that a fit was kept within."""

    name: Line = Field(max_length=80, description="Such as r0.")
    low: Number = Field(description="Its low end.")
    high: Number = Field(description="Its high end.")


class HoldoutRecord(Frozen):
    """How well the fit forecast the counts that it was not shown."""

    last_year: Whole = Field(strict=True, ge=0, le=9999, description="Of the held-out counts.")
    model_mae: Number = Field(ge=0, description="The model's mean error, in cases a period.")
    seasonal_mean_mae: Number = Field(ge=0, description="That of the seasonal average.")

    @property
    def is_failed(self) -> bool:
        return self.model_mae >= self.seasonal_mean_mae


class FitRecord(Frozen):
    """What a fit found. It changes no result."""

    first_year: Whole = Field(strict=True, ge=0, le=9999, description="Of the fitted counts.")
    last_year: Whole = Field(strict=True, ge=0, le=9999, description="Of the fitted counts.")
    period: Line = Field("week", max_length=20, description="What one count covers.")
    values: tuple[FittedValue, ...] = Field(
        (), max_length=MAX_FITTED, description="The values that the fit set."
    )
    ranges: tuple[KnownRange, ...] = Field(
        (), max_length=MAX_FITTED, description="What was taken as known before the fit."
    )
    in_force: Line | None = Field(
        None, max_length=120, description="The vaccination that the fit assumed, in words."
    )
    reporting_rate: Number = Field(gt=0, le=1, description="The share of infections reported.")
    reporting_interval: tuple[Number, Number] | None = Field(
        None, description="The ends of its 95% interval; null if the rate was held."
    )
    explained: Number | None = Field(
        None,
        ge=0,
        le=1,
        description="The share of the variance of the counts' square roots that it accounts for.",
    )
    holdout: HoldoutRecord | None = Field(None, description="Null if no counts were held out.")
    warnings: tuple[Annotated[Line, Field(max_length=MAX_WARNING_LENGTH)], ...] = Field(
        (), max_length=MAX_WARNINGS, description="What is weak in the evidence."
    )

    @property
    def is_poor(self) -> bool:
        return self.explained is not None and self.explained < LEAST_EXPLAINED
