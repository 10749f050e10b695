"""Jobs as processes on this machine."""

import logging
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import diskcache
import psutil
from dash import DiskcacheManager

from app.jobs.fork_server import ForkServer
from app.jobs.refusal import TOO_MANY, refuse
from app.jobs.work import MOST_WAITING
from app.runtime.dash_private import progress_key
from app.runtime.places import take_place
from app.runtime.priority import lower_process
from app.runtime.settings import Settings
from models.inputs.problems import InputError
from models.numerics.folders import cache_folder

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Places:
    """A bound on the jobs that run at once."""

    folder: Path
    count: int
    niceness: int

    @contextmanager
    def __call__(self, while_waiting: Callable[[], None]) -> Iterator[None]:
        lower_process(self.niceness)
        if (seat := take_place(self.folder, "waiting", MOST_WAITING)) is None:
            raise InputError(TOO_MANY)
        try:
            while (place := take_place(self.folder, "running", self.count)) is None:
                while_waiting()
                time.sleep(0.2)
        finally:
            seat.release()
        try:
            yield
        finally:
            place.release()


class LocalJobs(DiskcacheManager):
    _fork_server: ForkServer | None = None

    def start(self) -> None:
        """Once the callbacks are registered. Where there is no fork, Dash spawns each job."""
        if hasattr(os, "fork"):
            self._fork_server = ForkServer(self._run)

    def _run(self, name: str, key: str, args: Any, context: Any) -> None:
        self.func_registry[name](key, progress_key(self, key), args, context, expire=self.expire)

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> Any:
        if self._fork_server is None:
            return super().call_job_fn(key, job_fn, args, context)  # type: ignore[no-untyped-call]
        name = next(name for name, known in self.func_registry.items() if known is job_fn)
        try:
            return self._fork_server.start(name, key, args, dict(context))
        except (OSError, EOFError):
            _log.error("No job could be started: memory is short, or the fork server was killed.")
            return refuse(args, "The server could not start this work. It may need a restart.")

    # A job that ends is reaped at once, which may fall between two of Dash's looks at it.
    def job_running(self, job: Any) -> bool:
        with suppress(psutil.NoSuchProcess):
            return bool(super().job_running(job))  # type: ignore[no-untyped-call]
        return False

    def terminate_job(self, job: Any) -> None:
        with suppress(psutil.NoSuchProcess):
            super().terminate_job(job)  # type: ignore[no-untyped-call]


def local_manager(settings: Settings) -> tuple[LocalJobs, Places] | None:
    """Jobs as processes on this machine, or None if there is nowhere to keep their progress."""
    if (folder := cache_folder("jobs")) is None:
        _log.warning("No usable cache folder, so sweeps and other long jobs cannot run.")
        return None
    store = diskcache.Cache(folder, sqlite_synchronous=0)
    store.close()  # No connection may cross gunicorn's fork.
    manager = LocalJobs(store, expire=600)  # type: ignore[no-untyped-call]
    return manager, Places(folder, settings.jobs_at_once, settings.job_niceness)
