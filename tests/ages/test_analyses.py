"""Economics, Explore and the exports, on schedules by age."""

import json
import zipfile
from argparse import Namespace
from itertools import product

import numpy as np
import pytest
from scipy.integrate import quad

from app.commands import report
from models import notebook
from models.ages.data.life_left import LIFE_LEFT
from models.economics.decision import decide
from models.economics.ensemble import ensemble_plan, simulate_ensemble
from models.registry import FAMILIES

AGES = FAMILIES["ages"]
TODAY = [{"age_months": 9, "coverage": 0.6}]
ROUND = {"year": 2027, "every_years": 3, "from_months": 9, "to_months": 59, "coverage": 0.8}
FREE = dict.fromkeys(("cost_per_dose", "cost_per_case", "dalys_per_case", "dalys_per_death"), 0)
FREE |= {"discount_costs": 0, "discount_health": 0}


def scenario(campaign=ROUND, **more):
    parameters = {
        "country": "NGA",
        "import_rate": 1e-3,
        "fatality": {"ages": [0, 5], "values": [0.02, 0.007]},
        "severe": {"ages": [0, 15], "values": [0, 0.01]},
        "history": {"routine": [{"age_months": 9, "years": [1990], "coverage": [0.6]}]},
    }
    strategies = [{"routine": TODAY, "campaigns": [campaign]}]
    document = {"model": "ages", "years": 8, "parameters": parameters, "strategies": strategies}
    return notebook.load(document | more)


def result(loaded):
    return notebook.compare(loaded).results()["strategies"][0]


def test_a_death_counts_for_the_life_expectancy_that_is_left():
    def expected(age):
        return quad(
            lambda a: np.exp(-5e-5 / 0.09 * (np.exp(0.09 * a) - np.exp(0.09 * age))), age, 130
        )[0]

    assert LIFE_LEFT[[60, 840]] == pytest.approx([expected(a) / expected(0) for a in (5, 70)], 0.01)
    loaded = scenario(economics=FREE | {"dalys_per_death": 30})
    found = result(loaded)
    assert 0.8 < found["dalys"] / (30 * found["deaths"] * loaded.population) < 0.99


def test_campaign_doses_and_severe_outcomes_have_prices_of_their_own():
    loaded = scenario(economics=FREE | {"cost_per_dose": 2, "cost_per_campaign_dose": 5})
    both = notebook.compare(loaded).results()
    routine, own = both["baseline"]["doses"], both["strategies"][0]
    cost = loaded.population * (2 * routine + 5 * (own["doses"] - routine))
    assert [own["cost"], sum(own["spending_by_year"])] == pytest.approx([cost, cost])
    assert own["doses_wasted"] is None
    found = result(scenario(economics=FREE | {"cost_per_severe": 7, "dalys_per_severe": 3}))
    severe = found["severe"] * loaded.population
    assert [found["cost"], found["dalys"]] == pytest.approx([7 * severe, 3 * severe])


def test_draws_without_spread_give_the_figures_as_set():
    inputs = [{"path": "parameters.r0", "low": 15.9, "high": 15.9001}]
    loaded = scenario(economics={}, uncertainty={"draws": 10, "inputs": inputs})
    drawn = decide(notebook.compare(loaded), simulate_ensemble(ensemble_plan(loaded)))
    assert drawn.dalys[1] == pytest.approx(result(loaded)["dalys"], rel=1e-3)


def test_doses_are_known_without_a_run():
    loaded = scenario()
    known = AGES.doses_between(loaded.parameters, loaded.strategies[0], 0, 8)
    assert known == pytest.approx(result(loaded)["doses"], rel=1e-12)


def test_the_optimiser_is_no_worse_than_a_grid():
    loaded, budget, grid = scenario(rank_by="deaths", strategies=[]), 0.45, []
    for low, high, wait, coverage in product((6, 9, 12), (23, 59, 119), (1, 2, 4), (0.3, 0.6, 0.9)):
        changes = {"from_months": low, "to_months": high, "every_years": wait, "coverage": coverage}
        run = (loaded.parameters, scenario(ROUND | changes).strategies[0], 8)
        totals = AGES.totals([run], 0, 1e-6)[0]
        grid += [totals["deaths"]] * (totals["vaccination_cost"] <= budget)
    best = notebook.optimise(loaded, budget, max_coverage=0.9, max_interval=4).document()
    assert best["result"]["doses"] <= budget
    assert best["result"]["deaths"] <= min(grid)
    assert best["strategy"]["routine"][0]["coverage"] == 0.6


def test_no_schedule_on_a_grid_eliminates_with_fewer_doses():
    loaded = scenario(strategies=[])
    best = notebook.optimise(loaded, max_coverage=0.9, max_interval=4).document()["result"]
    assert best["eliminates"]
    for low, high, wait, coverage in product((9, 12), (23, 59, 119), (1, 2, 4), (0.7, 0.8, 0.9)):
        changes = {"from_months": low, "to_months": high, "every_years": wait, "coverage": coverage}
        rival = scenario(ROUND | changes).strategies[0]
        if AGES.doses_between(loaded.parameters, rival, 0, 8) < 0.999 * best["doses"]:
            assert AGES.invasion(loaded.parameters, rival).growth_rate(0.999) > 0


def test_chosen_whole_fields_can_be_searched():
    best = notebook.optimise(scenario(), 0.5, vary=["strategies.0.campaigns.0.to_months"])
    assert best.strategy.campaigns[0].to_months != 59
    assert best.document()["result"]["doses"] <= 0.5


def test_whole_axes_have_whole_values_and_no_blanks():
    found = notebook.sweep(scenario(), ("strategies.0.campaigns.0.every_years", 1, 4, 11))
    assert found.x.tolist() == [1, 2, 3, 4]
    assert np.isfinite(found.grids["deaths"]).all()


def test_a_whole_threshold_is_the_last_value_that_eliminates():
    strong = ROUND | {"coverage": 0.95, "to_months": 119}
    wait = notebook.threshold(scenario(strong), "strategies.0.campaigns.0.every_years").value
    found = [result(scenario(strong | {"every_years": wait + k}))["eliminates"] for k in (0, 1)]
    assert found == [True, False]


def test_the_workbook_has_results_by_year_and_age_and_credits_its_data(tmp_path):
    source, path = tmp_path / "plan.json", tmp_path / "plan.xlsx"
    source.write_text(json.dumps(scenario(economics={}).document()))
    report.main(Namespace(file=str(source), output=str(path), draws=False))
    book = zipfile.ZipFile(path)
    sheets, words = (book.read(f"xl/{n}.xml").decode() for n in ("workbook", "sharedStrings"))
    assert [name in sheets for name in ("By year", "By age", "Pulses")] == [True, True, False]
    assert "World Population Prospects 2024" in words
    assert "Prem et al." in words
    assert "Doses go to" not in words
