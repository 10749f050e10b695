"""A sweep, as curves or as a heat map."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from app.display.formatting import shortened
from app.display.panels import Panel
from app.views.explore.axes import axis_of, choose_span, is_todays, offered_fields, span_keys
from app.views.forms import FormBuilder
from app.views.screen import Screen
from app.views.summary import DISEASE_COST, VACCINATION_COST
from models.analysis.boundary import coarse_values
from models.analysis.sweep import MAX_DISCARD, MAX_POINTS, Sweep, plan_sweep, sweeps
from models.analysis.varying import Span
from models.family.capabilities import Costly
from models.family.exhibits import Axis, Plot, Surface, Trace
from models.inputs.document import OUTCOMES
from models.inputs.fields import Quantity
from models.inputs.numeric_fields import NumericField, field_at, numeric_fields
from models.words.messages import say

_COUNTS = {
    "doses": say("Doses"),
    **OUTCOMES,
    "peak_prevalence": say("People infectious at the peak"),
}
"""Those that a sweep gives per head."""
_OUTCOMES = {
    "relative_burden": Axis("Relative burden", "percent", from_zero=True),
    "disease_cost": Axis(DISEASE_COST, from_zero=True),
    "vaccination_cost": Axis(VACCINATION_COST, from_zero=True),
    **{name: Axis(label, from_zero=True) for name, label in _COUNTS.items()},
    "reproduction_number": Axis("R", from_zero=True),
}
_DISCARD = Quantity("", "Years that pass before the horizon starts.", 0, MAX_DISCARD, unit="years")


def sweep_panels(form: FormBuilder) -> Iterator[Panel]:
    screen = form.screen
    scenario, offered = screen.scenario, offered_fields(screen)
    x = field_at(scenario, form.choose("x", "Across", offered, clears=span_keys("x")))
    partners = {
        path: label
        for path, label in offered.items()
        if path != x.path
        and (
            x.strategy is None
            or not path.startswith("strategies")
            or path.split(".")[1] == str(x.strategy)
        )
    }
    is_plane = screen.options.get("y") in partners
    points, along = 61 if screen.family.runs_at_once > 1 else 25, 101
    if isinstance(screen.family, Costly):
        points, along = 13, 37
    spans, fields = (
        [choose_span(form, "x", x, points if is_plane else along, MAX_POINTS, not is_plane)],
        [x],
    )
    up = form.choose(
        "y", "Up", {"none": "Nothing: draw a curve"} | partners, clears=span_keys("y"), new_row=True
    )
    if is_plane:
        fields.append(field_at(scenario, up))
        spans.append(choose_span(form, "y", fields[1], points, MAX_POINTS, False))

    series = screen.from_today.baseline.run.trajectory.series
    absent = {*OUTCOMES} - {*series} | (set() if screen.counts_people else {"doses"})
    outcomes = {name: axis.label for name, axis in _OUTCOMES.items() if name not in absent}
    # A share of the baseline says little when it is the baseline that moves.
    absolute = scenario.rank_by if screen.counts_people else "disease_cost"
    usual = absolute if any(map(is_todays, fields)) else ""
    outcome = form.choose("outcome", "Outcome", outcomes, usual, new_row=True)
    discard = form.number("discard", "Discard the first", _DISCARD, 0)
    places = _strategies_swept(form, fields)
    form.check()
    extras = {
        "with_r": outcome == "reproduction_number",
        "with_doses": outcome == "doses",
        "with_boundary": True,
    }
    plans = [replace(plan_sweep(scenario, spans, discard, place), **extras) for place in places]  # type: ignore[arg-type]
    if results := form.job("sweep", "Run the sweep", sweeps, plans, starts_itself=not is_plane):
        spans = list(plans[0].spans)
        draw = _plane if is_plane else _curves
        yield Panel(draw(screen, fields, spans, outcome, dict(zip(places, results, strict=False))))


def _strategies_swept(form: FormBuilder, fields: list[NumericField]) -> list[int]:
    """A curve for every strategy that has the field; a plane for just one.

    The place after the last strategy is the baseline's.
    """
    strategies = form.screen.scenario.strategies
    named = next((field.strategy for field in fields if field.strategy is not None), None)
    visible = [
        place for place, strategy in enumerate(strategies) if not strategy.hidden or place == named
    ]
    if named is None and any(map(is_todays, fields)):
        visible.insert(0, len(strategies))
    if len(fields) == 2:
        if named is None and len(visible) > 1:
            named = int(
                form.choose(
                    "swept", "Strategy", {str(k): _identity(form.screen, k)[0] for k in visible}
                )
            )
        return [named if named is not None else next(iter(visible), 0)]
    if named is None:
        return visible or [0]
    paths = numeric_fields(form.screen.scenario)
    return [
        k
        for k in visible
        if strategies[k].kind == strategies[named].kind and _path_for(fields[0], k) in paths
    ]


def _path_for(field: NumericField, place: int) -> str:
    return (
        field.path
        if field.strategy is None
        else f"strategies.{place}.{field.path.split('.', 2)[2]}"
    )


def _identity(screen: Screen, place: int) -> tuple[str, int]:
    strategies = screen.scenario.strategies
    if place < len(strategies):
        return strategies[place].title, place + 1
    return screen.from_today.baseline.name, 0


def _outcome_axis(screen: Screen, outcome: str) -> Axis:
    axis = _OUTCOMES[outcome]
    if outcome != "relative_burden":
        return axis
    return replace(
        axis, label=f"Burden relative to “{shortened(screen.from_today.baseline.name, 40)}”"
    )


def _side(rates: np.ndarray | None) -> str:
    """Where on a plane the disease is eliminated, from growth rates by row and column."""
    if rates is None or not np.isfinite(rates).any():
        return ""
    if not (rates < 0).any() or not (rates > 0).any():
        return f"R is {'below' if (rates < 0).any() else 'above'} 1 across the whole map. "
    ways = []
    for axis, words in enumerate((("above", "below"), ("to the right of", "to the left of"))):
        steps = np.diff(np.sign(rates), axis=axis)
        if (is_falling := (steps < 0).any()) != (steps > 0).any():
            ways.append(words[not is_falling])
    where = f"{' and '.join(ways)} the line R = 1" if ways else "on the marked side of R = 1"
    return f"The disease is eliminated {where}. "


def _eliminating_mark(rates: np.ndarray | None, spans: list[Span]) -> list[Trace]:
    """As deep in that region as can be, if there is a line to be on one side of."""
    if rates is None or not ((rates < 0).any() and (rates > 0).any()):
        return []
    cells = np.argwhere(rates < 0)
    depths = np.linalg.norm(cells[:, None] - np.argwhere(rates > 0), axis=2).min(axis=1)
    row, column = cells[depths.argmax()]
    x, y = coarse_values(spans[0])[column], coarse_values(spans[1])[row]
    return [Trace("This side eliminates", [x], [y], "crosses")]


def _grid(screen: Screen, result: Sweep, outcome: str) -> np.ndarray:
    grid = result.grids.get(outcome, np.nan * result.grids["disease_cost"])
    return grid * screen.from_today.people if outcome in _COUNTS else grid


def _caption(screen: Screen, fields: list[NumericField], results: dict[int, Sweep]) -> str:
    moving = ""
    if any(map(is_todays, fields)):
        name = screen.from_today.baseline.name
        moving = f"Varying today’s programme moves the baseline, “{name}”, and any run-in. "
    reasons = [reason for result in results.values() for reason in result.reasons.values()]
    blanks = f" {len(reasons)} points are blank, such as {reasons[0]}" if reasons else ""
    return f"{moving}Click a point to apply it. A ragged stretch is chaos, not detail.{blanks}"


def _curves(
    screen: Screen,
    fields: list[NumericField],
    spans: list[Span],
    outcome: str,
    results: dict[int, Sweep],
) -> Plot:
    traces, values = [], numeric_fields(screen.scenario)
    for place, result in results.items():
        (name, owner), path, y = (
            _identity(screen, place),
            _path_for(fields[0], place),
            _grid(screen, result, outcome)[0],
        )
        edits = [{"set": {path: value}} for value in result.x.tolist()]
        traces.append(Trace(name, result.x, y, owner=owner, edits=edits))
        if result.boundary is not None and result.boundary.size:
            heights = np.interp(result.boundary, result.x, y)
            traces.append(Trace("R = 1 exactly", result.boundary, heights, "crosses"))
        if (now := values[path].value) is not None and spans[0].low <= now <= spans[0].high:
            traces.append(Trace("As set now", [now], np.interp([now], result.x, y), "rings"))
    height = _outcome_axis(screen, outcome)
    title = f"{height.label} against {fields[0].label.lower()}"
    across = axis_of(fields[0], spans[0])
    return Plot(
        "sweep",
        title,
        _caption(screen, fields, results),
        across,
        height,
        traces,
        wide=True,
        tall=True,
    )


def _plane(
    screen: Screen,
    fields: list[NumericField],
    spans: list[Span],
    outcome: str,
    results: dict[int, Sweep],
) -> Plot:
    ((place, result),) = results.items()
    (name, owner), colour = _identity(screen, place), _outcome_axis(screen, outcome)
    traces = []
    if result.boundary is not None and result.boundary.size:
        label = "R = 1" + " exactly" * (not any(span.is_whole for span in spans))
        traces.append(Trace(label, result.boundary[0], result.boundary[1]))
    traces += _eliminating_mark(result.growth_rates, spans)
    if fields[0].value is not None and fields[1].value is not None:
        traces.append(
            Trace(f"{name}, as set now", [fields[0].value], [fields[1].value], "points", owner)
        )
    surface = Surface(
        _OUTCOMES[outcome].label,
        spans[0].values,
        spans[1].values,
        _grid(screen, result, outcome),
        colour.display,
        centre=1.0 if outcome == "reproduction_number" else None,
        sets=[field.path for field in fields],
        reasons=result.reasons,
    )
    x, y = map(axis_of, fields, spans)
    return Plot(
        "sweep",
        f"{colour.label} under {name}",
        _side(result.growth_rates) + _caption(screen, fields, results),
        x,
        y,
        traces,
        wide=True,
        surface=surface,
    )
