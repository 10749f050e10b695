"""Numbers as they are written around the world."""

import math
import re
from collections.abc import Iterable

from models.inputs.wording import shown
from models.tables.guesses import Guesses, folded

MISSING = frozenset(
    {
        "",
        "-",
        "--",
        "–",
        "—",
        ".",
        "..",
        "...",
        ":",
        "?",
        "x",
        "[x]",
        "na",
        "n/a",
        "n.a.",
        "n.a",
        "#n/a",
        "nan",
        "null",
        "none",
        "nd",
        "nr",
    }
)


def _form(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:{thousands}\d{{2,3}})*{thousands}\d{{3}}"
    plain = rf"(?:\d+(?:{decimal}\d*)?|{decimal}\d+)(?:[eE][-+]?\d+)?"
    return re.compile(rf"[-+−]?(?:{plain}|{grouped}(?:{decimal}\d*)?) ?%?", re.ASCII)


_FORMS = {"point": _form(r"\.", "[, '’]"), "comma": _form(",", "[. '’]")}
_FROM_A_WORKBOOK = ("e0", "e0%")
"""Its own numbers have an exponent and a point, whatever its text cells use."""
_WITHHELD = re.compile(r"\[.*]|\*+|[<>≤≥]=? ?[\d.,]+ ?%?|suppressed|no data|not available|s|c")
_FOOTNOTE = re.compile(r"\s*(\[[^\]]*]|[*†‡]+)$")
_MARKS = {"point": "Point, as in 1,234.5", "comma": "Comma, as in 1.234,5"}


def is_withheld(cell: str) -> bool:
    return (text := folded(cell)) in MISSING or bool(_WITHHELD.fullmatch(text))


def without_footnote(cell: str) -> str:
    return _FOOTNOTE.sub("", cell[:400])


def looks_numeric(text: str) -> bool:
    return bool(_FORMS["point"].fullmatch(text) or _FORMS["comma"].fullmatch(text))


def parse_number(text: str, decimal: str) -> float | None:
    decimal = "point" if text.endswith(_FROM_A_WORKBOOK) else decimal
    if not _FORMS[decimal].fullmatch(text):
        return None
    digits = re.sub(r"[ '’%,]" if decimal == "point" else r"[ '’%.]", "", text)
    value = float(digits.replace(",", ".").replace("−", "-"))
    return value if math.isfinite(value) else None


def readings(text: str) -> set[float]:
    """What it could be with either decimal mark, for a caller that knows what size to expect."""
    return {value for mark in _FORMS if (value := parse_number(text, mark)) is not None}


def marks_needed(texts: Iterable[str]) -> set[str]:
    """The decimal marks that some number could not do without."""
    fits = (
        [name for name, form in _FORMS.items() if form.fullmatch(text)]
        for text in texts
        if not text.endswith(_FROM_A_WORKBOOK)
    )
    return {names[0] for names in fits if len(names) == 1}


def decimal_mark(column: set[str], neighbours: set[str], separator: str, guesses: Guesses) -> str:
    """For a column. Numbers in the other columns can settle what it leaves open."""
    marked = sorted(
        text
        for text in column
        if re.search("[.,]", text) and looks_numeric(text) and not text.endswith(_FROM_A_WORKBOOK)
    )
    evidence = marks_needed(marked)
    if not marked or evidence:
        # If the column has both, the rows that do not fit are reported one by one.
        return guesses.settle("decimal", "Decimal mark", _MARKS, max(evidence, default="point"))
    as_thousands = "comma" if "." in marked[0] else "point"
    plain = [len(text) for text in column if text.isdigit() and text != "0"]
    guess = None
    if max(plain, default=0) == 3 or (max(plain, default=0) == 2 and len(plain) > len(marked) / 10):
        guess = as_thousands
    elif len(elsewhere := marks_needed(neighbours)) == 1:
        guess = elsewhere.pop()
    elif separator == "comma":
        guess = "point"
    doubt = f"{shown(marked[0])} could be a decimal or have a thousands separator."
    if guess:
        doubt += f" From the rest of the file it was read as {parse_number(marked[0], guess):g}."
    return guesses.settle("decimal", "Decimal mark", _MARKS, guess, doubt)
