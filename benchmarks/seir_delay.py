"""The Fourier solve against JiTCDDE simulating until it is within 1e-5 of the same cycle."""

import math

import symengine

from benchmarks._jitcdde import compiled
from benchmarks._measure import report, seconds
from models.seir_delay.harmonic_balance import endemic_cycle
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.strategies import Sinusoid
from tests.oracles import seir_delay as oracle

_ACCURACY = 1e-5


def main() -> None:
    disease = SeirDelayParameters()
    schedule = Sinusoid(amplitude=0.5, newborn_coverage=0.5).schedule(disease)
    cycle = endemic_cycle(disease, schedule)
    assert cycle is not None
    slopes = oracle.right_side(
        disease, lambda t: 0.5 + 0.5 * symengine.cos(math.tau * t), symengine.cos
    )
    start = compiled(slopes, list(oracle.disease_free(disease)), [0, 0, 0.001, 0, 0], [10.0])

    def years_to_settle() -> int:
        solver, before, close = start(1e-6), 0.0, 0
        for year in range(1, 3000):
            total = solver.integrate(year)[4]
            close = (close + 1) * (abs((total - before) / cycle.mean.real - 1) < _ACCURACY)
            # It spirals in, so it must stay close for one turn.
            if close == 12:
                return year
            before = total
        raise ArithmeticError("JiTCDDE did not settle on the cycle.")

    ours, theirs = (
        seconds(lambda: endemic_cycle(disease, schedule), 51),
        seconds(years_to_settle, 3),
    )
    report("The Fourier solve", 1000 * ours, "ms")
    report(f"JiTCDDE, {years_to_settle()} years", 1000 * theirs, "ms")
    report("Ratio", theirs / ours, "×", least=50)
