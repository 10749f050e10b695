"""Work that several threads want at once, such as a run-in that all strategies start from."""

import threading
from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])


def computed_once(most: int) -> Callable[[F], F]:
    """Like `lru_cache`, but a caller waits for the same call in progress, and for no other."""

    def decorate(function: F) -> F:
        @lru_cache(most)
        def slot(*arguments: Hashable) -> tuple[threading.Lock, list[Any]]:
            return threading.Lock(), []

        @wraps(function)
        def shared(*arguments: Hashable) -> Any:
            lock, found = slot(*arguments)
            with lock:
                if not found:
                    found.append(function(*arguments))
            return found[0]

        return cast(F, shared)

    return decorate
