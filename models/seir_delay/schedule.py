"""All that the dynamics know of a strategy: a yearly schedule."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.family.schedule import Phase, from_date, lengths


class Schedule(NamedTuple):
    """Newborn coverage is a phase's level plus amplitude·cos 2π(t − crest). One pulse at most."""

    phases: tuple[Phase, ...]
    amplitude: float = 0.0
    crest: float = 0.0

    def from_date(self, start_time: float) -> "Schedule":
        """As timed from a run that starts on this date."""
        phases = from_date(self.phases, 1, start_time, start_time)
        return Schedule(phases, self.amplitude, self.crest - start_time)

    @property
    def pulse(self) -> Phase:
        return max(self.phases, key=lambda phase: phase.pulse)

    @property
    def mean_coverage(self) -> float:
        return float(self.coverage_harmonics(np.zeros(1, np.int64))[0].real)

    def coverage_harmonics(self, orders: NDArray[np.int64]) -> NDArray[np.complex128]:
        """Fourier coefficients of newborn coverage (eq. 32)."""
        total = (abs(orders) == 1) * self.amplitude / 2 * np.exp(-2j * np.pi * orders * self.crest)
        for phase, length in zip(self.phases, lengths(self.phases, 1), strict=True):
            turn = np.exp(-2j * np.pi * orders * (phase.start + length / 2))
            total += phase.level * length * np.sinc(orders * length) * turn
        return np.asarray(total)
