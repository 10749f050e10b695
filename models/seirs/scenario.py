"""The scenario document of this family."""

from typing import Literal

from models.inputs.document import Scenario, horizon
from models.seirs.parameters import SeirsParameters
from models.seirs.strategies import AnyStrategy


class SeirsScenario(Scenario[SeirsParameters, AnyStrategy]):
    """A seasonal SEIRS disease and the strategies to compare."""

    model: Literal["seirs"] = "seirs"
    years: float = horizon(75)
