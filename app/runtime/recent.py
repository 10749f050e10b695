"""A small store in one process's memory."""

import threading
from collections import OrderedDict


class Recent:
    """Bounded in bytes. What has gone unused for longest leaves first."""

    def __init__(self, most_bytes: int) -> None:
        self._room, self._lock = most_bytes, threading.Lock()
        self._entries = OrderedDict[str, bytes]()

    def get(self, key: str) -> bytes | None:
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
            return self._entries.get(key)

    def set(self, key: str, entry: bytes) -> None:
        with self._lock:
            self._room += len(self._entries.pop(key, b"")) - len(entry)
            self._entries[key] = entry
            while self._room < 0:
                self._room += len(self._entries.popitem(last=False)[1])
