"""Reading the upload as the page's options say."""

from collections.abc import Mapping
from functools import partial

from models.numerics.workers import Mapper
from models.surveillance.cells import read_cells
from models.surveillance.reading import Reading, read_series

KEPT_MINUTES = 30


def answers_in(options: Mapping[str, str]) -> dict[str, str]:
    prefix = "data-read-"
    return {k.removeprefix(prefix): v for k, v in options.items() if k.startswith(prefix)}


def read_upload(content: bytes, answers: Mapping[str, str], mapper: Mapper) -> Reading:
    """The mapper remembers the reading, and a workbook's cells for the next one."""

    def read(content: bytes, answers: Mapping[str, str]) -> Reading:
        return read_series(content, answers, cells_of=partial(read_cells, mapper=mapper))

    return mapper(read, [(content, answers)])[0]
