"""The parts of a scenario that every family shares."""

from typing import Any, ClassVar, Generic, Self, TypeVar

import numpy as np
from pydantic import Field, model_validator

from models.inputs.economics import Economics, Uncertainty
from models.inputs.fields import Frozen, Line, Whole, number

FORMAT_VERSION = 1
MAX_STRATEGIES = 16
MAX_NAME_LENGTH, MAX_NOTES_LENGTH = 120, 1000
MAX_SCENARIO_BYTES = 256 * 1024


class Strategy(Frozen):
    """Who is vaccinated when."""

    label: ClassVar[str]
    """The kind of strategy, in words."""
    starter: ClassVar[dict[str, Any]] = {}
    """Values for the required fields of a newly added strategy."""
    offers: ClassVar[dict[str, str]] = {}
    """Labels, by key, of the strategies that the family can derive from one of this kind."""

    name: Line = Field("", max_length=MAX_NAME_LENGTH, description="Any text.")
    kind: str
    hidden: bool = Field(False, strict=True, description="Left out of the page's results.")
    colour: Whole | None = Field(
        None,
        strict=True,
        ge=0,
        lt=MAX_STRATEGIES,
        description="Which colour and dash pattern it is drawn in; by position if null.",
    )

    @property
    def title(self) -> str:
        return self.name.strip() or self.label

    def programme(self) -> Self:
        """The strategy without what only affects its look, so that renaming recomputes nothing."""
        return self.model_copy(update={"name": "", "hidden": False, "colour": None})

    def demands(self, parameters: Any) -> tuple[float, float]:
        """The highest coverage that it calls for, and the length of its campaigns in years."""
        fields = self.model_dump()
        coverages = (fields.get(name) or 0 for name in ("coverage", "newborn_coverage"))
        return max(float(np.max(value)) for value in coverages), fields.get("duration", 1.0)

    @property
    def years_between_rounds(self) -> float:
        return float(getattr(self, "every_years", getattr(self, "interval", 1)))

    def hints(self, parameters: Any) -> dict[str, str]:
        """Remarks to show beside fields, by field name."""
        return {}


def horizon(default: float) -> Any:
    return number(
        "Time horizon",
        "How far ahead the strategies are compared.",
        0.01,
        200,
        default=float(default),
        unit="years",
        span=(1, 100),
    )


def strategy_list() -> Any:
    return Field((), max_length=MAX_STRATEGIES, description="The strategies to compare.")


P = TypeVar("P", bound=Frozen)
S = TypeVar("S", bound=Strategy)


class Scenario(Frozen, Generic[P, S]):
    """A disease, a population and the strategies to compare."""

    version: Whole = Field(FORMAT_VERSION, strict=True, ge=1, le=FORMAT_VERSION)
    model: str
    title: Line = Field(
        "",
        max_length=MAX_NAME_LENGTH,
        title="Title",
        description="The disease and the place, for the heading of the report.",
    )
    notes: Line = Field(
        "",
        max_length=MAX_NOTES_LENGTH,
        title="Notes",
        description="Where the values come from, for the report's first page.",
    )
    years: float = horizon(30)
    population: float = number(
        "Population",
        "Turns shares into people; it does not change the course of the epidemic.",
        1,
        1e11,
        default=1e6,
        unit="people",
        span=(1e4, 1e9),
        logarithmic=True,
    )
    parameters: P
    strategies: tuple[S, ...] = strategy_list()
    economics: Economics | None = None
    uncertainty: Uncertainty | None = None

    @model_validator(mode="before")
    @classmethod
    def _parameters_may_be_omitted(cls, document: Any) -> Any:
        return {"parameters": {}, **document} if isinstance(document, dict) else document

    def without_words(self) -> Self:
        """Without what only affects its look, so that retitling or renaming recomputes nothing."""
        programmes = tuple(strategy.programme() for strategy in self.strategies)
        return self.model_copy(update={"title": "", "notes": "", "strategies": programmes})

    def document(self) -> dict[str, Any]:
        """Every field as plain data, so that a changed default cannot change what was saved."""
        return self.model_dump(mode="json")
