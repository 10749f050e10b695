"""Rubella beside measles: its own disease and past, in the same people and with the same doses."""

from typing import Any

from pydantic import Field

from models.ages.data.age_tables import SevereByAge
from models.ages.data.diseases import DISEASES
from models.ages.inputs.evidence import Reported
from models.ages.inputs.past_programme import History
from models.inputs import common_fields
from models.inputs.fields import Frozen, Whole

BOTH = "measles-rubella"
"""Its name among the diseases."""

_USUAL = DISEASES["rubella"].parameters


class Rubella(Frozen):
    """What is rubella's own. Its other parameters are those of its profile."""

    r0: float = common_fields.r0(float(_USUAL["r0"]))
    efficacy: float = common_fields.efficacy(_USUAL["efficacy"])
    severe: SevereByAge | None = Field(
        None, description="Congenital cases per infection. Null is the country’s, by its births."
    )
    history: History = Field(History(), description="The past doses that carried it.")
    shared_from: Whole | None = Field(
        None,
        strict=True,
        description="From this year, measles’s past campaigns carried it too, if it was given.",
    )
    reported: Reported | None = Field(None, description="For its own check.")

    @property
    def is_given(self) -> bool:
        return any(dose.coverage[-1] for dose in self.history.routine)

    def own_parameters(self) -> dict[str, Any]:
        return {"r0": self.r0, "efficacy": self.efficacy}
