"""The fewest doses that eliminate, or the least disease within a budget of doses."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from models.analysis.searching import Searcher, Trial
from models.family.capabilities import (
    Optimisable,
)
from models.family.results import Run
from models.family.search import LONGEST_WAIT, Limits
from models.inputs.document import Scenario
from models.inputs.problems import refusal
from models.numerics.estimate import Estimate
from models.numerics.pareto import lower_staircase
from models.numerics.progress import Report, quietly
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES

_FINALISTS = 5
_WORTHWHILE = 1e-3
"""A more elaborate kind of strategy must gain this share over a simpler one."""


class FrontierPoint(NamedTuple):
    vaccination_cost: float
    disease_cost: float
    strategy: Any


@dataclass(frozen=True)
class Optimum:
    strategy: Any | None
    """None if nothing within the limits meets the goal."""
    existing: int | None
    """Its place in the scenario, if it is there already."""
    frontier: list[FrontierPoint]


class _Finalist(NamedTuple):
    strategy: Any
    score: Estimate
    existing: int | None


def check_budget(budget: float | None) -> None:
    if budget is not None and not 0 <= budget < math.inf:
        raise refusal("budget", f"{budget:g} is not allowed; use a vaccination cost of 0 or more.")


def optimise(
    scenario: Scenario[Any, Any],
    budget: float | None,
    limits: Limits,
    seed: int = 0,
    report: Report = quietly,
) -> Optimum:
    """With no budget, the goal is to eliminate."""
    check_budget(budget)
    family, parameters = FAMILIES[scenario.model], scenario.parameters
    if not isinstance(family, Optimisable):
        raise refusal("model", f"the {family.key} model has no optimiser.")
    searcher = Searcher(
        family, parameters, scenario.years, limits.target_r, budget, np.random.default_rng(seed)
    )
    searches, found = family.searches(scenario, limits), []
    weights = np.cumsum([1 + 5 * search.dimensions * search.is_monotone for search in searches])
    for search, done in zip(searches, weights / weights[-1], strict=True):
        best = searcher.best_of(search)
        searcher.climb(search, best)
        found += [best] if best else []
        report(0.95 * done)

    def scored(strategy: Any) -> Estimate | None:
        """By a full run, which is independent of the search's and knows its own chaos."""
        run: Run = family.run(parameters, strategy.programme(), scenario.years)
        if budget is not None:
            return run.disease_cost if run.vaccination_cost.value <= budget * (1 + 1e-12) else None
        r = run.reproduction_number
        return run.vaccination_cost if r is not None and r <= limits.target_r else None

    def confirmed(trial: Trial) -> _Finalist | None:
        for caution in (0, 1e-4, 1e-3, 0.01, 0.05, 0.2):
            effort = min(trial.effort * (1 + (caution if budget is None else -caution)), 1)
            if score := scored(strategy := trial.search.build(effort, *trial.shape)):
                return _Finalist(strategy, score, None)
        return None

    def own(place: int, strategy: Any) -> _Finalist | None:
        coverage, duration = strategy.demands(parameters)
        is_feasible = coverage <= limits.max_coverage + 1e-12 and duration >= limits.min_duration
        is_feasible &= min(strategy.years_between_rounds, LONGEST_WAIT) <= limits.max_interval
        score = scored(strategy) if is_feasible else None
        return _Finalist(strategy, score, place) if score else None

    leading = sorted(found, key=searcher.score)[:_FINALISTS]
    finalists = on_all_cores(own, list(enumerate(scenario.strategies)))
    finalists += on_all_cores(confirmed, [(trial,) for trial in found if trial in leading])
    winner = _winner([finalist for finalist in finalists if finalist])
    frontier = _frontier(searcher.archive)
    if winner is None:
        return Optimum(None, None, frontier)
    name = "Fewest doses" if budget is None else "Best within the budget"
    named = winner.strategy.model_copy(update={"name": name} if winner.existing is None else {})
    return Optimum(named, winner.existing, frontier)


def _winner(finalists: list[_Finalist]) -> _Finalist | None:
    """The best of the scenario's own, unless another is clearly better; then the simplest such."""
    existing = (finalist for finalist in finalists if finalist.existing is not None)
    winner = min(existing, key=lambda finalist: finalist.score.value, default=None)
    for challenger in (finalist for finalist in finalists if finalist.existing is None):
        gain = winner.score - challenger.score if winner else None
        if not (winner and gain) or gain.value > max(gain.margin, _WORTHWHILE * winner.score.value):
            winner = challenger
    return winner


def _frontier(archive: list[Trial]) -> list[FrontierPoint]:
    trials = [trial for trial in archive if math.isfinite(trial.disease_cost)]
    steps = lower_staircase([(trial.vaccination_cost, trial.disease_cost) for trial in trials])
    return [
        FrontierPoint(t.vaccination_cost, t.disease_cost, t.strategy)
        for t in (trials[k] for k in steps)
    ]
