"""Each draw's results: from the quick kernel where that can be trusted, and else exactly.

Every quick run has a rougher twin. A draw in which the two part is too sensitive for either.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import COHORTS, MONTHS, OLDEST
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import Parts
from models.ages.inputs.strategies import Schedule
from models.ages.solver import dynamics, timetable
from models.ages.solver import stepping as exact
from models.ages.solver.cohorts import DISEASE_COST
from models.ages.solver.side_by_side import running
from models.ages.solver.side_by_side.running import Draws
from models.ages.solver.side_by_side.stepping import COST, FIGURES, HARMS, PEAK, UNDER_FIVE, Tallies
from models.inputs.problems import TooAbrupt
from models.numerics.conventions import Array
from models.numerics.lanes import LANES
from models.numerics.workers import on_all_cores

AT_ONCE = LANES

_MOST_STEPS = 64
_BRIEFEST_IMMUNITY_YEARS, _LONGEST_INFECTION_DAYS, _NARROWEST_BAND_MONTHS = 1, 180, 6
"""Beyond these, a band's month is a poor guide to its cohorts'."""
_MOST_GAP, _MOST_PAST_GAP = 0.002, 0.02
"""From the twin: in a running total, over the final one; in a past year, over the mean year."""
_CUTS = (*range(0, 2 * MONTHS, 3), *range(0, COHORTS, MONTHS))
"""Years of age. Life left changes fastest in the first two, so those are cut in quarters."""


class Drawn(NamedTuple):
    """Per head of the starting population, by draw. One that cannot be run is all NaN."""

    harms: dict[str, Array]
    """[draw, month]: the amount within it, for each of `harm_weights` and for `disease_cost`."""
    peak_prevalence: Array
    by_age: Array
    """[draw, part, year of age]: infections."""
    deaths_by_part: Array
    susceptible_under_five: Array
    """[draw, month]: after ageing, and before doses."""


def solve_draws(draws: Draws, schedule: Schedule, years: int) -> Drawn:
    """For up to `AT_ONCE` draws that share their pyramids, contacts, history, places and start."""
    parts = running.parts_of_each(draws, schedule.campaigns)
    shape = len(draws), len(parts[0].groups.shares)
    months = np.full((len(draws), FIGURES, MONTHS * years), np.nan)
    by_age, deaths = np.full((*shape, OLDEST), np.nan), np.full(shape, np.nan)
    is_done = np.zeros(len(draws), bool)
    if tame := [k for k, p in enumerate(draws) if _is_tame(p)]:
        chosen = tuple(draws[k] for k in tame), [parts[k] for k in tame]
        found = (np.moveaxis(x, -1, 0)[: len(tame)] for x in _quickly(*chosen, schedule, years))
        months[tame], by_age[tame], deaths[tame], is_done[tame] = found
    for k in np.flatnonzero(~is_done):
        months[k] = by_age[k] = deaths[k] = np.nan
        with suppress(TooAbrupt):
            months[k], by_age[k], deaths[k] = _exactly(draws[k], parts[k], schedule, years)
    harms = {name: months[:, row].copy() for row, name in enumerate((*HARMS, "disease_cost"))}
    return Drawn(harms, months[:, PEAK].max(axis=1), by_age, deaths, months[:, UNDER_FIVE].copy())


def _is_tame(p: AgesParameters) -> bool:
    return bool(
        running.steps_needed(dynamics.rates_of(p)) <= _MOST_STEPS
        and (p.immunity_years or np.inf) >= _BRIEFEST_IMMUNITY_YEARS
        and p.latent_days + p.infectious_days <= _LONGEST_INFECTION_DAYS
        and (not p.contacts or np.diff(p.contacts.edges).min() >= _NARROWEST_BAND_MONTHS)
    )


def _gap(run: Array, twin: Array, size: Array) -> Array:
    return np.asarray(abs(twin - run).max(axis=0) / (abs(size) + 1e-300))


@np.errstate(all="ignore")  # A lane that overflows leaves a gap of NaN, which is not trusted.
def _quickly(draws: Draws, parts: list[Parts], schedule: Schedule, years: int) -> tuple[Array, ...]:
    """As `_exactly`, with the draw as the last axis, and then whether each can be trusted."""
    past, its_twin = running.run_ins(draws)
    each = [timetable.planned(p, schedule, years, own) for p, own in zip(draws, parts, strict=True)]
    doses, kinds = running.doses_in_lanes(each), parts[0].kind_count
    recent = [dict(zip(HARMS, own, strict=True)) for own in past.recent.T[: len(draws)]]
    spans = running.spans_of(draws, recent, (*_CUTS, doses.birth_months))

    def run(start: running.RunIn, is_twin: bool) -> Tallies:
        return running.follow(running.repeated(start.state, kinds), draws, doses, spans, 0, is_twin)

    found, twin = on_all_cores(run, [(past, False), (its_twin, True)])
    # Whole courses are compared, since twins that have parted can meet again by luck.
    so_far, twins = (tallies.months[:, : len(HARMS)].cumsum(axis=0) for tallies in (found, twin))
    gaps = _gap(so_far, twins, so_far[-1])
    for row, harm in enumerate(("deaths", "severe"), 1):
        drift = _gap(past.recent[None, row], its_twin.recent[None, row], past.recent[row])
        gaps[row] += drift * running.in_lanes([bool(p.observed(harm)) for p in draws])
    past_gap = _gap(past.years, its_twin.years, past.years.mean(axis=0))[0]
    is_trusted = (gaps.max(axis=0) < _MOST_GAP) & (past_gap < _MOST_PAST_GAP)
    starts = spans.edges[:-1]
    by_age = np.add.reduceat(found.by_span, np.flatnonzero(starts % MONTHS == 0), axis=1)
    spared = doses.birth_efficacy * doses.at_birth[:, None] * (starts < doses.birth_months)[:, None]
    deaths = (found.by_span * (1 - spared) * spans.harms[:, HARMS.index("deaths")]).sum(axis=1)
    return found.months.swapaxes(0, 1), by_age, deaths, is_trusted


def _exactly(p: AgesParameters, parts: Parts, schedule: Schedule, years: int) -> tuple[Array, ...]:
    """[figure, month], [part, year of age] and each part's deaths."""
    found = dynamics.solve(p, schedule, years, is_counted=True)
    lasts = np.append(found.months[1:, exact.FIRST_SAMPLE], 0).astype(int) - 1
    months = np.empty((FIGURES, MONTHS * years))
    months[:COST], months[PEAK] = found.months[:, exact.FIRST_HARM :].T, found.months[:, exact.PEAK]
    months[COST] = found.samples[lasts, DISEASE_COST]
    months[UNDER_FIVE] = found.bands[..., -3].sum(axis=1)
    by_cohort = found.by_age if p.has_groups else np.outer(parts.groups.shares, found.by_age)
    deaths = by_cohort * dynamics.harm_weights(p)["deaths"]
    if birth := schedule.birth_protection:
        spared = birth.efficacy * parts.groups.reached(birth.coverage)
        deaths[:, : birth.months] *= 1 - spared[:, None]
    return months, by_cohort.reshape(-1, OLDEST, MONTHS).sum(axis=2), deaths.sum(axis=1)
