"""The ways in which one cell can name a period."""

import re
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

from dateutil.parser import parserinfo

Form = Literal["date", "either-order", "week", "month", "year-and-number", "year", "decimal"]


class Period(NamedTuple):
    form: Form
    parts: tuple[float, ...]
    """Year, month and day; the three as written; year and week, month or either; or the year."""


_FOREIGN_MONTHS = (
    "januar janvier janv enero ene janeiro gennaio",
    "februar février févr febrero fevereiro fev febbraio",
    "märz mär mrz mars marzo março",
    "avril avr abril abr aprile",
    "mai mayo maio maggio",
    "juni juin junio junho giugno",
    "juli juillet juil julio julho luglio",
    "août agosto ago",
    "septembre septiembre setembro set settembre",
    "oktober okt octobre octubre outubro out ottobre",
    "novembre noviembre novembro",
    "dezember dez décembre déc diciembre dic dezembro dicembre",
)
_MONTHS = {
    name.casefold(): number
    for number, (english, foreign) in enumerate(
        zip(parserinfo.MONTHS, _FOREIGN_MONTHS, strict=True), 1
    )
    for name in (*english, *foreign.split())
}
_CLOCK = re.compile(r"[t ]\s*\d{1,2}:\d\d.*$")
_WEEK = r"(?:w|wk|week|kw|ew|se|s)"
_YEAR = r"(1[6-9]\d\d|2[01]\d\d)"


def month_number(text: str) -> int | None:
    return _MONTHS.get(text.casefold().rstrip("."))


def full_year(year: float) -> float:
    """A two-digit year is the latest that is not in the future."""
    if year >= 100:
        return year
    return year + (2000 if year + 2000 < date.today().year + 1 else 1900)


@lru_cache(2**16)
def parse_period(text: str) -> Period | None:
    text = _CLOCK.sub("", text.casefold()).strip() if len(text) < 50 else ""
    if found := re.fullmatch(rf"{_YEAR}[-_/ ,]*{_WEEK}[-. ]*(\d\d?)(?:-[1-7])?", text):
        return Period("week", (int(found[1]), int(found[2])))
    if found := re.fullmatch(rf"{_WEEK}[-. ]*(\d\d?)[-_/ ,]+{_YEAR}", text):
        return Period("week", (int(found[2]), int(found[1])))
    if found := re.fullmatch(rf"{_YEAR}(?:-?m|年)(\d\d?)月?", text):
        return Period("month", (int(found[1]), int(found[2])))
    if found := re.fullmatch(
        rf"{_YEAR}[-/.年년] ?(\d\d?)[-/.月월] ?(\d\d?)[.日일]?|{_YEAR}([01]\d)([0-3]\d)", text
    ):
        return Period("date", tuple(int(part) for part in found.groups() if part))
    if found := re.fullmatch(r"(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d\d|\d{4})", text):
        return Period("either-order", tuple(map(int, found.groups())))
    if found := re.fullmatch(rf"{_YEAR}(?:[-/_ ](\d\d?)|([0-5]\d))", text):
        return Period("year-and-number", (int(found[1]), int(found[2] or found[3])))
    if found := re.fullmatch(rf"(\d\d?)[-/]{_YEAR}", text):
        return Period("year-and-number", (int(found[2]), int(found[1])))
    if re.fullmatch(_YEAR, text):
        return Period("year", (int(text),))
    if re.fullmatch(rf"{_YEAR}[.,]\d+(e0)?", text):
        return Period("decimal", (float(text.replace(",", ".")),))
    return _with_month_name(text)


def _with_month_name(text: str) -> Period | None:
    words, numbers = re.findall(r"[^\W\d_]+", text), re.findall(r"\d+", text)
    months = [month for word in words if (month := month_number(word))]
    others = [w for w in words if not month_number(w) and parserinfo().weekday(w) is None]
    if (
        len(months) != 1
        or set(others) - {"st", "nd", "rd", "th", "de"}
        or len(numbers) not in (1, 2)
    ):
        return None
    if len(numbers[0]) == 4:
        numbers.reverse()
    if len(numbers[-1]) not in (2, 4):
        return None
    year = full_year(int(numbers[-1]))
    return (
        Period("date", (year, months[0], int(numbers[0])))
        if numbers[1:]
        else Period("month", (year, months[0]))
    )


def looks_like_time(text: str) -> bool:
    return parse_period(text) is not None
