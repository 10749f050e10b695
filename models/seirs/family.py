"""This model as the pages and analyses see it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from models.family.base import Family
from models.family.capabilities import (
    Continues,
    Equilibrium,
    Fittable,
    HasEquilibria,
    Optimisable,
    Settles,
)
from models.family.comparison import Comparison
from models.family.exhibits import Exhibit
from models.family.invasion import reproduction_number_from_r0
from models.family.looks import HasQuickRun, SecondLook, without_margins
from models.family.results import Delivery, Run, Trajectory, weekly_times
from models.family.same_doses import TiesDoses
from models.inputs.document import Scenario
from models.numerics.conventions import FINE, Array
from models.numerics.estimate import Estimate
from models.numerics.lanes import LANES
from models.numerics.workers import also_together
from models.seirs import description, dynamics, exhibits
from models.seirs.continuation import SeirsContinuation
from models.seirs.delivery import delivery
from models.seirs.dynamics import COMPARTMENTS, simulate, simulate_together, with_margins
from models.seirs.explorations import EXPLORATIONS
from models.seirs.floquet import SeirsInvasion, growth_rates
from models.seirs.parameters import SeirsParameters
from models.seirs.presets import PRESETS
from models.seirs.scenario import SeirsScenario
from models.seirs.schedule import Schedule
from models.seirs.searches import searches
from models.seirs.stability import fixed_points
from models.seirs.stochastic import SeirsChance
from models.seirs.strategies import NO_RESPONSE, NO_VACCINATION, Constant, Round, SeirsStrategy

_IMPORTS = "Imported cases go on after elimination, but each chain of infection ends."
_UNPROTECTED = (
    "Unvaccinated: {unvaccinated:,.0f}. With failed vaccines, {open:,.0f} can be infected."
)
_ALL_AGES = "A round here doses adults too. For a children’s campaign, use Plan by age."


class Seirs(
    Family[SeirsParameters, Any],
    TiesDoses[SeirsParameters, Any],
    Settles[SeirsParameters, Any],
    HasEquilibria[SeirsParameters, Any],
    Optimisable[SeirsParameters, Any],
    Continues[SeirsParameters, Any],
    Fittable[SeirsParameters, Any],
    HasQuickRun[SeirsParameters, Any],
    SeirsChance,
):
    key = "seirs"
    title = "Routine or campaigns"
    question = "Should we vaccinate all year, or in campaigns?"
    summary = (
        "A disease that returns with the seasons, and immunity that may fade. Compare year-round "
        "vaccination, campaigns and one-day pulses."
    )
    presets = PRESETS
    scenario_type = SeirsScenario
    explorations = EXPLORATIONS
    continuation = SeirsContinuation()
    runs_at_once = 8 * LANES
    searches = staticmethod(searches)

    def baseline(self, parameters: SeirsParameters) -> SeirsStrategy:
        return NO_RESPONSE if parameters and parameters.is_school else NO_VACCINATION

    def is_one_outbreak(self, parameters: SeirsParameters) -> bool:
        return not (parameters.turnover_rate or parameters.waning_rate)

    def compartments(self, parameters: SeirsParameters) -> Mapping[str, str]:
        return COMPARTMENTS

    def _first_looks(self, calls: Sequence[tuple[SeirsParameters, Any, float]]) -> list[Run]:
        return [
            _run(parameters, schedule, without_margins(totals), course)
            for parameters, schedules, years, _ in _side_by_side(calls)
            for schedule, (totals, course) in zip(
                schedules, simulate_together(parameters, schedules, years), strict=True
            )
        ]

    def _second_looks(self, calls: Sequence[tuple[Any, ...]]) -> list[SecondLook]:
        return [
            SecondLook(figures)
            for parameters, schedules, years, own in _side_by_side(calls)
            for figures in with_margins(parameters, schedules, years, [call[3] for call in own])
        ]

    @also_together(_first_looks)
    def first_look(self, parameters: SeirsParameters, strategy: SeirsStrategy, years: float) -> Run:
        return self._first_looks([(parameters, strategy, years)])[0]

    @also_together(_second_looks)
    def second_look(
        self,
        parameters: SeirsParameters,
        strategy: SeirsStrategy,
        years: float,
        first: Mapping[str, float],
        persists: bool,
    ) -> SecondLook:
        return self._second_looks([(parameters, strategy, years, first, persists)])[0]

    def run(self, parameters: SeirsParameters, strategy: SeirsStrategy, years: float) -> Run:
        """Alone, a run has the spare lanes for its ensemble, and both looks cost as much as one."""
        schedule = strategy.schedule(parameters.efficacy)
        return _run(parameters, schedule, *simulate(parameters, schedule, weekly_times(0, years)))

    def trajectory(
        self,
        parameters: SeirsParameters,
        strategy: SeirsStrategy,
        times: Array,
        tolerance: float = FINE,
    ) -> Trajectory:
        return self.trajectories([(parameters, strategy)], times, tolerance)[0]

    def trajectories(
        self, runs: Sequence[tuple[SeirsParameters, Any]], times: Array, tolerance: float
    ) -> list[Trajectory]:
        return dynamics.trajectories(
            [(p, s.schedule(p.efficacy), times[-1]) for p, s in runs], times, tolerance
        )

    def totals(
        self, runs: Sequence[tuple[SeirsParameters, Any, float]], start: float, tolerance: float
    ) -> list[dict[str, float]]:
        return dynamics.totals(
            [(p, s.schedule(p.efficacy), end) for p, s, end in runs], start, tolerance
        )

    def totals_with_doses(
        self, runs: Sequence[tuple[SeirsParameters, Any, float]], start: float, tolerance: float
    ) -> list[dict[str, float]]:
        return [
            totals | {"doses": delivery(p, s, end).since(start)}
            for (p, s, end), totals in zip(runs, self.totals(runs, start, tolerance), strict=True)
        ]

    def growth_rates(self, runs: Sequence[tuple[SeirsParameters, Any]]) -> list[float]:
        return growth_rates(
            [(parameters, strategy.schedule(parameters.efficacy)) for parameters, strategy in runs]
        )

    def delivery(
        self, parameters: SeirsParameters, strategy: SeirsStrategy, trajectory: Trajectory
    ) -> Delivery:
        return delivery(parameters, strategy, float(trajectory.times[-1]))

    def doses_given(
        self, parameters: SeirsParameters, strategy: SeirsStrategy, years: float
    ) -> float:
        return float(delivery(parameters, strategy, years).doses[-1])

    def rival_of(self, parameters: SeirsParameters, strategy: Any, years: float) -> SeirsStrategy:
        kind = Round if isinstance(strategy, Constant) else Constant
        return kind.model_validate(
            kind.starter | {"newborn_coverage": strategy.newborns(parameters)}
        )

    def invasion(self, parameters: SeirsParameters, strategy: SeirsStrategy) -> SeirsInvasion:
        return SeirsInvasion(parameters, strategy.schedule(parameters.efficacy))

    def equilibria(
        self, parameters: SeirsParameters, strategy: SeirsStrategy
    ) -> Sequence[Equilibrium]:
        return fixed_points(parameters, strategy.schedule(parameters.efficacy))

    def hints(self, scenario: Scenario[SeirsParameters, Any]) -> Mapping[str, str]:
        p, pupils = scenario.parameters, scenario.population
        counts = {"unvaccinated": pupils * p.unvaccinated, "open": pupils * p.initial_state[0]}
        return {"parameters.vaccinated": _UNPROTECTED.format(**counts)} if p.is_school else {}

    def labels(self, scenario: Scenario[SeirsParameters, Any]) -> Mapping[str, str]:
        return {"population": "Pupils"} if scenario.parameters.is_school else {}

    def cautions(self, comparison: Comparison[SeirsParameters, Any]) -> Sequence[str]:
        if comparison.scenario.parameters.is_school:
            return ()
        return (_ALL_AGES,) * any(isinstance(e.strategy, Round) for e in comparison.entries)

    def exhibits(self, view: str, comparison: Comparison[SeirsParameters, Any]) -> list[Exhibit]:
        match view:
            case "compare":
                return [exhibits.calendar(comparison)]
            case "dynamics":
                return [exhibits.thresholds(comparison), exhibits.stability(comparison)]
            case _:
                return description.describe(comparison.scenario.parameters)


def _side_by_side(
    calls: Sequence[tuple[Any, ...]],
) -> Iterator[tuple[SeirsParameters, list[Schedule], float, list[tuple[Any, ...]]]]:
    """As many as fill the lanes and differ only in strategy, with what they share."""
    for (parameters, years), group in groupby(calls, itemgetter(0, 2)):
        alike = list(group)
        for first in range(0, len(alike), LANES):
            some = alike[first : first + LANES]
            yield parameters, [call[1].schedule(parameters.efficacy) for call in some], years, some


def _run(
    parameters: SeirsParameters, schedule: Schedule, totals: dict[str, Estimate], course: Trajectory
) -> Run:
    reproduction_number = reproduction_number_from_r0(SeirsInvasion, parameters, schedule)
    return Run(
        totals["disease_cost"],
        totals["vaccination_cost"],
        totals["infections"],
        totals["peak_prevalence"],
        SeirsInvasion(parameters, schedule).growth_rate(),
        reproduction_number,
        course,
        notes=(_IMPORTS,) if parameters.import_rate and reproduction_number < 1 else (),
    )
