"""What running one strategy produces."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple

import numpy as np

from models.inputs.document import S
from models.numerics.conventions import (
    END_MARGIN,
    INTEGRALS,
    Array,
)
from models.numerics.estimate import CEILING, Estimate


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

    def between(self, start: float, end: float) -> "Trajectory":
        """From before any jump at the start to before any at the end, interpolating if need be."""
        first, last = np.searchsorted(self.times, [start - END_MARGIN, end - END_MARGIN])

        def cut(values: Array) -> Array:
            ends = [
                values[k] if self.times[k] - t < END_MARGIN else np.interp(t, self.times, values)
                for k, t in ((first, start), (last, end))
            ]
            is_sampled = self.times[first] - start < END_MARGIN
            return np.concatenate([ends[:1], values[first + is_sampled : last], ends[1:]])

        return Trajectory(cut(self.times), {name: cut(v) for name, v in self.series.items()})

    def totals(self, start: float) -> dict[str, float]:
        """The integrals and the peak, from a time that was asked of the solver to the end."""
        first = min(int(np.searchsorted(self.times, start - END_MARGIN)), len(self.times) - 1)
        totals = {
            name: float(values[-1] - values[first]) if values[-1] < CEILING else math.nan
            for name in (*INTEGRALS, "deaths", "severe", "congenital", "dalys")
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

    def since(self, start: float) -> float:
        """The doses per head from this time on, with a pulse at it."""
        return float(self.doses[-1] - np.interp(start - END_MARGIN, self.times, self.doses))

    def by_year(self, years: float) -> tuple[Array, Array]:
        """The doses per head, and the campaigns begun, in each year from time 0."""
        count = math.ceil(years - END_MARGIN)

        def tally(times: Array, weights: Array | None = None) -> Array:
            places = (times + END_MARGIN).astype(int).clip(0, count - 1)
            return np.bincount(places, weights, count).astype(float)

        given, is_pulse = np.diff(self.doses), np.diff(self.times) == 0
        steady = np.append(0, np.where(is_pulse, 0, given).cumsum())
        doses = np.diff(np.interp(np.arange(count + 1), self.times, steady))
        return doses + tally(self.times[1:][is_pulse], given[is_pulse]), tally(self.campaigns)


class Given(NamedTuple):
    """Doses. Each count is among the first."""

    doses: Any
    in_campaigns: Any = 0.0
    combined: Any = 0.0
    """With rubella vaccine too."""
    combined_in_campaigns: Any = 0.0


class ByDraw(NamedTuple):
    """What a mean is taken over."""

    yearly: Mapping[str, Array]
    """By outcome: [draw, year], per head."""
    reproduction_numbers: Array | None = None
    """Approximate, and only where some strategy is near elimination."""

    def totals(self, outcome: str) -> Array:
        return np.asarray(self.yearly[outcome].sum(axis=1))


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
    harms: Mapping[str, Estimate] = field(default_factory=dict)
    """Those of `deaths` and `severe` that the family counts."""
    by_draw: ByDraw | None = None
    """Set if the figures are means over runs."""

    @property
    def estimates(self) -> dict[str, Estimate]:
        names = ("disease_cost", "vaccination_cost", "infections", "peak_prevalence")
        return {name: figure for name in names if (figure := getattr(self, name))} | {**self.harms}

    @property
    def burden(self) -> Estimate:
        """Cases, or the disease cost where none are counted."""
        return self.infections or self.disease_cost

    @property
    def chaotic(self) -> bool:
        return any(figure.margin for figure in self.estimates.values())

    @property
    def eliminates(self) -> bool | None:
        return None if self.reproduction_number is None else self.reproduction_number < 1

    @property
    def persists(self) -> bool:
        return self.reproduction_number is not None and self.reproduction_number > 1


def weekly_times(start: float, end: float) -> Array:
    """52 times a year, and the end."""
    return np.append(np.arange(start * 52, end * 52 - END_MARGIN) / 52, end)


@dataclass(frozen=True)
class Entry(Generic[S]):
    owner: int
    """0 for the baseline, then the strategy's place in the scenario, from 1."""
    strategy: S
    run: Run
    card: Any = None
    """As the user wrote it, if it is one of the scenario's: `strategy` is what it stands for."""

    @property
    def name(self) -> str:
        return self.strategy.title
