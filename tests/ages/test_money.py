"""The price of reaching the missed, and how fast a search may raise coverage."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import expit

import models
from models.ages.solver import timetable
from tests.helpers import page_reply, panels

SHARES, OFFSETS = (
    np.array([0.05, 0.15, 0.3, 0.5]),
    1.5 * np.array([-2.0627, -1.1788, -0.3966, 0.7979]),
)
ROUND = {"year": 2028, "month": 10, "from_months": 9, "to_months": 59, "coverage": 0.8}
TODAY = {"routine": [{"age_months": 9, "coverage": 0.6}], "campaigns": [ROUND]}
COHORT = 1e6 / 900


def reached(coverage, outreach=0.0):
    tilts = (1 - outreach) * OFFSETS
    return expit(brentq(lambda b: expit(b + tilts) @ SHARES - coverage, -30, 30) + tilts)


def priced(*steps, **economics):
    past = {"routine": [{"age_months": 9, "years": [2000], "coverage": [0.6]}]}
    return {
        "model": "ages",
        "years": 4,
        "rank_by": "deaths",
        "parameters": {
            "r0": 10,
            "unevenness": 1.5,
            "history": past,
            "fatality": {"ages": [0], "values": [0.01]},
        },
        "current": TODAY,
        "strategies": [{"steps": steps}] * bool(steps),
        "economics": {"cost_per_dose": 2, "wastage": 0.2, "discount_costs": 0, **economics},
    }


@pytest.mark.parametrize(
    ("step", "people"),
    [
        ({"do": "set_coverage", "dose": 1, "coverage": 0.7}, 48 * 0.1),
        ({"do": "set_coverage", "dose": 1, "coverage": 0.5}, 0),
        ({"do": "add_dose", "age_months": 6, "coverage": 0.9}, 0),
        (
            {"do": "outreach", "outreach": 0.5},
            48 * (reached(0.6, 0.5) - reached(0.6)).clip(0) @ SHARES,
        ),
        (
            {"do": "outreach", "outreach": 0.5, "of": "campaigns"},
            51 * (reached(0.8, 0.5) - reached(0.8)).clip(0) @ SHARES,
        ),
    ],
)
def test_each_newly_reached_child_is_paid_for_without_wastage(step, people):
    free, paid = (
        models.compare(priced(step, cost_per_newly_reached=p)).results()["strategies"][0]
        for p in (0, 5)
    )
    extra = pytest.approx(5 * COHORT * people, rel=1e-3, abs=1e-6)
    assert sum(paid["spending_by_year"]) - sum(free["spending_by_year"]) == extra
    assert paid["cost"] - free["cost"] == extra


def test_a_search_keeps_to_the_best_tenths_pace_unless_told_otherwise():
    def rises(**limits):
        document = priced(cost_per_campaign=1e9)
        plan = models.optimise(document, spend=1e5, **limits).strategy
        yearly = timetable.national(models.load(document).parameters, plan, 4).coverages[:, 0, 0]
        return np.diff(yearly, prepend=0.6).max()

    assert 0 < rises() <= 0.17 / 5 + 1e-9 < rises(any_pace=True)


def test_a_card_that_rises_too_fast_is_marked():
    for years, is_marked in ((None, True), (5, False)):
        step = {"do": "set_coverage", "dose": 1, "coverage": 0.77, "ramp_years": years}
        assert ("strategies.0.steps" in page_reply(priced(step))["cautions"]) == is_marked


def test_a_card_that_is_hidden_or_unpriced_does_not_take_the_money():
    outreach = priced({"do": "outreach", "outreach": 1})
    assert models.optimise(outreach, spend=2000).existing is None


def test_nothing_is_a_best_buy_without_a_threshold():
    document = models.country("KEN", "measles").scenario.document()
    assert document["economics"]["cost_per_newly_reached"] == 4.3
    assert models.compare(document).results()["strategies"][0]["net_benefit"] is None
    assert "best buy" not in str(panels(document, view="economics"))
    document["economics"]["gdp_per_head"] = 2000
    assert "1,000 USD per DALY" in panels(document, view="economics")["recommendation"]["headline"]


def test_a_level_of_prices_is_chosen_from_three():
    document = models.country("LKA", "measles").scenario.document()
    (toggle, *_) = panels(document, view="economics")["prices"]["controls"]
    drafts = [
        page_reply(document, **action)["action"]["draft"] for _, action, _ in toggle["actions"]
    ]
    low, middle, high = (draft["economics"]["cost_per_dose"] for draft in drafts)
    assert low < 2 < middle < 10 < high
