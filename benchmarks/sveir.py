"""The 70-year pertussis run against JiTCDDE, and "Compare all rules"."""

import numpy as np

from app.server.asking import Services
from app.server.showing import Showing, show
from benchmarks._jitcdde import compiled
from benchmarks._measure import against_peer, report, seconds
from models.family.results import weekly_times
from models.numerics.workers import on_all_cores
from models.scenario import example_named
from models.sveir import Sveir
from models.sveir.dynamics import solve
from models.sveir.parameters import SveirParameters
from models.sveir.strategies import Pulse
from tests.oracles import sveir as oracle


def main() -> None:
    disease = SveirParameters()
    schedule = Pulse(coverage=0.05).schedule(disease)
    kick, delays = [0, 0, 0, 1e-4, 0, 0, 0], [disease.latency, disease.immunity_years]
    start = compiled(oracle.right_side(disease, 1.0), oracle.disease_free(disease), kick, delays)

    def theirs(tolerance: float) -> float:
        solver = start(tolerance)
        for year in range(1, 70):
            doses = 0.05 * solver.integrate(year)[0]
            solver.jump(doses * np.array([-1, 1, 0, 0, 0, 0, 1.0]), year, 1e-10, forward=False)
        return float(solver.integrate(70)[5])

    def ours(tolerance: float = 1e-8) -> float:
        return solve(disease, schedule, 70, weekly_times(0, 70), tolerance)[0]["disease_cost"]

    against_peer("JiTCDDE", ours, theirs, ours(1e-12), target=10)

    draft = example_named(Sveir(), "paper-pertussis-vriq").document()
    question = {"model": "sveir", "draft": draft, "options": {"study": "rules"}}
    taken = seconds(
        lambda: show(Showing.model_validate(question), Services(on_all_cores))["panels"], 3
    )
    report("Compare all rules, 70 years, nothing cached", taken, "s", most=2)
