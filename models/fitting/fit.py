"""Fitting the seasonal model to reported cases."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution, least_squares

from models.family.capabilities import (
    Fittable,
)
from models.fitting.diagnosis import Holdout, Interval, findings, holdout_errors, intervals
from models.fitting.likelihood import Observed
from models.fitting.unknowns import HOLDABLE, Unknowns
from models.inputs.document import MAX_NOTES_LENGTH, Scenario
from models.inputs.fields import DAYS_PER_YEAR
from models.inputs.opening import Opening
from models.inputs.problems import InputError, refusal
from models.numerics.conventions import Array
from models.numerics.progress import Report, quietly
from models.registry import FAMILIES
from models.seirs import Seirs
from models.seirs.dynamics import COMPARTMENTS, trajectories
from models.seirs.parameters import SeirsParameters
from models.seirs.strategies import NO_VACCINATION, SeirsStrategy
from models.surveillance.reading import Series

_SEARCHES, _POPULATION, _GENERATIONS = 6, 64, 70
_SEARCH_DISPERSION = 5.0
_LONGEST_YEARS = 200
_ACCOUNT = "Fitted to reported cases"


@dataclass(frozen=True)
class FitPlan:
    disease: SeirsParameters
    population: float
    in_place: SeirsStrategy
    edges: Array
    counts: Array
    fitted_periods: int
    """Those after these are held out."""
    held: tuple[str, ...]
    reporting_rate: float | None
    seed: int = 0

    @property
    def period(self) -> str:
        """What one count covers."""
        days = round(DAYS_PER_YEAR * (self.edges[-1] - self.edges[0]) / len(self.counts))
        return {1: "day", 7: "week", 14: "fortnight", 30: "month"}.get(days, "period")


@dataclass(frozen=True)
class Fit:
    parameters: SeirsParameters
    """Starting from the state at `start_year`."""
    start_year: int
    reporting_rate: float
    dispersion: float
    intervals: dict[str, Interval]
    expected: Array
    residuals: Array
    holdout: Holdout | None
    findings: list[str]


def with_account(notes: str, plan: FitPlan, found: Fit) -> str:
    """A scenario's notes, ending with an account of this fit in place of any earlier one."""
    first, last = (int(edge) for edge in (plan.edges[1], plan.edges[plan.fitted_periods - 1]))
    fitted = ", ".join(label for name, label in HOLDABLE.items() if name not in plan.held)
    opening = f"{_ACCOUNT} from {first} to {last}: {fitted.lower()}."
    own = notes.partition(_ACCOUNT)[0].strip()
    return " ".join([own, opening, *found.findings]).strip()[:MAX_NOTES_LENGTH]


def can_be_fitted(model: str) -> bool:
    return isinstance(FAMILIES.get(model), Fittable)


def plan_fit(
    scenario: Scenario[Any, Any],
    series: Series,
    *,
    first_year: float | None = None,
    last_year: float | None = None,
    holdout_from: float | None = None,
    per_100k: bool = False,
    in_place: int | None = None,
    held: tuple[str, ...] = (),
    reporting_rate: float | None = None,
    unvaccinated: bool = False,
) -> FitPlan:
    """Refuses what cannot be fitted, at once. A whole `last_year` is included to its end.

    Today's programme is taken as in force, unless a strategy is `in_place` or all were
    `unvaccinated`.
    """
    if not can_be_fitted(scenario.model):
        raise refusal("model", f'only "{Seirs.key}" can be fitted to data.')
    if series.interval_days > 32:
        kind = (
            "Annual"
            if series.interval_days > 300
            else f"At {series.interval_days:.0f} days a period,"
        )
        raise InputError(
            f"{kind} data cannot show a season. A fit needs daily, weekly or monthly counts."
        )
    if in_place is not None and not 0 <= in_place < len(scenario.strategies):
        raise refusal("in-place", f"there is no strategy {in_place}; they are counted from 0.")
    if reporting_rate is not None and not 0 < reporting_rate <= 1:
        raise refusal(
            "reporting-rate", f"{reporting_rate:g} is not allowed; use a share above 0, up to 1."
        )
    middles = (series.edges[1:] + series.edges[:-1]) / 2
    low = -math.inf if first_year is None else first_year
    high = math.inf if last_year is None else last_year + (last_year % 1 == 0)
    inside = np.flatnonzero((middles >= low) & (middles < high) & np.isfinite(series.values))
    fitted = inside if holdout_from is None else inside[middles[inside] < holdout_from]
    if (years := len(fitted) * series.interval_days / 365.25) < 1.98:
        raise InputError(
            f"There are {years:.1f} years of counts to fit, between {series.first} and "
            f"{series.last} and within the window. At least two are needed to tell a season from "
            "a single outbreak."
        )
    if holdout_from is not None and len(fitted) == len(inside):
        raise refusal(
            "holdout-from", f"there are no counts from {holdout_from:g} on, within the window."
        )
    edges = series.edges[inside[0] : inside[-1] + 2]
    counts = series.values[inside[0] : inside[-1] + 1] * (
        scenario.population / 1e5 if per_100k else 1
    )
    if edges[-1] - edges[0] > _LONGEST_YEARS:
        raise InputError(f"The window is longer than {_LONGEST_YEARS} years; choose a shorter one.")
    if not np.nansum(counts[: fitted[-1] - inside[0] + 1]):
        raise InputError("Every count in the window is zero, so there is nothing to fit.")
    strategy = scenario.current if in_place is None else scenario.strategies[in_place]
    periods = int(fitted[-1] - inside[0] + 1)
    return FitPlan(
        scenario.parameters.opened(Opening()),
        scenario.population,
        NO_VACCINATION if unvaccinated or strategy is None else strategy.programme(),
        edges,
        counts,
        periods,
        held,
        reporting_rate,
    )


def fit(plan: FitPlan, report: Report = quietly) -> Fit:
    start = float(plan.edges[0])
    schedule = plan.in_place.schedule(plan.disease.efficacy).from_date(start % 1)
    whole = Observed(
        plan.disease, schedule, plan.population, start, plan.edges - start, plan.counts
    )
    fitted = replace(
        whole,
        edges=whole.edges[: plan.fitted_periods + 1],
        counts=plan.counts[: plan.fitted_periods],
    )
    unknowns = Unknowns.without(plan.disease, start, plan.held)

    def predict(points: Array, tolerance: float) -> tuple[Array, Array]:
        infections = fitted.infections([unknowns.values(point) for point in points], tolerance)
        rate = (
            np.full((len(points), 1), plan.reporting_rate)
            if plan.reporting_rate
            else fitted.reporting(infections)
        )
        return fitted.expected(infections, rate), rate

    point, dispersion = np.empty(0), _SEARCH_DISPERSION
    if unknowns.names:
        starts = [
            _search(
                fitted,
                unknowns,
                predict,
                plan.seed + k,
                lambda x, k=k: report((k + x) / (_SEARCHES + 0.5)),
            )
            for k in range(_SEARCHES)
        ]
        polished = np.array(
            [_polish(fitted, unknowns, predict, found, dispersion) for found in starts]
        )
        point = polished[fitted.misfit(predict(polished, 1e-9)[0], dispersion).argmin()]
    for _ in range(2):
        dispersion = fitted.best_dispersion(predict(point[None], 1e-9)[0][0])
        point = _polish(fitted, unknowns, predict, point, dispersion) if unknowns.names else point

    values, rate = unknowns.values(point), float(predict(point[None], 1e-9)[1][0, 0])
    expected = whole.expected(whole.infections([values], 1e-9)[0], rate)
    residuals = (plan.counts - expected) / np.sqrt(expected + expected**2 / dispersion)
    found = intervals(fitted, unknowns, point, rate, plan.reporting_rate is None, dispersion)
    holdout = holdout_errors(plan.edges, plan.counts, expected, plan.fitted_periods)

    new_year = math.floor(plan.edges[plan.fitted_periods] + 0.02)
    times = np.array([0, new_year - start])
    series = trajectories([(whole.parameters(values), whole.schedule, times[1])], times, 1e-10)[
        0
    ].series
    state = {f"initial_{name}": float(series[name][-1]) for name in list(COMPARTMENTS)[:3]}
    values |= state | {"peak_time": values.get("peak_time", plan.disease.peak_time) % 1 % 1}
    parameters = SeirsParameters.model_validate(plan.disease.model_dump() | values)
    remarks = findings(found, plan.edges, plan.counts, expected, plan.fitted_periods, holdout)
    return Fit(parameters, new_year, rate, dispersion, found, expected, residuals, holdout, remarks)


def _search(fitted: Observed, unknowns: Unknowns, predict: Any, seed: int, report: Any) -> Array:
    """One run of differential evolution. Several short ones find more valleys than one long one."""
    chance, (low, high), generations = (
        np.random.default_rng(seed),
        unknowns.bounds.T,
        iter(range(_GENERATIONS + 2)),
    )

    def misfits(columns: Array) -> Array:
        report(next(generations) / (_GENERATIONS + 2))
        expected = predict(columns.T, 1e-5)[0]
        return np.nan_to_num(fitted.misfit(expected, _SEARCH_DISPERSION), nan=np.inf)

    first = low + (high - low) * chance.random((_POPULATION, len(low)))
    if "seasonality" in unknowns.names:
        # Strong forcing is mostly chaos, in which a search learns nothing.
        first[:, unknowns.names.index("seasonality")] **= 2
    options = {
        "tol": 0,
        "polish": False,
        "vectorized": True,
        "updating": "deferred",
        "recombination": 0.9,
    }
    found = differential_evolution(
        misfits,
        unknowns.bounds,
        strategy="randtobest1bin",
        maxiter=_GENERATIONS,
        init=first,
        rng=chance,
        **options,
    )
    return np.asarray(found.x)


def _polish(
    fitted: Observed, unknowns: Unknowns, predict: Any, point: Array, dispersion: float
) -> Array:
    """Deviance residuals turn maximum likelihood into least squares."""
    seen = np.isfinite(fitted.counts)
    counts, k = fitted.counts[seen], dispersion

    def deviances(points: Array) -> Array:
        mean = predict(points, 1e-9)[0][:, seen]
        half = counts * np.log(np.maximum(counts, 1e-300) / mean) - (counts + k) * np.log(
            (counts + k) / (mean + k)
        )
        return np.asarray(np.sign(counts - mean) * np.sqrt(2 * half.clip(0)))

    def slopes(at: Array) -> Array:
        rows = deviances(at + 1e-6 * np.eye(len(at) + 1, len(at)))
        return np.asarray((rows[:-1] - rows[-1]).T / 1e-6)

    found = least_squares(
        lambda at: deviances(at[None])[0],
        point,
        slopes,
        unknowns.bounds.T,
        x_scale="jac",
        max_nfev=40,
    )
    return np.asarray(found.x)
