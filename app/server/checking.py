"""What a page asks once its sliders rest: the runs' second looks, and how firm the verdict is."""

import logging
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from pydantic import BaseModel

from app.display.panels import Panel
from app.figures.panels import render_all
from app.runtime.cache import ResultCache, cache_key
from app.runtime.request_limits import RequestLimits, ServerBusy
from app.views.answer import answer
from app.views.firmness import checks_beside_answer
from app.views.screen import Screen
from models import links
from models.inputs.problems import InputError
from models.inputs.validation import validate

T = TypeVar("T")

SLICE_SECONDS = 0.25
QUIET_SECONDS = 0.5
"""Without anyone else's request for results, after which a web process has time to spare."""
STOPPED_SECONDS = 6.0
"""Without a change, after which someone is taken to be reading."""

_log = logging.getLogger(__name__)
_MISSING: Any = object()


class _Question(BaseModel):
    link: str
    is_second_look: bool = False
    """Only to leave those in the cache, for the page to ask for its panels again."""
    rested: float = 0.0
    """Seconds since the page's last change."""


class _SliceIsOver(Exception):
    pass


class _Slice:
    """A `CallRunner` that works on one core, and stops after a moment with its work in the cache.

    The page asks for the next slice only if it still shows the scenario, so a drag that begins
    meanwhile has the machine to itself.
    """

    def __init__(self, cache: ResultCache) -> None:
        self._cache, self._end, self._has_gained = cache, time.monotonic() + SLICE_SECONDS, False

    def __call__(self, function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> list[T]:
        return [self._result(function, call) for call in calls]

    def _result(self, function: Callable[..., T], call: tuple[Any, ...]) -> T:
        key = cache_key(function, call)
        result: T = self._cache.get(key, _MISSING)
        if result is _MISSING:
            if self._has_gained and time.monotonic() > self._end:
                raise _SliceIsOver
            (result,) = self._cache(function, [call])
            # Without a store that works, stopping would lose everything.
            self._has_gained = self._cache.get(key, _MISSING) is not _MISSING
        return result


class Checker:
    """Takes a question when sliders leave time for it, and otherwise tells its page to come back.

    Checks cost ten times what sliders do, and most are outdated by the next move. So in a busy
    room they are for those who have stopped, one of each kind at a time in a web process.
    """

    def __init__(self, cache: ResultCache, patience: RequestLimits) -> None:
        self._cache, self._patience = cache, patience
        self._second_look, self._firmness = threading.Lock(), threading.Lock()

    def __call__(self, asked: Any, visitor: str = "") -> dict[str, Any]:
        try:
            return self._in_turn(validate(_Question, asked), visitor)
        except _SliceIsOver:
            return {"isUnfinished": True}
        except ServerBusy:
            return {"isBusy": True}
        except InputError as error:
            return {"failure": str(error)}
        except Exception:
            _log.exception("A verdict could not be checked.")
            return {"failure": "The server could not compute this."}

    def _in_turn(self, question: _Question, visitor: str) -> dict[str, Any]:
        turn = self._second_look if question.is_second_look else self._firmness
        is_quiet = self._patience.idle_seconds(visitor) > QUIET_SECONDS
        is_due = question.rested > STOPPED_SECONDS or is_quiet
        if not (is_due and turn.acquire(blocking=False)):
            return {"isBusy": True}
        try:
            with self._patience(can_wait=True):
                screen = Screen(
                    links.decode(question.link), _Slice(self._cache)
                ).without_faulty_cards()
                if question.is_second_look:
                    _ = answer(screen) if screen.comparison.draws else None
                    return {}
                panels = [Panel(answer(screen)), Panel(checks_beside_answer(screen))]
        finally:
            turn.release()
        return dict(zip(("verdict", "table"), render_all(panels, [], {}), strict=True))
