"""Finding the table among the rows: its header, its times, and periods laid out as columns."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from models.problems import InputError
from models.surveillance.cells import Cells, Row
from models.surveillance.clock import MONTH_WORDS, WEEK_WORDS
from models.surveillance.guesses import Guesses, folded
from models.surveillance.numbers import MISSING, looks_numeric
from models.surveillance.periods import full_year, looks_like_time, month_number, parse_period

_TOP, _SAMPLE = 40, 300
_YEAR_WORDS = re.compile(r"year|jahr|ann[eé]e|\ba[nñ]o\b|\banno\b|\byr\b")
_DAY_WORDS = re.compile(r"^(day|tag|jour|d[ií]a|giorno)$")
_DATE_WORDS = re.compile(r"dat[eua]|fecha|time|period|day")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


@dataclass(frozen=True)
class Timing:
    """The columns that give a row's period, and how they make one text of it."""

    columns: tuple[int, ...]
    text: Callable[..., str]

    def of(self, cells: list[str]) -> str:
        return self.text(*(cells[column] for column in self.columns))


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
    timings = _timings(rows[first_data:], headings)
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
        _fill_down(body, timing)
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


def _counter(text: str) -> int | None:
    """A week's or a month's number."""
    found = re.fullmatch(r"(?:[^\W\d_]{1,7}\.? ?)?(\d\d?)(?:[.,]0+)?", text)
    return int(found[1]) if found else month_number(text)


def _year(text: str) -> str:
    return re.sub(r"[.,]0+$|(?<=^\d)[,. ](?=\d{3}$)", "", text)


def _timings(rows: list[Row], headings: list[str]) -> list[Timing]:
    """Every way of reading the rows' periods, likeliest first."""
    sample = rows[:: max(len(rows) // _SAMPLE, 1)]
    columns = [
        [row.cells[c] for row in sample if folded(row.cells[c]) not in MISSING]
        for c in range(min(len(headings), 60))
    ]

    def mostly(test: Callable[[str], object], column: int) -> bool:
        return sum(map(bool, map(test, columns[column]))) > 0.6 * len(columns[column]) and bool(
            columns[column]
        )

    def in_form(*forms: str) -> list[int]:
        return [
            c
            for c in range(len(columns))
            if mostly(lambda t: (p := parse_period(t)) and p.form in forms, c)
        ]

    def named(words: re.Pattern[str], column: int) -> bool:
        return bool(words.search(headings[column]))

    def is_timelike(column: int) -> bool:
        # Counts can look like years or like 202005, so a number needs its place or its name.
        is_first = not any(
            mostly(looks_numeric, c)
            and (headings[c] or not any(headings))
            and not _is_index(columns[c])
            and not re.search(r"id\b|code", headings[c])
            for c in range(column)
        )
        words = (_YEAR_WORDS, WEEK_WORDS, MONTH_WORDS, _DATE_WORDS)
        return not mostly(looks_numeric, column) or is_first or any(named(w, column) for w in words)

    exact = [
        Timing((c,), str)
        for c in in_form("date", "either-order", "week", "month", "year-and-number")
        if is_timelike(c)
    ]
    years = [
        c
        for c in range(len(columns))
        if mostly(lambda t: (p := parse_period(_year(t))) and p.form == "year", c)
    ]
    years = sorted((c for c in years if is_timelike(c)), key=lambda c: not named(_YEAR_WORDS, c))[
        :1
    ]
    paired = []
    for year in years:
        counters = [
            c for c in range(len(columns)) if mostly(lambda t: 1 <= (_counter(t) or 0) <= 53, c)
        ]
        repeats = len(set(columns[year])) < len(columns[year]) or len(columns[year]) < len(sample)
        months = [c for c in counters if named(MONTH_WORDS, c) or mostly(month_number, c)]
        weeks = [c for c in counters if named(WEEK_WORDS, c) and c not in months]
        days = [c for c in counters if named(_DAY_WORDS, c)]
        unnamed = [
            c
            for c in counters
            if c == year + 1 and repeats and not headings[c] and c + 1 < len(columns)
        ]
        if months and days:
            paired.append(
                Timing(
                    (year, months[0], days[0]),
                    lambda y, m, d: f"{_year(y)}-{_counter(m)}-{_counter(d)}",
                )
            )
        paired += [
            Timing((year, c), lambda y, n: f"{_year(y)}-{_counter(n)}") for c in (*weeks, *unnamed)
        ]
        paired += [Timing((year, c), lambda y, m: f"{_year(y)}-M{_counter(m)}") for c in months]
    decimals = [
        Timing((c,), str) for c in in_form("decimal", "year") if is_timelike(c) and c not in years
    ]
    dated = [
        c for c in range(len(columns)) if named(_DATE_WORDS, c) or named(_YEAR_WORDS, c) or c == 0
    ]
    serials = [
        Timing((c,), _from_serial)
        for c in dated
        if named(_DATE_WORDS, c) and mostly(lambda t: re.fullmatch(r"[2-5]\d{4}", t), c)
    ]
    short = [
        Timing((c,), _from_short_year)
        for c in dated
        if mostly(lambda t: re.fullmatch(r"\d\d?[.,]\d+(e0)?", t), c)
    ]
    return [*exact, *paired, *decimals, *serials, *(Timing((c,), _year) for c in years), *short]


def _is_index(texts: list[str]) -> bool:
    numbers = [int(text) for text in texts if text.isascii() and text.isdigit() and len(text) < 9]
    return (
        len(numbers) > 2
        and numbers[0] in (0, 1)
        and len({b - a for a, b in pairwise(numbers)}) == 1
    )


def _from_serial(text: str) -> str:
    is_serial = re.fullmatch(r"[0-9]{5}", text)
    return (_SPREADSHEET_EPOCH + timedelta(int(text))).isoformat() if is_serial else text


def _from_short_year(text: str) -> str:
    is_short = re.fullmatch(r"[0-9]{1,2}([.,][0-9]+(e0)?)?", text)
    return f"{full_year(float(text.replace(',', '.'))):.6f}" if is_short else text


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


def _fill_down(rows: list[Row], timing: Timing) -> None:
    """A year is often written only beside its first week or month."""
    year, counter = timing.columns[:2]
    for above, row in pairwise(rows):
        if not row.cells[year] and _counter(row.cells[counter]):
            row.cells[year] = above.cells[year]
