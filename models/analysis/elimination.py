"""Whether a plausible R₀ or efficacy undoes an elimination. It is quick enough for a slider."""

from typing import Any, NamedTuple

from models.analysis.doubts import Subject, plausible_range, scales_by_matrices
from models.family.comparison import Comparison
from models.family.core import Model
from models.family.results import Entry
from models.inputs.ranges import SPREAD


class Proviso(NamedTuple):
    """A strategy eliminates only on one side of a limit that is within the plausible range."""

    subject: Subject
    value: float
    """As set; 1 for transmission."""
    limit: float


def provisos(comparison: Comparison[Any, Any]) -> dict[int, Proviso]:
    """By owner, for the entries that eliminate as set but not throughout the ranges."""
    scenario = comparison.scenario
    succeed = [entry for entry in comparison.entries if entry.run.eliminates]
    found = {e.owner: proviso for e in succeed if (proviso := _on_transmission(comparison, e))}
    ends = plausible_range(scenario, "efficacy")
    if ends and ends[0] < scenario.parameters.efficacy:
        others = [entry for entry in succeed if entry.owner not in found]
        calls = [
            (comparison.family, scenario.parameters, entry.strategy.programme(), ends[0])
            for entry in others
        ]
        for entry, least in zip(others, comparison.mapper(_least_efficacy, calls), strict=True):
            if least is not None:
                found[entry.owner] = Proviso("efficacy", scenario.parameters.efficacy, least)
    return found


def _on_transmission(comparison: Comparison[Any, Any], entry: Entry[Any]) -> Proviso | None:
    """R is in proportion to transmission, so this needs no further run."""
    scenario, number = comparison.scenario, entry.run.reproduction_number or 0.0
    if ends := plausible_range(scenario, "r0"):
        r0 = scenario.parameters.r0
        return Proviso("r0", r0, r0 / number) if number * ends[1] >= r0 else None
    if scales_by_matrices(scenario) and number * (1 + SPREAD) >= 1:
        return Proviso("transmission", 1.0, 1 / number)
    return None


def _least_efficacy(
    family: Model[Any, Any], parameters: Any, strategy: Any, lowest: float
) -> float | None:
    """None if even the lowest eliminates."""

    def growth(efficacy: float) -> float:
        weaker = parameters.model_copy(update={"efficacy": efficacy})
        return family.growth_rates([(weaker, strategy)])[0]

    if not growth(lowest) >= 0:
        return None
    if growth(parameters.efficacy) >= 0:  # R is 1 to within rounding.
        return float(parameters.efficacy)
    from scipy.optimize import brentq  # Slow to load, and seldom needed.

    return float(brentq(growth, lowest, parameters.efficacy, xtol=1e-6))
