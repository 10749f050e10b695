"""What all the solvers agree on: array types, tolerances, and how runs are sampled."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

Indices: TypeAlias = NDArray[np.int64]

END_MARGIN = 1e-9
"""A pulse this close to the end of a run, in years, is not given."""

INTEGRALS = ("disease_cost", "vaccination_cost", "infections")

FINE = 1e-9
"""A solver tolerance for when the many runs of an analysis must match a single one."""

QUICK = 1e-6
"""A solver tolerance for thousands of runs."""

STEP_SAMPLES, VISIBLE_MOVE, SPARE_SAMPLES = 4000, 0.005, 60_000
"""Solvers sample their own steps about this many times a run, and whenever this share of the
population has moved, up to a limit."""
