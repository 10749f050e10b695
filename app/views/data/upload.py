"""Reading the upload as the page's options say."""

import gc
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from models.numerics.workers import CallRunner
from models.surveillance.reading import Reading, read_series
from models.tables.cells import read_cells

KEPT_MINUTES = 30
RECEIPT = b"\0counted\0"
"""With a secret, this takes the place of a list of cases once it is counted."""


class Counted(NamedTuple):
    answers: Mapping[str, str]
    reading: Reading


def answers_in(options: Mapping[str, Any]) -> dict[str, str]:
    prefix = "data-read-"
    return {k.removeprefix(prefix): str(v) for k, v in options.items() if k.startswith(prefix)}


def read_upload(content: bytes, answers: Mapping[str, str], mapper: CallRunner) -> Reading:
    """The mapper remembers the reading, and a workbook's cells for the next one."""

    def unless_erased(function: Callable[..., Any], calls: Sequence[tuple[Any, ...]]) -> list[Any]:
        kept = zip(mapper(function, calls), calls, strict=True)
        return [cells or function(*call) for cells, call in kept]

    def read(content: bytes, answers: Mapping[str, str]) -> Reading:
        # Rows hold no cycles, and searching them for some would take longer than the reading.
        gc.disable()
        try:
            return read_series(content, answers, cells_of=partial(read_cells, mapper=unless_erased))
        finally:
            gc.enable()

    return mapper(read, [(content, answers)])[0]


def counts_for(
    receipt: bytes, mapper: CallRunner, counted: Counted | None = None
) -> Counted | None:
    """Those that were first given with this receipt."""

    def recall(receipt: bytes) -> Counted | None:
        return counted

    return mapper(recall, [(receipt,)])[0]
