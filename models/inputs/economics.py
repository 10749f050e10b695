"""The `economics` and `uncertainty` blocks of a scenario."""

from typing import Any, Self

from pydantic import Field, model_validator

from models.inputs.fields import Frozen, Line, Number, Option, Whole, choice, number, share
from models.inputs.problems import Contradiction
from models.words.messages import say

MAX_UNCERTAIN, MAX_DRAWS = 16, 5000

DISCOUNTS = ("discount_costs", "discount_health")
_PLACEHOLDERS = (
    "cost_per_dose",
    "cost_per_campaign",
    "cost_per_case",
    "cost_per_severe",
    "dalys_per_case",
    "dalys_per_severe",
    "dalys_per_death",
    "willingness_to_pay",
)


CAMPAIGN_ITEMS = (
    "campaign_wastage",
    "cost_per_campaign_vaccine",
    "cost_per_syringe",
    "cost_per_safety_box",
    "operational_cost",
)
SAVED_PRICES = {
    "cost_per_dose",
    "cost_per_case",
    "dalys_per_case",
    "willingness_to_pay",
    "currency",
    *DISCOUNTS,
}
"""The fields that every release has saved."""


def _amount(
    label: str, help: str, default: float | None, span: tuple[float, float], **more: Any
) -> Any:
    return number(label, help, 0, 1e15, default=default, span=span, logarithmic=True, **more)


def _discount(label: str) -> Any:
    help = "What happens in year t counts for (1 + rate) to the power −t."
    return share(label, help, default=0.03, unit="a year", span=(0, 0.1))


def _item(label: str, help: str, span: tuple[float, float]) -> Any:
    return _amount(label, help, None, span, null_means=say("Not itemised"))


_TARGETING = {
    "everyone": Option("Everyone, immune or not", "Real campaigns cannot tell who is immune."),
    "susceptible": Option("Only the susceptible", "As the papers count doses."),
}


class Economics(Frozen):
    """Prices and health losses. The defaults of all but the discount rates are placeholders."""

    cost_per_dose: float = _amount(
        "Cost per dose", "The vaccine and giving it, per dose bought.", 10.0, (0.1, 1e3)
    )
    cost_per_campaign_dose: float | None = _amount(
        "Cost per campaign dose",
        "In a model that tells campaign doses from routine ones.",
        None,
        (0.1, 1e3),
        null_means="As a routine dose",
    )
    cost_per_campaign: float = _amount(
        "Cost per campaign", "The fixed cost of each campaign or pulse.", 0.0, (1e3, 1e8)
    )
    cost_per_newly_reached: float = _amount(
        say("Extra cost of reaching the missed"),
        say(
            "For each dose to someone who would otherwise be missed, in a model with uneven "
            "coverage."
        ),
        0.0,
        (0.1, 1e3),
    )
    campaign_wastage: float | None = share(
        say("Wastage in campaigns"),
        say("The share of a campaign’s doses that are never given."),
        default=None,
        below_high=True,
        span=(0, 0.5),
        null_means=say("As in routine"),
    )
    cost_per_campaign_vaccine: float | None = _item(
        say("Vaccine for campaigns"),
        say("For each dose bought, in place of the cost per campaign dose."),
        (0.05, 100),
    )
    cost_per_syringe: float | None = _item(
        say("Syringe"), say("One for each dose given in a campaign."), (0.01, 2)
    )
    cost_per_safety_box: float | None = _item(
        say("Safety box"), say("One for each 100 syringes."), (0.1, 10)
    )
    operational_cost: float | None = _item(
        say("Operational cost"), say("For each person vaccinated in a campaign."), (0.1, 100)
    )
    funder_share: float = share(
        say("Share paid by a funder"),
        say("Of a campaign’s cost. It changes no total."),
        default=0.0,
    )
    cost_per_rubella: float = _amount(
        say("Extra cost of rubella vaccine"),
        say("What the combined vaccine adds to each dose bought."),
        0.0,
        (0.05, 100),
    )
    cost_per_case: float = _amount(
        "Cost per infection", "The cost of illness, averaged over all infections.", 50.0, (1, 1e5)
    )
    cost_per_severe: float = _amount(
        "Cost per severe outcome",
        "On top of the infection's, in a model that has one.",
        0.0,
        (10, 1e6),
    )
    dalys_per_case: float = _amount(
        "DALYs per infection", "Healthy years lost to an average infection.", 0.01, (1e-4, 10)
    )
    dalys_per_severe: float = _amount(
        "DALYs per severe outcome",
        "On top of the infection's, in a model that has one.",
        0.0,
        (0.1, 100),
    )
    dalys_per_death: float = _amount(
        "DALYs per death",
        "Counted when the death occurs. In a model with ages this is for a death at birth, and a "
        "later one counts for the share of life expectancy that is left.",
        30.0,
        (1, 100),
    )
    willingness_to_pay: float | None = _amount(
        "Willingness to pay per DALY",
        "The most that averting one DALY is worth.",
        1000.0,
        (10, 1e6),
        null_means=say("Not given"),
        switch=(say("Given"), 1000),
    )
    gdp_per_head: float | None = _amount(
        say("GDP per head"),
        say(
            "Without a willingness to pay, half of this stands for it. In most poorer "
            "countries the true figure is lower (Pichon-Riviere et al. 2023)."
        ),
        None,
        (100, 1e5),
        null_means=say("Not given"),
        switch=(say("Given"), 2000),
    )
    wastage: float = share(
        "Wastage",
        "The share of doses bought that are never given.",
        default=0.0,
        below_high=True,
        span=(0, 0.5),
    )
    discount_costs: float = _discount("Discount on costs")
    discount_health: float = _discount("Discount on health")
    targeting: str = choice(
        "Doses go to",
        "Changes the doses paid for, not the epidemic.",
        _TARGETING,
        default="everyone",
    )
    currency: Line = Field("USD", max_length=12, description="A label; nothing is converted.")

    @property
    def threshold(self) -> float | None:
        """What a DALY averted is worth. Without one, nothing is a best buy."""
        if self.willingness_to_pay is None and self.gdp_per_head is not None:
            return self.gdp_per_head / 2
        return self.willingness_to_pay

    def placeholders(self) -> list[str]:
        """The prices and health losses that are still at their defaults."""
        declared = type(self).model_fields
        return [name for name in _PLACEHOLDERS if getattr(self, name) == declared[name].default]

    def stand_ins(self) -> dict[str, Any]:
        return {"cost_per_campaign_dose": self.cost_per_dose}


UNPRICED = Economics(cost_per_case=0.0, willingness_to_pay=None)
"""Where the page starts. A file that omits the cost of illness keeps the field's old default."""

_DISTRIBUTIONS = {
    "uniform": Option("Any value alike"),
    "triangular": Option("Triangular, peaking at the set value"),
    "pert": Option("PERT, peaking at the set value"),
    "normal": Option("Normal, 95% within the range"),
    "lognormal": Option("Log-normal, 95% within the range"),
}


class Uncertain(Frozen):
    """A parameter or price that is known only within a range."""

    path: Line = Field(
        max_length=80, description="Such as parameters.r0 or economics.cost_per_dose."
    )
    low: Number = Field(description="The low end of the range.")
    high: Number = Field(description="The high end of the range.")
    distribution: str = choice(
        "Distribution", "How draws spread over the range.", _DISTRIBUTIONS, default="uniform"
    )

    @model_validator(mode="after")
    def _range_is_usable(self) -> Self:
        if self.low > self.high:
            message = (
                f"the range of {self.path} is reversed; its low end may not be above its high."
            )
            raise Contradiction(("low", "high"), message)
        if self.distribution == "lognormal" and self.low <= 0:
            raise Contradiction(("low",), f"a log-normal range of {self.path} must start above 0.")
        return self

    @property
    def needs_runs(self) -> bool:
        """Whether it changes what is simulated or discounted, and not just what that is worth."""
        return self.path.startswith("parameters.") or self.path.endswith(DISCOUNTS)


class Uncertainty(Frozen):
    """What is uncertain, and how to sample it."""

    draws: Whole = number(
        "Draws",
        "More give steadier answers.",
        10,
        MAX_DRAWS,
        default=1000,
        display="whole",
        span=(100, 2000),
    )
    seed: Whole = number(
        "Seed", "The same seed gives the same draws.", 0, 2**32, default=0, display="whole"
    )
    inputs: tuple[Uncertain, ...] = Field(
        (), max_length=MAX_UNCERTAIN, description="The uncertain inputs."
    )
