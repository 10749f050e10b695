"""Running many calls: on all cores, and through a cache if the caller has one."""

import math
import os
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from types import MethodType
from typing import Any, Protocol, TypeVar

from models.inputs.problems import InputError, Problem
from models.inputs.wording import shown
from models.numerics.quota import quota_in_cores

_MOST_CORES = 1024

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])


class CallRunner(Protocol):
    """Calls a pure function with each tuple of arguments, and may remember the answers."""

    def __call__(self, function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> list[T]: ...


def core_count() -> int:
    """The cores that we may keep busy: VAXBOARD_CORES, or else those within our quota."""
    if given := os.environ.get("VAXBOARD_CORES"):
        if not (given.isdecimal() and len(given) < 5 and 1 <= int(given) <= _MOST_CORES):
            reason = f"{shown(given)} is not allowed. Use a whole number from 1 to {_MOST_CORES}."
            raise InputError(Problem(("VAXBOARD_CORES",), reason))
        return int(given)
    seen = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return math.ceil(min(seen or 1, quota_in_cores()))


def also_together(together: Callable[..., list[Any]]) -> Callable[[F], F]:
    """Mark a method whose calls are quicker made at once, by `together(self, calls)`."""

    def mark(method: F) -> F:
        vars(method)["together"] = together
        return method

    return mark


def on_all_cores(function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> list[T]:
    """A `CallRunner` that remembers nothing. Kernels release the GIL, so threads are enough."""
    if len(calls) < 2:
        return [function(*arguments) for arguments in calls]
    if isinstance(function, MethodType) and hasattr(function, "together"):
        return list(function.together(function.__self__, calls))
    waiting, found, errors = deque(enumerate(calls)), dict[int, T](), dict[int, BaseException]()

    def work() -> None:
        while not errors:
            try:
                place, arguments = waiting.popleft()
            except IndexError:
                return
            try:
                found[place] = function(*arguments)
            except BaseException as error:
                errors[place] = error

    # A pool for each call: a shared one would not survive a fork, and would make one visitor's
    # slider wait behind another's long run. The context carries the caller's deadline.
    helpers = min(core_count(), len(calls)) - 1
    with ThreadPoolExecutor(max(helpers, 1)) as pool:
        for _ in range(helpers):
            pool.submit(copy_context().run, work)
        work()  # Here too, since a new thread may have to wait for a core.
    if errors:
        raise errors[min(errors)]
    return [found[place] for place in range(len(calls))]


Mapper = CallRunner
"""Its released name."""
