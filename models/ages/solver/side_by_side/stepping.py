"""Following the cohorts of all draws from month to month."""

from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import COHORTS, MONTHS
from models.ages.inputs.demography import Population
from models.ages.solver.cohorts import MOTHERS, Rates
from models.ages.solver.side_by_side import bands as among
from models.ages.solver.side_by_side import cohorts
from models.ages.solver.side_by_side.bands import Stages, add, put
from models.ages.solver.side_by_side.cohorts import INFECTED, ROWS, STRIDE, Fading, M, P, S, total
from models.ages.solver.stepping import write_sizes
from models.ages.solver.timetable import (
    COVERAGE,
    EFFICACY,
    MONTH,
    OLDEST,
    YOUNGEST,
    ZERO_DOSE,
    Timetable,
)
from models.numerics.compiled import inlined, is_halted, stoppable
from models.numerics.conventions import Array, Indices
from models.numerics.lanes import Lanes, if_below, lane_table, larger, load, store

HARMS = ("infections", "deaths", "severe", "lives_lost")
COST, PEAK, UNDER_FIVE, FIGURES = range(len(HARMS), len(HARMS) + 4)
"""A month's figures, after its harms."""


class Spans(NamedTuple):
    """Runs of cohorts that are in one band, and whose infections count alike."""

    edges: Indices
    firsts: Indices
    """The first span of each band, and then the end of the last."""
    harms: Array
    """[span, harm, draw]"""
    fading: int
    """From this cohort on nobody's immunity fades, so M and P are not followed."""


class State(NamedTuple):
    """After a month's ageing, and before its births."""

    cohorts: Array
    latent: Array
    """For each band of each group: the share of its infected who are not yet infectious."""


class Tallies(NamedTuple):
    months: Array
    """[month, figure, draw]"""
    by_span: Array
    """[group, span, draw]: infections."""


@stoppable
def advance(
    state: State,
    population: Population,
    doses: Timetable,
    rates: Rates,
    stages: Stages,
    fading: Fading,
    spans: Spans,
    first_year: int,
    vaccinated: Indices,
    tallies: Tallies,
    halt: Array,
) -> None:
    """In each month, the ever vaccinated are followed below that cohort of `vaccinated`."""
    table, edges, count = state.cohorts, population.edges, len(population.edges) - 1
    bands, before = lane_table(len(state.latent) * among.ROWS), lane_table(2 * len(state.latent))
    contacts, sizes, people = population.transmission, np.zeros(COHORTS), np.zeros(count)
    spare = lane_table(3 * len(contacts))
    zero, due, fading_bands = 0.0 * load(rates.onset, 0), 0, 0
    while edges[fading_bands] < spans.fading:
        fading_bands += 1
    for k in range(len(tallies.months)):
        if is_halted(halt):
            return
        everyone, first_due = write_sizes(sizes, population, first_year + k / MONTHS), due
        for band in range(count):
            people[band] = _people(sizes, edges[band], edges[band + 1])
        mothers = _people(sizes, *MOTHERS)
        for group in range(len(doses.shares)):
            own = group * ROWS
            _give_birth(table, own, sizes, mothers, load(rates.maternal_waning, 0), spans.fading)
            young = total(table, own + S, sizes, 0, 5 * MONTHS)
            add(tallies.months, k * FIGURES + UNDER_FIVE, load(doses.shares, group) * young)
            due = _give_doses(table, doses, group, k, first_due)
            for band in range(count):
                first, end, place = edges[band], edges[band + 1], group * count + band
                s, infected, m, p = _gather(table, own, sizes, first, end, spans.fading)
                e = load(state.latent, place) * infected
                rows = s, e, infected - e, m, p, zero + people[band], zero, zero, zero, zero, zero
                put(bands, place * among.ROWS, 1, rows)
                put(before, 2 * place, 1, (s, infected))
        figures = among.follow(
            bands, doses.shares, contacts, rates, stages, k, everyone, fading_bands, spare
        )
        put(tallies.months, k * FIGURES + COST, 1, figures)
        # Oldest first, since each cohort moves into the next one's rows.
        for place in range(len(state.latent) - 1, -1, -1):
            (group, band), row = divmod(place, count), place * among.ROWS
            e, i, own = load(bands, row + among.E), load(bands, row + among.I), group * ROWS
            store(state.latent, place, e / larger(1e-300, e + i))
            fates = cohorts.fates_of(bands, row, before, place, fading, load(rates.waning, 0))
            end = min(edges[band + 1], vaccinated[k])
            cohorts.age_vaccinated(table, own, edges[band], end, fates)
            for span in range(spans.firsts[band + 1] - 1, spans.firsts[band] - 1, -1):
                first, end = spans.edges[span], spans.edges[span + 1]
                new = cohorts.age(table, own, first, end, fates, sizes, first < spans.fading)
                _tally(tallies, k, group, span, spans, doses, load(doses.shares, group) * new)


@inlined
def _people(sizes: Array, first: int, end: int) -> float:
    a = b = 0.0
    for age in range(first, end):
        a, b = b, a + sizes[np.uint64(age)]
    return a + b


@inlined
def _gather(
    table: Array, own: int, sizes: Array, first: int, end: int, fading: int
) -> tuple[Lanes, ...]:
    """S, the infected, M and P, among these cohorts."""
    s, last = total(table, own + S, sizes, first, end), min(end, fading)
    m, p = total(table, own + M, sizes, first, last), total(table, own + P, sizes, first, last)
    return s, total(table, own + INFECTED, sizes, first, end), m, p


@inlined
def _give_birth(
    table: Array, own: int, sizes: Array, mothers: float, maternal_waning: Lanes, fading: int
) -> None:
    s, infected, m, _ = _gather(table, own, sizes, *MOTHERS, fading)
    immune = larger(0.0, mothers - s - infected - m) / (mothers + 1e-300)
    immune, none = if_below(0.0, maternal_waning, immune, 0.0), 0.0 * maternal_waning
    put(table, own, STRIDE, (1.0 - immune, none, immune, none, none, none, none))


@inlined
def _give_doses(table: Array, doses: Timetable, group: int, month: int, due: int) -> int:
    """Returns the next round that is due."""
    for place in range(len(doses.ages)):
        reach = routine_reach(doses, month // MONTHS, place, group)
        cohorts.dose_row(table, group * ROWS + doses.ages[place], *reach)
    while due < len(doses.campaigns) and doses.campaigns[due, MONTH, 0, 0] == month:
        youngest, oldest = doses.campaigns[due, YOUNGEST, 0, 0], doses.campaigns[due, OLDEST, 0, 0]
        for age in range(int(youngest), int(oldest) + 1):
            cohorts.dose_row(table, group * ROWS + age, *round_reach(doses, due, group))
        due += 1
    return due


@inlined
def routine_reach(doses: Timetable, year: int, place: int, group: int) -> tuple[Lanes, ...]:
    """Coverage in all, that of the never vaccinated, and efficacy."""
    coverage = load(doses.coverages, (year * len(doses.ages) + place) * len(doses.shares) + group)
    return coverage, (0.0 if place else 1.0) * coverage, load(doses.efficacies, place)


@inlined
def round_reach(doses: Timetable, row: int, group: int) -> tuple[Lanes, ...]:
    rounds, groups = doses.campaigns, len(doses.shares)
    own = row * rounds.shape[1] * groups + group
    coverage, zero = load(rounds, own + COVERAGE * groups), load(rounds, own + ZERO_DOSE * groups)
    return coverage, zero, load(rounds, own + EFFICACY * groups)


@inlined
def _tally(
    tallies: Tallies, month: int, group: int, span: int, spans: Spans, doses: Timetable, new: Lanes
) -> None:
    add(tallies.by_span, group * len(spans.harms) + span, new)
    add(tallies.months, month * FIGURES, new)
    if spans.edges[span] < doses.birth_months:
        new = new * (1.0 - doses.birth_efficacy * load(doses.at_birth, group))
    for harm in range(1, len(HARMS)):
        weight = load(spans.harms, span * len(HARMS) + harm)
        add(tallies.months, month * FIGURES + harm, weight * new)
