"""Numbered places that all the server's processes share."""

from contextlib import suppress
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout


def take_place(folder: Path, kind: str, count: int) -> BaseFileLock | None:
    """A free one, to be released. They are file locks, which a killed process gives up."""
    for number in range(count):
        with suppress(Timeout):
            lock = FileLock(folder / f"{kind}-{number}.lock")
            lock.acquire(blocking=False)
            return lock
    return None
