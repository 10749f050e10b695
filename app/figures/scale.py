"""An axis with its range worked out: where each value falls on the screen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from app.display.formatting import SCALES, brief, calendar_month
from app.figures.layout import as_text, axis_style, month_ticks
from models.family.exhibits import Axis
from models.numerics.conventions import Array

_TINY = 1e-300


@dataclass(frozen=True)
class Scale:
    axis: Axis
    low: float
    high: float
    """The ends in Plotly's terms: shown units, or their logarithms."""

    @classmethod
    def fit(cls, axis: Axis, series: Sequence[ArrayLike], padding: float = 0.05) -> "Scale":
        unfitted = cls(axis, 0, 1)
        if axis.limits:
            return cls(axis, *unfitted.coordinates(axis.limits).tolist())
        lows, highs = [], []
        for values in map(np.asarray, series):
            usable = values[values > _TINY] if axis.logarithmic else values[np.isfinite(values)]
            if usable.size:
                lows.append(usable.min())
                highs.append(usable.max())
        low, high = min(lows, default=1.0), max(highs, default=1.0)
        if axis.floor is not None and axis.logarithmic:
            low = max(low, min(axis.floor, high / 1000))
        from_zero = axis.from_zero and not axis.logarithmic and low >= 0
        low, high = unfitted.coordinates([0 if from_zero else low, high]).tolist()
        # A flat line needs room around it, and must not magnify the solver's noise.
        is_flat = high - low <= 1e-7 * abs(high) + _TINY
        room = 0.05 * (abs(high) if abs(high) > _TINY else 1) if is_flat else padding * (high - low)
        return cls(axis, low - (room / 4 if from_zero else room), high + room)

    def shown(self, values: ArrayLike) -> Array:
        return np.multiply(values, SCALES.get(self.axis.display, 1), dtype=float) + self.axis.origin

    def coordinates(self, values: ArrayLike) -> Array:
        shown = self.shown(values)
        return np.log10(np.maximum(shown, _TINY)) if self.axis.logarithmic else shown

    def place(self, values: ArrayLike) -> Array:
        """From 0 at one end of the axis to 1 at the other."""
        return (self.coordinates(values) - self.low) / (self.high - self.low)

    def value_at(self, place: ArrayLike) -> Array:
        coordinates = self.low + np.asarray(place) * (self.high - self.low)
        shown = 10**coordinates if self.axis.logarithmic else coordinates
        return np.asarray((shown - self.axis.origin) / SCALES.get(self.axis.display, 1))

    @property
    def suffix(self) -> str:
        return "%" if self.axis.display == "percent" else ""

    def reading(self, name: str) -> str:
        """A line of a hover template, for the axis that Plotly calls by this name."""
        unit = " (share of the year)" if self.axis.display == "date" else ""
        digits = ".2~f" if self.axis.display == "year" else ",.4~g"
        return f"{as_text(self.axis.label)}{unit}: %{{{name}:{digits}}}{self.suffix}"

    def layout(self) -> dict[str, Any]:
        layout = axis_style(self.axis.label) | {
            "type": "log" if self.axis.logarithmic else "linear",
            "range": [self.low, self.high],
            "ticksuffix": self.suffix,
        }
        if not self.axis.logarithmic and 1e6 <= max(-self.low, self.high) < 1e14:
            layout |= {"exponentformat": "B", "minexponent": 3}
        if self.axis.display == "whole":
            layout["dtick"] = math.ceil((self.high - self.low) / 13)
        if self.axis.display == "year":
            layout |= self._calendar_ticks()
        if self.axis.display == "date":
            layout |= month_ticks()
        if self.axis.logarithmic and self.high - self.low > 0.7:
            layout |= self._logarithmic_ticks()
        if names := self.axis.names:
            layout |= {"tickvals": list(names), "ticktext": list(map(as_text, names.values()))}
        return layout

    def _calendar_ticks(self) -> dict[str, Any]:
        months = 12 * (self.high - self.low)
        if months > 30:
            step = next((s for s in (1, 2, 5, 10, 20, 50) if months / 12 / s <= 8), 100)
            return {"tickformat": "d", "tick0": 0, "dtick": step}
        step = next(s for s in (1, 2, 3, 6) if months / s <= 6)
        first, last = (math.floor(12 * end / step) for end in (self.low, self.high))
        values = [k * step / 12 for k in range(first, last + 1)]
        return {"tickvals": values, "ticktext": [calendar_month(v + 1 / 24) for v in values]}

    def _logarithmic_ticks(self) -> dict[str, Any]:
        decades = self.high - self.low
        step, multiples = math.ceil(decades / 7), (1, 2, 5) if decades <= 3 else (1,)
        first = math.floor(max(self.low, -300) / step) * step
        powers = range(first, math.ceil(min(self.high, 305)) + 1, step)
        values = [multiple * 10.0**power for power in powers for multiple in multiples]
        texts = [brief(value, 1).removeprefix("1×") + self.suffix for value in values]
        return {"tickvals": values, "ticktext": texts}
