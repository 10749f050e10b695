"""Results in Redis, for many servers behind one address."""

import secrets
import time
from contextlib import suppress
from typing import Any

from flask import Flask
from flask_caching.backends.base import BaseCache
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

_PATIENCE_SECONDS = 0.5

_REST_SECONDS = 2.0

_RESULT_SECONDS = 24 * 3600


def connect(url: str) -> Redis:
    # One retry, for a connection that a restarted Redis no longer knows.
    return Redis.from_url(
        url,
        socket_timeout=_PATIENCE_SECONDS,
        socket_connect_timeout=_PATIENCE_SECONDS,
        retry=Retry(NoBackoff(), 1),
    )


class RedisBackend(BaseCache):
    """A Flask-Caching backend that leaves a failing Redis alone for a while, not to wait on it."""

    def __init__(self, url: str) -> None:
        super().__init__()
        self._redis, self._resting_until = connect(url), 0.0

    @classmethod
    def factory(
        cls, app: Flask, config: dict[str, Any], args: list[Any], kwargs: dict[str, Any]
    ) -> BaseCache:
        return cls(config["CACHE_REDIS_URL"])

    def get(self, key: str) -> Any:
        return self._command("GET", key)

    def set(self, key: str, value: Any, timeout: Any = None) -> bool:
        return bool(self._command("SET", key, value, "EX", timeout or _RESULT_SECONDS))

    def add(self, key: str, value: Any, timeout: Any = None) -> bool:
        return bool(self._command("SET", key, value, "NX"))

    def _command(self, name: str, key: str, *arguments: Any) -> Any:
        if time.monotonic() < self._resting_until:
            return None
        try:
            return self._redis.execute_command(name, f"vaxboard:{key}", *arguments)
        except RedisError:
            self._resting_until = time.monotonic() + _REST_SECONDS
            raise


def share_secret(server: Flask, url: str) -> None:
    """Dash signs job handles, and any replica may be asked about one: so all need one secret.

    Each offers the one that it has, so that open pages outlive a Redis that lost its data.
    """
    store, next_look = RedisBackend(url), 0.0
    server.secret_key = secrets.token_bytes(32)

    @server.before_request
    def agree() -> None:
        nonlocal next_look
        if time.monotonic() > next_look:
            next_look = time.monotonic() + _REST_SECONDS
            with suppress(RedisError):
                store.add("secret", server.secret_key)
                server.secret_key = store.get("secret") or server.secret_key
