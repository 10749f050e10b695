"""What a dose and its delivery cost, in US dollars of each source's year."""

import math
from typing import NamedTuple

from models.ages.data import life_tables
from models.inputs.economics import Economics
from models.words.amounts import percent
from models.words.messages import numeral, say

_RICH_MORTALITY = 0.0075
"""The data hold no incomes, so prices start as high where fewer than this die under five."""
_DEARER_TO_REACH = 2.3
"""India's intensified outreach cost 6.21 for each extra dose (doi 10.1093/heapol/czae024), which is
this many times 1.87 more than routine delivery. It is one study."""


class Price(NamedTuple):
    dollars: float
    source: str = say("assumed")

    def in_words(self) -> str:
        return say(
            "{price} USD ({source})", price=numeral(f"{self.dollars:.2f}"), source=self.source
        )


class Vaccine(NamedTuple):
    """A dose's price in poorer and in richer countries."""

    poorer: Price
    richer: Price

    def at(self, level: str) -> Price:
        between = Price(round(math.sqrt(self.poorer.dollars * self.richer.dollars), 1))
        return {"low": self.poorer, "middle": between, "high": self.richer}[level]


class Market(NamedTuple):
    """What it costs to give a dose, without the vaccine."""

    name: str
    routine: Price
    campaign: Price
    wastage: float


LEVELS = {
    "low": Market(
        say("Low prices"),
        Price(1.87, "Portnoy et al. 2020"),
        Price(1.0, "Gandhi and Lydon 2014"),
        0.25,
    ),
    "middle": Market(say("Middle prices"), Price(4.0), Price(2.0), 0.15),
    "high": Market(say("High prices"), Price(21.44, "Yoo et al. 2013"), Price(21.44), 0.05),
}


class Setting(NamedTuple):
    """All that prices need to know of a country."""

    level: str
    life_expectancy: float

    @classmethod
    def of(cls, code: str) -> "Setting":
        is_rich = life_tables.under_five_mortality(code) < _RICH_MORTALITY
        return cls("high" if is_rich else "low", round(life_tables.life_left(code).years[0]))


def dose_prices(vaccine: Vaccine, level: str) -> dict[str, float]:
    """Fields of `economics`. They are per dose bought, and a wasted dose is not delivered."""
    market, bought = LEVELS[level], vaccine.at(level).dollars
    routine, campaign = (
        round(bought + giving.dollars * (1 - market.wastage), 2)
        for giving in (market.routine, market.campaign)
    )
    return {"cost_per_dose": routine, "cost_per_campaign_dose": campaign, "wastage": market.wastage}


def level_prices(vaccine: Vaccine, level: str) -> dict[str, float]:
    reach = round(_DEARER_TO_REACH * LEVELS[level].routine.dollars, 1)
    return dose_prices(vaccine, level) | {"cost_per_newly_reached": reach}


RUBELLA = Vaccine(Price(0.56), Price(5))
"""What the combined vaccine adds to measles vaccine."""
_CAMPAIGN_WASTAGE, _SYRINGE, _SAFETY_BOX = 0.1, 0.05, 0.6
ASSUMED_PRICES = ("campaign_wastage", "cost_per_syringe", "cost_per_safety_box", "cost_per_rubella")


def campaign_items(vaccine: Vaccine, level: str) -> dict[str, float]:
    """Fields of `economics`, in place of one price for a campaign dose."""
    return {
        "campaign_wastage": _CAMPAIGN_WASTAGE,
        "cost_per_campaign_vaccine": vaccine.at(level).dollars,
        "cost_per_syringe": _SYRINGE,
        "cost_per_safety_box": _SAFETY_BOX,
        "operational_cost": LEVELS[level].campaign.dollars,
    }


def further_prices(
    vaccine: Vaccine, level: str, is_itemised: bool, has_rubella: bool
) -> dict[str, float]:
    rubella = {"cost_per_rubella": RUBELLA.at(level).dollars} if has_rubella else {}
    return rubella | (campaign_items(vaccine, level) if is_itemised else {})


def further_citations(economics: Economics | None) -> list[str]:
    items = say(
        "A campaign’s wastage, syringes and safety boxes are assumed, unless you set them. No "
        "funder’s rules are applied."
    )
    rubella = say("What rubella vaccine adds to a dose is assumed.")
    has_items = economics and economics.operational_cost is not None
    return [items] * bool(has_items) + [rubella] * bool(economics and economics.cost_per_rubella)


def level_of(vaccine: Vaccine, economics: Economics | None) -> str | None:
    """None if the prices are someone's own."""
    own = (
        economics.model_dump().items() if economics and economics.currency == "USD" else {}.items()
    )
    return next((level for level in LEVELS if dose_prices(vaccine, level).items() <= own), None)


def citation(vaccine: Vaccine, level: str) -> str:
    market = LEVELS[level]
    return say(
        "{level}, which you should check: the vaccine {vaccine}, routine delivery {routine} "
        "and campaign delivery {campaign} a dose, with {wastage} wastage (assumed). The cost "
        "of reaching the missed is assumed, from one study in India. A wasted dose is bought "
        "and not delivered.",
        level=market.name,
        vaccine=vaccine.at(level).in_words(),
        routine=market.routine.in_words(),
        campaign=market.campaign.in_words(),
        wastage=percent(market.wastage),
    )
