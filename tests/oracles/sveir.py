"""The SVEIR model, written from the paper and sharing no code with the product."""

import math
from functools import cache, partial

import numpy as np

from tests.oracles.delay import whole_course


def symbols(p):
    b2, tau, gamma, gamma1 = (
        1 / p.life_expectancy_years,
        p.latent_days / 365,
        365 / p.infectious_days,
        365 / p.vaccine_onset_days,
    )
    mu = b2 + p.disease_death_rate + gamma
    beta = p.r0 * mu * (1 + p.saturation) * math.exp(b2 * tau)
    return b2, b2 * p.reachable_births, tau, p.immunity_years, gamma, gamma1, mu, beta


def disease_free(p):
    b2, b3, _, omega, _, gamma1, _, _ = symbols(p)
    v = p.routine_coverage * b3 / (gamma1 + b2)
    r = (1 - math.exp(-b2 * omega)) / b2 * gamma1 * v
    return [1 - v - r, v, 0, 0, r, 0, 0]


def right_side(p, newborns):
    """Eq. 1 to 5 for S, V, E, I and R, then DC and VC. It also works on symbols."""
    b2, b3, tau, omega, gamma, gamma1, mu, beta = symbols(p)

    def incidence(y):
        s, v, i = y[0], y[1], y[3]
        return beta * s * i / (1 + p.saturation * s), p.breakthrough * beta * v * i / (
            1 + p.saturation * v
        )

    def slopes(t, y, latent, immune):
        s, v, e, i, r = (y[k] for k in range(5))
        n, (from_s, from_v) = s + v + e + i + r, incidence(y)
        onset = math.exp(-b2 * tau) * sum(incidence(latent))
        back = math.exp(-b2 * omega) * (gamma * immune[3] + gamma1 * immune[1])
        return [
            b2 - b3 - b2 * s - from_s + back + b3 * (1 - newborns) * n,
            -from_v - (gamma1 + b2) * v + b3 * newborns * n,
            from_s + from_v - onset - b2 * e,
            onset - mu * i,
            gamma1 * v + gamma * i - b2 * r - back,
            i,
            b3 * newborns * n,
        ]

    return slopes


def course(p, newborns, pulses, years, rtol=1e-10):
    """The state over time. `newborns` is a function of time; `pulses` maps times to coverages."""

    def pulse(coverage):
        return lambda y: y + coverage * y[0] * np.array([-1, 1, 0, 0, 0, 0, 1])

    side = cache(partial(right_side, p))
    past = disease_free(p)
    start = np.add(past, [0, 0, 0, p.initial_infectious, 0, 0, 0])
    jumps = {t: pulse(coverage) for t, coverage in pulses.items()}
    delays = p.latent_days / 365, p.immunity_years
    return whole_course(
        lambda t, *states: side(newborns(t))(t, *states),
        start,
        past,
        delays,
        years,
        jumps,
        rtol=rtol,
    )


def solve(p, strategy, years):
    times = np.arange(strategy.first_pulse, years, strategy.interval)
    pulses = dict.fromkeys(times, strategy.coverage)
    return course(p, lambda t: strategy.newborn_coverage, pulses, years)(years)


def growth_on_a_grid(p, coverage, interval, divisor=1.0, periods=24, steps_per_latency=16):
    """A rare infection's growth, on a fixed grid, as the disease-free cycle settles."""
    b2, b3, tau, omega, _, gamma1, mu, beta = symbols(p)
    m = steps_per_latency
    h = tau / m
    period, memory = round(interval / h), round(omega / h)
    s, resting = disease_free(p)[:2]
    matured, removed = math.exp(-(gamma1 + b2) * h), math.exp(-mu * h)
    v, means, offspring, i = resting, [resting] * memory, [0.0] * m, [1.0] * (m + 1)
    for _ in range(periods):
        s, v, i = s - coverage * s, v + coverage * s, [x / i[-1] for x in i[-m - 1 :]]
        for _ in range(period):
            mean = resting + (v - resting) * (1 - matured) / ((gamma1 + b2) * h)
            means.append(mean)
            at_risk = s / (1 + p.saturation * s) + p.breakthrough * mean / (1 + p.saturation * mean)
            offspring.append(beta / divisor * math.exp(-b2 * tau) * at_risk / mu)
            s += h * (
                b2
                - b3 * p.routine_coverage
                - b2 * s
                + gamma1 * means[-memory - 1] * math.exp(-b2 * omega)
            )
            v = resting + (v - resting) * matured
            i.append(i[-1] * removed + offspring[-m - 1] * (i[-m - 1] + i[-m]) / 2 * (1 - removed))
    return math.log(i[-1]) / (period * h)
