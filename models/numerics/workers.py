"""Running many calls: on all cores, and through a cache if the caller has one."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Protocol, TypeVar

T = TypeVar("T")


class Mapper(Protocol):
    """Calls a pure function with each tuple of arguments, and may remember the answers."""

    def __call__(self, function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> list[T]: ...


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def on_all_cores(function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> list[T]:
    """A `Mapper` that remembers nothing. Kernels release the GIL, so threads are enough."""
    if len(calls) < 2:
        return [function(*arguments) for arguments in calls]
    # A pool for each call: a shared one would not survive a fork, and would make one visitor's
    # slider wait behind another's long run.
    with ThreadPoolExecutor(min(core_count(), len(calls))) as pool:
        return list(pool.map(lambda arguments: function(*arguments), calls))
