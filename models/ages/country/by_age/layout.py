"""Finding the ages in a table, whether they run down it or across, and the heading above them."""

import re
from dataclasses import dataclass
from itertools import pairwise

from models.ages.country.by_age.labels import AGE_WORDS, TOTAL, Label, age_label, sex_in
from models.inputs.problems import InputError
from models.tables.cells import TOP_ROWS, Row
from models.tables.frame import Frame, of_one_width
from models.tables.guesses import Guesses
from models.tables.headings import framed, headings_of
from models.tables.mapping import ROLE
from models.tables.numbers import MISSING, looks_numeric
from models.tables.vocabulary import plain_words

VALUE = "Value"
"""The name of the numbers that were under ages running across."""

_SAMPLED_ROWS, _MOST_MELTED = 400, 3_000_000
_NOT_THE_AGE = re.compile(r"\b(id|code|span|width|mean|median|end|upper|max|to|high)\b")
_UPPER = re.compile(r"\b(end|upper|max|to|high)\b")
_IN_MONTHS = re.compile(r"\b(months?|mois|meses)\b")
NO_AGES = (
    "No ages were found, down a column or across a row. Write them as in “0-4”, “6-11 months” or "
    "“75+”, or head their column “Age”."
)


@dataclass(frozen=True)
class AgeFrame(Frame):
    """With the ages down one column."""

    ages: int

    def label(self, text: str) -> Label | None:
        return age_label(text, bool(_IN_MONTHS.search(plain_words(self.names[self.ages]))))


def compact(rows: list[Row]) -> list[Row]:
    """Of one width, and without empty columns."""
    rows = of_one_width(rows)
    used = [c for c in range(len(rows[0].cells)) if any(row.cells[c] for row in rows)]
    if len(used) == len(rows[0].cells):
        return rows
    return [Row(row.line, [row.cells[c] for c in used]) for row in rows]


def is_worded_age(text: str) -> bool:
    return bool((label := age_label(text)) and not label.is_bare)


def suits(rows: list[Row]) -> int:
    """A sheet's score: it needs numbers, and is likelier the one if it has ages and no blanks."""
    cells = [cell for row in rows for cell in row.cells[:40]]
    numbers = sum(map(looks_numeric, cells))
    if numbers < 2 or numbers < sum(map(bool, cells)) / 20:
        return 0
    counts = [sum(map(looks_numeric, r.cells)) for r in rows[1:] if is_worded_age(r.cells[0])]
    return 1 + (sum(map(is_worded_age, cells)) > 1) + bool(counts and min(counts) == max(counts))


def age_frame(rows: list[Row], guesses: Guesses, may_run_across: bool = True) -> AgeFrame | None:
    """None if there are no ages."""
    rows = compact(rows)
    sample = rows[:_SAMPLED_ROWS]
    told = [
        key.removeprefix(ROLE)
        for key, role in guesses.given.items()
        if role == "age" and key.startswith(ROLE)
    ]
    down = framed(sample).column_named(told[0]) if told else None
    down = _worded_column(sample) if down is None else down
    if down is None and may_run_across and (place := _row_of_ages(sample)) is not None:
        return _melted(rows, place)
    if down is None:
        down = _headed_column(sample)
    if down is None and may_run_across:
        down = 0 if any(is_worded_age(r.cells[0]) for r in sample) else _rising_column(sample)
    return None if down is None else _with_upper_bounds(_headed(rows, down))


def _worded_column(rows: list[Row]) -> int | None:
    """The one with the most ages in words. One alone, as in 0, 1, 2, 3+, needs numbers with it."""
    scores = {}
    for column in range(len(rows[0].cells)):
        texts = dict.fromkeys(row.cells[column] for row in rows if sum(map(bool, row.cells)) > 1)
        labels = [(text, label) for text in texts if (label := age_label(text))]
        worded = [text for text, label in labels if not label.is_bare]
        is_heading = len(worded) == 1 and len(labels) > 1 and worded[0] == labels[0][0]
        is_across = is_heading and any(
            row.cells[column] == worded[0] and sum(map(is_worded_age, row.cells)) > 1
            for row in rows
        )
        if worded and len(labels) > 1 and not is_across and len(labels) > len(texts) / 4:
            scores[column] = (len(worded) > 1) + _is_headed(rows, column), len(labels), len(worded)
    return max(scores, key=scores.__getitem__, default=None)


def _is_headed(rows: list[Row], column: int) -> bool:
    headings = (plain_words(row.cells[column]) for row in rows[:TOP_ROWS] if any(row.cells[1:]))
    named = (words for words in headings if not re.search(r"\d\d", words))
    return any(AGE_WORDS.search(words) and not _NOT_THE_AGE.search(words) for words in named)


def _headed_column(rows: list[Row]) -> int | None:
    """One that is headed just “Age” comes before those of the bands' ends."""
    found = [
        column
        for column in range(len(rows[0].cells))
        if _is_headed(rows, column) and any(age_label(row.cells[column]) for row in rows)
    ]
    plain = [c for c in found if any(row.cells[c].casefold() == "age" for row in rows[:TOP_ROWS])]
    return next(iter(plain or found), None)


def _rising_column(rows: list[Row]) -> int | None:
    """Bare numbers with no heading are ages if they rise from 0, and do not number the rows."""
    for column in range(len(rows[0].cells) - 1):
        ages = [label.low for row in rows if (label := age_label(row.cells[column]))]
        is_index = ages == [*range(len(ages))] and len(ages) < 40
        is_rising = ages and not ages[0] and all(a < b for a, b in pairwise(ages))
        if is_rising and (not is_index or len(rows[0].cells) == 2):
            return column
    return None


def _row_of_ages(rows: list[Row]) -> int | None:
    for place, row in enumerate(rows[: min(TOP_ROWS, len(rows) - 1)]):
        labels = [label for cell in row.cells if (label := age_label(cell))]
        ages = [label.low for label in labels]
        is_run = len(ages) > 3 and not ages[0] and all(age % 1 == 0 for age in ages)
        is_run = is_run and all(a < b or not b for a, b in pairwise(ages)) and ages[-1] >= 5
        is_named = (
            AGE_WORDS.search(plain_words(row.cells[0])) and len(ages) == len(row.cells) - 1 > 2
        )
        if sum(not label.is_bare for label in labels) > 1 or is_run or is_named:
            return place
    return None


def _headed(rows: list[Row], ages: int) -> AgeFrame:
    def starts_the_data(row: Row) -> bool:
        text, others = row.cells[ages], [*row.cells[:ages], *row.cells[ages + 1 :]]
        if sum(map(is_worded_age, others)) > 1 and not any(map(looks_numeric, others)):
            return False  # A matrix's heading.
        has_numbers = any(looks_numeric(cell.split("(")[0].strip()) for cell in others)
        return bool(age_label(text) or (TOTAL.fullmatch(plain_words(text)) and has_numbers)) and (
            has_numbers or is_worded_age(text)
        )

    first = next((k for k, row in enumerate(rows[: TOP_ROWS + 1]) if starts_the_data(row)), None)
    if first is None:
        raise InputError(f"No row among the first {TOP_ROWS} has both an age and a number.")
    above, stacked = rows[:first], ""
    if above and _is_a_block_title(above[-1]):
        stacked = "Group"
        first, above = first - 1, above[:-1]
    names, aliases = headings_of(above, len(rows[0].cells))
    body = [row for row in rows[first:] if not above or row.cells != above[-1].cells]
    if stacked and sum(map(_is_a_block_title, body)) > 1:
        return AgeFrame([*names, stacked], [*aliases, set()], _with_block_titles(body), ages)
    return AgeFrame(names, aliases, body[bool(stacked) :], ages)


def _is_a_block_title(row: Row) -> bool:
    """A sex or a year on a line of its own, over the rows that belong to it."""
    filled = [cell for cell in row.cells if cell]
    return (
        len(filled) == 1
        and len(filled[0]) < 20
        and bool(sex_in(filled[0]) or re.fullmatch(r"(19|20)\d\d", filled[0]))
    )


def _with_block_titles(rows: list[Row]) -> list[Row]:
    title, titled = "", []
    for row in rows:
        if _is_a_block_title(row):
            title = "".join(row.cells)
        else:
            titled.append(Row(row.line, [*row.cells, title]))
    return titled


def _with_upper_bounds(frame: AgeFrame) -> AgeFrame:
    """Where each band's two ends are in two columns."""
    words = [plain_words(name) for name in frame.names]
    upper = next((c for c, w in enumerate(words) if AGE_WORDS.search(w) and _UPPER.search(w)), None)
    if (
        upper is None
        or words[frame.ages] == "age"
        or any(is_worded_age(row.cells[frame.ages]) for row in frame.rows[:200])
    ):
        return frame
    rows = []
    for line, cells in frame.rows:
        low, high, cells = cells[frame.ages], cells[upper], list(cells)
        if age_label(low):
            is_open = high.casefold() in MISSING or not (end := age_label(high)) or end.low >= 99
            cells[frame.ages] = f"{low}+" if is_open and low != high else f"{low}-{high}"
        rows.append(Row(line, cells))
    return AgeFrame(frame.names, frame.aliases, rows, frame.ages)


def _melted(rows: list[Row], place: int) -> AgeFrame:
    """A row for each cell under an age."""
    heading, width = rows[place].cells, len(rows[0].cells)
    names, aliases = headings_of(rows[: place + 1], width)
    columns = [c for c in range(width) if age_label(heading[c])]
    others = [
        c for c in range(width) if c not in columns and not TOTAL.fullmatch(plain_words(heading[c]))
    ]
    if len(columns) * len(rows) > _MOST_MELTED:
        raise InputError(f"The table is too large; the limit is {_MOST_MELTED:,} numbers.")
    spanning = {c: names[c].rpartition(heading[c])[0].strip() for c in columns}
    groups = {c: sex_in(heading[c]) or spanning[c] for c in columns}
    has_groups = len(set(groups.values())) > 1
    melted = [
        Row(line, [*(cells[o] for o in others), *[groups[c]] * has_groups, heading[c], cells[c]])
        for line, cells in rows[place + 1 :]
        if cells != heading and any(re.search(r"\d", cells[c]) for c in columns)
        for c in columns
    ]
    if not melted:
        raise InputError(f"There are ages on line {rows[place].line}, but no numbers below them.")
    added = [*["Group"] * has_groups, "Age band", VALUE]
    return AgeFrame(
        [*(names[c] for c in others), *added],
        [*(aliases[c] for c in others), *(set[str]() for _ in added)],
        melted,
        len(others) + has_groups,
    )
