"""The Dynamics view: phase portraits, and every compartment over time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from app.display.panels import Choice, Panel
from app.views.screen import Screen
from app.views.series import over_time, scale_choice, time_window
from models.analysis.portrait import attractors
from models.family.capabilities import (
    HasEquilibria,
    Settles,
)
from models.family.exhibits import Axis, Plot, Style, Trace
from models.family.results import Entry, Trajectory
from models.inputs.fields import Display
from models.numerics.conventions import Array

_MID_MONTH = "Read in the middle of each month."
_PARTS = {"path": "Whole path", "attractor": "Long run only", "equilibria": "All equilibria too"}


def dynamics_view(screen: Screen) -> list[Panel]:
    screen = replace(screen, is_one_run=True)
    entries = screen.comparison.entries
    names = {str(entry.owner): entry.name for entry in entries} | {"all": "All strategies"}
    first = entries[min(1, len(entries) - 1)]
    focus = screen.choose("focus", "Strategy", names, str(first.owner))
    chosen = [entry for entry in entries if focus.value in ("all", str(entry.owner))]
    return [
        *_portraits(screen, focus, chosen),
        *_closeups(screen, focus, chosen[0] if len(chosen) == 1 else first),
        *_compartments(screen),
        *screen.family_panels("dynamics"),
    ]


def _closeups(screen: Screen, focus: Choice, entry: Entry[Any]) -> Iterator[Panel]:
    one_only = replace(focus, value=str(entry.owner), choices=focus.choices[:-1])
    return screen.with_choices(partial(screen.family.closeups, screen.comparison, entry), one_only)


def _axes(screen: Screen) -> dict[str, Axis]:
    labels = screen.family.compartments(screen.scenario.parameters)
    display: Display = "percent" if screen.counts_people else "number"
    floor = 1e-3 / screen.comparison.people
    return {name: Axis(label, display, floor=floor) for name, label in labels.items()}


def _compartments(screen: Screen) -> list[Panel]:
    scale, (window, time) = scale_choice(screen), time_window(screen)
    unit = "Share of the population" if screen.counts_people else "Individuals"
    if screen.comparison.follows_cohorts:
        unit = "Share of the starting population"
    panels: list[Panel] = []
    for name, axis in _axes(screen).items():
        height = replace(axis, label=unit, logarithmic=scale.value == "log")
        traces, caption = over_time(screen, name), ""
        if screen.comparison.follows_cohorts and any(map(_is_jagged, traces)):
            smooth = (_between_jumps(entry.run.trajectory) for entry in screen.comparison.entries)
            pairs = zip(traces, smooth, strict=True)
            traces = [replace(trace, x=own.times, y=own.series[name]) for trace, own in pairs]
            caption = _MID_MONTH
        plot = Plot(name, axis.label, caption, time, height, traces)
        panels.append(Panel(plot, [scale, window]))
    return panels


def _is_jagged(trace: Trace) -> bool:
    """Whether its jumps would show."""
    values = np.asarray(trace.y)
    jumps = np.diff(values)[np.diff(trace.x) == 0]
    return bool(np.abs(jumps).max(initial=0) > 0.01 * np.ptp(values))


def _between_jumps(trajectory: Trajectory) -> Trajectory:
    """Read halfway from each jump to the next, which hides the teeth that monthly steps make."""
    times = trajectory.times
    edges = np.unique(np.concatenate([times[[0, -1]], times[1:][np.diff(times) == 0]]).round(9))
    middles = (edges[1:] + edges[:-1]) / 2
    return Trajectory(middles, {name: trajectory.at(name, middles) for name in trajectory.series})


def _portraits(screen: Screen, focus: Choice, chosen: Sequence[Entry[Any]]) -> list[Panel]:
    axes, family = _axes(screen), screen.family
    settling = family.settling_years if isinstance(family, Settles) else None
    labels = {name: axis.label for name, axis in axes.items()}
    has_equilibria = isinstance(family, HasEquilibria)
    offered = {key: text for key, text in _PARTS.items() if has_equilibria or key != "equilibria"}
    part = screen.choose("part", "Show", offered)
    solid = screen.family.portrait_axes(screen.scenario.parameters)
    across = screen.choose("across", "Across", labels, solid[0])
    up = screen.choose("up", "Up", labels, solid[-1])
    scale = screen.choose("portrait-scale", "Scale", {"linear": "Linear", "log": "Log"})

    settled = attractors(screen.comparison, chosen) if settling else [None] * len(chosen)
    parts = [part] if settling else []

    def traces(series: Sequence[str], logarithmic: bool) -> list[Trace]:
        return [
            trace
            for entry, attractor in zip(chosen, settled, strict=True)
            for trace in _orbit(screen, entry, attractor, series, part.value, logarithmic)
        ]

    caption = "Each point is a state of the population, and arrows follow time."
    if settling:
        caption += (
            " The pale line is the horizon from the start; the bold one is where it has settled "
            f"after {settling:g} years."
        ) + " Equilibria leave out any seasons or imports." * has_equilibria
    if screen.comparison.follows_cohorts:
        caption += (
            " Shares are of the starting population, so they grow or shrink with it. " + _MID_MONTH
        )
    height = replace(axes[up.value], logarithmic=scale.value == "log")
    flat = traces((across.value, up.value), height.logarithmic)
    portrait = Plot(
        "portrait", "Phase portrait", caption, axes[across.value], height, flat, wide=True
    )
    panels = [Panel(portrait, [focus, *parts, across, up, scale])]
    if len(solid) == 3:
        x, y, z = (axes[name] for name in solid)
        title = "Phase portrait in three dimensions"
        plot = Plot("portrait-3d", title, "Drag to turn it.", x, y, traces(solid, False), z, True)
        panels.append(Panel(plot, [focus, *parts]))
    return panels


def _orbit(
    screen: Screen,
    entry: Entry[Any],
    attractor: Trajectory | None,
    series: Sequence[str],
    part: str,
    logarithmic: bool,
) -> list[Trace]:
    def trace(name: str, points: Array, style: Style, owner: int | None = entry.owner) -> Trace:
        x, y, *z = points
        return Trace(name, x, y, style, owner, z[0] if z else None)

    def path(name: str, points: Array, trajectory: Trajectory, style: Style) -> list[Trace]:
        jumps = np.flatnonzero(np.diff(trajectory.times) == 0)
        flowing = trace(
            f"{entry.name}: {name}", np.insert(points, jumps + 1, np.nan, axis=1), style
        )
        ends = np.stack([points[:, jumps], points[:, jumps + 1], np.nan * points[:, jumps]], axis=2)
        return [flowing, trace("Pulse", ends.reshape(len(points), -1), "jumps")][
            : 1 + bool(jumps.size)
        ]

    def points_of(trajectory: Trajectory) -> Array:
        return np.array([trajectory.series[name] for name in series])

    horizon = entry.run.trajectory
    if screen.comparison.follows_cohorts:  # Its jumps are the months, and no pulses.
        horizon, attractor = _between_jumps(horizon), attractor and _between_jumps(attractor)
    transient, traces = points_of(horizon), []
    if attractor is None:
        traces.append(trace(entry.name, transient, "beads"))
    elif part != "attractor":
        traces += path("transient", transient, horizon, "faint")
    if traces:
        traces += [
            trace("", _arrows(transient, 3), "arrows"),
            trace("Start", transient[:, :1], "points", None),
        ]
    if attractor:
        settled = points_of(attractor)
        extent = np.ptp(np.hstack([transient, settled]) if traces else settled, axis=1)
        if (np.ptp(settled, axis=1) > np.maximum(1e-3 * extent, 1e-9)).any():
            traces += path("attractor", settled, attractor, "line")
            traces.append(trace("", _arrows(settled, 3), "arrows"))
        else:
            traces.append(trace(f"{entry.name}: resting point", settled[:, -1:], "points"))
    if not isinstance(screen.family, HasEquilibria):
        return traces
    equilibria = screen.family.equilibria(screen.scenario.parameters, entry.strategy)
    # Where the disease is endemic, the disease-free point is often far enough to squash the rest.
    for point in equilibria if part == "equilibria" else equilibria[-1:]:
        state = np.array([[point.state[name]] for name in series])
        if state[-1, 0] > 0 or not logarithmic:
            verdict = {True: ", stable", False: ", unstable", None: ""}[point.stable]
            style: Style = "rings" if point.stable else "crosses"
            traces.append(trace(f"{point.name} equilibrium{verdict}", state, style))
    return traces


def _arrows(path: Array, count: int) -> Array:
    """Neighbouring points, in pairs, at even distances along the beginning of a path."""
    extent = np.maximum(np.ptp(path, axis=1, keepdims=True), 1e-300)
    travelled = np.linalg.norm(np.diff(path) / extent, axis=0).cumsum()
    if not travelled.size or not travelled[-1]:
        return path[:, :0]
    # Closed loops repeat, so arrows beyond the first few lengths of the chart add nothing.
    reach = min(travelled[-1], 4.0)
    tails = np.searchsorted(travelled, reach * (np.arange(count) + 0.4) / count)
    return path[:, np.column_stack([tails, tails + 1]).ravel()]
