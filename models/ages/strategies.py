"""A programme as a ministry describes it."""

from typing import Any, ClassVar, Literal

from models.ages.doses import MAX_CAMPAIGNS, MAX_ROUTINE, Campaign, RoutineDose
from models.inputs.document import Strategy
from models.inputs.fields import rows


class Schedule(Strategy):
    """Routine doses at given ages, and campaigns over age ranges."""

    label = "Schedule"
    starter: ClassVar[dict[str, Any]] = {"routine": [{"age_months": 9, "coverage": 0.9}]}

    kind: Literal["schedule"] = "schedule"
    routine: tuple[RoutineDose, ...] = rows(
        "Routine doses", "Given youngest first.", "Dose", MAX_ROUTINE
    )
    campaigns: tuple[Campaign, ...] = rows(
        "Campaigns", "Given in this order within a month.", "Campaign", MAX_CAMPAIGNS
    )

    def demands(self, parameters: Any) -> tuple[float, float]:
        coverages = [dose.coverage for dose in self.routine] + [c.coverage for c in self.campaigns]
        return max(coverages, default=0.0), 1.0

    @property
    def years_between_rounds(self) -> float:
        return float(max((c.every_years or 1 for c in self.campaigns), default=1))
