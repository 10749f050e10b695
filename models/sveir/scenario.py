"""The scenario document of this family."""

from typing import Literal

from models.inputs import opening
from models.inputs.document import Scenario, horizon, rank_by
from models.inputs.fields import Whole
from models.sveir.parameters import SveirParameters
from models.sveir.strategies import AnyStrategy


class SveirScenario(Scenario[SveirParameters, AnyStrategy]):
    """An SVEIR disease and the pulse strategies to compare."""

    model: Literal["sveir"] = "sveir"
    years: float = horizon(70)
    run_in_years: Whole = opening.run_in_years()
    rank_by: str = rank_by("infections", "deaths")
