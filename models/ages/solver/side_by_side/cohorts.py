"""Each cohort's shares, and how the month that its band went through is shared out to it."""

from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import COHORTS, MONTHS
from models.ages.solver.cohorts import Rates
from models.ages.solver.side_by_side import bands as band
from models.ages.solver.side_by_side.bands import put
from models.numerics.compiled import called, inlined
from models.numerics.conventions import Array
from models.numerics.floor import NOISE
from models.numerics.lanes import Lanes, if_below, larger, load, smaller

STRIDE = COHORTS + 1
S, INFECTED, M, P, EVER_S, EVER_M, EVER, ROWS = range(0, 8 * STRIDE, STRIDE)
"""A group's rows, each followed by those of older cohorts. The recovered are the rest, and the
ever vaccinated are counted a second time in the last three."""

_TINY = 1e-300


class Fading(NamedTuple):
    """Over a month, by draw."""

    maternal: Array
    """The share who leave M."""
    protected: Array
    earliness: Array
    """The time that those who leave M have left, over that of people who come evenly."""
    lingering: Array
    """The chance of still being infected at its end, for one infected at its start."""
    fresh: Array
    """The same for one infected during it, and the share of it that the first spends infected."""
    late: Array
    """The same for one who also became susceptible during it."""


def fading_of(rates: Rates) -> Fading:
    from_m, from_p = (-np.expm1(-r / MONTHS) for r in (rates.maternal_waning, rates.vaccine_waning))
    pace = np.maximum(rates.maternal_waning / MONTHS, 1e-3)
    earliness = 2 * (-1 / np.expm1(-pace) - 1 / pace)
    # Means over the two stages, which are kept apart since the formula is 0/0 where they meet.
    stages = np.sort([MONTHS / rates.onset, MONTHS / rates.recovery], axis=0) * [[1], [1.001]]
    weights, left = stages**2 * [[-1], [1]] / (stages[1] - stages[0]), -np.expm1(-1 / stages)
    fresh, late = (weights * left).sum(axis=0), 2 * (weights * (1 - stages * left)).sum(axis=0)
    lingering = (weights * np.exp(-1 / stages)).sum(axis=0) / stages.sum(axis=0)
    return Fading(from_m, from_p, earliness, lingering, fresh, late)


class Fates(NamedTuple):
    """Of a band's people over a month, as shares."""

    caught: Lanes
    """Of those who began it susceptible."""
    caught_later: Lanes
    """Of those who came from P or R."""
    caught_from_m: Lanes
    """Of those who began it in M."""
    from_m: Lanes
    from_p: Lanes
    from_r: Lanes
    """Of its mean size over the month, which the next two help to estimate."""
    unrecovered: Lanes
    recovered: Lanes
    lingering: Lanes
    late: Lanes
    """As in `Fading`, but scaled to leave the band's own number of infected."""
    sooner: Lanes
    """What `late` counts too many, for each who began susceptible."""


@called
def total(state: Array, row: int, sizes: Array, first: int, end: int) -> Lanes:
    a = b = c = d = 0.0 * load(state, S)
    for age in range(first, end):
        a, b, c, d = b, c, d, a + sizes[np.uint64(age)] * load(state, row + age)
    return (a + b) + (c + d)


@inlined
def dose(
    shares: tuple[Lanes, ...], coverage: Lanes, zero_dose: Lanes, efficacy: Lanes
) -> tuple[Lanes, ...]:
    """As in the exact solver. `shares` are a cohort's rows, in order."""
    s, infected, m, p, ever_s, ever_m, ever = shares
    first = smaller(larger(zero_dose * (1.0 - ever), coverage - ever), coverage)
    again, reached = _share(coverage - first, ever), _share(first, 1.0 - ever)
    protected = smaller(efficacy * (again * ever_s + reached * (s - ever_s)), s)
    ever_s, ever_m = ever_s + reached * (s - ever_s), ever_m + reached * (m - ever_m)
    ever = ever + reached * (1.0 - ever)
    return s - protected, infected, m, p + protected, ever_s - protected, ever_m, ever


@called
def dose_row(state: Array, row: int, coverage: Lanes, zero_dose: Lanes, efficacy: Lanes) -> None:
    shares = (
        *(load(state, row + S), load(state, row + INFECTED), load(state, row + M)),
        *(load(state, row + P), load(state, row + EVER_S), load(state, row + EVER_M)),
        load(state, row + EVER),
    )
    put(state, row, STRIDE, dose(shares, coverage, zero_dose, efficacy))


@inlined
def _share(part: Lanes, whole: Lanes) -> Lanes:
    return smaller(1.0, larger(0.0, part / larger(_TINY, whole)))


@inlined
def _chance(hazard: Lanes) -> Lanes:
    """1 − exp(−hazard), from a series for a 64th of it: the library's takes no vector."""
    x = hazard * (1 / 64)
    chance = x * (1.0 - x * (1 / 2 - x * (1 / 6 - x * (1 / 24))))
    for _ in range(6):
        chance = chance * (2.0 - chance)
    return chance


@inlined
def fates_of(
    bands: Array, own: int, before: Array, place: int, fading: Fading, waning: Lanes
) -> Fates:
    """Those that make a band's cohorts add up to it. `before` has its S and infected at first."""
    s, infected = load(before, 2 * place), load(before, 2 * place + 1)
    m, p = load(bands, own + band.M), load(bands, own + band.P)
    new = load(bands, own + band.INFECTIONS)
    from_m, from_p = load(fading.maternal, 0), load(fading.protected, 0)
    caught, early = _chance(load(bands, own + band.HAZARD)), from_m * load(fading.earliness, 0)
    lingering, fresh, late = load(fading.lingering, 0), load(fading.fresh, 0), load(fading.late, 0)
    recovered, sooner = 0.5 * caught * (1.0 - late), caught * (late - fresh)
    immune = load(bands, own + band.EVERYONE) - s - m - p - fresh * infected + recovered * s
    from_r = _share(load(bands, own + band.S) - s + new - from_m * m - from_p * p, immune)
    from_r = if_below(0.0, waning, from_r, 0.0)
    later = smaller(_share(new - caught * s, early * m + from_p * p + from_r * immune), caught)
    left = load(bands, own + band.E) + load(bands, own + band.I)
    scale = if_below(
        left, NOISE, 0.0, left / (lingering * infected + late * new - sooner * s + _TINY)
    )
    waned = from_m, from_p, from_r, fresh, recovered
    kept = scale * lingering, scale * late, scale * sooner
    return Fates(caught, later, later * early, *waned, *kept)


@inlined
def _passed(
    s: Lanes, infected: Lanes, m: Lanes, p: Lanes, whole: Lanes, f: Fates
) -> tuple[Lanes, Lanes, Lanes]:
    """S and M at the month's end, and the newly infected."""
    waned = f.from_p * p + f.from_r * (
        whole - s - m - p - f.unrecovered * infected + f.recovered * s
    )
    new = f.caught * s + f.caught_from_m * m + f.caught_later * waned
    return s + f.from_m * m + waned - new, faded(m, f.from_m), new


@inlined
def faded(share: Lanes, leaving: Lanes) -> Lanes:
    """Denormal numbers are slow, so it ends at zero."""
    return if_below(share, 1e-30, 0.0, share - leaving * share)


@inlined
def age_vaccinated(state: Array, own: int, first: int, end: int, fates: Fates) -> None:
    """Like `age`, which must follow it."""
    for row in range(own + end - 1, own + first - 1, -1):
        s, m, ever = load(state, row + EVER_S), load(state, row + EVER_M), load(state, row + EVER)
        s, m, _ = _passed(
            s, ever * load(state, row + INFECTED), m, load(state, row + P), ever, fates
        )
        put(state, row + 1 + EVER_S, STRIDE, (s, m, ever))


@inlined
def age(
    state: Array, own: int, first: int, end: int, fates: Fates, sizes: Array, is_fading: bool
) -> Lanes:
    """Write each cohort's end of month in the next one's row. Returns their infections."""
    infections = other = 0.0 * fates.caught
    for cohort in range(end - 1, first - 1, -1):
        row = own + cohort
        s, infected = load(state, row + S), load(state, row + INFECTED)
        infected_left = fates.lingering * infected - fates.sooner * s
        if is_fading:
            p = load(state, row + P)
            s, m, new = _passed(s, infected, load(state, row + M), p, 1.0, fates)
            put(state, row + 1 + M, STRIDE, (m, faded(p, fates.from_p)))
        else:
            s, new = s - fates.caught * s, fates.caught * s
        put(state, row + 1 + S, STRIDE, (s, infected_left + fates.late * new))
        infections, other = other, infections + sizes[np.uint64(cohort)] * new
    return infections + other
