"""The programme's past."""

from itertools import pairwise
from typing import Self

from pydantic import Field, model_validator

from models.ages.inputs.doses import (
    FIRST_YEAR,
    LAST_YEAR,
    MAX_ROUTINE,
    Campaign,
    dose_age,
    own_efficacy,
)
from models.inputs.fields import Frozen, Line, Number, Whole, number_list
from models.inputs.problems import Contradiction

MAX_PAST_CAMPAIGNS = 200
PAST_CAMPAIGNS, PAST_DOSES = "parameters.history.campaigns", "parameters.history.routine"
DOSE_AGES = f"{PAST_DOSES}.age_months"


class PastDose(Frozen):
    """A routine dose's coverage: 0 before the first year, in a line between, and level after."""

    age_months: Whole = dose_age()
    years: tuple[Number, ...] = number_list(
        "Years", "In rising order.", FIRST_YEAR, LAST_YEAR, "Entry", most=301, display="year"
    )
    coverage: tuple[Number, ...] = number_list(
        "Coverage", "One for each year.", 0, 1, "Entry", most=301, display="percent"
    )
    efficacy: float | None = own_efficacy()

    @model_validator(mode="after")
    def _is_a_series(self) -> Self:
        if not self.years or len(self.years) != len(self.coverage):
            raise Contradiction(
                ("years", "coverage"),
                f"there are {len(self.years)} years and {len(self.coverage)} coverages; use as "
                "many of each, and at least one.",
            )
        for earlier, later in pairwise(self.years):
            if later <= earlier:
                raise Contradiction(
                    ["years"], f"they must rise, but {later:g} follows {earlier:g}."
                )
        return self


class History(Frozen):
    """What was given before the start."""

    routine: tuple[PastDose, ...] = Field((), max_length=MAX_ROUTINE, description="Past doses.")
    campaigns: tuple[Campaign, ...] = Field(
        (), max_length=MAX_PAST_CAMPAIGNS, description="Past campaigns, which stop at the start."
    )
    country: Line | None = Field(
        None, max_length=3, description="The ISO-3 code of whose past it is."
    )

    @model_validator(mode="after")
    def _has_no_outreach_or_target(self) -> Self:
        for place, campaign in enumerate(self.campaigns):
            if campaign.outreach:
                message = "a past campaign has none, since unevenness describes the past; use 0."
                raise Contradiction([f"campaigns.{place}.outreach"], message)
            if campaign.target is not None:
                field = "places" if campaign.places else "place_share"
                message = "a past campaign goes everywhere; leave this out."
                raise Contradiction([f"campaigns.{place}.{field}"], message)
        return self
