"""The strategies that the optimiser tries."""

from typing import Any

import numpy as np

from models.discrete.optimum import least_coverages
from models.discrete.strategies import Constant, Seasonal
from models.family.search import Limits, Search
from models.inputs.document import Scenario


def searches(scenario: Scenario[Any, Any], limits: Limits) -> list[Search[Any]]:
    most = limits.max_coverage
    cheapest = least_coverages(scenario.parameters, limits.target_r, most)
    depth = max(len(cheapest), 4)

    def seasonal(effort: float, *waits: float) -> Seasonal:
        """Like water filling a basin: seasons that wait less are covered first."""
        levels = np.clip(effort * (1 + depth) - depth * np.array(waits), 0, 1)
        return Seasonal(coverage=tuple((most * levels).tolist()))

    as_cheapest = np.select([cheapest < 1e-9, cheapest > 1 - 1e-9], [1, 0], (2 - cheapest) / depth)
    in_order = np.linspace(0, 1, len(cheapest))
    constant: Search[Any] = Search(lambda effort: Constant(coverage=effort * most))
    return [constant, Search(seasonal, len(cheapest), [as_cheapest.tolist(), in_order.tolist()])]
