"""How fast routine coverage has been raised."""

_BEST_TENTH = ((0.6, 0.22), (0.7, 0.17), (0.8, 0.12), (0.9, 0.09), (float("inf"), 0.04))
"""Below each starting coverage: the least that the best tenth of countries gained in five years.
From WHO and UNICEF's estimates of the first measles dose, for 133 countries from 2005 on."""
YEARS = 5


def fastest_rise(coverage: float) -> float:
    """In a year, from this start."""
    return next(gain for below, gain in _BEST_TENTH if coverage < below - 1e-9) / YEARS
