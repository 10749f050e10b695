"""This model as the pages and analyses see it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from models.discrete import description, exhibits, plots
from models.discrete.dynamics import class_labels, simulate, step_count
from models.discrete.parameters import DiscreteParameters
from models.discrete.presets import PRESETS
from models.discrete.reproduction import DiscreteInvasion, System, nis_and_basic_numbers
from models.discrete.scenario import DiscreteScenario, resized_lists
from models.discrete.searches import searches
from models.discrete.strategies import NO_VACCINATION, DiscreteStrategy
from models.family.base import Chooser, Family
from models.family.capabilities import (
    Equilibrium,
    HasEquilibria,
    Optimisable,
)
from models.family.comparison import Comparison
from models.family.core import Units
from models.family.exhibits import Exhibit
from models.family.results import Entry, Run, Trajectory
from models.numerics.conventions import FINE, Array
from models.numerics.estimate import CEILING, Estimate
from models.numerics.products import LOG_OF_ZERO

_OVERFLOW = "The infected grow past any number that can be shown, so costs cannot be compared."
_OUTGROWN = (
    "The infected pass a tenth of the population, but this model never runs out of susceptibles. "
    "Its R holds; its peak and disease cost are overstated. Dynamics shows by how much."
)


class Discrete(
    Family[DiscreteParameters, Any],
    HasEquilibria[DiscreteParameters, Any],
    Optimisable[DiscreteParameters, Any],
):
    key = "discrete"
    title = "Matrix models"
    question = "In which seasons should we vaccinate?"
    summary = (
        "An outbreak's first steps among classes such as juveniles and adults. Find the least "
        "coverage that stops it, in the paper's example or in matrices of your own."
    )
    no_chance = (
        "It follows average numbers from season to season, and has no events that could be drawn."
    )
    presets = PRESETS
    scenario_type = DiscreteScenario
    searches = staticmethod(searches)
    units = Units(
        are_shares=False,
        disease_cost="Years spent infected, by everyone together.",
        vaccination_cost="Coverage, summed over every season of the horizon.",
        disease_unit="years",
        vaccination_unit="seasons of full coverage",
    )

    def baseline(self, parameters: DiscreteParameters) -> DiscreteStrategy:
        return NO_VACCINATION

    def compartments(self, parameters: DiscreteParameters) -> Mapping[str, str]:
        return class_labels(parameters)

    def portrait_axes(self, parameters: DiscreteParameters) -> Sequence[str]:
        return list(class_labels(parameters))[:3]

    def output_times(self, parameters: DiscreteParameters, start: float, end: float) -> Array:
        seasons = len(parameters.matrices()[0])
        return np.arange(step_count(seasons, start), step_count(seasons, end) + 1) / seasons

    def run(self, parameters: DiscreteParameters, strategy: DiscreteStrategy, years: float) -> Run:
        system = System(*parameters.matrices())
        coverages = strategy.coverages(system.seasons)
        trajectory = simulate(parameters, coverages, years)
        series, growth_rate = trajectory.series, float(system.growth_rate(coverages))
        numbers = nis_and_basic_numbers(system, coverages)
        return Run(
            disease_cost=Estimate(float(series["disease_cost"][-1])),
            vaccination_cost=Estimate(float(series["vaccination_cost"][-1])),
            infections=None,
            peak_prevalence=Estimate(float(series["prevalence"].max())),
            growth_rate=growth_rate if growth_rate > LOG_OF_ZERO else None,
            reproduction_number=system.icas_number(coverages),
            trajectory=trajectory,
            extras={
                "r0_nis": exhibits.defined(numbers.nis),
                "reduced": [exhibits.defined(row) for row in numbers.basic],
            },
            notes=(_OVERFLOW,) if series["disease_cost"][-1] >= CEILING else (),
        )

    def trajectory(
        self,
        parameters: DiscreteParameters,
        strategy: DiscreteStrategy,
        times: Array,
        tolerance: float = FINE,
    ) -> Trajectory:
        return simulate(parameters, strategy.coverages(len(parameters.matrices()[0])), times[-1])

    def invasion(
        self, parameters: DiscreteParameters, strategy: DiscreteStrategy
    ) -> DiscreteInvasion:
        system = System(*parameters.matrices())
        return DiscreteInvasion(system, strategy.coverages(system.seasons))

    def equilibria(
        self, parameters: DiscreteParameters, strategy: DiscreteStrategy
    ) -> Sequence[Equilibrium]:
        system = System(*parameters.matrices())
        is_stable = bool(system.growth_rate(strategy.coverages(system.seasons)) < 0)
        return [
            Equilibrium("Disease-free", dict.fromkeys(class_labels(parameters), 0.0), is_stable)
        ]

    def exhibits(self, view: str, comparison: Comparison[DiscreteParameters, Any]) -> list[Exhibit]:
        parameters = comparison.scenario.parameters
        match view:
            case "compare":
                seasons = len(parameters.matrices()[0])
                return [
                    plots.coverages_by_season(comparison, seasons),
                    exhibits.cheapest(comparison),
                ]
            case "dynamics":
                return [exhibits.numbers(comparison)]
            case _:
                return description.describe(parameters)

    def closeups(
        self, comparison: Comparison[DiscreteParameters, Any], entry: Entry[Any], choose: Chooser
    ) -> Iterator[Exhibit]:
        seasons = {str(k): f"Season {k + 1}" for k in range(len(entry.run.extras["r0_nis"]))}
        if len(seasons) == 2:
            yield plots.stable_region(comparison, entry, 0, 1)
        elif len(seasons) > 2:
            across = choose("region-across", "Across", seasons)
            up = choose(
                "region-up", "Up", {k: label for k, label in seasons.items() if k != across}
            )
            yield plots.stable_region(comparison, entry, int(across), int(up))
        yield plots.beside_the_nonlinear(comparison, entry)
        yield from exhibits.season_tables(comparison, entry)

    def cautions(self, comparison: Comparison[DiscreteParameters, Any]) -> Sequence[str]:
        peak = max(entry.run.peak_prevalence.value for entry in comparison.entries)
        return (_OUTGROWN,) * (peak > 0.1 * comparison.scenario.population)

    def conform(self, draft: dict[str, Any]) -> Mapping[str, Any]:
        return resized_lists(draft)
