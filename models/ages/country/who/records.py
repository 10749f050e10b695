"""The mapped tables of a file, and one country's rows in them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from models.ages.country.names import code_of
from models.ages.country.who.roles import OFFERED, Kind, map_columns
from models.inputs.problems import InputError
from models.tables.cells import Row, read_sheets
from models.tables.guesses import Guess, Guesses, Question
from models.tables.headings import framed, says
from models.tables.mapping import ColumnMap, ShownTable
from models.tables.numbers import marks_needed, parse_number, readings
from models.tables.periods import parse_period, unmarked, year_of
from models.tables.spans import When, when_of, with_dates_settled

HIGHEST_SHARE = 1.5
"""Coverage by tally can pass 100%."""

_NO_TABLE = (
    "No table of coverage, campaigns or reported cases was found. Coverage needs years and a "
    "vaccine, as in the columns Year and MCV1; campaigns need a country, a vaccine, a year and "
    "ages; cases need the columns Year and Cases."
)

Record = dict[str, str]
"""Cells by role, with the row's number under "line"."""


class Figure(NamedTuple):
    text: str
    when: When
    written: str
    """Its period, as the file has it."""
    column: int
    row: Row


@dataclass(frozen=True)
class Table:
    kind: Kind
    names: list[str]
    roles: dict[int, str]
    rows: list[Row]
    decimal: str
    """The mark that its counts use, if any of them shows that."""
    is_month_first: bool | None

    def columns(self, *roles: str) -> list[int]:
        return sorted(column for column, role in self.roles.items() if role in roles)

    @property
    def country_column(self) -> int | None:
        """Of codes, if there is one."""
        columns = self.columns("country")
        return (
            min(columns, key=lambda c: len(self.rows[0].cells[c]) != 3)
            if columns and self.rows
            else None
        )

    def rows_of(self, country: str | None) -> list[Row]:
        """A table that names no country is taken to be this one's."""
        if not country or (column := self.country_column) is None:
            return self.rows
        own = {name for name in {r.cells[column] for r in self.rows} if code_of(name) == country}
        return [row for row in self.rows if row.cells[column] in own]

    def cell(self, row: Row, role: str) -> str:
        return next((row.cells[column] for column in self.columns(role)), "")

    def records(self, country: str | None = None) -> list[Record]:
        """With counts and dates in one form, whatever the columns' own."""
        found = []
        for line, cells in self.rows_of(country):
            record = {role: cells[column] for column, role in sorted(self.roles.items())[::-1]}
            for role in record.keys() & {"target", "doses"}:
                record[role] = "" if (count := self.count(record[role])) is None else f"{count:.0f}"
            found.append(record | {"start": self._date(record.get("start", "")), "line": str(line)})
        return found

    def _date(self, text: str) -> str:
        period = parse_period(text)
        if not period or period.form != "either-order" or self.is_month_first is None:
            return text
        first, second, year = map(int, period.parts)
        return f"{year}-{first if self.is_month_first else second}"

    def count(self, text: str) -> float | None:
        """Where nothing shows the mark, no count has three decimals."""
        value = parse_number(unmarked(text), self.decimal) if self.decimal else None
        return (
            None if "%" in text else max(_amounts(text), default=None) if value is None else value
        )

    def figures(self, columns: list[int], country: str | None) -> Iterator[Figure]:
        """Whether their periods run down the table or across it."""
        periods, rows = self.columns("period"), self.rows_of(country)

        @cache
        def when(cells: tuple[str, ...], column: int) -> When:
            texts = [
                f"{self.names[c]} {t}" if len(t) < 3 else str(year_of(t) or t)
                for c, t in zip(periods, cells, strict=True)
            ]
            return when_of([*texts, self.names[column]])

        keys = [tuple(row.cells[c] for c in periods) for row in rows]
        settled = with_dates_settled(
            {w: w for key in set(keys) for c in columns for w in [when(key, c)]}
        )
        for row, key in zip(rows, keys, strict=True):
            for c in columns:
                yield Figure(
                    row.cells[c], settled[when(key, c)], " ".join(key) or self.names[c], c, row
                )


class FileTables(NamedTuple):
    tables: list[Table]
    problem: str = ""
    """Why there are none, so that one bad file does not stop the others."""
    is_question: bool = False
    shown: tuple[ShownTable, ...] = ()
    """The table that is in doubt, or else the first."""
    guesses: tuple[Guess, ...] = ()


def year_in(text: str) -> int | None:
    return year if (year := year_of(text)) and 1900 <= year < 2100 else None


def percent_in(text: str) -> float | None:
    """No percentage has a thousands separator."""
    return min(_amounts(text), default=None)


def are_shares(texts: Iterable[str]) -> bool:
    """Whether figures of coverage run up to 1, and not to 100."""
    figures = {text: percent_in(text) or 0 for text in set(texts)}
    is_low = 0 < max(figures.values(), default=0) <= HIGHEST_SHARE
    return is_low and not any(text.endswith("%") for text in figures)


def _amounts(text: str) -> list[float]:
    return [value for value in readings(unmarked(text)) if 0 <= value < 1e12]


def _table(kind: Kind, mapping: ColumnMap) -> Table:
    frame = mapping.frame

    def texts(*roles: str) -> set[str]:
        return {row.cells[column] for column in mapping.columns(*roles) for row in frame.rows}

    marks = marks_needed(texts("cases", "target", "doses"))
    dates = [p.parts for t in texts("start") if (p := parse_period(t)) and p.form == "either-order"]
    orders = {parts[1] > 12 for parts in dates if max(parts[:2]) > 12}
    rows = frame.rows
    if short := [
        c for c, name in enumerate(frame.names) if re.search("annuali[sz]ed", name.lower())
    ]:
        # WHO's yearly table shows a year under way only by a smaller population, or none.
        whole = [c for c, name in enumerate(frame.names) if says(name, "people") and c not in short]
        mapping.roles |= dict.fromkeys([*whole[:1], short[0]] * bool(whole), "people")
    decimal = marks.pop() if len(marks) == 1 else ""
    return Table(
        kind, frame.names, mapping.roles, rows, decimal, orders.pop() if len(orders) == 1 else None
    )


def read_tables(content: bytes, answers: tuple[tuple[str, str], ...] = ()) -> FileTables:
    """An answer about a column that this file lacks is for another file."""
    guesses, tables, mappings = Guesses(dict(answers)), list[Table](), list[ColumnMap]()
    try:
        for rows in filter(None, read_sheets(content)):
            mappings.append(
                mapping := ColumnMap(framed(rows), OFFERED, guesses, is_one_of_many=True)
            )
            tables += [_table(kind, mapping) for kind in map_columns(mapping)]
    except InputError as error:
        shown = tuple(mapping.shown() for mapping in mappings[-1:])
        return FileTables([], str(error), isinstance(error, Question), shown, tuple(guesses.made))
    likeliest = max(mappings, key=lambda own: (len(own.roles), len(own.frame.rows)), default=None)
    return FileTables(
        tables, _NO_TABLE * (not tables), False, (likeliest.shown(),) if likeliest else ()
    )
