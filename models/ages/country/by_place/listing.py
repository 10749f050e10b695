"""A table's rows, narrowed to one indicator and one span of years, and gathered by place."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from models.ages.country.by_place import headings
from models.ages.country.by_place.headings import aptness, has
from models.ages.country.by_place.layout import YEAR, is_withheld, layout_of, without_footnote
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.numerics.workers import CallRunner
from models.tables.cells import Row, read_cells
from models.tables.frame import filtered, narrowed, numbers_in
from models.tables.guesses import Guesses, folded, listing

POOLED = "pooled"
_NO_TABLE = "No places were found. Give a column of their names, and a column of numbers."


def _suits(disease: str | None, rows: list[Row]) -> int:
    if (layout := layout_of(rows)) is None:
        return 0
    names = [layout.frame.names[column] for column in layout.numbers]
    is_apt = any(aptness(name, disease)[0] for name in names)
    return len(rows) // 10 + 1 + 20 * is_apt + 10 * any(has(headings.RATE, n) for n in names)


class Listing:
    """With `adds_bands`, a place may have a row for each age or sex."""

    def __init__(
        self,
        content: bytes,
        guesses: Guesses,
        mapper: CallRunner,
        disease: str | None,
        adds_bands: bool = False,
    ) -> None:
        cells = read_cells(content, guesses, mapper, partial(_suits, disease))
        if (layout := layout_of(cells.rows)) is None:
            raise InputError(_NO_TABLE)
        self.layout, self.guesses, self.disease = layout, guesses, disease
        self.headings, self._separator = layout.frame.names, cells.separator
        self.totals: list[str] = []
        self.absent: list[str] = []
        """Places that have rows only for other years."""
        self.span = ""
        named = [*layout.texts, *layout.codes]
        self.name_column = self.choose("names", "Places’ names", named, named[0])
        self._others = [column for column in layout.texts if column != self.name_column]
        self._bands = [
            c for c in self._others if adds_bands and has(headings.BAND, self.headings[c])
        ]
        rows = self._named(filtered(layout.frame, guesses))
        self.places = self._gathered(self._of_the_years(self._of_one_kind(rows)))

    def choose(
        self, key: str, label: str, columns: Sequence[int], likely: int, doubt: str = ""
    ) -> int:
        """A column, which the user may name or number. With a `doubt`, it is asked."""
        guesses, choices = self.guesses, {self.headings[c]: self.headings[c] for c in columns}
        given = self.layout.frame.column_named(guesses.given[key]) if key in guesses.given else None
        if given is not None:
            guesses.answer(key, self.headings[given])
            choices[self.headings[given]] = self.headings[given]
        settle = guesses.ask if doubt else guesses.settle
        return self.headings.index(settle(key, label, choices, self.headings[likely], doubt))

    def numbers(self, column: int) -> dict[str, list[float]]:
        """Each place's, row by row, with NaN for what is missing or suppressed."""
        rows = [row for own in self.places.values() for row in own]
        texts = {row.cells[column] for row in rows}
        bare = {text: "" if is_withheld(text) else without_footnote(text) for text in texts}
        near = {row.cells[c] for row in rows[:200] for c in self.layout.numbers}
        # Each column has its own decimal mark, but the user is offered one menu.
        before = len(self.guesses.made)
        values = numbers_in(set(bare.values()), near, self._separator, self.guesses)
        made = self.guesses.made
        if made[-1].key in {guess.key for guess in made[:before]}:
            made.pop()

        def number(row: Row) -> float:
            if (value := values[bare[row.cells[column]]]) is None or value < 0:
                raise InputError(
                    f"Line {row.line}, under {shown(self.headings[column])}: "
                    f"{shown(row.cells[column])} is not a number from 0. Correct it or empty it."
                )
            return value

        return {name: [number(row) for row in own] for name, own in self.places.items()}

    def codes(self) -> list[dict[str, str]]:
        """For each column of codes, by place."""
        return [
            {name: rows[-1].cells[column] for name, rows in self.places.items()}
            for column in self.layout.codes
        ]

    def _name(self, row: Row) -> str:
        return " ".join(without_footnote(row.cells[self.name_column]).split())

    def _named(self, rows: list[Row]) -> list[Row]:
        kept, nameless = [], []
        heading = self.headings[self.name_column]
        for row in rows:
            name = self._name(row)
            labels = [name] if name else row.cells
            if total := next((cell for cell in labels if has(headings.WHOLE, cell)), ""):
                self.totals.append(total)
            elif not name:
                nameless += [row.line] * any(row.cells[c] for c in self.layout.numbers)
            elif name != heading:
                kept.append(row)
        if nameless:
            lines = ", ".join(map(str, nameless[:20])) + ", …" * (len(nameless) > 20)
            self.guesses.notes.append(f"Lines with no place’s name were left out: {lines}.")
        if not kept:
            raise InputError(_NO_TABLE)
        return kept

    def _of_one_kind(self, rows: list[Row]) -> list[Row]:
        keys = [self.name_column, *self.layout.times, *self._bands]
        for column in self._others:
            heading = self.headings[column]
            if column in self._bands:
                parts = [row for row in rows if not has(headings.WHOLE, row.cells[column])]
                rows = parts or rows
            elif not has(headings.PLACE, heading) and _parts_most(rows, keys, column):
                rows = narrowed(self.layout.frame, rows, keys, column, self.guesses, self._likely)
        return rows

    def _likely(self, _: int, values: list[str]) -> tuple[str, bool]:
        ranks = {v: (*aptness(v, self.disease), has(headings.WHOLE, v)) for v in values}
        best = max(ranks, key=ranks.__getitem__)
        is_alone = list(ranks.values()).count(ranks[best]) == 1
        return best, is_alone and max(ranks[best]) > 0

    def _of_the_years(self, rows: list[Row]) -> list[Row]:
        if not self.layout.times:
            return rows
        column = self.layout.times[0]
        cells = {row.cells[column] for row in rows}
        year_of = {cell: found[0] if (found := YEAR.search(cell)) else "" for cell in cells}
        wanted = self.years_among(sorted(set(year_of.values()) - {""}))
        kept = [row for row in rows if year_of[row.cells[column]] in wanted] if wanted else rows
        seen = {folded(self._name(row)) for row in kept}
        self.absent = [n for n in dict.fromkeys(map(self._name, rows)) if folded(n) not in seen]
        return kept

    def years_among(self, years: list[str]) -> list[str]:
        """The latest, unless the user chooses another or pools several."""
        if not years:
            return []
        spans = {year: [year] for year in reversed(years)}
        spans |= {f"{year}-{years[-1]}": years[k:] for k, year in enumerate(years[:-1]) if k}
        spans[POOLED] = years
        labels = {
            key: key if len(own) == 1 else f"{own[0]} to {own[-1]}, pooled"
            for key, own in spans.items()
        }
        doubt = (
            f"Of {len(years)} years the latest, {years[-1]}, was taken. "
            f"To pool them, set “{self.guesses.key_of('year')}” to {POOLED}."
        )
        if len(years) > 1 or "year" in self.guesses.given:
            years = spans[self.guesses.settle("year", "Year", labels, years[-1], doubt)]
        self.span = years[0] if len(years) == 1 else f"{years[0]} to {years[-1]}"
        return years

    def _gathered(self, rows: list[Row]) -> dict[str, list[Row]]:
        by_name = defaultdict(list)
        for row in rows:
            by_name[folded(self._name(row))].append(row)
        places, parted = dict[str, list[Row]](), list[str]()
        for own in by_name.values():
            if self._repeat_in(own):
                namesakes = self._namesakes(own)
                parted += namesakes
                places |= namesakes
            else:
                places[self._name(own[0])] = own
        if parted:
            self.guesses.notes.append(f"Places of one name were kept apart: {listing(parted)}.")
        if any(len(own) > 1 for own in places.values()):
            done = "added up" if self._bands else "pooled"
            self.guesses.notes.append(f"Each place’s rows were {done}.")
        return places

    def _repeat_in(self, rows: list[Row]) -> tuple[Row, Row] | None:
        seen: dict[tuple[str, ...], Row] = {}
        for row in rows:
            key = tuple(row.cells[c] for c in (*self.layout.times, *self._bands))
            if seen.setdefault(key, row) is not row:
                return seen[key], row
        return None

    def _namesakes(self, rows: list[Row]) -> dict[str, list[Row]]:
        """Told apart by the region that each is in, or by its code."""
        for column in (*self._others, *self.layout.codes):
            parts = defaultdict(list)
            for row in rows:
                parts[row.cells[column]].append(row)
            if "" not in parts and not any(map(self._repeat_in, parts.values())):
                return {f"{self._name(own[0])} ({mark})": own for mark, own in parts.items()}
        first, second = self._repeat_in(rows) or rows[:2]
        raise InputError(
            f"Lines {first.line} and {second.line} both have {shown(self._name(first))}, so the "
            "name is repeated. Remove one, or give each place a name of its own."
        )

    def periods_in(self, name: str) -> int:
        return len({tuple(row.cells[c] for c in self.layout.times) for row in self.places[name]})


def _parts_most(rows: list[Row], keys: Sequence[int], column: int) -> bool:
    """As an indicator does. A region parts only the few places that share a name."""
    values = defaultdict(set)
    for row in rows:
        values[tuple(row.cells[c] for c in keys)].add(row.cells[column])
    return 2 * sum(len(own) > 1 for own in values.values()) > len(values)


def present(values: Sequence[float]) -> list[float]:
    return [value for value in values if not math.isnan(value)]
