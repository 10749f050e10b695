"""How likely an outbreak is, from many runs with whole people."""

import math
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from models.contagion.tally import INFECTIONS, OUTBREAK_TIME, QUIET_YEARS, Batch
from models.family.results import Trajectory
from models.family.stochastic import Stochastic
from models.inputs.chance import Sampling, day_named, decimal_year
from models.inputs.document import Scenario
from models.inputs.problems import InputError, Problem, refusal
from models.inputs.validation import validate
from models.numerics.conventions import END_MARGIN, Array
from models.numerics.estimate import Estimate
from models.numerics.progress import Report, quietly
from models.numerics.workers import core_count, on_all_cores
from models.registry import FAMILIES
from models.words.amounts import calendar_date
from models.words.messages import say

CURVES_KEPT, SINGLE_RUNS = 1000, 5
QUANTILES = (0.025, 0.25, 0.5, 0.75, 0.975)

_FIRST_SECONDS = 0.45
_FAR_ABOVE = 10
_OUTBREAKS_PER_RUN = 50
"""About how many runs of one outbreak cost as much as one of a lasting disease."""
_POINTS, _SMALL_PLACE, _Z = 240, 5000, 1.959963984540054


@dataclass(frozen=True)
class ChancePlan:
    """Only what the runs depend on, so that it can be a cache key."""

    model: str
    parameters: Any
    options: tuple[Any, ...]
    """The baseline, and then the strategies."""
    years: float
    people: int
    runs: int
    seed: int
    outbreak: int
    before: str | None
    """The date before which an outbreak counts, if any."""
    counted_years: float
    """Until that date, or else the horizon."""

    @property
    def asked(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in Sampling.model_fields}
        return {name: value for name, value in values.items() if value is not None}


@dataclass(frozen=True)
class Runs:
    """Those of one strategy. The first three arrays have a value for each run."""

    infections: Array
    outbreak_times: Array
    """Infinite where there was no outbreak."""
    quiet_years: Array
    fan: Array
    """[quantile, time]: people infectious, over the first `CURVES_KEPT` runs."""
    singles: Array
    """[run, time]"""

    @property
    def outbreaks(self) -> Array:
        return np.isfinite(self.outbreak_times).astype(float)

    @property
    def mean_margin(self) -> float:
        """Of the mean infections, at 95%. Too few runs give none that could be trusted."""
        count = len(self.infections)
        return (
            _Z * float(self.infections.std(ddof=1)) / math.sqrt(count) if count > 30 else math.inf
        )

    def outbreak_by(self, times: Array) -> Array:
        """The share of runs that have had one by each time."""
        ordered = np.sort(self.outbreak_times)
        return np.searchsorted(ordered, times, "right") / len(ordered)

    def gap_from(self, other: "Runs") -> Estimate:
        """In the chance of an outbreak, with its 95% margin. Run k of each is a pair."""
        gaps, count = self.outbreaks - other.outbreaks, len(self.infections)
        # With half a pair added to each cell (Agresti and Min), so that a few runs prove little.
        differing, net, total = abs(gaps).sum() + 1, gaps.sum(), count + 2
        return Estimate(float(gaps.mean()), _Z * math.sqrt(differing - net**2 / total) / total)

    def document(self, years: float) -> dict[str, Any]:
        count, fading = len(self.infections), (self.quiet_years > 0).astype(float)
        median = float(np.sort(self.outbreak_times)[(count - 1) // 2])
        sizes = np.quantile(self.infections, QUANTILES[::2], method="inverted_cdf").tolist()
        return {
            "chance_of_outbreak": float(self.outbreaks.mean()),
            "years_to_outbreak": median if median < math.inf else None,
            "chance_of_fade_out": float(fading.mean()),
            "time_without_infection": min(float(self.quiet_years.mean()) / years, 1.0),
            "infections": {
                "mean": float(self.infections.mean()),
                **dict(zip(("low", "median", "high"), sizes, strict=True)),
            },
            "intervals": {
                "chance_of_outbreak": chance_interval(self.outbreaks),
                "chance_of_fade_out": chance_interval(fading),
            },
        }


def chance_interval(happened: Array) -> tuple[float, float]:
    """Wilson's 95% interval, from a 1 or a 0 for each run."""
    count, share = len(happened), float(happened.mean())
    middle, weight = share + _Z**2 / (2 * count), 1 + _Z**2 / count
    half = _Z * math.sqrt(share * (1 - share) / count + (_Z / (2 * count)) ** 2)
    return max((middle - half) / weight, 0.0), min((middle + half) / weight, 1.0)


@dataclass(frozen=True)
class Chances:
    plan: ChancePlan
    """With the number of runs that were made."""
    options: Sequence[Runs]
    names: Sequence[str] = ()

    @property
    def times(self) -> Array:
        """Of the curves."""
        return np.linspace(0, self.plan.years, _POINTS + 1)

    def document(self) -> dict[str, Any]:
        baseline, *strategies = (
            {"name": name, **runs.document(self.plan.years)}
            for name, runs in zip(self.names, self.options, strict=True)
        )
        return {**self.plan.asked, "baseline": baseline, "strategies": strategies}

    def table(self) -> list[dict[str, Any]]:
        """A row for the baseline and for each strategy."""
        found = self.document()
        return [
            {name: value for name, value in row.items() if not isinstance(value, dict)}
            | {f"infections_{name}": value for name, value in row["infections"].items()}
            for row in (found["baseline"], *found["strategies"])
        ]


def sampling_of(scenario: Scenario[Any, Any], overruled: Mapping[str, Any]) -> Sampling:
    """The scenario's own settings, apart from those that are given here and are not None."""
    own = getattr(scenario, "chance", None) or Sampling()
    given = {name: value for name, value in overruled.items() if value is not None}
    return validate(Sampling, own.model_dump() | given)


def counted_years(scenario: Scenario[Any, Any], before: str | None) -> float:
    """For how long from the start an outbreak counts."""
    if before is None:
        return float(scenario.years)
    if scenario.start_year is None:
        reason = say("a date needs calendar years. Set “First year”.")
        raise InputError(Problem(("before", "start_year"), reason))
    years = decimal_year(day_named(before)) - scenario.time_zero
    if not END_MARGIN < years <= scenario.years + END_MARGIN:
        start = f"{calendar_date(scenario.opening.start_time)} {scenario.start_year}"
        end = scenario.time_zero + scenario.years
        raise refusal(
            "before",
            f"{before} is outside the time horizon. Use a date after {start}, and no later than "
            f"{calendar_date(end % 1)} {math.floor(end + END_MARGIN)}.",
        )
    return years


def usual_outbreak(people: int) -> int:
    return min(10 if people < _SMALL_PLACE else 100, people)


def worst_year(trajectory: Trajectory, until: float) -> float:
    """The most infections per head within twelve months, without chance."""
    times, total = trajectory.times, trajectory.series["infections"]
    return float((total - np.interp(times - 1, times, total))[times <= until].max())


def telling_outbreak(worst_years: Sequence[float]) -> int | None:
    """A round size in the widest gap between the options' worst years, unless they are alike."""
    gaps = pairwise(sorted(max(cases, 1) for cases in worst_years))
    low, high = max(gaps, key=lambda gap: gap[1] / gap[0], default=(1, 1))
    return round(float(f"{math.sqrt(low * high):.2g}")) if high > 1.1 * low else None


def opening_outbreak(worst_years: Sequence[float], people: int) -> int:
    """The usual size, unless every option's worst year is so far above it that it tells nothing."""
    usual = usual_outbreak(people)
    if min(worst_years) < _FAR_ABOVE * usual:
        return usual
    return min(telling_outbreak(worst_years) or round(float(f"{max(worst_years):.2g}")), people)


def plan_chance(
    scenario: Scenario[Any, Any], sampling: Sampling, skip_hidden: bool = False
) -> ChancePlan:
    """Refuses what cannot be run, at once."""
    family, people = FAMILIES[scenario.model], round(scenario.population)
    if not isinstance(family, Stochastic):
        able = ", ".join(key for key, other in FAMILIES.items() if isinstance(other, Stochastic))
        raise refusal(
            "model", f"{family.key} has no runs by chance. {family.no_chance} Use {able}."
        )
    outbreak = sampling.outbreak or usual_outbreak(people)
    if outbreak > people:
        raise refusal(
            "outbreak",
            f"{outbreak:,} infections are more than the population; use 1 to {people:,}.",
        )
    if not family.can_start(scenario.parameters, people):
        raise refusal(
            "parameters.import_rate",
            f"among {people:,} people the start rounds to nobody infected, and nothing is "
            "imported, "
            "so nothing can happen. Raise this, the population or parameters.initial_infectious.",
        )
    shown = (
        s
        for s in family.expanded(scenario, skip_hidden=skip_hidden).strategies
        if not (skip_hidden and s.hidden)
    )
    options = tuple(option.programme() for option in (family.baseline_of(scenario), *shown))
    asked = float(scenario.years), people, sampling.runs, sampling.seed, outbreak
    until = sampling.before, counted_years(scenario, sampling.before)
    return ChancePlan(scenario.model, scenario.parameters, options, *asked, *until)


def quick_plan(plan: ChancePlan) -> ChancePlan:
    """With no more runs than can be waited for. No clock decides, so the result is repeatable."""
    return replace(plan, runs=min(plan.runs, _quick_runs(plan)))


def _quick_runs(plan: ChancePlan) -> int:
    family = _family(plan)
    is_brief = family.is_one_outbreak(plan.parameters)
    factor = max(_OUTBREAKS_PER_RUN / max(plan.years, 1), 1) if is_brief else 1
    return int(factor * family.quick_runs)


def chances(plan: ChancePlan, report: Report = quietly) -> Chances:
    """Each report that comes with a rough result has four times the runs of the one before."""
    size = min(_quick_runs(plan), math.ceil(plan.runs / core_count()))
    run, so_far = _ledger(plan)
    next_picture = 4 * size
    for batches, done in _rounds(plan, size):
        on_all_cores(run, batches)
        is_shown = next_picture <= done < plan.runs and report is not quietly
        next_picture *= 4 if is_shown else 1
        report(done / plan.runs, so_far(done) if is_shown else None)
    return so_far(plan.runs)


def first_chances(plan: ChancePlan) -> Chances:
    """The first of the same runs: as many as fit in a moment, and at least one.

    The clock decides, since a run's cost varies ten-thousandfold with the scenario.
    """
    run, so_far = _ledger(plan)
    done, count, deadline = 0, 1, time.monotonic() + _FIRST_SECONDS
    while count > 0:
        began = time.monotonic()
        on_all_cores(run, [(option, done, count) for option in range(len(plan.options))])
        done, now = done + count, time.monotonic()
        affordable = int(count * (deadline - now) / max(now - began, 1e-6))
        count = min(affordable, 4 * done, CURVES_KEPT, plan.runs - done)
    return so_far(done)


def _family(plan: ChancePlan) -> Stochastic[Any, Any]:
    family = FAMILIES[plan.model]
    assert isinstance(family, Stochastic)
    return family


def _ledger(plan: ChancePlan) -> tuple[Callable[[int, int, int], None], Callable[[int], Chances]]:
    """A function that makes a batch of runs, and one that sums up the first so many."""
    family = _family(plan)
    figures = np.empty((len(plan.options), plan.runs, 3))
    curves = np.empty((len(plan.options), min(plan.runs, CURVES_KEPT), _POINTS + 1), np.float32)

    def run(option: int, first: int, count: int) -> None:
        asked = float(plan.people), float(plan.outbreak), plan.years, _POINTS
        kept = curves[option, first : first + count]
        batch = Batch(plan.seed, first, count, *asked, curves=len(kept))
        tally = family.random_runs(plan.parameters, plan.options[option], batch)
        if plan.before:
            is_late = tally.figures[:, OUTBREAK_TIME] >= plan.counted_years
            tally.figures[is_late, OUTBREAK_TIME] = np.inf
        figures[option, first : first + count] = tally.figures
        kept[:] = tally.infectious[: len(kept)]

    def so_far(count: int) -> Chances:
        pairs = zip(figures[:, :count], curves[:, :count], strict=True)
        return Chances(replace(plan, runs=count), [_summary(*pair) for pair in pairs])

    return run, so_far


def _rounds(plan: ChancePlan, size: int) -> Iterator[tuple[list[tuple[int, int, int]], int]]:
    """Batches of an option, a first run and a count; and the runs done after them."""
    for start in range(0, plan.runs, size * core_count()):
        end = min(start + size * core_count(), plan.runs)
        each = math.ceil((end - start) / core_count())  # So that no core idles in the last round.
        firsts, options = range(start, end, each), range(len(plan.options))
        yield [(k, first, min(each, end - first)) for k in options for first in firsts], end


def _summary(figures: Array, curves: Any) -> Runs:
    ranks = np.ceil(np.multiply(QUANTILES, len(curves)) - 1).astype(int)
    fan = np.sort(curves.T.copy())[:, ranks].T.astype(float)
    own = (figures[:, place].copy() for place in (INFECTIONS, OUTBREAK_TIME, QUIET_YEARS))
    return Runs(*own, fan=fan, singles=curves[:SINGLE_RUNS].astype(float))  # type: ignore[misc]
