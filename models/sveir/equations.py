"""Eq. 1 to 5 of the paper. The disease-free population N* is 1, so b₁ = b₂ − b₃."""

import math
from typing import Any

from models.numerics.compiled import inlined
from models.numerics.conventions import Array
from models.sveir import settings as at

S, V, I, N, R, E, DISEASE_COST, VACCINATION_COST, INFECTIONS, REACH = range(10)  # noqa: E741
"""E and R are the solver's transits, weighted by exp(b₂t) so that deaths can be taken off later.
REACH adds up the pulses' coverages."""
VARIABLES = 10

IMMUNITY_DELAY, LATENT_DELAY = range(2)


@inlined
def saturated(share: Any, settings: Array) -> Any:
    return share / (1 + settings[at.SATURATION] * share)


@inlined
def exposure(s: Any, v: Any, settings: Array) -> Any:
    """New infections per year for each infectious person; of numbers, or of arrays."""
    at_risk = saturated(s, settings) + settings[at.BREAKTHROUGH] * saturated(v, settings)
    return settings[at.TRANSMISSION] * at_risk


@inlined
def slopes(t: float, y: Array, lagged: Array, unit: float, settings: Array) -> tuple[float, ...]:
    b2, b3 = settings[at.DEATHS], settings[at.REACHABLE_BIRTHS]
    gamma, gamma1 = settings[at.RECOVERY], settings[at.MATURING]
    s, v, i, n = y[S], y[V], y[I] * unit, y[N]

    from_s = settings[at.TRANSMISSION] * saturated(s, settings) * i
    from_v = settings[at.TRANSMISSION] * settings[at.BREAKTHROUGH] * saturated(v, settings) * i
    newborn_doses = b3 * settings[at.NEWBORN_COVERAGE] * n
    became_immune = gamma * lagged[IMMUNITY_DELAY, I] + gamma1 * lagged[IMMUNITY_DELAY, V]
    losing_immunity = settings[at.SURVIVES_IMMUNITY] * became_immune
    was_exposed = exposure(lagged[LATENT_DELAY, S], lagged[LATENT_DELAY, V], settings)
    onset = settings[at.SURVIVES_LATENCY] * was_exposed * lagged[LATENT_DELAY, I]
    births, weight = b2 - b3 + b3 * n, math.exp(b2 * t)
    return (
        births - newborn_doses + losing_immunity - from_s - b2 * s,
        newborn_doses - from_v - (gamma1 + b2) * v,
        onset - settings[at.REMOVAL] * y[I],
        births - b2 * n - settings[at.DISEASE_DEATHS] * i,
        weight * (gamma * i + gamma1 * v),
        weight * (from_s + from_v),
        i,
        newborn_doses,
        from_s + from_v,
        0.0,
    )
