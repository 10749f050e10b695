"""A chart's numbers, as a table."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from app.display.formatting import calendar_date
from models.family.exhibits import Axis, Calendar, Cell, Column, Plot, Sheet, Surface, Trace
from models.numerics.estimate import Estimate


def chart_numbers(chart: Plot | Calendar, most: int | None = None) -> Sheet:
    """Every point, or about `most` of them at even steps along each series."""
    if isinstance(chart, Calendar):
        return _calendar_sheet(chart)
    axes = [axis for axis in (chart.x, chart.y, chart.z) if axis]
    columns = [
        Column("Series"),
        *(_column(chart, *pair) for pair in zip("xyz", axes, strict=False)),
    ]
    traces = [trace for trace in chart.traces if _has_numbers(trace)]
    share = most and max(most // (len(traces) + 1), 20)
    rows = [row for trace in traces for row in _trace_rows(trace, axes, share)]
    if surface := chart.surface:
        columns.append(Column(surface.label, display=surface.display))
        rows = [*_surface_rows(surface, axes, most), *([*row, None] for row in rows)]
    sizes = [np.size(trace.x) for trace in traces]
    is_cut = share and (
        max(sizes, default=0) > share or (surface and np.size(surface.values) > (most or 0))
    )
    caption = "Long series are sampled here; the CSV has every point." if is_cut else ""
    return Sheet(chart.key, f"{chart.title}: the numbers", caption, columns, rows)


def _column(chart: Plot, name: str, axis: Axis) -> Column:
    """Whole numbers, such as ages, get no decimals."""
    drawn = [*(trace for trace in chart.traces if trace.style != "guide"), chart.surface]
    is_whole = all(
        value % 1 == 0 or math.isnan(value)
        for part in drawn
        for value in _flat(getattr(part, name, None))
    )
    return Column(
        axis.label, display="whole" if is_whole and axis.display == "number" else axis.display
    )


def _has_numbers(trace: Trace) -> bool:
    """Arrows, and nameless lines that only join or mark other points, are decoration."""
    if trace.name or trace.texts:
        return trace.style != "arrows"
    return trace.style not in ("arrows", "guide", "faint", "bars")


def _sample(count: int, most: int | None) -> list[int]:
    places: list[int] = (
        np.linspace(0, count - 1, min(count, most or count)).round().astype(int).tolist()
    )
    return places


def _reading(value: float, axis: Axis, margin: float = 0.0) -> Cell:
    if not math.isfinite(value):
        return None
    shown = value + axis.origin
    return (axis.names or {}).get(value) or (Estimate(shown, margin) if margin else shown)


def _flat(values: ArrayLike | None) -> list[float]:
    flat: list[float] = np.ravel(np.asarray(values, float)).tolist()
    return flat


def _trace_rows(trace: Trace, axes: list[Axis], most: int | None) -> Iterator[list[Cell]]:
    points = [_flat(values) for values in (trace.x, trace.y, trace.z)[: len(axes)]]
    margins = [_flat(margin) for margin in trace.margins or ()]
    name = trace.name or ("Edge of a shaded range" if trace.style == "band" else axes[1].label)
    for k in _sample(len(points[0]), most):
        cells = [
            _reading(points[n][k], axis, margins[n][k] if n < len(margins) else 0.0)
            for n, axis in enumerate(axes)
        ]
        if None not in cells:
            yield [trace.texts[k] if trace.texts else name, *cells]


def _surface_rows(surface: Surface, axes: list[Axis], most: int | None) -> Iterator[list[Cell]]:
    x, y, values = _flat(surface.x), _flat(surface.y), np.asarray(surface.values, float)
    kinds = Axis(
        "", names=dict(enumerate(["None", *surface.categories])) if surface.categories else None
    )
    side = math.isqrt(most) if most and values.size > most else None
    for row in _sample(len(y), side):
        for column in _sample(len(x), side):
            value = surface.reasons.get((row, column)) or _reading(
                float(values[row, column]), kinds
            )
            yield [surface.label, _reading(x[column], axes[0]), _reading(y[row], axes[1]), value]


def _calendar_sheet(calendar: Calendar) -> Sheet:
    columns = [Column(label) for label in ("Strategy", "From", "For, years", "Vaccinates")]
    rows: list[list[Cell]] = [
        [
            row.name,
            calendar_date(p.start),
            float(p.length),
            ", ".join(filter(None, (p.text, row.remark))),
        ]
        for row in calendar.rows
        for p in row.periods
    ]
    return Sheet(calendar.key, f"{calendar.title}: the numbers", "", columns, rows)
