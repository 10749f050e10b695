"""Long work. A page only looks results up; a background job computes them, and caches them."""

import logging
import os
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import diskcache
import psutil
from dash import DiskcacheManager
from filelock import FileLock, Timeout

from app.cache import ResultCache, cache_key
from app.forking import alone
from app.settings import Settings
from app.views.screen import Job
from models.inputs.problems import InputError
from models.numerics.folders import cache_folder

_log = logging.getLogger(__name__)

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
        parent, pictures, last_shown = os.getppid(), 0, 0.0
        deadline = time.monotonic() + _LONGEST_SECONDS

        def check() -> None:
            if os.getppid() != parent:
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


@dataclass(frozen=True)
class Places:
    """A bound on the jobs that run at once. They are file locks, which a killed job gives up."""

    folder: Path
    count: int
    niceness: int

    @contextmanager
    def __call__(self, while_waiting: Callable[[], None]) -> Iterator[None]:
        _leave_the_server(self.niceness)
        if (seat := self._take("waiting", MOST_WAITING)) is None:
            raise InputError("The server has too many jobs waiting. Try again in a minute.")
        try:
            while (place := self._take("running", self.count)) is None:
                while_waiting()
                time.sleep(0.2)
        finally:
            seat.release()
        try:
            yield
        finally:
            place.release()

    def _take(self, kind: str, count: int) -> Any:
        for number in range(count):
            with suppress(Timeout):
                lock = FileLock(self.folder / f"{kind}-{number}.lock")
                lock.acquire(blocking=False)
                return lock
        return None


def let_sliders_go_first(niceness: int) -> None:
    os.nice(max(niceness - os.nice(0), 0))


def _leave_the_server(niceness: int) -> None:
    """Undo what a job inherits from the web worker that it was forked from."""
    if not hasattr(os, "fork"):
        return
    let_sliders_go_first(niceness)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # While a job held a visitor's socket open, the browser would send requests that nobody reads.
    with Path(os.devnull).open() as nothing:
        for connection in psutil.Process().net_connections():
            if connection.fd > 2:
                os.dup2(nothing.fileno(), connection.fd)


class LocalJobs(DiskcacheManager):
    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> Any:
        with alone():
            return super().call_job_fn(key, job_fn, args, context)  # type: ignore[no-untyped-call]


def local_manager(settings: Settings) -> tuple[LocalJobs, Places] | None:
    """Jobs as processes on this machine, or None if there is nowhere to keep their progress."""
    if (folder := cache_folder("jobs")) is None:
        _log.warning("No usable cache folder, so sweeps and other long jobs cannot run.")
        return None
    store = diskcache.Cache(folder, sqlite_synchronous=0)
    store.close()  # No connection may cross gunicorn's fork.
    manager = LocalJobs(store, expire=600)  # type: ignore[no-untyped-call]
    return manager, Places(folder, settings.jobs_at_once, settings.job_niceness)
