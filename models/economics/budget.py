"""What a programme must buy in each year: undiscounted, and apart from treatment."""

from typing import Any, NamedTuple

from models.economics.ledger import campaign_premium
from models.family.comparison import Comparison, Entry
from models.inputs.economics import Economics
from models.numerics.conventions import Array


class Budget(NamedTuple):
    """For the whole population, in each year from time 0."""

    doses_bought: Array
    vaccine_spending: Array
    campaign_spending: Array

    @property
    def spending(self) -> Array:
        return self.vaccine_spending + self.campaign_spending


def budget(comparison: Comparison[Any, Any], entry: Entry[Any], economics: Economics) -> Budget:
    delivery, trajectory = comparison.delivery(entry), entry.run.trajectory
    if economics.targeting == "susceptible":
        doses = trajectory.series["vaccination_cost"]
        delivery = delivery._replace(times=trajectory.times, doses=doses)
    given, campaigns = delivery.by_year(comparison.scenario.years)
    bought = comparison.scenario.population * given / (1 - economics.wastage)
    vaccine = economics.cost_per_dose * bought
    if (apart := trajectory.series.get("campaign_doses")) is not None:
        given = delivery._replace(doses=apart).by_year(comparison.scenario.years)[0]
        premium = campaign_premium(economics.model_dump()) / (1 - economics.wastage)
        vaccine += premium * comparison.scenario.population * given
    return Budget(bought, vaccine, economics.cost_per_campaign * campaigns)
