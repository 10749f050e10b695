"""Finding the table among the rows: its header, and periods laid out as columns."""

import re
from dataclasses import dataclass
from itertools import pairwise

from models.problems import InputError
from models.surveillance.cells import Cells, Row
from models.surveillance.guesses import Guesses, folded
from models.surveillance.numbers import MISSING, looks_numeric
from models.surveillance.periods import looks_like_time, month_number, parse_period
from models.surveillance.timing import Timing, fill_down, possible_timings

_TOP = 40


@dataclass(frozen=True)
class Table:
    names: list[str]
    aliases: list[set[str]]
    """Other names for each column: its number, and each of its header rows alone."""
    rows: list[Row]
    """Below the header, and all of one width."""
    timing: Timing
    has_header: bool
    values_in: int | None = None
    """The column of values, where the layout leaves no choice."""


def find_table(cells: Cells, guesses: Guesses) -> Table:
    width = max(len(row.cells) for row in cells.rows)
    if width * len(cells.rows) > 30_000_000:
        raise InputError("The file's rows differ too much in length for it to be a table.")
    rows = [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in cells.rows]
    melted = _melted(rows)
    rows = melted or rows

    first_data = next(
        (
            k
            for k, row in enumerate(rows[:_TOP])
            if k and not _is_wordy(row) and _is_wordy(rows[k - 1]) and _filled(rows[k - 1]) > 1
        ),
        0,
    )
    above = [row.cells for row in rows[max(first_data - 2, 0) : first_data] if _filled(row) > 1]
    headings = [folded(" ".join(cells[c] for cells in above)) for c in range(len(rows[0].cells))]
    timings = possible_timings(rows[first_data:], headings)
    if not timings:
        raise InputError(
            "No column of dates, weeks, months or years was found. Check the separator, and that "
            "each row has its period."
        )
    start = _first_row(rows, timings[0])
    names, aliases = _names(rows[:start], len(rows[0].cells))
    choices = {" + ".join(names[column] for column in timing.columns): timing for timing in timings}
    timing = choices[
        guesses.settle("time", "Time", {name: name for name in choices}, next(iter(choices)))
    ]
    if not melted:
        _check_widths(cells, rows, start, timing)
    body = rows[start:]
    if len(timing.columns) > 1:
        fill_down(body, timing)
    has_header = any(not name.startswith("column ") for name in names)
    return Table(names, aliases, body, timing, has_header, len(names) - 1 if melted else None)


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _is_wordy(row: Row) -> bool:
    """Whether it could be a header, as against data."""
    values = sum(looks_numeric(cell) or looks_like_time(cell) for cell in row.cells[:60])
    return not values or (
        not any(map(looks_like_time, row.cells[:60]))
        and not re.search(r"\d", row.cells[0])
        and _counts_up(row)
    )


def _counts_up(row: Row) -> bool:
    numbers = [
        int(cell) for cell in row.cells if cell.isascii() and cell.isdigit() and len(cell) < 9
    ]
    return len(numbers) > 2 and numbers == sorted(set(numbers))


def _melted(rows: list[Row]) -> list[Row] | None:
    """A table with years, months or weeks as columns, rewritten with a row for each value."""
    for place, header in enumerate(rows[:_TOP]):
        columns, label = _period_columns(header.cells)
        if columns:
            others = [c for c in range(len(header.cells)) if c not in columns]
            # Totals and the like would pass for a way of telling rows apart.
            others = [
                c
                for c in others
                if c < columns[0]
                or not any(looks_numeric(r.cells[c]) for r in rows[place + 1 :][:20])
            ]
            long = [Row(header.line, [*(header.cells[c] for c in others), label, "Value"])]
            for line, cells in rows[place + 1 :]:
                if any(cells[c] for c in columns) or sum(map(bool, cells)) > 1:
                    shared = [cells[c] for c in others]
                    long += [Row(line, [*shared, header.cells[c], cells[c]]) for c in columns]
            return long
        if sum(looks_numeric(cell) for cell in header.cells) > 1:
            return None
    return None


def _period_columns(cells: list[str]) -> tuple[list[int], str]:
    if len(months := [c for c, cell in enumerate(cells) if month_number(cell)]) > 2:
        return months, "Month"
    numeric = {c for c, cell in enumerate(cells) if looks_numeric(cell)}
    periods = {c: period for c, cell in enumerate(cells) if (period := parse_period(cell))}
    if (
        len(periods) > 2
        and numeric <= set(periods)
        and len({p.form for p in periods.values()}) == 1
    ):
        years = [period.parts[0] for period in periods.values() if period.form == "year"]
        if all(abs(later - earlier) == 1 for earlier, later in pairwise(years)):
            return list(periods), "Year" if years else "Period"
    counted = {
        c: int(found[1])
        for c, cell in enumerate(cells)
        if (found := re.fullmatch(r"(?:w|wk|week|kw)? ?(\d\d?)", folded(cell)))
    }
    if (
        len(counted) in (12, 52, 53)
        and list(counted.values()) == list(range(1, len(counted) + 1))
        and numeric <= set(counted)
    ):
        return list(counted), "Month" if len(counted) == 12 else "Week"
    return [], ""


def _first_row(rows: list[Row], timing: Timing) -> int:
    """The first row of data, past any date in a title above the header."""
    timed = [k for k, row in enumerate(rows[: _TOP + 3]) if looks_like_time(timing.of(row.cells))]
    if not timed:
        raise InputError(
            f"No row among the first {_TOP} has a period; remove what is above the table."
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


def _names(above: list[Row], width: int) -> tuple[list[str], list[set[str]]]:
    lower = above[-1].cells if above and _filled(above[-1]) > 1 else [""] * width
    upper = above[-2].cells if len(above) > 1 and any(lower) else [""] * width
    if not any(upper[1:]) or not _is_wordy(above[-2]):
        upper = [""] * width
    names, aliases, spanning = list[str](), [], ""
    for number, (top, bottom) in enumerate(zip(upper, lower, strict=True), 1):
        bottom = "" if top and bottom in MISSING else bottom
        spanning = top or (spanning if bottom else "")
        name = " ".join(f"{spanning} {bottom}".split()) or f"column {number}"
        names.append(f"{name} ({number})" if name in names else name)
        aliases.append(
            {folded(text) for text in (spanning, bottom, number, f"column {number}") if text}
        )
    return names, aliases


def _check_widths(cells: Cells, rows: list[Row], start: int, timing: Timing) -> None:
    """A stray separator, as in an unquoted 1,234, would move later values to other columns."""
    data = [
        given
        for given, row in zip(cells.rows[start:], rows[start:], strict=True)
        if looks_like_time(timing.of(row.cells))
    ]
    if not cells.separator or not data:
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
