"""Remembering results, in one bounded store that all workers share."""

import copy
import dataclasses
import hashlib
import io
import json
import logging
import math
import os
import pickle
import shutil
import sqlite3
import threading
import time
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib.metadata import version
from typing import Any, TypeVar

import diskcache
import numpy as np
from flask import Flask
from flask_caching import Cache
from flask_caching.backends.base import BaseCache
from pydantic import BaseModel

from app.runtime import plain_data
from app.runtime.recent import Recent
from app.runtime.settings import Settings
from models.family.base import Family
from models.numerics.fingerprint import code_fingerprint
from models.numerics.folders import cache_folder
from models.numerics.workers import on_all_cores

T = TypeVar("T")

_log = logging.getLogger(__name__)
_LIBRARIES = [version(name) for name in ("numba", "numpy", "scipy")]
_MISSING: Any = object()
_RECENT_MEGABYTES = 32


class DiskBackend(BaseCache):
    """A Flask-Caching backend bounded in bytes; its own file cache only counts items."""

    sweep_seconds = 30.0

    def __init__(self, store: diskcache.Cache) -> None:
        super().__init__()
        self._store, self._sweeping_in = store, 0

    @classmethod
    def factory(
        cls, app: Flask, config: dict[str, Any], args: list[Any], kwargs: dict[str, Any]
    ) -> BaseCache:
        if folder := cache_folder("results"):
            try:
                # A container's folder in memory may have only 64 MB, and jobs need room there too.
                most = min(config["CACHE_BYTES"], shutil.disk_usage(folder).total // 2 or math.inf)
                store = diskcache.Cache(folder, timeout=0.2, size_limit=most, sqlite_synchronous=0)
                store.expire()
                store.close()  # No connection may cross gunicorn's fork.
                return cls(store)
            except (OSError, sqlite3.Error):
                pass
        _log.warning("No usable cache folder, so every result will be computed afresh.")
        return _NoStore()

    def get(self, key: str) -> Any:
        return self._store.get(key)

    def set(self, key: str, value: Any, timeout: Any = None) -> bool:
        if timeout:
            self._sweep_from_now_on()
        if len(value) > self._store.size_limit / 2:
            return False
        # Given bytes that need a file, diskcache would write them line by line. What expires
        # always gets one, since deleted rows linger in the database.
        is_file = bool(timeout) or len(value) >= self._store.disk_min_file_size
        self._store.set(key, io.BytesIO(value) if is_file else value, timeout or None, is_file)
        # By itself, diskcache evicts ten entries a write, however small they are.
        if self._store.volume() > self._store.size_limit:
            self._store.cull()
        return True

    def _sweep_from_now_on(self) -> None:
        """Left to itself, diskcache hides what has expired but deletes it only when it is busy."""

        def sweep() -> None:
            while True:
                time.sleep(self.sweep_seconds)
                with suppress(OSError, sqlite3.Error, diskcache.Timeout):
                    self._store.expire()

        if self._sweeping_in != os.getpid():
            self._sweeping_in = os.getpid()
            threading.Thread(target=sweep, daemon=True).start()


class _NoStore(BaseCache):
    def set(self, key: str, value: Any, timeout: Any = None) -> bool:
        return False


class ResultCache:
    """A `CallRunner` that computes only what it has not seen. A failing store means computing."""

    def __init__(self, server: Flask, settings: Settings) -> None:
        config = {
            "CACHE_TYPE": "app.runtime.redis_store.RedisBackend"
            if settings.redis_url
            else "app.runtime.cache.DiskBackend",
            "CACHE_REDIS_URL": settings.redis_url,
            "CACHE_BYTES": settings.cache_megabytes * 2**20,
        }
        self._backend = Cache(server, with_jinja2_ext=False, config=config).cache
        # Our folder is closed to others, but a pickle in Redis would run anyone's code.
        self._dumps: Callable[[Any], bytes] = plain_data.dumps if settings.redis_url else _pickled
        self._loads: Callable[..., Any] = plain_data.loads if settings.redis_url else pickle.loads
        self._seconds_kept, self._is_passing = 0, False
        self._recent = Recent(min(_RECENT_MEGABYTES, settings.cache_megabytes) * 2**20)

    def in_passing(self) -> "ResultCache":
        """For a moving slider: it reads the store, but keeps new results in this process alone.

        A room's drags would queue for the store's one lock, and flush it in half a minute.
        """
        passing = copy.copy(self)
        passing._is_passing = True
        return passing

    def expiring(self, seconds: int) -> "ResultCache":
        """The same store, for what must not be kept."""
        brief = copy.copy(self)
        brief._seconds_kept = seconds
        return brief

    def __call__(self, function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> list[T]:
        keys = cache_keys(function, calls)
        found = {key: self.get(key, _MISSING) for key in keys}
        wanted = {
            key: call for key, call in zip(keys, calls, strict=True) if found[key] is _MISSING
        }
        results = on_all_cores(function, list(wanted.values()))
        for key, result in zip(wanted, results, strict=True):
            self.set(key, result)
            found[key] = result
        return [found[key] for key in keys]

    def get(self, key: str, default: Any = None) -> Any:
        recent = self._recent.get(key)
        stored = _MISSING if recent and self._is_passing else self._read(key)
        if stored is not _MISSING:
            return stored
        if recent is None:
            return default
        value = pickle.loads(recent)
        if not self._is_passing:
            self._write(key, value)
        return value

    def set(self, key: str, value: Any) -> bool:
        if self._is_passing:
            self._recent.set(key, _pickled(value))
        return self._is_passing or self._write(key, value)

    def _read(self, key: str) -> Any:
        try:
            entry = self._backend.get(key)
            if entry and entry[:4] == _checksum(key, body := memoryview(entry)[4:]):
                return self._loads(body)
        except Exception as error:
            _log.warning("The cache could not be read: %s", type(error).__name__)
        return _MISSING

    def _write(self, key: str, value: Any) -> bool:
        try:
            body = self._dumps(value)
            entry = _checksum(key, body) + body
            return bool(self._backend.set(key, entry, timeout=self._seconds_kept))
        except Exception as error:
            _log.warning("The cache could not be written: %s", type(error).__name__)
            return False


def _pickled(value: Any) -> bytes:
    return pickle.dumps(value, pickle.HIGHEST_PROTOCOL)


def _checksum(key: str, body: bytes | memoryview) -> bytes:
    return zlib.crc32(body, zlib.crc32(key.encode())).to_bytes(4)


def cache_key(function: Callable[..., Any], arguments: tuple[Any, ...]) -> str:
    """A hash of the call and of the code that would answer it."""
    return cache_keys(function, [arguments])[0]


def cache_keys(function: Callable[..., Any], calls: Sequence[tuple[Any, ...]]) -> list[str]:
    owner = getattr(function, "__self__", None)
    code = [code_fingerprint(), _LIBRARIES, owner, function.__module__, function.__qualname__]
    # Calls share their parameters, which may hold a country's tables.
    parts = {id(part): part for call in ([code], *calls) for part in call}
    texts = {place: json.dumps(part, default=_plain) for place, part in parts.items()}
    return [
        hashlib.sha256("\n".join(texts[id(part)] for part in (code, *call)).encode()).hexdigest()
        for call in calls
    ]


def _plain(value: Any) -> Any:
    if isinstance(value, BaseModel) or dataclasses.is_dataclass(value):
        return [type(value).__name__, vars(value), getattr(value, "__pydantic_private__", None)]
    if isinstance(value, bytes):
        return hashlib.sha256(value).hexdigest()
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, Family):
        return value.key
    raise TypeError(f"A {type(value).__name__} cannot be part of a cache key.")
