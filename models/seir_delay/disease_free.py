"""The disease-free yearly cycle, and whether a rare infection grows on it."""

import math

import numpy as np

from models.family.invasion import Invasion
from models.family.schedule import lengths
from models.numerics.compiled import kernel
from models.numerics.conventions import Array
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
        self._rates = float(kappa), float(leave_e), float(leave_i)

    def growth_rate(self, divisor: float = 1.0) -> float:
        return _growth_rate(self._steps, self._offspring / divisor, *self._rates)

    def estimate(self) -> float:
        return float(self._offspring.mean(axis=0) @ self._steps)


@kernel
def _growth_rate(
    steps: Array, offspring: Array, kappa: float, leave_e: float, leave_i: float
) -> float:
    """`offspring` is R₀(t) at each step's two Gauss points."""
    scale = leave_e * leave_i / kappa
    ee, ei, ie, ii, growth = 1.0, 0.0, 0.0, 1.0, -(leave_e + leave_i) / 2
    for k in range(len(steps)):
        h, early, late = steps[k], scale * offspring[0, k], scale * offspring[1, k]
        twist = math.sqrt(3) / 12 * h * h * (late - early)
        # The step's generator, less its trace, is [[a, b], [c, −a]].
        a = h * (leave_i - leave_e) / 2 + twist * kappa
        b, c = h * (early + late) / 2 + twist * (leave_e - leave_i), h * kappa
        rate = math.sqrt(max(a * a + b * c, 1e-300))
        fall = math.expm1(-2 * rate)
        even, odd = 1 + fall / 2, -fall / (2 * rate)
        ee, ie = (even + odd * a) * ee + odd * b * ie, odd * c * ee + (even - odd * a) * ie
        ei, ii = (even + odd * a) * ei + odd * b * ii, odd * c * ei + (even - odd * a) * ii
        size = max(abs(ee), abs(ei), abs(ie), abs(ii))
        ee, ei, ie, ii = ee / size, ei / size, ie / size, ii / size
        growth += rate + math.log(size)
    return growth + math.log((ee + ii) / 2 + math.sqrt(max(((ee - ii) / 2) ** 2 + ei * ie, 0.0)))
