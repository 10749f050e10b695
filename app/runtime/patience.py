"""How long a request may work, and how the heavy ones leave a core for the light."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial

from app.runtime.places import take_place
from app.runtime.priority import Sliders, lower_thread
from app.runtime.settings import Settings
from models.inputs.problems import InputError
from models.numerics.deadline import GiveWay, Overdue, within
from models.numerics.folders import cache_folder
from models.numerics.workers import core_count

MOST_HEAVY = 3
"""Requests in one web process. The rest of its threads stay free for sliders."""

_RETRY_SECONDS = 0.02
_BUSY = "The server is busy with other long calculations. Try again shortly, or use fewer years."


class Patience:
    def __init__(self, settings: Settings) -> None:
        self._seconds, self._folder = settings.request_seconds, cache_folder("turns")
        self._niceness = settings.job_niceness
        self._heavy = set[object]()
        self._counting = threading.Lock()
        self.sliders = Sliders()

    @contextmanager
    def __call__(self, can_wait: bool = False) -> Iterator[None]:
        """Around one request's work. Raises `InputError` if that has to be given up."""
        request = object()
        turn = partial(self._turn, request)
        try:
            with (
                nullcontext() if can_wait else self.sliders.one_more(),
                within(self._seconds, turn, self._give_way(), can_wait),
            ):
                yield
        except Overdue as overdue:
            raise InputError(
                str(overdue)
                or f"This needs more than the {self._seconds:g} seconds that one request may "
                "take. Use fewer years or strategies, or the command line."
            ) from None
        finally:
            self._heavy.discard(request)

    def for_a_job(self) -> AbstractContextManager[None]:
        """A job keeps its own time limit and place."""
        return within(math.inf, give_way=self._give_way(), can_wait=True)

    def _give_way(self) -> GiveWay | None:
        lower = partial(lower_thread, self._niceness)
        is_asked = partial(self.sliders.need_the_cores, threading.get_native_id())
        return GiveWay(lower, is_asked) if self._niceness else None

    @contextmanager
    def _turn(self, request: object, check: Callable[[], None]) -> Iterator[None]:
        with self._counting:
            if request not in self._heavy and len(self._heavy) >= MOST_HEAVY:
                raise Overdue(_BUSY)
            self._heavy.add(request)
        if self._folder is None:
            yield
            return
        while (place := take_place(self._folder, "heavy", max(core_count() - 1, 1))) is None:
            check()
            time.sleep(_RETRY_SECONDS)
        try:
            yield
        finally:
            place.release()
