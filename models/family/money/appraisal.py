"""Each strategy in money and health, beside the baseline."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from models.family.capabilities import CountsEveryDose
from models.family.money.budget import Budget, budget_of
from models.family.money.frontier import FrontierPlace, standings
from models.family.money.ledger import Ledger, discounted, ledger
from models.family.results import Delivery, Entry
from models.inputs.document import Scenario
from models.inputs.economics import Economics
from models.numerics.conventions import Array
from models.numerics.estimate import Estimate


@dataclass(frozen=True)
class Appraisal:
    """For the whole population, discounted. Differences are from the baseline."""

    entry: Entry[Any]
    cost: Estimate
    dalys: Estimate
    extra_cost: Estimate
    dalys_averted: Estimate
    net_benefit: Estimate | None
    """None without a threshold."""
    standing: FrontierPlace
    break_even_price: float | None
    """The price of a dose at which the net benefit would be zero."""
    doses_given: float
    doses_wasted: float | None
    """On people who are not susceptible, if that is known. These two are not discounted."""
    budget: Budget | None = None

    @property
    def cost_per_daly(self) -> Estimate | None:
        """Against the reference; None unless it averts any."""
        return self.extra_cost.per(self.dalys_averted) if self.dalys_averted.value > 0 else None

    def document(self) -> dict[str, Any]:
        benefit = self.net_benefit and self.net_benefit.value
        figures = {"cost": self.cost.value, "dalys": self.dalys.value, "net_benefit": benefit}
        doses = {"break_even_price": self.break_even_price, "doses_wasted": self.doses_wasted}
        spending = {"spending_by_year": self.budget.spending.tolist()} if self.budget else {}
        return figures | self.standing._asdict() | doses | spending


class _Compared(Protocol):
    """What is needed of a `Comparison`, which holds its appraisals and so cannot be named here."""

    @property
    def family(self) -> object: ...
    @property
    def scenario(self) -> Scenario[Any, Any]: ...
    @property
    def entries(self) -> Sequence[Entry[Any]]: ...
    def delivery(self, entry: Entry[Any]) -> Delivery: ...
    def newly_reached(self, entry: Entry[Any]) -> Array: ...


def appraise(comparison: _Compared, economics: Economics) -> list[Appraisal]:
    scenario, prices = comparison.scenario, economics.model_dump()
    people, ledgers, given, costs, dalys = scenario.population, list[Ledger](), [], [], []
    for entry in comparison.entries:
        run = entry.run
        delivery = comparison.delivery(entry)
        used = ledger(run.trajectory, delivery, economics.discount_costs, economics.discount_health)
        reached = discounted(comparison.newly_reached(entry), economics.discount_costs)
        ledgers.append(used._replace(newly_reached=reached))
        given.append(
            float(delivery.doses[-1])
            if economics.targeting == "everyone"
            else run.vaccination_cost.value
        )
        cost, lost = ledgers[-1].priced(prices, people)
        # Chaos moves late waves, so the undiscounted margin is an upper bound.
        cases = run.burden.margin * people
        doses = run.vaccination_cost.margin * people * (economics.targeting == "susceptible")
        doses /= 1 - economics.wastage
        severe = run.harms.get("severe", Estimate(0.0)).margin * people * economics.cost_per_severe
        margin = cases * economics.cost_per_case + doses * economics.cost_per_dose + severe
        costs.append(Estimate(cost, margin))
        dalys.append(Estimate(lost, lost * run.burden.margin / (run.burden.value or 1)))

    found = standings([cost.value for cost in costs], [-lost.value for lost in dalys])
    appraisals = []
    for k, entry in enumerate(comparison.entries):
        extra, averted = (costs[k] - costs[0], dalys[0] - dalys[k]) if k else (Estimate(0.0),) * 2
        benefit = None if economics.threshold is None else averted * economics.threshold - extra
        own, reference = (
            Estimate(ledgers[j].doses_bought(prices) - ledgers[j].doses_priced_apart(prices))
            for j in (k, 0)
        )
        more_doses = (own - reference).value * people
        price = (
            economics.cost_per_dose + benefit.value / more_doses
            if benefit and more_doses > 1e-100
            else -1.0
        )
        wasted = (Estimate(given[k]) - Estimate(entry.run.vaccination_cost.value)).value
        appraisals.append(
            Appraisal(
                entry,
                costs[k],
                dalys[k],
                extra,
                averted,
                benefit,
                found[k],
                price if price >= 0 else None,
                given[k] * people,
                None if isinstance(comparison.family, CountsEveryDose) else wasted * people,
                budget_of(
                    scenario,
                    comparison.delivery(entry),
                    entry.run.trajectory,
                    economics,
                    comparison.newly_reached(entry),
                ),
            )
        )
    return appraisals


def best_buys(appraisals: list[Appraisal], willingness_to_pay: float) -> list[Appraisal]:
    """The option with the highest net benefit, then any that cannot be told from it."""
    ranked = sorted(
        appraisals, key=lambda a: a.extra_cost.value - willingness_to_pay * a.dalys_averted.value
    )
    losses = [a.dalys * willingness_to_pay - a.cost * -1 for a in ranked]
    return [
        a
        for a, loss in zip(ranked, losses, strict=True)
        if a is ranked[0] or not (loss - losses[0]).is_clear_of_zero
    ]


def cheapest_gain(appraisals: list[Appraisal]) -> tuple[float, Appraisal] | None:
    """The lowest extra cost for each DALY averted, and the option that has it."""
    gains = (a for a in appraisals if a.dalys_averted.value > a.dalys_averted.margin)
    prices = ((a.extra_cost.value / a.dalys_averted.value, a) for a in gains)
    return min(prices, key=lambda pair: pair[0], default=None)


def room_for_unpriced(
    best: Appraisal, appraisals: list[Appraisal], economics: Economics
) -> float | None:
    """What its outreach may cost, while that has no price, before another is the better buy."""
    priced = [
        a.net_benefit.value for a in appraisals if a.net_benefit and not a.entry.strategy.unpriced
    ]
    is_unpriced = best.entry.strategy.unpriced and not economics.cost_per_newly_reached
    return (
        best.net_benefit.value - max(priced)
        if is_unpriced and priced and best.net_benefit
        else None
    )
