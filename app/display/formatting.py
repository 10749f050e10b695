"""Numbers as people read them, with no digit that is not known."""

import math
from typing import Any

from models.family.exhibits import Cell
from models.inputs.document import Scenario, Strategy
from models.inputs.fields import SCALES as SCALES
from models.inputs.fields import (
    Choices,
    Display,
    NumberList,
    Quantity,
    Rows,
    declared_as,
    quantities,
)
from models.inputs.naming import row_in_words, spoken
from models.inputs.problems import Problem
from models.inputs.wording import mention
from models.numerics.estimate import CEILING, Estimate
from models.words.amounts import calendar_date as calendar_date
from models.words.messages import capitalised, listed

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LEAST_SHARE = 1e-7
"""Below this, a percentage would need a power of ten."""


def significant(value: float, digits: int = 4) -> str:
    if value == 0:
        return "0"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if not -5 <= int(exponent) < 15:
        text = f"{mantissa}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
        return text.replace("-", "−")
    return _to_decimals(value, digits - 1 - int(exponent))


def brief(value: float, digits: int = 3) -> str:
    """Like `significant`, without trailing zeros."""
    figure, times, power = significant(value, digits).partition("×")
    return (figure.rstrip("0").rstrip(".") if "." in figure else figure) + times + power


def _to_decimals(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:,.{max(decimals, 0)}f}".replace("-", "−")


def _digits_to_tell_from_one(value: float, digits: int) -> int:
    # R = 0.99996 eliminates and 1.000 does not; 99.996% averted is not all.
    while digits < 8 and abs(value - 1) > 1e-8 and float(f"{value:.{digits}g}") == 1:
        digits += 1
    return digits


def _next_to_nothing(share: float) -> str:
    return f"{'<' if share >= 0 else '>−'}{brief(100 * _LEAST_SHARE)}%"


def cell(value: Cell, display: Display = "number", digits: int = 4) -> str:
    if value is None or isinstance(value, str):
        return "–" if value is None else value
    figure = value if isinstance(value, Estimate) else Estimate(value)
    if display == "date":
        return calendar_date(figure.value)
    if display == "year":
        return f"{figure.value:.2f}".removesuffix(".00")
    if figure.value >= CEILING:
        return f">{brief(CEILING, 1)}"
    if display == "percent" and 0 < abs(figure.value) + figure.margin < _LEAST_SHARE:
        return _next_to_nothing(figure.value)
    digits = _digits_to_tell_from_one(figure.value, digits)
    figure *= SCALES.get(display, 1)
    unit = "%" if display == "percent" else ""
    size = abs(figure.value)
    if display == "whole" and size < 1000 and figure.margin < 0.5:
        return "<1" if 0 < figure.value < 0.5 else _to_decimals(figure.value, 0)
    last_place = 10.0 ** (math.floor(math.log10(size)) - digits + 1) if size else 0.0
    if figure.margin <= last_place / 2:
        return significant(figure.value, digits) + unit
    decimals = -math.floor(math.log10(figure.margin))
    if decimals > 8 or size >= 1e15:
        return f"{significant(figure.value, 2)} ± {significant(figure.margin, 1)}{unit}"
    margin = math.ceil(figure.margin * 10**decimals) / 10**decimals
    return f"{_to_decimals(figure.value, decimals)} ± {_to_decimals(margin, decimals)}{unit}"


def rough_count(count: float, digits: int = 3) -> str:
    """A number of people for a sentence, such as "1.2 million"."""
    rounded = float(f"{count:.{digits}g}")
    for size, word in ((1e9, "billion"), (1e6, "million")):
        if size <= abs(rounded) < 1e15:
            return f"{brief(rounded / size, digits)} {word}"
    return brief(rounded, digits) if abs(count) >= 100 else cell(count, "whole")


def rough_percent(share: float) -> str:
    if 0 < abs(share) < _LEAST_SHARE:
        return _next_to_nothing(share)
    return f"{brief(100 * share, _digits_to_tell_from_one(share, 2 if abs(share) < 1 else 3))}%"


def calendar_month(year: float) -> str:
    """A decimal year, as "Jul 2027"."""
    return f"{calendar_date(year % 1).split()[1]} {math.floor(year)}"


def year_labels(scenario: Scenario[Any, Any]) -> list[str]:
    """For each year from time 0, as "2027", "2027/28" or "Year 1"."""
    first, count = scenario.start_year, math.ceil(scenario.years - 1e-9)
    if first is None:
        return [f"Year {k + 1}" for k in range(count)]
    is_split = scenario.opening.start_time > 0
    return [
        f"{year}" + f"/{(year + 1) % 100:02}" * is_split for year in range(first, first + count)
    ]


def shortened(name: str, most: int) -> str:
    return name if len(name) <= most else f"{name[: most - 1]}…"


def unit_of(quantity: Quantity) -> str:
    """The unit in which a page shows a field."""
    if quantity.display == "per_thousand":
        return f"per 1,000 {quantity.unit.replace('per ', 'a ')}".strip()
    prefix = {"percent": "%", "days": "days"}.get(quantity.display, "")
    return f"{prefix} {quantity.unit}".strip()


def _plain(shown: float, quantity: Quantity, digits: int) -> str:
    return f"{shown:g}" if quantity.display == "year" else brief(shown, digits)


def allowed_on_page(quantity: Quantity) -> str:
    if quantity.spoken_as:
        below = f"below {(quantity.high + 1) / 12:g} years"
        return {
            "age": f'an age {below}, such as "9 months" or "5 years"',
            "last_age": f'an age {below}, such as "23 months", "under 5" or "and over"',
            "month": 'a month such as "October"',
        }[quantity.spoken_as]
    if quantity.display == "date":
        return 'a date such as "15 Oct"'
    scale = SCALES.get(quantity.display, 1)
    kind = "a whole number" if quantity.display in ("whole", "year") else "a number"
    upper = "to just under" if quantity.below_high else "to"
    low, high = (_plain(bound * scale, quantity, 6) for bound in (quantity.low, quantity.high))
    return f"{kind} from {low} {upper} {high} {unit_of(quantity)}".replace(" %", "%").strip()


def problem_on_page(problem: Problem) -> str:
    if quantity := problem.quantity:
        return f"{quantity.label} must be {allowed_on_page(quantity)}."
    return problem.message[:1].upper() + problem.message[1:]


def field_value(value: float, quantity: Quantity, digits: int = 4) -> str:
    """With its unit."""
    if words := spoken(value, quantity):
        return words
    if quantity.display == "date":
        return calendar_date(value)
    number = _plain(value * SCALES.get(quantity.display, 1), quantity, digits)
    unit = unit_of(quantity).removesuffix("s" * (number == "1"))
    return f"{number} {unit}".replace(" %", "%").strip()


def describe_strategy(strategy: Strategy) -> str:
    """Its kind, and the settings that are in use and are not at an idle default."""
    if steps := getattr(strategy, "steps", None):
        return mention(capitalised(listed([*map(row_in_words, steps)], len(steps))))
    settings = []
    for name, declared in type(strategy).model_fields.items():
        value, kind = getattr(strategy, name), type(strategy)
        is_idle = value is None or (
            value == declared.default and value in (0, 1) and name != "timing"
        )
        if is_idle or name in strategy.unused_fields():
            continue
        if quantity := quantities(kind).get(name):
            settings.append(f"{quantity.label.lower()} {field_value(value, quantity)}")
        elif listing := declared_as(NumberList, kind).get(name):
            entries = ", ".join(field_value(entry, listing.quantity) for entry in value)
            settings.append(f"{listing.quantity.label.lower()} {entries}")
        elif choices := declared_as(Choices, kind).get(name):
            settings.append(choices.options[value].label)
        elif parts := declared_as(Rows, kind).get(name):
            rows = parts.placed(name, value)
            settings += [f"{parts.entry.lower()} {row_in_words(row)}" for *_, row in rows]
    if settings and declared_as(Rows, type(strategy)):
        return f"this {strategy.label.lower()}: {'; '.join(settings)}"
    return f"“{strategy.label}” ({'; '.join(settings)})" if settings else f"“{strategy.label}”"
