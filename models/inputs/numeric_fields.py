"""The numbers in a scenario, by path."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from models.inputs.document import Scenario
from models.inputs.economics import Economics
from models.inputs.fields import (
    Frozen,
    Matrices,
    NumberList,
    Quantity,
    Rows,
    declared_as,
    quantities,
)
from models.inputs.problems import InputError, Problem, refusal
from models.inputs.wording import shown, suggestion

_OF_THE_THRESHOLD = ("economics.willingness_to_pay", "economics.gdp_per_head")


@dataclass(frozen=True)
class NumericField:
    path: str
    label: str
    quantity: Quantity
    value: float | None

    @property
    def is_whole(self) -> bool:
        return self.quantity.allowed().startswith("a whole number")

    @property
    def strategy(self) -> int | None:
        """The place of the strategy that it belongs to."""
        steps = self.path.split(".")
        return int(steps[1]) if steps[0] == "strategies" else None


def numeric_fields(scenario: Scenario[Any, Any]) -> dict[str, NumericField]:
    """Those that have an effect, by path."""
    found = [
        field
        for k, s in enumerate(scenario.strategies)
        for field in fields_within(s, f"strategies.{k}")
    ]
    found += fields_within(scenario.current, "current") if scenario.current else ()
    found += fields_within(scenario.parameters, "parameters")
    years = quantities(type(scenario))["years"]
    found.append(NumericField("years", years.label, years, scenario.years))
    unused = scenario.unused_fields()
    return {field.path: field for field in found if field.path not in unused}


def fields_within(part: Frozen, prefix: str) -> Iterator[NumericField]:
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
        elif parts := declared_as(Rows, model).get(name):
            for row_path, title, entry in parts.placed(path, value):
                for inner in fields_within(entry, row_path):
                    yield replace(inner, label=f"{title}: {inner.label.lower().replace(':', ',')}")
        elif name in tables and value:
            quantity = tables[name].entry
            for (k, row, column), entry in np.ndenumerate(value):
                label = f"{quantity.label}, season {k + 1}, row {row + 1}, column {column + 1}"
                yield NumericField(f"{path}.{k}.{row}.{column}", label, quantity, float(entry))


def field_at(scenario: Scenario[Any, Any], path: str) -> NumericField:
    fields = numeric_fields(scenario)
    if path not in fields:
        nearby = [other for other in fields if other[:12] == path[:12]] or list(fields)
        fault = "this scenario has no such number, or it has no effect"
        raise refusal(shown(path).strip('"'), f"{fault}. {suggestion(path, nearby[:24])}")
    return fields[path]


def uncertain_fields(scenario: Scenario[Any, Any]) -> dict[str, NumericField]:
    """The parameters and prices that may be given a range."""
    prices = fields_within(scenario.economics or Economics(), "economics")
    found = (*fields_within(scenario.parameters, "parameters"), *prices)
    return {field.path: field for field in found if field.path not in _OF_THE_THRESHOLD}


def check_ranges(scenario: Scenario[Any, Any]) -> None:
    inputs = scenario.uncertainty.inputs if scenario.uncertainty else ()
    fields = uncertain_fields(scenario) if inputs else {}
    for place, uncertain in enumerate(inputs):
        prefix = f"uncertainty.inputs.{place}"
        if uncertain.path not in fields:
            fault = f"{shown(uncertain.path)} is not a parameter or a price"
            raise refusal(f"{prefix}.path", f"{fault}. {suggestion(uncertain.path, fields)}")
        if uncertain.path in (earlier.path for earlier in inputs[:place]):
            raise refusal(f"{prefix}.path", f"{uncertain.path} has a range already; keep one.")
        quantity = fields[uncertain.path].quantity
        for end in ("low", "high"):
            if not quantity.allows(value := getattr(uncertain, end)):
                message = (
                    f"{value:g} is not allowed for {uncertain.path}; use {quantity.allowed()}."
                )
                raise InputError(Problem((f"{prefix}.{end}",), message, quantity))
