"""One 75-year run against SciPy's LSODA at the same accuracy."""

from benchmarks._measure import loosest_tolerance, report, seconds
from models.results import weekly_times
from models.seirs.dynamics import simulate
from models.seirs.parameters import SeirsParameters
from models.seirs.strategies import Constant
from tests.oracles.seirs import solve


def main() -> None:
    # The paper's disease at a rate that is not chaotic, where accuracy has a meaning.
    disease, strategy = SeirsParameters(), Constant(rate=0.2, newborn_coverage=0.25)
    truth = solve(disease, strategy, 75, rtol=1e-13)["disease_cost"]

    def our_error() -> float:
        totals, _ = simulate(disease, strategy.schedule(), weekly_times(0, 75))
        return float(abs(totals["disease_cost"].value / truth - 1))

    def lsoda_error(tolerance: float) -> float:
        return float(
            abs(solve(disease, strategy, 75, "LSODA", tolerance)["disease_cost"] / truth - 1)
        )

    tolerance = loosest_tolerance(lsoda_error, our_error())
    ours, theirs = seconds(our_error, 31), seconds(lambda: lsoda_error(tolerance))
    report("Our error in DC", our_error(), "")
    report(f"LSODA's error at a tolerance of {tolerance:.0e}", lsoda_error(tolerance), "")
    report("Our run, with its series and chaos check", 1000 * ours, "ms")
    report("LSODA's run", 1000 * theirs, "ms")
    report("Ratio", theirs / ours, "×", least=30)
