"""Choosing one column, and the rows of one place or group."""

from models.inputs.problems import InputError
from models.inputs.wording import shown, suggestion
from models.surveillance.cells import Row
from models.surveillance.guesses import Guess, Guesses, Question, folded, listing
from models.surveillance.numbers import MISSING, looks_numeric
from models.surveillance.table import Table

_MOST_CHOICES = 2000


def _column_named(table: Table, name: str) -> int | None:
    exact = [c for c, own in enumerate(table.names) if folded(own) == folded(name)]
    found = exact or [c for c, aliases in enumerate(table.aliases) if folded(name) in aliases]
    return found[0] if len(found) == 1 else None


def _holds_numbers(table: Table, column: int) -> bool:
    sample = (row.cells[column] for row in table.rows[:: max(len(table.rows) // 500, 1)])
    present = [text for text in sample if folded(text) not in MISSING]
    return sum(map(looks_numeric, present)) > len(present) / 2


def _is_row_number(table: Table, column: int) -> bool:
    texts = [row.cells[column] for row in table.rows[:6]]
    return column == 0 and texts in (
        [str(k + first) for k in range(len(texts))] for first in (0, 1)
    )


def choose_column(table: Table, guesses: Guesses) -> int:
    others = [c for c in range(len(table.names)) if c not in table.timing.columns]
    if table.measures:
        numeric = others = others[-table.measures :]
    else:
        numeric = [c for c in others if _holds_numbers(table, c) and not _is_row_number(table, c)]
    if (asked := guesses.given.get("column")) is not None and (
        column := _column_named(table, asked)
    ) in others:
        guesses.given = {**guesses.given, "column": table.names[column or 0]}
        numeric = sorted({*numeric, column or 0})
    if not numeric:
        raise InputError(f"No column holds numbers. The columns are {listing(table.names)}.")
    if asked is not None and table.measures == 1 and column not in others:
        raise InputError(
            f"column: there is no {shown(asked)}. This table has a column for each period, so "
            "leave it unset, and set “where” to choose among the rows."
        )
    names = {table.names[c]: table.names[c] for c in numeric}
    guess = next(iter(names)) if len(names) == 1 else None
    doubt = "" if guess else "Several columns hold numbers."
    return table.names.index(guesses.settle("column", "Cases", names, guess, doubt))


def _choices(rows: list[Row], column: int) -> dict[str, str]:
    distinct = list(dict.fromkeys(row.cells[column] for row in rows))[:_MOST_CHOICES]
    return {value: value or "(blank)" for value in distinct}


def filtered(table: Table, guesses: Guesses) -> list[Row]:
    rows = table.rows
    for key in [key for key in guesses.given if key.startswith("where:")]:
        name = key.removeprefix("where:")
        if (column := _column_named(table, name)) is None:
            raise InputError(
                f"where: there is no column {shown(name)}. {suggestion(name, table.names[:60])}"
            )
        spellings = {text: folded(text) for text in {row.cells[column] for row in rows}}
        wanted = folded(guesses.given[key])
        matches = {text for text, plain in spellings.items() if plain == wanted}
        choices = _choices(rows, column) | {text: text for text in matches}
        guesses.settle(key, table.names[column], choices, None)
        rows = [row for row in rows if row.cells[column] in matches]
    return rows


def repeated_period(
    table: Table, period: str, rows: list[Row], values: int, guesses: Guesses
) -> InputError:
    """Asks which of a period's rows is meant. They are never added up: some may be totals."""
    differing = [
        c
        for c in range(len(table.names))
        if c != values and c not in table.timing.columns and len({row.cells[c] for row in rows}) > 1
    ]
    # A column of codes repeats its few values; a column of other counts does not.
    labels = [c for c in differing if not _holds_numbers(table, c)] or [
        c for c in differing if len({row.cells[c] for row in table.rows}) <= len(rows)
    ]
    opening = f"The period {shown(period)} appears {len(rows)} times"
    other_time = f" If other columns give the period, set “time”: {listing(table.other_timings)}."
    other_time *= bool(table.other_timings)
    if not labels:
        return InputError(
            f"{opening}, on lines {rows[0].line} and {rows[1].line}. Keep one row a period."
            f"{other_time}"
        )
    offers = []
    for column in labels[:4]:
        choices = _choices(rows, column)
        guesses.made.append(
            Guess(f"where:{table.names[column]}", table.names[column], choices, None)
        )
        offers.append(f"{table.names[column]} = {listing(list(choices))}")
    return Question(
        f"{opening}. Which rows are meant?", f"Set “where” for {'; or '.join(offers)}.{other_time}"
    )
