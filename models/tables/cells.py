"""From a file's bytes to rows of text."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from models.inputs.problems import InputError
from models.numerics.workers import CallRunner, on_all_cores
from models.tables.encodings import decode
from models.tables.guesses import Guesses
from models.tables.numbers import looks_numeric
from models.tables.periods import looks_like_time
from models.tables.workbooks import TOO_MANY_CELLS, Grid, is_workbook, parse_workbook

MAX_UPLOAD_BYTES = 20 * 2**20
TOO_LARGE = f"The file is too large; the limit is {MAX_UPLOAD_BYTES // 2**20} MB."
TOP_ROWS = 40
"""A table must start within this many rows."""
SURE = 100
"""A sheet with this score is taken without asking, unless another has it too."""

_USE = "Use CSV, text, XLSX, XLS or ODS."

_NOT_TABLES = {
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"II*\0", b"MM\0*"): "a picture",
    (b"%PDF",): "a PDF document",
    (b"\x1f\x8b",): "compressed",
}
_SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "spaces": " "}

_TIME_OF_DAY = re.compile(r"(?<=\d) \d\d?:\d\d(:\d\d)?\b")


class Row(NamedTuple):
    line: int
    cells: list[str]


class Cells(NamedTuple):
    rows: list[Row]
    """Without the empty ones."""
    separator: str
    """A key of `_SEPARATORS`, or "" for a workbook."""


def read_sheets(content: bytes) -> list[list[Row]]:
    """The rows of every sheet. A text file has one."""
    if not is_workbook(content) or len(content) > MAX_UPLOAD_BYTES:
        return [read_cells(content, Guesses({})).rows]
    return [_sheet_rows(grid) for grid in tidy_grids(content).values()]


def _holds_a_series(rows: list[Row]) -> bool:
    values = [
        sum(looks_numeric(cell) or looks_like_time(cell) for cell in row.cells) for row in rows
    ]
    return sum(count > 1 for count in values) >= 3 or sum(count > 5 for count in values) >= 1


def read_cells(
    content: bytes,
    guesses: Guesses,
    mapper: CallRunner = on_all_cores,
    suits: Callable[[list[Row]], int] = _holds_a_series,
) -> Cells:
    """A `mapper` that remembers has a workbook parsed only once.

    `suits` scores a sheet by its first rows, with 0 for one that holds no table of the kind wanted.
    """
    if len(content) > MAX_UPLOAD_BYTES:
        raise InputError(TOO_LARGE)
    for marks, kind in _NOT_TABLES.items():
        if content.startswith(marks):
            raise InputError(f"The file is {kind}, not a table. {_USE}")
    if is_workbook(content):
        cells = _chosen_sheet(mapper(tidy_grids, [(content,)])[0], guesses, suits)
    else:
        cells = _text(content, guesses)
    if not cells.rows:
        raise InputError("The file is empty.")
    return cells


def _tidy(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\ufeff", "").replace("\u200b", "")
    # Spreadsheets keep a number as text by writing ="12" or '12.
    return cell.strip().removeprefix("'").removeprefix('="').removesuffix('"').strip()


def _text(content: bytes, guesses: Guesses) -> Cells:
    text = re.sub(r"\r\r\n|\r\n?", "\n", decode(content, guesses)).rstrip("\x1a\0")
    if text[:4096].count("\0") > 3:
        raise InputError(f"The file is not text. {_USE}")
    if re.match(r"""\s*(<[!?a-zA-Z]|{|\[\s*[\[{"]|\[[\d.,\s]+]\s*$)""", text):
        raise InputError(f"The file looks like HTML, XML or JSON, not a table. {_USE}")
    lines = text.replace("\0", "").split("\n")
    filled = [line for line in lines if line.strip(" \t,;|")]
    sample = filled[:: max(len(filled) // 200, 1)]
    scores = {name: _score(sample, name) for name in _SEPARATORS}
    if len(filled) == 1 and not any(scores.values()):
        # A heading with nothing under it should still be known for what it is.
        scores = {name: mark in filled[0] for name, mark in _SEPARATORS.items()}
    guess = next(name for name, score in scores.items() if score >= 0.95 * max(scores.values()))
    separator = guesses.settle(
        "separator", "Separator", {name: name.title() for name in _SEPARATORS}, guess
    )
    try:
        rows = _split(lines, separator)
    except csv.Error:
        raise InputError(
            "The file has a quotation mark that is never closed, or is not a table."
        ) from None
    return Cells(_with_spaced_names(rows, lines) if separator == "spaces" else rows, separator)


def _with_spaced_names(rows: list[Row], lines: list[str]) -> list[Row]:
    """In aligned text, a name such as New York has one space, and columns are parted by more."""
    usual = _usual_width(rows)
    mended = []
    for row in rows:
        cells = row.cells
        if len(cells) > usual:
            parts = re.split(r"\s{2,}|\t", lines[row.line - 1].removeprefix("#").strip())
            cells = [_tidy(part.strip('"')) for part in parts] if len(parts) == usual else cells
        mended.append(Row(row.line, cells))
    return mended


def _usual_width(rows: list[Row]) -> int:
    """Of rows that hold a number. Where they differ, the narrowest that is common."""
    widths = Counter(len(row.cells) for row in rows[:2000] if looks_numeric(row.cells[-1]))
    common = [width for width, count in widths.items() if count > widths.total() / 10]
    return min(common, default=len(rows[-1].cells) if rows else 0)


def _split(lines: list[str], separator: str) -> list[Row]:
    if separator == "spaces":
        lines = [
            _TIME_OF_DAY.sub("", line.replace("\t", " ")).removeprefix("#").strip()
            for line in lines
        ]
    reader = csv.reader(
        (f"{line}\n" for line in lines), delimiter=_SEPARATORS[separator], skipinitialspace=True
    )
    rows, ended = [], 0
    for cells in reader:
        if reader.line_num - ended > 8:
            raise csv.Error
        if any(tidy := [_tidy(cell) for cell in cells]):
            rows.append(Row(ended + 1, tidy))
        ended = reader.line_num
    return rows


def _score(sample: list[str], separator: str) -> float:
    """Two for each line that it splits cleanly, and one for each that it splits badly."""
    score = 0
    for line in sample:
        try:
            cells = next(iter(_split([line[:20_000]], separator)), Row(0, [])).cells
        except csv.Error:
            continue
        clean = [looks_numeric(cell) or looks_like_time(cell) for cell in cells[:40]]
        if len(cells) > 1 and any(clean):
            # With decimal commas, a wrong split at commas leaves cells such as "0274 3762".
            score += 2 - any(
                re.search(r"\d[;\t|]|^\d+ \d{1,2}$|^\d{4,} \d+$|^\d+ \d{4,}$", c) for c in cells
            )
    return score


def _scores(grids: dict[str, Grid | None], suits: Callable[[list[Row]], int]) -> dict[str, int]:
    return {name: suits(_sheet_rows(grid, 60)) if grid else 1 for name, grid in grids.items()}


def sheet_scores(
    content: bytes, mapper: CallRunner, suits: Callable[[list[Row]], int]
) -> dict[str, int]:
    """Empty for a text file."""
    return _scores(mapper(tidy_grids, [(content,)])[0], suits) if is_workbook(content) else {}


def _chosen_sheet(
    grids: dict[str, Grid | None], guesses: Guesses, suits: Callable[[list[Row]], int]
) -> Cells:
    scores = _scores(grids, suits)
    likely, names = max(scores, key=scores.__getitem__), {name: name for name in grids}
    is_sure = sum(score >= SURE for score in scores.values()) == 1
    if sum(map(bool, scores.values())) > 1 and not is_sure:
        name = guesses.ask("sheet", "Sheet", names, likely, "Several sheets hold a table.")
    else:
        name = guesses.settle("sheet", "Sheet", names, likely)
    return Cells(_sheet_rows(grids[name]), "")


def tidy_grids(content: bytes) -> dict[str, Grid | None]:
    """All the work on a workbook that no option changes."""
    return {
        name: grid and Grid([_tidy(text) for text in grid.texts], grid.codes)
        for name, grid in parse_workbook(content).items()
    }


def _sheet_rows(grid: Grid | None, most: int | None = None) -> list[Row]:
    """Each ends at its last cell that is filled."""
    if grid is None:
        raise InputError(TOO_MANY_CELLS)
    texts, codes = np.array(grid.texts, object), grid.codes[:most]
    is_filled = texts.astype(bool)[codes]
    places = np.flatnonzero(is_filled.any(axis=1))
    rows = texts[codes[places]].tolist()
    blanks = is_filled[places, ::-1].argmax(axis=1)
    for short in np.flatnonzero(blanks).tolist():
        del rows[short][-blanks[short] :]
    return list(map(Row, (places + 1).tolist(), rows))
