"""A limit on how long a caller waits, which reaches into the kernels that work for it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from models.numerics.conventions import Array

HEAVY_SECONDS = 1.0
"""Of processor time, after which work takes turns with other such work. By the clock, every
slider of a crowded room would count as heavy."""

LONG_CALL_SECONDS = 0.2
"""Of processor time. A single kernel that takes this long is not an ordinary slider's."""

LONGEST_PAUSE_SECONDS = 0.25
"""Work that gives way then runs for a moment, so that it always makes some progress."""

_LOOK_SECONDS, _MOMENT_SECONDS = 0.005, 0.02
_GO, _PAUSE, _STOP = 0.0, -1.0, 1.0

Turn = Callable[[Callable[[], None]], AbstractContextManager[None]]
"""Waits for a place, and calls its argument meanwhile."""


class GiveWay(NamedTuple):
    lower: Callable[[int], None]
    """The priority of the thread with this native id, for good."""
    is_asked: Callable[[], bool]
    """Whether more urgent work needs the cores just now."""


_NEVER = np.zeros(1)


class Overdue(BaseException):
    """Like a cancellation, it passes handlers that would cache it as the run's own failure."""


@dataclass
class _Allowance:
    end: float
    turn: Turn | None
    give_way: GiveWay | None
    can_wait: bool
    """From the first, or since it turned out heavy."""
    caller: int = field(default_factory=threading.get_native_id)
    halt: Array = field(default_factory=lambda: np.zeros(1))
    spent: float = 0.0
    at_work: dict[int, Callable[[], float]] = field(default_factory=dict)
    """By thread, what reads the processor time of its present piece of work."""

    def check(self) -> None:
        if self.halt[0] == _STOP or time.monotonic() > self.end:
            raise Overdue

    def lower(self, thread: int) -> None:
        self.can_wait = True
        # The caller's own thread has other work to come, and could not be raised again.
        if self.give_way and thread != self.caller:
            self.give_way.lower(thread)

    def watch(self, is_over: threading.Event) -> None:
        last_ran, wait = time.monotonic(), 0.0 if self.can_wait else LONG_CALL_SECONDS
        while not is_over.wait(min(wait, self.end - time.monotonic())):
            if (now := time.monotonic()) >= self.end:
                break
            self._lower_long_calls()
            wait = _LOOK_SECONDS if self.can_wait and self.give_way else LONG_CALL_SECONDS / 2
            is_asked = self.can_wait and self.give_way and self.give_way.is_asked()
            if is_asked and now - last_ran < LONGEST_PAUSE_SECONDS:
                self.halt[0] = _PAUSE
            else:
                self.halt[0], last_ran, wait = _GO, now, _MOMENT_SECONDS if is_asked else wait
        self.halt[0] = _STOP

    def _lower_long_calls(self) -> None:
        for thread, seconds in self.at_work.copy().items():
            with suppress(OSError):  # The thread has just ended.
                if seconds() > LONG_CALL_SECONDS:
                    self.lower(thread)


def _stopwatch() -> Callable[[], float]:
    """This thread's processor time from now. Other threads get 0 where they cannot read it."""
    if hasattr(time, "pthread_getcpuclockid"):
        clock = time.pthread_getcpuclockid(threading.get_ident())
        start = time.clock_gettime(clock)
        return lambda: time.clock_gettime(clock) - start
    owner, start = threading.get_ident(), time.thread_time()
    return lambda: time.thread_time() - start if threading.get_ident() == owner else 0.0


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
    """Around a piece of work. The one number of the array asks it to stop if positive, and to
    pause if negative.
    """
    if (allowance := _allowance.get()) is None:
        yield _NEVER
        return
    allowance.check()
    thread, is_heavy = threading.get_native_id(), allowance.spent > HEAVY_SECONDS
    if is_heavy or allowance.can_wait:
        allowance.lower(thread)
    while allowance.halt[0] == _PAUSE:
        time.sleep(_LOOK_SECONDS)
    with allowance.turn(allowance.check) if is_heavy and allowance.turn else nullcontext():
        seconds = allowance.at_work[thread] = _stopwatch()
        try:
            yield allowance.halt
        finally:
            allowance.at_work.pop(thread, None)
        allowance.spent = seconds() + allowance.spent
    allowance.check()
