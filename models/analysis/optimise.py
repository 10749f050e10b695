"""The fewest doses that eliminate, or the least disease within a budget of doses."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from models.analysis.searching import Searcher, Trial
from models.analysis.tuning import Profile, Tuning, limits_on
from models.analysis.yardstick import Judgement, Yardstick
from models.family.capabilities import Optimisable
from models.family.means import AveragesRuns
from models.family.search import Limits, breaches
from models.inputs.document import Scenario
from models.inputs.problems import refusal
from models.numerics.estimate import Estimate
from models.numerics.pareto import lower_staircase
from models.numerics.progress import Report, quietly
from models.numerics.workers import on_all_cores

_NAMES = {"eliminate": "Fewest doses", "minimise": "Least disease"}
_UNLIMITED = 1e100
_FINALISTS = 5
_WORTHWHILE = 1e-3
"""A more elaborate kind of strategy must gain this share over a simpler one."""


class FrontierPoint(NamedTuple):
    """In VC and DC, or in whatever else the limits count in their place."""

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
    judgement: Judgement | None = None
    baseline: Judgement | None = None
    own: Mapping[int, Judgement] = field(default_factory=dict)
    """Of the scenario's strategies that were looked at, by place."""
    ruled_out: Sequence[int] = ()
    """The places of those that break the limits."""
    profiles: Sequence[Profile] = ()
    outbreaks_remain: bool = False
    """Whether R could be brought to the target, but not without outbreaks."""


class _Finalist(NamedTuple):
    strategy: Any
    score: Estimate
    existing: int | None
    judgement: Judgement


def check_budget(budget: float | None) -> None:
    if budget is not None and not 0 <= budget < math.inf:
        raise refusal("budget", f"{budget:g} is not allowed; use a vaccination cost of 0 or more.")


def optimise(
    scenario: Scenario[Any, Any],
    budget: float | None,
    limits: Limits,
    seed: int = 0,
    report: Report = quietly,
    changes: bool = False,
) -> Optimum:
    """With no budget, the goal is that of the limits: by default, to eliminate.

    A plan that is found as a change to today's programme is written out, unless `changes`.
    """
    check_budget(budget)
    is_capped = budget is not None
    if budget is None and limits.goal == "minimise":
        budget = _UNLIMITED
    yardstick = Yardstick(scenario, limits, is_capped)
    found = search_by(yardstick, budget, seed, report)
    if changes:
        return found
    frontier = [p._replace(strategy=yardstick.solved(p.strategy)) for p in found.frontier]
    return replace(found, strategy=yardstick.solved(found.strategy), frontier=frontier)


def optimise_change(
    scenario: Scenario[Any, Any],
    budget: float | None,
    limits: Limits,
    seed: int = 0,
    report: Report = quietly,
) -> Optimum:
    """For a page, whose cards follow today's programme."""
    return optimise(scenario, budget, limits, seed, report, changes=True)


def search_by(yardstick: Yardstick, budget: float | None, seed: int, report: Report) -> Optimum:
    """The budget is in the yardstick's own costs."""
    scenario, limits = yardstick.scenario, yardstick.limits
    family, tuning = yardstick.family, Tuning(scenario, limits) if limits.vary else None
    if not isinstance(family, Optimisable):
        raise refusal("model", f"the {family.key} model has no optimiser.")
    searcher = Searcher(yardstick, budget, np.random.default_rng(seed))
    searches, found = [tuning.search()] if tuning else yardstick.searches(), []
    weights = np.cumsum([1 + 5 * search.dimensions * search.is_monotone for search in searches])
    for search, done in zip(searches, weights / weights[-1], strict=True):
        best = searcher.best_of(search)
        best = searcher.polish(search, best) if best and (tuning or limits.long_run) else best
        searcher.climb(search, best)
        found += [best] if best else []
        report(0.9 * done)

    referee = _Referee(yardstick, budget)
    if referee.refuses_outbreaks:
        found = _best_of_each_rhythm(searcher)
    leading = sorted(found, key=searcher.score)[: _FINALISTS * (1 + referee.refuses_outbreaks)]
    if isinstance(family, AveragesRuns) and yardstick.runners_up:
        distinct = {trial.strategy: trial for trial in searcher.successes}.values()
        found = leading = sorted(distinct, key=searcher.score)[: 1 + yardstick.runners_up]
    places = [tuning.place] if tuning else range(len(scenario.strategies))
    cards = family.expanded(scenario, skip_hidden=True).strategies
    own = {k: scenario.strategies[k] for k in places if yardstick.admits(cards[k])}
    judged = dict(
        zip(own, on_all_cores(yardstick.judge, [(s,) for s in own.values()]), strict=True)
    )
    binding = set() if yardstick.admits_all_own else limits_on(limits.vary)
    ruled_out = [
        k for k, s in own.items() if binding & set(breaches(scenario, limits, yardstick.solved(s)))
    ]
    finalists = [referee.entrant(own[k], judged[k], k) for k in own if k not in ruled_out]
    finalists += on_all_cores(referee.confirmed, [(trial,) for trial in found if trial in leading])
    winner = _winner([finalist for finalist in finalists if finalist])
    result = Optimum(
        None,
        None,
        _frontier(searcher.archive),
        baseline=yardstick.judge(family.baseline_of(scenario)),
        own=judged,
        ruled_out=ruled_out,
        outbreaks_remain=winner is None and referee.refuses_outbreaks and bool(found),
    )
    if winner is None:
        return result
    name = "Best within the budget" if yardstick.has_budget else _NAMES[limits.goal]
    named = winner.strategy.model_copy(update={"name": name} if winner.existing is None else {})
    return replace(
        result,
        strategy=named,
        existing=winner.existing,
        judgement=winner.judgement,
        profiles=tuning.profiles(named, yardstick) if tuning else (),
    )


@dataclass(frozen=True)
class _Referee:
    yardstick: Yardstick
    budget: float | None

    @property
    def refuses_outbreaks(self) -> bool:
        return self.budget is None and self.yardstick.limits.no_outbreaks

    def entrant(
        self, strategy: Any, found: Judgement, place: int | None = None
    ) -> _Finalist | None:
        """None if it misses the goal."""
        if self.budget is not None:
            is_met, score = found.cost.value <= self.budget * (1 + 1e-12), found.harm
        else:
            r, score = found.reproduction_number, found.cost
            is_met = r is not None and r <= self.yardstick.limits.target_r
            is_met &= not (self.refuses_outbreaks and found.has_outbreaks)
        return _Finalist(strategy, score, place, found) if is_met else None

    def confirmed(self, trial: Trial) -> _Finalist | None:
        def at(effort: float) -> _Finalist | None:
            strategy = trial.search.build(effort, *trial.shape)
            return self.yardstick.solved(strategy) and self.entrant(
                strategy, self.yardstick.judge(strategy)
            )

        if not trial.search.has_effort:
            return at(trial.effort)
        if self.refuses_outbreaks:
            return at(trial.effort) or _least_that_passes(at, trial.effort)
        for caution in (0, 1e-4, 1e-3, 0.01, 0.05, 0.2):
            if found := at(
                min(trial.effort * (1 + caution * (1 if self.budget is None else -1)), 1)
            ):
                return found
        return None


def _least_that_passes(at: Callable[[float], _Finalist | None], low: float) -> _Finalist | None:
    high = 1.0
    best = at(high)
    while best and high - low > 0.002:
        middle = (low + high) / 2
        if found := at(middle):
            best, high = found, middle
        else:
            low = middle
    return best


def _best_of_each_rhythm(searcher: Searcher) -> list[Trial]:
    """Rare rounds are often the cheapest way to R < 1, and the likeliest to let outbreaks in."""
    best: dict[tuple[int, int], Trial] = {}
    for trial in searcher.successes:
        key = (
            id(trial.search),
            math.ceil(searcher.yardstick.solved(trial.strategy).years_between_rounds),
        )
        best[key] = min(best.get(key, trial), trial, key=searcher.score)
    return list(best.values())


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
    trials = [trial for trial in archive if math.isfinite(trial.harm)]
    steps = lower_staircase([(trial.cost, trial.harm) for trial in trials])
    return [FrontierPoint(t.cost, t.harm, t.strategy) for t in (trials[k] for k in steps)]
