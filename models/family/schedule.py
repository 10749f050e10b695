"""A schedule that repeats with the calendar: all that the seasonal dynamics know of a strategy."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from models.family.exhibits import Period
from models.numerics.conventions import END_MARGIN, Array


class Phase(NamedTuple):
    """From `start`, first a pulse to a share of the susceptibles, then a steady level."""

    start: float
    level: float
    pulse: float = 0.0


def lengths(phases: Sequence[Phase], period: float) -> list[float]:
    """Phases are in order of time, and the first starts at 0."""
    ends = [*(phase.start for phase in phases[1:]), period]
    return [end - phase.start for phase, end in zip(phases, ends, strict=True)]


def window(
    centre: float, duration: float, inside: float, outside: float, period: int = 1
) -> tuple[Phase, ...]:
    """A window that wraps round the ends of the period."""
    opens, closes = centre - duration / 2, centre + duration / 2
    if opens < 0:
        return (
            Phase(0.0, inside),
            Phase(closes, outside),
            Phase(max(opens + period, closes), inside),
        )
    if closes > period:
        return Phase(0.0, inside), Phase(min(closes - period, opens), outside), Phase(opens, inside)
    return Phase(0.0, outside), Phase(opens, inside), Phase(closes, outside)


def first_time(date: float, start_time: float) -> float:
    """The years from time 0, which is on the date `start_time`, until it is next this date."""
    return date - start_time + (date < start_time)


def from_date(
    phases: Sequence[Phase], period: int, anchor: float, start_time: float, years_before: int = 0
) -> tuple[Phase, ...]:
    """The phases as timed from a run's own start, which may be whole years before time 0.

    The round dated `anchor` falls on the first such date from time 0 on.
    """
    by = start_time + (-(anchor < start_time) - years_before) % period
    if not by:
        return tuple(phases)
    passed = [phase for phase in phases if phase.start < by]
    turned = [Phase(0.0, passed[-1].level)]
    for phase in (*phases[len(passed) :], *passed):
        if phase.pulse or phase.level != turned[-1].level:
            turned.append(phase._replace(start=phase.start - by + period * (phase.start < by)))
    return tuple(turned)


def calendar_periods(
    phases: Sequence[Phase],
    period: float,
    describe: Callable[[float], str],
    highest: float | None = None,
) -> list[Period]:
    highest = highest or max(phase.level for phase in phases)
    periods = []
    for phase, length in zip(phases, lengths(phases, period), strict=True):
        if phase.pulse:
            periods.append(Period(phase.start, 0.0, 1.0, f"{100 * phase.pulse:.3g}% at once"))
        if phase.level and length:
            stretch = phase.start % 1, min(length, 1.0)
            periods.append(Period(*stretch, phase.level / highest, describe(phase.level)))
    return periods


def season(times: Array, seasonality: float, peak_time: float) -> Array:
    """β(t) / β₀."""
    return 1 + seasonality * np.cos(2 * np.pi * (times - peak_time))


def openings(centre: float, duration: float, period: int, years: float) -> Array:
    """When each window within the horizon opens; 0 for one that is open from the start."""
    opens = centre - duration / 2 + period * np.arange(-1, years / period + 1)
    return np.maximum(opens[(opens + duration > END_MARGIN) & (opens < years - END_MARGIN)], 0)
