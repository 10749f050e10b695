"""Cost-effectiveness and uncertainty."""

import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from app.runtime.cache import cache_key
from models.analysis.compare import compare
from models.economics.decision import Decision, decide, tornado
from models.economics.draws import draw_values
from models.economics.ensemble import ensemble_plan, simulate_ensemble
from models.family.money.frontier import standings
from models.inputs.problems import InputError
from models.numerics.workers import on_all_cores
from models.scenario import parse_scenario
from tests.helpers import campaign, constant

FORCE = math.log(1.03)
FREE = dict.fromkeys(("cost_per_dose", "cost_per_case", "dalys_per_case", "dalys_per_death"), 0)
PULSE = {"kind": "pulse", "coverage": 0.3}
E, D, X = "efficient", "dominated", "extended"

# Both from the tests and vignettes of the R package dampack.
SMALL = [(5000, 1, E), (12000, 1.5, D), (10000, 2, E), (25000, 3, X), (35000, 4, E), (55000, 5, E)]
LARGE = [
    (57336.00599, 12.93996392, E),
    (57541.25264, 13.01406407, E),
    (57642.25875, 13.03891163, E),
    (57934.07434, 13.09662579, E),
    (58072.11372, 13.11285767, E),
    (58665.78230, 13.12833284, E),
    (57814.64709, 13.04627902, X),
    (57887.48155, 12.99706572, D),
    (58018.62524, 13.06504124, D),
    (58081.79480, 13.10297112, D),
    (58634.20264, 13.11005689, D),
]


def priced(model, *strategies, ranges=(), parameters=None, years=10, **prices):
    inputs = [dict(zip(("path", "low", "high", "distribution"), r, strict=False)) for r in ranges]
    blocks = {"economics": prices, "uncertainty": {"draws": 64, "inputs": inputs}}
    fields = {"years": years, "parameters": parameters or {}, "strategies": list(strategies)}
    return parse_scenario({"model": model, **fields, **blocks})


def first_result(*arguments, **fields):
    return compare(priced(*arguments, **fields)).results()["strategies"][0]


@pytest.mark.parametrize(
    ("options", "icers"),
    [(SMALL, [5000, 12500, 20000]), (LARGE, [2769.85, 4065.03, 5056.22, 8504.22, 38362.65])],
)
def test_dampack_cases(options, icers):
    costs, effects, expected = zip(*options, strict=True)
    found = standings(costs, effects)
    assert tuple(standing.frontier for standing in found) == expected
    efficient = sorted(
        (effect, s.icer) for effect, s in zip(effects, found, strict=True) if s.frontier == E
    )
    for (before, _), (effect, icer), printed in zip(efficient, efficient[1:], icers, strict=False):
        # The ICER is printed to two decimals, and the effects that it comes from to eight.
        assert icer == approx(printed, abs=0.005 + printed * 1e-8 / (effect - before))
    assert len(efficient) == len(icers) + 1


def test_extended_dominance_is_applied_repeatedly():
    assert [s.frontier for s in standings([0, 10, 21, 33, 34], [0, 1, 2, 3, 10])] == [E, X, X, X, E]


@given(
    st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6)), min_size=1, max_size=9), st.randoms()
)
def test_the_frontier_ignores_order_and_survives_ties(options, chance):
    shuffled = chance.sample(options, len(options))
    first, second = (
        dict(zip(o, standings(*zip(*o, strict=True)), strict=True)) for o in (options, shuffled)
    )
    assert first == second
    for worth in (0.13, 0.71, 1.9, 7.3):
        assert first[max(options, key=lambda o: worth * o[1] - o[0])].frontier == E


def test_discounting_against_closed_forms():
    """With nobody infectious, births or waning, S = S₀·exp(−(v + ι)t)."""
    still = {
        "birth_rate": 0,
        "immunity_years": None,
        "initial_infectious": 0,
        "r0": 0.1,
        "latent_days": 1500,
    }
    doses = first_result(
        "seirs",
        constant(0.5),
        parameters=still,
        **FREE | {"cost_per_dose": 2},
        targeting="susceptible",
    )
    assert doses["cost"] == approx(
        2e6 * 0.9 * 0.5 * -math.expm1(-(0.5 + FORCE) * 10) / (0.5 + FORCE), rel=2e-6
    )
    everyone = first_result("seirs", constant(0.5), parameters=still, **FREE | {"cost_per_dose": 2})
    assert everyone["cost"] == approx(2e6 * 0.5 * -math.expm1(-FORCE * 10) / FORCE, rel=1e-12)
    assert everyone["doses_wasted"] == approx(1e6 * (5 + 0.9 * math.expm1(-5)))


def test_health_has_its_own_rate_and_matches_a_fine_quadrature():
    given = priced("sveir", PULSE, discount_health=0.1, dalys_per_case=0.2, dalys_per_death=20)
    comparison, times = compare(given), np.linspace(0, 10, 20001)
    fine = comparison.family.trajectory(given.parameters, given.strategies[0], times)
    lost = 0.2 * fine.at("infections", times) + 20 * fine.at("deaths", times)
    expected = 1e6 * np.diff(lost) @ 1.1 ** -((times[1:] + times[:-1]) / 2)
    assert comparison.results()["strategies"][0]["dalys"] == approx(expected, rel=2e-6)


@pytest.mark.parametrize(
    ("model", "strategy", "starts"),
    [
        ("seirs", campaign(2, 0.2, 0.05), [0, *np.arange(0.95, 10)]),
        ("seirs", PULSE | {"timing": 0.5, "every_years": 4}, [0.5, 4.5, 8.5]),
        ("seirs", constant(1), []),
        ("sveir", PULSE | {"interval": 3}, [1, 4, 7]),
        ("seir-delay", {"kind": "window", "duration": 0.2, "timing": 0.5}, np.arange(0.4, 10)),
    ],
)
def test_each_campaign_is_paid_for_when_it_starts(model, strategy, starts):
    result = first_result(model, strategy, **FREE, cost_per_campaign=1000)
    assert result["cost"] == approx(1000 * sum(1.03**-t for t in starts))


def test_pulses_to_everyone_reach_the_whole_population():
    alone = {"routine_coverage": 0, "initial_infectious": 0}
    result = first_result("sveir", PULSE, parameters=alone, **FREE | {"cost_per_dose": 1})
    assert result["cost"] == approx(1e6 * 0.3 * sum(1.03**-t for t in range(1, 10)), rel=1e-7)


def test_the_net_benefit_is_zero_at_the_break_even_price():
    price = first_result("seirs", constant(0.5))["break_even_price"]
    assert first_result("seirs", constant(0.5), cost_per_dose=price)["net_benefit"] == approx(
        0, abs=1
    )


def test_equal_options_divide_nothing_by_zero():
    results = compare(priced("seirs", constant(0), constant(0), **FREE)).results()
    assert {(r["frontier"], r["icer"], r["break_even_price"]) for r in results["strategies"]} == {
        (E, None, None)
    }


def test_prices_change_no_simulation():
    def keys(**prices):
        given = priced(
            "seirs",
            constant(0.5),
            ranges=[
                ("economics.cost_per_case", 1, prices["cost_per_dose"]),
                ("parameters.r0", 2, 3),
            ],
            **prices,
        )
        asked = [cache_key(simulate_ensemble, (ensemble_plan(given),))]
        compare(
            given,
            lambda f, calls: asked.extend(cache_key(f, c) for c in calls) or on_all_cores(f, calls),
        )
        return asked

    assert keys(cost_per_dose=5) == keys(
        cost_per_dose=9, willingness_to_pay=1, targeting="susceptible"
    )


@pytest.mark.parametrize("model", ["seirs", "sveir", "seir-delay"])
def test_ranges_of_zero_width_give_the_deterministic_result(command, model):
    ranges = [("parameters.r0", 2.7, 2.7, "normal"), ("economics.cost_per_dose", 10, 10, "pert")]
    given = priced(model, PULSE, ranges=ranges, parameters={"r0": 2.7}, years=75)
    drawn, fixed = (
        json.loads(command("uncertainty", given.document()).out),
        compare(given).results(),
    )
    for name in ("cost", "dalys", "net_benefit"):
        assert list(drawn["strategies"][0][name].values()) == approx(
            [fixed["strategies"][0][name]] * 3
        )
    assert drawn["evpi"] == 0


def test_draws_match_single_runs_and_the_known_chance_of_elimination():
    calm = {"seasonality": 0, "import_rate": 0.01}
    ranges = [
        ("parameters.r0", 1, 3),
        ("economics.cost_per_case", 0, 10),
        ("economics.discount_costs", 0, 0.1),
    ]
    given = priced("seirs", constant(0.27), ranges=ranges, parameters=calm)
    ensemble, values = simulate_ensemble(ensemble_plan(given)), draw_values(given)
    assert ensemble.elimination_chances == [0, 0.5]  # R is r0 / 2
    r0, case, discount = (float(column[7]) for column in values.values())
    single = first_result(
        "seirs",
        constant(0.27),
        parameters=calm | {"r0": r0},
        cost_per_case=case,
        discount_costs=discount,
    )
    assert decide(compare(given), ensemble).costs[1, 7] == approx(single["cost"], rel=1e-5)
    swing = next(s for s in tornado(compare(given), ensemble, 1) if s.path == "parameters.r0")
    assert swing.at_high == approx(
        first_result("seirs", constant(0.27), parameters=calm | {"r0": 3})["net_benefit"], rel=1e-4
    )


def test_acceptability_and_the_value_of_information_by_hand():
    decision = Decision(
        np.array([[0.0, 0, 0, 0], [10, 10, 10, 10]]), np.array([[9.0] * 4, [8, 6, 5, 1]]), 5
    )
    assert (decision.leader, decision.win_shares().tolist(), decision.value_of_information()) == (
        1,
        [0.25, 0.75],
        1.25,
    )


@pytest.mark.parametrize(
    ("distribution", "mean"),
    [("uniform", 12), ("triangular", 34 / 3), ("pert", 32 / 3), ("normal", 12)],
)
def test_distributions_have_their_means(distribution, mean):
    given = priced("seirs", ranges=[("economics.cost_per_dose", 8, 16, distribution)])
    assert draw_values(given)["economics.cost_per_dose"].mean() == approx(mean, rel=0.005)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"cost_per_dose": -1}, "economics.cost_per_dose: -1 is not allowed"),
        ({"targeting": "all"}, "economics.targeting"),
        ({"ranges": [("parameters.r0", 3, 2)]}, "inputs.0.low, .* parameters.r0 is reversed"),
        (
            {"ranges": [("parameters.r0", 3, 200)]},
            "inputs.0.high: 200 is not allowed for parameters.r0",
        ),
        ({"ranges": [("parameters.ro", 1, 2)]}, 'Did you mean "parameters.r0"'),
        (
            {"ranges": [("parameters.efficacy", 0.5, 1, "normal")]},
            "its tail draws 1.* for parameters.efficacy",
        ),
        (
            {"ranges": [("parameters.initial_exposed", 0, 0.5)]},
            "initial_exposed.*draw that is not possible",
        ),
    ],
)
def test_bad_input_is_named(fields, words):
    with pytest.raises(InputError, match=words):
        simulate_ensemble(ensemble_plan(priced("seirs", **fields)))


def test_the_discrete_model_has_no_economics():
    with pytest.raises(InputError, match="economics: the discrete model"):
        priced("discrete")


def test_wastage_is_a_dearer_dose_in_costs_break_even_prices_and_draws():
    ranges = [("parameters.r0", 2, 3)]
    wasteful, dear = (
        compare(priced("seirs", constant(0.5), ranges=ranges, years=3, **prices))
        for prices in ({"cost_per_dose": 3, "wastage": 0.25}, {"cost_per_dose": 4})
    )
    one, other = (c.results()["strategies"][0] for c in (wasteful, dear))
    assert (one["cost"], one["doses"]) == approx((other["cost"], other["doses"]))
    assert one["break_even_price"] == approx(0.75 * other["break_even_price"])
    ensemble = simulate_ensemble(ensemble_plan(dear.scenario))
    assert decide(wasteful, ensemble).costs == approx(decide(dear, ensemble).costs)
    with pytest.raises(InputError, match=r"economics\.wastage.*not including 1"):
        priced("seirs", wastage=1)


def test_spending_by_year_is_undiscounted_and_leaves_out_cases():
    pulse = PULSE | {"timing": 0, "every_years": 2, "newborn_coverage": 0.5}
    scenario = priced("seirs", pulse, years=2.5, cost_per_dose=2, cost_per_campaign=7, wastage=0.2)
    newborns, round_ = 1e6 * 0.02 * 0.5 * 2 / 0.8, 1e6 * 0.3 * 2 / 0.8 + 7
    spending = compare(scenario).results()["strategies"][0]["spending_by_year"]
    assert spending == approx([newborns + round_, newborns, newborns / 2 + round_])


@pytest.mark.parametrize("model", ["seirs", "sveir", "seir-delay"])
@pytest.mark.parametrize("targeting", ["everyone", "susceptible"])
def test_the_years_add_up_to_the_undiscounted_cost_of_vaccination(model, targeting):
    prices = {"cost_per_case": 0, "cost_per_campaign": 1e4, "discount_costs": 0, "wastage": 0.1}
    pulse = PULSE | ({"first_pulse": 0} if model == "sveir" else {"timing": 0})
    scenario = priced(model, pulse, years=3, targeting=targeting, **prices)
    result = compare(scenario).results()["strategies"][0]
    assert sum(result["spending_by_year"]) == approx(result["cost"])


def test_draws_start_from_today_after_its_run_in():
    scenario = priced("seirs", constant(0.1), ranges=[("parameters.r0", 2, 3)], years=3)
    today = {"current": constant(0.1), "run_in_years": 20}
    scenario = parse_scenario(scenario.document() | today)
    ensemble = simulate_ensemble(ensemble_plan(scenario))
    assert not decide(compare(scenario), ensemble).net_benefits().any()
    at_low = scenario.document()
    at_low["parameters"]["r0"] = 2
    dalys = compare(parse_scenario(at_low)).results()["baseline"]["dalys"]
    assert 1e4 * ensemble.ends["parameters.r0"][0].health_cases[0] == approx(dalys, rel=1e-3)
