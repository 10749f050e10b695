"""Strategies that can keep to another's doses."""

from typing import ClassVar

from pydantic import Field

from models.inputs.document import MAX_STRATEGIES, Strategy
from models.inputs.fields import Whole

SAME_DOSES = "same-doses"
"""The key of the offer of such a rival."""


class Matchable(Strategy):
    effort: ClassVar[str] = "coverage"
    """The field that is then worked out."""
    steadily: ClassVar[str]
    """What it does, without that field."""

    same_doses_as: Whole | None = Field(
        None,
        strict=True,
        ge=0,
        lt=MAX_STRATEGIES,
        description=(
            "The index of a strategy. This one's coverage or rate is whatever gives as many doses."
        ),
    )

    @property
    def tied_to(self) -> int | None:
        return self.same_doses_as

    def unused_fields(self) -> tuple[str, ...]:
        return () if self.same_doses_as is None else (self.effort,)
