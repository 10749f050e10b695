"""Fitting the seasonal model to reported cases."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np

from models.family.capabilities import (
    Fittable,
)
from models.fitting.diagnosis import Holdout, Interval, findings, holdout_errors, share_explained
from models.fitting.likelihood import Observed
from models.fitting.profile import Profile
from models.fitting.ranges import Ranges, checked_ranges
from models.fitting.search import Landscape
from models.fitting.unknowns import HOLDABLE, Unknowns
from models.inputs.document import MAX_NOTES_LENGTH, Scenario
from models.inputs.fields import DAYS_PER_YEAR
from models.inputs.opening import Opening
from models.inputs.problems import InputError, refusal
from models.inputs.wording import shown
from models.numerics.conventions import Array
from models.numerics.progress import Report, quietly
from models.registry import FAMILIES
from models.seirs import Seirs
from models.seirs.dynamics import COMPARTMENTS, trajectories
from models.seirs.parameters import SeirsParameters
from models.seirs.strategies import NO_VACCINATION, SeirsStrategy
from models.surveillance.reading import Series
from models.words.messages import say

_SEARCHES, _POPULATION, _GENERATIONS = 6, 64, 70
_BANDS = 6
_SEARCH_DISPERSION = 5.0
_LONGEST_YEARS = 200
_ACCOUNT = "Fitted to reported cases"
VACCINATION_UNKNOWN = (
    "Vaccination was left out of the fit. If people were vaccinated in these years, R₀ will come "
    "out too low."
)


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
    ranges: Ranges = field(default_factory=dict)
    round_year: int | None = None
    """A calendar year that has a round. Without one, the window opens with such a year."""
    vaccination_unknown: bool = False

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
    explained: float | None = None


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
    ranges: Ranges | None = None,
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
    if unvaccinated and in_place is not None:
        raise refusal(
            "in-place", "no strategy was in force if nobody was vaccinated; give one of the two."
        )
    if unknown := [name for name in held if name not in HOLDABLE]:
        raise refusal("hold", f"{shown(unknown[0])} is not allowed; use {', '.join(HOLDABLE)}.")
    ranges = checked_ranges(ranges or {}, (*held, *["reporting_rate"] * bool(reporting_rate)))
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
    if scenario.parameters.is_school:
        raise refusal(
            "parameters.vaccinated",
            say(
                "a school’s one outbreak cannot be fitted to years of counts. Start from another "
                "example, or turn off “One outbreak in a school”."
            ),
        )
    strategy = (
        scenario.current
        if in_place is None
        else FAMILIES[scenario.model].solved_at(scenario, in_place)
    )
    periods = int(fitted[-1] - inside[0] + 1)
    programme = NO_VACCINATION if unvaccinated or strategy is None else strategy.programme()
    schedule, round_year = programme.schedule(), None
    if schedule.period > 1 and scenario.start_year is not None:
        round_year = scenario.start_year + (schedule.anchor < scenario.opening.start_time)
    return FitPlan(
        scenario.parameters.opened(Opening()),
        scenario.population,
        programme,
        edges,
        counts,
        periods,
        held,
        reporting_rate,
        ranges=ranges,
        round_year=round_year,
        vaccination_unknown=strategy is None and not unvaccinated,
    )


def fit(plan: FitPlan, report: Report = quietly) -> Fit:
    start = float(plan.edges[0])
    schedule = plan.in_place.schedule(plan.disease.efficacy)
    soonest = math.floor(start) + (schedule.anchor < start % 1)
    round_year = soonest if plan.round_year is None else plan.round_year
    schedule = schedule.from_date(start % 1, round_year - soonest)
    whole = Observed(
        plan.disease, schedule, plan.population, start, plan.edges - start, plan.counts
    )
    fitted = replace(
        whole,
        edges=whole.edges[: plan.fitted_periods + 1],
        counts=plan.counts[: plan.fitted_periods],
    )
    unknowns = Unknowns.without(plan.disease, start, plan.held, plan.ranges)
    land = Landscape(fitted, unknowns, plan.reporting_rate, _SEARCH_DISPERSION)
    valleys = _valleys(land, plan.seed, report)
    profile = _settle(land, valleys[land.misfits(np.array(valleys)).argmin()], valleys)
    report(0.95)
    if (better := profile.better()) is not None:
        profile = _settle(
            replace(profile.land, unknowns=unknowns), better, [*valleys, profile.best]
        )

    values, rate, dispersion = unknowns.values(profile.best), profile.rate, profile.land.dispersion
    expected = whole.expected(whole.infections([values], 1e-9)[0], rate)
    residuals = (plan.counts - expected) / np.sqrt(expected + expected**2 / dispersion)
    found = profile.intervals()
    holdout = holdout_errors(plan.edges, plan.counts, expected, plan.fitted_periods)

    new_year = math.floor(plan.edges[plan.fitted_periods] + 0.02)
    # A scenario has its first round in its first year, so it must start in a year that has one.
    new_year -= (new_year - round_year) % schedule.period
    new_year += schedule.period * (new_year <= start)
    times = np.array([0, new_year - start])
    series = trajectories([(whole.parameters(values), whole.schedule, times[1])], times, 1e-10)[
        0
    ].series
    state = {f"initial_{name}": float(series[name][-1]) for name in list(COMPARTMENTS)[:3]}
    values |= state | {"peak_time": values.get("peak_time", plan.disease.peak_time) % 1 % 1}
    parameters = SeirsParameters.model_validate(plan.disease.model_dump() | values)
    remarks = [VACCINATION_UNKNOWN] * (plan.vaccination_unknown and "r0" in found)
    if schedule.period > 1 and plan.round_year is None:
        remarks.append(
            f"The rounds were taken to fall in {round_year} and every {schedule.period} years "
            "after. If they did not, set the scenario’s starting year to one that had a round."
        )
    explained = share_explained(plan.counts, expected, plan.fitted_periods)
    remarks += findings(found, explained, holdout)
    return Fit(
        parameters,
        new_year,
        rate,
        dispersion,
        found,
        expected,
        residuals,
        holdout,
        remarks,
        explained,
    )


def _valleys(land: Landscape, seed: int, report: Report) -> list[Array]:
    """Searches of the whole range, then short ones of each band of R₀, for the runners-up."""
    bounds = land.unknowns.bounds
    if not len(bounds):
        return [np.empty(0)]
    searches = [(bounds, _POPULATION, _GENERATIONS)] * _SEARCHES
    if "r0" in land.unknowns.names:
        bands = min(math.ceil(2 * np.ptp(bounds[0])), _BANDS)
        searches += [
            (np.vstack([band, bounds[1:]]), _POPULATION // 2, _GENERATIONS // 2)
            for band in pairwise(np.linspace(bounds[0, 0], bounds[0, 1], bands + 1))
        ]

    def valley(k: int) -> Array:
        found = land.search(*searches[k], seed + k, lambda x: report(0.9 * (k + x) / len(searches)))
        return land.polish(found)

    return [valley(k) for k in range(len(searches))]


def _settle(land: Landscape, best: Array, valleys: list[Array]) -> Profile:
    """Fits the dispersion and the point in turn, then looks around it."""
    for _ in range(2):
        land = replace(
            land,
            unknowns=land.unknowns.centred(best, [])[0],
            dispersion=land.fitted.best_dispersion(land.predict(best[None])[0][0]),
        )
        best = land.polish(best)
    unknowns, valleys = land.unknowns.centred(best, valleys)
    return Profile(replace(land, unknowns=unknowns), best, valleys)
