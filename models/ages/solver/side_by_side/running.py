"""Laying draws side by side, and taking them through the past and a schedule."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from models.ages.data.age_tables import COHORTS, MONTHS
from models.ages.inputs.demography import population_of
from models.ages.inputs.doses import Campaign
from models.ages.inputs.groups import SHARES, Groups
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import Parts, parts_of
from models.ages.solver import cohorts as exact
from models.ages.solver import dynamics, timetable
from models.ages.solver.cohorts import Rates
from models.ages.solver.side_by_side import bands, cohorts
from models.ages.solver.side_by_side.stepping import FIGURES, HARMS, Spans, State, Tallies, advance
from models.ages.solver.timetable import RUN_IN_YEARS, Timetable
from models.numerics.conventions import Array, Indices
from models.numerics.lanes import LANES, lane_table
from models.numerics.sharing import computed_once
from models.numerics.workers import on_all_cores

Draws = tuple[AgesParameters, ...]

_STEP, _FEWEST_STEPS = 2.0, 5
"""A step's length times the fastest rate. The method is stable up to 4.6."""
_TWIN_NUDGE, _TWIN_STEPS = 1 + 1e-5, 0.8
"""A twin's transmission and number of steps, over the run's."""
_MATERNAL_SPANS = 18
"""After this many mean lengths of maternal immunity, 1e-8 of it is left."""


def in_lanes(each: Sequence[Any]) -> Array:
    """With the draw as the last axis. The last draw fills the lanes that are left."""
    return np.stack([*each, *[each[-1]] * (LANES - len(each))], axis=-1, dtype=float)


def rates_in_lanes(draws: Draws) -> Rates:
    return Rates(*in_lanes([dynamics.rates_of(p) for p in draws]))


def doses_in_lanes(each: Sequence[Timetable]) -> Timetable:
    names = "shares", "coverages", "campaigns", "efficacies", "at_birth"
    stacked: dict[str, Any] = {n: in_lanes([getattr(doses, n) for doses in each]) for n in names}
    return each[0]._replace(**stacked)


def parts_of_each(draws: Draws, campaigns: Sequence[Campaign] = ()) -> list[Parts]:
    """Beside draws with groups, one without has four that are alike."""
    even = Parts(Groups(SHARES, (0.0,) * len(SHARES)))
    is_uneven = any(p.has_groups for p in draws)
    return [even if is_uneven and not p.has_groups else parts_of(p, campaigns) for p in draws]


def oldest_dosed(doses: Timetable) -> int:
    return int(max([0, *doses.ages, doses.campaigns[:, timetable.OLDEST].max(initial=0)]))


def steps_needed(rates: Rates) -> Array:
    """In a month. The infected settle between their two stages at the sum of their rates."""
    pace = np.maximum(rates.onset + rates.recovery, 4 * rates.maternal_waning)
    return np.asarray(np.maximum(np.ceil(pace / (MONTHS * _STEP)), _FEWEST_STEPS))


def spans_of(draws: Draws, recent: Sequence[dict[str, float]], cuts: Sequence[int] = ()) -> Spans:
    """Cut at these cohorts too. `recent` is each draw's `RunIn.recent_harms`."""
    weights = in_lanes([[*own.values()] for own in map(dynamics.harm_weights, draws, recent)])
    fading = min(math.ceil(_MATERNAL_SPANS * max(p.maternal_months for p in draws)), COHORTS)
    if any(p.immunity_years or p.vaccine_immunity_years for p in draws):
        fading = COHORTS
    risks, bounds = weights[1:3], population_of(draws[0]).edges
    changes = np.flatnonzero((risks[:, 1:] != risks[:, :-1]).any(axis=(0, 2))) + 1
    edges = np.unique(np.concatenate([bounds, changes, [fading, *cuts]]))
    means = np.add.reduceat(weights, edges[:-1], axis=1) / np.diff(edges)[:, None]
    return Spans(edges, np.searchsorted(edges, bounds), means.swapaxes(0, 1).copy(), fading)


def repeated(state: State, count: int) -> State:
    """A copy that the kernel can work in."""
    tables = [lane_table(count * len(table)) for table in state]
    for table, source in zip(tables, state, strict=True):
        table.reshape(count, -1, LANES)[:] = source
    return State(*tables)


def follow(
    state: State, draws: Draws, doses: Timetable, spans: Spans, first_year: int, is_twin: bool
) -> Tallies:
    rates, population, months = rates_in_lanes(draws), population_of(draws[0]), MONTHS * doses.years
    steps = int(steps_needed(rates).max())
    fading = cohorts.fading_of(rates)
    if is_twin:
        # Wrong on purpose, and by more than the run, in each way that the run can be wrong.
        fading = fading._replace(late=fading.fresh)
        rates = rates._replace(transmission=_TWIN_NUDGE * rates.transmission)
        steps = int(_TWIN_STEPS * steps)
    # Cohorts learn their fates from their band, so it needs a trace of people even while empty.
    population = population._replace(sizes=population.sizes + 1e-60)
    # The past must leave the vaccinated of every age, since any schedule may follow it.
    is_past = first_year < 0 and bool(len(doses.ages) or len(doses.campaigns))
    vaccinated: Indices = oldest_dosed(doses) + 1 + is_past * np.arange(months)
    stages = bands.stages_of(rates, steps)
    by_span = np.zeros((len(doses.shares), len(spans.harms), LANES))
    tallies = Tallies(np.zeros((months, FIGURES, LANES)), by_span)
    advance(state, population, doses, rates, stages, fading, spans, first_year, vaccinated, tallies)
    return tallies


def _first_state(draws: Draws, groups: Sequence[Groups]) -> State:
    never = in_lanes([state[::2, : exact.M] for state in map(dynamics.first_state, draws, groups)])
    never = never.reshape(-1, COHORTS, exact.M, LANES)
    table = np.zeros((len(never), cohorts.ROWS, LANES))
    for row, compartment in (cohorts.S, exact.S), (cohorts.INFECTED, exact.I):
        table[:, row + 1 : row + cohorts.STRIDE] = never[:, :, compartment]
    latent = np.zeros((len(never) * population_of(draws[0]).bands, LANES))
    return State(table.reshape(-1, LANES), latent)


class RunIn(NamedTuple):
    state: State
    """It is shared, so change only a copy."""
    years: Array
    """[year, harm, draw], before any scaling to what is observed. Zeros after a serosurvey."""

    @property
    def recent(self) -> Array:
        return np.asarray(self.years[-dynamics.RECENT_YEARS :].mean(axis=0))


@computed_once(12)  # Each takes about 4 MB.
def run_ins(draws: Draws) -> list[RunIn]:
    """The run-in, and its twin."""
    groups = [parts.groups for parts in parts_of_each(draws)]
    if draws[0].susceptible_now:
        return [RunIn(_first_state(draws, groups), np.zeros((1, len(HARMS), LANES)))] * 2
    pasts = list(map(timetable.past, draws, groups))
    # The groups are alike until vaccination begins, so one stands for all.
    alike = min(past.first_dosed_year for past in pasts)
    early = doses_in_lanes([timetable.without_doses(alike)])
    late = doses_in_lanes([past.between(alike, RUN_IN_YEARS) for past in pasts])
    first, spans = _first_state(draws, [Groups()] * len(draws)), spans_of(draws, [{}] * len(draws))

    @np.errstate(all="ignore")  # A lane that overflows is caught by its gap from the twin.
    def run(is_twin: bool) -> RunIn:
        state = repeated(first, 1)
        before = follow(state, draws, early, spans, -RUN_IN_YEARS, is_twin).months
        state = repeated(state, len(late.shares))
        since = follow(state, draws, late, spans, alike - RUN_IN_YEARS, is_twin).months
        months = np.vstack([before, since])[:, : len(HARMS)]
        return RunIn(state, months.reshape(RUN_IN_YEARS, MONTHS, -1, LANES).sum(axis=1))

    return on_all_cores(run, [(False,), (True,)])
