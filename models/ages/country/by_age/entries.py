"""The rows of a table that are meant, each with its age band, sex and year."""

import math
import re
from collections.abc import Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from models.ages.country.by_age import labels
from models.ages.country.by_age.bands import Band, bands_of
from models.ages.country.by_age.labels import Label, Sex, sex_in
from models.ages.country.by_age.layout import VALUE, AgeFrame
from models.ages.country.names import code_of, in_a_sentence
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.tables.cells import Row
from models.tables.frame import filtered, narrowed, numbers_in
from models.tables.guesses import Guesses, folded, listing
from models.tables.mapping import UNUSED, ColumnMap
from models.tables.numbers import MISSING, looks_numeric
from models.tables.periods import looks_like_time
from models.tables.vocabulary import plain_words
from models.words.messages import say

OFFERED = ("age", "sex", "period", "label", "value", "part", "whole", "rest")

_CODE = re.compile(
    r"\bid$|^(index|unnamed \d+|row|no|x)$|code$|^iso|\b(notes?|order)$|^(mid ?period)$"
)
_DESCRIBES_AGE = re.compile(
    r"\b(start|end|span|width|lower|upper|min|max|from|to|mid\w*|grp|group)\b"
)
_PLAIN_CHOICE = re.compile(r"medium|median|estimates?|overall|number|persons|standard")
_INTERVAL_AFTER = re.compile(r"\s*[(\[].*\d.*[)\]]$|\s*[*†]+$")


class Entry(NamedTuple):
    band: Band
    sex: Sex | None
    year: float | None
    row: Row


def year_in(text: str) -> float | None:
    found = re.search(r"(?<![\d.])(1[89]|2[01])\d\d(?!\d)", text)
    return float(found[0]) if found else None


class Reader:
    """Sorts a frame's columns into numbers and labels, and narrows its rows by the labels."""

    def __init__(
        self, frame: AgeFrame, separator: str, country: str | None, guesses: Guesses
    ) -> None:
        self.frame, self.guesses, self.warnings = frame, guesses, list[str]()
        self._separator, self.country = separator, country
        """The scenario's, until the rows that are chosen name another."""
        self.mapping = mapping = ColumnMap(frame, OFFERED, guesses)
        mapping.roles[frame.ages] = "age"
        self.totals: list[Row] = []
        self.is_narrowed = False
        self.words = [plain_words(name) for name in frame.names]
        rows = self._with_ages(frame.rows)
        sample = rows[:: max(len(rows) // 300, 1) | 1]
        others = [
            c for c in range(len(frame.names)) if c != frame.ages and mapping.told.get(c) != UNUSED
        ]
        texts = {
            c: {t for row in sample if folded(t := row.cells[c]) not in MISSING} for c in others
        }
        sexes = (c for c in mapping.free(others) if self._are_sexes(c, texts[c]))
        self._sexes = next(iter(mapping.fill("sex", islice(sexes, 1))), None)
        years = (c for c in mapping.free(others) if self._are_years(c, texts[c], others))
        self._years = next(iter(mapping.fill("period", islice(years, 1))), None)
        numeric = [c for c in mapping.free(others) if self._are_numbers(c, texts[c], rows)]
        self.numeric = sorted([*numeric, *mapping.columns("value", "part", "whole", "rest")])
        self._labels = [c for c in others if c not in self.numeric and texts[c]]
        # A name says more than its code does.
        self._labels.sort(
            key=lambda c: (c != self._years and any(map(looks_numeric, texts[c])), c == self._years)
        )
        mapping.fill("label", self._labels)
        if not self.numeric:
            raise InputError(
                f"No column beside the ages holds numbers: {listing(frame.names, 12)}."
            )
        whole = AgeFrame(frame.names, frame.aliases, self._filled_down(rows), frame.ages)
        self._rows = filtered(whole, guesses)

    def _with_ages(self, rows: list[Row]) -> list[Row]:
        """Totals and notes are passed over, but never numbers whose age is not understood."""
        column, kept, totals = self.frame.ages, [], []

        @cache
        def is_apart(text: str) -> bool:
            words = plain_words(text)
            return bool(labels.TOTAL.fullmatch(words) or labels.UNKNOWN.fullmatch(words))

        above: list[str] = []
        for row in rows:
            text = row.cells[column]
            if self.frame.label(text):
                # A label that is written once may stand beside a total.
                cells = (
                    [own or old for own, old in zip(row.cells, above, strict=True)]
                    if above
                    else row.cells
                )
                kept.append(Row(row.line, cells))
                above = []
            elif any(map(looks_numeric, row.cells[column + 1 :])):
                is_last = row is rows[-1] and not text
                if not (is_apart(text) or is_last or (not text and any(map(is_apart, row.cells)))):
                    raise self.mapping.refusal(row, column, _not_an_age(row.line, text))
                totals.append(row.line)
                self.totals.append(row)
                above = [c if k < column and text else "" for k, c in enumerate(row.cells)]
        if totals:
            self.mapping.leave_out(self.totals, say("A total, or of unknown age"))
            lines = ", ".join(map(str, totals[:4])) + "…" * (len(totals) > 4)
            self.guesses.notes.append(f"Totals and unknown ages were left out, on line {lines}.")
        return kept

    def _are_sexes(self, column: int, texts: set[str]) -> bool:
        sexes = {sex_in(text) for text in texts if not labels.TOTAL.fullmatch(plain_words(text))}
        return bool(sexes) and None not in sexes

    def _are_years(self, column: int, texts: set[str], others: list[int]) -> bool:
        words = self.words[column]
        is_named = labels.YEAR_WORDS.search(words) and not re.search(r"\b(id|source)\b", words)
        is_named = is_named or (words.startswith(("column", "group")) and column != others[-1])
        is_named = is_named or self.frame.names[column] == "Group"
        are_dated = all(year_in(t) and (looks_like_time(t) or len(t) < 12) for t in texts)
        return bool(is_named and texts and are_dated)

    def _are_numbers(self, column: int, texts: set[str], rows: list[Row]) -> bool:
        name, words = self.frame.names[column], self.words[column]
        if self.frame.names[-1] == VALUE and self.frame.names[-2] == "Age band":
            return name == VALUE
        is_about_age = labels.AGE_WORDS.search(words) and _DESCRIBES_AGE.search(words)
        is_index = (
            not column
            and len(rows) > 2
            and all(
                row.cells[0] == str(k + (rows[0].cells[0] == "1")) for k, row in enumerate(rows[:8])
            )
        )
        if _CODE.search(words) or is_index or (is_about_age and not self.frame.label(name)):
            return False
        if (
            labels.YEAR_WORDS.search(words)
            and texts
            and all(map(year_in, texts))
            and not year_in(name)
        ):
            return False
        numbers = sum(looks_numeric(_INTERVAL_AFTER.sub("", text)) for text in texts)
        return numbers > 0 and numbers >= len(texts) / 2

    def _filled_down(self, rows: list[Row]) -> list[Row]:
        """A label in merged cells is written only beside the youngest of its bands."""
        youngest = rows[0].cells[self.frame.ages]
        for column in self._labels:
            written = [row.cells[self.frame.ages] for row in rows if row.cells[column]]
            if rows[0].cells[column] and len(written) < len(rows) and set(written) == {youngest}:
                last, filled = "", []
                for line, cells in rows:
                    last = cells[column] or last
                    filled.append(Row(line, [*cells[:column], last, *cells[column + 1 :]]))
                rows = filled
        return rows

    def entries(
        self, *, adds_sexes: bool, keeps_years: bool = False, also: int | None = None
    ) -> list[Entry]:
        """One for each age and, where they are kept apart, each sex, year and value of `also`."""
        apart = [self._sexes if adds_sexes else None, self._years if keeps_years else None, also]
        rows = self._narrowed([c for c in (self.frame.ages, *apart) if c is not None])
        self._check_country(rows[0])
        by_year: dict[float | None, list[Row]] = {}
        for row in rows:
            year = None if self._years is None else year_in(row.cells[self._years])
            by_year.setdefault(year, []).append(row)
        entries: dict[tuple[object, ...], Entry] = {}
        for year, own in by_year.items():
            bands = self.bands_in(self.frame.ages, own)
            for row in own:
                if band := bands.get(row.cells[self.frame.ages]):
                    sex = self._sex_of(row)
                    key = band, sex, year, also is not None and row.cells[also]
                    self._require_alike(
                        entries.setdefault(key, Entry(band, sex, year, row)).row, row
                    )
        return sorted(entries.values(), key=lambda entry: entry.band)

    def _sex_of(self, row: Row) -> Sex | None:
        if self._sexes is None:
            return sex_in(row.cells[self.frame.ages])
        return sex_in(row.cells[self._sexes]) or "both"

    def _narrowed(self, keys: list[int]) -> list[Row]:
        rows = self._rows
        for column in self._labels:
            if column not in keys and not _DESCRIBES_AGE.search(self.words[column]):
                # Two places or years need share no band for it to be wrong to join them.
                is_whole = column == self._years or code_of(rows[0].cells[column])
                own = [] if is_whole else keys
                rows = narrowed(self.frame, rows, own, column, self.guesses, self._likeliest)
        lines = {row.line for row in (*rows, *self.totals)}
        self.is_narrowed = len(rows) < len(self._rows) or any(
            k.startswith("where:") for k in self.guesses.given
        )
        self.mapping.leave_out(
            (r for r in self.frame.rows if r.line not in lines), say("Not chosen")
        )
        return rows

    def _require_alike(self, first: Row, row: Row) -> None:
        if any(first.cells[c] != row.cells[c] for c in self.numeric):
            raise InputError(
                f"Lines {first.line} and {row.line} both have the ages "
                f"{shown(row.cells[self.frame.ages])}, and nothing tells them apart. Keep one."
            )

    def bands_in(self, column: int, rows: Sequence[Row]) -> dict[str, Band]:
        found: dict[str, Label] = {}
        for row in rows:
            if label := self.frame.label(row.cells[column]):
                found[row.cells[column]] = label
        return bands_of(found, self.guesses.notes, "mid" in self.words[column])

    def _likeliest(self, column: int, values: list[str]) -> tuple[str, bool]:
        own = [value for value in values if self.country and code_of(value) == self.country]
        if len(own) == 1:
            return own[0], True
        if column == self._years:
            return max(values, key=lambda value: year_in(value) or 0), False
        for value in values:
            words = plain_words(value)
            if labels.TOTAL.fullmatch(words) or sex_in(value) == "both":
                return value, column == self._sexes
        return next((v for v in values if _PLAIN_CHOICE.match(plain_words(v))), values[0]), False

    def _check_country(self, row: Row) -> None:
        named = {code_of(row.cells[c]) for c in self._labels if len(row.cells[c]) > 3} - {None}
        if self.country and named and self.country not in named:
            ours, self.country = in_a_sentence(self.country), min(map(str, named))
            theirs = in_a_sentence(self.country)
            self.warnings.append(f"These rows are for {theirs}, but the scenario is for {ours}.")

    def values(
        self, rows: Sequence[Row], columns: Sequence[int], are_counts: bool, may_lack: bool = False
    ) -> list[list[float]]:
        """[row][column]. Only counts have thousands, so elsewhere 1.125 is a decimal."""
        texts = {
            t: _INTERVAL_AFTER.sub("", t) for row in rows for c in columns if (t := row.cells[c])
        }
        written = "".join(text for text in texts.values() if not text.rstrip("%").endswith("e0"))
        hints = {f"0{mark}5" for mark in ".," if mark in written}
        hints = hints if len(hints) == 1 and not are_counts else set()
        neighbours = {row.cells[c] for row in self.frame.rows[:200] for c in self.numeric}
        numbers = numbers_in(
            {*texts.values(), *hints, ""}, neighbours, self._separator, self.guesses
        )
        # A chart of a pyramid has one sex below zero.
        signs = [
            -1 if are_counts and all(row.cells[c][:1] in "-−0" for row in rows) else 1
            for c in columns
        ]
        found = []
        for row in rows:
            own = []
            for column, sign in zip(columns, signs, strict=True):
                text, where = row.cells[column], f"Line {row.line}, {_named(self.frame, column)}"
                value = numbers[texts.get(text, "")]
                if value is None or sign * value < 0 or abs(value) > 1e12:
                    raise self.mapping.refusal(
                        row, column, f"{where}: {shown(text)} is not a number from 0 to 1e12."
                    )
                if math.isnan(value) and not may_lack:
                    raise self.mapping.refusal(row, column, f"{where}: a number is missing.")
                own.append(abs(value))
            found.append(own)
        return found

    def chosen_column(self, columns: Sequence[int], likely: int, what: str) -> int:
        if told := self.mapping.columns("value"):
            return told[0]
        doubt = f"Several columns could hold {what}. Which is meant?" * (len(columns) > 1)
        return self.mapping.choose("column", "value", columns, likely, doubt)

    def asked_column(self) -> int | None:
        asked = self.guesses.given.get("column")
        column = None if asked is None else self.frame.column_named(asked)
        return column if column in self.numeric else None


def _named(frame: AgeFrame, column: int) -> str:
    name = frame.names[column]
    return name if name.startswith("column ") else f"under {shown(name)}"


def _not_an_age(line: int, text: str) -> str:
    if not text:
        return f"Line {line} has numbers but no age."
    message = f"Line {line}: {shown(text)} is not an age band such as “5-9”."
    is_date = looks_like_time(text) or re.fullmatch(
        r"\d\d?-[^\W\d]{3,5}\.?|[^\W\d]{3,5}\.?-\d\d", text
    )
    return message + " If a spreadsheet made it a date, format that column as text." * bool(is_date)
