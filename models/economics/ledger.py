"""What a strategy uses and what it leaves, discounted but not yet priced."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from models.family.results import Delivery, Trajectory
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

    def doses_bought(self, prices: Mapping[str, Any]) -> Any:
        given = self.everyone_doses if prices["targeting"] == "everyone" else self.susceptible_doses
        return given / (1 - prices["wastage"])

    def priced(self, prices: Mapping[str, Any], population: float) -> tuple[Any, Any]:
        """The cost and the DALYs of the whole population. Prices may be arrays over draws too."""
        per_head = prices["cost_per_dose"] * self.doses_bought(prices)
        per_head = per_head + prices["cost_per_case"] * self.costed_cases
        dalys = (
            prices["dalys_per_case"] * self.health_cases + prices["dalys_per_death"] * self.deaths
        )
        return population * per_head + prices[
            "cost_per_campaign"
        ] * self.campaigns, population * dalys


def discount_weights(times: Array, rate: float) -> Array:
    """The mean of (1 + rate)^−t over each interval between the times."""
    force = math.log1p(rate)
    decay = force * np.diff(times) + 1e-300
    return np.asarray(np.exp(-force * times[:-1]) * (np.expm1(-decay) / -decay))


def ledger(
    trajectory: Trajectory, delivery: Delivery, for_costs: float, for_health: float
) -> Ledger:
    """Discounted over the solver's own samples, which include every jump and change of rate."""
    costs = discount_weights(trajectory.times, for_costs)
    health = costs if for_health == for_costs else discount_weights(trajectory.times, for_health)
    series = trajectory.series
    cases = np.diff(series["infections"])
    return Ledger(
        float(np.diff(series["vaccination_cost"]) @ costs),
        float(np.diff(delivery.doses) @ discount_weights(delivery.times, for_costs)),
        float(((1 + for_costs) ** -delivery.campaigns).sum()),
        float(cases @ costs),
        float(cases @ health),
        float(np.diff(series["deaths"]) @ health) if "deaths" in series else 0.0,
    )
