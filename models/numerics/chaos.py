"""Noticing when a run's figures depend on rounding."""

from collections.abc import Callable, Mapping

import numpy as np

from models.numerics.estimate import NUDGES, Estimate

_SUSPICIOUS = 2e-6


def estimates(
    first: Mapping[str, float], rerun: Callable[[float], Mapping[str, float]], roughness: float = 1
) -> dict[str, Estimate]:
    """Each figure with its margin. `rerun` multiplies transmission by its argument.

    One twin run clears most scenarios; only if it disagrees is the whole ensemble run. A rougher
    solver magnifies the nudges by `roughness`.
    """
    nudges = NUDGES + (roughness - 1) * (NUDGES - 1)
    twin = rerun(nudges[-1])
    suspicious = min(roughness * _SUSPICIOUS, 1e-5)
    if all(abs(twin[name] - value) <= suspicious * abs(value) for name, value in first.items()):
        return {name: Estimate(value) for name, value in first.items()}
    runs = [first, twin, *map(rerun, nudges[1:-1])]
    return {name: Estimate.of_ensemble(np.array([run[name] for run in runs])) for name in first}
