"""The seirs model at a constant rate in diffrax, compiled by JAX."""

from collections.abc import Callable
from typing import Any

import diffrax
import jax
import jax.numpy as jnp
import numpy as np

jax.config.update("jax_enable_x64", True)

METHODS = {"Tsit5": diffrax.Tsit5, "Dopri8": diffrax.Dopri8}
BATCHINGS = {"vmap": jax.vmap, "map": lambda one: lambda rows: jax.lax.map(one, rows)}


def solver(p: Any, times: Any, method: str, batching: str) -> Callable[[Any, float], Any]:
    """From rows of a rate and a newborn coverage, and a tolerance, to each row's disease cost."""
    alpha, gamma, delta, b = p.onset_rate, p.recovery_rate, p.waning_rate, p.birth_rate

    def slopes(t: Any, y: Any, strategy: Any) -> Any:
        (s, e, i), (rate, newborns) = y[:3], strategy
        new = p.mean_transmission * (1 + p.seasonality * jnp.cos(2 * jnp.pi * t)) * s * i
        ds = b * (1 - newborns) + delta * (1 - s - e - i) - new - (rate + b) * s
        infected = new - (alpha + b) * e, alpha * e - (gamma + b) * i
        return jnp.array([ds, *infected, i, b * newborns + rate * s, new])

    def one(row: Any) -> Any:
        # Troughs must be followed relative to their depth, but the sums start from zero.
        floors = jnp.array([1e-12, 1e-100, 1e-100, 1e-12, 1e-12, 1e-12])
        return diffrax.diffeqsolve(
            diffrax.ODETerm(slopes),
            METHODS[method](),
            0.0,
            float(times[-1]),
            1e-4,
            jnp.array([*p.initial_state[:3], 0.0, 0.0, 0.0]),
            row[:2],
            saveat=diffrax.SaveAt(ts=times) if len(times) > 1 else diffrax.SaveAt(t1=True),
            stepsize_controller=diffrax.PIDController(
                rtol=row[2], atol=floors, pcoeff=0.2, icoeff=0.6
            ),
            adjoint=diffrax.ForwardMode(),
            max_steps=None,
        ).ys

    compiled = jax.jit(BATCHINGS[batching](one))

    def solve(strategies: Any, tolerance: float) -> Any:
        rows = np.column_stack([strategies, np.full(len(strategies), tolerance)])
        return np.asarray(compiled(rows))[:, -1, 3]

    return solve
