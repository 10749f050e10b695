"""This family's own charts."""

import numpy as np

from models.discrete.dynamics import nonlinear_infected, simulate, step_count
from models.discrete.exhibits import Compared, optimum_of
from models.discrete.optimum import on_the_boundary
from models.discrete.parameters import DiscreteParameters
from models.discrete.reproduction import System
from models.discrete.strategies import DiscreteStrategy
from models.family.exhibits import Axis, Plot, Surface, Trace, time_axis
from models.family.results import Entry
from models.numerics.conventions import Array

_GRID = np.linspace(0, 1, 41)
_LONGEST_YEARS, _PARTING = 200, 0.1


def coverages_by_season(comparison: Compared, seasons: int) -> Plot:
    edges = np.repeat(np.arange(seasons + 1), 2)[1:-1] + 0.5
    traces = [
        Trace(e.name, edges, np.repeat(e.strategy.coverages(seasons), 2), owner=e.owner)
        for e in comparison.programmes
    ]
    coverage = Axis("Coverage", "percent", limits=(-0.02, 1.02))
    return Plot(
        "coverages", "When each strategy vaccinates", "", Axis("Season", "whole"), coverage, traces
    )


def stable_region(
    comparison: Compared, entry: Entry[DiscreteStrategy], across: int, up: int
) -> Plot:
    optimum, pair = optimum_of(comparison), [across, up]
    others = entry.strategy.coverages(len(optimum))
    others[pair] = 0
    radii, boundary = comparison.mapper(
        _region, [(comparison.scenario.parameters, others, across, up)]
    )[0]
    least = Trace("Least total coverage", optimum[[across]], optimum[[up]], "rings")
    traces = [Trace("R = 1", *boundary), least]
    for shown in comparison.entries:
        x, y = shown.strategy.coverages(len(optimum))[pair, None]
        traces.append(Trace(shown.name, x, y, "points", shown.owner))
    caption = "Programmes in the blue region eliminate."
    if len(optimum) > 2:
        caption += (
            " Other seasons are held at the chosen strategy's; other marks may differ in them."
        )
    x_axis, y_axis = (
        Axis(f"Coverage in season {k + 1}", "percent", limits=(-0.02, 1.02)) for k in pair
    )
    surface = Surface("Yearly growth, ρ", _GRID, _GRID, radii, centre=1.0)
    return Plot(
        "region", "The stable region", caption, x_axis, y_axis, traces, wide=True, surface=surface
    )


def _region(
    parameters: DiscreteParameters, others: Array, across: int, up: int
) -> tuple[Array, tuple[Array, Array]]:
    system = System(*parameters.matrices())
    programmes = np.tile(others, (len(_GRID), len(_GRID), 1))
    programmes[..., across], programmes[..., up] = np.meshgrid(_GRID, _GRID)
    growth = np.array([system.growth_rate(row) for row in programmes])
    columns, rows = (growth[0] >= 0) & (growth[-1] < 0), (growth[:, 0] >= 0) & (growth[:, -1] < 0)
    failing = np.vstack([programmes[0, columns], programmes[rows, 0]])
    passing = np.vstack([programmes[-1, columns], programmes[rows, -1]])
    edge = on_the_boundary(system, failing, passing, 14)
    edge = edge[np.argsort(edge[:, across] - edge[:, up])]
    return np.exp(np.minimum(growth, 600)), (edge[:, across], edge[:, up])


def beside_the_nonlinear(comparison: Compared, entry: Entry[DiscreteStrategy]) -> Plot:
    scenario, baseline = comparison.scenario, comparison.baseline
    parameters, population, years = scenario.parameters, scenario.population, scenario.years
    seasons, seed = len(parameters.matrices()[0]), sum(parameters.initial_infected)
    if (growth := baseline.run.growth_rate or 0) > 0 and seed:
        # Long enough for the linear model to pass the whole population.
        years = min(max(years, 1.5 * (np.log(population) - np.log(seed)) / growth), _LONGEST_YEARS)
    traces, sentences = [Trace("Whole population", [0, years], [population] * 2, "guide")], []
    for shown in [baseline] if entry is baseline else [baseline, entry]:
        coverages = shown.strategy.coverages(seasons)
        trajectory = simulate(parameters, coverages, years)
        times, linear = trajectory.times, trajectory.series["prevalence"]
        limited = nonlinear_infected(parameters, coverages, population, step_count(seasons, years))
        traces.append(Trace(f"{shown.name}: linear", times, linear, "faint", shown.owner))
        traces.append(Trace(f"{shown.name}: nonlinear SIR", times, limited, owner=shown.owner))
        apart = np.flatnonzero(abs(limited - linear) > _PARTING * linear + 1e-200)
        finding = (
            f"is over 10% out from year {times[apart[0]]:.3g}" if apart.size else "stays within 10%"
        )
        sentences.append(f"Under {shown.name}, the linear model {finding}.")
    caption = " ".join(["In the nonlinear model, susceptible people run out.", *sentences])
    time, infected = time_axis(comparison.scenario), Axis("Infected", logarithmic=True, floor=1e-3)
    title = "Where the linear answer stops holding"
    return Plot("nonlinear", title, caption, time, infected, traces, wide=True)
