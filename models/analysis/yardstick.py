"""What the optimiser measures a strategy by: which doses, which outcome, and over which years."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple

from models.analysis.batches import totals_of
from models.analysis.long_run import SETTLING_YEARS, judged_years
from models.family.base import Family
from models.family.capabilities import CountsEveryDose, CountsPeople, Optimisable, Settles
from models.family.comparison import Comparison
from models.family.results import Entry
from models.family.search import Limits, Search
from models.inputs.document import Scenario
from models.inputs.problems import CannotApply
from models.numerics.estimate import Estimate
from models.numerics.sharing import lazy
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES

TOLERANCE = 1e-6
_TIE_BREAK = 1e-8
"""The horizon's weight: among schedules that leave nothing in the long run, the quickest wins."""


def has_long_run(scenario: Scenario[Any, Any]) -> bool:
    family = FAMILIES[scenario.model]
    return isinstance(family, Settles) and not family.is_one_outbreak(scenario.parameters)


class Judgement(NamedTuple):
    """Per head, over the horizon or over as many years of the long run."""

    cost: Estimate
    harm: Estimate
    reproduction_number: float | None
    has_outbreaks: bool
    """Whether they go on although R is below 1."""


@dataclass(frozen=True)
class Yardstick:
    scenario: Scenario[Any, Any]
    limits: Limits
    has_budget: bool = False
    """A budget must hold within the horizon as well as in the long run."""
    admits_all_own: ClassVar[bool] = False
    """Whether the scenario's strategies compete even if they break the limits."""

    runners_up: ClassVar[int] = 0
    """Further finalists, for a family that searches on one run and judges on the mean."""

    def searches(self) -> Sequence[Search[Any]]:
        family = self.family
        assert isinstance(family, Optimisable)
        return family.searches(self.scenario, self.limits)

    @property
    def family(self) -> Family[Any, Any]:
        return FAMILIES[self.scenario.model]

    def admits(self, card: Any) -> bool:
        """Whether one of the scenario's own strategies is looked at."""
        return bool(self.solved(card))

    def solved(self, card: Any) -> Any:
        """What a card stands for; None if it is None, or stands for nothing here."""
        try:
            return card and self.family.solved(self.scenario, card)
        except CannotApply:
            return None

    @property
    def is_long_run(self) -> bool:
        return self.limits.long_run and has_long_run(self.scenario)

    @property
    def cost(self) -> str:
        has_doses = self.limits.count == "doses" and isinstance(self.family, CountsPeople)
        return "doses" if has_doses and not self.knows_costs else "vaccination_cost"

    @property
    def knows_costs(self) -> bool:
        return isinstance(self.family, CountsEveryDose)

    def known_cost(self, card: Any) -> float:
        """The cost that `estimate` would give, without a run."""
        return self._known_cost(strategy) if (strategy := self.solved(card)) else math.inf

    def _known_cost(self, strategy: Any) -> float:
        family, parameters, years = self.family, self.scenario.parameters, self.scenario.years
        assert isinstance(family, CountsEveryDose)
        early = family.doses_between(parameters, strategy, 0, round(years))
        if not self.is_long_run:
            return early
        length = round(judged_years(strategy))
        late = family.doses_between(parameters, strategy, SETTLING_YEARS, SETTLING_YEARS + length)
        return self._joined((late * years / length, 0), (early, 0))[0]

    @property
    def harm(self) -> str:
        # DC is the default only for the families whose papers minimise it.
        is_open = self.knows_costs and "minimise" not in self.limits.model_fields_set
        is_ranked = is_open or self.limits.minimise == "rank_by"
        has_cases = is_ranked and isinstance(self.family, CountsPeople)
        return self.scenario.rank_by if has_cases else "disease_cost"

    def estimate(self, strategies: Sequence[Any]) -> list[tuple[float, float]]:
        """The cost and the harm of each, quickly. They are infinite for None or a failed run."""
        strategies = [*map(self.solved, strategies)]
        real = [strategy for strategy in strategies if strategy is not None]
        found = self._totals(real, self.is_long_run)
        if self.is_long_run:
            found = list(map(self._joined, found, self._totals(real, False)))
        each = iter(found)
        return [(math.inf, math.inf) if s is None else next(each) for s in strategies]

    def _joined(self, late: tuple[float, float], early: tuple[float, float]) -> tuple[float, float]:
        cost = max(late[0], early[0]) if self.has_budget else late[0]
        return cost, late[1] + _TIE_BREAK * early[1]

    def _totals(self, strategies: Sequence[Any], is_long_run: bool) -> list[tuple[float, float]]:
        years, start = self.scenario.years, SETTLING_YEARS * is_long_run
        lengths = [judged_years(strategy) if is_long_run else years for strategy in strategies]
        runs = [
            (self.scenario.parameters, strategy, start + length)
            for strategy, length in zip(strategies, lengths, strict=True)
        ]
        found = totals_of(self.family, runs, float(start), TOLERANCE, self.cost == "doses")
        return [
            (t.get(self.cost, math.inf) * (years / n), t.get(self.harm, math.inf) * (years / n))
            for t, n in zip(found, lengths, strict=True)
        ]

    def judge(self, strategy: Any) -> Judgement:
        """By a full run, which is independent of the search's and knows its own chaos."""
        years, strategy = self.scenario.years, self.solved(strategy)
        if not self.is_long_run:
            entry = self._entry(strategy, years)
            alone = Comparison(self.family, self.scenario, [entry], on_all_cores)
            cost = alone.doses(entry) if self.cost == "doses" else entry.run.vaccination_cost
            r, harm = entry.run.reproduction_number, entry.run.estimates[self.harm]
            is_checked = self.limits.no_outbreaks and entry.run.eliminates
            return Judgement(cost, harm, r, bool(is_checked) and self._flares(self._late(strategy)))
        entry, scale = self._late(strategy), years / judged_years(strategy)
        late = entry.run.trajectory.totals(SETTLING_YEARS)[self.harm] * scale
        (spent, _), early = (self._totals([strategy], is_late)[0] for is_late in (True, False))
        spent, left = self._joined((spent, late), early)
        harm = Estimate(left, entry.run.estimates[self.harm].margin * scale)
        return Judgement(Estimate(spent), harm, entry.run.reproduction_number, self._flares(entry))

    def _entry(self, strategy: Any, years: float) -> Entry[Any]:
        run = self.family.run(self.scenario.parameters, strategy.programme(), years)
        return Entry(1, strategy, run)

    def _late(self, strategy: Any) -> Entry[Any]:
        """A run into the long run, in a family that has one."""
        if not isinstance(self.family, Settles):
            return self._entry(strategy, self.scenario.years)
        return self._entry(strategy, SETTLING_YEARS + judged_years(strategy))

    @lazy
    def _late_baseline(self) -> Comparison[Any, Any]:
        entry = replace(self._late(self.family.baseline_of(self.scenario)), owner=0)
        longer = self.scenario.model_copy(update={"years": float(entry.run.trajectory.times[-1])})
        return Comparison(self.family, longer, [entry], on_all_cores)

    def _flares(self, late: Entry[Any]) -> bool:
        return bool(late.run.eliminates and self._late_baseline.lasting_outbreak(late))
