"""A table under its heading: naming its columns, choosing its rows and reading its numbers."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

from models.inputs.problems import InputError
from models.inputs.wording import shown, suggestion
from models.tables.cells import Row
from models.tables.guesses import BLANK, Guesses, folded, listing
from models.tables.numbers import MISSING, decimal_mark, parse_number

MOST_CHOICES = 20_000
_MOST_CELLS = 30_000_000


@dataclass(frozen=True)
class Frame:
    names: list[str]
    aliases: list[set[str]]
    """Other names for each column: its number, and each of its header rows alone."""
    rows: list[Row]
    """Below the header, and all of one width."""

    def column_named(self, name: str) -> int | None:
        exact = [c for c, own in enumerate(self.names) if folded(own) == folded(name)]
        found = exact or [c for c, aliases in enumerate(self.aliases) if folded(name) in aliases]
        return found[0] if len(found) == 1 else None


def of_one_width(rows: list[Row]) -> list[Row]:
    width = max(len(row.cells) for row in rows)
    if width * len(rows) > _MOST_CELLS:
        raise InputError("The file's rows differ too much in length for it to be a table.")
    return [
        row
        if len(row.cells) == width
        else Row(row.line, row.cells + [""] * (width - len(row.cells)))
        for row in rows
    ]


def names_under(upper: Sequence[str], lower: Sequence[str]) -> tuple[list[str], list[set[str]]]:
    """Names and aliases from two rows of headings. An upper one spans the columns to its right."""
    names, aliases, spanning = list[str](), [], ""
    for number, (top, bottom) in enumerate(zip(upper, lower, strict=True), 1):
        bottom = "" if top and (bottom in MISSING or bottom == top) else bottom
        spanning = top or (spanning if bottom else "")
        name = " ".join(f"{spanning} {bottom}".split()) or f"column {number}"
        names.append(f"{name} ({number})" if name in names else name)
        aliases.append(
            {folded(text) for text in (spanning, bottom, number, f"column {number}") if text}
        )
    return names, aliases


def choices_in(rows: Iterable[Row], column: int) -> dict[str, str]:
    distinct = list(dict.fromkeys([row.cells[column] for row in rows]))[:MOST_CHOICES]
    return {value or BLANK: value or BLANK for value in distinct}


def rows_with(rows: list[Row], column: int, wanted: str) -> list[Row]:
    distinct = {row.cells[column] for row in rows}
    matches = {text for text in distinct if folded(text or BLANK) == folded(wanted)}
    return [row for row in rows if row.cells[column] in matches]


def filtered(frame: Frame, guesses: Guesses, private: Collection[int] = ()) -> list[Row]:
    """The rows that the user's filters leave. A `private` column has no values on offer."""
    rows = frame.rows
    for key in [key for key in guesses.given if key.startswith("where:")]:
        name = key.removeprefix("where:")
        if (column := frame.column_named(name)) is None:
            raise InputError(
                f"where: there is no column {shown(name)}. {suggestion(name, frame.names[:60])}"
            )
        wanted = guesses.given[key] or BLANK
        guesses.given = {**guesses.given, key: wanted}
        kept = rows_with(rows, column, wanted)
        offered = choices_in(rows, column) | choices_in(kept, column)
        guesses.settle(
            key, frame.names[column], {wanted: wanted} if column in private else offered, None
        )
        if not kept:
            raise InputError(f"{key}: no row has {shown(wanted)}.")
        rows = kept
    return rows


def narrowed(
    frame: Frame,
    rows: list[Row],
    keys: Sequence[int],
    column: int,
    guesses: Guesses,
    choose: Callable[[int, list[str]], tuple[str, bool]],
) -> list[Row]:
    """Filters by this column, if rows that agree in the `keys` differ in it.

    Given the column and its values, `choose` gives the likely one, and whether that is certain.
    """
    first: dict[tuple[str, ...], str] = {}
    pairs = ((tuple(row.cells[c] for c in keys), row.cells[column]) for row in rows)
    if all(first.setdefault(key, value) == value for key, value in pairs):
        return rows
    name, choices = frame.names[column], choices_in(rows, column)
    likely, is_certain = choose(column, list(choices))
    if is_certain:
        doubt = f"Of {len(choices):,} in {shown(name)}, {listing([likely])} was taken."
        wanted = guesses.settle(f"where:{name}", name, choices, likely, doubt)
    else:
        doubt = f"The table has {len(choices):,} values of {shown(name)}. Which is meant?"
        wanted = guesses.ask(f"where:{name}", name, choices, likely, doubt)
    return rows_with(rows, column, wanted)


def numbers_in(
    texts: set[str], neighbours: set[str], separator: str, guesses: Guesses
) -> dict[str, float | None]:
    """By text: NaN for a missing value, and None for what is not a number."""
    decimal = decimal_mark(texts, neighbours, separator, guesses)
    missing = MISSING | {folded(code) for code in guesses.given.get("missing", "").split(";")}
    return {
        text: float("nan") if folded(text) in missing else parse_number(text, decimal)
        for text in texts
    }
