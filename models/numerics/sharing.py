"""Doing work once, without making one thread wait for work that it does not need."""

import threading
from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, Generic, TypeVar, cast

T = TypeVar("T")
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


class lazy(Generic[T]):
    """`functools.cached_property`, which before Python 3.12 has one lock for all instances."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute

    def __get__(self, instance: Any, owner: type | None = None) -> T:
        if instance is None:
            return cast(T, self)
        value = vars(instance)[self._compute.__name__] = self._compute(instance)
        return value
