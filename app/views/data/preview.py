"""What was understood of a file."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from app.display.formatting import brief
from app.display.panels import Choice, Control, Panel, TableRoles, Verdict
from models.family.exhibits import Axis, Plot, Trace
from models.numerics.conventions import Array
from models.surveillance.reading import Reading, Series
from models.tables.guesses import Guess
from models.tables.option_names import with_labels
from models.words.messages import listed

_STEP_NAMES = {
    1: "daily",
    7: "weekly",
    14: "fortnightly",
    30: "monthly",
    91: "quarterly",
    365: "yearly",
}

_MENU_ENTRIES, _MENU_LETTERS = 15, 45
"""Past either, a plain menu is too long to look through, or cuts its names short."""
_SIMULATED = "These cases are simulated by Vaxboard. They are not real."
_ONLY_COUNTS = (
    "The server has erased this list, and keeps only the counts and the menus above. A change "
    "there sends the file again from your browser."
)
_RESHAPING = ("sheet", "separator", "encoding")


def reading_controls(reading: Reading) -> Sequence[Control]:
    tables = [TableRoles(table._asdict(), "data-read-") for table in reading.tables]
    return [*guess_menus(reading.guesses, "data-read-"), *tables]


def guess_menus(guesses: Sequence[Guess], prefix: str = "") -> list[Choice]:
    keys = [prefix + guess.key for guess in guesses]
    controls = []
    for place, guess in enumerate(guesses):
        is_filter = guess.key.startswith("where:") or guess.key == "missing"
        unset = [("", "Choose…" if guess.value is None else "Not set")] * (
            guess.value is None or is_filter
        )
        # Another sheet or separator gives other columns, so what was chosen among them is void.
        clears = keys[place + 1 :] if guess.key in _RESHAPING else []
        choices = [*unset, *(pair for pair in guess.choices.items() if pair[0])]
        is_long = len(choices) > _MENU_ENTRIES or any(len(t) > _MENU_LETTERS for _, t in choices)
        menu = Choice(keys[place], guess.label, guess.value or "", choices, clears, "menu")
        controls.append(replace(menu, look="search") if is_long else menu)
    return controls


def problem_panels(reading: Reading) -> list[Panel]:

    notes = [with_labels(note, reading.guesses) for note in reading.notes]
    if reading.question:
        menus = listed([f"“{guess.label}”" for guess in reading.guesses if guess.value is None])
        verdict = Verdict(reading.question, f"Choose above, under {menus}.", notes)
    else:
        verdict = Verdict(
            with_labels(reading.problem, reading.guesses), notes=notes, is_problem=True
        )
    return [Panel(verdict)]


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
    notes = [_SIMULATED] * is_simulated + [
        with_labels(note, reading.guesses) for note in reading.notes
    ]
    notes += [_ONLY_COUNTS] * reading.is_line_list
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
