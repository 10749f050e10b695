"""From a file's bytes to rows of text."""

import csv
import io
import re
import unicodedata
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any, NamedTuple

from models.inputs.files import unicode_encoding
from models.inputs.problems import InputError
from models.surveillance.guesses import Guesses, folded
from models.surveillance.numbers import looks_numeric
from models.surveillance.periods import looks_like_time

MAX_UPLOAD_BYTES = 20 * 2**20
TOO_LARGE = f"The file is too large; the limit is {MAX_UPLOAD_BYTES // 2**20} MB."
TOP_ROWS = 40
"""A table must start within this many rows."""
_MOST_CELLS, _MOST_UNPACKED = 3_000_000, 150 * 2**20

_NOT_TABLES = {
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"II*\0", b"MM\0*"): "a picture",
    (b"%PDF",): "a PDF document",
    (b"\xd0\xcf\x11\xe0",): "an old or password-protected Office file",
    (b"\x1f\x8b",): "compressed",
}
_CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1256",
    "cp850",
    "mac_roman",
    "cp932",
    "gbk",
    "cp949",
    "big5",
)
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
    if not content.startswith(b"PK\3\4") or len(content) > MAX_UPLOAD_BYTES:
        return [read_cells(content, Guesses({})).rows]
    with _opened(content) as sheets:
        return [_sheet_rows(sheet, None) for sheet in sheets.values()]


def read_cells(content: bytes, guesses: Guesses) -> Cells:
    if len(content) > MAX_UPLOAD_BYTES:
        raise InputError(TOO_LARGE)
    for marks, kind in _NOT_TABLES.items():
        if content.startswith(marks):
            raise InputError(f"The file is {kind}, not a table. Use CSV, text or XLSX.")
    cells = (
        _workbook(content, guesses) if content.startswith(b"PK\3\4") else _text(content, guesses)
    )
    if not cells.rows:
        raise InputError("The file is empty.")
    return cells


def _tidy(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\ufeff", "").replace("\u200b", "")
    # Spreadsheets keep a number as text by writing ="12" or '12.
    return cell.strip().removeprefix("'").removeprefix('="').removesuffix('"').strip()


def _decode(content: bytes, guesses: Guesses) -> str:
    try:
        return content.decode(encoding := unicode_encoding(content))
    except UnicodeDecodeError:
        if encoding.startswith(("utf-16", "utf-32")):
            raise InputError("The file is damaged: its Unicode text breaks off.") from None
    from charset_normalizer import from_bytes

    foreign = b"\n".join(
        [line for line in content[: 2**20].splitlines() if not line.isascii()][:200]
    )
    runs = re.findall(rb"[\x80-\xff]+", foreign)
    # Latin scripts have accents here and there, which is too little for statistics to go on.
    is_latin = sum(map(len, runs)) < 1.5 * len(runs)
    likely = None if is_latin else from_bytes(foreign, cp_isolation=list(_CODE_PAGES)).best()
    guess = {"gb18030": "gbk"}.get(likely.encoding, likely.encoding) if likely else "cp1252"
    guess = guess if guess in _CODE_PAGES else "cp1252"
    lenient = foreign.decode(errors="replace")
    if lenient.count("\ufffd") < 0.2 * len(re.findall(r"[^\0-\x7f]", lenient)):
        guess = "utf-8"
    guess = _page_that_spells(foreign, guess, guesses)
    doubt = (
        f"The file is not valid Unicode, and was read as {guess}. If names look wrong, set "
        "“encoding”."
    )
    pages = {name: name for name in (*_CODE_PAGES, "utf-8")}
    return content.decode(guesses.settle("encoding", "Encoding", pages, guess, doubt), "replace")


def _page_that_spells(content: bytes, guess: str, guesses: Guesses) -> str:
    """Names that the user has typed are better evidence than statistics."""
    typed = [folded(t.removeprefix("where:")) for pair in guesses.given.items() for t in pair]
    names = [name for name in typed if not name.isascii()]

    def spelt(page: str) -> int:
        text = folded(content.decode(page, "replace"))
        return sum(name in text for name in names)

    return max((guess, *_CODE_PAGES), key=spelt) if names else guess


def _text(content: bytes, guesses: Guesses) -> Cells:
    text = re.sub(r"\r\r\n|\r\n?", "\n", _decode(content, guesses)).rstrip("\x1a\0")
    if text[:4096].count("\0") > 3:
        raise InputError("The file is not text. Use CSV, text or XLSX.")
    if re.match(r"""\s*(<|{|\[\s*[\[{"\d])""", text):
        raise InputError(
            "The file looks like HTML, XML or JSON, not a table. Use CSV, text or XLSX."
        )
    lines = text.replace("\0", "").split("\n")
    filled = [line for line in lines if line.strip(" \t,;|")]
    sample = filled[:: max(len(filled) // 200, 1)]
    scores = {name: _score(sample, name) for name in _SEPARATORS}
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


def _workbook(content: bytes, guesses: Guesses) -> Cells:
    with _opened(content) as sheets:
        tables = [name for name, sheet in sheets.items() if _holds_a_series(_sheet_rows(sheet, 60))]
        guess = tables[0] if len(tables) == 1 else None if tables else next(iter(sheets))
        doubt = "" if guess else "Several sheets hold a table."
        name = guesses.settle("sheet", "Sheet", {name: name for name in sheets}, guess, doubt)
        return Cells(_sheet_rows(sheets[name], None), "")


@contextmanager
def _opened(content: bytes) -> Iterator[dict[str, Any]]:
    import openpyxl

    try:
        if (
            sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > _MOST_UNPACKED
        ):
            raise InputError("The workbook is too large once unpacked. Save the one sheet as CSV.")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        yield {sheet.title: sheet for sheet in book.worksheets}
    except InputError:
        raise
    except Exception:
        # A damaged workbook can fail in openpyxl, in zipfile or in the XML parser, in many ways.
        raise InputError("The file is not an XLSX workbook, or is damaged.") from None


def _sheet_rows(sheet: Any, most: int | None) -> list[Row]:
    sheet.reset_dimensions()
    rows, count = [], 0
    for line, values in enumerate(sheet.iter_rows(max_row=most, values_only=True), 1):
        if (count := count + len(values)) > _MOST_CELLS:
            raise InputError(
                f"The sheet has more than {_MOST_CELLS:,} cells. Save just the columns you need."
            )
        if any(cells := [_cell_text(value) for value in values]):
            rows.append(Row(line, cells))
    return rows


def _cell_text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float) and not value.is_integer():
        # With an exponent, a true number cannot be taken for one with a thousands separator.
        return f"{value!r}e0" if "e" not in repr(value) else repr(value)
    return "" if value is None else _tidy(str(int(value) if isinstance(value, float) else value))


def _holds_a_series(rows: list[Row]) -> bool:
    values = [
        sum(looks_numeric(cell) or looks_like_time(cell) for cell in row.cells) for row in rows
    ]
    return sum(count > 1 for count in values) >= 3 or sum(count > 5 for count in values) >= 1
