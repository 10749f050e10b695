"""One series of counts from a surveillance file."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.numerics.conventions import Array
from models.surveillance.clock import Clock, decimal_year, read_clock
from models.surveillance.line_list import likeness, settle_rows, tally
from models.surveillance.running import COUNTS, new_cases
from models.surveillance.selecting import choose_column, chosen_rows, without_repeats
from models.surveillance.table import Table, find_table
from models.surveillance.yearly import of_other_length
from models.tables.cells import Cells, Row, read_cells
from models.tables.frame import numbers_in
from models.tables.guesses import Guess, Guesses, Question, folded
from models.tables.mapping import ShownTable
from models.tables.numbers import MISSING
from models.tables.periods import parse_period
from models.tables.vocabulary import TOTAL_WORDS, UNDATED_WORDS, WEEK_WORDS
from models.words.messages import say

_STEPS = (1, 7, 14, 28, 365.25 / 12, 365.25 / 4, 365.25)
_UNIT_DAYS = {
    "four-weeks": 365.25 / 13,
    "weeks": 7,
    "fortnights": 365.25 / 26,
    "months": 365.25 / 12,
}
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
    tables: Sequence[ShownTable] = ()


def read_series(
    content: bytes,
    answers: Mapping[str, str],
    cells_of: Callable[[bytes, Guesses], Cells] = read_cells,
) -> Reading:
    """Whatever was settled before a problem is kept, so that the user can correct it."""
    guesses, columns, first_rows = Guesses(answers), [], []
    told = folded(answers.get("counts", ""))
    series, problem, question, is_list = None, "", "", told == "rows"
    try:
        cells = cells_of(content, guesses)
        table = find_table(cells, guesses)
        may_be_cases, is_certain = likeness(table)
        columns, is_list = table.names, is_list or may_be_cases
        first_rows = [] if is_list else [row.cells for row in table.rows[:_ROWS_SHOWN]]
        if told == "rows" or (
            may_be_cases and not told and (is_certain or "column" not in answers)
        ):
            settle_rows(is_certain, guesses)
            series = _counted(table, guesses)
        else:
            series = _series(table, cells.separator, guesses, is_list)
    except InputError as error:
        problem, question = str(error), error.doubt if isinstance(error, Question) else ""
        if columns and all(guess.key != "counts" for guess in guesses.made):
            guesses.made.append(Guess("counts", "The file gives", COUNTS, told or "new"))
    return Reading(
        series,
        problem,
        guesses.made,
        guesses.notes,
        columns,
        first_rows,
        question,
        is_list,
        [] if is_list else guesses.shown(),
    )


def _counted(table: Table, guesses: Guesses) -> Series:
    if table.measures:
        raise InputError("counts: this table has a column for each period; use new or cumulative.")
    cases, clock, interval = tally(table, guesses)
    days = np.array(sorted(cases), float)
    if len(days) < 2:
        raise InputError("The cases fall in fewer than two periods. Set “per” to a shorter one.")
    interval = interval or next(
        (step for unit, step in _UNIT_DAYS.items() if clock.description.endswith(unit)), 365.25
    )
    places = np.round((days - days[0]) / interval).astype(int)
    _check_span(places[-1])
    counts = np.bincount(places, [cases[day] for day in days]).astype(float)
    return _assembled(counts, _grid(days, places, interval), interval, clock, "Cases", guesses)


def _series(table: Table, separator: str, guesses: Guesses, is_private: bool) -> Series:
    column = choose_column(table, guesses)
    name = table.names[column]
    if is_private and table.columns[column].kind != "amount":
        raise InputError(f"column: {shown(name)} does not hold counts. Set “counts” to rows.")
    written = _timed_rows(table, chosen_rows(table, guesses, is_private), column, guesses)
    periods = {text: period for text in written if (period := parse_period(text))}
    heading = folded(" ".join(table.names[c] for c in table.timing.columns))
    if any(WEEK_WORDS.search(folded(table.rows[0].cells[c])) for c in table.timing.columns):
        heading += " week"
    empty = {
        text
        for text, rows in written.items()
        if all(row.cells[column] == "0" or _is_missing(row, column) for row in rows)
    }
    lines = {text: rows[0].line for text, rows in written.items()}
    clock = read_clock(periods, lines, heading, empty, guesses)
    _mend_century(clock.days, {text: rows[0] for text, rows in written.items()}, table)

    # One period may be spelt in two ways. The halves of a divided week stay apart for now.
    by_period: dict[str, list[Row]] = {}
    last = ""
    for text in sorted(clock.days, key=lambda text: (clock.days[text], periods[text].parts)):
        is_same = last and clock.days[text] - clock.days[last] < 0.2
        if not is_same or (clock.splits_weeks and periods[text].parts != periods[last].parts):
            last = text
        by_period.setdefault(last, []).extend(written[text])
    by_period = without_repeats(table, by_period, column, guesses, is_private)
    values = _sums(table, list(by_period.values()), column, separator, guesses)
    days, firsts, which = np.unique(
        [clock.days[text] for text in by_period], return_index=True, return_inverse=True
    )
    if len(days) < 2:
        raise InputError("The table has fewer than two periods.")
    ordered = [rows[0].line for rows in by_period.values()]
    interval, places = _places(np.diff(days), clock.description, [ordered[k] for k in firsts])
    grid = _grid(days, places, interval)

    owners = np.sort(np.append(np.arange(places[-1] + 1), np.delete(places[which], firsts)))
    parts = np.full(len(owners), np.nan)
    parts[places[which] + np.arange(len(which)) - which] = values
    if np.isfinite(parts).any():
        middles = grid[owners] + interval / 2 * _marks_start(clock, grid, interval)
        parts = new_cases(parts, np.array([decimal_year(day) for day in middles]), name, guesses)
    filled = _added(parts, owners)
    if guesses.is_on("blanks-are-zero", "Blanks and gaps are zeros"):
        filled = np.nan_to_num(filled)
    return _assembled(filled, grid, interval, clock, name, guesses)


def _added(values: Array, owners: np.ndarray) -> Array:
    """By owner; NaN where none of its values is known."""
    is_known = np.bincount(owners, np.isfinite(values)) > 0
    return np.where(is_known, np.bincount(owners, np.nan_to_num(values)), np.nan)


def _sums(
    table: Table, groups: list[list[Row]], column: int, separator: str, guesses: Guesses
) -> Array:
    values = _values(table, [row for rows in groups for row in rows], column, separator, guesses)
    owners = np.repeat(np.arange(len(groups)), [len(rows) for rows in groups])
    sums = _added(values, owners)
    if partial := len(set(owners[np.isnan(values) & np.isfinite(sums[owners])])):
        guesses.notes.append(f"Periods in which some of the rows have no value: {partial:,}.")
    return sums


def _grid(days: Array, places: np.ndarray, interval: float) -> Array:
    """The day of every period, and of the one after the last."""
    end = places[-1] + 1
    return np.asarray(np.interp(range(end + 1), [*places, end], [*days, days[-1] + interval]))


def _marks_start(clock: Clock, grid: Array, interval: float) -> bool:
    """A bare date may be a week's start or its end, so it is taken for the middle."""
    is_first_of_month = interval > 28 and date.fromordinal(int(grid[0] + 0.01)).day < 3
    return clock.marks_start or interval == 1 or is_first_of_month


def _assembled(
    values: Array, grid: Array, interval: float, clock: Clock, name: str, guesses: Guesses
) -> Series:
    if guesses.is_on("zeros-are-gaps", "Zeros are gaps"):
        values[values == 0] = np.nan
    if not (observed := np.flatnonzero(np.isfinite(values))).size:
        raise InputError(f"The column {shown(name)} has no values in these rows.")
    first, last = (date.fromordinal(int(grid[k] + 0.01)).isoformat() for k in observed[[0, -1]])
    starts = grid - (0 if _marks_start(clock, grid, interval) else interval / 2)
    edges = np.array([decimal_year(day) for day in starts])
    return Series(edges, values, float(interval), first, last, name, clock.description)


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
) -> dict[str, list[Row]]:
    timed, skipped = defaultdict[str, list[Row]](list), []
    for text, row in zip(table.timing.of_each(rows), rows, strict=True):
        timed[text].append(row)
    for text in of_other_length(timed, column, guesses):
        skipped += [row.line for row in timed.pop(text)]
    for text in [text for text in timed if not parse_period(text)]:
        for row in timed.pop(text):
            parts = [row.cells[c] for c in table.timing.columns]
            if not _is_remark(parts, row, column, row is rows[-1]):
                raise table.mapping.refusal(
                    row,
                    table.timing.columns[0],
                    f"Line {row.line}: {shown(' '.join(parts).strip())} is not a date, week, month "
                    "or year.",
                )
            skipped.append(row.line)
    if skipped := sorted(set(skipped)):
        table.mapping.left_out |= dict.fromkeys(skipped, say("A total, a remark or undated"))
        where = ", ".join(map(str, skipped[:5])) + "…" * (len(skipped) > 5)
        guesses.notes.append(
            f"Totals, headings, remarks or undated rows were passed over, on line {where}."
        )
    if not timed:
        raise InputError("None of these rows has a period.")
    return timed


def _is_remark(period: list[str], row: Row, column: int, is_last: bool) -> bool:
    if not re.match(r"[-+\d]", row.cells[column]):
        return True
    if any(UNDATED_WORDS.match(folded(part)) for part in period):
        return True
    # "All ages" in another cell must not excuse a period that is mistyped.
    is_worded = not all(re.search(r"\d", part) for part in period)
    words = folded(" ".join(row.cells if is_worded else period))
    return bool(TOTAL_WORDS.search(words)) or (is_last and not re.search(r"\d", "".join(period)))


def _values(table: Table, rows: list[Row], column: int, separator: str, guesses: Guesses) -> Array:
    texts = {row.cells[column] for row in rows}
    others = [c for c in range(len(table.names)) if c != column and c not in table.timing.columns]
    neighbours = {row.cells[c] for row in rows[:200] for c in others}
    numbers = numbers_in(texts, neighbours, separator, guesses)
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
        raise table.mapping.refusal(
            row,
            column,
            f"Line {row.line}: {shown(row.cells[column])} in {shown(table.names[column])} is not "
            "a count. If it stands for a missing value, set “missing” to it.",
        )
    if any(text.endswith("%") for text in texts) or table.columns[column].is_percent:
        guesses.notes.append(
            f"The column {shown(table.names[column])} holds percentages, not counts of cases."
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
    _check_span(multiples.sum())
    return float(interval), np.append(0, multiples.round().cumsum()).astype(int)


def _check_span(periods: float) -> None:
    if periods > _MOST_PERIODS:
        raise InputError(
            f"The table spans more than {_MOST_PERIODS:,} periods; check its earliest and latest "
            "dates."
        )
