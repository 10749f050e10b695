"""The solver for many draws, against the exact one."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx

from models.ages.data.age_tables import ByAge, Contacts, Pyramid
from models.ages.inputs.groups import SHARES
from models.ages.inputs.parts import parts_of
from models.ages.inputs.strategies import Schedule
from models.ages.solver import dynamics
from models.ages.solver.invasion import AgesInvasion
from models.ages.solver.side_by_side import AT_ONCE, disease_free_r, running, solve_draws, solving
from models.inputs.problems import TooAbrupt
from models.numerics.deadline import Overdue, within
from models.registry import FAMILIES
from models.scenario import example_named

AGES = FAMILIES["ages"]
EXAMPLES = [
    *("measles-in-nigeria", "measles-in-britain", "rubella-in-ethiopia", "influenza-in-italy"),
    *("pertussis-in-south-africa", "chickenpox-in-poland", "twelve-districts"),
]
VARIED = ["r0", "unevenness", "mixing", "latent_days", "immunity_years", "maternal_months"]
ROUND = {"year": 2028, "month": 3, "every_years": 2, "from_months": 6, "to_months": 400}
EVERYTHING = Schedule(
    routine=[
        {"age_months": 0, "coverage": 0.3, "efficacy": 0.5},
        {"age_months": 9, "coverage": 1, "outreach": 0.5, "ramp_years": 3},
    ],
    campaigns=[ROUND | {"coverage": 0.6, "zero_dose_coverage": 0.2}],
    birth_protection={"coverage": 0.7, "efficacy": 0.9, "months": 7},
)


def example(key="measles-in-nigeria", **changes):
    scenario = AGES.expanded(example_named(AGES, key))
    return scenario.parameters.model_copy(update=changes), scenario.strategies[-1]


def drawn(parameters, count=3):
    random = np.random.default_rng(1)

    def one():
        values = {n: v * random.uniform(0.7, 1.35) for n in VARIED if (v := getattr(parameters, n))}
        efficacy = parameters.efficacy * random.uniform(0.95, 1.02)
        return parameters.model_copy(update=values | {"efficacy": efficacy})

    return tuple(one() for _ in range(count))


@pytest.fixture
def fallen_back(monkeypatch):
    found, exactly = [], solving._exactly
    monkeypatch.setattr(solving, "_exactly", lambda p, *more: found.append(p) or exactly(p, *more))
    return found


def assert_agrees(draws, schedule, years=5):
    found = solve_draws(draws, schedule, years)
    for k, p in enumerate(draws):
        exact = dynamics.solve(p, schedule, years, is_counted=True)
        totals = dynamics.totals_of(p, exact)
        for name, monthly in found.harms.items():
            assert monthly[k].sum() == approx(totals[name], rel=2e-3, abs=1e-40)
        assert found.peak_prevalence[k] == approx(totals["peak_prevalence"], rel=1e-2)
        assert found.susceptible_under_five[k] == approx(exact.bands[..., -3].sum(1), rel=5e-3)
        assert found.deaths_by_part[k].sum() == approx(found.harms["deaths"][k].sum())
        by_age = np.array([*map(dynamics.by_year_of_age, exact.by_age)])
        own = found.by_age[k] if p.has_groups else found.by_age[k].sum(axis=0)
        assert abs(own - by_age).sum() < 3e-3 * by_age.sum()
    return found


@pytest.mark.parametrize("key", EXAMPLES)
def test_the_examples_need_no_exact_run(key, fallen_back):
    parameters, schedule = example(key)
    found = assert_agrees(drawn(parameters), schedule)
    parts = len(parts_of(parameters, schedule.campaigns).groups.shares)
    assert found.by_age.shape == (3, parts, 100)
    assert not fallen_back


@pytest.mark.parametrize(
    "changes",
    [
        {"observed_deaths": 5000.0},
        {"susceptible_now": ByAge(ages=(0, 2, 12), values=(0.5, 0.1, 0))},
        {"immunity_years": 8.0, "vaccine_immunity_years": 3.0, "maternal_months": 0.0},
        {"contacts": None, "latent_days": 5.0},
        {"contacts": Contacts(ages=(0, 1.5, 7), matrix=((1, 2, 3), (1, 9, 2), (1, 1, 4)))},
        {
            "immunity_years": 8.0,
            "pyramids": (
                Pyramid(year=2020, ages=(0, 60), people=(1, 0)),
                Pyramid(year=2028, ages=(0, 60), people=(1, 1)),
            ),
        },
    ],
    ids=lambda changes: next(reversed(changes)),
)
def test_every_kind_of_dose_in_other_settings(changes, fallen_back):
    assert_agrees(drawn(example(**changes)[0], 2), EVERYTHING)
    assert not fallen_back


def test_each_lane_holds_its_own_draw():
    parameters, schedule = example()
    draws = drawn(parameters, AT_ONCE)
    forwards, backwards = (solve_draws(order, schedule, 2) for order in (draws, draws[::-1]))
    assert (forwards.by_age == backwards.by_age[::-1]).all()


@pytest.mark.parametrize("changes", [{}, {"latent_days": 0.1}], ids=["quick", "exact"])
def test_an_even_draw_has_the_others_four_parts(changes):
    even, schedule = example(unevenness=0.0, **changes)
    found = assert_agrees((even, example()[0]), schedule)
    assert found.deaths_by_part[0] == approx(found.deaths_by_part[0].sum() * np.array(SHARES))


@pytest.mark.parametrize(
    "changes",
    [
        {"immunity_years": 0.2},
        {"infectious_days": 300.0},
        {"seasonality": 0.3, "import_rate": 1e-7},
    ],
)
def test_only_the_extreme_or_chaotic_draw_is_run_exactly(changes, fallen_back):
    odd = example(**changes)[0]
    assert_agrees((odd, example()[0]), EVERYTHING)
    assert fallen_back == [odd]


def test_a_draw_that_cannot_be_run_is_all_nan(monkeypatch):
    def fail(*arguments, **options):
        raise TooAbrupt

    monkeypatch.setattr(dynamics, "solve", fail)
    parameters, schedule = example()
    found = solve_draws((example(latent_days=0.1)[0], parameters), schedule, 2)
    for values in (*found.harms.values(), *found[1:]):
        assert np.isnan(values[0]).all()
        assert np.isfinite(values[1]).all()


def test_schedules_on_threads_share_one_run_in(monkeypatch):
    parameters, schedule = example(r0=9.87)
    starts, follow = [], running.follow
    monkeypatch.setattr(running, "follow", lambda *all: starts.append(all[4]) or follow(*all))
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda own: solve_draws((parameters,), own, 1), (schedule, EVERYTHING)))
    assert starts.count(-100) == 2  # The run-in and its twin.


def test_the_deadline_stops_it_and_leaves_nothing_half_done():
    parameters, schedule = example(r0=9.76)
    with pytest.raises(Overdue), within(0.005):
        solve_draws((parameters,), schedule, 100)
    assert_agrees((parameters,), schedule)


@pytest.mark.parametrize("key", EXAMPLES)
def test_the_estimate_of_r(key):
    parameters, own = example(key)
    draws = drawn(parameters, 2)
    for schedule in (own, EVERYTHING, Schedule()):
        exact = [AgesInvasion(p, schedule).estimate() for p in draws]
        assert disease_free_r(draws, schedule) == approx(exact, rel=1e-3)
