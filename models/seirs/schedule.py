"""All that the dynamics know of a strategy."""

from typing import NamedTuple

from models.family.schedule import Phase, lengths


class Schedule(NamedTuple):
    period: int
    phases: tuple[Phase, ...]
    """Their level is the yearly vaccination rate."""
    newborn_coverage: float

    def lengths(self) -> list[float]:
        return lengths(self.phases, self.period)
