"""A programme as a ministry describes it, and an option as a change to today's."""

from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import Discriminator, Field, Tag

from models.ages.inputs.doses import (
    MAX_CAMPAIGNS,
    MAX_ROUTINE,
    BirthProtection,
    Campaign,
    RoutineDose,
    youngest_first,
)
from models.ages.inputs.steps import MAX_STEPS, AnyStep
from models.inputs.document import Strategy
from models.inputs.fields import Whole, optional_row, rows
from models.words.messages import say


class Schedule(Strategy):
    """Routine doses at given ages, and campaigns over age ranges."""

    label = say("Full schedule")
    starter: ClassVar[dict[str, Any]] = {"routine": [{"age_months": 9, "coverage": 0.9}]}

    kind: Literal["schedule"] = "schedule"
    routine: tuple[RoutineDose, ...] = rows(
        "Routine doses", "Given youngest first.", "Dose", MAX_ROUTINE
    )
    campaigns: tuple[Campaign, ...] = rows(
        "Campaigns", "Given in this order within a month.", "Campaign", MAX_CAMPAIGNS
    )
    birth_protection: BirthProtection | None = optional_row(
        "Protection at birth", "A dose in pregnancy, or an antibody at birth."
    )
    rubella_from: Whole | None = Field(
        None,
        strict=True,
        ge=1800,
        le=2400,
        description="The year from which its doses carry rubella vaccine, where none is given yet.",
    )

    @classmethod
    def implied_by(cls, parameters: Any) -> Self:
        """The routine doses of the year before the start."""
        year = parameters.start_year - 1
        doses = (
            RoutineDose(
                age_months=past.age_months,
                coverage=float(np.interp(year, past.years, past.coverage, left=0.0)),
                efficacy=past.efficacy,
            )
            for past in parameters.history.routine
        )
        return cls(routine=tuple(youngest_first(doses)))

    def demands(self, parameters: Any) -> tuple[float, float]:
        """What is reached today is feasible, whatever the limit."""
        today = max((dose.coverage for dose in self.implied_by(parameters).routine), default=0.0)
        coverages = [d.highest_coverage for d in self.routine if d.highest_coverage > today]
        coverages += [campaign.coverage for campaign in self.campaigns]
        coverages += [self.birth_protection.coverage] if self.birth_protection else []
        return max(coverages, default=0.0), 1.0

    @property
    def unpriced(self) -> str:
        has_outreach = any(row.outreach for rows in (self.routine, self.campaigns) for row in rows)
        return "outreach" * has_outreach

    @property
    def years_between_rounds(self) -> float:
        return float(max((c.every_years or 1 for c in self.campaigns), default=1))


class Change(Strategy):
    """Steps that apply, in order, to today's programme, whatever that is."""

    label = say("Change to today’s programme")
    starter: ClassVar[dict[str, Any]] = {"steps": []}
    offers: ClassVar[dict[str, str]] = {"in-full": say("A copy as a full schedule")}
    is_fixed = False

    kind: Literal["change"] = "change"
    steps: tuple[AnyStep, ...] = rows(
        say("Steps"), say("They apply in this order."), say("Step"), MAX_STEPS, default=...
    )
    suggested: bool = Field(
        False, strict=True, description="The page offered it, and drops it when an option is added."
    )

    @property
    def is_suggested(self) -> bool:
        return self.suggested

    def programme(self) -> Self:
        return super().programme().model_copy(update={"suggested": False})


def _kind(card: Any) -> Any:
    if not isinstance(card, dict):
        return getattr(card, "kind", "schedule")
    return card.get("kind", "change" if "steps" in card else "schedule")


Card = Annotated[
    Annotated[Schedule, Tag("schedule")] | Annotated[Change, Tag("change")], Discriminator(_kind)
]
