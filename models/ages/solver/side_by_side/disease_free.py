"""The next-generation estimate of R on a schedule's disease-free cycle, for all draws at once."""

import numpy as np

from models.ages.data.age_tables import COHORTS, MONTHS
from models.ages.inputs.demography import population_of
from models.ages.inputs.strategies import Schedule
from models.ages.solver import timetable
from models.ages.solver.cohorts import MOTHERS
from models.ages.solver.side_by_side import running
from models.ages.solver.side_by_side.bands import add
from models.ages.solver.side_by_side.cohorts import dose, faded, fading_of
from models.ages.solver.side_by_side.running import Draws
from models.ages.solver.side_by_side.stepping import round_reach, routine_reach
from models.ages.solver.timetable import MONTH, OLDEST, YOUNGEST, Timetable
from models.numerics.compiled import is_halted, stoppable
from models.numerics.conventions import Array, Indices
from models.numerics.lanes import LANES, load
from models.numerics.sharing import computed_once


def disease_free_r(draws: Draws, schedule: Schedule) -> Array:
    """As `AgesInvasion.estimate`, but mothers' protection is its mean over the cycle."""
    alike = tuple(p.model_copy(update={"r0": 1.0}) for p in draws)
    return np.asarray(_over_r0(alike, schedule) * [p.r0 for p in draws])


@computed_once(64)
def _over_r0(draws: Draws, schedule: Schedule) -> Array:
    endless = [campaign for campaign in schedule.campaigns if campaign.is_endless]
    parts = running.parts_of_each(draws, endless)
    each = [timetable.repeating(p, schedule, own)[0] for p, own in zip(draws, parts, strict=True)]
    doses, rates = running.doses_in_lanes(each), running.rates_in_lanes(draws)
    population, ages = population_of(draws[0]), np.arange(COHORTS)[:, None]
    sizes, dosed = population.sizes_at(0), running.oldest_dosed(doses) + 1
    period = MONTHS * doses.years if endless else 1
    firsts = np.searchsorted(doses.campaigns[:, MONTH, 0, 0], np.arange(period + 1))
    from_m, from_p = fading_of(rates)[:2]
    lives = np.zeros((2, len(doses.shares), dosed, LANES))
    _live(doses, firsts, from_m, from_p, lives)
    in_band = (ages >= population.edges[:-1]) & (ages < population.edges[1:])
    # Mothers are counted before their doses, so as they were a month younger and then faded.
    is_mother = (ages + 1 >= MOTHERS[0]) & (ages + 1 < MOTHERS[1])
    mothers = is_mother * np.roll(sizes, -1)[:, None] / (sizes[slice(*MOTHERS)].sum() + 1e-300)
    weights = np.hstack([in_band * sizes[:, None], mothers]).T
    # Past the oldest who are dosed, protection only fades.
    kept = np.exp(-np.minimum(rates.vaccine_waning / MONTHS * (ages[dosed:] + 1 - dosed), 100))
    protected = weights[:, :dosed] @ lives + weights[:, dosed:] @ kept * lives[:, :, -1:]
    # Protection is linear in the share who are born immune, which closes the cycle.
    none, every = protected[:, :, -1:] * (1 - from_p)
    born = (none / (1 - every + none)).clip(0, 1) * (rates.maternal_waning > 0)
    protected = (protected[0] + born * (protected[1] - protected[0]))[:, :-1]
    maternal = weights[:-1] @ np.exp(-np.minimum(rates.maternal_waning / MONTHS * ages, 100))
    immune = born * maternal * (1 - from_m / 2) + protected * (1 - from_p / 2)
    susceptible = doses.shares[:, None] * (weights[:-1].sum(axis=1)[:, None] - immune).clip(0)
    couplings = (own.groups.coupling(p.mixing) for p, own in zip(draws, parts, strict=True))
    by_draw = np.moveaxis(susceptible, -1, 0)
    return np.array([*map(population.reproduction_numbers, by_draw, couplings)])


@stoppable
def _live(
    doses: Timetable, firsts: Indices, from_m: Array, from_p: Array, lives: Array, halt: Array
) -> None:
    """Fill [born immune or not, group, cohort] with P after doses, as a mean over the cycle.

    `firsts` has the first round in or after each month of the cycle.
    """
    (_, groups, dosed, _), period, rounds = lives.shape, len(firsts) - 1, doses.campaigns
    m_fades, p_fades, none = load(from_m, 0), load(from_p, 0), 0.0 * load(from_m, 0)
    for life in range(2 * groups * period):
        if is_halted(halt):
            return
        own, month = divmod(life, period)
        immune, group = divmod(own, groups)
        shares = none + (1.0 - immune), none, none + immune, none, none, none, none
        for age in range(dosed):
            for place in range(len(doses.ages)):
                if doses.ages[place] == age:
                    shares = dose(shares, *routine_reach(doses, 0, place, group))
            for row in range(firsts[month], firsts[month + 1]):
                if rounds[row, YOUNGEST, 0, 0] <= age <= rounds[row, OLDEST, 0, 0]:
                    shares = dose(shares, *round_reach(doses, row, group))
            s, _, m, p, ever_s, ever_m, ever = shares
            add(lives, own * dosed + age, p * (1 / period))
            s, ever_s = s + m_fades * m + p_fades * p, ever_s + m_fades * ever_m + p_fades * p
            m, p, ever_m = faded(m, m_fades), faded(p, p_fades), faded(ever_m, m_fades)
            shares, month = (s, none, m, p, ever_s, ever_m, ever), (month + 1) % period
