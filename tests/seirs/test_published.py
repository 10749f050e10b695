"""Figures from Gabrick et al. and from Aron and Schwartz, and their recomputed values."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from models.inputs.common_fields import seir_r0
from models.seirs.dynamics import simulate
from models.seirs.floquet import SeirsInvasion
from models.seirs.parameters import SeirsParameters
from models.seirs.stability import fixed_points, rate_thresholds
from models.seirs.strategies import NO_VACCINATION, Campaign, Constant
from tests.helpers import campaign, compared, constant, run

PAPER = SeirsParameters()


def late_infectious(parameters, strategy, start, end):
    times = np.arange(start, end + 1.0)
    return simulate(parameters, strategy.schedule(), times)[1]


def threshold(make, high):
    return brentq(
        lambda x: SeirsInvasion(PAPER, make(x).schedule()).reproduction_number() - 1, 0, high
    )


def test_mean_and_peak_thresholds():
    assert rate_thresholds(PAPER, 0.25) == approx((0.445214, 0.645474), abs=5e-7)


@pytest.mark.parametrize(("newborns", "rate"), [(0.25, 0.438097), (0.0, 0.451457)])
def test_seasonal_threshold(newborns, rate):
    assert threshold(lambda v: Constant(rate=v, newborn_coverage=newborns), 1) == approx(
        rate, abs=5e-7
    )


@pytest.mark.parametrize(
    ("timing", "rate"), [(0, 460.4), (0.25, 468.9), (0.5, 461.6), (0.75, 453.4)]
)
def test_threshold_of_a_nine_hour_campaign(timing, rate):
    found = threshold(lambda v: Campaign(rate=v, duration=0.001, timing=timing + 0.0005), 1000)
    assert found == approx(rate, abs=0.05)


def test_threshold_of_a_long_campaign():
    found = threshold(lambda v: Campaign(rate=v, duration=0.4, timing=0.75), 2)
    assert 0.4 * found == approx(0.449216, abs=5e-7)


@pytest.mark.parametrize(("reach", "burden"), [(0.225, 0.52), (0.28, 0.42), (0.38, 0.20)])
def test_relative_burden_by_yearly_reach(reach, burden):
    result = compared("seirs", constant(reach)).results()["strategies"][0]
    low, high = result["spread"]["relative_burden"]
    assert low - 0.005 <= burden <= high + 0.005
    assert high - low < 0.1 * burden + 0.02


def test_relative_burden_once_eliminated():
    result = compared("seirs", constant(1.0, 0.25)).results()["strategies"][0]
    low, high = result["spread"]["relative_burden"]
    assert result["eliminates"]
    assert low <= 0.074 <= high < low + 0.005


def test_figure_2_equilibrium():
    free, endemic = fixed_points(PAPER, Constant(rate=0.17, newborn_coverage=0.25).schedule())
    assert list(endemic.state.values())[:3] == approx([0.371, 0.001, 0.001], abs=5e-4)
    assert (free.stable, endemic.stable) == (False, True)


def test_figure_3_peak_reductions():
    disease = SeirsParameters(r0=seir_r0(800, 40, 100, 0.02), seasonality=0.2, latent_days=9.125)
    strategies = [NO_VACCINATION, *(Constant(rate=v, newborn_coverage=0.25) for v in (0.2, 0.4))]
    none, *peaks = (
        late_infectious(disease, s, 100, 110).series["infectious"].max() for s in strategies
    )
    assert [1 - peak / none for peak in peaks] == approx([0.217, 0.388], abs=5e-4)


def test_figure_6_coexisting_attractors():
    strategy = Constant(rate=0.16, newborn_coverage=0.25)
    second = SeirsParameters(initial_susceptible=0.3, initial_exposed=0.03, initial_infectious=0.03)
    periodic, chaotic = (
        late_infectious(start, strategy, 100, 1100).series["infectious"].max()
        for start in (second, PAPER)
    )
    assert periodic == approx(0.0317, abs=5e-5)
    # A chaotic orbit takes centuries to come near its highest wave, and only ever comes near.
    assert chaotic == approx(0.0254, abs=4e-4)


def test_a_quiet_decade_is_not_elimination():
    quiet = run("seirs", campaign(454, 0.001, 0.0005), years=125)
    infectious = quiet.trajectory.series["infectious"]
    assert quiet.trajectory.at("infectious", 75.0) < 1e-12
    assert infectious[quiet.trajectory.times > 100].max() > 1e-5
    assert quiet.eliminates is False


def test_chaos_is_detected_and_its_spread_covers_other_solvers():
    chaotic = run("seirs", constant(0.3, 0.25)).disease_cost
    assert chaotic.value - chaotic.margin <= 0.0434
    assert chaotic.value + chaotic.margin >= 0.0452
    assert not run("seirs", constant(0.44, 0.25)).chaotic


def aron_and_schwartz(seasonality):
    disease = SeirsParameters(
        r0=seir_r0(1800, 35.84, 100, 0.02),
        seasonality=seasonality,
        latent_days=365 / 35.84,
        immunity_years=None,
        initial_susceptible=0.0658,
        initial_exposed=0.0007,
        initial_infectious=0.0002,
    )
    return late_infectious(disease, NO_VACCINATION, 600, 616).at(
        "infectious", np.arange(600, 616.0)
    )


@pytest.mark.parametrize(("seasonality", "period"), [(0.05, 1), (0.2, 2), (0.26, 4)])
def test_period_doubling(seasonality, period):
    yearly = aron_and_schwartz(seasonality)
    repeats = [k for k in range(1, 9) if np.allclose(yearly[k:], yearly[:-k], rtol=1e-4, atol=0)]
    assert repeats[0] == period


def test_the_two_year_cycle():
    assert sorted(aron_and_schwartz(0.2)[:2]) == approx([3.09757e-5, 2.25259e-4], rel=3e-6)


@pytest.mark.parametrize(("seasonality", "ratio"), [(0, 1), (0.2, 0.9952435), (0.8, 0.9119841)])
def test_averaging_transmission_is_not_exact(seasonality, ratio):
    r0 = seir_r0(1000, 365 / 8, 73, 0.02)
    measles = run(
        "seirs",
        years=1,
        r0=r0,
        seasonality=seasonality,
        latent_days=8,
        infectious_days=5,
        immunity_years=None,
    )
    assert measles.reproduction_number / r0 == approx(ratio, abs=5e-8)
