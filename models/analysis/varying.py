"""The numeric fields of a scenario, and scenarios in which some are changed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from models.document import Scenario
from models.family import Family
from models.fields import Frozen, Matrices, NumberList, Quantity, declared_as, quantities
from models.paths import with_value
from models.problems import InputError, refusal
from models.registry import FAMILIES
from models.results import Array
from models.validation import validate
from models.wording import shown, suggestion


@dataclass(frozen=True)
class NumericField:
    path: str
    label: str
    quantity: Quantity
    value: float | None

    @property
    def strategy(self) -> int | None:
        """The place of the strategy that it belongs to."""
        steps = self.path.split(".")
        return int(steps[1]) if steps[0] == "strategies" else None


def numeric_fields(scenario: Scenario[Any, Any]) -> dict[str, NumericField]:
    """Those that have an effect, by path."""
    found = [
        field for k, s in enumerate(scenario.strategies) for field in _within(s, f"strategies.{k}")
    ]
    found += _within(scenario.parameters, "parameters")
    years = quantities(type(scenario))["years"]
    found.append(NumericField("years", years.label, years, scenario.years))
    return {field.path: field for field in found}


def _within(part: Frozen, prefix: str) -> Iterator[NumericField]:
    model = type(part)
    numbers, lists, tables = (
        quantities(model),
        declared_as(NumberList, model),
        declared_as(Matrices, model),
    )
    names = [name for name in model.model_fields if name not in part.unused_fields()]
    # What a strategy mainly does comes before what all kinds share.
    for name in sorted(names, key=lambda name: name == "newborn_coverage"):
        path, value = f"{prefix}.{name}", getattr(part, name)
        if quantity := numbers.get(name):
            yield NumericField(path, quantity.label, quantity, value)
        elif listed := lists.get(name):
            for place, entry in enumerate(value):
                label = f"{listed.quantity.label}, {listed.entry_label(place).lower()}"
                yield NumericField(f"{path}.{place}", label, listed.quantity, entry)
        elif name in tables and value:
            quantity = tables[name].entry
            for (k, row, column), entry in np.ndenumerate(value):
                label = f"{quantity.label}, season {k}, row {row + 1}, column {column + 1}"
                yield NumericField(f"{path}.{k}.{row}.{column}", label, quantity, float(entry))


def field_at(scenario: Scenario[Any, Any], path: str) -> NumericField:
    fields = numeric_fields(scenario)
    if path not in fields:
        nearby = [other for other in fields if other[:12] == path[:12]] or list(fields)
        fault = "this scenario has no such number, or it has no effect"
        raise refusal(shown(path).strip('"'), f"{fault}. {suggestion(path, nearby[:24])}")
    return fields[path]


@dataclass(frozen=True)
class Span:
    path: str
    low: float
    high: float
    points: int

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
        place = place if place is not None else next(iter(named), 0) or 0
        strategies = [
            s.programme().model_dump(mode="json") for s in scenario.strategies[place : place + 1]
        ]
        document = scenario.document() | {"strategies": strategies}
        del document["population"]
        own = tuple(
            ".".join(["strategies", "0", *p.split(".")[2:]]) if p[0] == "s" else p for p in paths
        )
        for path in own:
            document = with_value(document, path, None)
        return cls(scenario=document, paths=own)

    @property
    def family(self) -> Family[Any, Any]:
        return FAMILIES[self.scenario["model"]]

    def at(self, *values: float) -> tuple[Any, Any, float] | str:
        """The parameters, strategy and years with these values put in, or why there are none."""
        document = self.scenario
        for path, value in zip(self.paths, values, strict=True):
            document = with_value(document, path, value)
        try:
            found = validate(self.family.scenario_type, document)
        except InputError as error:
            problem = error.problems[0]
            return f"{problem.paths[0].split('.', 2)[-1]}: {problem.message}"
        strategy = (
            found.strategies[0] if found.strategies else self.family.baseline(found.parameters)
        )
        return found.parameters, strategy, found.years

    def growth_rate(self, *values: float) -> float:
        """NaN where the values are invalid or the strategy has no fixed schedule."""
        run = self.at(*values)
        invasion = None if isinstance(run, str) else self.family.invasion(*run[:2])
        return invasion.growth_rate() if invasion else math.nan
