"""Charts of every strategy over time."""

from app.display.panels import Choice
from app.views.screen import Screen
from models.family.capabilities import (
    Settles,
)
from models.family.exhibits import Axis, Trace, time_axis

PER_100K = 100_000


def time_window(screen: Screen) -> tuple[Choice, Axis]:
    """The choice of years to show, and the time axis that results."""
    years = screen.scenario.years
    windows = {
        "all": ("All years", 0.0, years),
        "start": ("First 2 years", 0.0, 2.0),
        "later": ("After year 2", 2.0, years),
        "end": ("Last 10 years", years - 10, years),
    }
    usable = {
        key: (label, start, end)
        for key, (label, start, end) in windows.items()
        if key == "all" or (0 <= start < end <= years and end - start < years)
    }
    choice = screen.choose("years", "Years shown", {key: w[0] for key, w in usable.items()})
    return choice, time_axis(screen.scenario, *usable[choice.value][1:])


def scale_choice(screen: Screen) -> Choice:
    default = "log" if is_unbounded(screen) else "linear"
    return screen.choose("scale", "Scale", {"linear": "Linear", "log": "Log"}, default)


def is_unbounded(screen: Screen) -> bool:
    """Whether the baseline grows without limit, which only a logarithmic axis can show."""
    return not (isinstance(screen.family, Settles) or screen.comparison.baseline.run.eliminates)


def over_time(screen: Screen, name: str, factor: float = 1.0) -> list[Trace]:
    traces = []
    for entry in screen.comparison.entries:
        trajectory = entry.run.trajectory
        values = trajectory.series[name] * factor
        traces.append(Trace(entry.name, trajectory.times, values, owner=entry.owner))
    return traces
