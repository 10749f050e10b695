"""A bifurcation diagram, and the attractors at one of its values."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from app.display.formatting import field_value
from app.display.panels import Panel, Verdict
from app.views.explore.axes import axis_of, choose_span, offered_fields, span_keys, subject_of
from app.views.forms import FormBuilder
from app.views.screen import Screen
from models.analysis.bifurcation import (
    MAX_POINTS,
    TRANSIENT_YEARS,
    WATCHED_YEARS,
    Bifurcation,
    attractor_at,
    bifurcation,
    plan_bifurcation,
)
from models.analysis.varying import Span, Variation
from models.family.exhibits import Axis, Plot, Surface, Trace
from models.inputs.numeric_fields import NumericField, field_at
from models.words.messages import listed

_DIRECTIONS = ("Sweeping up", "Sweeping down")
_ROWS = 200
_MEANING = (
    "In such a range the same programme can give regular or erratic outbreaks, of different "
    "heights, depending on its past: plan capacity for the higher."
)


def bifurcation_panels(form: FormBuilder) -> Iterator[Panel]:
    screen = form.screen
    offered = {
        p: label
        for p, label in offered_fields(screen).items()
        if p != "years" and ".initial_" not in p
    }
    field = field_at(
        screen.scenario, form.choose("b", "Vary", offered, clears=(*span_keys("b"), "at"))
    )
    span = choose_span(form, "b", field, 201, MAX_POINTS)
    form.check()
    variation = plan_bifurcation(screen.scenario, span)
    if (
        result := form.job("bifurcation", "Draw the diagram", bifurcation, variation, span)
    ) is None:
        return
    ranges = result.bistable_ranges()
    spans = [
        "from " + " to ".join(field_value(end, field.quantity) for end in ends) for ends in ranges
    ]
    setting = f"Under {subject_of(screen, field)}, as “{field.label}” varies,"
    found = f"two long-run patterns coexist {listed(spans, 6)}."
    yield Panel(
        Verdict(
            f"{setting} {found if ranges else 'no value was found at which two patterns coexist.'}",
            _MEANING * bool(ranges),
        )
    )
    yield Panel(_diagram(result, field, span, ranges))

    entry = FormBuilder(screen)
    at = entry.number(
        "at",
        "At",
        replace(field.quantity, below_high=False),
        sum(ranges[0]) / 2 if ranges else span.low,
    )
    place = int(np.abs(result.values - at).argmin())
    if all(place in branch for branch in result.branches):
        yield Panel(_attractors(screen, variation, result, field, place), entry.controls)


def _diagram(
    result: Bifurcation, field: NumericField, span: Span, ranges: list[tuple[float, float]]
) -> Plot:
    """Drawn as a picture, since tens of thousands of marks would stall the page."""
    top = (
        1.05
        * max(
            (stop.peaks.max(initial=0) for b in result.branches for stop in b.values()), default=0
        )
        or 1.0
    )
    marks = np.zeros((_ROWS, len(result.values)), int)
    for bit, branch in enumerate(result.branches, 1):
        for place, stop in branch.items():
            marks[(stop.peaks / top * _ROWS).astype(int), place] |= bit
    heights = (np.arange(_ROWS) + 0.5) * top / _ROWS
    surface = Surface(
        "Peak", result.values, heights, marks, categories=(*_DIRECTIONS, "Both"), option="at"
    )
    shading = [Trace("Two patterns coexist", ends, [top, top], "area", hue=2) for ends in ranges]
    caption = (
        f"Every peak in {WATCHED_YEARS} years, after {TRANSIENT_YEARS} to settle; each value "
        "starts where the last ended. Click to see the attractors there."
    )
    height = Axis("Peak prevalence", "percent", limits=(0, top))
    return Plot(
        "bifurcation",
        "Heights of outbreaks",
        caption,
        axis_of(field, span),
        height,
        shading,
        wide=True,
        surface=surface,
    )


def _attractors(
    screen: Screen, variation: Variation, result: Bifurcation, field: NumericField, place: int
) -> Plot:
    value, parameters = float(result.values[place]), screen.scenario.parameters
    found = screen.mapper(
        attractor_at, [(variation, value, branch[place].restart) for branch in result.branches]
    )
    names = screen.family.portrait_axes(parameters)
    across, up = names[0], names[-1]
    traces = []
    for hue, (direction, attractor) in enumerate(zip(_DIRECTIONS, found, strict=True)):
        series = attractor.trajectory.series
        name = f"{direction}: {attractor.kind} (exponent {attractor.lyapunov_exponent:+.2f} a year)"
        traces.append(Trace(name, series[across], series[up], "orbit", hue=hue))
    x, y = (Axis(screen.family.compartments(parameters)[name], "percent") for name in (across, up))
    caption = "A positive largest Lyapunov exponent means chaos: later waves cannot be forecast."
    return Plot(
        "attractors",
        f"Attractors at {field_value(value, field.quantity)}",
        caption,
        x,
        y,
        traces,
        wide=True,
    )
