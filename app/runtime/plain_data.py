"""Results as JSON and raw arrays, for a store that others may be able to write.

Unlike a pickle, this cannot name code to run. It makes plain values and our own records, and
fills those in without calling them.
"""

import dataclasses
import datetime
import importlib
import json
import re
from enum import Enum
from typing import Any

import numpy as np
from pydantic import BaseModel

from models.family.base import Family
from models.registry import FAMILIES
from models.words.messages import Message

_SIMPLE = (type(None), bool, int, float, str)
_COLLECTIONS: dict[str, Any] = {kind.__name__: kind for kind in (list, tuple, set, frozenset)}
_TIMES: dict[str, Any] = {
    kind.__name__: kind for kind in (datetime.date, datetime.datetime, datetime.time)
}
_OURS = re.compile(r"(models|app)(\.[a-z]\w*)+:\w+")
_HEADER = 8


def dumps(value: Any) -> bytes:
    blocks: list[bytes] = []
    tree = _taken_apart(value, blocks)
    text = json.dumps([tree, list(map(len, blocks))], separators=(",", ":")).encode()
    return b"".join([len(text).to_bytes(_HEADER), text, *blocks])


def loads(body: bytes | memoryview) -> Any:
    whole, blocks = memoryview(body), []
    start = _HEADER + int.from_bytes(whole[:_HEADER])
    tree, sizes = json.loads(bytes(whole[_HEADER:start]))
    for size in sizes:
        blocks.append(whole[start : start + size])
        start += size
    return _put_together(tree, blocks)


def _taken_apart(value: Any, blocks: list[bytes]) -> Any:
    """A simple value, or a list that begins with its kind."""
    kind = type(value)
    if kind in _SIMPLE:
        return value
    if kind is bytes:
        blocks.append(value)
        return ["bytes", len(blocks) - 1]
    name, parts = _parts(value)
    return [name, *(_taken_apart(part, blocks) for part in parts)]


def _parts(value: Any) -> tuple[str, Any]:
    kind = type(value)
    if kind in (set, frozenset):  # Their own order varies from one process to the next.
        return kind.__name__, sorted(value, key=repr)
    if kind in _COLLECTIONS.values():
        return kind.__name__, value
    if kind is dict:
        return "dict", [part for pair in value.items() for part in pair]
    if kind in _TIMES.values():
        return kind.__name__, [value.isoformat()]
    if kind is Message:
        return "message", [str.__str__(value), value.form, *value.parts]
    if kind is range:
        return "range", [value.start, value.stop, value.step]
    if kind is complex:
        return "complex", [value.real, value.imag]
    if kind is np.ndarray or isinstance(value, np.generic):
        array = np.asarray(value)
        content = array.ravel().tolist() if array.dtype == object else array.tobytes()
        return "array" if kind is np.ndarray else "scalar", [array.dtype.str, array.shape, content]
    if isinstance(value, Family):
        return "family", [value.key]
    if _record_class(name := f"{kind.__module__}:{kind.__qualname__}") is not kind:
        raise TypeError(f"{name} cannot be found by its name.")
    if isinstance(value, Enum):
        return name, [value.value]
    if isinstance(value, tuple):
        return name, value
    return name, [value.__getstate__()]


def _put_together(tree: Any, blocks: list[memoryview]) -> Any:
    if type(tree) in _SIMPLE:
        return tree
    name, *parts = (_put_together(part, blocks) for part in tree)
    if name in _COLLECTIONS:
        return _COLLECTIONS[name](parts)
    if name in _TIMES:
        return _TIMES[name].fromisoformat(*parts)
    match name:
        case "bytes":
            return bytes(blocks[parts[0]])
        case "dict":
            return dict(zip(parts[::2], parts[1::2], strict=True))
        case "message":
            return Message(*parts)
        case "range":
            return range(*parts)
        case "complex":
            return complex(*parts)
        case "array":
            return _array(*parts)
        case "scalar":
            return _array(*parts)[()]
        case "family":
            return FAMILIES[parts[0]]
    return _record(_record_class(name), parts)


def _array(code: str, shape: tuple[int, ...], content: Any) -> Any:
    if code == "|O":
        return np.fromiter(content, object).reshape(shape)
    return np.frombuffer(content, np.dtype(str(code))).reshape(shape).copy()


def _record_class(name: str) -> Any:
    if _OURS.fullmatch(name):
        module, title = name.split(":")
        kind = getattr(importlib.import_module(module), title)
        if (
            isinstance(kind, type)
            and kind.__module__ == module
            and (dataclasses.is_dataclass(kind) or issubclass(kind, BaseModel | Enum | tuple))
        ):
            return kind
    raise TypeError(f"{name} is not one of our records.")


def _record(kind: Any, parts: list[Any]) -> Any:
    if issubclass(kind, Enum):
        return kind(parts[0])
    if issubclass(kind, tuple):
        return tuple.__new__(kind, parts)
    record = object.__new__(kind)
    if hasattr(record, "__setstate__"):
        record.__setstate__(parts[0])
    else:
        vars(record).update(parts[0] or {})
    return record
