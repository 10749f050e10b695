"""What running one strategy produces."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]

END_MARGIN = 1e-9
"""A pulse this close to the end of a run, in years, is not given."""

CEILING = 1e290
"""A figure this large stands for one that is too large to hold."""

INTEGRALS = ("disease_cost", "vaccination_cost", "infections")

FINE = 1e-9
"""A solver tolerance for when the many runs of an analysis must match a single one."""

SOLVER_ERROR = 1e-8
"""The relative difference below which two runs are not told apart."""

NUDGES = 1 + 1e-9 * np.array([0, 1, -1, 2, -2, 3, -3, 4])
"""Factors on transmission for an ensemble. They are the size of a good solver's error, so its runs
part company only where two such solvers would."""

STEP_SAMPLES, VISIBLE_MOVE, SPARE_SAMPLES = 4000, 0.005, 60_000
"""Solvers sample their own steps about this many times a run, and whenever this share of the
population has moved, up to a limit."""

_VISIBLE_ERROR = 5e-5
"""Half a unit in the last of four significant digits, at its smallest."""


@dataclass(frozen=True)
class Estimate:
    """A figure, and how far from it an equally accurate computation might land."""

    value: float
    margin: float = 0.0

    @classmethod
    def of_ensemble(cls, values: Array) -> "Estimate":
        """The first value, with a 95% prediction interval from runs that differ by rounding."""
        value = float(values[0])
        margin = abs(value - float(values.mean())) + 2.5 * float(values.std(ddof=1))
        return cls(value, margin if margin > _VISIBLE_ERROR * abs(value) else 0.0)

    def __sub__(self, other: "Estimate") -> "Estimate":
        difference = self.value - other.value
        if abs(difference) <= SOLVER_ERROR * abs(self.value):
            difference = 0.0
        return Estimate(difference, self.margin + other.margin)

    def __mul__(self, factor: float) -> "Estimate":
        return Estimate(self.value * factor, self.margin * abs(factor))

    def per(self, other: "Estimate") -> "Estimate | None":
        """The ratio, or None where the divisor cannot be told from zero."""
        room = abs(other.value) - other.margin
        if (
            max(self.value, other.value) >= CEILING
            or room <= 0
            or not math.isfinite(ratio := self.value / other.value)
        ):
            return None
        return Estimate(ratio, (self.margin + abs(ratio) * other.margin) / room)

    @property
    def is_clear_of_zero(self) -> bool:
        return abs(self.value) > self.margin


@dataclass(frozen=True)
class Pulses:
    times: Array
    coverages: Array
    susceptible: Array
    """Just before each pulse."""

    @classmethod
    def at_jumps(
        cls, times: Array, series: Mapping[str, Array], coverages: Array | float
    ) -> "Pulses":
        before = np.flatnonzero(np.diff(times) == 0)
        return cls(times[before], coverages * np.ones(len(before)), series["susceptible"][before])

    @property
    def doses(self) -> Array:
        return self.coverages * self.susceptible


NO_PULSES = Pulses(np.empty(0), np.empty(0), np.empty(0))


@dataclass(frozen=True)
class Trajectory:
    """Series over time, per head. A jump has two samples at the same time.

    Besides the compartments there are `prevalence`, the cumulative `disease_cost` and
    `vaccination_cost`, and, where a family counts cases, cumulative `infections` and their rate
    per year, `incidence`.
    """

    times: Array
    series: Mapping[str, Array]
    pulses: Pulses = NO_PULSES

    def at(self, name: str, times: Array) -> Array:
        """A series at times that were asked of the solver; after the jump, where there is one."""
        return np.interp(times, self.times, self.series[name])

    def totals(self, start: float) -> dict[str, float]:
        """The integrals and the peak, from a time that was asked of the solver to the end."""
        first = min(int(np.searchsorted(self.times, start - END_MARGIN)), len(self.times) - 1)
        totals = {
            name: float(values[-1] - values[first]) if values[-1] < CEILING else math.nan
            for name in (*INTEGRALS, "deaths")
            if (values := self.series.get(name)) is not None
        }
        return totals | {"peak_prevalence": float(self.series["prevalence"][first:].max())}


class Delivery(NamedTuple):
    """What a strategy takes to carry out if the immune cannot be told from the susceptible."""

    campaigns: Array
    """When each begins."""
    times: Array
    doses: Array
    """Per head so far, at those times; steady in between."""


@dataclass(frozen=True)
class Run:
    """One strategy over the horizon. Figures are per head and undiscounted."""

    disease_cost: Estimate
    vaccination_cost: Estimate
    infections: Estimate | None
    peak_prevalence: Estimate
    growth_rate: float | None
    reproduction_number: float | None
    trajectory: Trajectory
    extras: Mapping[str, Any] = field(default_factory=dict)
    """The family's own results, under their public names."""
    notes: tuple[str, ...] = ()

    @property
    def estimates(self) -> dict[str, Estimate]:
        names = ("disease_cost", "vaccination_cost", "infections", "peak_prevalence")
        return {name: figure for name in names if (figure := getattr(self, name))}

    @property
    def burden(self) -> Estimate:
        """What strategies are ranked on: cases, or the disease cost where none are counted."""
        return self.infections or self.disease_cost

    @property
    def chaotic(self) -> bool:
        return any(figure.margin for figure in self.estimates.values())

    @property
    def eliminates(self) -> bool | None:
        return None if self.reproduction_number is None else self.reproduction_number < 1


def weekly_times(start: float, end: float) -> Array:
    """52 times a year, and the end."""
    return np.append(np.arange(start * 52, end * 52 - END_MARGIN) / 52, end)
