"""Letting sliders go first.

Niceness alone is not enough: Linux still gives each nice thread whole time slices, and a few of
them took a fifth of two cores from a queue of sliders. So long work also pauses for them.
"""

import mmap
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np

from models.numerics.workers import core_count

_SLIDER_SECONDS = 1.0
"""An older request is no slider, or its process has been killed."""
_PLACES = 251


def lower_process(niceness: int) -> None:
    if hasattr(os, "nice"):
        os.nice(max(niceness - os.nice(0), 0))


def lower_thread(niceness: int, thread: int) -> None:
    """By its native id. Only Linux has a priority for each thread."""
    if sys.platform == "linux":
        with suppress(OSError):
            now = os.getpriority(os.PRIO_PROCESS, thread)
            os.setpriority(os.PRIO_PROCESS, thread, max(niceness, now))


class Sliders:
    """The requests that someone is waiting for, in all processes that are forked from this one."""

    def __init__(self) -> None:
        # With no lock: two threads that share a place only make the count too low for a moment.
        self._ends = np.frombuffer(mmap.mmap(-1, 8 * _PLACES))
        self._last_seen = -np.inf

    @contextmanager
    def one_more(self) -> Iterator[None]:
        place, self._last_seen = threading.get_native_id() % _PLACES, time.monotonic()
        self._ends[place] = self._last_seen + _SLIDER_SECONDS
        try:
            yield
        finally:
            self._ends[place], self._last_seen = 0.0, time.monotonic()

    @property
    def idle_seconds(self) -> float:
        """Since one last began or ended in this process."""
        return time.monotonic() - self._last_seen

    def need_the_cores(self, apart_from: int) -> bool:
        """Apart from the request on this thread. Each keeps about two busy."""
        are_open = self._ends > time.monotonic()
        return bool(2 * (are_open.sum() - are_open[apart_from % _PLACES]) >= core_count())
