"""The numbers that the kernels read, as one array whose places are named here."""

import math

import numpy as np

from models.numerics.conventions import Array
from models.sveir.parameters import SveirParameters

(
    TRANSMISSION,
    SATURATION,
    BREAKTHROUGH,
    DEATHS,
    REACHABLE_BIRTHS,
    DISEASE_DEATHS,
    RECOVERY,
    MATURING,
    REMOVAL,
    IMMUNITY,
    SURVIVES_LATENCY,
    SURVIVES_IMMUNITY,
    NEWBORN_COVERAGE,
    RESTING_S,
    RESTING_V,
) = range(15)

(
    RULE,
    GAIN,
    COVERAGE,
    INTERVAL,
    MIN_INTERVAL,
    MAX_INTERVAL,
    LAST_TIME,
    LAST_S,
    LAST_I,
    LAST_EXPONENT,
) = range(15, 25)
"""The pulse schedule, and what a rule remembers from one pulse to the next."""


def settings_for(parameters: SveirParameters, newborn_coverage: float) -> Array:
    b2, gamma1 = parameters.death_rate, parameters.maturing_rate
    b3 = b2 * parameters.reachable_births
    survives_immunity = math.exp(-b2 * parameters.immunity_years)
    vaccinated = b3 * newborn_coverage / (gamma1 + b2)  # eq. 10, where N* = 1
    immune = gamma1 * vaccinated * (1 - survives_immunity) / b2  # eq. 11
    values = {
        TRANSMISSION: parameters.transmission,
        SATURATION: parameters.saturation,
        BREAKTHROUGH: parameters.breakthrough,
        DEATHS: b2,
        REACHABLE_BIRTHS: b3,
        DISEASE_DEATHS: parameters.disease_death_rate,
        RECOVERY: parameters.recovery_rate,
        MATURING: gamma1,
        REMOVAL: parameters.removal_rate,
        IMMUNITY: parameters.immunity_years,
        SURVIVES_LATENCY: math.exp(-b2 * parameters.latency),
        SURVIVES_IMMUNITY: survives_immunity,
        NEWBORN_COVERAGE: newborn_coverage,
        RESTING_S: 1 - vaccinated - immune,
        RESTING_V: vaccinated,
    }
    settings = np.zeros(LAST_EXPONENT + 1)
    settings[list(values)] = list(values.values())
    return settings
