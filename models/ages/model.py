"""What this family computes."""

import math
import operator
from collections.abc import Mapping
from copy import copy
from typing import Any

import numpy as np

from models.ages.combined import (
    FURTHER_HARMS,
    by_disease,
    carrying,
    joined_trajectory,
    rubella_parameters,
)
from models.ages.data.age_tables import MONTHS
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import parts_of
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.ages.options.applying import written_out
from models.ages.solver import dynamics, stepping, timetable
from models.ages.solver.cohorts import S
from models.ages.solver.dynamics import COMPARTMENTS, by_year, solve, totals_of, trajectory_of
from models.ages.solver.invasion import AgesInvasion
from models.family.capabilities import Settles
from models.family.core import Units
from models.family.invasion import reproduction_number_from_r0
from models.family.looks import HasQuickRun, SecondLook, without_margins
from models.family.results import Run, Trajectory
from models.inputs.document import Scenario
from models.numerics.chaos import estimates
from models.numerics.conventions import END_MARGIN, FINE, Array
from models.numerics.sharing import computed_once
from models.numerics.workers import CallRunner, on_all_cores

_LONG_CYCLE = (
    f"Its campaigns fall into step less than once in {timetable.LONGEST_CYCLE} years, so its R is "
    "approximate."
)
_ROUGHNESS = 10
"""This solver's error beside the one that the ensemble's nudges stand for."""


class AgesModel(Settles[AgesParameters, Schedule], HasQuickRun[AgesParameters, Schedule]):
    key = "ages"
    scenario_type = AgesScenario
    settling_years = 150
    units = Units(vaccination_cost="Doses given, per head of the population at the start.")

    def solved(
        self,
        scenario: Scenario[AgesParameters, Schedule],
        card: Any,
        mapper: CallRunner = on_all_cores,
    ) -> Schedule:
        if isinstance(card, Schedule):
            return card
        return written_out(card, self.baseline_of(scenario), scenario.parameters)

    def compartments(self, parameters: AgesParameters) -> Mapping[str, str]:
        return COMPARTMENTS

    def output_times(self, parameters: AgesParameters, start: float, end: float) -> Array:
        return np.append(np.arange(start * MONTHS, end * MONTHS - END_MARGIN) / MONTHS, end)

    def first_look(self, parameters: AgesParameters, strategy: Schedule, years: float) -> Run:
        # Side by side, since a card's slider has only this one run to share among the cores.
        work: list[tuple[Any, ...]] = [
            (solve, parameters, strategy, round(years)),
            (reproduction_number_from_r0, AgesInvasion, parameters, strategy),
        ]
        work += [(_of_rubella, parameters, strategy, round(years))]
        solution, reproduction_number, rubella = on_all_cores(operator.call, work)
        trajectory = joined_trajectory(parameters, trajectory_of(parameters, solution), rubella)
        further = {
            n: float(trajectory.series[n][-1]) for n in FURTHER_HARMS if n in trajectory.series
        }
        figures = without_margins(totals_of(parameters, solution) | further)
        return Run(
            figures["disease_cost"],
            figures["vaccination_cost"],
            figures["infections"],
            figures["peak_prevalence"],
            None,
            reproduction_number,
            trajectory,
            extras={
                **by_disease(trajectory),
                "infections_by_age": dynamics.by_year_of_age(solution.by_age.sum(axis=0)).tolist(),
                **_by_group_and_place(parameters, strategy, solution.by_age),
                "never_vaccinated_reached": _never_vaccinated_reached(
                    parameters, strategy, solution
                ),
                "infections_by_year": by_year(solution.months[:, stepping.FIRST_HARM]).tolist(),
                **{name: copy(value) for name, value in _at_the_start(parameters).items()},
            },
            notes=(_LONG_CYCLE,) * (timetable.cycle_years(strategy) > timetable.LONGEST_CYCLE),
            harms={name: figures[name] for name in ("deaths", "severe", *further)},
        )

    def second_look(
        self,
        parameters: AgesParameters,
        strategy: Schedule,
        years: float,
        first: Mapping[str, float],
        persists: bool,
    ) -> SecondLook:
        def rerun(nudge: float) -> dict[str, float]:
            further = {name: first[name] for name in FURTHER_HARMS if name in first}
            return further | totals_of(parameters, solve(parameters, strategy, round(years), nudge))

        growth_rate = self.invasion(parameters, strategy).growth_rate()
        return SecondLook(estimates(first, rerun, _ROUGHNESS), growth_rate=growth_rate)

    def trajectory(
        self, parameters: AgesParameters, strategy: Schedule, times: Array, tolerance: float = FINE
    ) -> Trajectory:
        years = max(math.ceil(times[-1] - END_MARGIN), 1)
        own = trajectory_of(parameters, solve(parameters, strategy, years))
        whole = joined_trajectory(parameters, own, _of_rubella(parameters, strategy, years))
        return whole.between(*times[[0, -1]])

    def invasion(self, parameters: AgesParameters, strategy: Schedule) -> AgesInvasion:
        return AgesInvasion(parameters, strategy)

    def shared_results(self, parameters: AgesParameters) -> Mapping[str, Any]:
        monthly = dynamics.run_in(parameters, 1.0).infections
        return {"past_infections": None if monthly is None else by_year(monthly).tolist()}


def _of_rubella(parameters: AgesParameters, strategy: Schedule, years: int) -> Trajectory | None:
    if not parameters.rubella:
        return None
    own = rubella_parameters(parameters)
    return trajectory_of(own, solve(own, carrying(parameters, strategy), years))


def _listed(values: Array | None) -> list[float] | None:
    return None if values is None else list(values.tolist())


def _by_group_and_place(
    parameters: AgesParameters, strategy: Schedule, by_age: Array
) -> dict[str, list[float] | None]:
    parts, infections = parts_of(parameters, strategy.campaigns), by_age.sum(axis=1)
    deaths = by_age * dynamics.harm_weights(parameters)["deaths"]
    if birth := strategy.birth_protection:
        spared = birth.efficacy * parts.groups.reached(birth.coverage)
        deaths[:, : birth.months] *= 1 - spared[:, None]
    by_group = infections.reshape(parts.kind_count, -1).sum(axis=0)
    return {
        "infections_by_group": _listed(by_group if parameters.has_groups else None),
        "infections_by_place": _listed(parts.in_places(parameters, infections)),
        "deaths_by_place": _listed(parts.in_places(parameters, deaths.sum(axis=1))),
    }


def _never_vaccinated_reached(
    parameters: AgesParameters, strategy: Schedule, solution: stepping.Solution
) -> list[float | None]:
    """For each campaign, the share of them at its ages whom its first round reaches."""
    years = len(solution.months) // MONTHS
    rounds = timetable.rounds_of(strategy.campaigns, parameters.start_year, years)
    held = zip(timetable.in_order(rounds, years), solution.missed.tolist(), strict=True)
    firsts = {id(campaign): missed for (_, campaign), missed in reversed(list(held))}
    found = (firsts.get(id(campaign), (0, 0)) for campaign in strategy.campaigns)
    return [reached / never if never > 1e-15 else None for never, reached in found]


@computed_once(8)
def _at_the_start(parameters: AgesParameters) -> dict[str, Any]:
    """After the first month's ageing, and so the same under every strategy."""
    first = solve(parameters, Schedule(), 1, is_counted=True)
    people = first.profiles[0].sum(axis=1).tolist()
    susceptible = zip(first.profiles[0, :, S].tolist(), people, strict=True)
    return {
        "susceptible_by_age": [some / every if every else None for some, every in susceptible],
        "effective_r": float(dynamics.effective_r(parameters, first.bands[0], Schedule())),
        "susceptible_by_place": _susceptible_by_place(parameters, first, sum(people[:5])),
    }


def _susceptible_by_place(
    parameters: AgesParameters, first: stepping.Solution, under_five: float
) -> list[float] | None:
    susceptible = parts_of(parameters).in_places(parameters, first.bands[0, :, -3])
    if susceptible is None or not (parameters.places and under_five):
        return None
    return _listed(susceptible / (under_five * parameters.places.shares))
