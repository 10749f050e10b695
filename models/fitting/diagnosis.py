"""How far a fit can be trusted."""

from typing import NamedTuple

import numpy as np

from models.fitting.unknowns import HOLDABLE
from models.inputs.fit_record import LEAST_EXPLAINED
from models.numerics.conventions import Array

LABELS = HOLDABLE | {
    "initial_susceptible": "Susceptible when the window starts",
    "initial_infectious": "Infectious when the window starts",
}


class Interval(NamedTuple):
    """About 95%."""

    value: float
    low: float
    high: float
    on_bound: bool
    identified: bool
    cut: tuple[bool, bool] = (False, False)
    """Whether each end is only that of the range searched."""

    @property
    def cut_ends(self) -> str:
        return {
            (True, True): "both ends",
            (True, False): "the lower end",
            (False, True): "the upper end",
        }.get(self.cut, "")


class Holdout(NamedTuple):
    """Mean absolute errors, in cases a period."""

    model_mae: float
    seasonal_mean_mae: float
    observations: int


def seasonal_mean(edges: Array, counts: Array, fitted_periods: int) -> Array:
    """For each period, the mean of the fitted periods at that time of year."""
    bins = min(round(1 / float(np.diff(edges).mean())), 52)
    places = ((edges[1:] + edges[:-1]) / 2 % 1 * bins).astype(int)
    known = np.flatnonzero(np.isfinite(counts[:fitted_periods]))
    totals, numbers = (
        np.bincount(places[known], weights, bins) for weights in (counts[known], None)
    )
    filled = np.flatnonzero(numbers)
    return np.asarray(np.interp(places, filled, totals[filled] / numbers[filled], period=bins))


def holdout_errors(
    edges: Array, counts: Array, expected: Array, fitted_periods: int
) -> Holdout | None:
    later = fitted_periods + np.flatnonzero(np.isfinite(counts[fitted_periods:]))
    if not later.size:
        return None
    forecasts = expected, seasonal_mean(edges, counts, fitted_periods)
    model, seasonal = (
        float(np.abs(counts[later] - forecast[later]).mean()) for forecast in forecasts
    )
    return Holdout(model, seasonal, len(later))


def share_explained(counts: Array, expected: Array, fitted_periods: int) -> float:
    """Of the variance of the counts' square roots."""
    known = np.flatnonzero(np.isfinite(counts[:fitted_periods]))
    roots = np.sqrt(counts[known])
    misfit = np.mean((roots - np.sqrt(expected[known])) ** 2)
    return float(1 - misfit / roots.var()) if misfit < roots.var() else 0.0


def findings(found: dict[str, Interval], explained: float, holdout: Holdout | None) -> list[str]:
    """What is wrong with the fit, in sentences that can stand beside a verdict."""
    remarks = []
    if explained < LEAST_EXPLAINED:
        remarks.append(
            f"The fit is poor: it accounts for {100 * explained:.0f}% of the ups and downs in "
            "the reported cases."
        )
    if holdout and holdout.model_mae >= holdout.seasonal_mean_mae:
        how = "worse" if holdout.model_mae > holdout.seasonal_mean_mae else "no better"
        remarks.append(f"On the held-out years the fit forecasts {how} than the seasonal average.")
    if "r0" in found and (r0 := found["r0"]).cut_ends:
        ends = " and ".join(
            f"{end:g}" for end, is_cut in zip(r0[1:3], r0.cut, strict=True) if is_cut
        )
        remarks.append(
            f"The interval for R₀ stops at {ends} only because the range searched does. The counts "
            "do not rule out values beyond."
        )
    if bounded := [name for name, interval in found.items() if interval.on_bound]:
        verb = "each sit" if "” and “" in _named(bounded) else "sits"
        remarks.append(
            f"{_named(bounded)} {verb} on the edge of its range, so is no true estimate."
        )
    if vague := [name for name, i in found.items() if not (i.on_bound or i.identified)]:
        remark = f"{_named(vague)} cannot be told from the reported cases"
        if "r0" in vague:
            low, high = (float(f"{end:.3g}") for end in found["r0"][1:3])
            remark += f": R₀ may be anywhere from {low:g} to {high:g}"
        remarks.append(f"{remark}.")
    return remarks


def _named(names: list[str]) -> str:
    *first, last = dict.fromkeys(f"“{HOLDABLE.get(n, HOLDABLE['initial_state'])}”" for n in names)
    return " and ".join(filter(None, [", ".join(first), last]))
