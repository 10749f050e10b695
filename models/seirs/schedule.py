"""All that the dynamics know of a strategy."""

from typing import NamedTuple

from models.family.schedule import Phase, from_date, lengths


class Schedule(NamedTuple):
    period: int
    phases: tuple[Phase, ...]
    """Their level is the yearly vaccination rate."""
    newborn_coverage: float
    anchor: float = 0.0
    """The date that fixes which year has the first round."""

    def from_date(self, start_time: float, years_before: int = 0) -> "Schedule":
        phases = from_date(self.phases, self.period, self.anchor, start_time, years_before)
        return self._replace(phases=phases)

    def lengths(self) -> list[float]:
        return lengths(self.phases, self.period)
