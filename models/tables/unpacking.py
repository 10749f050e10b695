"""A program that parses the workbook on its input, from the sheet whose place it is given.

Calamine lays a sheet out whole, and ends its process if that cannot be done, as when one cell is
far from the rest. So it has a process of its own, which imports nothing of ours and starts fast.
It writes pickles: the sheets' names, then each sheet's width, texts and codes, or else None.
"""

import gc
import io
import pickle
import runpy
import sys
from array import array
from collections import defaultdict
from contextlib import suppress
from datetime import date
from functools import cache
from itertools import chain, count
from pathlib import Path
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum

_MOST_MERGED = 100_000


def _text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float) and not value.is_integer():
        # With an exponent, a true number cannot be taken for one with a thousands separator.
        return f"{value!r}e0" if "e" not in repr(value) else repr(value)
    return str(int(value) if isinstance(value, float) else value)


@cache
def _percentage(share: float) -> str:
    return f"{_text(float(f'{100 * share:.15g}'))}%"


def _coded(sheet: CalamineSheet, marks: list[tuple[int, int, str]]) -> tuple[int, list[str], bytes]:
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for row, column, mark in marks:
        # An empty cell may have a format, and lie beyond the last that is filled.
        with suppress(IndexError):
            if mark != "%":
                rows[row][column] = mark
            elif type(value := rows[row][column]) in (int, float):
                rows[row][column] = _percentage(value)
    # Merged across, a cell is a title or spans headings. Merged down, it belongs to each row.
    for (top, left), (bottom, right) in (sheet.merged_cell_ranges or [])[:_MOST_MERGED]:
        if left == right and top < len(rows) and left < len(rows[top]):
            for below in rows[top + 1 : bottom + 1]:
                if isinstance(rows[top][left], str) or not left:
                    below[left] = rows[top][left]
    values: list[Any] = list(chain.from_iterable(rows))
    if bool in set(map(type, values)):
        # As a key, True is 1.
        values = [str(value) if isinstance(value, bool) else value for value in values]
    places: dict[object, int] = defaultdict(count().__next__)
    codes = array("I", map(places.__getitem__, values))
    return len(rows[0]) if rows else 1, [_text(value) for value in places], codes.tobytes()


def _send(message: object) -> None:
    pickle.dump(message, sys.stdout.buffer)
    sys.stdout.buffer.flush()


def main(first: int, most_cells: int, most_bytes: int) -> None:
    gc.disable()
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    content = sys.stdin.buffer.read()
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    # By its path, since importing it would load the whole package.
    marks_in = runpy.run_path(str(Path(__file__).with_name("formats.py")))["marks_by_sheet"](
        content
    )
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    _send(names)
    left = 2 * most_cells
    for name in names[first:]:
        sheet = book.get_sheet_by_name(name)
        last_row, last_column = sheet.end or (0, 0)
        size = (last_row + 1) * (last_column + 1)
        fits = size <= min(most_cells, left)
        left -= size * fits
        _send(_coded(sheet, marks_in(name)) if fits else None)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
