"""Jobs as processes on this machine."""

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

from app.jobs.work import MOST_WAITING, let_sliders_go_first
from app.runtime.forking import alone
from app.runtime.settings import Settings
from models.inputs.problems import InputError
from models.numerics.folders import cache_folder

_log = logging.getLogger(__name__)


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
