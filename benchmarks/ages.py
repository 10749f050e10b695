"""A country's run-in against SciPy on all the cohorts, many draws at once, and the optimiser."""

import itertools
import statistics
import time
import timeit
from collections.abc import Callable
from typing import Any

import numpy as np

from benchmarks._measure import report, seconds
from models import compare, load, optimise
from models.ages.inputs.parameters import AgesParameters
from models.ages.solver import dynamics
from models.ages.solver.side_by_side import AT_ONCE, running, solve_draws
from models.analysis.spending import best_use
from models.family.search import Limits
from models.registry import FAMILIES
from models.scenario import example_named
from tests.oracles.ages import Cohorts


def cpu_seconds(action: Callable[[], object]) -> float:
    """The median, over all threads."""
    return statistics.median(timeit.repeat(action, timer=time.process_time, repeat=15, number=1))


def many_draws() -> None:
    scenario = FAMILIES["ages"].expanded(FAMILIES["ages"].example())
    central, schedule, moves = scenario.parameters, scenario.strategies[0], itertools.count()

    def sixteen() -> list[running.Draws]:
        """New ones each time, so that nothing is remembered."""
        p, values = central, np.linspace(0.7, 1.35, 16) + 1e-6 * next(moves)
        changes = (
            {"r0": p.r0 * a, "unevenness": p.unevenness * b, "efficacy": 0.9 + 0.06 * a}
            for a, b in zip(values.tolist(), np.roll(values, 5).tolist(), strict=True)
        )
        draws = tuple(p.model_copy(update=change) for change in changes)
        return [draws[:AT_ONCE], draws[AT_ONCE:]]

    def exact() -> None:
        dynamics.run_in(central, 1 + 1e-9 * next(moves))

    one = cpu_seconds(exact)
    many = cpu_seconds(lambda: [*map(running.run_ins, sixteen())])
    report("Sixteen draws' run-ins against one exact run-in, in CPU time", many / one, "×", most=8)
    eight = sixteen()[0]
    schedule_time = seconds(lambda: solve_draws(eight, schedule, 15), 15)
    report("Eight draws of a schedule, for 15 years", 1000 * schedule_time, "ms", most=15)


def with_rubella() -> None:
    moves = itertools.count(1)

    def run(document: dict[str, Any]) -> float:
        def afresh() -> None:
            """Both pasts change, so that nothing is remembered."""
            document["parameters"]["unevenness"] = 1.5 + 1e-6 * next(moves)
            compare(load(document))

        return cpu_seconds(afresh)

    alone, both = (FAMILIES["ages"].example().document() for _ in range(2))
    past = both["parameters"]["history"]
    both["parameters"]["rubella"] = {"history": past}
    ratio = run(both) / run(alone)
    report("Measles-rubella against measles, in CPU time", ratio, "×", most=2.2)


def main() -> None:
    scenario = example_named(FAMILIES["ages"], "measles")
    even = scenario.parameters
    uneven = even.model_copy(update={"unevenness": 1.5})

    def ours(parameters: AgesParameters) -> float:
        _, stretches = dynamics.follow_the_past(parameters)
        return sum(float(stretch.by_age.sum()) for stretch in stretches)

    our_time, start = seconds(lambda: ours(even), 15), time.perf_counter()
    theirs = Cohorts(scenario).run_in(rtol=1e-4).sum()
    their_time, gap = time.perf_counter() - start, abs(theirs / ours(even) - 1)
    report("Our run-in, with one group", 1000 * our_time, "ms")
    report(f"SciPy's, which differs by {gap:.0e}", 1000 * their_time, "ms")
    report("Ratio", their_time / our_time, "×", least=100)
    report("Four groups against one", seconds(lambda: ours(uneven), 15) / our_time, "×", most=2.5)
    many_draws()
    with_rubella()
    scenario = FAMILIES["ages"].example()
    search = seconds(lambda: optimise(scenario, 0.8, count="doses", minimise="rank_by"), 1)
    report("The best campaigns within a budget", search, "s", most=10)
    search = seconds(lambda: best_use(scenario, 1e8, Limits(max_coverage=0.95)), 1)
    report("The best use of 100 million USD", search, "s", most=10)
