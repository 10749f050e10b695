"""The parts of a scenario that every family shares."""

from collections.abc import Mapping
from typing import Any, ClassVar, Generic, Self, TypeVar

import numpy as np
from pydantic import Field, model_validator

from models.inputs.economics import UNPRICED, Economics, Uncertainty
from models.inputs.fields import Frozen, Line, Option, Whole, choice, number
from models.inputs.fit_record import FitRecord
from models.inputs.opening import Opened, Opening
from models.inputs.problems import Contradiction
from models.inputs.sources import MAX_SOURCES, Source, source_of
from models.inputs.validation import by_kind
from models.released import renamed, strategy_method
from models.words.messages import say

FORMAT_VERSION = 1
MAX_STRATEGIES = 16
MAX_NAME_LENGTH, MAX_NOTES_LENGTH = 120, 1000
MAX_SCENARIO_BYTES = 2 * 2**20
NEWBORNS = "newborn_coverage"
TODAY = say("Today’s programme")
OUTCOMES = {
    "infections": "Infections",
    "deaths": "Deaths",
    "severe": "Severe outcomes",
    "congenital": "Congenital cases",
    "dalys": "DALYs",
}


class Strategy(Frozen):
    """Who is vaccinated when."""

    label: ClassVar[str]
    """The kind of strategy, in words."""
    gist: ClassVar[str] = ""
    """A few words that tell it from similar kinds, where a page offers it."""

    starter: ClassVar[dict[str, Any]] = {}
    """Values for the required fields of a newly added strategy."""
    shortcuts: ClassVar[dict[str, dict[str, Any]]] = {}
    """Further starters that a page offers, by label."""
    offers: ClassVar[dict[str, str]] = {}
    """Labels, by key, of the strategies that the family can derive from one of this kind."""
    is_fixed: ClassVar[bool] = True
    """Whether its schedule is known in advance, as that of today's programme must be."""

    name: Line = Field("", max_length=MAX_NAME_LENGTH, description="Any text.")
    auto_name: bool = Field(
        False, strict=True, description="Replaces the name with one made from the settings."
    )
    kind: str
    hidden: bool = Field(False, strict=True, description="Left out of the page's results.")
    reference: bool = Field(
        False, strict=True, description="Compare and the answer measure the others against it."
    )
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
        return self.model_copy(
            update={"name": "", "hidden": False, "reference": False, "colour": None}
        )

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Giving a name ends automatic naming."""
        if update and "name" in update:
            return super().model_copy(update={"auto_name": False, **update}, deep=deep)
        return renamed(super().model_copy(update=update, deep=deep), update or {})

    @property
    def is_suggested(self) -> bool:
        """Whether we offered it, and the user did not ask for it."""
        return False

    @property
    def tied_to(self) -> int | None:
        """The index of the strategy whose doses it keeps to."""
        return None

    def newborns(self, parameters: Any) -> float:
        """The share of them that it vaccinates."""
        return float(getattr(self, NEWBORNS, None) or 0)

    def demands(self, parameters: Any) -> tuple[float, float]:
        """The highest coverage that it calls for, and the length of its campaigns in years."""
        fields = self.model_dump()
        coverages = (fields.get(name) or 0 for name in ("coverage", "newborn_coverage"))
        return max(float(np.max(value)) for value in coverages), fields.get("duration", 1.0)

    @property
    def years_between_rounds(self) -> float:
        return float(getattr(self, "every_years", getattr(self, "interval", 1)))

    @property
    def unpriced(self) -> str:
        """What it takes besides doses and campaigns, if anything."""
        return ""

    locals()["__getattr__"] = strategy_method  # Out of mypy's sight, so it still finds typos.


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


def rank_by(*outcomes: str) -> Any:
    """Among those outcomes that a family counts."""
    options = {name: Option(OUTCOMES[name]) for name in outcomes}
    return choice(
        "Rank strategies on", "What the verdict judges by.", options, default="infections"
    )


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
        "Turns shares into people. In the Chance view it also sets how much luck matters: "
        "infection dies out more easily among few.",
        1,
        1e11,
        default=1e6,
        unit="people",
        span=(1e4, 1e9),
        plausible=(1, 1e10),
        logarithmic=True,
    )
    start_year: Whole | None = number(
        "First year",
        "Labels time with calendar years.",
        1800,
        2200,
        default=None,
        display="year",
        span=(2000, 2050),
        null_means="No calendar years",
    )
    rank_by: str = rank_by("infections")
    parameters: P
    current: S | None = Field(
        None, description="Today's programme: a fixed schedule that takes the baseline's place."
    )
    strategies: tuple[S, ...] = strategy_list()
    economics: Economics | None = None
    uncertainty: Uncertainty | None = None
    fitted: FitRecord | None = None
    sources: tuple[Source, ...] = Field(
        (), max_length=MAX_SOURCES, description="Where inputs came from. They change no result."
    )

    @model_validator(mode="before")
    @classmethod
    def _parameters_may_be_omitted(cls, document: Any) -> Any:
        return {"parameters": {}, **document} if isinstance(document, dict) else document

    @model_validator(mode="after")
    def _today_is_fixed(self) -> Self:
        if self.current and not self.current.is_fixed:
            kinds = by_kind(type(self).model_fields["current"].annotation)
            fixed = ", ".join(name for name, kind in kinds.items() if kind.is_fixed)
            raise Contradiction(
                ["current.kind"],
                f'"{self.current.kind}" is not allowed, since today\'s programme needs a fixed '
                f"schedule. Allowed: {fixed}.",
            )
        return self._with_opening()

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        return super().model_copy(update=update, deep=deep)._with_opening()

    def _with_opening(self) -> Self:
        """The last step of making one, before anyone else holds it."""
        if isinstance(self.parameters, Opened):
            vars(self)["parameters"] = self.parameters.opened(self.opening)
        return self

    @property
    def opening(self) -> Opening:
        """From those of `start_time` and `run_in_years` that the family has."""
        years = vars(self).get("run_in_years", 0)
        programme = self.current.programme() if years and self.current else None
        return Opening(vars(self).get("start_time", 0.0), years, programme)

    @property
    def time_zero(self) -> float:
        """What to add to a time to label it: the starting date as a decimal year, or else 0."""
        return 0.0 if self.start_year is None else self.start_year + self.opening.start_time

    @property
    def reference(self) -> S | None:
        """The card that the others are compared with, if not the baseline."""
        return next((s for s in self.strategies if s.reference and not s.hidden), None)

    def programmes(self) -> dict[str, S]:
        """Today's, if there is one, and the strategies, by path."""
        today = {"current": self.current} if self.current else {}
        return today | {f"strategies.{k}": strategy for k, strategy in enumerate(self.strategies)}

    @property
    def is_matched(self) -> bool:
        """Whether its level was set from reported cases."""
        return False

    def placeholders(self) -> list[str]:
        """The prices and health losses that are at their defaults, and were not typed so."""
        economics = self.economics or UNPRICED
        return [
            name
            for name in economics.placeholders()
            if not source_of(self.sources, f"economics.{name}", getattr(economics, name))
        ]

    def own_values(self, parameter: str) -> dict[str, float]:
        """The numbers of the same kind as a parameter that do not follow it, by path."""
        return {}

    def without_words(self) -> Self:
        """Without what only affects its look, so that retitling or renaming recomputes nothing."""
        programmes = tuple(strategy.programme() for strategy in self.strategies)
        today = self.current and self.current.programme()
        words = {"title": "", "notes": "", "fitted": None, "sources": ()}
        return self.model_copy(update=words | {"current": today, "strategies": programmes})

    def link_document(self) -> dict[str, Any]:
        """For a link, which may name published figures in place of holding them."""
        return self.document()

    def document(self) -> dict[str, Any]:
        """Every field as plain data, so that a changed default cannot change what was saved."""
        return self.model_dump(mode="json")
