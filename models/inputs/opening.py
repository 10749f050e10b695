"""How a comparison opens: on which date, and after what past."""

from typing import Any, NamedTuple, Self

from pydantic import PrivateAttr

from models.inputs.fields import Frozen, number, time_of_year

MAX_RUN_IN = 200


class Opening(NamedTuple):
    start_time: float = 0.0
    """The fraction of the calendar year at time 0."""
    run_in_years: int = 0
    programme: Any = None
    """The strategy in force during the run-in; None for the family's own baseline."""
    start_year: int = 0
    """For a family whose results depend on it."""
    people: float = 0.0
    """The population, where a parameter is a number of people."""
    daly_weights: tuple[float, float, float, float] | None = None
    """To rank on DALYs: those of a case, a severe outcome and a death, and the discount."""


class Opened(Frozen):
    """Parameters that carry their scenario's `Opening`, so that a run needs nothing else.

    The scenario sets it. It is no field, so it is not saved twice, but it is part of cache keys.
    """

    _opening: Opening = PrivateAttr(Opening())

    @property
    def opening(self) -> Opening:
        assert self.__pydantic_private__
        opening: Opening = self.__pydantic_private__["_opening"]  # Far quicker than the attribute.
        return opening

    def opened(self, opening: Opening) -> Self:
        if opening == self.opening:
            return self
        copy = self.model_copy()
        copy._opening = opening
        return copy


def run_in_years() -> Any:
    return number(
        "Run-in of today’s programme",
        "The comparison starts from where these years of the baseline leave the population, so "
        "the starting shares need not be guessed. With 0, it starts from those shares.",
        0,
        MAX_RUN_IN,
        default=0,
        unit="years",
        display="whole",
        span=(0, 100),
    )


def start_time() -> Any:
    return time_of_year(
        "Comparison starts on",
        "The date at which the strategies take over. Choose one between seasons, so that no "
        "campaign or outbreak is cut in two.",
        default=0.0,
    )
