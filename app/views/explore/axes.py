"""Choosing a field to vary, and its range."""

from dataclasses import replace

from app.formatting import unit_of
from app.views.forms import FormBuilder
from app.views.screen import Screen
from models.analysis.varying import Span
from models.exhibits import Axis
from models.fields import Quantity
from models.numeric_fields import NumericField, numeric_fields

_MOST_OFFERED = 300


def offered_fields(screen: Screen) -> dict[str, str]:
    strategies, labels = screen.scenario.strategies, {}
    for path, field in list(numeric_fields(screen.scenario).items())[:_MOST_OFFERED]:
        owner = "" if field.strategy is None else f" ({strategies[field.strategy].title[:30]})"
        labels[path] = field.label + owner
    return labels


def choose_span(
    form: FormBuilder, key: str, field: NumericField, points: int, most_points: int
) -> Span:
    quantity = field.quantity
    low, high = quantity.span or (quantity.low, quantity.high)
    if quantity.logarithmic and field.value:
        low, high = max(field.value / 4, quantity.low), min(field.value * 2, quantity.high)
    if quantity.below_high:
        high = min(high, 364 / 365)
    if quantity.display == "whole":
        points = int(high - low) + 1
    anything = replace(quantity, below_high=False)
    count = Quantity("", "", 2, most_points, display="whole")
    return Span(
        field.path,
        form.number(f"{key}-from", "From", anything, low),
        form.number(f"{key}-to", "To", anything, high),
        int(form.number(f"{key}-points", "Points", count, points)),
    )


def span_keys(key: str) -> tuple[str, ...]:
    return tuple(f"{key}-{part}" for part in ("from", "to", "points"))


def axis_of(field: NumericField, span: Span) -> Axis:
    quantity = field.quantity
    label = ", ".join(filter(None, (field.label, unit_of(quantity).lstrip("% "))))
    half_step = (span.high - span.low) / (span.points - 1) / 2
    display = "number" if quantity.display == "whole" else quantity.display
    return Axis(label, display, limits=(span.low - half_step, span.high + half_step))
