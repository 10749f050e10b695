"""Forking a job safely from a web process that has other threads.

A fork copies every lock as it stands, but only the thread that forks. A lock that another thread
held, in SQLite, Numba or an import, would stay held in the job for ever. So a job is forked only
at a moment when no other thread is at work. Requests never wait for that moment; the job does.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_changed = threading.Condition()
_at_work: set[int] = set()


def begin_work() -> None:
    with _changed:
        _at_work.add(threading.get_ident())


def end_work(error: BaseException | None = None) -> None:
    with _changed:
        _at_work.discard(threading.get_ident())
        _changed.notify_all()


@contextmanager
def at_rest() -> Iterator[None]:
    """For a wait within a request, during which it holds no lock."""
    end_work()
    try:
        yield
    finally:
        begin_work()


@contextmanager
def alone() -> Iterator[None]:
    """Within a request: wait until no other thread is at work, and let none begin."""
    with at_rest(), _changed:
        _changed.wait_for(lambda: not _at_work)
        yield
