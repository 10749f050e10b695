"""Finding the table among the rows: its header, and periods laid out as columns."""

import re
from dataclasses import dataclass
from itertools import pairwise, takewhile

from models.inputs.problems import InputError
from models.surveillance.columns import (
    BIRTH_WORDS,
    COUNT_WORDS,
    ONSET_WORDS,
    PERSON_WORDS,
    TRAIT_WORDS,
    Column,
    profile,
)
from models.surveillance.merged import fill_down_labels, fill_down_years, split_seasons
from models.surveillance.timing import Timing, column_without_a_year, is_index, possible_timings
from models.surveillance.titles import with_year
from models.surveillance.wide import melt
from models.tables.cells import TOP_ROWS, Cells, Row
from models.tables.frame import Frame, of_one_width
from models.tables.guesses import Guesses, folded
from models.tables.headings import framed, headings_of
from models.tables.mapping import ROLE, ColumnMap
from models.tables.numbers import looks_numeric
from models.tables.periods import looks_like_time, parse_period
from models.tables.vocabulary import names_time, plain_words

_ROLES = ("period", "cases", "label")


@dataclass(frozen=True)
class Table(Frame):
    timing: Timing
    other_timings: list[str]
    measures: int
    """Where the periods were columns: how many columns, at the end, hold their values."""
    columns: list[Column]
    mapping: ColumnMap


def find_table(cells: Cells, guesses: Guesses) -> Table:
    cells = _heading_for_row_numbers(cells)
    rows = of_one_width(cells.rows)
    first_case = _under_a_list_header(rows, guesses)
    melted = None if first_case else melt(rows, guesses)
    rows = melted.rows if melted else rows

    first_data = 1 if melted else first_case or _under_a_header(rows)
    headings = _headings(rows, first_data)
    timings = _as_told(rows, first_data, headings, guesses) or possible_timings(
        rows[first_data:], headings
    )
    if not timings and (column := column_without_a_year(rows[first_data:], headings)) is not None:
        above = takewhile(lambda row: row.line < rows[first_data].line, cells.rows)
        title = " ".join(cell for row in above for cell in row.cells)
        rows = with_year(rows, first_data, column, title, guesses)
        headings = _headings(rows, first_data)
        timings = possible_timings(rows[first_data:], headings)
    if first_case:
        timings = _for_cases(timings, headings)
    if not timings:
        ColumnMap(framed(rows), _ROLES, guesses).rows = [] if first_case else framed(rows).rows
        raise InputError(
            "No column of dates, weeks, months or years was found. Check the separator, and that "
            "each row has its period."
        )
    if not first_case:
        fill_down_years(rows, timings[0])
    start = 1 if melted else first_case or _first_row(rows, timings[0], first_data)
    header = rows[max(first_case - 1, 0) : start]
    if cells.separator == "spaces" and not melted:
        header = _aligned_header(header, rows[start], guesses)
    names, aliases = headings_of(header, len(rows[0].cells))
    choices = {" + ".join(names[column] for column in timing.columns): timing for timing in timings}
    chosen = guesses.settle(
        "time", "Time", {name: name for name in choices}, next(iter(choices)), timings[0].doubt
    )
    timing = choices.pop(chosen)
    if not melted:
        _check_widths(cells, rows, start, timing)
    if timing is not timings[0] and not first_case:
        fill_down_years(rows, timing)
    body = rows[start:]
    if timing.has_seasons:
        split_seasons(body, timing, guesses)
    if not melted and not first_case:
        fill_down_labels(body, timing)
    measures = melted.measures if melted else 0
    mapping = ColumnMap(Frame(names, aliases, body), _ROLES, guesses)
    mapping.roles |= dict.fromkeys(timing.columns, "period")
    columns = profile(names, body)
    return Table(names, aliases, body, timing, list(choices), measures, columns, mapping)


def _as_told(rows: list[Row], first: int, headings: list[str], guesses: Guesses) -> list[Timing]:
    """The ways to read the columns that the user has made the period."""
    frame = Frame(*headings_of(rows[:first], len(headings)), [])
    named = (key.removeprefix(ROLE) for key, role in guesses.given.items() if role == "period")
    if not (told := {frame.column_named(name) for name in named} - {None}):
        return []
    timed = [
        f"{own} date" if c in told and not names_time(own) else own
        for c, own in enumerate(headings)
    ]
    found = possible_timings(rows[first:], timed)
    return [t for t in found if told == set(t.columns)] or [
        t for t in found if told < set(t.columns)
    ]


def _headings(rows: list[Row], first_data: int) -> list[str]:
    above = [row.cells for row in rows[max(first_data - 2, 0) : first_data] if _filled(row) > 1]
    return [folded(" ".join(cells[c] for cells in above)) for c in range(len(rows[0].cells))]


def _under_a_list_header(rows: list[Row], guesses: Guesses) -> int:
    """Where a list of cases starts, or 0. Undated, a case can look like a header itself."""
    is_told = folded(guesses.given.get("counts")) == "rows"
    for place, row in enumerate(rows[: min(TOP_ROWS, len(rows) - 1)], 1):
        if _filled(row) <= len(row.cells) / 2:
            continue
        if any(looks_numeric(cell) or looks_like_time(cell) for cell in row.cells):
            break
        words = [plain_words(cell) for cell in row.cells]
        has_traits = any(map(TRAIT_WORDS.search, words)) and not any(map(COUNT_WORDS.search, words))
        is_dated = any(names_time(w) or w.startswith("dt ") or ONSET_WORDS.search(w) for w in words)
        if is_told or (is_dated and (has_traits or any(map(PERSON_WORDS.search, words)))):
            return place
    return 0


def _for_cases(timings: list[Timing], headings: list[str]) -> list[Timing]:
    """The day of onset comes first, and a day of birth is never on offer."""

    def named(words: re.Pattern[str], timing: Timing) -> bool:
        return any(words.search(plain_words(headings[c])) for c in timing.columns)

    allowed = [timing for timing in timings if not named(BIRTH_WORDS, timing)]
    return sorted(allowed, key=lambda timing: not named(ONSET_WORDS, timing))


def _under_a_header(rows: list[Row]) -> int:
    """Where the data seem to start, before it is known which columns give the time."""
    for place, (above, row) in enumerate(pairwise(rows[:TOP_ROWS]), 1):
        if not _is_wordy(row) and _is_wordy(above) and _filled(above) > 1:
            return place
    return 0


def _heading_for_row_numbers(cells: Cells) -> Cells:
    """R and pandas number the rows, and write one heading fewer than there are columns."""
    first, *rest = cells.rows[:TOP_ROWS]
    is_short = {len(row.cells) for row in rest} == {len(first.cells) + 1}
    if is_short and _is_wordy(first) and is_index([row.cells[0] for row in rest]):
        return Cells([Row(first.line, ["", *first.cells]), *cells.rows[1:]], cells.separator)
    return cells


def _aligned_header(above: list[Row], data: Row, guesses: Guesses) -> list[Row]:
    """Between single spaces, words name columns only if there is one for each."""
    fitting = list(takewhile(lambda row: _extent(row) == _extent(data), reversed(above)))
    if above and not fitting and _filled(above[-1]) > 1:
        guesses.notes.append(
            f"The words on line {above[-1].line} do not match the columns, which are numbered."
        )
    return fitting[::-1]


def _extent(row: Row) -> int:
    return max(place for place, cell in enumerate(row.cells, 1) if cell)


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _is_wordy(row: Row) -> bool:
    """Whether it could be a header, as against data."""
    values = sum(looks_numeric(cell) or looks_like_time(cell) for cell in row.cells[:60])
    return not values or (
        not any(map(looks_like_time, row.cells[:60]))
        and not re.search(r"\d", row.cells[0])
        and (_counts_up(row) or names_time(folded(row.cells[0])))
    )


def _counts_up(row: Row) -> bool:
    numbers = [
        int(cell) for cell in row.cells if cell.isascii() and cell.isdigit() and len(cell) < 9
    ]
    return len(numbers) > 2 and numbers == sorted(set(numbers))


def _first_row(rows: list[Row], timing: Timing, first_data: int) -> int:
    """The first row of data, past any date in a title above the header."""
    timed = [
        k for k, row in enumerate(rows[: TOP_ROWS + 3]) if looks_like_time(timing.of(row.cells))
    ]
    if not timed and first_data:
        return first_data
    if not timed:
        raise InputError(
            f"No row among the first {TOP_ROWS} has a period; remove what is above the table."
        )
    headers = [k for k in range(timed[:3][-1]) if _is_wordy(rows[k]) and _filled(rows[k]) > 1]
    # A wordy row after real data is a remark or a repeated header.
    headers = [
        k
        for k in headers
        if not any(
            j < k and _filled(rows[j]) >= _filled(rows[k]) and any(h < j for h in headers)
            for j in timed
        )
    ]
    if headers:
        return headers[-1] + 1
    return next(
        (k for k in range(timed[0]) if _filled(rows[k]) > 1 and not _is_wordy(rows[k])), timed[0]
    )


def _check_widths(cells: Cells, rows: list[Row], start: int, timing: Timing) -> None:
    """A stray separator, as in an unquoted 1,234, would move later values to other columns."""
    if not cells.separator or len({len(row.cells) for row in cells.rows[max(start - 1, 0) :]}) == 1:
        return
    periods = timing.of_each(rows[start:])
    data = [
        row for row, text in zip(cells.rows[start:], periods, strict=True) if parse_period(text)
    ]
    if not data:
        return
    header = cells.rows[start - 1].cells if start and _filled(rows[start - 1]) > 1 else None
    lengths = [len(row.cells) for row in data]
    usual = max(set(lengths), key=lengths.count)
    expected = len(header) if header and cells.separator != "spaces" else usual
    for row in data:
        is_short = (
            len(row.cells) < usual
            and (cells.separator == "spaces" or not header)
            and len(row.cells) > 1
        )
        if any(row.cells[expected:]) or is_short:
            raise InputError(
                f"Line {row.line} has {len(row.cells)} cells where {expected} are expected. If a "
                "number in it has a thousands separator or a decimal comma, put it in quotes."
            )
