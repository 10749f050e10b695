"""What a programme must buy in each year: undiscounted, and apart from treatment."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from models.family.money.doses import bought, cost_of
from models.family.results import Delivery, Given, Trajectory
from models.inputs.document import Scenario
from models.inputs.economics import Economics
from models.numerics.conventions import Array


class Budget(NamedTuple):
    """For the whole population, in each year from time 0."""

    doses_bought: Array
    vaccine_spending: Array
    """On all doses."""
    campaign_spending: Array
    """Their fixed costs."""
    campaign_dose_spending: Array | None = None
    """Among the spending on doses, where the model tells them apart."""
    reach_spending: Array | None = None
    """On reaching those whom today's programme misses, where that has a price."""
    counts: Mapping[str, Array] | None = None
    """What the prices multiply: the fields of `Given`, `campaigns` and `reached`."""

    @property
    def spending(self) -> Array:
        reach = 0 if self.reach_spending is None else self.reach_spending
        return self.vaccine_spending + self.campaign_spending + reach


def price_of(given: Given, campaigns: Any, people: float, economics: Economics) -> tuple[Any, Any]:
    """What is spent on doses, which are per head, and on campaigns' fixed costs."""
    return people * sum(cost_of(vars(economics), given)), economics.cost_per_campaign * campaigns


def budget_of(
    scenario: Scenario[Any, Any],
    delivery: Delivery,
    trajectory: Trajectory,
    economics: Economics,
    reached: Array,
) -> Budget:
    """`reached` is the family's `newly_reached`."""
    people, series = scenario.population, trajectory.series
    if economics.targeting == "susceptible":
        delivery = delivery._replace(times=trajectory.times, doses=series["vaccination_cost"])
    doses, campaigns = delivery.by_year(scenario.years)
    parts = (
        delivery._replace(doses=series[name]).by_year(scenario.years)[0]
        if name in series
        else 0 * doses
        for name in ("campaign_doses", "combined_doses", "combined_campaign_doses")
    )
    given, prices = Given(doses, *parts), vars(economics)
    by_year = people * reached.reshape(-1, 12).sum(axis=1) if reached.size else 0 * doses
    counts = {name: people * own for name, own in given._asdict().items()}
    is_apart, price = "campaign_doses" in series, economics.cost_per_newly_reached
    return Budget(
        people * bought(prices, given),
        *price_of(given, campaigns, people, economics),
        people * cost_of(prices, given)[1] if is_apart else None,
        price * by_year if is_apart and price and reached.size else None,
        counts | {"campaigns": campaigns, "reached": by_year},
    )
