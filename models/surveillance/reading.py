"""One series of counts from a surveillance file."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.numerics.conventions import Array
from models.surveillance.cells import Cells, Row, read_cells
from models.surveillance.clock import decimal_year, read_clock
from models.surveillance.guesses import Guess, Guesses, Question, folded
from models.surveillance.numbers import MISSING, decimal_mark, parse_number
from models.surveillance.periods import parse_period
from models.surveillance.selecting import choose_column, filtered, repeated_period
from models.surveillance.table import Table, find_table
from models.surveillance.vocabulary import TOTAL_WORDS

_STEPS = (1, 7, 14, 28, 365.25 / 12, 365.25 / 4, 365.25)
_MOST_PERIODS = 100_000
_ROWS_SHOWN = 5
_CENTURY = 36525


@dataclass(frozen=True)
class Series:
    """Even periods without a break. One with no value is NaN."""

    edges: Array
    """In decimal years; one more than there are values."""
    values: Array
    interval_days: float
    first: str
    last: str
    column: str
    time_form: str

    def summary(self) -> dict[str, Any]:
        observed = int(np.isfinite(self.values).sum())
        return {
            "observations": observed,
            "missing": len(self.values) - observed,
            "total": float(f"{np.nansum(self.values):.14g}"),
            **{
                name: getattr(self, name)
                for name in ("first", "last", "interval_days", "column", "time_form")
            },
        }


@dataclass(frozen=True)
class Reading:
    series: Series | None
    problem: str
    """Why there is no series."""
    guesses: list[Guess]
    notes: list[str]
    columns: list[str]
    first_rows: list[list[str]]
    question: str = ""
    """The problem in short, if it is that some of the guesses are open."""
    is_line_list: bool = False
    """A row is a case, so `first_rows` is empty: it could hold personal details."""


def read_series(
    content: bytes,
    answers: Mapping[str, str],
    cells_of: Callable[[bytes, Guesses], Cells] = read_cells,
) -> Reading:
    """Whatever was settled before a problem is kept, so that the user can correct it."""
    guesses, columns, first_rows = Guesses(answers), [], []
    try:
        cells = cells_of(content, guesses)
        table = find_table(cells, guesses)
        columns, first_rows = table.names, [row.cells for row in table.rows[:_ROWS_SHOWN]]
        series = _series(table, cells.separator, guesses)
    except InputError as error:
        question = error.doubt if isinstance(error, Question) else ""
        return Reading(None, str(error), guesses.made, guesses.notes, columns, first_rows, question)
    return Reading(series, "", guesses.made, guesses.notes, columns, first_rows)


def _series(table: Table, separator: str, guesses: Guesses) -> Series:
    column = choose_column(table, guesses)
    rows = _timed_rows(table, filtered(table, guesses), column, guesses)
    lines = {text: row.line for text, row in reversed(rows)}
    periods = {text: period for text in lines if (period := parse_period(text))}
    heading = folded(" ".join(table.names[c] for c in table.timing.columns))
    reported = {t for t, row in rows if row.cells[column] != "0" and not _is_missing(row, column)}
    clock = read_clock(periods, lines, heading, set(periods) - reported, guesses)
    rows = [pair for pair in rows if pair[0] in clock.days]
    _mend_century(clock.days, dict(rows), table)
    rows.sort(key=lambda pair: clock.days[pair[0]])
    days = np.array([clock.days[text] for text, _ in rows])

    steps = np.diff(days)
    if (repeats := np.flatnonzero(steps < 0.2)).size:
        same = [row for text, row in rows if abs(clock.days[text] - days[repeats[0]]) < 0.2]
        raise repeated_period(table, rows[repeats[0]][0], same, column, guesses)
    values = _values(table, [row for _, row in rows], column, separator, guesses)
    if len(days) < 2:
        raise InputError("The table has fewer than two periods.")
    interval, places = _places(steps, clock.description, [row.line for _, row in rows])

    filled = np.full(places[-1] + 1, np.nan)
    filled[places] = values
    if guesses.is_on("blanks-are-zero", "Blanks and gaps are zeros"):
        filled = np.nan_to_num(filled)
    if guesses.is_on("zeros-are-gaps", "Zeros are gaps"):
        filled[filled == 0] = np.nan
    if not (observed := np.flatnonzero(np.isfinite(filled))).size:
        raise InputError(f"The column {shown(table.names[column])} has no values in these rows.")

    every_day = np.interp(
        np.arange(len(filled) + 1), [*places, places[-1] + 1], [*days, days[-1] + interval]
    )
    first, last = (
        date.fromordinal(int(every_day[k] + 0.01)).isoformat() for k in observed[[0, -1]]
    )
    # A bare date may be a week's start or its end, so it is taken for the middle.
    is_start = (
        clock.marks_start
        or interval == 1
        or (interval > 28 and date.fromordinal(int(days[0] + 0.01)).day < 3)
    )
    edges = np.array([decimal_year(day) for day in every_day - (0 if is_start else interval / 2)])
    return Series(edges, filled, interval, first, last, table.names[column], clock.description)


def _is_missing(row: Row, column: int) -> bool:
    return folded(row.cells[column]) in MISSING


def _mend_century(days: dict[str, float], rows: dict[str, Row], table: Table) -> None:
    """Two-digit years from 24 to 37 are one run, although 24 alone would be 2024."""
    texts = sorted(days, key=days.__getitem__)
    if (gaps := np.diff([days[text] for text in texts])).size:
        later = texts[int(gaps.argmax()) + 1 :]
        written = " ".join(rows[later[0]].cells[c] for c in table.timing.columns)
        is_short = str(year := int(decimal_year(days[later[0]] + 7))) not in written
        if is_short and year >= 2000 and gaps.max() > _CENTURY - gaps.sum():
            days.update({text: days[text] - _CENTURY for text in later})


def _timed_rows(
    table: Table, rows: list[Row], column: int, guesses: Guesses
) -> list[tuple[str, Row]]:
    timed, skipped = [], []
    for row in rows:
        text, parts = table.timing.of(row.cells), [row.cells[c] for c in table.timing.columns]
        if parse_period(text):
            timed.append((text, row))
        elif _is_remark(parts, row, column, row is rows[-1]):
            skipped.append(row.line)
        else:
            raise InputError(
                f"Line {row.line}: {shown(' '.join(parts).strip())} is not a date, week, month or "
                "year."
            )
    if skipped := list(dict.fromkeys(skipped)):
        where = ", ".join(map(str, skipped[:5])) + "…" * (len(skipped) > 5)
        guesses.notes.append(f"Totals, headings or remarks were passed over, on line {where}.")
    if not timed:
        raise InputError("None of these rows has a period.")
    return timed


def _is_remark(period: list[str], row: Row, column: int, is_last: bool) -> bool:
    if not re.match(r"[-+\d]", row.cells[column]):
        return True
    # "All ages" in another cell must not excuse a period that is mistyped.
    is_worded = not all(re.search(r"\d", part) for part in period)
    words = folded(" ".join(row.cells if is_worded else period))
    return bool(TOTAL_WORDS.search(words)) or (is_last and not re.search(r"\d", "".join(period)))


def _values(table: Table, rows: list[Row], column: int, separator: str, guesses: Guesses) -> Array:
    texts = {row.cells[column] for row in rows}
    others = [c for c in range(len(table.names)) if c != column and c not in table.timing.columns]
    neighbours = {row.cells[c] for row in rows[:200] for c in others}
    decimal = decimal_mark(texts, neighbours, separator, guesses)
    missing = MISSING | {folded(code) for code in guesses.given.get("missing", "").split(";")}
    numbers = {
        text: np.nan if folded(text) in missing else parse_number(text, decimal) for text in texts
    }
    if bad := [
        row
        for row in rows
        if (value := numbers[row.cells[column]]) is None or value < 0 or value > 1e15
    ]:
        row = min(bad)
        codes = sorted({row.cells[column] for row in bad})[:20]
        guesses.made.append(
            Guess("missing", "Also missing", {";".join(codes): ", ".join(codes)}, None)
        )
        raise InputError(
            f"Line {row.line}: {shown(row.cells[column])} in {shown(table.names[column])} is not "
            "a count. If it stands for a missing value, set “missing” to it."
        )
    if code := guesses.given.get("missing"):
        guesses.made.append(Guess("missing", "Also missing", {code: code}, code))
    return np.array([numbers[row.cells[column]] for row in rows], float)


def _places(steps: Array, description: str, lines: list[int]) -> tuple[float, np.ndarray]:
    """The usual step in days, and each row's place in an unbroken series of such steps."""
    usual = float(np.quantile(steps, 0.3, method="lower"))
    usual = (
        7
        if description.endswith(" weeks") and usual < 14
        else float(steps[steps < 1.45 * usual].mean())
    )
    interval = next(
        (step for step in reversed(_STEPS) if abs(usual / step - 1) < 0.045), round(usual, 1)
    )
    multiples = steps / interval
    # Written to two places, weeks come 3.65 or 7.3 days apart.
    slack = 0.49 if description.startswith("decimal") and interval == 7 else 0.44
    uneven = np.flatnonzero(
        (multiples < 0.5) | ((multiples < 5) & (abs(multiples - multiples.round()) > slack))
    )
    if uneven.size:
        k = uneven[0]
        raise InputError(
            f"Lines {lines[k]} and {lines[k + 1]} are {steps[k]:.3g} days apart, but most periods "
            f"are {interval:.3g} days long. Periods must be even, and none may be given twice."
        )
    if multiples.sum() > _MOST_PERIODS:
        raise InputError(
            f"The table spans more than {_MOST_PERIODS:,} periods; check its earliest and latest "
            "dates."
        )
    return float(interval), np.append(0, multiples.round().cumsum()).astype(int)
