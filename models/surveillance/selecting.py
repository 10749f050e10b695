"""Choosing one column, and the rows of one place or group."""

from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.surveillance.columns import CASE_WORDS, DERIVED_WORDS, OUTCOME_WORDS, RUNNING_WORDS
from models.surveillance.table import Table
from models.tables.cells import Row
from models.tables.frame import choices_in, filtered
from models.tables.guesses import Guess, Guesses, Question, folded, listing
from models.tables.vocabulary import TOTAL_WORDS
from models.words.messages import say

_REPEATS = {"once": "Count once if identical", "add": "Are added up"}


def _likeliest(table: Table, amounts: list[int]) -> list[int]:
    """Rates, running totals and deaths give way to a column that is named as the cases."""
    words = {c: table.columns[c].words for c in amounts}
    for lesser in (DERIVED_WORDS, *(() if table.measures else (RUNNING_WORDS, OUTCOME_WORDS))):
        rest = [c for c in amounts if not lesser.search(words[c])]
        if any(CASE_WORDS.search(words[c]) for c in rest):
            amounts = rest
    return [c for c in amounts if not table.columns[c].is_percent] or amounts


def choose_column(table: Table, guesses: Guesses) -> int:
    if told := table.mapping.columns("cases"):
        return told[0]
    others = table.mapping.free()
    if table.measures:
        numeric = others = others[-table.measures :]
    else:
        numeric = [c for c in others if table.columns[c].kind == "amount"]
    likely = _likeliest(table, numeric)
    if (asked := guesses.given.get("column")) is not None and (
        column := table.column_named(asked)
    ) in others:
        guesses.given = {**guesses.given, "column": table.names[column or 0]}
        numeric = sorted({*numeric, column or 0})
    if not numeric:
        raise InputError(
            f"No column holds counts. The columns are {listing(table.names)}. If each row is one "
            "case, set “counts” to rows."
        )
    if asked is not None and table.measures == 1 and column not in others:
        raise InputError(
            f"column: there is no {shown(asked)}. This table has a column for each period, so "
            "leave it unset, and set “where” to choose among the rows."
        )
    names = {table.names[c]: table.names[c] for c in numeric}
    guess, doubt = None, "Several columns hold numbers."
    if len(likely) == 1:
        guess = table.names[likely[0]]
        doubt = f"{doubt} {shown(guess)} was taken for the cases." * (len(numeric) > 1)
    column = table.names.index(guesses.settle("column", "Cases", names, guess, doubt))
    return table.mapping.fill("cases", [column])[0]


def chosen_rows(table: Table, guesses: Guesses, is_private: bool = False) -> list[Row]:
    """If the rows may be people, a column that could identify them has no values on offer."""
    private = [c for c, column in enumerate(table.columns) if is_private and column.is_private]
    rows = filtered(table, guesses, private)
    named = (key.removeprefix("where:") for key in guesses.given if key.startswith("where:"))
    table.mapping.fill(
        "label", [c for name in named if (c := table.column_named(name)) is not None]
    )
    if len(rows) < len(table.rows):
        kept = set(map(id, rows))
        table.mapping.leave_out(
            (row for row in table.rows if id(row) not in kept), say("Not chosen")
        )
    return rows


def offer_filter(table: Table, rows: list[Row], guesses: Guesses) -> None:
    """For a list of cases: a column's values are given out only once it is chosen."""
    places = {
        table.names[c]: c
        for c, column in enumerate(table.columns)
        if not column.is_private and column.kind != "time" and c not in table.timing.columns
    }
    if places:
        choices = {"(none)": "Nothing"} | {name: name for name in places}
        name = guesses.settle("filter-by", "Filter by", choices, "(none)")
        if name in places and f"where:{name}" not in guesses.given:
            guesses.made.append(Guess(f"where:{name}", name, choices_in(rows, places[name]), ""))


def without_repeats(
    table: Table,
    periods: dict[str, list[Row]],
    values: int,
    guesses: Guesses,
    is_private: bool,
) -> dict[str, list[Row]]:
    """Each period's rows. Several are added up only if the user asks: some may be totals."""
    repeated = {period: rows for period, rows in periods.items() if len(rows) > 1}
    if not repeated:
        return periods
    if guesses.settle("repeats", "Rows of one period", _REPEATS, "once") == "add":
        _refuse_totals(table, repeated, values)
        guesses.notes.append("The rows of each period were added up. Check that none is a total.")
        return periods
    differing = (p for p, rows in repeated.items() if any(r.cells != rows[0].cells for r in rows))
    period = next(differing, None)
    # Where most periods have copies, they are more likely separate reports of equal size.
    if period is None and len(repeated) <= max(len(periods) / 4, 1):
        copies = [row.line for rows in repeated.values() for row in rows[1:]]
        guesses.notes.append(
            f"Rows that repeat another exactly were counted once: {len(copies):,}, the first on "
            f"line {min(copies)}."
        )
    elif period is not None or "repeats" not in guesses.given:
        raise _which_rows(
            table, periods, period or next(iter(repeated)), values, guesses, is_private
        )
    return {period: rows[:1] for period, rows in periods.items()}


def _labels(table: Table, rows: list[Row], values: int) -> list[int]:
    """The columns that tell one period's rows apart."""
    differing = [
        c
        for c in range(len(table.names))
        if c != values and c not in table.timing.columns and len({row.cells[c] for row in rows}) > 1
    ]
    # A column of codes repeats its few values; a column of other counts does not.
    return [c for c in differing if table.columns[c].kind in ("label", "time")] or [
        c
        for c in differing
        if (table.columns[c].kind == "descriptor" and not table.columns[c].is_varied)
        or len({row.cells[c] for row in table.rows}) <= len(rows)
    ]


def _refuse_totals(table: Table, repeated: dict[str, list[Row]], values: int) -> None:
    rows = max(repeated.values(), key=len)
    for column in _labels(table, rows, values):
        for row in rows:
            if TOTAL_WORDS.match(folded(row.cells[column])):
                raise InputError(
                    f"Line {row.line} is a total in {shown(table.names[column])}, so adding up "
                    "would count cases twice. Set “where” for that column."
                )


def _which_rows(
    table: Table,
    periods: dict[str, list[Row]],
    period: str,
    values: int,
    guesses: Guesses,
    is_private: bool,
) -> InputError:
    rows = periods[period]
    opening = f"The period {shown(period)} appears {len(rows)} times"
    otherwise = " If the rows are parts of one whole, set “repeats” to add."
    if table.other_timings:
        otherwise += (
            f" If other columns give the period, set “time”: {listing(table.other_timings)}."
        )
    labels = [
        c for c in _labels(table, rows, values) if not (is_private and table.columns[c].is_private)
    ]
    if not labels:
        return InputError(
            f"{opening}, on lines {rows[0].line} and {rows[1].line}. Keep one row a period, or "
            f"set “repeats” to once if they are copies.{otherwise}"
        )
    offers, every_row = list[str](), [row for rows in periods.values() for row in rows]
    for column in labels[:4]:
        name, choices = table.names[column], choices_in(every_row, column)
        guesses.made.append(Guess(f"where:{name}", name, choices, None))
        offers.append(f"{name} = {listing(list(choices), 30 if offers else 300)}")
    return Question(
        f"{opening}. Which rows are meant?", f"Set “where” for {'; or '.join(offers)}.{otherwise}"
    )
