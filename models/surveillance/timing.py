"""Finding the columns of a table that say when."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from models.surveillance.cells import Row
from models.surveillance.clock import MONTH_WORDS, WEEK_WORDS
from models.surveillance.guesses import folded
from models.surveillance.numbers import MISSING, looks_numeric
from models.surveillance.periods import full_year, month_number, parse_period

_SAMPLE = 300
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


def _counter(text: str) -> int | None:
    """A week's or a month's number."""
    found = re.fullmatch(r"(?:[^\W\d_]{1,7}\.? ?)?(\d\d?)(?:[.,]0+)?", text)
    return int(found[1]) if found else month_number(text)


def _year(text: str) -> str:
    return re.sub(r"[.,]0+$|(?<=^\d)[,. ](?=\d{3}$)", "", text)


def possible_timings(rows: list[Row], headings: list[str]) -> list[Timing]:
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


def fill_down(rows: list[Row], timing: Timing) -> None:
    """A year is often written only beside its first week or month."""
    year, counter = timing.columns[:2]
    for above, row in pairwise(rows):
        if not row.cells[year] and _counter(row.cells[counter]):
            row.cells[year] = above.cells[year]
