"""Where each input of a scenario came from."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from app.display.formatting import field_value
from app.views.screen import Screen
from models.family.examples import Preset
from models.inputs.document import Scenario, Strategy
from models.inputs.economics import Uncertain
from models.inputs.fields import Frozen, Quantity
from models.inputs.numeric_fields import fields_within
from models.inputs.paths import value_at
from models.inputs.sources import source_of
from models.inputs.validation import validate
from models.words.messages import joined, say

FITTED, DEFAULT, OWN = "Fitted", "Default", "Set by the author"
FITTED_DIGITS = 3
_ORIGINS = {"user": OWN, "assumption": say("Assumed")}


class Sources:
    """An input's own source, or else the family, example or default that has its value."""

    def __init__(self, screen: Screen) -> None:
        scenario, family = screen.scenario, screen.family
        self._fitted = {v.path: v for v in scenario.fitted.values} if scenario.fitted else {}
        self._defaults = _values(family.parameters_type(), "parameters")
        self._defaults |= _defaults(scenario, "")
        self._defaults |= _defaults(scenario.parameters, "parameters")
        changed = _values(scenario.parameters, "parameters").items() - self._defaults.items()
        own = _inputs(scenario).items()

        def likeness(pair: tuple[Preset, dict[str, Any]]) -> tuple[int, int]:
            return len(changed & pair[1].items()), len(own & pair[1].items())

        examples = [(preset, _inputs(family.example(preset))) for preset in family.presets]
        preset, values = max(examples, key=likeness)
        shared = likeness((preset, values))[0]
        # A value or two in common with an example is more likely chance than descent.
        is_descended = shared > max(min(len(changed) / 2, 3), 1) or own == values.items()
        # An example's note speaks of its own country.
        theirs = vars(family.example(preset).parameters)
        is_descended &= all(v == theirs[n] for n, v in scenario.parameters if isinstance(v, str))
        is_descended &= not any(source.origin == "file" for source in scenario.sources)
        self._own, self._supplied = scenario.sources, family.supplied(scenario)
        self.example = preset if is_descended else None
        self._document = scenario.document()
        self._origins = {DEFAULT: {"parameters": family.parameters_type().model_dump(mode="json")}}
        if is_descended:
            self._origins["From the example"] = family.example(preset).document()
        self._inherited = values if is_descended else {}
        for path, strategy in scenario.programmes().items():
            self._defaults |= _defaults(strategy, path)
            if self._inherited.get(f"{path}.kind") != strategy.kind:
                self._inherited = {
                    p: v for p, v in self._inherited.items() if not p.startswith(f"{path}.")
                }
        self._implied = _implied_population(scenario)
        if scenario.economics:
            self._defaults |= _defaults(scenario.economics, "economics")

    def _known(self, path: str, value: Any) -> str | None:
        if source := source_of(
            self._own, path.rstrip(".0123456789") if "history" in path else path, value
        ):
            return _ORIGINS.get(source.origin) or say("Read from {file}", file=source.name)
        return next(
            (text for start, text in self._supplied.items() if f"{path}.".startswith(f"{start}.")),
            None,
        )

    def of_range(self, uncertain: Uncertain) -> str:
        return self._supplied.get(f"uncertainty.{uncertain.path}", OWN)

    def of_table(self, path: str, values: Sequence[Any] = ()) -> str:
        """`values` are its parts that may each have a source, in the order that it holds them."""
        parts = {f"{path}.{index}": value for index, value in enumerate(values)} or {path: None}
        if any(known := [self._known(*part) for part in parts.items()]):
            return joined(dict.fromkeys(text or OWN for text in known), "; ")
        for source, document in self._origins.items():
            with suppress(LookupError, TypeError):  # It lacks the path, or a part is null.
                if value_at(document, path) == value_at(self._document, path):
                    return source
        return OWN

    def of(self, path: str, value: Any, quantity: Quantity | None = None) -> str:
        if quantity and (fitted := self._fitted.get(path)):
            if value != fitted.value:
                return f"{OWN}; the fit gave {field_value(fitted.value, quantity, FITTED_DIGITS)}"
            if not fitted.interval:
                return FITTED
            low, high = fitted.interval
            if quantity.display == "date" and high - low > 0.99:
                return f"{FITTED}; 95% interval the whole year"
            ends = (field_value(end, quantity, FITTED_DIGITS) for end in (low, high))
            return f"{FITTED}; 95% interval {' to '.join(ends)}"
        if path == "population" and value == self._implied:
            return "From the population by age"
        if known := self._known(path, value):
            return known
        if (path, value) in self._inherited.items():
            return "From the example"
        return DEFAULT if (path, value) in self._defaults.items() else OWN


def _implied_population(scenario: Scenario[Any, Any]) -> float | None:
    """What other inputs supply when it is left out."""
    document = {name: value for name, value in scenario.document().items() if name != "population"}
    found = validate(type(scenario), document).population
    return None if found == type(scenario).model_fields["population"].default else found


def _values(part: Frozen, prefix: str) -> dict[str, Any]:
    return {field.path: field.value for field in fields_within(part, prefix)}


def _plain(part: Frozen, prefix: str) -> dict[str, Any]:
    """Its numbers and choices."""
    looks = Strategy.model_fields.keys() - {"kind"} | {"title", "notes"}
    return {
        f"{prefix}.{name}".lstrip("."): value
        for name, value in part
        if isinstance(value, float | int | str | None) and name not in looks
    }


def _defaults(part: Frozen, prefix: str) -> dict[str, Any]:
    return {
        f"{prefix}.{name}".lstrip("."): declared.default
        for name, declared in type(part).model_fields.items()
        if isinstance(declared.default, float | int | str | None) and name != "kind"
    }


def _inputs(scenario: Scenario[Any, Any]) -> dict[str, Any]:
    found = _plain(scenario, "") | _values(scenario.parameters, "parameters")
    for path, strategy in scenario.programmes().items():
        found |= _plain(strategy, path) | _values(strategy, path)
    return found | (_plain(scenario.economics, "economics") if scenario.economics else {})
