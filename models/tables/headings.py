"""Finding the headings above a table's rows, and recognising their words."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from models.tables.cells import TOP_ROWS, Row
from models.tables.frame import Frame, names_under, of_one_width
from models.tables.numbers import is_withheld, looks_numeric, without_footnote
from models.tables.periods import year_of
from models.tables.vocabulary import plain_words

_WORDS = tomllib.loads(files(__package__).joinpath("headings.toml").read_text(encoding="utf-8"))
_SAMPLE, _LONGEST_UPPER = 300, 30


@cache
def words_for(*terms: str) -> re.Pattern[str]:
    """Any of these terms of headings.toml, in any language, for `plain_words`."""
    forms = "|".join(form for term in terms for form in _WORDS[term].values())
    return re.compile(rf"(?<!\S)(?:{forms})(?!\S)")


def says(text: str, *terms: str) -> bool:
    return bool(words_for(*terms).search(plain_words(text.replace("<", " under "))))


def framed(rows: list[Row]) -> Frame:
    """For a table that starts with its first figure."""
    rows = of_one_width(rows)
    first = _first_with_a_figure(rows)
    upper, lower, end = _heading_rows(rows[:first], len(rows[0].cells), False)
    body = [row for row in rows[end:first] if _is_blank_data(row)] + rows[first:]
    return Frame(*names_under(upper, lower), body)


def headings_of(above: Sequence[Row], width: int) -> tuple[list[str], list[set[str]]]:
    """For a kind that can tell by its ages or dates which rows lie above its data."""
    return names_under(*_heading_rows(above, width, True)[:2])


def _heading_rows(
    above: Sequence[Row], width: int, is_last: bool
) -> tuple[list[str], list[str], int]:
    """The upper and the lower, and the place after them."""
    blank = [""] * width
    if not (
        full := [
            p for p, row in enumerate(above) if any(row.cells[1:]) and (is_last or _filled(row) > 1)
        ]
    ):
        return blank, blank, len(above)
    # Notes above a heading may be as full as it is.
    fullest = [p for p in full if _filled(above[p]) == max(_filled(above[q]) for q in full)]
    main = fullest[0] if _describes(above[fullest[-1]], above[fullest[0]]) else fullest[-1]
    main = full[-1] if is_last else main
    if main + 1 in full and _lies_under(above[main], above[main + 1]):
        return above[main].cells, above[main + 1].cells, main + 2
    is_spanned = main and _spans(above[main - 1], above[main], is_last)
    return above[main - 1].cells if is_spanned else blank, above[main].cells, main + 1


def _filled(row: Row) -> int:
    return sum(not is_withheld(cell) for cell in row.cells)


def _is_blank_data(row: Row) -> bool:
    return any(cell and is_withheld(cell) for cell in row.cells[1:]) or _filled(row) == 1


def _describes(later: Row, earlier: Row) -> bool:
    """As when short names are followed, after a line of instructions, by what each means."""
    lengths = [sum(map(len, row.cells)) for row in (later, earlier)]
    return later.line - earlier.line == 2 and lengths[0] > lengths[1]


def _lies_under(heading: Row, row: Row) -> bool:
    is_under = not row.cells[0] or row.cells[0] == heading.cells[0]
    return row.line == heading.line + 1 and is_under and not _is_blank_data(row)


def _spans(row: Row, heading: Row, is_likely: bool) -> bool:
    """A title is in the first cell alone, or is long. A line such as “Year, 2023” is no heading."""
    filled = [cell for cell in row.cells if cell]
    if row.line != heading.line - 1 or not any(row.cells[1:]):
        return False
    if len(filled) == 1:
        return len(filled[0]) <= _LONGEST_UPPER
    is_unclear = len(set(heading.cells)) < len(heading.cells) or not heading.cells[0]
    is_alike = row.cells[0] in ("", heading.cells[0]) or len(filled) == _filled(heading)
    return is_likely or is_unclear or is_alike or any(map(year_of, heading.cells))


def _first_with_a_figure(rows: Sequence[Row]) -> int:
    """A year is a figure only in a column of years, since it may head any other."""
    sample = rows[1 : _SAMPLE + 1]

    @cache
    def holds_years(column: int) -> bool:
        figures = [row.cells[column] for row in sample if looks_numeric(row.cells[column])]
        return (
            sum(bool(year_of(cell)) for cell in figures)
            > len(figures) / 2
            > 0.5 * (len(sample) > 1)
        )

    def has_a_figure(row: Row) -> bool:
        figures = {
            c: cell for c, cell in enumerate(row.cells) if looks_numeric(without_footnote(cell))
        }
        years = [c for c, cell in figures.items() if year_of(cell)]
        if len(years) > 1 and not any(map(holds_years, years)):
            return False
        is_dated = any(map(holds_years, years)) and _filled(row) > 1
        return (len(years) < len(figures) and _filled(row) > 1) or is_dated

    top = rows[: TOP_ROWS + 1]
    found = [place for place, row in enumerate(top) if has_a_figure(row)]
    widest = max(map(_filled, top))
    # A line of notes may have a figure too, but is far shorter than the heading below it.
    wordy = (p for p, row in enumerate(top) if _filled(row) == widest and p not in found)
    heading = next(wordy, -1)
    is_under_notes = (
        found
        and heading > found[0]
        and 2 * max(_filled(top[p]) for p in found if p < heading) <= widest
    )
    return next((p for p in found if p > heading or not is_under_notes), max(heading + 1, 0))
