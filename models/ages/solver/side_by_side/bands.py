"""The epidemic among the contact bands within a month, by Runge–Kutta steps of one length."""

import math
from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import MONTHS
from models.ages.solver.cohorts import Rates
from models.numerics.compiled import inlined
from models.numerics.conventions import Array
from models.numerics.lanes import Lanes, if_below, larger, load, store

S, E, I, M, P, EVERYONE, INFECTIONS, HAZARD, _DS, _DE, _DI = range(11)  # noqa: E741
ROWS = 11
"""Of one band of one group, per head of the group. M and P stay as the month began."""

# Carpenter and Kennedy (1994): fourth order in five stages. It is stable for longer steps than the
# classical method, and keeps two copies of the state and not three, which then fit the L1 cache.
_KEEP = np.array([0, -0.4178904744999, -1.1921516946427, -1.6977846924715, -1.5141834442572])
_MOVE = np.array([0.149659021999, 0.379210313, 0.822955029387, 0.699450455949, 0.153057247968])
_STAGES = len(_KEEP)
_TABLEAU = np.cumsum(_MOVE[:, None] * np.linalg.inv(np.eye(_STAGES) - np.diag(_KEEP[1:], -1)), 0)
_WEIGHTS, _TIMES = _TABLEAU[-1].copy(), np.append(0, _TABLEAU[:-1].sum(axis=1))


class Stages(NamedTuple):
    """What is known beforehand at each stage of a month's steps."""

    transmission: Array
    """[month of the year, stage, draw]"""
    from_mothers: Array
    """[stage, draw]: the flow into S for each who began in M, less what they would give from R."""
    from_vaccine: Array


def stages_of(rates: Rates, steps: int) -> Stages:
    r, times = rates, (np.arange(steps)[:, None] + _TIMES).reshape(-1, 1) / (MONTHS * steps)
    dates = np.arange(MONTHS)[:, None, None] / MONTHS + times
    return Stages(
        r.transmission * (1 + r.seasonality * np.cos(math.tau * (dates - r.peak_time))),
        (r.maternal_waning - r.waning) * np.exp(-r.maternal_waning * times),
        (r.vaccine_waning - r.waning) * np.exp(-r.vaccine_waning * times),
    )


@inlined
def follow(
    bands: Array,
    shares: Array,
    contacts: Array,
    rates: Rates,
    stages: Stages,
    month: int,
    everyone: float,
    fading_bands: int,
    spare: Array,
) -> tuple[Lanes, Lanes]:
    """Take `bands` through a month. Returns its time spent infectious, and its peak."""
    groups, count, width = len(shares), len(bands) // (ROWS * len(shares)), len(contacts)
    onset, recovery, waning = load(rates.onset, 0), load(rates.recovery, 0), load(rates.waning, 0)
    imports, mixing = load(rates.imports, 0), load(rates.mixing, 0)
    length = len(stages.from_mothers)
    h, zero = _STAGES / (MONTHS * length), 0.0 * onset
    cost = peak = height = slope = zero
    for stage in range(length + 1):
        exposed = infectious = zero
        for band in range(count):
            country = zero
            for group in range(groups):
                own = (group * count + band) * ROWS
                country = country + load(shares, group) * load(bands, own + I)
                if stage % _STAGES == 0:
                    exposed = exposed + load(shares, group) * load(bands, own + E)
            store(spare, band, mixing * country)
            infectious = infectious + country
        if stage % _STAGES == 0:
            rise, slope = slope, h * (onset * exposed - recovery * infectious)
            peak, height = larger(peak, _crest(height, rise, infectious, slope)), infectious
        if stage == length:
            break
        keep, move = _KEEP[stage % _STAGES], h * _MOVE[stage % _STAGES]
        weight = h * _WEIGHTS[stage % _STAGES]
        cost = cost + weight * infectious
        season = load(stages.transmission, month % MONTHS * length + stage) * (1 / everyone)
        from_m, from_p = load(stages.from_mothers, stage), load(stages.from_vaccine, stage)
        for group in range(groups):
            for band in range(count):
                met = (1.0 - mixing) * load(bands, (group * count + band) * ROWS + I)
                store(spare, width + band, met + load(spare, band))
            _write_contacts(contacts, count, spare)
            for band in range(count):
                own = (group * count + band) * ROWS
                s, e, i = load(bands, own + S), load(bands, own + E), load(bands, own + I)
                force = season * load(spare, 2 * width + band) + imports
                ds = keep * load(bands, own + _DS) - force * s
                if band < fading_bands:
                    waned = from_m * load(bands, own + M) + from_p * load(bands, own + P)
                    ds = ds + (waned + waning * (load(bands, own + EVERYONE) - s - e - i))
                de = keep * load(bands, own + _DE) + force * s - onset * e
                di = keep * load(bands, own + _DI) + onset * e - recovery * i
                add(bands, own + INFECTIONS, weight * (force * s))
                add(bands, own + HAZARD, weight * force)
                put(bands, own + _DS, 1, (ds, de, di))
                put(bands, own + S, 1, (s + move * ds, e + move * de, i + move * di))
    return cost, peak


@inlined
def _crest(start: Lanes, rise: Lanes, end: Lanes, slope: Lanes) -> Lanes:
    """Of the cubic with these heights and slopes at a step's ends. If it has none, the end."""
    x, gain = rise / (rise - slope), end - start
    cubic = rise + slope - 2.0 * gain
    top = start + x * (rise + x * (gain - rise - cubic + x * cubic))
    return if_below(slope, 0.0, if_below(0.0, rise, top, end), end)


@inlined
def _write_contacts(contacts: Array, count: int, spare: Array) -> None:
    """From the second third of `spare` to its last. Eight sums at once keep the processor busy."""
    width = len(contacts)
    for first in range(0, count, 8):
        a = b = c = d = e = f = g = h = 0.0 * load(spare, 0)
        for source in range(count):
            met, k = load(spare, width + source), contacts[np.uint64(source), first:]
            a, b, c, d = a + k[0] * met, b + k[1] * met, c + k[2] * met, d + k[3] * met
            e, f, g, h = e + k[4] * met, f + k[5] * met, g + k[6] * met, h + k[7] * met
        put(spare, 2 * width + first, 1, (a, b, c, d, e, f, g, h))


@inlined
def add(table: Array, row: int, amount: Lanes) -> None:
    store(table, row, load(table, row) + amount)


@inlined
def put(table: Array, first: int, stride: int, rows: tuple[Lanes, ...]) -> None:
    for place in range(len(rows)):
        store(table, first + place * stride, rows[place])
