"""Scenarios in which some numbers are left open."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from models.family.base import Family
from models.inputs.document import Scenario
from models.inputs.fields import Frozen
from models.inputs.numeric_fields import field_at
from models.inputs.paths import with_value
from models.inputs.problems import CannotApply, InputError, refusal
from models.inputs.validation import validate
from models.numerics.conventions import Array
from models.registry import FAMILIES


@dataclass(frozen=True)
class Span:
    path: str
    low: float
    high: float
    points: int
    is_whole: bool = False

    def in_whole_numbers(self) -> "Span":
        """With as many of the points as there are whole numbers for."""
        low, high = math.ceil(self.low), math.floor(self.high)
        if high <= low:
            raise refusal(self.path, "it takes whole numbers; give a range with two or more.")
        return Span(self.path, low, high, min(self.points, high - low + 1), True)

    def check(self, most_points: int) -> None:
        if not (math.isfinite(self.high - self.low) and self.low < self.high):
            raise refusal(
                self.path, f"the range {self.low:g} to {self.high:g} is empty; it must rise."
            )
        if not 2 <= self.points <= most_points:
            raise refusal(
                self.path, f"{self.points} points are not allowed; use 2 to {most_points}."
            )

    @property
    def values(self) -> Array:
        if self.is_whole:
            return np.linspace(self.low, self.high, self.points).round()
        return np.array([float(f"{v:.14g}") for v in np.linspace(self.low, self.high, self.points)])


class Variation(Frozen):
    """One strategy of a scenario with some fields left open.

    It holds nothing else, so results cached under it survive changes that do not matter to them.
    """

    scenario: Any
    paths: tuple[str, ...]

    @classmethod
    def of(
        cls, scenario: Scenario[Any, Any], paths: Sequence[str], place: int | None = None
    ) -> "Variation":
        """For the strategy at this place, or else the one that the paths name, or the first."""
        named = {field_at(scenario, path).strategy for path in paths} - {None}
        if len(named) > 1:
            raise InputError(
                f"{' and '.join(paths)} belong to different strategies; vary just one."
            )
        if len(set(paths)) < len(paths):
            raise refusal(paths[0], "it is on both axes; choose two different fields.")
        if place is None and not named and any(path.startswith("current") for path in paths):
            place = len(scenario.strategies)  # None of them: today's programme itself is judged.
        place = place if place is not None else next(iter(named), 0) or 0
        document = scenario.without_words().document()
        cards = document["strategies"]
        document["strategies"] = cards[place : place + 1]
        if place < len(cards):
            FAMILIES[scenario.model].solved_at(scenario, place)
            if (other := scenario.strategies[place].tied_to) is not None:
                document["strategies"] = [cards[place] | {"same_doses_as": 1}, cards[other]]
        for unused in ("economics", "uncertainty", *["population"] * (not scenario.opening.people)):
            del document[unused]
        own = tuple(
            ".".join(["strategies", "0", *p.split(".")[2:]]) if p[0] == "s" else p for p in paths
        )
        for path in own:
            document = with_value(document, path, None)
        return cls(scenario=document, paths=own)

    @property
    def family(self) -> Family[Any, Any]:
        return FAMILIES[self.scenario["model"]]

    def scenario_at(self, *values: float) -> Scenario[Any, Any] | str:
        """With these values put in, or why they cannot be."""
        document = self.scenario
        for path, value in zip(self.paths, values, strict=True):
            document = with_value(document, path, value)
        try:
            return validate(self.family.scenario_type, document)
        except InputError as error:
            problem = error.problems[0]
            return f"{problem.paths[0].split('.', 2)[-1]}: {problem.message}"

    def at(self, *values: float) -> tuple[Any, Any, float] | str:
        """The parameters, strategy and years with these values put in, or why there are none."""
        if isinstance(found := self.scenario_at(*values), str):
            return found
        card = found.strategies[0] if found.strategies else self.family.baseline_of(found)
        try:
            return found.parameters, self.family.solved(found, card), found.years
        except CannotApply as error:
            return error.problems[0].message

    def growth_rate(self, *values: float) -> float:
        """NaN where the values are invalid or the strategy has no fixed schedule."""
        run = self.at(*values)
        invasion = None if isinstance(run, str) else self.family.invasion(*run[:2])
        return invasion.growth_rate() if invasion else math.nan
