"""The delay solver against closed forms. It runs uncompiled here."""

import math
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

from models.numerics.delay import DelaySystem, delay_solver
from models.numerics.delay.solver import Request

DECAY, FEEDBACK, KICK = 2.0, 1.5, 0.37


def response(t):
    """y' = −a·y + b·y(t − 1), from 0 before time 0 and 1 at it."""
    terms = range(math.floor(t) + 1)
    return sum(
        (FEEDBACK * (t - k)) ** k / math.factorial(k) * math.exp(-DECAY * (t - k)) for k in terms
    )


def kick(t, y, slopes, exponent, settings):
    y[0] += 1
    return math.inf


def solve(slopes, request, delay=1.0, times=(), past=0.0, transit=False):
    system = DelaySystem(slopes, kick, 1 + transit, 1, int(transit), (0,), (True,))
    state = np.array([1.0, 0.0][: 1 + transit])
    arrays = np.array([past]), np.zeros(0), np.array([delay]), np.array(times, float)
    return delay_solver(system)(state, *arrays, request), state[0]


def linear(t, y, lagged, unit, settings):
    return (FEEDBACK * lagged[0, 0] - DECAY * y[0],)


def test_it_converges_at_fifth_order_through_jumps_off_the_grid():
    exact = response(6.5) + response(6.5 - KICK)
    steps = 0.37 / np.array([4, 8, 16])
    errors = [abs(solve(linear, Request(6.5, KICK, 1, 1.0, h))[1] - exact) for h in steps]
    assert np.polyfit(np.log(steps), np.log(errors), 1)[0] == approx(5, abs=0.4)


@pytest.mark.parametrize("tolerance", [1e-5, 1e-8, 1e-11])
def test_samples_between_steps_follow_the_tolerance(tolerance):
    times = np.linspace(0, 5, 38)
    samples = solve(linear, Request(5.0, math.inf, 0, tolerance), times=times)[0].samples
    assert samples[:, 1] == approx([response(t) for t in samples[:, 0]], rel=10 * tolerance)


def test_a_constant_past_gives_the_textbook_polynomial():
    exact = sum(Fraction((-1) ** k * (6 - k + 1) ** k, math.factorial(k)) for k in range(8))
    _, end = solve(
        lambda t, y, lagged, *_: (-lagged[0, 0],), Request(6.0, math.inf, 0, 1e-10), past=1.0
    )
    assert end == approx(float(exact), rel=1e-8)


def test_memory_follows_the_delay_and_not_the_horizon():
    rows = [solve(linear, Request(end, math.inf, 0, 1e-6))[0].history_rows for end in (30.0, 300.0)]
    assert rows[0] == rows[1]


def test_a_transit_stays_accurate_while_it_falls_by_a_hundred_decades():
    def slopes(t, y, lagged, unit, settings):
        return -60 * y[0], y[0] * unit

    request, times = Request(5.0, math.inf, 0, 1e-7, detailed=False), np.linspace(1, 5, 9)
    samples = solve(slopes, request, 0.1, times, transit=True)[0].samples
    expected = (np.exp(-60 * (times - 0.1)) - np.exp(-60 * times)) / 60
    assert samples[:, 2] == approx(expected, rel=1e-4, abs=0)
