"""The delayed SEIR model, written from the paper and sharing no code with the product."""

import math

import numpy as np


def right_side(p, coverage, cos=math.cos):
    """Eq. 1 to 4 for S, E, I and R, then DC. `coverage` is a function of time."""
    b2, kappa, gamma = 1 / p.life_expectancy_years, 365 / p.latent_days, 365 / p.infectious_days
    b3, beta0 = b2 * p.reachable_births, p.r0 * (b2 + kappa) * (b2 + gamma) / kappa

    def slopes(t, y, past):
        s, e, i, r = (y[k] for k in range(4))
        new = beta0 * (1 + p.seasonality * cos(2 * math.pi * (t - p.peak_time))) * s * i
        back = gamma * past[2] * math.exp(-b2 * p.immunity_years)
        return [
            b2 - b3 * coverage(t) - new + back - b2 * s,
            new - (b2 + kappa) * e,
            kappa * e - (b2 + gamma) * i,
            b3 * coverage(t) + gamma * i - back - b2 * r,
            i,
        ]

    return slopes


def disease_free(p):
    vaccinated = p.reachable_births * p.routine_coverage
    return np.array([1 - vaccinated, 0, 0, vaccinated, 0])
