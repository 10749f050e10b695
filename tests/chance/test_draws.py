"""Our random numbers against SciPy's distributions."""

import numba
import numpy as np
import pytest
from scipy import stats

from models.contagion.draws import begin_run, binomial, poisson

COUNT = 100_000


@numba.njit
def drawn(people, chance):
    """The first draw of each run, so that neighbouring seeds are tested too."""
    stream, found = np.zeros(1, np.uint64), np.empty(COUNT)
    for run in range(COUNT):
        begin_run(stream, 3, run)
        found[run] = binomial(stream, people, chance) if people else poisson(stream, chance)
    return found


@pytest.mark.parametrize(
    ("people", "chance"),
    [
        (1, 0.3),
        (12, 0.8),
        (20, 0.5),
        (90, 0.1),
        (500, 0.03),
        (1e11, 1e-11),
        (1e11, 0.6),
        (0, 3),
        (0, 4e4),
    ],
)
def test_counts_have_the_right_distribution(people, chance):
    law = stats.binom(people, chance) if people else stats.poisson(chance)
    tops = np.unique(law.ppf(np.linspace(0.001, 0.999, 40)))[:-1]
    seen = np.bincount(np.searchsorted(tops, drawn(float(people), float(chance))))
    expected = COUNT * np.diff([0, *law.cdf(tops), 1])
    assert stats.chisquare(seen, expected).pvalue > 1e-3
