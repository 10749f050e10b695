"""The least total coverage that eliminates, and how to spread it over the seasons.

The problem is not convex. Its solutions tend to vaccinate some seasons fully and one in part, so a
beam search over those comes first, and sequential quadratic programming polishes the best.
"""

import numpy as np
from scipy.optimize import minimize

from models.discrete.parameters import DiscreteParameters
from models.discrete.reproduction import System
from models.numerics.conventions import Array


def on_the_boundary(system: System, failing: Array, passing: Array, halvings: int = 40) -> Array:
    """For each pair of programmes, the one between them that just eliminates."""
    for _ in range(halvings):
        middle = (failing + passing) / 2
        passes = (system.growth_rate(middle) < 0)[..., None]
        failing, passing = np.where(passes, failing, middle), np.where(passes, middle, passing)
    return passing


def least_coverages(
    parameters: DiscreteParameters, target: float = 1.0, highest: float = 1.0
) -> Array:
    """The cheapest programme found whose ICAS number is at most the target, in shares of `highest`.

    If there is none, it is the highest coverage in every season.
    """
    transitions, infections = parameters.matrices()
    seasons, classes, _ = transitions.shape
    system = System(
        transitions + (1 - highest) * infections / target, highest * infections / target
    )
    nothing = np.zeros(seasons)
    if system.growth_rate(nothing + 1) >= 0:
        return np.ones(seasons)
    if system.growth_rate(nothing) < 0:
        return nothing
    width = int(np.clip(1e6 / (seasons**2 * classes**3), 1, 24))
    beam = nothing[None]
    while True:
        parents, added = np.nonzero(beam == 0)
        children = beam[parents] + np.eye(seasons)[added]
        growth = system.growth_rate(children)
        if growth.min() < 0:
            break
        _, distinct = np.unique(children, axis=0, return_index=True)
        beam = children[distinct[np.argsort(growth[distinct])[:width]]]
    best = [k for k in np.argsort(growth)[: 2 * width] if growth[k] < 0]
    corners = on_the_boundary(system, beam[parents[best]], children[best], 32)
    constant = nothing + 1 - 1 / system.icas_number(nothing)
    corner = corners[corners.sum(axis=1).argmin()]
    found: list[Array] = [corner, _polished(system, corner), _polished(system, constant)]
    cheapest: Array = found[int(np.sum(found, axis=1).argmin())]
    return cheapest


def _polished(system: System, start: Array) -> Array:
    def slope(coverages: Array) -> Array:
        growth = system.growth_rate(coverages - 1e-7 * np.eye(len(start) + 1, len(start)))
        return np.asarray((growth[:-1] - growth[-1]) / 1e-7)

    stable = {"type": "ineq", "fun": lambda v: -system.growth_rate(v) - 1e-10, "jac": slope}
    options = {"maxiter": 40, "ftol": 1e-10}
    found = minimize(
        np.sum,
        start,
        jac=np.ones_like,
        bounds=[(0, 1)] * len(start),
        constraints=stable,
        method="SLSQP",
        options=options,
    )
    coverages = np.clip(found.x.round(12), 0, 1)
    return np.asarray(coverages if system.growth_rate(coverages) < 0 else np.ones_like(start))
