"""Reported cases over the modelled past, and the reporting rate that they imply."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from app.display.formatting import calendar_month, rough_count, rough_percent
from app.display.panels import Panel, Verdict
from app.views.data.preview import calendar_axis, middles
from app.views.screen import Screen
from models.family.exhibits import Axis, Plot, Trace
from models.family.past import ModelsThePast, Past
from models.inputs.problems import InputError
from models.numerics.conventions import Array, Indices
from models.surveillance.reading import Series

Mask = NDArray[np.bool_]

_FEW_YEARS, _DRIFT = 5, 1.5
_SLACK = 0.02
"""Years by which weeks may miss New Year and still make a whole year."""


def past_panels(screen: Screen, series: Series) -> list[Panel]:
    try:
        return list(_panels(screen, series))
    except InputError as error:
        return [Panel(Verdict(str(error), key="implied", is_problem=True))]


def _panels(screen: Screen, series: Series) -> Iterator[Panel]:
    scenario, family = screen.scenario, screen.family
    assert isinstance(family, ModelsThePast)
    past = screen.mapper(family.modelled_past, [(scenario.parameters,)])[0]
    modelled = scenario.population * past.infections_in(series.edges)
    is_used = np.isfinite(modelled + series.values)
    if not is_used.any():
        raise InputError(
            f"The counts, {_span(series.edges, np.isfinite(series.values))}, lie outside the "
            f"modelled past, {_years(past)}, so they imply no reporting rate. The past ends where "
            "the scenario's first year begins."
        )
    infections = float(modelled[is_used].sum())
    rate = float(series.values[is_used].sum()) / infections if infections >= 1 else None
    yield Panel(_verdict(series, past, is_used, modelled, rate))
    yield Panel(_overlay(series, modelled, is_used, rate))
    if rate and len(years := _rates_by_year(series, modelled, is_used)) > 1:
        ends = [min(years), max(years)]
        traces = [
            Trace("Each year", list(years), list(years.values()), "points", hue=0),
            Trace("All years together", ends, [rate, rate], "guide"),
        ]
        caption = (
            "The model's epidemics need not fall in the same years as the real ones, so single "
            "years scatter. A drift means that reporting changed, or that the modelled past is off."
        )
        axes = Axis("Year", "year"), Axis("Cases per infection", "percent", from_zero=True)
        yield Panel(Plot("reporting", "The implied rate by year", caption, *axes, traces))


def _years(past: Past) -> str:
    return f"{past.edges[0]:.0f} to {past.edges[-1] - 1:.0f}"


def _span(edges: Array, is_used: Mask) -> str:
    """In years if they are whole, and otherwise in months."""
    first, last = np.flatnonzero(is_used)[[0, -1]]
    start, end = float(edges[first]), float(edges[last + 1])
    if max(abs(start - round(start)), abs(end - round(end))) < _SLACK < end - start - _SLACK:
        since, until = str(round(start)), str(round(end) - 1)
    else:
        inset = min((edges[first + 1] - start) / 2, _SLACK / 2)
        since, until = calendar_month(start + inset), calendar_month(end - inset)
    return f"in {since}" if since == until else f"from {since} to {until}"


def _verdict(
    series: Series, past: Past, is_used: Mask, modelled: Array, rate: float | None
) -> Verdict:
    used, infections = np.flatnonzero(is_used), float(modelled[is_used].sum())
    cases, gaps = float(series.values[used].sum()), int(used[-1] - used[0] + 1 - len(used))
    unit = "year" if series.interval_days > 360 else "period"
    span = _span(series.edges, is_used)
    span += f", leaving out {gaps:,} {unit}{'s' * (gaps > 1)} with no count" * bool(gaps)
    model = f"the model of {past.place}" if past.place else "the model"
    model += ", with no past vaccination," * (not past.has_vaccination)
    opening = (
        f"{span[0].upper()}{span[1:]}, the file has {rough_count(cases)} reported "
        f"case{'s' * (cases != 1)} and {model} has"
    )
    if rate is None:
        headline = f"{opening} less than one infection, so no reporting rate follows."
    elif rate > 1:
        headline = (
            f"{opening} only {rough_count(infections)} infections. No reporting rate can be above "
            "100%, so the model has too few infections, or the file counts something else."
        )
    else:
        headline = (
            f"{opening} {rough_count(infections)} infections: if the model is right, about "
            f"{rough_percent(rate)} of infections were reported{_drift(series, modelled, used)}."
        )
    notes = []
    if outside := int((np.isfinite(series.values) & ~is_used).sum()):
        notes.append(
            f"Left out, as not wholly within the modelled past ({_years(past)}): {outside:,} "
            f"{unit}{'s' * (outside > 1)} with a count."
        )
    if np.diff(series.edges)[used].sum() < _FEW_YEARS - _SLACK:
        notes.append(
            f"The counts cover less than {_FEW_YEARS} years, so the rate depends on whether an "
            "epidemic falls within them, in the model and in life."
        )
    if (series.values[used] % 1).any():
        notes.append("Some values are not whole. If they are rates, this comparison does not hold.")
    caption = (
        "Nothing else is fitted. Both totals are over the same periods, even for part of a year. "
        "The file is taken to count this disease at all ages in the whole population, and each "
        "count to cover its whole period."
    )
    return Verdict(headline, caption, notes, key="implied")


def _drift(series: Series, modelled: Array, used: Indices) -> str:
    """One rate would mislead if the two halves of a long span disagree."""
    halves = np.array_split(used, 2)
    is_long = np.diff(series.edges)[used].sum() > 2 * _FEW_YEARS - _SLACK
    if not is_long or min(modelled[half].sum() for half in halves) < 1:
        return ""
    early, late = (float(series.values[half].sum() / modelled[half].sum()) for half in halves)
    if max(early, late) <= _DRIFT * min(early, late):
        return ""
    return f" ({rough_percent(early)} in the first half and {rough_percent(late)} in the second)"


def _overlay(series: Series, modelled: Array, is_used: Mask, rate: float | None) -> Plot:
    times = middles(series.edges)
    scale = rate if rate and rate <= 1 else 1.0
    name = "Modelled infections" + f" × {rough_percent(scale)}" * (scale < 1)
    is_sparse = series.interval_days > 80 or is_used.sum() < 3
    traces = [
        Trace("Reported cases", times, series.values, "points" if is_sparse else "faint", hue=0),
        Trace(name, times, scale * modelled, "orbit", hue=1),
    ]
    caption = "The model is scaled to the same total as the reports." * (scale < 1)
    axes = calendar_axis(series.edges), Axis("Cases in each period", from_zero=True)
    return Plot("past", "Reported cases over the modelled past", caption, *axes, traces, wide=True)


def _rates_by_year(series: Series, modelled: Array, is_used: Mask) -> dict[int, float]:
    years = np.floor(middles(series.edges))
    groups = {math.floor(year): is_used & (years == year) for year in np.unique(years[is_used])}
    return {
        year: float(series.values[within].sum() / infections)
        for year, within in groups.items()
        if (infections := modelled[within].sum()) >= 1
    }
