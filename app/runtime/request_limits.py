"""How long a request may work, and how the heavy ones leave a core for the light."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from app.runtime.places import take_place
from app.runtime.settings import Settings
from models.inputs.problems import InputError
from models.numerics.deadline import Overdue, within
from models.numerics.folders import cache_folder
from models.numerics.workers import core_count
from models.words.messages import say

MOST_HEAVY = 3
"""Requests in one web process. The rest of its threads stay free for sliders."""

_RETRY_SECONDS = 0.02
_BUSY = say(
    "The server is busy with other long calculations. Try again shortly, or use fewer years."
)


class ServerBusy(InputError):
    """Other requests were in the way, so the same one may succeed later."""


class _NoTurn(Overdue):
    pass


class RequestLimits:
    def __init__(self, settings: Settings) -> None:
        self._seconds, self._folder = settings.request_seconds, cache_folder("turns")
        self._heavy, self._served = set[object](), set[object]()
        self._counting = threading.Lock()
        self._latest, self._before_it = ("", -math.inf), -math.inf

    def idle_seconds(self, visitor: str = "") -> float:
        """Since anyone else's request that cannot wait last began or ended in this process."""
        whose, moment = self._latest
        return time.monotonic() - (self._before_it if visitor and visitor == whose else moment)

    @contextmanager
    def __call__(self, can_wait: bool = False, visitor: str = "") -> Iterator[None]:
        """Around one request's work. Raises `InputError` if that has to be given up."""
        request = object()
        self._note(can_wait, visitor)
        try:
            with within(self._seconds, partial(self._turn, request)):
                yield
        except _NoTurn:
            raise ServerBusy(_BUSY) from None
        except Overdue:
            raise InputError(
                f"This needs more than the {self._seconds:g} seconds that one request may "
                "take. Use fewer years or strategies, or the command line."
            ) from None
        finally:
            self._heavy.discard(request)
            self._served.discard(request)
            self._note(can_wait, visitor)

    def _note(self, can_wait: bool, visitor: str) -> None:
        if not can_wait:
            if visitor != self._latest[0]:
                self._before_it = self._latest[1]
            self._latest = visitor, time.monotonic()

    @contextmanager
    def _turn(self, request: object, check: Callable[[], None]) -> Iterator[None]:
        with self._counting:
            if request not in self._heavy and len(self._heavy) >= MOST_HEAVY:
                raise _NoTurn
            self._heavy.add(request)
        if self._folder is None:
            yield
            return
        while (place := take_place(self._folder, "heavy", max(core_count() - 1, 1))) is None:
            try:
                check()
            except Overdue:
                if request in self._served:  # It may have been waiting for its own other threads.
                    raise
                raise _NoTurn from None
            time.sleep(_RETRY_SECONDS)
        self._served.add(request)
        try:
            yield
        finally:
            place.release()
