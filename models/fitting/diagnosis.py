"""How far a fit can be trusted."""

import math
from typing import NamedTuple

import numpy as np

from models.fitting.likelihood import LEAST_REPORTING, Observed
from models.fitting.unknowns import HOLDABLE, Unknowns
from models.numerics.conventions import Array

LABELS = HOLDABLE | {
    "initial_susceptible": "Susceptible when the window starts",
    "initial_infectious": "Infectious when the window starts",
}
_POOR = 0.5


class Interval(NamedTuple):
    """About 95%."""

    value: float
    low: float
    high: float
    on_bound: bool
    identified: bool


class Holdout(NamedTuple):
    """Mean absolute errors, in cases a period."""

    model_mae: float
    seasonal_mean_mae: float
    observations: int


def intervals(
    fitted: Observed,
    unknowns: Unknowns,
    point: Array,
    rate: float,
    fits_rate: bool,
    dispersion: float,
) -> dict[str, Interval]:
    """From the Fisher information, widened for residuals that follow one another."""
    seen, step = np.isfinite(fitted.counts), 1e-6
    nearby = [unknowns.values(p) for p in point + step * np.eye(len(point) + 1, len(point))]
    infections = fitted.infections(nearby, 1e-10)[:, seen]
    *moved, mean = fitted.expected(infections, rate)
    moved += [fitted.expected(infections[-1], rate * math.exp(step))] * fits_rate
    if not moved:
        return {}
    variance = mean + mean**2 / dispersion
    slopes = (np.array(moved) - mean) / step / np.sqrt(variance)
    ranges = np.vstack([unknowns.bounds, np.log([LEAST_REPORTING, 1])])[: len(moved)]
    # A vague prior, so that what the data say nothing of gets a wide interval, not an error.
    information = (
        slopes @ slopes.T / _correlation_time((fitted.counts[seen] - mean) / np.sqrt(variance))
    )
    covariance = np.linalg.pinv(
        information + np.diag(0.01 / np.ptp(ranges, axis=1) ** 2), hermitian=True, rcond=1e-18
    )

    found, best = {}, nearby[-1] | {"reporting_rate": rate}
    for k, name in enumerate((*unknowns.names, "reporting_rate")[: len(moved)]):
        weights, (lowest, highest) = np.eye(len(moved))[k], ranges[k]
        if name == "initial_susceptible" and "r0" in unknowns.names:
            weights[0] = -1
        reach = 1.96 * math.sqrt(max(weights @ covariance @ weights, 0))
        if name == "reporting_rate":
            # It comes from the total, which is noisier than the likelihood's own estimate.
            reach = math.hypot(reach, 1.96 * math.sqrt(variance.sum()) / mean.sum())
        place = point[k] if k < len(point) else math.log(rate)
        on_bound = name != "peak_time" and min(place - lowest, highest - place) < 1e-3
        value = best[name]
        if name == "peak_time":
            spread = min(reach, 0.5)
            found[name] = Interval(
                value % 1, value % 1 - spread, value % 1 + spread, False, reach < 0.2
            )
        elif name == "seasonality":
            found[name] = Interval(
                value, max(value - reach, 0), min(value + reach, 1), on_bound, reach < 0.25
            )
        else:
            factor, ceiling = math.exp(min(reach, 30)), 100 if name == "r0" else 1
            is_known = factor < (10 if name == "initial_infectious" else 1.7)
            found[name] = Interval(
                value, value / factor, min(value * factor, ceiling), bool(on_bound), is_known
            )
    return found


def _correlation_time(residuals: Array) -> float:
    """How many periods carry as much news as one independent one would."""
    centred, total = residuals - residuals.mean(), 1.0
    for lag in range(1, len(centred) // 4):
        if (correlation := centred[lag:] @ centred[:-lag] / (centred @ centred + 1e-300)) < 0.05:
            break
        total += 2 * correlation
    return float(total)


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


def findings(
    found: dict[str, Interval],
    edges: Array,
    counts: Array,
    expected: Array,
    fitted_periods: int,
    holdout: Holdout | None,
) -> list[str]:
    """What is wrong with the fit, in sentences that can stand beside a verdict."""
    known = np.flatnonzero(np.isfinite(counts[:fitted_periods]))
    roots = np.sqrt(counts[known])
    misfit = np.mean((roots - np.sqrt(expected[known])) ** 2)
    explained = 1 - misfit / roots.var() if misfit < roots.var() else 0.0
    remarks = []
    if explained < _POOR:
        remarks.append(
            f"The fit is poor: it accounts for {100 * explained:.0f}% of the ups and downs in "
            "the reported cases."
        )
    if holdout and holdout.model_mae >= holdout.seasonal_mean_mae:
        remarks.append(
            "On the held-out years the fit forecasts no better than the seasonal average."
        )
    if bounded := [name for name, interval in found.items() if interval.on_bound]:
        verb = "each sit" if "” and “" in _named(bounded) else "sits"
        remarks.append(
            f"{_named(bounded)} {verb} on the edge of its range, so is no true estimate."
        )
    if vague := [name for name, i in found.items() if not (i.on_bound or i.identified)]:
        remark = f"{_named(vague)} cannot be told from the reported cases"
        if "r0" in vague:
            low, high = (float(f"{end:.2g}") for end in found["r0"][1:3])
            remark += f": R₀ may be anywhere from {low:g} to {high:g}"
        remarks.append(f"{remark}.")
    return remarks


def _named(names: list[str]) -> str:
    *first, last = dict.fromkeys(f"“{HOLDABLE.get(n, HOLDABLE['initial_state'])}”" for n in names)
    return " and ".join(filter(None, [", ".join(first), last]))
