"""Long work. A page only looks results up; a background job computes them, and caches them."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import psutil

from app.runtime.cache import ResultCache, cache_key
from app.views.screen import Job
from models.inputs.problems import InputError

MOST_WAITING = 24
_LONGEST_SECONDS = 900
_QUIET_SECONDS = 0.15


@dataclass(frozen=True)
class LookUp:
    cache: ResultCache

    def __call__(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
        key = cache_key(function, arguments)
        if (result := self.cache.get(key)) is not None:
            return Job(key, result, True)
        return Job(key, self.cache.get(f"{key}-rough"), False)


@dataclass(frozen=True)
class Compute(LookUp):
    show_progress: Callable[[dict[str, Any]], None]
    turn: Callable[[Callable[[], None]], Any]
    """A context manager that waits for a free place, calling its argument meanwhile."""

    def __call__(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
        job = super().__call__(function, arguments)
        if job.is_finished:
            return job
        parent, pictures, last_shown = psutil.Process().parent(), 0, 0.0
        deadline = time.monotonic() + _LONGEST_SECONDS

        def check() -> None:
            # On Windows an orphan keeps its parent's id, so that alone would not tell.
            if psutil.Process().parent() != parent:
                raise SystemExit("The process that wanted this job is gone.")
            if time.monotonic() > deadline:
                raise InputError(
                    f"This took more than {_LONGEST_SECONDS // 60} minutes, and was stopped. Ask "
                    "for fewer points or years, or use the command line."
                )

        def wait() -> None:
            check()
            self.show_progress({"key": job.key, "waiting": True})

        def report(done: float, so_far: Any = None) -> None:
            nonlocal pictures, last_shown
            check()
            if so_far is not None:
                self.cache.set(f"{job.key}-rough", so_far)
                pictures += 1
            if so_far is not None or time.monotonic() - last_shown > _QUIET_SECONDS:
                self.show_progress({"key": job.key, "done": done, "pictures": pictures})
                last_shown = time.monotonic()

        with self.turn(wait):
            report(0.0)
            result = function(*arguments, report=report)
        self.cache.set(job.key, result)
        return Job(job.key, result, True)
