"""Quasi-random values of the uncertain inputs."""

from typing import Any

import numpy as np

from models.inputs.document import Scenario
from models.inputs.economics import MAX_UNCERTAIN
from models.inputs.numeric_fields import uncertain_fields
from models.inputs.problems import refusal
from models.inputs.ranges import in_force, quantiles
from models.numerics.conventions import Array


def draw_values(scenario: Scenario[Any, Any]) -> dict[str, Array]:
    """By path. They are the same for every strategy."""
    from scipy.stats import qmc  # Slow to import, and most commands never need it.

    plan = scenario.uncertainty
    assert plan
    sobol = qmc.Sobol(2 * MAX_UNCERTAIN, rng=plan.seed)
    shares = sobol.random_base2(int(np.ceil(np.log2(plan.draws))))[: plan.draws].clip(
        1e-9, 1 - 1e-9
    )
    # Prices have columns of their own, so that changing them changes no simulated draw.
    columns = {
        True: iter(range(MAX_UNCERTAIN)),
        False: iter(range(MAX_UNCERTAIN, 2 * MAX_UNCERTAIN)),
    }
    fields, values = uncertain_fields(scenario), {}
    for place, uncertain in enumerate(in_force(scenario)):
        field = fields[uncertain.path]
        draws = quantiles(uncertain, field.value, shares[:, next(columns[uncertain.needs_runs])])
        for extreme in (draws.min(), draws.max()):
            if not field.quantity.allows(extreme):
                raise refusal(
                    f"uncertainty.inputs.{place}.distribution",
                    f"its tail draws {extreme:.4g} for {field.path}, which must be "
                    f"{field.quantity.allowed()}. Narrow the range, or pick a bounded shape.",
                )
        values[uncertain.path] = draws
    return values
