"""Turning a column of periods into days, deciding what its cells leave open."""

import re
from collections import Counter
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

import numpy as np
from epiweeks import Week

from models.problems import InputError
from models.surveillance.guesses import Guesses
from models.surveillance.periods import Period, full_year
from models.wording import shown

WEEK_WORDS = re.compile(r"week|woche|semaine|semana|settimana|vecka|\b(wk|kw)\b")
MONTH_WORDS = re.compile(r"month|monat|mois|\bm[eê]s(e)?\b")

_ORDERS = {"dmy": "Day, month, year", "mdy": "Month, day, year", "ymd": "Year, month, day"}
_WEEKS = {"iso": "ISO, from Monday", "mmwr": "MMWR, from Sunday"}

Reader = Callable[[tuple[float, ...]], float]
"""From a period's parts to its day number. Raises `ValueError` if there is no such period."""


class Clock(NamedTuple):
    days: dict[str, float]
    """By text: the day number of the period's start, or of its date."""
    description: str
    marks_start: bool


def day_of_year_fraction(year: float) -> float:
    first, following = (date(int(year) + k, 1, 1).toordinal() for k in (0, 1))
    return first + year % 1 * (following - first)


def decimal_year(day: float) -> float:
    year = date.fromordinal(int(day)).year
    first, following = (date(year + k, 1, 1).toordinal() for k in (0, 1))
    return year + (day - first) / (following - first)


def _date(order: str) -> Reader:
    def read(parts: tuple[float, ...]) -> float:
        named = dict(zip(order, parts, strict=True))
        return date(int(full_year(named["y"])), int(named["m"]), int(named["d"])).toordinal()

    return read


def _week(system: str) -> Reader:
    return lambda parts: (
        Week(int(parts[0]), int(parts[1]), {"mmwr": "cdc"}.get(system, system))
        .startdate()
        .toordinal()
    )


def _month(parts: tuple[float, ...]) -> float:
    return date(int(parts[0]), int(parts[1]), 1).toordinal()


def _completeness(reader: Reader, periods: list[Period]) -> float:
    """The share of an evenly spaced series that the periods would fill; 0 if any cannot be."""
    try:
        steps = np.diff(np.unique([reader(period.parts) for period in periods]))
    except ValueError:
        return 0.0
    return (
        float(len(steps) / np.round(steps / np.median(steps)).clip(1).sum()) if len(steps) else 1.0
    )


def read_clock(
    periods: dict[str, Period], lines: dict[str, int], heading: str, guesses: Guesses
) -> Clock:
    forms = Counter(period.form for period in periods.values())
    readers: dict[str, Reader] = {"date": _date("ymd"), "month": _month}
    readers["year"] = readers["decimal"] = lambda parts: day_of_year_fraction(parts[0])
    names = {"date": "dates", "month": "months", "year": "years", "decimal": "decimal years"}

    def of(*wanted: str) -> list[Period]:
        return [period for period in periods.values() if period.form in wanted]

    if dates := of("either-order"):
        order = _date_order(dates, guesses)
        readers["either-order"], names["either-order"] = (
            _date(order),
            f"dates ({_ORDERS[order].lower()})",
        )
    numbered = of("year-and-number")
    are_months = bool(numbered) and _unit(numbered, heading, guesses) == "months"
    readers["year-and-number"], names["year-and-number"] = _month, "months"
    if weeks := of("week") + numbered * (not are_months):
        system = _week_system(weeks, heading, guesses)
        for form in ("week", "year-and-number")[: 2 - are_months]:
            readers[form], names[form] = _week(system), f"{system.upper()} weeks"

    kinds = {names[form].split(" (")[0].replace("decimal ", "") for form in forms}
    days = {}
    for text, period in periods.items():
        is_odd = len(kinds) > 1 and period.form == forms.most_common()[-1][0]
        try:
            days[text] = readers[period.form](period.parts)
        except ValueError:
            is_odd = True
        if is_odd:
            usual = names[forms.most_common(1)[0][0]]
            raise InputError(
                f"Line {lines[text]}: {shown(text)} cannot be read as one of the {usual}."
            )
    description = names["decimal" if "decimal" in forms else forms.most_common(1)[0][0]]
    return Clock(days, description, not description.startswith(("dates", "decimal")))


def _date_order(dates: list[Period], guesses: Guesses) -> str:
    scores = {order: _completeness(_date(order), dates) for order in _ORDERS}
    best, second, _ = sorted(scores, key=lambda order: -scores[order])
    if not scores[best]:
        # Some date is impossible: take the order that fails least, so that the message finds it.
        is_month_first = sum(p.parts[1] > 12 for p in dates) > sum(p.parts[0] > 12 for p in dates)
        return guesses.settle(
            "date-order", "Date order", _ORDERS, "mdy" if is_month_first else "dmy"
        )
    is_clear = scores[second] < 0.4 * scores[best]
    example = "/".join(f"{part:02.0f}" for part in dates[0].parts)
    doubt = f"A date such as {example} can be read in more than one order."
    if is_clear:
        doubt = f"{doubt} Only {_ORDERS[best].lower()} gives even steps." * bool(scores[second])
    return guesses.settle("date-order", "Date order", _ORDERS, best if is_clear else None, doubt)


def _unit(periods: list[Period], heading: str, guesses: Guesses) -> str:
    numbers, years = ({period.parts[k] for period in periods} for k in (1, 0))
    guess = None
    if max(numbers) > 12 or WEEK_WORDS.search(heading):
        guess = "weeks"
    elif MONTH_WORDS.search(heading) or (len(years) > 1 and max(numbers) == 12):
        guess = "months"
    doubt = "" if guess else "The numbers after the year could be weeks or months."
    return guesses.settle(
        "unit", "Numbers are", {"weeks": "Weeks", "months": "Months"}, guess, doubt
    )


def _week_system(weeks: list[Period], heading: str, guesses: Guesses) -> str:
    """The two calendars give a 53rd week to different years."""
    iso, mmwr = (_completeness(_week(system), weeks) for system in _WEEKS)
    guess, doubt = "mmwr" if mmwr > iso else "iso", ""
    if iso == mmwr and ("mmwr" in heading or "epi" in heading):
        guess = "mmwr"
    elif iso == mmwr and weeks[0].form != "week":
        doubt = (
            "Nothing shows whether these are ISO or MMWR weeks; ISO was taken. They differ by days."
        )
    return guesses.settle("weeks", "Weeks", _WEEKS, guess, doubt)
