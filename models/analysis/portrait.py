"""The long-run behaviour of a strategy, as against its first years."""

from collections.abc import Sequence

from models.family.capabilities import (
    Settles,
)
from models.family.comparison import Comparison
from models.family.core import Model
from models.family.results import Entry, Trajectory
from models.inputs.document import P, S

ATTRACTOR_YEARS = 40


def attractors(comparison: Comparison[P, S], entries: Sequence[Entry[S]]) -> list[Trajectory]:
    """Each entry's trajectory after the family's settling time."""
    family, parameters = comparison.family, comparison.scenario.parameters
    calls = [(family, parameters, entry.strategy.programme()) for entry in entries]
    return comparison.mapper(_attractor, calls)


def _attractor(family: Model[P, S], parameters: P, strategy: S) -> Trajectory:
    start = family.settling_years if isinstance(family, Settles) else 0
    times = family.output_times(parameters, start, start + ATTRACTOR_YEARS)
    return family.trajectory(parameters, strategy, times)
