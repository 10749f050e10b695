"""A mapped table's rows, narrowed to one indicator and one span of years, and gathered by place."""

import math
import re
from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from models.ages.country.by_place import roles
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.numerics.workers import CallRunner
from models.tables.cells import SURE, Row, read_cells
from models.tables.frame import filtered, narrowed, numbers_in
from models.tables.guesses import Guesses, folded, listing
from models.tables.headings import framed, says
from models.tables.mapping import ColumnMap
from models.tables.name_matching import CODE_FIRST
from models.tables.numbers import is_withheld, without_footnote
from models.tables.spans import When, span_among, when_of, with_dates_settled
from models.words.messages import say

A_TOTAL = say("A total")
_NO_TABLE = "No places were found. Give a column of their names, and a column of numbers."
_NEGATIVES = {"bracketed": "Figures in brackets, as (71.2)", "missing": "Missing"}


class Cell(NamedTuple):
    row: Row
    column: int
    when: When


def suits(disease: str | None, rows: list[Row]) -> int:
    """A sheet's score for coverage against the disease, or with none for sizes."""
    if not rows:
        return 0
    mapping = ColumnMap(framed(rows), roles.OF_COVERAGE, Guesses({}))
    names = [mapping.frame.names[column] for column in roles.map_structure(mapping)]
    if not (names and mapping.columns("name")):
        return 0
    if disease is None:
        best = max(map(roles.size_rank, names))
        return len(rows) // 10 + 1 + SURE * bool(best) + 10 * best
    best = max(roles.aptness(name, disease) for name in names)
    is_rate = any(says(name, "rate") and roles.aptness(name, disease) == best for name in names)
    return len(rows) // 10 + 1 + SURE * (best > 2) + 20 * max(best, 0) + 10 * is_rate


class Listing:
    """With no `disease` it is of sizes, and a place may have a row for each age or sex."""

    def __init__(
        self, content: bytes, guesses: Guesses, mapper: CallRunner, disease: str | None
    ) -> None:
        cells = read_cells(content, guesses, mapper, partial(suits, disease))
        self.frame = frame = framed(cells.rows)
        self.mapping = ColumnMap(frame, roles.OF_COVERAGE if disease else roles.OF_SIZES, guesses)
        self.numbers = roles.map_structure(self.mapping)
        has_figures = self.numbers or self.mapping.columns(*roles.FIGURES, *roles.SIZES)
        if not (self.mapping.columns("name") and has_figures and frame.rows):
            raise InputError(_NO_TABLE)
        self.guesses, self.disease, self._separator = guesses, disease, cells.separator
        self.name_column, self._labels = (
            self.mapping.columns("name")[0],
            self.mapping.columns("label"),
        )
        self._periods = self.mapping.columns("period")
        self._bands = [c for c in self._labels if not disease and says(frame.names[c], "band")]
        self.totals: list[str] = []
        self.absent: list[str] = []
        """Places that have rows only for other years."""
        self.indicator = ""
        """What the chosen rows say that they hold."""
        self.rows_of_sizes: dict[str, str] = {}
        """The filter that gives sizes in place of that, if there is one."""
        self.places: dict[str, list[Cell]] = {}
        rows = self._filled_down(frame.rows)
        texts = [*{row.cells[self.name_column] for row in rows}]
        self._has_codes = sum(bool(CODE_FIRST.match(text)) for text in texts) > 0.6 * len(texts)
        self._name_of = cache(self._bare_name)
        self._rows = self._of_one_kind(self._named(filtered(replace(frame, rows=rows), guesses)))

    def _filled_down(self, rows: list[Row]) -> list[Row]:
        """In a file saved from merged cells, a name stands only beside its first period."""
        column = self.name_column
        blanks = [row for row in rows if not row.cells[column]]
        firsts = {tuple(r.cells[c] for c in self._periods) for r in rows if r.cells[column]}
        if not (self._periods and len(firsts) == 1 and 3 * len(blanks) > len(rows)):
            return rows
        filled, last = [], ""
        for line, cells in rows:
            last = cells[column] or last
            filled.append(Row(line, [*cells[:column], last, *cells[column + 1 :]]))
        self.mapping.rows = filled
        return filled

    def _bare_name(self, cell: str) -> str:
        name = " ".join(without_footnote(cell).lstrip(".").split())
        return CODE_FIRST.sub("", name) if self._has_codes else name

    def _name(self, row: Row) -> str:
        return self._name_of(row.cells[self.name_column])

    def _named(self, rows: list[Row]) -> list[Row]:
        kept, nameless, is_whole = [], [], cache(lambda text: says(text, "whole"))
        for row in rows:
            name = self._name(row)
            if total := next(filter(is_whole, [name] if name else row.cells), ""):
                self.totals.append(total)
                self.mapping.leave_out([row], A_TOTAL)
            elif not name:
                nameless += [row] * any(row.cells[c] for c in self.numbers)
            elif name != self.frame.names[self.name_column]:
                kept.append(row)
        if nameless:
            lines = ", ".join(str(row.line) for row in nameless[:20]) + ", …" * (len(nameless) > 20)
            self.guesses.notes.append(f"Lines with no place’s name were left out: {lines}.")
            self.mapping.leave_out(nameless, say("No name"))
        if not kept:
            raise InputError(_NO_TABLE)
        return kept

    def _of_one_kind(self, rows: list[Row]) -> list[Row]:
        keys, every = [self.name_column, *self._periods, *self._bands], rows
        for column in self._labels:
            heading = self.frame.names[column]
            if column in self._bands:
                rows = [row for row in rows if not says(row.cells[column], "whole")] or rows
            elif not says(heading, "place") and _parts_most(rows, keys, column):
                rows = narrowed(self.frame, rows, keys, column, self.guesses, self._likely)
            if len(values := {row.cells[column] for row in rows}) == 1 and not says(
                heading, "place"
            ):
                self._note_indicator(column, values.pop())
        self.mapping.leave_out(
            _without(self.frame.rows, every, self.mapping.left_out), say("Not chosen")
        )
        self.mapping.leave_out(_without(every, rows), say("Not chosen"))
        return self._deepest(rows)

    def _note_indicator(self, column: int, value: str) -> None:
        if self.disease and says(self.frame.names[column], "not_a_place") | bool(
            roles.aptness(value, self.disease) > 0
        ):
            self.indicator += f" {value}"
            best = max({row.cells[column] for row in self.frame.rows}, key=roles.size_rank)
            if best != value and roles.size_rank(best):
                self.rows_of_sizes = {f"where:{self.frame.names[column]}": best}

    def _likely(self, _: int, values: list[str]) -> tuple[str, bool]:
        def rank(value: str) -> tuple[int, bool, bool]:
            own = roles.aptness(value, self.disease) if self.disease else roles.size_rank(value)
            return own, says(value, "rate") and not says(value, "opposite"), says(value, "whole")

        best = max(values, key=rank)
        is_alone = [*map(rank, values)].count(rank(best)) == 1
        return best, is_alone and (rank(best)[0] > 1 or rank(best)[2])

    def _deepest(self, rows: list[Row]) -> list[Row]:
        """Without those that head deeper ones, by their level or by the dots before a name."""
        levels = self.mapping.columns("level")

        def depth(row: Row) -> int:
            if levels and row.cells[levels[0]].isdecimal():
                return int(row.cells[levels[0]])
            texts = (row.cells[c] for c in (self.name_column, *self._labels))
            return (
                max(len(text) - len(text.lstrip(".")) for text in texts if text.strip("."))
                if any(row.cells)
                else 0
            )

        depths = {self._name(row): depth(row) for row in rows}
        order = [*depths.items()]
        is_in_blocks = [d for _, d in order] == sorted(depths.values())
        deepest = max(depths.values())
        heads = {
            name
            for (name, own), (_, following) in zip(order, [*order[1:], ("", 0)], strict=True)
            if own < (deepest if is_in_blocks else following)
        }
        self.totals += [name for name in depths if name in heads]
        self.mapping.leave_out((row for row in rows if self._name(row) in heads), A_TOTAL)
        return [row for row in rows if self._name(row) not in heads]

    def gather(self, columns: Sequence[int], preferred_year: str = "") -> None:
        """Each place's cells in these columns, for the years wanted."""
        names = self.frame.names
        headings = {c: (names[c],) * (len(columns) > 1 or not self._periods) for c in columns}

        @cache
        def when(cells: tuple[str, ...], column: int) -> When:
            pairs = zip(self._periods, cells, strict=True)
            texts = [f"{names[c]} {cell}" if len(cell) < 3 else cell for c, cell in pairs]
            found = when_of([*texts, *headings[column]])
            return When(found.year) if len(columns) == 1 and not self._periods else found

        slots = [(row, tuple(row.cells[c] for c in self._periods)) for row in self._rows]
        written = {when(key, c) for key in {key for _, key in slots} for c in columns}
        settled = with_dates_settled({own: own for own in written})
        self.span = span_among({*settled.values()}, self.guesses, preferred_year)
        by_name: dict[str, list[Cell]] = defaultdict(list)
        for row, key in slots:
            own = [
                Cell(row, c, w) for c in columns if (w := settled[when(key, c)]) in self.span.whens
            ]
            by_name[folded(self._name(row))] += own
            if not own:
                self.mapping.leave_out([row], say("Another period"))
        self.absent = [
            *{self._name(r): 0 for r in self._rows if not by_name[folded(self._name(r))]}
        ]
        parted = list[str]()
        for own in filter(None, by_name.values()):
            namesakes = self._namesakes(own) if self._repeat_in(own) else {}
            parted += namesakes
            self.places |= namesakes or {self._name(own[0].row): own}
        if parted:
            self.guesses.notes.append(f"Places of one name were kept apart: {listing(parted)}.")

    def _repeat_in(self, cells: list[Cell]) -> tuple[Row, Row] | None:
        seen: dict[tuple[object, ...], Row] = {}
        for row, column, when in cells:
            key = (column, when, *(row.cells[c] for c in self._bands))
            if seen.setdefault(key, row) is not row:
                return seen[key], row
        return None

    def _namesakes(self, cells: list[Cell]) -> dict[str, list[Cell]]:
        """Told apart by the region that each is in, or by its code."""
        for column in (*self._labels, *self.mapping.columns("code"), self.name_column):
            parts = defaultdict(list)
            for cell in cells:
                mark = cell.row.cells[column]
                parts[
                    mark.split()[0] if column == self.name_column and self._has_codes else mark
                ].append(cell)
            is_apart = "" not in parts and not any(map(self._repeat_in, parts.values()))
            if is_apart and (column != self.name_column or self._has_codes):
                return {f"{self._name(own[0].row)} ({mark})": own for mark, own in parts.items()}
        first, second = self._repeat_in(cells) or (cells[0].row, cells[1].row)
        raise self.mapping.refusal(
            second,
            self.name_column,
            f"Lines {first.line} and {second.line} both have {shown(self._name(first))}, so the "
            "name is repeated. Remove one, or give each place a name of its own.",
        )

    def values(self, column: int | None = None) -> dict[str, list[float]]:
        """Of each place's cells, or of this column beside them. NaN is missing or suppressed."""
        cells = {
            n: [c._replace(column=c.column if column is None else column) for c in own]
            for n, own in self.places.items()
        }
        every = [cell for own in cells.values() for cell in own]
        texts = {row.cells[c] for row, c, _ in every}
        bare = {
            t: "" if is_withheld(t) else re.sub(r"^\((.*)\)$", r"\1", without_footnote(t))
            for t in texts
        }
        near = {cell.row.cells[c] for cell in every[:200] for c in self.numbers}
        # Each column has its own decimal mark, but the user is offered one menu.
        made, before = self.guesses.made, len(self.guesses.made)
        found = numbers_in(set(bare.values()), near, self._separator, self.guesses)
        if made[-1].key in {guess.key for guess in made[:before]}:
            made.pop()
        if column is None and any(value and -150 < value < -1.5 for value in found.values()):
            doubt = "Some figures are negative. Were they in brackets, or are they missing?"
            is_kept = (
                self.guesses.ask(
                    "negatives", "Negative figures are", _NEGATIVES, "bracketed", doubt
                )
                == "bracketed"
            )
            found |= {t: -v if is_kept else math.nan for t, v in found.items() if v and v < 0}

        def number(row: Row, at: int, _: When) -> float:
            if (value := found[bare[row.cells[at]]]) is None or value < 0:
                raise self.mapping.refusal(
                    row,
                    at,
                    f"Line {row.line}, under {shown(self.frame.names[at])}: "
                    f"{shown(row.cells[at])} is not a number from 0. Correct it or empty it.",
                )
            return value

        return {name: [number(*cell) for cell in own] for name, own in cells.items()}

    def codes(self) -> list[dict[str, str]]:
        """For each column of codes, and for those that are or begin the names, by place."""
        rows = {name: cells[-1].row for name, cells in self.places.items()}
        found = [{n: row.cells[c] for n, row in rows.items()} for c in self.mapping.columns("code")]
        if self._has_codes or all(re.search(r"\d", name) for name in rows):
            leading = {n: CODE_FIRST.match(row.cells[self.name_column]) for n, row in rows.items()}
            found.append({name: code[1] if code else name for name, code in leading.items()})
        return found

    def leave_out(self, names: Sequence[str], reason: str) -> None:
        self.mapping.leave_out((cell.row for name in names for cell in self.places[name]), reason)


def _without(rows: list[Row], kept: list[Row], known: Container[int] = ()) -> list[Row]:
    lines = {row.line for row in kept}
    return [row for row in rows if row.line not in lines and row.line not in known]


def _parts_most(rows: list[Row], keys: Sequence[int], column: int) -> bool:
    """As an indicator does. A region parts only the few places that share a name."""
    values = defaultdict(set)
    for row in rows:
        values[tuple(row.cells[c] for c in keys)].add(row.cells[column])
    return 2 * sum(len(own) > 1 for own in values.values()) > len(values)


def present(values: Sequence[float]) -> list[float]:
    return [value for value in values if not math.isnan(value)]
