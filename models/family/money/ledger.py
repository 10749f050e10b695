"""What a strategy uses and what it leaves, discounted but not yet priced."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from models.family.money.doses import bought, campaign_wastage, cost_of
from models.family.results import Delivery, Given, Trajectory
from models.numerics.conventions import Array


class Ledger(NamedTuple):
    """Per head, except for campaigns. Each field is a number, or an array over draws."""

    susceptible_doses: Any
    everyone_doses: Any
    campaigns: Any
    costed_cases: Any
    health_cases: Any
    """Discounted at the rate for health, like deaths."""
    deaths: Any
    """Each as the share of a life that it takes, where the model knows ages."""
    campaign_doses: Any = 0.0
    """Among the doses above, where the model tells them apart."""
    costed_severe: Any = 0.0
    health_severe: Any = 0.0
    newly_reached: Any = 0.0
    combined_doses: Any = 0.0
    combined_campaign_doses: Any = 0.0

    def _given(self, prices: Mapping[str, Any]) -> Given:
        doses = self.everyone_doses if prices["targeting"] == "everyone" else self.susceptible_doses
        return Given(doses, self.campaign_doses, self.combined_doses, self.combined_campaign_doses)

    def doses_bought(self, prices: Mapping[str, Any]) -> Any:
        return bought(prices, self._given(prices))

    def doses_priced_apart(self, prices: Mapping[str, Any]) -> Any:
        """Those bought at a price other than `cost_per_dose`."""
        names = ("cost_per_campaign_dose", "cost_per_campaign_vaccine")
        is_apart = any(prices.get(name) is not None for name in names)
        return is_apart * self.campaign_doses / (1 - campaign_wastage(prices))

    def priced(self, prices: Mapping[str, Any], population: float) -> tuple[Any, Any]:
        """The cost and the DALYs of the whole population. Prices may be arrays over draws too."""
        per_head = sum(cost_of(prices, self._given(prices)))
        per_head = per_head + prices["cost_per_case"] * self.costed_cases
        per_head = per_head + prices.get("cost_per_severe", 0) * self.costed_severe
        per_head = per_head + prices.get("cost_per_newly_reached", 0) * self.newly_reached
        dalys = (
            prices["dalys_per_case"] * self.health_cases + prices["dalys_per_death"] * self.deaths
        )
        dalys = dalys + prices.get("dalys_per_severe", 0) * self.health_severe
        return population * per_head + prices[
            "cost_per_campaign"
        ] * self.campaigns, population * dalys


def discount_weights(times: Array, rate: float) -> Array:
    """The mean of (1 + rate)^−t over each interval between the times."""
    force = math.log1p(rate)
    decay = force * np.diff(times) + 1e-300
    return np.asarray(np.exp(-force * times[:-1]) * (np.expm1(-decay) / -decay))


def discounted(monthly: Array, rate: float) -> float:
    """Of amounts at the start of each month."""
    return float(monthly @ (1 + rate) ** -(np.arange(len(monthly)) / 12))


def ledger(
    trajectory: Trajectory, delivery: Delivery, for_costs: float, for_health: float
) -> Ledger:
    """Discounted over the solver's own samples, which include every jump and change of rate."""
    costs = discount_weights(trajectory.times, for_costs)
    health = costs if for_health == for_costs else discount_weights(trajectory.times, for_health)
    series = trajectory.series
    cases = np.diff(series["infections"] + series.get("rubella_infections", 0))

    def total(name: str, weights: Array) -> float:
        return float(np.diff(series[name]) @ weights) if name in series else 0.0

    return Ledger(
        float(np.diff(series["vaccination_cost"]) @ costs),
        float(np.diff(delivery.doses) @ discount_weights(delivery.times, for_costs)),
        float(((1 + for_costs) ** -delivery.campaigns).sum()),
        float(cases @ costs),
        float(cases @ health),
        total("lives_lost" if "lives_lost" in series else "deaths", health),
        total("campaign_doses", costs),
        total("severe", costs) + total("congenital", costs),
        total("severe", health) + total("congenital", health),
        0.0,
        total("combined_doses", costs),
        total("combined_campaign_doses", costs),
    )
