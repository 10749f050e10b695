"""Searching chosen fields of one strategy, with the rest held as they are."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from models.analysis.varying import Variation
from models.analysis.yardstick import Yardstick
from models.family.search import Limits, Search, breaches, day_of, newborn_range
from models.inputs.document import Scenario
from models.inputs.fields import DAYS_PER_YEAR
from models.inputs.numeric_fields import NumericField, field_at
from models.inputs.paths import value_at
from models.inputs.problems import refusal

_POINTS = 73
_BOUND_BY = {
    "max_coverage": ("coverage", "rate"),
    "min_duration": ("duration",),
    "max_interval": ("every_years", "interval"),
    "hold_newborns": ("newborn_coverage",),
}


def limits_on(paths: Sequence[str]) -> set[str]:
    """The names of the limits that bear on these fields; all of them if none is chosen."""
    steps = [step for path in paths for step in path.split(".")]
    return {n for n, ends in _BOUND_BY.items() if not paths or any(s.endswith(ends) for s in steps)}


class Profile(NamedTuple):
    """The cost and the harm along one field, with the others at their best."""

    path: str
    values: list[float]
    costs: list[float]
    harms: list[float]


class _Dial(NamedTuple):
    field: NumericField
    low: float
    high: float

    @property
    def is_effort(self) -> bool:
        """Whether more of it means more vaccination."""
        return any(step.endswith(("coverage", "rate")) for step in self.field.path.split("."))

    def at(self, place: float) -> float:
        quantity, low, high = self.field.quantity, self.low, self.high
        if quantity.display == "date":
            return day_of(place)
        is_ratio = quantity.logarithmic and low > 0
        value = low * (high / low) ** place if is_ratio else low + place * (high - low)
        if self.field.is_whole:
            value = round(value)
        elif quantity.display == "days":
            value = round(value * DAYS_PER_YEAR) / DAYS_PER_YEAR
        return min(max(value, low), high)


def _dial(scenario: Scenario[Any, Any], limits: Limits, path: str) -> _Dial:
    """The slider's span, widened to twice the present value."""
    found = field_at(scenario, path)
    if found.strategy is None:
        allowed = "use a field of a strategy, such as strategies.0.coverage"
        raise refusal("vary", f"{path} is not allowed; {allowed}.")
    quantity = found.quantity
    low, high = quantity.span or (quantity.low, quantity.high)
    if found.value is not None:
        low, high = min(low, found.value), min(max(high, 2 * found.value), quantity.high)
    if path.endswith("newborn_coverage"):
        low, high = newborn_range(scenario, limits)
    elif "coverage" in path:
        high = min(high, limits.max_coverage)
    return _Dial(found, low, high)


@dataclass
class Tuning:
    scenario: Scenario[Any, Any]
    limits: Limits
    _reaches: dict[tuple[float, ...], tuple[float, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        dials = [_dial(self.scenario, self.limits, path) for path in self.limits.vary]
        self._dials = sorted(dials, key=lambda dial: not dial.is_effort)
        if len(set(self.limits.vary)) < len(dials):
            raise refusal("vary", "a field is named twice; name each once.")
        self._variation = Variation.of(self.scenario, [dial.field.path for dial in self._dials])
        self.place = dials[0].field.strategy or 0
        self._present = self.scenario.strategies[self.place]

    def _solved(self, card: Any) -> Any:
        return self._variation.family.solved(self.scenario, card)

    def search(self) -> Search[Any]:
        has_effort = self._dials[0].is_effort and self._solved(self._present).is_fixed
        dimensions = len(self._dials) - has_effort
        starts = [[place] for place in np.linspace(0, 1, _POINTS + 1).tolist()] * (dimensions == 1)

        def build(effort: float, *shape: float) -> Any | None:
            if not has_effort:
                return self._at(shape)
            low, high = self._reach(shape)
            return self._at((low + effort * (high - low), *shape))

        return Search(build, dimensions, starts, has_effort=has_effort)

    def profiles(self, best: Any, yardstick: Yardstick) -> list[Profile]:
        document = {"strategies": [best.model_dump(mode="json")]}
        held = [value_at(document, path) for path in self._variation.paths]
        found = []
        for k, dial in enumerate(self._dials):
            grid = {dial.at(place) for place in np.linspace(0, 1, _POINTS + 1).tolist()}
            values = sorted(v for v in {*grid, held[k], dial.field.value} if v is not None)
            figures = yardstick.estimate(
                [self._with([*held[:k], v, *held[k + 1 :]]) for v in values]
            )
            rows = [(v, *f) for v, f in zip(values, figures, strict=True) if np.isfinite(f).all()]
            if rows:
                found.append(Profile(dial.field.path, *map(list, zip(*rows, strict=True))))
        return found

    def _allows(self, strategy: Any) -> bool:
        """A limit binds only what the search changes."""
        before = breaches(self.scenario, self.limits, self._solved(self._present))
        return breaches(self.scenario, self.limits, strategy).items() <= before.items()

    def _at(self, places: Sequence[float]) -> Any | None:
        return self._with([d.at(place) for d, place in zip(self._dials, places, strict=True)])

    def _with(self, values: Sequence[float]) -> Any | None:
        run = self._variation.at(*values)
        if isinstance(run, str) or not self._allows(run[1]):
            return None
        found = self._variation.scenario_at(*values)
        assert not isinstance(found, str)
        return run[1] if self._present.tied_to is not None else found.strategies[0]

    def _reach(self, shape: tuple[float, ...]) -> tuple[float, float]:
        """The part of the first dial that is valid and within the limits, at this shape."""

        def edge(inside: float, outside: float) -> float:
            if self._at((outside, *shape)):
                return outside
            for _ in range(16):
                middle = (inside + outside) / 2
                is_inside = self._at((middle, *shape))
                inside, outside = (middle, outside) if is_inside else (inside, middle)
            return inside

        if shape not in self._reaches:
            start = next((p for p in (0.0, 0.5, 0.25, 0.75, 1.0) if self._at((p, *shape))), None)
            self._reaches[shape] = (0, 1) if start is None else (edge(start, 0), edge(start, 1))
        return self._reaches[shape]
