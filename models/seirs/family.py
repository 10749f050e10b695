"""This model as the pages and analyses see it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from models.exhibits import Exhibit
from models.family import Equilibrium, Family
from models.results import Array, Run, Trajectory, weekly_times
from models.seirs import description, exhibits
from models.seirs.dynamics import COMPARTMENTS, simulate
from models.seirs.floquet import invasion
from models.seirs.parameters import SeirsParameters
from models.seirs.presets import PRESETS
from models.seirs.scenario import SeirsScenario
from models.seirs.stability import fixed_points
from models.seirs.strategies import NO_VACCINATION, SeirsStrategy

if TYPE_CHECKING:
    from models.analysis.compare import Comparison

_IMPORTS = "Imported cases go on after elimination, but their chains of infection die out."


class Seirs(Family[SeirsParameters, Any]):
    key = "seirs"
    title = "Seasonal disease"
    question = "Should we vaccinate all year, or in campaigns?"
    summary = (
        "A disease that returns with the seasons, and immunity that may fade. Compare year-round "
        "vaccination, campaigns and one-day pulses."
    )
    presets = PRESETS
    scenario_type = SeirsScenario

    def baseline(self, parameters: SeirsParameters) -> SeirsStrategy:
        return NO_VACCINATION

    def compartments(self, parameters: SeirsParameters) -> Mapping[str, str]:
        return COMPARTMENTS

    def run(self, parameters: SeirsParameters, strategy: SeirsStrategy, years: float) -> Run:
        schedule = strategy.schedule()
        totals, trajectory = simulate(parameters, schedule, weekly_times(0, years))
        growth_rate, reproduction_number = invasion(parameters, schedule)
        return Run(
            totals["disease_cost"],
            totals["vaccination_cost"],
            totals["infections"],
            totals["peak_prevalence"],
            growth_rate,
            reproduction_number,
            trajectory,
            notes=(_IMPORTS,) if parameters.import_rate and reproduction_number < 1 else (),
        )

    def trajectory(
        self, parameters: SeirsParameters, strategy: SeirsStrategy, times: Array
    ) -> Trajectory:
        return simulate(parameters, strategy.schedule(), times)[1]

    def equilibria(
        self, parameters: SeirsParameters, strategy: SeirsStrategy
    ) -> Sequence[Equilibrium]:
        return fixed_points(parameters, strategy.schedule())

    def exhibits(self, view: str, comparison: Comparison[SeirsParameters, Any]) -> list[Exhibit]:
        match view:
            case "compare":
                return [exhibits.calendar(comparison)]
            case "dynamics":
                return [exhibits.thresholds(comparison), exhibits.stability(comparison)]
            case _:
                return description.describe(comparison.scenario.parameters)
