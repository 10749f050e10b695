"""A limit on how long a caller waits, which reaches into the kernels that work for it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field

import numpy as np

from models.numerics.conventions import Array

HEAVY_SECONDS = 1.0
"""Of processor time, after which work takes turns with other such work. By the clock, every
slider of a crowded room would count as heavy."""

LONG_CALL_SECONDS = 0.2
"""By the clock. A single kernel that has run for this long is not an ordinary slider's."""

Turn = Callable[[Callable[[], None]], AbstractContextManager[None]]
"""Waits for a place, and calls its argument meanwhile."""

GiveWay = Callable[[int], None]
"""Lowers the priority of the thread with this native id, for good."""

_NEVER = np.zeros(1)


class Overdue(BaseException):
    """Like a cancellation, it passes handlers that would cache it as the run's own failure."""


@dataclass
class _Allowance:
    end: float
    turn: Turn | None
    give_way: GiveWay | None
    can_wait: bool
    caller: int = field(default_factory=threading.get_native_id)
    stop: Array = field(default_factory=lambda: np.zeros(1))
    spent: list[float] = field(default_factory=list)
    at_work_since: dict[int, float] = field(default_factory=dict)

    def check(self) -> None:
        if self.stop[0] or time.monotonic() > self.end:
            raise Overdue

    def lower(self, thread: int) -> None:
        # The caller's own thread has other work to come, and could not be raised again.
        if self.give_way and thread != self.caller:
            self.give_way(thread)

    def watch(self, is_over: threading.Event) -> None:
        while not is_over.wait(min(LONG_CALL_SECONDS / 2, self.end - time.monotonic())):
            if (now := time.monotonic()) >= self.end:
                self.stop.fill(1.0)
                return
            for thread, since in self.at_work_since.copy().items():
                if now - since > LONG_CALL_SECONDS:
                    self.lower(thread)


_allowance: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def within(
    seconds: float,
    turn: Turn | None = None,
    give_way: GiveWay | None = None,
    can_wait: bool = False,
) -> Iterator[None]:
    """Solvers that are called inside raise `Overdue` once the time is up.

    Threads started for the work give way if it turns out heavy, or from the first if it can wait.
    """
    allowance = _Allowance(time.monotonic() + seconds, turn, give_way, can_wait)
    is_over = threading.Event()
    threading.Thread(target=allowance.watch, args=[is_over], daemon=True).start()
    token = _allowance.set(allowance)
    try:
        yield
    finally:
        _allowance.reset(token)
        is_over.set()


@contextmanager
def computing() -> Iterator[Array]:
    """Around a piece of work. It should give up when the one number of the array is not zero."""
    if (allowance := _allowance.get()) is None:
        yield _NEVER
        return
    allowance.check()
    thread, is_heavy = threading.get_native_id(), sum(allowance.spent) > HEAVY_SECONDS
    if is_heavy or allowance.can_wait:
        allowance.lower(thread)
    with allowance.turn(allowance.check) if is_heavy and allowance.turn else nullcontext():
        start, allowance.at_work_since[thread] = time.thread_time(), time.monotonic()
        try:
            yield allowance.stop
        finally:
            allowance.at_work_since.pop(thread, None)
        allowance.spent.append(time.thread_time() - start)
    allowance.check()
