"""Shares, dates and ages, as people say them."""

from datetime import date, timedelta

from models.words.messages import Message, numeral, say, say_n

_ORDINARY_YEAR, _DAYS = 2001, 365


def short(value: float) -> str:
    return numeral(f"{float(f'{value:.3g}'):g}")


def percent(share: float) -> str:
    """Never rounded up to everyone."""
    text = short(100 * share)
    return numeral(f"{100 * share:.10g}%" if text == "100" else f"{text}%")


def years_long(years: float) -> str:
    return say_n("{n} year", "{n} years", float(short(years)))


def days_long(days: float) -> str:
    return say_n("{n} day", "{n} days", float(short(days)))


def months_long(months: int) -> str:
    """In years, where they are whole."""
    return say_n("{n} month", "{n} months", months) if months % 12 else years_long(months // 12)


def every(years: float) -> str:
    return say("every year") if short(years) == "1" else say("every {n} years", n=short(years))


def calendar_date(fraction: float) -> str:
    day = date(_ORDINARY_YEAR, 1, 1) + timedelta(int(fraction * _DAYS + 1e-6) % _DAYS)
    return Message(f"{day.day} {day:%b}", "day", day.month, day.day)


def month_name(month: int) -> str:
    return Message(f"{date(_ORDINARY_YEAR, month, 1):%B}", "month", month, None, "wide")


def month_of(year: int, month: int, *, is_brief: bool = False) -> str:
    english = f"{date(_ORDINARY_YEAR, month, 1):{'%b' if is_brief else '%B'}} {year}"
    return Message(english, "month", month, year, "abbreviated" if is_brief else "wide")


def age(months: int) -> str:
    years, rest = divmod(months, 12)
    if years < 2:
        return say_n("{n} month", "{n} months", months) if months else say("birth")
    return say("{years} y {months} m", years=years, months=rest) if rest else years_long(years)


def last_age(months: int, oldest: float) -> str:
    """The end of a range, included. "To 5 years" would be taken to include all who are five."""
    years, rest = divmod(months, 12)
    if months >= oldest:
        return say("and over")
    if rest == 11:
        return say("under {years}", years=years + 1)
    if years >= 2:
        return say("{years} y {months} m", years=years, months=rest)
    return say_n("{n} month", "{n} months", months)


def age_range(first: int, last: int, oldest: int) -> str:
    if last >= oldest:
        return say("{age} and over", age=age(first)) if first else say("all ages")
    end = last_age(last, oldest)
    return (
        end
        if not first and last % 12 == 11
        else say("{first} to {last}", first=age(first), last=end)
    )
