"""Random numbers for kernels.

Each run needs a stream of its own. NumPy's generators take longer to seed than a small outbreak
takes to run, and Numba's own binomial takes time in proportion to its mean.
"""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from models.numerics.compiled import called, inlined

Stream: TypeAlias = NDArray[np.uint64]
"""One number: the state of Steele, Lea and Flood's SplitMix64."""

_STEP, _FIRST, _SECOND = map(
    np.uint64, (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB)
)
_SMALL_TAILS = np.array(
    [
        math.lgamma(k + 1) - (k + 0.5) * math.log(k + 1) + k + 1 - math.log(math.tau) / 2
        for k in range(10)
    ]
)


@inlined
def _mixed(bits: np.uint64) -> np.uint64:
    bits = (bits ^ (bits >> np.uint64(30))) * _FIRST
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND
    return bits ^ (bits >> np.uint64(31))


@inlined
def begin_run(stream: Stream, seed: int, run: int) -> None:
    stream[0] = _mixed(_mixed(np.uint64(seed) + _STEP) + np.uint64(run))


@inlined
def uniform(stream: Stream) -> float:
    """Above 0 and below 1."""
    stream[0] += _STEP
    return (float(np.int64(_mixed(stream[0]) >> np.uint64(12))) + 0.5) * 2.0**-52


@inlined
def binomial(stream: Stream, people: float, chance: float) -> float:
    """Counts are floats, which hold whole numbers exactly far beyond any population."""
    if people <= 0 or not chance > 0:
        return 0.0
    if chance > 0.5:
        return people - _unlikely(stream, people, 1 - chance) if chance < 1 else people
    return _unlikely(stream, people, chance)


@inlined
def poisson(stream: Stream, mean: float) -> float:
    """As a binomial so rare that its variance is within a millionth."""
    trials = float(math.ceil(1e6 * (mean + 1)))
    return binomial(stream, trials, mean / trials)


@called
def _unlikely(stream: Stream, n: float, p: float) -> float:
    odds = p / (1 - p)
    if n * p < 10:
        left = uniform(stream)
        if left < 1 - n * p:  # Which is below the chance of none.
            return 0.0
        count, mass = 0.0, math.exp(n * math.log1p(-p))
        while left > mass > 0 and count < n:
            left -= mass
            count += 1
            mass *= odds * (n - count + 1) / count
        return count
    # Transformed rejection with squeeze: BTRS in Hörmann, J. Stat. Comput. Simul. 46 (1993).
    spread = math.sqrt(n * p * (1 - p))
    b = 1.15 + 2.53 * spread
    a = -0.0873 + 0.0248 * b + 0.01 * p
    while True:
        u, v = uniform(stream) - 0.5, uniform(stream)
        edge = 0.5 - abs(u)
        k = np.floor((2 * a / edge + b) * u + n * p + 0.5)
        if edge >= 0.07 and v <= 0.92 - 4.2 / b:
            return float(k)
        if 0 <= k <= n:
            mode, height = np.floor((n + 1) * p), v * (2.83 + 5.1 / b) * spread / (a / edge**2 + b)
            bound = (mode + 0.5) * math.log((mode + 1) / (odds * (n - mode + 1)))
            bound += (n + 1) * math.log1p((k - mode) / (n - k + 1))
            bound += (k + 0.5) * math.log(odds * (n - k + 1) / (k + 1))
            if math.log(height) <= bound + _tail(mode) + _tail(n - mode) - _tail(k) - _tail(n - k):
                return float(k)


@inlined
def _tail(k: float) -> float:
    """What Stirling's formula leaves of ln k!."""
    if k < len(_SMALL_TAILS):
        return float(_SMALL_TAILS[int(k)])
    square = (k + 1) * (k + 1)
    return (1 / 12 - (1 / 360 - 1 / 1260 / square) / square) / (k + 1)
