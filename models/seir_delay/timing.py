"""How much the date of vaccination matters on the endemic cycle (Fig. 4)."""

from functools import lru_cache

import numpy as np

from models.inputs.fields import DAYS_PER_YEAR
from models.numerics.conventions import Array
from models.seir_delay.harmonic_balance import endemic_cycle
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.strategies import SeirDelayStrategy

_DATES_SOLVED = 15


@lru_cache(16)
def prevalence_by_date(
    parameters: SeirDelayParameters, strategy: SeirDelayStrategy
) -> Array | None:
    """The mean and the peak of I for each day's `timing`, or None if some date has no cycle."""
    solved = []
    for timing in np.arange(_DATES_SOLVED) / _DATES_SOLVED:
        moved = strategy.model_copy(update={"timing": float(timing)})
        if (cycle := endemic_cycle(parameters, moved.schedule(parameters))) is None:
            return None
        solved.append((cycle.mean.real, cycle.year(2048)[1][2].max()))
    # Both are smooth and periodic in the date.
    spectra = np.fft.rfft(np.transpose(solved), norm="forward")
    return np.fft.irfft(spectra, DAYS_PER_YEAR, norm="forward")
