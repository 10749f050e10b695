"""What the two delay families share: births, and a routine programme for newborns."""

from typing import Any

from models.inputs import common_fields
from models.inputs.document import Strategy
from models.inputs.fields import number, share


def life_expectancy_years() -> Any:
    return number(
        "Life expectancy",
        "Sets the death rate, and the births that balance it.",
        1,
        200,
        default=70.0,
        unit="years",
        symbol="1/b₂",
        span=(20, 100),
        plausible=(40, 90),
        advanced=True,
    )


def reachable_births() -> Any:
    return share(
        "Births within reach",
        "The share of newborns whom the routine programme can reach at all.",
        default=0.5,
        below_high=True,
        symbol="b₃/b₂",
        span=(0, 0.99),
        advanced=True,
    )


def routine_coverage(default: float) -> Any:
    return share(
        "Routine coverage today",
        "The share of reachable newborns who are vaccinated already. It sets the starting "
        "immunity, and is the baseline unless a card is made today's programme.",
        beside_today="Today’s card is the baseline. This sets the starting state, and any card "
        "that is “As the routine programme”.",
        default=default,
        symbol="Vc",
    )


def newborn_coverage(advanced: bool = False) -> Any:
    # Of those within reach, all may well be vaccinated.
    return common_fields.newborn_coverage(
        "Vc", default=None, null_means="As the routine programme", advanced=advanced, plausible=None
    )


class RoutineStrategy(Strategy):
    """A strategy on top of the routine programme, or in place of it."""

    newborn_coverage: float | None = newborn_coverage()

    def newborns(self, parameters: Any) -> float:
        own = self.newborn_coverage
        return float(parameters.routine_coverage if own is None else own)
