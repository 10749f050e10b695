"""All that the dynamics know of a strategy: a repeating schedule."""

from typing import NamedTuple


class Phase(NamedTuple):
    """From `start`, first a pulse to a share of the susceptibles, then a steady yearly rate."""

    start: float
    rate: float
    pulse: float = 0.0


class Schedule(NamedTuple):
    period: int
    phases: tuple[Phase, ...]
    """In order of time. The first starts at 0."""
    newborn_coverage: float

    def lengths(self) -> list[float]:
        ends = [*(phase.start for phase in self.phases[1:]), self.period]
        return [end - phase.start for phase, end in zip(self.phases, ends, strict=True)]
