"""The past, as a table with a row for each step: a quartic for each remembered variable."""

import math

import numpy as np

from models.numerics.compiled import allocating, inlined
from models.numerics.conventions import Array, Indices

START, LENGTH, SMOOTHNESS, EXPONENT, FIRST_LATER_SUM = range(5)
"""SMOOTHNESS is the lowest derivative that jumps at START. A transit variable's later sum is what
flowed in during the steps after this one, up to the last time that the sums were refreshed."""
FIRST_TERM = FIRST_LATER_SUM + 2
TERMS = 5


@inlined
def quartic(table: Array, row: int, variable: int, x: float) -> float:
    first = FIRST_TERM + TERMS * variable
    value = 0.0
    for term in range(TERMS - 1, -1, -1):
        value = value * x + table[row, first + term]
    return value


@inlined
def quartic_peak(table: Array, row: int, variable: int) -> float:
    """The fraction of the step at which a variable turns from rising to falling."""
    first = FIRST_TERM + TERMS * variable
    low, high = 0.0, 1.0
    for _ in range(18):
        x, slope = (low + high) / 2, 0.0
        for term in range(TERMS - 1, 0, -1):
            slope = slope * x + term * table[row, first + term]
        low, high = (x, high) if slope > 0 else (low, x)
    return (low + high) / 2


@inlined
def find_row(history: Array, row: int, count: int, t: float) -> int:
    """The row that holds a time, searching forwards."""
    while row + 1 < count and history[row + 1, START] <= t:
        row += 1
    return row


@inlined
def power_of_two(exponent: float) -> float:
    # Subnormal numbers are slow, and far too small to matter.
    return 1.0 if exponent == 0 else math.ldexp(1.0, int(exponent)) if exponent >= -800 else 0.0


@inlined
def refresh_later_sums(history: Array, transit: int, variable: int, first: int, count: int) -> None:
    total = 0.0
    for row in range(count - 1, first - 1, -1):
        history[row, FIRST_LATER_SUM + transit] = total
        total += quartic(history, row, variable, 1.0)


@inlined
def constant_past(
    history: Array, past: Array, delays: Array, smoothness: float, until: float
) -> None:
    """Fill the first row, which reaches back as far as the longest delay."""
    for delay in range(len(delays)):
        history[0, LENGTH] = max(history[0, LENGTH], delays[delay])
    history[0, START], history[0, SMOOTHNESS] = until - history[0, LENGTH], smoothness
    for variable in range(len(past)):
        history[0, FIRST_TERM + TERMS * variable] = past[variable]


@allocating
def with_room(history: Array, rows: Indices, echoes: Indices) -> tuple[Array, int]:
    """A table with the rows that the cursors still need and as many to spare, and their count.

    The cursors are moved to match.
    """
    oldest = len(history)
    for delay in range(len(rows)):
        oldest = min(oldest, rows[delay], echoes[delay])
    for delay in range(len(rows)):
        rows[delay], echoes[delay] = rows[delay] - oldest, echoes[delay] - oldest
    kept = len(history) - oldest
    roomy = np.empty((max(2 * kept, 256), history.shape[1]))
    for row in range(kept):
        for column in range(history.shape[1]):
            roomy[row, column] = history[oldest + row, column]
    return roomy, kept
