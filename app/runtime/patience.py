"""How long a request may work, and how the heavy ones leave a core for the light."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from filelock import FileLock, Timeout

from app.runtime.settings import Settings
from models.inputs.problems import InputError
from models.numerics.deadline import Overdue, within
from models.numerics.folders import cache_folder
from models.numerics.workers import core_count

MOST_HEAVY = 3
"""Requests in one web process. The rest of its threads stay free for sliders."""

_RETRY_SECONDS = 0.02
_BUSY = "The server is busy with other long calculations. Try again shortly, or use fewer years."


class Patience:
    def __init__(self, settings: Settings) -> None:
        self._seconds, self._folder = settings.request_seconds, cache_folder("turns")
        self._heavy = set[object]()
        self._counting = threading.Lock()

    @contextmanager
    def __call__(self) -> Iterator[None]:
        """Around one request's work. Raises `InputError` if that has to be given up."""
        request = object()
        try:
            with within(self._seconds, lambda check: self._turn(request, check)):
                yield
        except Overdue as overdue:
            raise InputError(
                str(overdue)
                or f"This needs more than the {self._seconds:g} seconds that one request may "
                "take. Use fewer years or strategies, or the command line."
            ) from None
        finally:
            self._heavy.discard(request)

    @contextmanager
    def _turn(self, request: object, check: Callable[[], None]) -> Iterator[None]:
        with self._counting:
            if request not in self._heavy and len(self._heavy) >= MOST_HEAVY:
                raise Overdue(_BUSY)
            self._heavy.add(request)
        # File locks, since all the web processes share the cores.
        while self._folder:
            for place in range(max(core_count() - 1, 1)):
                with suppress(Timeout), FileLock(self._folder / f"{place}.lock", blocking=False):
                    yield
                    return
            check()
            time.sleep(_RETRY_SECONDS)
        yield
