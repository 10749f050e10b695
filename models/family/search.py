"""How a family describes its strategies to the optimiser."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic

from models.inputs.document import S
from models.inputs.fields import DAYS_PER_YEAR, Frozen, number, share

LONGEST_WAIT = 10.0
"""Years. As a limit it means none, so a rarer schedule of the user's own still competes."""


class Limits(Frozen):
    """What can be done in practice, and what counts as elimination."""

    max_coverage: float = share(
        "Highest feasible coverage",
        "Of newborns, and of the susceptibles in one campaign, pulse, season or year.",
        default=1.0,
    )
    min_duration: float = number(
        "Shortest campaign",
        "Where a family has campaigns, anything above zero rules out its one-day pulses.",
        0,
        1,
        default=0.0,
        display="days",
    )
    max_interval: float = number(
        "Longest wait between rounds",
        "For regular pulses and campaigns. In long gaps, imported cases can start outbreaks.",
        1,
        LONGEST_WAIT,
        default=LONGEST_WAIT,
        unit="years",
    )
    target_r: float = number(
        "Eliminate means R at most",
        "Lower it for a wider margin of safety.",
        0.01,
        1,
        default=0.999,
    )


@dataclass(frozen=True)
class Search(Generic[S]):
    """Strategies of one kind. `build` takes an effort and then a shape, all from 0 to 1.

    More effort must mean more doses and a lower R, unless `is_monotone` is false.
    """

    build: Callable[..., S]
    dimensions: int = 0
    starts: Sequence[Sequence[float]] = ()
    """Shapes known to be promising."""
    is_monotone: bool = True


def day_of(share_of_year: float) -> float:
    return round(share_of_year * DAYS_PER_YEAR) % DAYS_PER_YEAR / DAYS_PER_YEAR


def between(low: float, high: float, place: float) -> float:
    """On a logarithmic scale, and in three digits where that stays within the range."""
    return min(max(float(f"{low * (high / low) ** place:.3g}"), low), high)
