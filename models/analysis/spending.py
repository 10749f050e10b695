"""The best use of a sum of money: the least disease for that much more than the baseline spends."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from models.analysis.compare import compare
from models.analysis.optimise import search_by
from models.analysis.yardstick import TOLERANCE, Judgement, Yardstick
from models.family.capabilities import CountsEveryDose, CountsPeople, Optimisable
from models.family.comparison import Comparison
from models.family.means import AveragesRuns
from models.family.money.budget import budget_of, price_of
from models.family.results import Trajectory
from models.family.search import Limits, Search
from models.inputs.document import Scenario
from models.inputs.problems import refusal
from models.inputs.ranges import fixed_draws
from models.numerics.conventions import Array
from models.numerics.estimate import Estimate
from models.numerics.progress import Report, quietly
from models.numerics.sharing import lazy
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES

MOST_MONEY = 1e15
_ALL_BUT = 0.01
"""Less of the sum is not worth calling unspent, and less of the gain is not worth a step."""
_BUYS_NOTHING = "The money cannot buy anything that was found to improve on the baseline."
_LEFT_OVER = "The money cannot all be used: no dearer plan within the limits was clearly better."


@dataclass(frozen=True)
class BestUse:
    scenario: Scenario[Any, Any]
    strategy: Any | None
    """None if nothing affordable improves on the baseline."""
    existing: int | None
    """Its place in the scenario, if it is there already."""
    spent: float
    """Beyond the baseline's spending, over the horizon and undiscounted."""
    unspent: float
    reason: str | None
    """Why some or all of the money is left."""

    @lazy
    def comparison(self) -> Comparison[Any, Any]:
        """The strategy beside the baseline."""
        found = (self.strategy,) if self.strategy else ()
        return compare(FAMILIES[self.scenario.model].with_only(self.scenario, found))

    def document(self) -> dict[str, Any]:
        return {
            "strategy": self.strategy and self.strategy.model_dump(mode="json"),
            "result": self.strategy and self.comparison.results()["strategies"][0],
            "spent": self.spent,
            "unspent": self.unspent,
            "reason": self.reason,
        }


def best_use(
    scenario: Scenario[Any, Any],
    spend: float,
    limits: Limits | None = None,
    seed: int = 0,
    report: Report = quietly,
    changes: bool = False,
) -> BestUse:
    """The scenario's own strategies compete whatever the limits, if they could be carried out."""
    limits = limits or Limits()
    _check(scenario, spend, limits)
    assert scenario.economics
    count = "doses" if scenario.economics.targeting == "everyone" else "vc"
    purse = _Purse(scenario, limits.model_copy(update={"count": count, "minimise": "rank_by"}))
    baseline = purse.judge(purse.family.baseline_of(scenario))
    found = search_by(purse, baseline.cost.value + spend, seed, report)
    if not found.judgement or not _improves(found.judgement, baseline, found.existing is None):
        return BestUse(scenario, None, None, 0.0, spend, _BUYS_NOTHING)
    assert found.strategy
    plan, judged = found.strategy, found.judgement
    if found.existing is None:
        rivals = [
            own for own in found.own.values() if own.cost.value <= baseline.cost.value + spend
        ]
        plan, judged = _without_token(purse, plan, judged, baseline, rivals)
        plan = plan.model_copy(update={"name": "Best use of the money"})
    spent = min(judged.cost.value - baseline.cost.value, spend)
    reason = _LEFT_OVER if spend - spent > _ALL_BUT * spend > 0 else None
    plan = plan if changes else purse.solved(plan)
    return BestUse(scenario, plan, found.existing, spent, spend - spent, reason)


def best_change(
    scenario: Scenario[Any, Any], spend: float, limits: Limits, report: Report = quietly
) -> BestUse:
    """For a page, whose cards follow today's programme."""
    return best_use(scenario, spend, limits, report=report, changes=True)


def _without_token(
    purse: "_Purse", plan: Any, judged: Judgement, baseline: Judgement, rivals: Sequence[Judgement]
) -> tuple[Any, Judgement]:
    """The last of the money may buy parts too small to matter, which would still be named."""
    family = purse.family
    assert isinstance(family, Optimisable)
    bar = judged.harm.value + _ALL_BUT * (baseline.harm.value - judged.harm.value)
    bar = min([bar, *(rival.harm.value for rival in rivals)])
    while True:
        leaner = filter(purse.solved, family.leaner(purse.scenario, plan))
        judgements = ((own, purse.judge(own)) for own in leaner)
        if not (found := next((pair for pair in judgements if pair[1].harm.value < bar), None)):
            return plan, judged
        plan, judged = found


def _check(scenario: Scenario[Any, Any], spend: float, limits: Limits) -> None:
    if not 0 <= spend <= MOST_MONEY:
        raise refusal("spend", f"{spend:g} is not allowed; use a sum from 0 to {MOST_MONEY:g}.")
    if not isinstance(FAMILIES[scenario.model], CountsPeople):
        raise refusal("model", f"the {scenario.model} model counts no doses to buy; use a budget.")
    if not scenario.economics:
        raise refusal("economics.cost_per_dose", "it is missing; give the price of a dose.")
    for name in ("long_run", "vary"):
        if getattr(limits, name):
            fault = "a sum is spent on whole plans, within the horizon; leave this out."
            raise refusal(name, fault)


def _improves(plan: Judgement, baseline: Judgement, is_new: bool) -> bool:
    gain = baseline.harm - plan.harm
    return gain.value > 0 and (gain.is_clear_of_zero or not is_new)


@dataclass(frozen=True)
class _Purse(Yardstick):
    """Its costs are the whole population's spending."""

    admits_all_own = True
    runners_up = 11
    _estimates: dict[Any, tuple[float, float]] = field(default_factory=dict)
    """Many shapes come to the same plan once the money has run out."""

    def admits(self, card: Any) -> bool:
        """Not one that is hidden, or whose cost is not all counted."""
        family, plan = self.family, self.solved(card)
        assert isinstance(family, CountsPeople)
        if not plan or card.hidden or (plan.unpriced and not self._prices.cost_per_newly_reached):
            return False
        return self.limits.any_pace or not family.is_too_fast(self.scenario, plan)

    def searches(self) -> Sequence[Search[Any]]:
        family = self.family
        assert isinstance(family, Optimisable)
        return family.uses_of_money(self.scenario, self.limits)

    def _known_cost(self, strategy: Any) -> float:
        family, scenario = self.family, self.scenario
        assert isinstance(family, CountsEveryDose)
        bought = family.purchases(scenario.parameters, strategy, 0, round(scenario.years))
        on_reach = (
            scenario.population
            * self._prices.cost_per_newly_reached
            * self._reached(strategy).sum()
        )
        return float(sum(price_of(*bought, scenario.population, self._prices)) + on_reach)

    def _reached(self, strategy: Any) -> Array:
        family = self.family
        assert isinstance(family, CountsPeople)
        is_priced = self._prices.cost_per_newly_reached
        return family.newly_reached(self.scenario, strategy) if is_priced else np.zeros(0)

    def estimate(self, strategies: Sequence[Any]) -> list[tuple[float, float]]:
        strategies = [*map(self.solved, strategies)]
        new = [s for s in dict.fromkeys(strategies) if s and s not in self._estimates]
        found = on_all_cores(self._estimate, [(strategy,) for strategy in new])
        self._estimates.update(zip(new, found, strict=True))
        return [self._estimates.get(strategy, (math.inf, math.inf)) for strategy in strategies]

    def judge(self, strategy: Any) -> Judgement:
        strategy = self.solved(strategy)
        run = self._entry(strategy, self.scenario.years).run
        cost = Estimate(self._spending(strategy, run.trajectory))
        harm, family = run.estimates[self.harm], self.family
        if isinstance(family, AveragesRuns):
            (found,) = family.totals_by_draw(
                self.scenario, [strategy], fixed_draws(self.scenario), on_all_cores
            )
            harm = Estimate(float(np.nanmean(found[self.harm])))
        return Judgement(cost, harm, run.reproduction_number, False)

    @property
    def _prices(self) -> Any:
        return self.scenario.economics

    def _estimate(self, strategy: Any) -> tuple[float, float]:
        ends = np.array([0.0, self.scenario.years])
        try:
            trajectory = self.family.trajectory(self.scenario.parameters, strategy, ends, TOLERANCE)
        except ArithmeticError:
            return math.inf, math.inf
        harm = trajectory.totals(0.0)[self.harm]
        return (self._spending(strategy, trajectory), harm) if harm < math.inf else (math.inf,) * 2

    def _spending(self, strategy: Any, trajectory: Trajectory) -> float:
        family = self.family
        assert isinstance(family, CountsPeople)
        delivery = family.delivery(self.scenario.parameters, strategy, trajectory)
        return float(
            budget_of(
                self.scenario, delivery, trajectory, self._prices, self._reached(strategy)
            ).spending.sum()
        )
