"""The paper's pertussis figures, and their recomputed values."""

import pytest
from pytest import approx

from models.sveir.dynamics import solve
from models.sveir.parameters import SveirParameters
from models.sveir.rivals import matched_rival, paper_rival, pulses_of
from models.sveir.schedule import Schedule
from models.sveir.strategies import Adaptive
from models.sveir.thresholds import least_coverage, pulse_bound, routine_reproduction_number

PERTUSSIS = SveirParameters()
IVIIG = Adaptive(rule="IVIIG1", gain=25, interval=0.41, first_pulse=0.41)


def percent_changes(strategy, rival):
    ours, theirs = (solve(PERTUSSIS, s.schedule(PERTUSSIS), 70)[0] for s in (strategy, rival))
    return [100 * (ours[cost] / theirs[cost] - 1) for cost in ("disease_cost", "vaccination_cost")]


def test_reproduction_numbers():
    assert PERTUSSIS.transmission == approx(46.734165, abs=5e-7)
    assert routine_reproduction_number(PERTUSSIS, 1) == approx(1.5, abs=5e-9)
    assert pulse_bound(PERTUSSIS, Schedule(1, 1, 0.05, 1)) == approx(1.031938, abs=5e-7)
    assert pulse_bound(PERTUSSIS, Schedule(1, 1, 0.6, 9)) == approx(1.16, abs=5e-3)
    assert least_coverage(PERTUSSIS, Schedule(1)) == approx(0.0551723, abs=5e-8)


@pytest.mark.parametrize(
    ("gain", "changes"),
    [(100, [-55.2, 4.0]), (4, [-24.6, 2.0]), (8, [-39.7, 3.1]), (12, [-45.5, 3.5])],
)
def test_vriq_against_eq_47(gain, changes):
    strategy = Adaptive(rule="VRIQ", gain=gain)
    assert percent_changes(strategy, paper_rival(PERTUSSIS, strategy, 70)) == approx(
        changes, abs=0.05
    )


def test_iviig_against_eq_47_depends_on_the_first_pulse():
    rival = paper_rival(PERTUSSIS, IVIIG, 70)
    assert percent_changes(IVIIG, rival) == approx([-18.4, 5.4], abs=0.05)
    as_early = rival.model_copy(update={"first_pulse": 0.41})
    assert percent_changes(IVIIG, as_early) == approx([-13.4, 4.9], abs=0.05)


def test_adapting_can_lose():
    strategy = Adaptive(rule="IVIIG1", gain=25, interval=1, first_pulse=1)
    disease, doses = percent_changes(strategy, paper_rival(PERTUSSIS, strategy, 70))
    assert 0 < disease < 1
    assert doses == approx(2.9, abs=0.05)


@pytest.mark.parametrize(
    "strategy", [IVIIG, Adaptive(rule="VRIQ", first_pulse=0), Adaptive(rule="VRSG2")]
)
def test_the_matched_rival_gives_the_same_doses_from_the_same_day(strategy):
    rival = matched_rival(PERTUSSIS, strategy, 70)
    assert rival.first_pulse == pulses_of(PERTUSSIS, strategy, 70)[1].times[0]
    assert percent_changes(strategy, rival)[1] == approx(0, abs=1e-5)
