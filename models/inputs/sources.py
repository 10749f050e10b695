"""Where an input came from. A source counts only while the input has the value that it names."""

import json
import zlib
from collections.abc import Iterable, Sequence
from typing import Any, Literal, Self

from pydantic import Field

from models.inputs.fields import Frozen, Line, Number

MAX_SOURCES = 600

Origin = Literal["file", "assumption", "user"]


class Source(Frozen):
    """An input without one is at its default, or else the user's."""

    path: Line = Field(max_length=80, description="Of the input, or of the list that holds it.")
    value: Number | Line = Field(description="A number, or a checksum of anything larger.")
    origin: Origin = Field(description="file, assumption or user.")
    name: Line = Field("", max_length=120, description="Of the file.")
    basis: tuple[Line, ...] = Field((), max_length=8, description="The rules that it was read by.")

    @classmethod
    def of(
        cls, path: str, value: Any, origin: Origin, name: str = "", basis: Iterable[str] = ()
    ) -> Self:
        return cls(
            path=path, value=_mark(value), origin=origin, name=name[:120], basis=tuple(basis)
        )


def _mark(value: Any) -> float | str:
    if isinstance(value, int | float):
        return float(value)
    # Defaults are left out, so that a field added in a later release changes no checksum.
    text = json.dumps(value, default=lambda part: part.model_dump(exclude_defaults=True))
    return f"{zlib.crc32(text.encode()):08x}"


def source_of(sources: Sequence[Source], path: str, value: Any) -> Source | None:
    """The latest for this value."""
    own = [source for source in sources if source.path == path]
    mark = _mark(value) if own else None
    return next((source for source in reversed(own) if source.value == mark), None)


def with_sources(earlier: Iterable[Source], new: Sequence[Source]) -> tuple[Source, ...]:
    """The new ones take the place of all at their paths."""
    paths = {source.path for source in new}
    kept = (*(source for source in earlier if source.path not in paths), *new)[-MAX_SOURCES:]
    return tuple(sorted(kept, key=lambda source: source.path))
