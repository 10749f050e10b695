"""What a programme must buy in each year: undiscounted, and apart from treatment."""

from typing import Any, NamedTuple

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
    return Budget(bought, economics.cost_per_dose * bought, economics.cost_per_campaign * campaigns)
