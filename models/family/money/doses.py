"""What a dose that is given costs. Prices may be arrays over draws."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from models.family.results import Given
from models.inputs.economics import CAMPAIGN_ITEMS, Economics
from models.words.messages import say

DOSES_A_BOX = 100

Prices = Mapping[str, Any]


class Line(NamedTuple):
    label: str
    number: Any
    price: Any

    @property
    def cost(self) -> Any:
        return self.number * self.price


def is_itemised(prices: Prices) -> bool:
    return any(prices.get(name) is not None for name in CAMPAIGN_ITEMS[1:])


def _first(prices: Prices, *names: str) -> Any:
    return next((prices[name] for name in names if prices.get(name) is not None), 0.0)


def campaign_wastage(prices: Prices) -> Any:
    return _first(prices, "campaign_wastage", "wastage")


def campaign_dose_price(prices: Prices) -> Any:
    """Of one that is bought."""
    return _first(prices, "cost_per_campaign_vaccine", "cost_per_campaign_dose", "cost_per_dose")


def _campaign_lines(prices: Prices, given: Any, combined: Any) -> list[Line]:
    kept = 1 - campaign_wastage(prices)
    label = say("Vaccine doses") if is_itemised(prices) else say("Doses, with their delivery")
    return [
        Line(label, given / kept, campaign_dose_price(prices)),
        Line(say("Their rubella component"), combined / kept, _first(prices, "cost_per_rubella")),
        Line(say("Syringes"), given, _first(prices, "cost_per_syringe")),
        Line(say("Safety boxes"), given / DOSES_A_BOX, _first(prices, "cost_per_safety_box")),
        Line(
            say("Operations, for each person vaccinated"), given, _first(prices, "operational_cost")
        ),
    ]


def campaign_lines(economics: Economics, given: float, is_combined: bool) -> list[Line]:
    first, *rest = _campaign_lines(vars(economics), given, given * is_combined)
    return [first, *(line for line in rest if line.cost)]


def cost_of(prices: Prices, given: Given) -> tuple[Any, Any]:
    """Of routine doses, and of those in campaigns."""
    routine = prices["cost_per_dose"] * (given.doses - given.in_campaigns)
    routine = routine + _first(prices, "cost_per_rubella") * (
        given.combined - given.combined_in_campaigns
    )
    lines = _campaign_lines(prices, given.in_campaigns, given.combined_in_campaigns)
    return routine / (1 - prices["wastage"]), sum(line.cost for line in lines)


def bought(prices: Prices, given: Given) -> Any:
    routine = (given.doses - given.in_campaigns) / (1 - prices["wastage"])
    return routine + given.in_campaigns / (1 - campaign_wastage(prices))
