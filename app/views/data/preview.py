"""What was understood of a file."""

import numpy as np

from app.formatting import brief, listed
from app.views.screen import Choice, Control, Panel, Verdict
from models.exhibits import Axis, Plot, Trace
from models.results import Array
from models.surveillance.reading import Reading, Series

_STEP_NAMES = {
    1: "daily",
    7: "weekly",
    14: "fortnightly",
    30: "monthly",
    91: "quarterly",
    365: "yearly",
}
_RESHAPING = ("sheet", "separator", "encoding")


def reading_controls(reading: Reading) -> list[Control]:
    keys = [f"data-read-{guess.key}" for guess in reading.guesses]
    controls: list[Control] = []
    for place, guess in enumerate(reading.guesses):
        is_filter = guess.key.startswith("where:") or guess.key == "missing"
        unset = [("", "Choose…" if guess.value is None else "Not set")] * (
            guess.value is None or is_filter
        )
        # Another sheet or separator gives other columns, so what was chosen among them is void.
        clears = keys[place + 1 :] if guess.key in _RESHAPING else []
        choices = [*unset, *(pair for pair in guess.choices.items() if pair[0])]
        controls.append(
            Choice(keys[place], guess.label, guess.value or "", choices, clears, "menu")
        )
    return controls


def middles(edges: Array) -> Array:
    return (edges[1:] + edges[:-1]) / 2


def calendar_axis(edges: Array) -> Axis:
    step = max(round((edges[-1] - edges[0]) / 10), 1)
    years = range(int(edges[0]) // step * step, int(edges[-1]) + 1, step)
    names = {float(year): str(year) for year in years} if len(years) > 1 else None
    return Axis("Year", limits=(edges[0], edges[-1]), names=names)


def preview_panels(reading: Reading, series: Series, is_simulated: bool) -> list[Panel]:
    summary = series.summary()
    step = _STEP_NAMES.get(round(series.interval_days), f"{series.interval_days:g}-day")
    gaps = f"{summary['missing']:,} missing" if summary["missing"] else "none missing"
    headline = (
        f"{summary['observations']:,} {step} values from {series.first} to {series.last}, adding "
        f"up to {brief(summary['total'], 12)}, with {gaps}."
    )
    caption = f"Time is read as {series.time_form}. The columns are {listed(reading.columns, 30)}."
    notes = [
        "These cases are simulated by Vaxboard. They are not real."
    ] * is_simulated + reading.notes
    times, absent = middles(series.edges), np.isnan(series.values)
    traces = [Trace(series.column, times, series.values, "orbit", hue=0)]
    if absent.any():
        traces.append(
            Trace("Missing", times[absent][:2000], np.zeros(absent.sum())[:2000], "crosses", hue=1)
        )
    plot = Plot(
        "data",
        "The series",
        "",
        calendar_axis(series.edges),
        Axis("Value", from_zero=True),
        traces,
        wide=True,
    )
    return [Panel(Verdict(headline, caption, notes, key="understood")), Panel(plot)]
