"""A limit on how long a caller waits, which reaches into the kernels that work for it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from models.numerics.conventions import Array

URGENT_SECONDS, HEAVY_SECONDS = 0.4, 1.0
"""Of processor time, after which work gives way, and after which it also takes turns with other
such work. By the clock, every slider of a crowded room would count as heavy."""

LONGEST_PAUSE_SECONDS = 1.0
"""Work that gives way then runs for a moment, so that it always makes some progress."""

_COUNT_SECONDS, _LOOK_SECONDS, _MOMENT_SECONDS = 0.1, 0.005, 0.02
_GO, _PAUSE, _STOP = 0.0, -1.0, 1.0
_NEVER = np.zeros(1)

Turn = Callable[[Callable[[], None]], AbstractContextManager[None]]
"""Waits for a place, and calls its argument meanwhile."""


class GiveWay(NamedTuple):
    lower: Callable[[int], None]
    """The priority of the thread with this native id, for good."""
    is_asked: Callable[[], bool]
    """Whether more urgent work needs the cores just now."""


class Overdue(BaseException):
    """Like a cancellation, it passes handlers that would cache it as the run's own failure."""


class _Meter:
    """The processor time of the thread that makes it, for another to read.

    Where the system has no such clock, it is the time that passes.
    """

    def __init__(self) -> None:
        self._clock: Callable[[], float] = time.monotonic
        if hasattr(time, "pthread_getcpuclockid"):
            own = time.pthread_getcpuclockid(threading.get_ident())
            self._clock = partial(time.clock_gettime, own)
        self._last: float | None = None
        self._thread = threading.current_thread()

    def since_last_read(self) -> float:
        """Raises `OSError` once the thread has ended."""
        if not self._thread.is_alive():
            raise ProcessLookupError
        before, self._last = self._last, self._clock()
        return 0.0 if before is None else self._last - before


@dataclass
class _Allowance:
    """Only its watcher reads processor clocks: Linux often takes the core from whoever does, and a
    thread that lost it with the GIL in hand would hold up all the others."""

    end: float
    turn: Turn | None
    give_way: GiveWay | None
    can_wait: bool
    """From the first, or since it stopped being urgent."""
    caller: int = field(default_factory=threading.get_native_id)
    halt: Array = field(default_factory=lambda: np.zeros(1))
    spent: float = 0.0
    meters: dict[int, _Meter] = field(default_factory=dict)
    """By native id, for the threads that have worked for it and may still be there."""

    def check(self) -> None:
        if self.halt[0] == _STOP or time.monotonic() > self.end:
            raise Overdue

    def enrol(self) -> None:
        if (thread := threading.get_native_id()) not in self.meters:
            self.meters[thread] = _Meter()
            self._lower(thread)

    def _lower(self, thread: int) -> None:
        # The caller's own thread has other work to come, and could not be raised again.
        if self.give_way and self.can_wait and thread != self.caller:
            self.give_way.lower(thread)

    def _count(self) -> None:
        was_urgent = not self.can_wait
        self.can_wait = self.can_wait or self.spent > URGENT_SECONDS
        for thread, meter in self.meters.copy().items():
            try:
                self.spent += meter.since_last_read()
            except OSError:
                del self.meters[thread]
                continue
            if was_urgent:
                self._lower(thread)

    def watch(self, is_over: threading.Event) -> None:
        last_ran, wait = time.monotonic(), 0.0 if self.can_wait else _COUNT_SECONDS
        while not is_over.wait(min(wait, self.end - time.monotonic())):
            if (now := time.monotonic()) >= self.end:
                break
            self._count()
            way = self.give_way if self.can_wait else None
            is_asked, wait = way and way.is_asked(), _LOOK_SECONDS if way else _COUNT_SECONDS
            if is_asked and now - last_ran < LONGEST_PAUSE_SECONDS:
                self.halt[0] = _PAUSE
            else:
                self.halt[0], last_ran, wait = _GO, now, _MOMENT_SECONDS if is_asked else wait
        self.halt[0] = _STOP


_allowance: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def within(
    seconds: float,
    turn: Turn | None = None,
    give_way: GiveWay | None = None,
    can_wait: bool = False,
) -> Iterator[None]:
    """Solvers that are called inside raise `Overdue` once the time is up.

    The work gives way if it turns out long, or from the first if it can wait.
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


def is_crowded() -> bool:
    """Whether this work is urgent, and other such work is using the cores."""
    allowance = _allowance.get()
    way = allowance.give_way if allowance and not allowance.can_wait else None
    return way is not None and way.is_asked()


@contextmanager
def computing() -> Iterator[Array]:
    """Around a piece of work, which should stop if the array's number is positive, and pause while
    it is negative."""
    if (allowance := _allowance.get()) is None:
        yield _NEVER
        return
    allowance.enrol()
    while allowance.halt[0] == _PAUSE:
        time.sleep(_LOOK_SECONDS)
    allowance.check()
    turn = allowance.turn if allowance.spent > HEAVY_SECONDS else None
    with turn(allowance.check) if turn else nullcontext():
        yield allowance.halt
    allowance.check()
