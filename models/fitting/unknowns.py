"""What a fit may vary, on scales that suit a search."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from models.numerics.conventions import Array
from models.seirs.parameters import SeirsParameters

HOLDABLE = {
    "r0": "Basic reproduction number",
    "seasonality": "Seasonal swing",
    "peak_time": "Date of peak transmission",
    "reporting_rate": "Reporting rate",
    "initial_state": "Starting state",
}

# The susceptible share is searched as R at the start, which is near 1 whatever r0 is.
_BOUNDS = {
    "r0": (math.log(1.05), math.log(60)),
    "seasonality": (0.0, 1.0),
    "peak_time": (-0.25, 1.25),
    "initial_susceptible": (math.log(0.3), math.log(3)),
    "initial_infectious": (math.log(1e-9), math.log(0.05)),
}


@dataclass(frozen=True)
class Unknowns:
    disease: SeirsParameters
    start: float
    names: tuple[str, ...]

    @classmethod
    def without(cls, disease: SeirsParameters, start: float, held: Collection[str]) -> "Unknowns":
        groups = {name: "initial_state" if name.startswith("initial") else name for name in _BOUNDS}
        return cls(
            disease, start, tuple(name for name, group in groups.items() if group not in held)
        )

    @property
    def bounds(self) -> Array:
        return np.reshape([_BOUNDS[name] for name in self.names], (-1, 2))

    def values(self, point: Sequence[float] | Array) -> dict[str, float]:
        values = {name: float(x) for name, x in zip(self.names, point, strict=True)}
        for name in ("r0", "initial_susceptible", "initial_infectious"):
            if name in values:
                values[name] = math.exp(values[name])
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
