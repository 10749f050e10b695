"""All that the dynamics know of a strategy."""

import math
from typing import NamedTuple


class Schedule(NamedTuple):
    newborn_coverage: float
    first_pulse: float = math.inf
    coverage: float = 0.0
    interval: float = 1.0
    rule: int = 0
    """A `Rule.code`, or 0 for regular pulses."""
    gain: float = 1.0
    min_interval: float = 1.0
    max_interval: float = 1.0
