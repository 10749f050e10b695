"""The disease-free yearly cycle, and whether a rare infection grows on it."""

import math

import numpy as np

from models.family.invasion import Invasion
from models.family.schedule import lengths
from models.numerics.conventions import Array
from models.numerics.products import log_radius_of_product
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.schedule import Schedule

_GAUSS = 0.5 + np.array([-1, 1]) * math.sqrt(3) / 6


def susceptible(parameters: SeirDelayParameters, schedule: Schedule, times: Array) -> Array:
    """S on the cycle, in closed form, at times within the year; after the pulse, if on it."""
    b2, reach = parameters.death_rate, parameters.reachable_births
    spans = lengths(schedule.phases, 1)

    def wave(t: Array | float) -> Array:
        forcing = schedule.amplitude * np.exp(2j * np.pi * (t - schedule.crest))
        return np.asarray(-(parameters.reachable_rate * forcing / (b2 + 2j * np.pi)).real)

    def through_the_year(s: float) -> tuple[float, Array]:
        values = np.empty_like(times)
        for phase, span in zip(schedule.phases, spans, strict=True):
            level = 1 - reach * phase.level
            gap = s * (1 - phase.pulse) - level - wave(phase.start)
            later = times >= phase.start
            values[later] = (
                level + wave(times[later]) + gap * np.exp(b2 * (phase.start - times[later]))
            )
            s = float(level + wave(phase.start + span) + gap * math.exp(-b2 * span))
        return s, values

    kept = (1 - schedule.pulse.pulse) * math.exp(-b2)
    # Rounding may leave a hair below zero just after a pulse that reaches everyone.
    return np.maximum(through_the_year(through_the_year(0.0)[0] / (1 - kept))[1], 0)


def reproduction_through_the_year(
    parameters: SeirDelayParameters, schedule: Schedule, times: Array
) -> Array:
    """R₀(t) (eq. 42)."""
    return parameters.r0 * parameters.season(times) * susceptible(parameters, schedule, times)


class SeirDelayInvasion(Invasion):
    """By a fourth-order Magnus method."""

    def __init__(self, parameters: SeirDelayParameters, schedule: Schedule) -> None:
        kappa, b2 = parameters.onset_rate, parameters.death_rate
        leave_e, leave_i = kappa + b2, parameters.recovery_rate + b2
        fastest = leave_e + leave_i + math.sqrt(2 * parameters.r0 * leave_e * leave_i)
        pieces = [
            np.linspace(
                phase.start, phase.start + span, math.ceil(span * (200 + fastest)), endpoint=False
            )
            for phase, span in zip(schedule.phases, lengths(schedule.phases, 1), strict=True)
        ]
        starts = np.concatenate(pieces)
        h = self._steps = np.diff(starts, append=1.0)
        self._offspring = reproduction_through_the_year(
            parameters, schedule, starts + h * _GAUSS[:, None]
        )
        self._rates = kappa, leave_e, leave_i

    def growth_rate(self, divisor: float = 1.0) -> float:
        h, (kappa, leave_e, leave_i) = self._steps, self._rates
        early, late = self._offspring * (leave_e * leave_i / kappa / divisor)
        twist = math.sqrt(3) / 12 * h**2 * (late - early)
        # The step's generator, less its trace, is [[a, b], [c, −a]].
        a = h * (leave_i - leave_e) / 2 + twist * kappa
        b, c = h * (early + late) / 2 + twist * (leave_e - leave_i), h * kappa
        rate = np.sqrt(np.maximum(a * a + b * c, 1e-300))
        even, odd = (1 + np.exp(-2 * rate)) / 2, -np.expm1(-2 * rate) / (2 * rate)
        steps = np.array([[even + odd * a, odd * b], [odd * c, even - odd * a]]).transpose(2, 0, 1)
        return float(log_radius_of_product(steps) + rate.sum() - (leave_e + leave_i) / 2)

    def estimate(self) -> float:
        return float(self._offspring.mean(axis=0) @ self._steps)
