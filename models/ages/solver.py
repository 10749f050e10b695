"""Following the cohorts from month to month."""

import math
from typing import NamedTuple

import numpy as np

from models.ages import month as within
from models.ages.cohorts import (
    COMPARTMENTS,
    INFECTIONS,
    E,
    I,
    Rates,
    S,
    age_a_month,
    give_doses,
)
from models.ages.demography import Population
from models.ages.month import Month
from models.ages.tables import COHORTS, MONTHS, OLDEST
from models.ages.timetable import Timetable
from models.numerics.compiled import inlined, stoppable
from models.numerics.conventions import Array, Indices
from models.numerics.floor import NOISE
from models.numerics.lanes import LANES, Lanes, if_below, lane_table, load, magnitude, store

TIME, INCIDENCE = LANES, LANES + 1
"""A sample is the population's eight lanes, with its two sums from the month's start, and these."""

ROUTINE_DOSES, CAMPAIGN_DOSES, PEAK, FIRST_SAMPLE, FIRST_HARM = range(5)
"""A month's figures. Its harms are infections weighted by each row of `Request.harms`."""

RARE = 1e-150
"""The size at which a rare infection begins each month, with room to grow or shrink."""

_MONTH = 1 / MONTHS
_SAMPLES_A_MONTH, _MOST_ATTEMPTS = 8, 20_000


class Request(NamedTuple):
    first_year: int
    """Counted from the comparison's start."""
    tolerance: float
    harms: Array
    """[harm, cohort]"""
    is_sampled: bool = False
    is_counted: bool = False
    """Whether to keep `Solution.bands` and `Solution.profiles`."""


class Solution(NamedTuple):
    """Per head of the population at the comparison's start."""

    is_complete: bool
    months: Array
    by_age: Array
    """Infections in each cohort's age."""
    samples: Array
    """Each month has one after its doses and one at its end, with more between."""
    bands: Array
    """[month]: after ageing, the susceptible in each band, then those under five, then the
    children under one, then everyone."""
    profiles: Array
    """[year, year of age, compartment]: after January's ageing."""
    growth: float
    """The logarithm of what a rare infection was multiplied by."""


@stoppable
def advance(
    state: Array,
    population: Population,
    timetable: Timetable,
    rates: Rates,
    request: Request,
    halt: Array,
) -> Solution:
    """Take `state` through the timetable's years."""
    count, edges = MONTHS * len(timetable.coverages), population.edges
    month, fates = within.new_month(population.transmission, rates), lane_table(COMPARTMENTS)
    sizes, infections, by_age = np.zeros(COHORTS), np.zeros(COHORTS), np.zeros(COHORTS)
    months = np.zeros((count, FIRST_HARM + len(request.harms)))
    samples = np.zeros((count * (_SAMPLES_A_MONTH + 4) * request.is_sampled, INCIDENCE + 1))
    bands = np.zeros((count * request.is_counted, len(edges) + 2))
    profiles = np.zeros((len(bands) // MONTHS, OLDEST, COMPARTMENTS))
    taken = due = 0
    growth, wish = 0.0, _MONTH

    for k in range(count):
        time, date = request.first_year + k / MONTHS, k % MONTHS / MONTHS
        everyone = write_sizes(sizes, population, time)
        age_a_month(state, sizes, rates)
        if request.is_counted:
            _count(state, sizes, edges, bands, profiles, k)
        routine, in_campaigns, due = give_doses(state, sizes, timetable, k, due, rates.efficacy)
        months[k, ROUTINE_DOSES], months[k, CAMPAIGN_DOSES] = routine, in_campaigns
        months[k, FIRST_SAMPLE] = taken
        _gather(month, state, sizes, edges, fates)
        months[k, PEAK], wish, taken = _follow(
            month, rates, request.tolerance, wish, time, date, everyone, samples, taken
        )
        if halt[0] or not wish > 0:
            return Solution(False, months, by_age, samples[:taken], bands, profiles, growth)
        for band in range(len(edges) - 1):
            within.write_map(month, rates, band, fates)
            apply_fates(state, fates, edges[band], edges[band + 1])
        if rates.depletion:
            _tally(state, sizes, infections, by_age, request.harms, months, k)
        else:
            growth += _keep_rare(state, sizes)
    return Solution(True, months, by_age, samples[:taken], bands, profiles, growth)


@inlined
def write_sizes(sizes: Array, population: Population, time: float) -> float:
    dates, table, before = population.dates, population.sizes, 0
    while before + 1 < len(dates) and dates[before + 1] <= time:
        before += 1
    after = min(before + 1, len(dates) - 1)
    span = dates[after] - dates[before]
    share = max((time - dates[before]) / span, 0.0) if span else 0.0
    for age in range(COHORTS):
        sizes[age] = table[before, age] + share * (table[after, age] - table[before, age])
    return _dot(sizes, _ONES, 0)


_ONES = np.ones((1, COHORTS))


@inlined
def _dot(values: Array, table: Array, row: int) -> float:
    """Over the cohorts, in four sums so that no addition waits for the last."""
    a = b = c = d = 0.0
    for age in range(0, COHORTS, 4):
        a += values[age] * table[row, age]
        b += values[age + 1] * table[row, age + 1]
        c += values[age + 2] * table[row, age + 2]
        d += values[age + 3] * table[row, age + 3]
    return a + b + c + d


@inlined
def band_total(state: Array, sizes: Array, first: int, end: int) -> Lanes:
    total = 0.0 * load(state, 0)
    for age in range(first, end):
        total = total + sizes[age] * (load(state, 2 * age) + load(state, 2 * age + 1))
    return total


@inlined
def _gather(month: Month, state: Array, sizes: Array, edges: Indices, spare: Array) -> None:
    for band in range(len(edges) - 1):
        store(spare, 0, band_total(state, sizes, edges[band], edges[band + 1]))
        for compartment in range(COMPARTMENTS):
            row = compartment * month.blocks + band // LANES
            month.people[row, band % LANES] = spare[0, compartment]


@inlined
def _follow(
    month: Month,
    rates: Rates,
    tolerance: float,
    wish: float,
    time: float,
    date: float,
    everyone: float,
    samples: Array,
    taken: int,
) -> tuple[float, float, int]:
    """Returns the month's peak, the next step's length (0 on failure) and the samples taken."""
    # Within this, what only fades in a column stays positive, whoever is in it.
    fastest = max(rates.onset, rates.recovery, rates.maternal_waning)
    longest, elapsed, next_sample = min(1.5 / fastest, _MONTH), 0.0, 0.0
    within.begin(month, rates, date, everyone)
    height, slope = within.prevalence(month)
    peak = height
    for _ in range(_MOST_ATTEMPTS):
        if len(samples) and elapsed >= next_sample:
            samples[taken, INCIDENCE] = within.write_totals(month, rates, elapsed, samples[taken])
            samples[taken, TIME], taken = time + elapsed, taken + 1
            next_sample = min(elapsed + _MONTH / _SAMPLES_A_MONTH, _MONTH)
        if elapsed == _MONTH:
            return peak, wish, taken
        steps = math.ceil((_MONTH - elapsed) / min(wish, longest) - 1e-9)
        h = (_MONTH - elapsed) / max(steps, 1)
        error = within.attempt(month, rates, date, elapsed, h, everyone) / tolerance
        change = 0.9 * (error + 1e-10) ** -0.2
        wish = h * (min(change, 5.0) if change > 0.2 else 0.2)
        if error <= 1:
            within.accept(month)
            elapsed = elapsed + h if steps > 1 else _MONTH
            new_height, new_slope = within.prevalence(month)
            if slope > 0 > new_slope:
                peak = max(peak, _crest(height, h * slope, new_height, h * new_slope))
            height, slope, peak = new_height, new_slope, max(peak, new_height)
        elif wish < 1e-12:
            break
    return peak, 0.0, taken


@inlined
def _crest(start: float, rise: float, end: float, fall: float) -> float:
    """The top of the cubic with these ends and slopes."""
    square, cube = 3 * (end - start) - 2 * rise - fall, 2 * (start - end) + rise + fall
    x = rise / (rise - fall)
    for _ in range(2):
        x -= (rise + x * (2 * square + 3 * cube * x)) / (2 * square + 6 * cube * x)
        x = min(x, 1.0) if x > 0 else 0.0
    return start + x * (rise + x * (square + x * cube))


@inlined
def apply_fates(state: Array, fates: Array, first: int, end: int) -> None:
    a, b, c = load(fates, 0), load(fates, 1), load(fates, 2)
    d, e, f = load(fates, 3), load(fates, 4), load(fates, 5)
    for row in range(2 * first, 2 * end):
        shares = a * state[row, 0] + b * state[row, 1] + c * state[row, 2]
        shares = shares + (d * state[row, 3] + e * state[row, 4] + f * state[row, 5])
        store(state, row, if_below(magnitude(shares), NOISE, 0.0, shares))


@inlined
def _tally(
    state: Array, sizes: Array, new: Array, by_age: Array, harms: Array, months: Array, k: int
) -> None:
    for age in range(COHORTS):
        new[age] = sizes[age] * (state[2 * age, INFECTIONS] + state[2 * age + 1, INFECTIONS])
        by_age[age] += new[age]
    for harm in range(len(harms)):
        months[k, FIRST_HARM + harm] = _dot(new, harms, harm)


@inlined
def _keep_rare(state: Array, sizes: Array) -> float:
    """Scale the infected back to `RARE`, and return the logarithm of how far they had grown."""
    total = 1e-300
    for row in range(2 * COHORTS):
        total += sizes[row // 2] * (state[row, E] + state[row, I])
    for row in range(2 * COHORTS):
        state[row, E] *= RARE / total
        state[row, I] *= RARE / total
    return math.log(total) - math.log(RARE)


@inlined
def _count(
    state: Array, sizes: Array, edges: Indices, bands: Array, profiles: Array, k: int
) -> None:
    last = len(edges) - 1
    for band in range(last):
        for age in range(edges[band], edges[band + 1]):
            susceptible = sizes[age] * (state[2 * age, S] + state[2 * age + 1, S])
            bands[k, band] += susceptible
            bands[k, last] += susceptible * (age < 5 * MONTHS)
            bands[k, last + 1] += sizes[age] * (age < MONTHS)
            bands[k, last + 2] += sizes[age]
    if k % MONTHS == 0:
        for row in range(2 * COHORTS):
            for compartment in range(COMPARTMENTS):
                people = sizes[row // 2] * state[row, compartment]
                profiles[k // MONTHS, row // (2 * MONTHS), compartment] += people
