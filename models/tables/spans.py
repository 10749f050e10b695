"""The periods of a table, and how they make up years."""

import re
from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from models.tables.guesses import Guesses
from models.tables.headings import words_for
from models.tables.periods import are_seasons, parse_period, year_of
from models.tables.vocabulary import WEEK_WORDS, month_number, plain_words

YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d")
POOLED = "pooled"

_YEARS = re.compile(r"(?<!\d)(?:19|20)\d\d(?: ?[-/_–] ?(?:(?:19|20)\d\d|\d\d)(?!\d))?")
_QUARTER = re.compile(
    rf"{words_for('quarter').pattern} ([1-4])\b|\b([1-4]) (?:\w{{1,3}} )?(?:quarter|trimestre)"
)
_MONTH = re.compile(rf"{words_for('month').pattern} (\d\d?)\b")
_DATED = -12
"""In place of `parts`, for a date that may stand for its month, its quarter or its year."""


class When(NamedTuple):
    year: str = ""
    part: int = 1
    parts: int = 1
    """In a year."""


def stem_of(heading: str) -> str:
    """Its words, without those that name a period."""
    if year_of(heading):
        return ""
    words = _QUARTER.sub("", plain_words(_YEARS.sub(" ", heading))).split()
    return " ".join(word for word in words if not month_number(word))


def when_of(texts: Collection[str]) -> When:
    """From a row's periods and its column's heading. A bare number comes after its unit."""
    year = next((found[0] for text in texts if (found := YEAR.search(text))), "")
    for text in texts:
        words = plain_words(text)
        months = [*filter(None, map(month_number, words.split()))]
        if found := _QUARTER.search(words):
            return When(year, int(found[1] or found[2]), 4)
        if len(months) == 2 and (months[1] - months[0]) % 12 == 2:
            return When(year, (months[1] + 2) // 3, 4)
        if (found := _MONTH.search(words)) or len(months) == 1:
            return When(year, int(found[1]) if found else months[0], 12)
        if WEEK_WORDS.search(words) and (found := re.search(r"\D (\d\d?)$", words)):
            return When(year, int(found[1]), 52)
        if (period := parse_period(text)) and len(period.parts) > 1 and not are_seasons([text]):
            number = int(period.parts[1])
            if period.form in ("date", "either-order"):
                first = int(period.parts[0]) * (period.form != "date")
                return When(year, 100 * first + number, _DATED)
            return When(year, number, 52 if period.form == "week" or number > 12 else 12)
    return When(year)


def with_dates_settled(whens: dict[When, When]) -> dict[When, When]:
    """Dates stand for months or quarters if a year has that many, and otherwise for years."""
    dates = sorted(when for when in whens if when.parts == _DATED)
    by_year = defaultdict(list)
    for when in dates:
        by_year[when.year].append(when)
    most = max(map(len, by_year.values()), default=0)
    parts = 1 if most < 2 else 4 if most == 4 else max(most, 12)
    numbered = {w: When(w.year, k, parts) for own in by_year.values() for k, w in enumerate(own, 1)}
    return whens | numbered


class Span(NamedTuple):
    whens: set[When]
    name: str
    parts: int
    is_short: bool
    """It is less than a year."""


def span_among(whens: Collection[When], guesses: Guesses, preferred: str = "") -> Span:
    """The latest whole year, unless the user chooses another or pools several."""
    by_year = defaultdict(set)
    for when in whens:
        by_year[when.year].add(when)
    if len(by_year) > 1:
        by_year.pop("", None)
    # A year's own total stands for its months.
    by_year.update({y: {When(y)} for y, own in by_year.items() if When(y) in own})
    years = sorted(by_year)
    whole = [y for y in years if len(by_year[y]) >= max(when.parts for when in by_year[y])]
    latest = sorted(when for year in years for when in by_year[year])
    parts = latest[-1].parts
    if not whole and "year" not in guesses.given and _run_on(latest[-parts:], parts):
        guesses.notes.append(
            f"No calendar year is whole, so the latest {parts} periods were taken."
        )
        return Span({*latest[-parts:]}, f"the year to {_named(latest[-1])}", parts, False)
    wanted = _years_wanted(years, whole, guesses, preferred)
    found = {when for year in wanted for when in by_year[year]}
    name = wanted[0] if len(wanted) == 1 else f"{wanted[0]} to {wanted[-1]}"
    is_short = not set(wanted) & set(whole)
    name = f"part of {name or 'a year'}" if is_short else name
    return Span(found, name, max(when.parts for when in found), is_short)


def _named(when: When) -> str:
    return f"{when.year}-{'Q' * (when.parts == 4)}{when.part:0{1 + (when.parts > 4)}}"


def _run_on(whens: list[When], parts: int) -> bool:
    counts = [int(when.year or 0) * parts + when.part for when in whens]
    return counts == [*range(counts[0], counts[0] + parts)]


def _years_wanted(
    years: list[str], whole: list[str], guesses: Guesses, preferred: str
) -> list[str]:
    if years == [""] or (len(years) == 1 and "year" not in guesses.given):
        return years
    usable = whole or years
    spans = {year: [year] for year in reversed(years)}
    spans |= {f"{year}-{usable[-1]}": usable[k:] for k, year in enumerate(usable[:-1]) if k}
    spans[POOLED] = usable
    labels = {
        k: k if len(own) == 1 else f"{own[0]} to {own[-1]}, pooled" for k, own in spans.items()
    }
    likely = preferred if preferred in usable else usable[-1]
    doubt = (
        f"Of {len(years)} years, {likely} was taken. "
        f"To pool them, set “{guesses.key_of('year')}” to {POOLED}."
    )
    if (later := [year for year in years if year > usable[-1]]) and "year" not in guesses.given:
        guesses.notes.append(f"Left out, as it is only part of a year: {', '.join(later)}.")
    return spans[guesses.settle("year", "Year", labels, likely, doubt)]
