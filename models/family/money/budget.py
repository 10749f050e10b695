"""What a programme must buy in each year: undiscounted, and apart from treatment."""

from typing import Any, NamedTuple

from models.family.money.ledger import campaign_premium
from models.family.results import Delivery, Trajectory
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

    @property
    def spending(self) -> Array:
        reach = 0 if self.reach_spending is None else self.reach_spending
        return self.vaccine_spending + self.campaign_spending + reach


def price_of(
    doses: Any, campaign_doses: Any, campaigns: Any, people: float, economics: Economics
) -> tuple[Any, Any]:
    """What is spent on doses, and on campaigns' fixed costs. Doses are those given, per head."""
    per_head = economics.cost_per_dose * doses + campaign_premium(vars(economics)) * campaign_doses
    return people * per_head / (1 - economics.wastage), economics.cost_per_campaign * campaigns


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
    given, campaigns = delivery.by_year(scenario.years)
    bought = people * given / (1 - economics.wastage)
    if "campaign_doses" not in series:
        return Budget(bought, *price_of(given, 0.0, campaigns, people, economics))
    apart = delivery._replace(doses=series["campaign_doses"]).by_year(scenario.years)[0]
    on_those, _ = price_of(apart, apart, 0, people, economics)
    price = economics.cost_per_newly_reached
    on_reach = (
        people * price * reached.reshape(-1, 12).sum(axis=1) if price and reached.size else None
    )
    return Budget(bought, *price_of(given, apart, campaigns, people, economics), on_those, on_reach)
