"""Mapping a table by place: its names, periods, figures and sizes."""

import re
from collections.abc import Sequence
from statistics import median

from models.ages.country.by_age.labels import age_label
from models.ages.country.dose_names import dose_number, vaccines_in
from models.inputs.problems import InputError
from models.tables.frame import Frame
from models.tables.guesses import folded
from models.tables.headings import says
from models.tables.mapping import ColumnMap
from models.tables.numbers import is_withheld, looks_numeric, readings, without_footnote
from models.tables.periods import year_of
from models.tables.spans import YEAR, stem_of
from models.tables.vocabulary import month_number, names_time, plain_words
from models.words.messages import say

FIGURES, SIZES = ("coverage", "opposite", "doses"), ("target", "people")
OF_SIZES = ("name", "code", "level", "period", "label", *SIZES)
OF_COVERAGE = (*OF_SIZES[:-2], *FIGURES, *SIZES)
_MOST_PERCENT = 150


def cells_of(frame: Frame, column: int) -> list[str]:
    """A sample of those that are filled, each once."""
    distinct = list(dict.fromkeys(row.cells[column] for row in frame.rows))
    sample = distinct[:: max(len(distinct) // 300, 1)]
    return [without_footnote(cell).strip("()") for cell in sample if not is_withheld(cell)]


def typical(frame: Frame, column: int) -> float:
    return median([max(found) for c in cells_of(frame, column) if (found := readings(c))] or [0])


def map_structure(mapping: ColumnMap) -> list[int]:
    """Gives every role but those of figures. Returns the columns of numbers that are left."""
    frame = mapping.frame
    kinds = {c: _kind(frame.names[c], cells_of(frame, c), c == 0) for c in mapping.free()}

    def of(*wanted: str) -> list[int]:
        return [column for column, kind in kinds.items() if kind in wanted]

    def likeness(column: int) -> tuple[bool, int, bool]:
        heading, distinct = frame.names[column], {row.cells[column] for row in frame.rows}
        return not says(heading, "not_a_place", "band"), len(distinct), says(heading, "place")

    named = sorted(of("label"), key=likeness, reverse=True)
    codes = [*mapping.columns("code"), *(of("code") or of("index") * (not named))]
    if not mapping.columns("name") and (named or codes):
        mapping.choose("names", "name", [*named, *codes], [*named, *codes][0])
    for role in ("label", "code", "period", "level"):
        mapping.fill(role, of(role))
    # A table of sizes may have the numbers by which the other names its places.
    mapping.fill("code", [c for c in of("index") if says(frame.names[c], "row_number")])
    return mapping.free(of("number"))


def _kind(heading: str, filled: list[str], is_first: bool) -> str:
    is_unnamed = heading.startswith("column ")
    if not filled:
        return "number" * says(heading, "rate")
    if says(heading, "level") and all(cell.isdecimal() and len(cell) == 1 for cell in filled):
        return "level"
    if says(heading, "code"):
        return "code"
    is_dated = sum(bool(YEAR.search(cell)) for cell in filled) >= 0.75 * len(filled)
    is_timed = names_time(folded(heading)) or says(heading, "quarter")
    is_measure = says(heading, "rate", "people", "doses", "target", "births")
    years = sorted(filter(None, map(year_of, filled)))
    is_years = len(years) == len(filled) and years[-1] - years[0] < 2 * len(years) + 15
    is_within = all(map(month_number, filled)) and len(filled) > 2
    is_counter = (
        says(heading, "month", "quarter", "part_of_year") and len(heading) < 15 and not is_measure
    )
    if (is_dated and is_timed) or (is_years and not is_measure) or is_within:
        return "period"
    if is_counter and all(re.fullmatch(r"\D{0,12}\d\d?\D{0,12}|\D{3,12}", cell) for cell in filled):
        return "period"
    if 2 * sum(map(looks_numeric, filled)) < len(filled):
        if is_dated and not says(heading, "place", "not_a_place") and max(map(len, filled)) < 25:
            return "period"
        return "code" if all(re.fullmatch(r"[A-Z]+[-.]?\d{3,}", c) for c in filled) else "label"
    if says(heading, "place") and not says(heading, "aside") and is_first:
        return "code"
    if is_first and (is_unnamed or heading == "#" or says(heading, "row_number")):
        return "index"
    return "label" if re.fullmatch(r"age( group| band)?|sex|dose", folded(heading)) else "number"


def aptness(text: str, disease: str) -> int:
    """4 for the vaccine's own dose, 3 for the vaccine, 2 for that dose of any, and 1 for coverage.

    It is 0 for words that are not known, and less for another dose, vaccine or measure.
    """
    named, dose = vaccines_in(text), dose_number(text)
    wanted = 3 if disease == "pertussis" else 1
    is_own = bool(
        named & ({"measles", "rubella"} if disease in ("measles", "rubella") else {disease})
    )
    if says(text, "aside") or (named and not is_own):
        return -2
    if dose not in (None, wanted):
        return -1
    if is_own:
        return 3 + bool(dose)
    return 2 if dose else int(says(text, "rate", "doses", "value", "opposite"))


def size_rank(text: str) -> int:
    """How well it names those whom a dose is for, or 0 if it names no people."""
    is_dosed = says(text, "doses", "opposite") or bool(vaccines_in(text))
    if says(text, "rate", "aside") or (
        is_dosed and not re.search("denom|target|cible", text.lower())
    ):
        return 0
    if says(text, "target"):
        return 4 + ("weighted" in plain_words(text).split())
    return 3 if says(text, "births") else says(text, "people") * (1 + says(text, "whole"))


def role_named(text: str) -> str:
    """That of a column of figures, or "" if only its numbers can tell."""
    if says(text, "opposite"):
        return "opposite"
    return "coverage" if says(text, "rate") else "doses" * says(text, "doses")


def map_figures(mapping: ColumnMap, numbers: list[int], disease: str) -> list[int]:
    """One column, or several that differ only in their period."""
    if told := mapping.columns(*FIGURES):
        if len({stem_of(mapping.frame.names[column]) for column in told}) > 1:
            raise InputError(
                "Several columns are set to hold the coverage. Set all but one to “Not used”."
            )
        return told
    frame, names = mapping.frame, mapping.frame.names
    if len(numbers) == 2 and all(names[column].startswith("column ") for column in numbers):
        mapping.fill("people", [max(numbers, key=lambda column: typical(frame, column))])
    columns = [column for column in mapping.free(numbers) if not size_rank(names[column])]
    if "column" in mapping.guesses.given and numbers:
        return [mapping.choose("column", "coverage", numbers, numbers[0])]
    if not columns:
        raise InputError("No column of coverage was found. Add one, or head it “Coverage”.")

    def rank(column: int) -> tuple[int, bool, bool]:
        name = stem_of(names[column])
        is_rate = says(name, "rate", "value") and not says(name, "opposite")
        is_period = not name and not names[column].startswith("column ")
        return aptness(name, disease) or is_period, is_rate, not says(name, "opposite")

    best = max(columns, key=rank)
    group = [c for c in columns if stem_of(names[c]) == stem_of(names[best])]
    rivals = [c for c in columns if rank(c) == rank(best) and c not in group]
    doubt = ""
    if rivals:
        doubt = "Several columns could hold the coverage."
    elif rank(best)[0] < 0:
        doubt = say("No heading names the coverage wanted for {disease}.", disease=disease)
    if len(group) > 1 and not doubt:
        return mapping.fill("coverage", group)
    chosen = mapping.choose("column", "coverage", columns, group[-1], doubt)
    if len(columns) > 1 or not rank(best)[0]:
        mapping.guesses.notes.append(f"Coverage was read from “{names[chosen]}”.")
    return [chosen]


def map_sizes(mapping: ColumnMap, numbers: list[int], beside: int) -> int | None:
    """In a table of coverage."""
    if told := mapping.columns(*SIZES):
        return told[0]
    names, free = mapping.frame.names, mapping.free(numbers)
    words = set(plain_words(names[beside]).split())

    def rank(column: int) -> tuple[int, int]:
        return size_rank(names[column]), len(words & set(plain_words(names[column]).split()))

    known = [column for column in free if rank(column)[0]]
    if not (known or (free and "people" in mapping.guesses.given)):
        return None
    best = max(known or free, key=lambda column: (rank(column), -abs(column - beside)))
    is_alone = [*map(rank, known)].count(rank(best)) <= 1 or abs(best - beside) == 1 < rank(best)[
        0
    ] - 2
    role = "target" if rank(best)[0] > 2 else "people"
    return mapping.choose(
        "people", role, free, best, "Several columns could hold the sizes." * (not is_alone)
    )


def could_be_sizes(mapping: ColumnMap, numbers: Sequence[int]) -> list[int]:
    """Columns that are not recognised, and whose numbers are no percentages."""
    names = mapping.frame.names
    unknown = (
        c for c in mapping.free(numbers) if not aptness(names[c], "") and not size_rank(names[c])
    )
    return [column for column in unknown if typical(mapping.frame, column) > _MOST_PERCENT]


def map_people(mapping: ColumnMap, numbers: list[int], are_targets: bool) -> list[int]:
    """In a table of sizes: one column, those of its years, or those of ages or sexes to add up."""
    if told := mapping.columns(*SIZES):
        return told
    names = mapping.frame.names
    if not numbers:
        raise InputError("The table of sizes has no column of numbers.")
    parts = [c for c in numbers if age_label(names[c]) or plain_words(names[c])[:1] in ("f", "m")]

    def rank(column: int) -> int:
        own = size_rank(names[column])
        is_total = says(names[column], "whole") and len(parts) + 1 >= len(numbers)
        return own if are_targets or (own < 3 and not is_total) else 3 if is_total else 1

    best = max(numbers, key=rank)
    role = "target" if size_rank(names[best]) > 2 else "people"
    group = [c for c in numbers if stem_of(names[c]) == stem_of(names[best])]
    if "column" not in mapping.guesses.given:
        is_sexes = sorted(plain_words(names[c])[:1] for c in numbers) == ["f", "m"]
        if (
            not rank(best)
            and numbers[1:]
            and (is_sexes or all(age_label(names[c]) for c in numbers))
        ):
            mapping.guesses.notes.append("The sizes are the sum of the columns of numbers.")
            return mapping.fill(role, numbers)
        if group[1:] and (rank(best) or group == numbers):
            return mapping.fill(role, group)
    is_alone = [*map(rank, numbers)].count(rank(best)) == 1
    return [
        mapping.choose(
            "column", role, numbers, best, "Several columns could hold the people." * (not is_alone)
        )
    ]
