"""Many runs at once, on all cores."""

import math
from collections.abc import Sequence
from typing import Any

from models.family.base import Family
from models.family.capabilities import CountsPeople
from models.numerics.lanes import LANES
from models.numerics.workers import core_count, on_all_cores

Runs = Sequence[tuple[Any, Any, float]]
"""Parameters, a strategy, and the year in which to end."""


def totals_in_turn(
    family: Family[Any, Any], runs: Runs, start: float, tolerance: float, with_doses: bool = False
) -> list[dict[str, float]]:
    """Each run's totals, on this core. Those of a run that fails are empty."""
    try:
        if with_doses and isinstance(family, CountsPeople):
            found = family.totals_with_doses(runs, start, tolerance)
        else:
            found = family.totals(runs, start, tolerance)
    except ArithmeticError:
        if len(runs) == 1:
            return [{}]
        return [totals_in_turn(family, [run], start, tolerance, with_doses)[0] for run in runs]
    return [totals if math.isfinite(totals["disease_cost"]) else {} for totals in found]


def totals_of(
    family: Family[Any, Any], runs: Runs, start: float, tolerance: float, with_doses: bool = False
) -> list[dict[str, float]]:
    size = min(family.runs_at_once, LANES * math.ceil(len(runs) / core_count() / LANES) or 1)
    calls = [
        (family, runs[k : k + size], start, tolerance, with_doses)
        for k in range(0, len(runs), size)
    ]
    return [totals for chunk in on_all_cores(totals_in_turn, calls) for totals in chunk]
