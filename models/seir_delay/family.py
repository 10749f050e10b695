"""This model as the pages and analyses see it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from models.family.base import Chooser, Family, Study
from models.family.capabilities import (
    CountsPeople,
    Equilibrium,
    HasEquilibria,
    Optimisable,
    Settles,
)
from models.family.comparison import Comparison
from models.family.equilibria import equilibrium_sheet
from models.family.exhibits import Exhibit
from models.family.looks import HasQuickRun, SecondLook, without_margins
from models.family.results import Delivery, Entry, Run, Trajectory, weekly_times
from models.family.schedule import first_time, openings
from models.numerics.chaos import estimates
from models.numerics.conventions import FINE, Array
from models.seir_delay import description, exhibits
from models.seir_delay.disease_free import SeirDelayInvasion
from models.seir_delay.dynamics import COMPARTMENTS, solve, trajectory_of
from models.seir_delay.equilibria import equilibria
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.periodic import PeriodicState, periodic_state
from models.seir_delay.presets import PRESETS
from models.seir_delay.scenario import SeirDelayScenario
from models.seir_delay.searches import searches
from models.seir_delay.strategies import ROUTINE_PROGRAMME, SeirDelayStrategy, Window

_EQUILIBRIA = (
    "With transmission and newborn coverage at their yearly means. A pulse counts as the steady "
    "rate that leaves as many susceptible on average."
)


class SeirDelay(
    Family[SeirDelayParameters, Any],
    CountsPeople[SeirDelayParameters, Any],
    Settles[SeirDelayParameters, Any],
    HasEquilibria[SeirDelayParameters, Any],
    Optimisable[SeirDelayParameters, Any],
    HasQuickRun[SeirDelayParameters, Any],
):
    key = "seir-delay"
    title = "Time of year"
    question = "Does the time of year of vaccination matter?"
    summary = (
        "A seasonal disease that has settled into a yearly rhythm. See that rhythm at once, and "
        "how far the date and shape of a programme can move it."
    )
    no_chance = (
        "It is about the yearly cycle of a disease that has settled in a large population, where "
        "luck averages out."
    )
    presets = PRESETS
    scenario_type = SeirDelayScenario
    settling_years = 400
    searches = staticmethod(searches)
    studies = (Study("dates", "Find the best date", exhibits.date_study),)

    def baseline(self, parameters: SeirDelayParameters) -> SeirDelayStrategy:
        return ROUTINE_PROGRAMME

    def compartments(self, parameters: SeirDelayParameters) -> Mapping[str, str]:
        return COMPARTMENTS

    def first_look(
        self, parameters: SeirDelayParameters, strategy: SeirDelayStrategy, years: float
    ) -> Run:
        schedule = strategy.schedule(parameters)
        totals, solution = solve(parameters, schedule, years, weekly_times(0, years))
        invasion = SeirDelayInvasion(parameters, schedule)
        return Run(
            **without_margins(totals),
            growth_rate=invasion.growth_rate(),
            reproduction_number=invasion.reproduction_number(),
            trajectory=trajectory_of(parameters, schedule, solution),
        )

    def second_look(
        self,
        parameters: SeirDelayParameters,
        strategy: SeirDelayStrategy,
        years: float,
        first: Mapping[str, float],
        persists: bool,
    ) -> SecondLook:
        schedule = strategy.schedule(parameters)
        figures = estimates(first, lambda nudge: solve(parameters, schedule, years, nudge=nudge)[0])
        periodic = periodic_state(parameters, schedule) if persists else PeriodicState(None)
        return SecondLook(figures, {"periodic_mean": periodic.means}, periodic.notes)

    def trajectory(
        self,
        parameters: SeirDelayParameters,
        strategy: SeirDelayStrategy,
        times: Array,
        tolerance: float = FINE,
    ) -> Trajectory:
        schedule = strategy.schedule(parameters)
        return trajectory_of(
            parameters, schedule, solve(parameters, schedule, times[-1], times, tolerance)[1]
        )

    def delivery(
        self, parameters: SeirDelayParameters, strategy: SeirDelayStrategy, trajectory: Trajectory
    ) -> Delivery:
        found = super().delivery(parameters, strategy, trajectory)
        if isinstance(strategy, Window) and strategy.newborns(parameters):
            centre = first_time(strategy.timing, parameters.opening.start_time)
            return found._replace(
                campaigns=openings(centre, strategy.duration, 1, trajectory.times[-1])
            )
        return found

    def invasion(
        self, parameters: SeirDelayParameters, strategy: SeirDelayStrategy
    ) -> SeirDelayInvasion:
        return SeirDelayInvasion(parameters, strategy.schedule(parameters))

    def equilibria(
        self, parameters: SeirDelayParameters, strategy: SeirDelayStrategy
    ) -> Sequence[Equilibrium]:
        return equilibria(parameters, strategy.schedule(parameters))

    def exhibits(
        self, view: str, comparison: Comparison[SeirDelayParameters, Any]
    ) -> list[Exhibit]:
        match view:
            case "compare":
                makers = exhibits.calendar, exhibits.reproduction, exhibits.means
                return [make(comparison) for make in makers]
            case "dynamics":
                return [equilibrium_sheet(comparison, _EQUILIBRIA)]
            case _:
                return description.describe(comparison.scenario.parameters)

    def closeups(
        self, comparison: Comparison[SeirDelayParameters, Any], entry: Entry[Any], choose: Chooser
    ) -> Iterator[Exhibit]:
        return exhibits.yearly_cycle(comparison, entry)
