"""Uneven coverage: the population in groups, from the least reached to the most."""

import math
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import logit, ndtr

from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.places import Places
from models.numerics.conventions import Array

SHARES = (0.05, 0.15, 0.3, 0.5)
NAMES = ("Least reached 5%", "Next 15%", "Next 30%", "Best reached 50%")

_CLIPPED, _LEAST_VARIANCE = (0.02, 0.98), 1 / 16
_FLATTENING = 0.346
"""The mean of a logistic over a normal is about logistic(μ/√(1 + 0.346·σ²))."""


def _truncated_means() -> Array:
    normal = NormalDist()
    densities = [normal.pdf(normal.inv_cdf(below)) for below in np.cumsum(SHARES[:-1])]
    return np.asarray(-np.diff([0, *densities, 0]) / SHARES)


_MEANS = _truncated_means()


class Groups(NamedTuple):
    """Each has the country's pyramid. Groups that split from one keep its offset."""

    shares: tuple[float, ...] = (1.0,)
    """Of everyone."""
    offsets: tuple[float, ...] = (0.0,)
    """Mean ease of reach, in log-odds."""

    def reached(self, coverage: float, outreach: float = 0.0) -> Array:
        """Each group's coverage, when this is the country's."""
        return _tilted(self, coverage, 1 - outreach)

    def susceptible(self, share: float) -> Array:
        """In each group, when this is the country's."""
        return _tilted(self, share, -1.0)

    def coupling(self, mixing: float) -> Array:
        """How much one infectious person in the column's group counts in the row's."""
        return np.asarray(np.diag((1 - mixing) / np.array(self.shares)) + mixing)


@lru_cache(8192)
def _tilted(groups: Groups, mean: float, slope: float) -> Array:
    """logistic(b + slope·offset), with the b that gives this mean. Callers share the array."""
    tilts = [slope * offset for offset in groups.offsets]
    if not 1e-200 < mean < 1 or max(tilts) - min(tilts) < 1e-12:
        return np.full(len(tilts), mean)
    if mean > 0.5:  # Near 1, only the share who are missed has digits to solve for.
        return 1 - _tilted(groups, 1 - mean, -slope)
    # The mean is concave in exp(b), so Newton's method climbs to it from 0 and never overshoots.
    factors, odds, step = [math.exp(tilt) for tilt in tilts], 0.0, math.inf
    while step > 1e-10 * odds:
        short, rise = mean, 0.0
        for share, factor in zip(groups.shares, factors, strict=True):
            missed = 1 / (1 + odds * factor)
            short -= share * odds * factor * missed
            rise += share * factor * missed * missed
        step = short / rise
        odds += step
    return np.array([odds * factor / (1 + odds * factor) for factor in factors])


class Mixture(NamedTuple):
    groups: Groups
    membership: Array
    """[place, group]: the share of the place's people who are in the group."""


@lru_cache(32)
def mixture_of(places: Places, unevenness: float) -> Mixture:
    """Ease of reach is normal in each place, and the whole is cut at the groups' shares."""
    sizes, standing = places.shares, logit(np.clip(places.coverage, *_CLIPPED))
    between = sizes @ (standing - sizes @ standing) ** 2
    within = max((unevenness**2 - between) / (1 + _FLATTENING * between), _LEAST_VARIANCE)
    means, spread = standing * math.sqrt(1 + _FLATTENING * within), math.sqrt(within)
    ends = means.min() - 4 * spread, means.max() + 4 * spread

    def cut(below: float) -> float:
        return float(
            brentq(lambda x: sizes @ ndtr((x - means) / spread) - below, *ends, xtol=1e-13)
        )

    cuts = np.array([-np.inf, *map(cut, np.cumsum(SHARES[:-1])), np.inf])
    scores = (cuts - means[:, None]) / spread
    membership, densities = np.diff(ndtr(scores)), np.exp(-(scores**2) / 2) / math.sqrt(math.tau)
    offsets = sizes @ (means[:, None] * membership - spread * np.diff(densities)) / SHARES
    # No part of a group is ever quite empty, so that each can be divided by.
    return Mixture(Groups(SHARES, tuple(offsets.tolist())), np.maximum(membership, 1e-30))


def groups_of(parameters: AgesParameters) -> Groups:
    if parameters.places:
        return mixture_of(parameters.places, parameters.unevenness).groups
    if not parameters.unevenness:
        return Groups()
    return Groups(SHARES, tuple((parameters.unevenness * _MEANS).tolist()))
