"""One month's linear map for each contact band, by Dormand and Prince's method of order 5.

All cohorts of a band feel the same force of infection. So it is enough to follow what becomes of
one person who starts in each compartment, a "column", with eight bands side by side in the lanes.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.integrate import RK45

from models.ages.cohorts import COMPARTMENTS, DISEASE_COST, INFECTIONS, E, I, M, P, R, Rates, S
from models.ages.tables import MONTHS
from models.numerics.compiled import allocating, inlined
from models.numerics.conventions import Array
from models.numerics.lanes import LANES, lane_table, larger, load, magnitude, store

_VARIABLES = 6
_R, _INFECTIONS, _DISEASE_COST = 3, 4, 5
"""A column's rows are S, E and I, and then these. M and P only fade, in closed form."""

_STAGES = 7
_NODES = np.append(RK45.C, 1.0)
_WEIGHTS = np.vstack([np.pad(RK45.A, ((0, 0), (0, 1))), RK45.B])
_ERRORS = np.array(RK45.E)
_MONTH = 1 / MONTHS


class Month(NamedTuple):
    """Tables whose lanes are bands. A block is eight of them."""

    blocks: int
    columns: int
    """The rest, R and P where they do not fade, never change."""
    people: Array
    """[compartment·blocks + block]: per head, at the start of the month."""
    maps: Array
    """[(column·blocks + block)·variables + variable]"""
    trial: Array
    slopes: Array
    infectious: Array
    mixing: Array
    """[source band·blocks + block]"""


@allocating
def new_month(transmission: Array, rates: Rates) -> Month:
    blocks = len(transmission) // LANES
    columns = P + 1 if rates.vaccine_waning else R + 1 if rates.waning else M + 1
    rows, mixing = columns * blocks * _VARIABLES, lane_table(len(transmission) * blocks)
    people = lane_table(COMPARTMENTS * blocks)
    for row in range(len(mixing)):
        for lane in range(LANES):
            mixing[row, lane] = transmission[row // blocks, row % blocks * LANES + lane]
    for row in range(len(people)):
        for lane in range(LANES):
            people[row, lane] = 0.0
    tables = lane_table(rows), lane_table(rows), lane_table(_STAGES * rows), lane_table(blocks)
    return Month(blocks, columns, people, *tables, mixing)


@inlined
def begin(month: Month, rates: Rates, date: float, everyone: float) -> None:
    for row in range(len(month.maps)):
        column, variable = row // (month.blocks * _VARIABLES), row % _VARIABLES
        is_own = variable == (column if column <= I else _R if column == R else -1)
        store(month.maps, row, 0.0 * load(month.mixing, 0) + (1.0 if is_own else 0.0))
    _write_slopes(month, month.maps, 0, rates, date, 0.0, everyone)


@inlined
def force_factor(rates: Rates, date: float, everyone: float) -> float:
    swing = rates.seasonality * math.cos(math.tau * (date - rates.peak_time))
    return rates.transmission * (1.0 + swing) / everyone


@inlined
def _write_slopes(
    month: Month, y: Array, stage: int, rates: Rates, date: float, elapsed: float, everyone: float
) -> None:
    blocks, slopes, first = month.blocks, month.slopes, stage * len(y)
    for block in range(blocks):
        total = load(y, block * _VARIABLES + I) * load(month.people, block)
        for column in range(1, month.columns):
            place = column * blocks + block
            total = total + load(y, place * _VARIABLES + I) * load(month.people, place)
        store(month.infectious, block, total)
    factor = force_factor(rates, date + elapsed, everyone)
    from_mothers = rates.maternal_waning * math.exp(-rates.maternal_waning * elapsed)
    from_vaccine = rates.vaccine_waning * math.exp(-rates.vaccine_waning * elapsed)
    for block in range(blocks):
        force = load(month.mixing, block) * month.infectious[0, 0]
        for source in range(1, blocks * LANES):
            infectious = month.infectious[source // LANES, source % LANES]
            force = force + load(month.mixing, source * blocks + block) * infectious
        force = force * factor + rates.imports
        for column in range(month.columns):
            row = (column * blocks + block) * _VARIABLES
            fading = from_mothers if column == M else from_vaccine if column == P else 0.0
            infection, onset = force * load(y, row + S), rates.onset * load(y, row + E)
            recovery, waning = rates.recovery * load(y, row + I), rates.waning * load(y, row + _R)
            store(slopes, first + row + S, fading + waning - rates.depletion * infection)
            store(slopes, first + row + E, infection - onset)
            store(slopes, first + row + I, onset - recovery)
            store(slopes, first + row + _R, rates.depletion * recovery - waning)
            store(slopes, first + row + _INFECTIONS, infection)
            store(slopes, first + row + _DISEASE_COST, load(y, row + I))


@inlined
def attempt(
    month: Month, rates: Rates, date: float, elapsed: float, h: float, everyone: float
) -> float:
    """Put a step's result in `trial`, and return its largest relative error in any band."""
    rows, slopes = len(month.maps), month.slopes
    for stage in range(1, _STAGES):
        for row in range(rows):
            change = _WEIGHTS[stage, 0] * load(slopes, row)
            for earlier in range(1, stage):
                change = change + _WEIGHTS[stage, earlier] * load(slopes, earlier * rows + row)
            store(month.trial, row, load(month.maps, row) + h * change)
        _write_slopes(month, month.trial, stage, rates, date, elapsed + _NODES[stage] * h, everyone)
    worst = 0.0
    for block in range(month.blocks):
        s, s_error = _size_and_error(month, block, S)
        e, e_error = _size_and_error(month, block, E)
        i, i_error = _size_and_error(month, block, I)
        infected = larger(e_error, i_error) / (e + i + 1e-270)
        store(month.infectious, block, larger(s_error / (s + 1e-270), infected))
        for lane in range(LANES):
            error = h * month.infectious[block, lane]
            worst = error if error > worst or error != error else worst
    return worst


@inlined
def _size_and_error(month: Month, block: int, variable: int):  # type: ignore[no-untyped-def]
    rows = len(month.maps)
    size = error = 0.0 * load(month.people, 0)
    for column in range(month.columns):
        place = column * month.blocks + block
        row = place * _VARIABLES + variable
        own = _ERRORS[0] * load(month.slopes, row)
        for stage in range(2, _STAGES):
            own = own + _ERRORS[stage] * load(month.slopes, stage * rows + row)
        size = size + load(month.trial, row) * load(month.people, place)
        error = error + own * load(month.people, place)
    return magnitude(size), magnitude(error)


@inlined
def accept(month: Month) -> None:
    rows = len(month.maps)
    for row in range(rows):
        store(month.maps, row, load(month.trial, row))
        store(month.slopes, row, load(month.slopes, (_STAGES - 1) * rows + row))


@inlined
def _summed(month: Month, table: Array, variable: int) -> float:
    total = load(table, variable) * load(month.people, 0)
    for place in range(1, month.columns * month.blocks):
        total = total + load(table, place * _VARIABLES + variable) * load(month.people, place)
    store(month.infectious, 0, total)
    whole = 0.0
    for lane in range(LANES):
        whole += month.infectious[0, lane]
    return whole


@inlined
def prevalence(month: Month) -> tuple[float, float]:
    """Per head, with its slope."""
    return _summed(month, month.maps, I), _summed(month, month.slopes, I)


@inlined
def write_totals(month: Month, rates: Rates, elapsed: float, totals: Array) -> float:
    """The whole population's eight lanes, per head, this far into the month. Returns incidence."""
    maternal = recovered = protected = 0.0
    for block in range(month.blocks):
        for lane in range(LANES):
            maternal += month.people[M * month.blocks + block, lane]
            recovered += month.people[R * month.blocks + block, lane]
            protected += month.people[P * month.blocks + block, lane]
    for variable in range(I + 1):
        totals[variable] = _summed(month, month.maps, variable)
    totals[M] = maternal * math.exp(-rates.maternal_waning * elapsed)
    totals[R] = _summed(month, month.maps, _R) + recovered * (month.columns <= R)
    totals[P] = protected * math.exp(-rates.vaccine_waning * elapsed)
    totals[INFECTIONS] = _summed(month, month.maps, _INFECTIONS)
    totals[DISEASE_COST] = _summed(month, month.maps, _DISEASE_COST)
    return _summed(month, month.slopes, _INFECTIONS)


@inlined
def write_map(month: Month, rates: Rates, band: int, fates: Array) -> None:
    """Into row c of `fates`, the cohort lanes at the month's end of someone who began it in c."""
    for column in range(COMPARTMENTS):
        for lane in range(LANES):
            fates[column, lane] = 0.0
    fates[M, M] = math.exp(-rates.maternal_waning * _MONTH)
    fates[R, R], fates[P, P] = 1.0, math.exp(-rates.vaccine_waning * _MONTH)
    for column in range(month.columns):
        row = (column * month.blocks + band // LANES) * _VARIABLES
        for variable, lane in enumerate((S, E, I, R, INFECTIONS, DISEASE_COST)):
            fates[column, lane] = month.maps[row + variable, band % LANES]
        moved = fates[column, S] + fates[column, E] + fates[column, I] + fates[column, R]
        if column in (M, P) and moved and rates.depletion:
            # What has faded is known exactly, so nobody is lost to the quadrature of it.
            left = fates[column, column]
            store(fates, column, load(fates, column) * ((1.0 - left) / moved))
            fates[column, column] = left
