"""Choosing a field to vary, and its range."""

from dataclasses import replace

from app.display.formatting import shortened, unit_of
from app.views.forms import FormBuilder
from app.views.screen import Screen
from models.analysis.threshold import threshold
from models.analysis.varying import Span, Variation
from models.family.capabilities import Costly
from models.family.exhibits import Axis
from models.inputs.fields import Quantity
from models.inputs.numeric_fields import NumericField, numeric_fields

_MOST_OFFERED = 300


def offered_fields(screen: Screen) -> dict[str, str]:
    labels = {}
    for path, field in list(numeric_fields(screen.scenario).items())[:_MOST_OFFERED]:
        is_owned = field.strategy is not None or is_todays(field)
        owner = f" ({shortened(subject_of(screen, field), 45)})" if is_owned else ""
        labels[path] = field.label + owner
    return labels


def is_todays(field: NumericField) -> bool:
    return field.path.startswith("current.")


def subject_of(screen: Screen, field: NumericField) -> str:
    """The programme that is judged as a field varies: its owner, or else the first."""
    scenario = screen.scenario
    if is_todays(field) or not scenario.strategies:
        return str(screen.family.baseline_of(scenario).title)
    return str(scenario.strategies[field.strategy or 0].title)


def choose_span(
    form: FormBuilder,
    key: str,
    field: NumericField,
    points: int,
    most_points: int,
    is_alone: bool = True,
) -> Span:
    quantity = field.quantity
    low, high = quantity.span or (quantity.low, quantity.high)
    if quantity.logarithmic and field.value:
        low, high = max(field.value / 4, quantity.low), min(field.value * 2, quantity.high)
    elif is_alone and low == 0 and f"{key}-to" not in form.screen.options:
        high = _telling_end(form.screen, field, high)
    if quantity.below_high:
        high = min(high, 364 / 365)
    if field.is_whole:
        if field.value is not None and not low <= field.value <= high:
            low, high = min(low, field.value), min(max(high, 1.25 * field.value), quantity.high)
        low, high = int(low), int(high)
        is_costly = isinstance(form.screen.family, Costly)
        points = min(high - low + 1, points if is_costly else most_points)
    anything = replace(quantity, below_high=False)
    count = Quantity("", "", 2, most_points, display="whole")
    return Span(
        field.path,
        form.number(f"{key}-from", "From", anything, low),
        form.number(f"{key}-to", "To", anything, high),
        int(form.number(f"{key}-points", "Points", count, points)),
    )


def _telling_end(screen: Screen, field: NumericField, high: float) -> float:
    """Far past the threshold there is nothing to see. Only some families find it in an instant."""
    if not (field.strategy is not None or is_todays(field)) or screen.family.runs_at_once == 1:
        return high
    # Its present value is left out, so that applying a point does not change the range.
    call = Variation.of(screen.scenario, [field.path]), replace(field, value=None)
    found = screen.mapper(threshold, [call])[0].value
    return float(f"{3 * found:.1g}") if found and found < high / 8 else high


def span_keys(key: str) -> tuple[str, ...]:
    return tuple(f"{key}-{part}" for part in ("from", "to", "points"))


def axis_of(field: NumericField, span: Span) -> Axis:
    quantity = field.quantity
    name = f"{field.label} in today’s programme" if is_todays(field) else field.label
    label = ", ".join(filter(None, (name, unit_of(quantity).lstrip("% "))))
    half_step = (span.high - span.low) / (span.points - 1) / 2
    display = "number" if quantity.display == "whole" else quantity.display
    return Axis(label, display, limits=(span.low - half_step, span.high + half_step))
