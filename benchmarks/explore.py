"""Sweeps, the bifurcation diagram, and the optimiser."""

import resource
import time
from typing import Any

from benchmarks._measure import report, seconds
from models.analysis.bifurcation import bifurcation, plan_bifurcation
from models.analysis.optimise import optimise
from models.analysis.sweep import SweepPlan, plan_sweep, sweep
from models.analysis.varying import Span
from models.family.search import Limits
from models.scenario import parse_scenario

_AS_ON_THE_PAGE = Limits(count="doses", minimise="rank_by", long_run=True, no_outbreaks=True)
_BUDGETS = {"seirs": 4, "sveir": 2.7, "seir-delay": 0.6, "discrete": 6}


def main() -> None:
    strategy = {"kind": "constant", "rate": 0.1, "newborn_coverage": 0.25}
    scenario = parse_scenario({"model": "seirs", "strategies": [strategy]})

    def plane(points: int) -> SweepPlan:
        fields = ("rate", "newborn_coverage")
        return plan_sweep(
            scenario, [Span(f"strategies.0.{field}", 0, 1, points) for field in fields]
        )

    plan = plane(101)
    report("Fig. 5, 101 × 101 runs of 75 years", seconds(lambda: sweep(plan), 3), "s")

    pictures, start = [], time.perf_counter()

    def note(done: float, so_far: Any = None) -> None:
        pictures.extend([time.perf_counter() - start] * bool(so_far))

    sweep(plan, note)
    report("Its first picture is computed", pictures[0], "s", most=1)
    small, large = (seconds(lambda n=n: sweep(plane(n)), 1) for n in (63, 200))
    report("Ten times the points takes", large / small, "×", most=11)
    report("Peak memory", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, "MB", most=500)

    span = Span("strategies.0.rate", 0, 0.4, 1001)
    report(
        "Fig. 6, 1001 values",
        seconds(lambda: bifurcation(plan_bifurcation(scenario, span), span), 1),
        "s",
        most=10,
    )
    for model in _BUDGETS:
        paper = parse_scenario({"model": model})
        for goal, budget in (("eliminate", None), ("budget", _BUDGETS[model])):
            taken = seconds(lambda p=paper, b=budget: optimise(p, b, Limits()), 1)
            report(f"Optimise {model}, {paper.years:g} years, {goal}", taken, "s", most=5)
            taken = seconds(lambda p=paper, b=budget: optimise(p, b, _AS_ON_THE_PAGE), 1)
            report("The same in all doses, in the long run", taken, "s", most=15)
