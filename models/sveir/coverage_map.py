"""The map of R(θ, t_v), with the boundaries of elimination and the strategies on it."""

import numpy as np

from models.family.exhibits import Axis, Plot, Surface, Trace
from models.inputs.opening import Opening
from models.numerics.conventions import Array
from models.sveir.cycle import bound
from models.sveir.exhibits import Compared
from models.sveir.parameters import SveirParameters
from models.sveir.schedule import Schedule
from models.sveir.settings import settings_for
from models.sveir.strategies import Pulse
from models.sveir.thresholds import exact_least_coverage, least_coverage


def coverage_map(comparison: Compared) -> Plot:
    marks = []
    for entry in comparison.programmes:
        pulses, strategy = entry.run.trajectory.pulses, entry.strategy
        if isinstance(strategy, Pulse):
            marks.append(
                Trace(entry.name, [strategy.interval], [strategy.coverage], "points", entry.owner)
            )
        elif len(pulses.times) > 1:
            marks.append(
                Trace(
                    entry.name, np.diff(pulses.times), pulses.coverages[:-1], "points", entry.owner
                )
            )

    # Whole powers of two, so that moving a card seldom changes what must be computed.
    waits = np.concatenate([[0.25, 8], *(np.asarray(mark.x) for mark in marks)])
    shortest, longest = (
        2 ** np.floor(np.log2(waits.min() * 0.9)),
        2 ** np.ceil(np.log2(waits.max() * 1.1)),
    )
    intervals, coverages = np.geomspace(shortest, longest, 49), np.geomspace(0.002, 1, 40)
    # The map is of the long run, so a change to the opening need recompute nothing.
    parameters = comparison.scenario.parameters.opened(Opening())
    newborns = comparison.baseline.strategy.newborns(parameters)
    bounds = comparison.mapper(_bounds, [(parameters, newborns, intervals, coverages)])[0]
    calls = [(parameters, Schedule(newborns, interval=t)) for t in intervals.tolist()]
    exact = comparison.mapper(exact_least_coverage, calls[::2])
    by_bound = [least_coverage(*call) for call in calls]
    boundaries = [
        Trace("Exact R = 1", intervals[::2], np.array(exact, float)),
        Trace("Bound = 1", intervals, np.array(by_bound, float), "guide"),
    ]
    return Plot(
        "coverage-map",
        "Which regular pulses eliminate",
        "Schedules above the solid line eliminate; the paper's bound only guarantees those above "
        f"the dotted one. Both assume today's newborn coverage, {100 * newborns:.3g}%. An adaptive "
        "strategy has a mark for each pulse.",
        Axis("Time between pulses, years", logarithmic=True, limits=(shortest, longest)),
        Axis("Susceptibles reached", "percent", logarithmic=True, limits=(0.002, 1.05)),
        [*boundaries, *marks],
        wide=True,
        surface=Surface("Bound R(θ, tᵥ)", intervals, coverages, bounds, centre=1.0),
    )


def _bounds(
    parameters: SveirParameters, newborns: float, intervals: Array, coverages: Array
) -> Array:
    settings = settings_for(parameters, newborns)
    return np.array(
        [[bound(c, t, settings) for t in intervals.tolist()] for c in coverages.tolist()]
    )
