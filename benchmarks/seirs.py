"""One 75-year run against SciPy's LSODA at the same accuracy."""

from benchmarks._measure import against_peer
from models.family.results import weekly_times
from models.seirs.dynamics import simulate
from models.seirs.parameters import SeirsParameters
from models.seirs.strategies import Constant
from tests.oracles.seirs import solve


def main() -> None:
    # The paper's disease at a rate that is not chaotic, where accuracy has a meaning.
    disease, strategy = SeirsParameters(), Constant(rate=0.2, newborn_coverage=0.25)
    truth = solve(disease, strategy, 75, rtol=1e-13)["disease_cost"]

    def ours() -> float:
        return simulate(disease, strategy.schedule(), weekly_times(0, 75))[0]["disease_cost"].value

    def theirs(tolerance: float) -> float:
        return float(solve(disease, strategy, 75, "LSODA", tolerance)["disease_cost"])

    against_peer("LSODA", ours, theirs, truth, target=30, enough=0)
