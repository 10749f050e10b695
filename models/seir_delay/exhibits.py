"""This family's own charts and tables."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np

from models.family.comparison import Comparison
from models.family.exhibits import (
    Axis,
    Calendar,
    CalendarRow,
    Cell,
    Column,
    Exhibit,
    Period,
    Plot,
    Prose,
    Sheet,
    Trace,
)
from models.family.results import Entry
from models.family.schedule import calendar_periods
from models.inputs.fields import DAYS_PER_YEAR
from models.inputs.opening import Opening
from models.numerics.conventions import Array
from models.numerics.estimate import Estimate
from models.seir_delay.disease_free import reproduction_through_the_year
from models.seir_delay.dynamics import COMPARTMENTS
from models.seir_delay.equilibria import equilibria
from models.seir_delay.harmonic_balance import Cycle
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.periodic import periodic_state, simulated
from models.seir_delay.schedule import Schedule
from models.seir_delay.strategies import Routine, SeirDelayStrategy
from models.seir_delay.timing import prevalence_by_date

Compared: TypeAlias = Comparison[SeirDelayParameters, SeirDelayStrategy]
Dated: TypeAlias = tuple[Entry[SeirDelayStrategy], Array]

_DATES = np.arange(DAYS_PER_YEAR) / DAYS_PER_YEAR
_MEASURES = ("Mean prevalence", "Peak prevalence")
_YEAR = Axis("Time of year", "date", limits=(0, 1))
_POINTS = 1040
_TABULATED, _PLOTTED = 3, 12


def calendar(comparison: Compared) -> Calendar:
    parameters = comparison.scenario.parameters
    rows = [
        CalendarRow(e.name, e.owner, _periods(e.strategy.schedule(parameters)))
        for e in comparison.entries
    ]
    caption = "A thicker bar is a higher share of newborns vaccinated, and a diamond is a pulse."
    return Calendar(parameters.season(np.linspace(0, 1, 74)), rows, caption=caption)


def _periods(schedule: Schedule) -> list[Period]:
    def describe(level: float) -> str:
        return f"{100 * level:.3g}% of reachable newborns"

    if not schedule.amplitude:
        return calendar_periods(schedule.phases, 1, describe, highest=1.0)
    starts = np.arange(24) / 24
    wave = schedule.amplitude * np.cos(2 * np.pi * (starts + 1 / 48 - schedule.crest))
    levels = (schedule.mean_coverage + wave).tolist()
    return [Period(t, 1 / 24, v, describe(v)) for t, v in zip(starts.tolist(), levels, strict=True)]


def reproduction(comparison: Compared) -> Plot:
    parameters, times = comparison.scenario.parameters, np.linspace(0, 1, 731)[:-1]
    traces = [Trace("", [0, 1], [1, 1], "guide")]
    for entry in comparison.entries:
        values = reproduction_through_the_year(
            parameters, entry.strategy.schedule(parameters), times
        )
        traces.append(Trace(entry.name, times, values, owner=entry.owner))
    caption = "What one case would cause on each day, once the strategy has had its full effect."
    return Plot(
        "reproduction",
        "R₀(t) through the year",
        caption,
        _YEAR,
        Axis("R₀(t)", from_zero=True),
        traces,
    )


def means(comparison: Compared) -> Sheet:
    rows: list[list[Cell]] = []
    for entry in comparison.entries:
        found = entry.run.extras["periodic_mean"] or {}
        rows.append([entry.name, *(found.get(name) for name in COMPARTMENTS)])
    columns = [
        Column("Strategy"),
        *(Column(label, display="percent") for label in COMPARTMENTS.values()),
    ]
    caption = (
        "Solved directly; a simulation can take centuries to get here. Dynamics shows the cycle."
    )
    owners = [entry.owner for entry in comparison.entries]
    return Sheet(
        "means",
        "Averages over the long-run yearly cycle",
        caption,
        columns,
        rows,
        owners,
        wide=False,
    )


def yearly_cycle(comparison: Compared, entry: Entry[SeirDelayStrategy]) -> Iterator[Exhibit]:
    parameters = comparison.scenario.parameters
    schedule = entry.strategy.schedule(parameters)
    if entry.run.extras["periodic_mean"] is None:
        reason = (
            "the disease dies out" if entry.run.eliminates else "the Fourier solve did not converge"
        )
        yield Prose(
            "cycle", "The yearly cycle", f"There is no endemic cycle to show: {reason}.", wide=True
        )
        return
    cycle, years, times, predicted, seen = comparison.mapper(_both_ways, [(parameters, schedule)])[
        0
    ]
    steady = equilibria(parameters, schedule)[-1].state
    order = np.argsort(times % 1)
    for row, (name, label) in enumerate(COMPARTMENTS.items()):
        traces = [
            Trace(
                f"Simulated, year {years}", times[order][::26] % 1, seen[row, order][::26], "rings"
            ),
            Trace("Predicted", times[order] % 1, predicted[row, order], owner=entry.owner),
            Trace("Constant-parameter equilibrium", [0, 1], [steady[name]] * 2, "guide"),
        ]
        yield Plot(
            f"cycle-{name}",
            f"Yearly cycle: {label.lower()}",
            "",
            _YEAR,
            Axis(label, "percent"),
            traces,
        )

    waves = np.exp(-2j * np.pi * np.outer(times, np.arange(_PLOTTED + 1)))
    expected, observed = (
        np.abs(c).astype(float) for c in (cycle.coefficients(_PLOTTED), seen @ waves / len(times))
    )
    yield _coefficients(cycle, years, expected, observed)
    yield _spectrum(expected, observed)
    for _, by_date in _by_date(comparison, [entry]):
        yield _timing(by_date)
        yield _best_dates([(entry, by_date)])


def date_study(comparison: Compared) -> list[Exhibit]:
    if found := _by_date(comparison, comparison.programmes):
        return [_best_dates(found)]
    reason = "This needs a wave, a window or a pulse under which the disease keeps a yearly cycle."
    return [Prose("best-date", "The best date, and what it gains", reason, wide=True)]


def _by_date(comparison: Compared, entries: Sequence[Entry[SeirDelayStrategy]]) -> list[Dated]:
    dated = [
        e for e in entries if not isinstance(e.strategy, Routine) and e.run.extras["periodic_mean"]
    ]
    undated = [e.strategy.programme().model_copy(update={"timing": 0.0}) for e in dated]
    # A cycle has no start, so a change to the opening need recompute nothing.
    parameters = comparison.scenario.parameters.opened(Opening())
    found = comparison.mapper(prevalence_by_date, [(parameters, s) for s in undated])
    return [(e, by_date) for e, by_date in zip(dated, found, strict=True) if by_date is not None]


def _both_ways(
    parameters: SeirDelayParameters, schedule: Schedule
) -> tuple[Cycle, int, Array, Array, Array]:
    cycle = periodic_state(parameters, schedule).cycle
    assert cycle is not None
    # exp(b₂t) must stay within the range of floats.
    years = int(min(1000, 500 * parameters.life_expectancy_years))
    times, predicted = cycle.year(_POINTS)
    return cycle, years, times, predicted, simulated(parameters, schedule, years + times)


def _coefficients(cycle: Cycle, years: int, expected: Array, observed: Array) -> Sheet:
    rows: list[list[Cell]] = [
        [f"{label}, {f'harmonic {n}' if n else 'mean'}", expected[row, n], observed[row, n]]
        for n in range(_TABULATED)
        for row, label in enumerate(COMPARTMENTS.values())
    ]
    columns = [Column("Size of"), Column("Predicted"), Column(f"Simulated, year {years}")]
    caption = f"The paper's Table 1. Newton's method used {cycle.harmonics} harmonics."
    return Sheet("coefficients", "Fourier coefficients", caption, columns, rows, wide=False)


def _spectrum(expected: Array, observed: Array) -> Plot:
    orders, traces = np.arange(_PLOTTED + 1), []
    for row, label in enumerate(COMPARTMENTS.values()):
        traces.append(Trace(label, orders, expected[row], "beads", hue=4 + row))
        traces.append(Trace("Simulated", orders, observed[row], "rings"))
    size = Axis("Size of the coefficient", logarithmic=True, floor=1e-10)
    caption = "Where simulated marks level off, what is left of the transient hides the cycle."
    return Plot(
        "spectrum", "Spectrum of the cycle", caption, Axis("Cycles a year"), size, traces, tall=True
    )


def _timing(by_date: Array) -> Plot:
    traces = [
        Trace(label, _DATES, values / values.min() - 1, hue=hue)
        for hue, (label, values) in enumerate(zip(_MEASURES, by_date, strict=True), 6)
    ]
    excess = Axis("Above the best date's", "percent", from_zero=True)
    caption = "Mind the scale: the axis is stretched to show the shape. The paper's Fig. 4."
    return Plot("timing", "Does the date matter?", caption, _YEAR, excess, traces)


def _best_dates(found: list[Dated]) -> Sheet:
    rows, owners = list[list[Cell]](), []
    for entry, by_date in found:
        for label, values in zip(_MEASURES, by_date, strict=True):
            gain = 1 - values.min() / values.max()
            best = _DATES[values.argmin()] if gain > 1e-6 else None
            name = f"{entry.name}: {label.lower()}"
            rows.append([name, best, 1e5 * values.min(), 1e5 * values.max(), Estimate(gain, 1e-6)])
            owners.append(entry.owner)
    columns = [
        Column("Per 100,000"),
        Column("Best date", display="date"),
        Column("On the best date"),
        Column("On the worst"),
        Column("Gain", "From moving the worst date to the best.", "percent"),
    ]
    title, caption = "The best date, and what it gains", "On the long-run yearly cycle."
    return Sheet("best-date", title, caption, columns, rows, owners, wide=False)
