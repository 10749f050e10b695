"""A limit on how long a caller waits, which reaches into the kernels that work for it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import NamedTuple

import numpy as np

from models.numerics.conventions import Array

HEAVY_SECONDS = 1.0
"""Of processor time, after which work takes turns with other such work. By the clock, every
slider of a crowded room would count as heavy."""

Turn = Callable[[Callable[[], None]], AbstractContextManager[None]]
"""Waits for a place, and calls its argument meanwhile."""

_NEVER = np.zeros(1)


class Overdue(BaseException):
    """Like a cancellation, it passes handlers that would cache it as the run's own failure."""


class _Allowance(NamedTuple):
    spent: list[float]
    end: float
    stop: Array
    turn: Turn | None

    def check(self) -> None:
        if self.stop[0] or time.monotonic() > self.end:
            raise Overdue


_allowance: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def within(seconds: float, turn: Turn | None = None) -> Iterator[None]:
    """Solvers that are called inside raise `Overdue` once the time is up."""
    now, stop = time.monotonic(), np.zeros(1)
    alarm = threading.Timer(seconds, stop.fill, [1.0])
    alarm.daemon = True
    alarm.start()
    token = _allowance.set(_Allowance([], now + seconds, stop, turn))
    try:
        yield
    finally:
        _allowance.reset(token)
        alarm.cancel()


@contextmanager
def computing() -> Iterator[Array]:
    """Around a piece of work. It should give up when the one number of the array is not zero."""
    if (allowance := _allowance.get()) is None:
        yield _NEVER
        return
    allowance.check()
    turn = allowance.turn if sum(allowance.spent) > HEAVY_SECONDS else None
    with turn(allowance.check) if turn else nullcontext():
        start = time.thread_time()
        yield allowance.stop
        allowance.spent.append(time.thread_time() - start)
    allowance.check()
