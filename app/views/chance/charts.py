"""When outbreaks come, how the runs spread, and how large they grow."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from app.display.formatting import rough_count
from app.display.panels import Choice, Panel
from app.views.chance.words import counted
from app.views.screen import Screen
from models.analysis.chance import CURVES_KEPT, Chances
from models.family.comparison import Comparison
from models.family.exhibits import Axis, Plot, Trace, time_axis
from models.inputs.document import Scenario
from models.inputs.fields import DAYS_PER_YEAR
from models.numerics.conventions import Array

# Few, so that an axis stays put while more runs come in.
_WINDOWS = (*(days / DAYS_PER_YEAR for days in (30, 60, 120, 180, 270)), 1, 2, 5, 10, 20, 50)
_BARS = 30


def _until(scenario: Scenario[Any, Any], last: float) -> tuple[Axis, float]:
    """A time axis that ends soon after the last thing that happens, and its end."""
    end = min([scenario.years, *(window for window in _WINDOWS if window >= last)])
    if end < 1:
        return Axis("Days from the start", "days", limits=(0, end)), end
    return time_axis(scenario, end=end), end


def so_far(comparison: Comparison[Any, Any], found: Chances) -> Plot:
    times = np.concatenate([runs.outbreak_times for runs in found.options])
    times = times[np.isfinite(times)]
    across, end = _until(comparison.scenario, times.max() if times.size else math.inf)
    last = found.plan.counted_years
    grid = np.linspace(0, min(end, last), 361)
    traces = [
        Trace(entry.name, grid, runs.outbreak_by(grid), owner=entry.owner)
        for entry, runs in zip(comparison.entries, found.options, strict=True)
    ]
    caption = (
        f"The share of runs that have had {counted(found.plan.outbreak, 'infection')} within "
        "twelve months." + " No run has its first outbreak later." * (end < last)
    )
    height = Axis("Share of runs", "percent", limits=(-0.02, 1.02))
    return Plot(
        "so-far", "Chance of an outbreak so far", caption, across, height, traces, wide=True
    )


def fan(comparison: Comparison[Any, Any], found: Chances, place: int) -> Plot:
    entry, runs, times = comparison.entries[place], found.options[place], found.times
    trajectory, owner = entry.run.trajectory, entry.owner
    smooth = trajectory.series["prevalence"] * comparison.people
    is_alive = np.vstack([runs.fan, runs.singles]).any(axis=0)
    last = max(times[is_alive].max(initial=0), trajectory.times[smooth >= 0.5].max(initial=0))
    across, end = _until(comparison.scenario, last + times[1])
    around = np.append(times, times[::-1])
    low, lower, median, upper, high = runs.fan
    traces = [
        Trace("95% of runs; darker, half", around, np.append(low, high[::-1]), "band", owner),
        Trace("", around, np.append(lower, upper[::-1]), "band", owner),
        *(Trace("Single runs", times, single, "orbit", owner) for single in runs.singles),
        Trace("Median", times, median, "jumps"),
        Trace("Without chance", trajectory.times, smooth),
    ]
    caption = (
        f"{entry.name}: {counted(min(found.plan.runs, CURVES_KEPT), 'run')}, read every "
        f"{times[1] * DAYS_PER_YEAR:.2g} days. The bands and the median are taken at each time, "
        "so no one run follows them."
        + " Later, nobody is infectious in nearly all runs."
        * (end < found.plan.years)
    )
    height = Axis("People infectious", from_zero=True)
    return Plot("fan", "How the runs spread", caption, across, height, traces)


def sizes(screen: Screen, found: Chances, place: int, shown: Choice) -> Panel:
    entry, runs = screen.from_today.entries[place], found.options[place]
    cases = runs.infections
    # Equal steps would put all the small outbreaks in one bar.
    default = "log" if cases.max() > 300 * (np.quantile(cases, 0.25) + 1) else "linear"
    scale = screen.choose("size-scale", "Scale", {"linear": "Linear", "log": "Log"}, default)
    if scale.value == "log":
        edges = _widening_edges(cases)
        x = np.arange(len(edges) - 1, dtype=float)
        ticks = {float(k): rough_count(e) for k, e in enumerate(edges[:-1]) if str(e)[0] in "01"}
        across = Axis("Infections in a run, from", names=ticks)
    else:
        edges = _even_edges(cases)
        x, across = (edges[:-1] + edges[1:] - 1) / 2, Axis("Infections in a run")
    texts = [
        counted(a, "infection") if b == a + 1 else f"{a:,} to {b - 1:,} infections"
        for a, b in pairwise(edges.tolist())
    ]
    traces = []
    for name, owner, chosen in (("No outbreak", entry.owner, 0), ("Outbreak", None, 1)):
        shares = np.histogram(cases[runs.outbreaks == chosen], edges)[0] / len(cases)
        traces.append(Trace(name, x, shares, "stack", owner, texts=texts))
    tallest = float(np.histogram(cases, edges)[0].max() / len(cases))
    height = Axis("Share of runs", "percent", limits=(0, 1.05 * tallest))
    caption = f"{entry.name}: each run’s infections. If there are two humps, the mean hides them."
    plot = Plot("sizes", "How large the runs grow", caption, across, height, traces)
    return Panel(plot, [shown, scale])


def _round_numbers() -> list[int]:
    return [digit * 10**power for power in range(17) for digit in (1, 2, 5)]


def _even_edges(cases: Array) -> Any:
    """Each bar holds as many whole numbers as the next."""
    width = next(w for w in _round_numbers() if w * _BARS >= np.ptp(cases))
    first, last = int(cases.min() // width), int(cases.max() // width)
    return width * np.arange(first, max(last, first + 4) + 2)


def _widening_edges(cases: Array) -> Any:
    edges = np.array([0, *_round_numbers()])
    first, last = np.searchsorted(edges, [cases.min(), cases.max()], "right")
    return edges[max(first - 3, 0) : last + 1]
