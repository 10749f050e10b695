"""How sure the choice is, from the draws and their prices."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from models.economics.draws import draw_values
from models.economics.ensemble import QUANTILES, Ensemble
from models.family.comparison import Comparison
from models.family.money.ledger import Ledger, discounted, ledger
from models.inputs.economics import Economics
from models.numerics.conventions import Array
from models.numerics.estimate import SOLVER_ERROR


class Swing(NamedTuple):
    """The leader's net benefit over its best rival's, with one input at each end of its range."""

    path: str
    at_low: float
    at_high: float


@dataclass(frozen=True)
class Decision:
    """Arrays are indexed [option, draw], with the baseline first."""

    costs: Array
    dalys: Array
    willingness_to_pay: float | None
    """Without one, the DALYs averted stand for the net benefit, and the healthiest leads."""

    def net_benefits(self, willingness_to_pay: float | None = None) -> Array:
        worth = self.willingness_to_pay if willingness_to_pay is None else willingness_to_pay
        if worth is None:
            return np.asarray(self.dalys[0] - self.dalys)
        return np.asarray(worth * (self.dalys[0] - self.dalys) - (self.costs - self.costs[0]))

    @property
    def leader(self) -> int:
        """The option with the highest expected net benefit."""
        return int(self.net_benefits().mean(axis=1).argmax())

    def win_shares(self, willingness_to_pay: float | None = None) -> Array:
        """How often each option is best. Equal options split a draw."""
        benefits = self.net_benefits(willingness_to_pay)
        in_money = self.willingness_to_pay is not None or willingness_to_pay is not None
        noise = 100 * SOLVER_ERROR * (self.costs[0] * in_money + np.abs(benefits).max(axis=0))
        wins = benefits >= benefits.max(axis=0) - noise
        return np.asarray((wins / wins.sum(axis=0)).mean(axis=1))

    def value_of_information(self, willingness_to_pay: float | None = None) -> float:
        """EVPI: what choosing with every input known would gain, on average."""
        benefits = self.net_benefits(willingness_to_pay)
        return float((benefits.max(axis=0) - benefits).mean(axis=1).min())

    def lead_of(self, option: int) -> Array:
        benefits = self.net_benefits()
        rivals = np.delete(benefits, option, axis=0) if len(benefits) > 1 else benefits
        return np.asarray(benefits[option] - rivals.max(axis=0))


def interval(values: Array) -> tuple[float, float, float]:
    """The mean, and the ends of the central 95%."""
    low, high = np.quantile(values, QUANTILES[::2]).tolist()
    return float(values.mean()), low, high


def _decision(
    comparison: Comparison[Any, Any], ledgers: list[Ledger], values: dict[str, Any]
) -> Decision:
    economics = comparison.scenario.economics or Economics()
    prices = economics.model_dump() | {
        path.removeprefix("economics."): v for path, v in values.items()
    }
    priced = [
        ledgers[entry.owner]
        ._replace(
            newly_reached=discounted(comparison.newly_reached(entry), economics.discount_costs)
        )
        .priced(prices, comparison.scenario.population)
        for entry in comparison.entries
    ]
    costs, dalys = (np.array(part) for part in zip(*priced, strict=True))
    return Decision(costs, dalys, economics.threshold)


def decide(comparison: Comparison[Any, Any], ensemble: Ensemble) -> Decision:
    return _decision(comparison, ensemble.drawn, draw_values(comparison.scenario))


def tornado(comparison: Comparison[Any, Any], ensemble: Ensemble, leader: int) -> list[Swing]:
    """The widest swing first."""
    scenario = comparison.scenario
    assert scenario.uncertainty
    economics, as_set = scenario.economics or Economics(), {}
    for entry in comparison.entries:
        trajectory, delivery = entry.run.trajectory, comparison.delivery(entry)
        found = ledger(trajectory, delivery, economics.discount_costs, economics.discount_health)
        as_set[entry.owner] = Ledger(*(np.full(2, figure) for figure in found))
    unchanged = [as_set.get(owner, as_set[0]) for owner in range(len(ensemble.drawn))]
    swings = []
    for uncertain in scenario.uncertainty.inputs:
        ledgers = ensemble.ends.get(uncertain.path, unchanged)
        ends = _decision(
            comparison, ledgers, {uncertain.path: np.array([uncertain.low, uncertain.high])}
        )
        swings.append(Swing(uncertain.path, *ends.lead_of(leader).tolist()))
    return sorted(swings, key=lambda swing: -abs(swing.at_high - swing.at_low))
