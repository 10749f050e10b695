"""Letting sliders go first."""

import os
import sys
from contextlib import suppress


def lower_process(niceness: int) -> None:
    """Before it starts any thread."""
    if hasattr(os, "nice"):
        os.nice(max(niceness - os.nice(0), 0))
    lower_thread(niceness, 0)


def lower_thread(niceness: int, thread: int) -> None:
    """By its native id. Only Linux has a priority for each thread.

    Niceness alone would not do there: a slider that wakes would wait for the end of a time slice,
    and one request wakes hundreds of times.
    """
    if sys.platform == "linux" and niceness:
        with suppress(OSError):
            os.sched_setscheduler(thread, os.SCHED_IDLE, os.sched_param(0))
