"""How firm a page's verdict is. The page asks once its sliders rest, apart from their requests."""

import logging
import time
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from pydantic import BaseModel

from app.display.panels import Panel
from app.figures.panels import render_all
from app.runtime.cache import ResultCache, cache_key
from app.views.firmness import checks_sheet, firmness
from app.views.screen import Screen
from models import links
from models.inputs.problems import InputError
from models.inputs.validation import validate

T = TypeVar("T")

SLICE_SECONDS = 0.25

_log = logging.getLogger(__name__)
_MISSING: Any = object()


class _Question(BaseModel):
    link: str


class _SliceIsOver(Exception):
    pass


class _Slice:
    """A `Mapper` that works on one core, and stops after a moment with its work in the cache.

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


def checked(asked: Any, cache: ResultCache) -> dict[str, Any]:
    try:
        found = Screen(links.decode(validate(_Question, asked).link), _Slice(cache)).robustness
    except _SliceIsOver:
        return {"isUnfinished": True}
    except InputError as error:
        return {"failure": str(error)}
    except Exception:
        _log.exception("A verdict could not be checked.")
        return {"failure": "The server could not compute this."}
    (table,) = render_all([Panel(checks_sheet(found))], [], {})
    return {"sentence": firmness(found), "isFirm": found.firm, "table": table}
