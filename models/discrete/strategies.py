"""Constant and seasonal coverage (section 4)."""

from abc import abstractmethod
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import Field

from models.inputs.document import Strategy
from models.inputs.fields import Number, number_list, share
from models.numerics.conventions import Array

_HELP = "The share of the season's new infections that vaccination prevents."


class DiscreteStrategy(Strategy):
    @abstractmethod
    def coverages(self, seasons: int) -> Array: ...


class Constant(DiscreteStrategy):
    """The same coverage in every season."""

    label = "Every season alike"

    starter: ClassVar[dict[str, Any]] = {"coverage": 0.4}

    kind: Literal["constant"] = "constant"
    coverage: float = share("Coverage", _HELP, symbol="v")

    def coverages(self, seasons: int) -> Array:
        return np.full(seasons, self.coverage)


class Seasonal(DiscreteStrategy):
    """A coverage of its own in each season."""

    label = "Season by season"

    starter: ClassVar[dict[str, Any]] = {"coverage": [0.0, 0.7]}

    kind: Literal["seasonal"] = "seasonal"
    coverage: tuple[Number, ...] = number_list(
        "Coverage", _HELP, 0, 1, "Season", display="percent", symbol="vₖ"
    )

    def coverages(self, seasons: int) -> Array:
        return np.array(self.coverage)


AnyStrategy = Annotated[Constant | Seasonal, Field(discriminator="kind")]

NO_VACCINATION = Constant(name="No vaccination", coverage=0.0)
