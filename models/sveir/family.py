"""This model as the pages and analyses see it."""

from collections.abc import Mapping, Sequence
from typing import Any

from models.family.base import Family, Study
from models.family.capabilities import (
    Equilibrium,
    HasEquilibria,
    Optimisable,
    Settles,
)
from models.family.comparison import Comparison
from models.family.exhibits import Exhibit
from models.family.looks import HasQuickRun, SecondLook, without_margins
from models.family.results import Run, Trajectory, weekly_times
from models.family.same_doses import TiesDoses
from models.numerics.chaos import estimates
from models.numerics.conventions import FINE, Array
from models.sveir import description, exhibits
from models.sveir.coverage_map import coverage_map
from models.sveir.dynamics import COMPARTMENTS, solve, trajectory_of
from models.sveir.equilibria import equilibria
from models.sveir.floquet import SveirInvasion
from models.sveir.parameters import SveirParameters
from models.sveir.presets import PRESETS
from models.sveir.rivals import matched_rival, paper_rival, rival_name
from models.sveir.rule_study import rule_study
from models.sveir.scenario import SveirScenario
from models.sveir.searches import searches
from models.sveir.strategies import ROUTINE_PROGRAMME, Adaptive, SveirStrategy
from models.sveir.thresholds import pulse_bound, shortfall

_APPROXIMATE = "R and the growth rate had not fully settled, so their last digits are uncertain."


class Sveir(
    Family[SveirParameters, Any],
    TiesDoses[SveirParameters, Any],
    Settles[SveirParameters, Any],
    HasEquilibria[SveirParameters, Any],
    Optimisable[SveirParameters, Any],
    HasQuickRun[SveirParameters, Any],
):
    key = "sveir"
    title = "Adaptive pulses"
    question = "Should campaigns react to the epidemic?"
    summary = (
        "A disease that can kill, and immunity that ends after a fixed time. Compare regular "
        "pulses with 14 rules that adapt coverage or timing as they go."
    )
    no_chance = (
        "Its fixed delays and its rules, which read shares as small as one likes, have no agreed "
        "form with whole people."
    )
    presets = PRESETS
    scenario_type = SveirScenario
    settling_years = 200
    searches = staticmethod(searches)
    studies = (Study("rules", "Compare all rules", rule_study),)

    def baseline(self, parameters: SveirParameters) -> SveirStrategy:
        return ROUTINE_PROGRAMME

    def compartments(self, parameters: SveirParameters) -> Mapping[str, str]:
        return COMPARTMENTS

    def first_look(self, parameters: SveirParameters, strategy: SveirStrategy, years: float) -> Run:
        schedule = strategy.schedule(parameters)
        totals, solution = solve(parameters, schedule, years, weekly_times(0, years))
        figures = without_margins(totals)
        trajectory = trajectory_of(parameters, solution)
        growth_rate = reproduction_number = bound = None
        if isinstance(strategy, Adaptive):
            notes = shortfall(parameters, strategy)
        else:
            invasion, bound = SveirInvasion(parameters, schedule), pulse_bound(parameters, schedule)
            growth_rate, reproduction_number = (
                invasion.growth_rate(),
                invasion.reproduction_number(),
            )
            notes = (_APPROXIMATE,) * invasion.is_approximate
        deaths = figures["disease_cost"] * parameters.disease_death_rate
        return Run(
            **figures,
            growth_rate=growth_rate,
            reproduction_number=reproduction_number,
            trajectory=trajectory,
            extras={
                "deaths": deaths.value,
                "pulses": len(trajectory.pulses.times),
                "pulse_reproduction_number": bound,
            },
            notes=notes,
            harms={"deaths": deaths},
        )

    def second_look(
        self,
        parameters: SveirParameters,
        strategy: SveirStrategy,
        years: float,
        first: Mapping[str, float],
        persists: bool,
    ) -> SecondLook:
        def rerun(nudge: float) -> dict[str, float]:
            totals = solve(parameters, strategy.schedule(parameters), years, nudge=nudge)[0]
            return totals | {"deaths": totals["disease_cost"] * parameters.disease_death_rate}

        return SecondLook(estimates(first, rerun))

    def trajectory(
        self,
        parameters: SveirParameters,
        strategy: SveirStrategy,
        times: Array,
        tolerance: float = FINE,
    ) -> Trajectory:
        solution = solve(parameters, strategy.schedule(parameters), times[-1], times, tolerance)[1]
        return trajectory_of(parameters, solution)

    def invasion(
        self, parameters: SveirParameters, strategy: SveirStrategy
    ) -> SveirInvasion | None:
        is_adaptive = isinstance(strategy, Adaptive)
        return None if is_adaptive else SveirInvasion(parameters, strategy.schedule(parameters))

    def equilibria(
        self, parameters: SveirParameters, strategy: SveirStrategy
    ) -> Sequence[Equilibrium]:
        is_adaptive = isinstance(strategy, Adaptive)
        return () if is_adaptive else equilibria(parameters, strategy.schedule(parameters))

    def exhibits(self, view: str, comparison: Comparison[SveirParameters, Any]) -> list[Exhibit]:
        match view:
            case "compare":
                return [*exhibits.pulses_and_deaths(comparison), exhibits.pulse_sheet(comparison)]
            case "dynamics":
                return [coverage_map(comparison), exhibits.equilibria(comparison)]
            case _:
                return description.describe(comparison.scenario.parameters)

    def remarks(self, comparison: Comparison[SveirParameters, Any]) -> Sequence[str]:
        return exhibits.adaptation_remarks(comparison)

    def rival_of(self, parameters: SveirParameters, strategy: Any, years: float) -> SveirStrategy:
        rival = paper_rival(parameters, strategy, years)
        return rival.model_copy(update={"first_pulse": strategy.first_pulse})

    def derive(
        self, offer: str, parameters: SveirParameters, strategy: Adaptive, years: float
    ) -> SveirStrategy:
        make, name = paper_rival if offer == "paper" else matched_rival, rival_name(strategy, offer)
        return make(parameters, strategy, years).model_copy(update={"name": name})
