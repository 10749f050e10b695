"""The ranges of uncertain inputs, and the fixed draws from them that an answer is the mean over."""

import hashlib
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.inputs.document import Scenario
from models.inputs.economics import Uncertain
from models.inputs.fields import quantities

RUNS = 16
SPREAD = 0.2
"""How far to each side a value is doubted, where nothing gives a range for it."""
_ALWAYS = ("r0", "unevenness", "efficacy")
_CELLS = {
    "r0": (0, 3, 5, 6, 9, 10, 12, 15, 1, 2, 4, 7, 8, 11, 13, 14),
    "unevenness": (5, 12, 15, 0, 10, 6, 3, 9, 8, 4, 1, 14, 13, 7, 11, 2),
    "efficacy": (12, 10, 0, 5, 6, 9, 3, 15, 14, 2, 8, 7, 11, 1, 4, 13),
}
"""Each run's cell of a Latin hypercube. The columns are all but uncorrelated, and the first eight
runs span each range by themselves. Results depend on these, so they never change."""
_NORMAL_95 = 1.959963984540054

Array = NDArray[np.float64]
Draw = tuple[tuple[str, float], ...]
"""Values by the name of a parameter."""


def is_typed(scenario: Scenario[Any, Any], uncertain: Uncertain) -> bool:
    """Whether the range is the user's, and not the disease's as it came or as matching moved it."""
    name, ends = uncertain.path.removeprefix("parameters."), (uncertain.low, uncertain.high)
    if not (usual := scenario.parameters.usual_range(name)):
        return True
    _, low, high = usual
    is_moved = scenario.is_matched and math.isclose(ends[0] * high, ends[1] * low, rel_tol=0.01)
    return ends != (low, high) and not is_moved


def _following(scenario: Scenario[Any, Any], name: str) -> dict[str, float] | None:
    """The ends of a range that moves with its value."""
    parameters = scenario.parameters
    if (value := getattr(parameters, name, None)) is None:
        return None
    centre, *ends = parameters.usual_range(name) or (1, 1 - SPREAD, 1 + SPREAD)
    quantity = quantities(type(parameters))[name]
    low, high = (
        min(max(float(f"{end * value / centre:.12g}"), quantity.low), quantity.high) for end in ends
    )
    return {"low": low, "high": high}


def in_force(scenario: Scenario[Any, Any]) -> list[Uncertain]:
    """The scenario's ranges. Those that the user did not type move with their values."""
    ranges = []
    for own in scenario.uncertainty.inputs if scenario.uncertainty else ():
        ends = (
            None
            if is_typed(scenario, own)
            else _following(scenario, own.path.removeprefix("parameters."))
        )
        ranges.append(own.model_copy(update=ends))
    return ranges


def fixed_draws(scenario: Scenario[Any, Any]) -> list[Draw]:
    """Every strategy meets the same ones."""
    given = {u.path: u for u in in_force(scenario) if u.path.startswith("parameters.")}
    usual = (
        Uncertain(path=f"parameters.{n}", **ends)
        for n in _ALWAYS
        if (ends := _following(scenario, n))
    )
    columns = {}
    for path, uncertain in ({u.path: u for u in usual} | given).items():
        name = path.removeprefix("parameters.")
        shares = (np.array(_CELLS.get(name) or _cells_for(name)) + 0.5) / RUNS
        columns[name] = quantiles(uncertain, getattr(scenario.parameters, name), shares).tolist()
    return [tuple((name, values[run]) for name, values in columns.items()) for run in range(RUNS)]


def _cells_for(name: str) -> list[int]:
    return sorted(range(RUNS), key=lambda cell: hashlib.sha256(f"{name} {cell}".encode()).digest())


def quantiles(uncertain: Uncertain, set_value: float | None, shares: Array) -> Array:
    low, high = uncertain.low, uncertain.high
    width = high - low
    if not width:
        return np.full(len(shares), low)
    if uncertain.distribution == "uniform":
        return low + width * shares
    from scipy import stats  # Slow to import, and seldom needed.

    peak = 0.5 if set_value is None else min(max((set_value - low) / width, 0), 1)
    match uncertain.distribution:
        case "triangular":
            shares = stats.triang.ppf(shares, peak)
        case "pert":
            shares = stats.beta.ppf(shares, 1 + 4 * peak, 5 - 4 * peak)
        case "normal" | "lognormal":
            shares = 0.5 + stats.norm.ppf(shares) / (2 * _NORMAL_95)
    return (
        low * (high / low) ** shares
        if uncertain.distribution == "lognormal"
        else low + width * shares
    )
