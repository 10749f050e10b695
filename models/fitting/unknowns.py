"""What a fit may vary, on scales that suit a search."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from models.fitting.likelihood import LEAST_REPORTING
from models.fitting.ranges import Ranges
from models.numerics.conventions import Array
from models.seirs.parameters import SeirsParameters

HOLDABLE = {
    "r0": "Basic reproduction number",
    "seasonality": "Seasonal swing",
    "peak_time": "Date of peak transmission",
    "reporting_rate": "Reporting rate",
    "initial_state": "Starting state",
}

SEARCHED = {
    "r0": (1.05, 60.0),
    "seasonality": (0.0, 1.0),
    "peak_time": (-0.25, 1.25),
    # The susceptible share is searched as R at the start, which is near 1 whatever r0 is.
    "initial_susceptible": (0.3, 3.0),
    "initial_infectious": (1e-9, 0.05),
    "reporting_rate": (LEAST_REPORTING, 1.0),
}
_LOGARITHMIC = ("r0", "initial_susceptible", "initial_infectious")


@dataclass(frozen=True)
class Unknowns:
    disease: SeirsParameters
    start: float
    names: tuple[str, ...]
    ranges: Ranges = field(default_factory=dict)

    @classmethod
    def without(
        cls,
        disease: SeirsParameters,
        start: float,
        held: Collection[str],
        ranges: Ranges | None = None,
    ) -> "Unknowns":
        # The reporting rate follows from the others.
        groups = {
            n: n if n in HOLDABLE else "initial_state" for n in SEARCHED if n != "reporting_rate"
        }
        names = tuple(name for name, group in groups.items() if group not in held)
        return cls(disease, start, names, ranges or {})

    def limits(self, name: str) -> tuple[float, float]:
        low, high = self.ranges.get(name, SEARCHED[name])
        return low, high + (high < low)

    @property
    def bounds(self) -> Array:
        rows = [np.log(self.limits(n)) if n in _LOGARITHMIC else self.limits(n) for n in self.names]
        return np.reshape(np.array(rows), (-1, 2))

    def centred(self, best: Array, others: list[Array]) -> tuple["Unknowns", list[Array]]:
        """With a free date of the peak counted within half a year of the best one."""
        low, high = self.limits("peak_time")
        if "peak_time" not in self.names or high - low < 1 - 1e-9:
            return self, others
        is_date = np.array(self.names) == "peak_time"
        peak = float(best[is_date][0])
        turned = [point - is_date * np.round(point - best) for point in others]
        return replace(self, ranges={**self.ranges, "peak_time": (peak - 0.5, peak + 0.5)}), turned

    def values(self, point: Sequence[float] | Array) -> dict[str, float]:
        values = {name: float(x) for name, x in zip(self.names, point, strict=True)}
        for name in _LOGARITHMIC:
            if name in values:
                values[name] = math.exp(values[name])
        if "r0" in values:
            low, high = self.limits("r0")
            # The logarithm's rounding error must not carry it out of its range.
            values["r0"] = next(
                (e for e in (low, high) if abs(values["r0"] - e) < 1e-12), values["r0"]
            )
        if (infectious := values.get("initial_infectious")) is not None:
            r0 = values.get("r0", self.disease.r0)
            susceptible = values["initial_susceptible"] / r0
            exposed = min(infectious * self._exposed_per_case(values, r0 * susceptible), 0.3)
            values["initial_exposed"] = exposed
            values["initial_susceptible"] = min(susceptible, 1 - exposed - infectious)
        return values

    def _exposed_per_case(self, values: dict[str, float], r: float) -> float:
        """In an epidemic that is growing or fading steadily at the start's pace."""
        swing, peak = (
            values.get(n, getattr(self.disease, n)) for n in ("seasonality", "peak_time")
        )
        r *= 1 + swing * math.cos(math.tau * (self.start - peak))
        alpha, gamma = self.disease.onset_rate, self.disease.recovery_rate
        root = math.sqrt((alpha - gamma) ** 2 + 4 * alpha * gamma * max(r, 0))
        return (gamma - alpha + root) / (2 * alpha)
