"""The optimiser in all doses, in the long run, and on chosen fields; Explore against today."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from models import notebook
from models.analysis.batches import totals_of
from models.analysis.optimise import optimise
from models.analysis.sweep import plan_sweep, sweep
from models.analysis.varying import Span
from models.analysis.yardstick import Yardstick
from models.family.search import Limits
from models.registry import FAMILIES
from tests.helpers import panels

START, COVERAGE = "strategies.0.start", "strategies.0.coverage"
PAGE = {"count": "doses", "minimise": "rank_by", "long_run": True, "no_outbreaks": True}
ROUND = {"kind": "round", "coverage": 0.5, "start": 243 / 365, "duration": 0.2}
INFLUENZA = {
    "model": "seirs",
    "years": 10,
    "parameters": {
        "r0": 1.8,
        "seasonality": 0.1,
        "peak_time": 0.04,
        "latent_days": 1.6,
        "infectious_days": 2.5,
        "immunity_years": 4,
        "efficacy": 0.35,
        "import_rate": 1e-3,
        "initial_susceptible": 0.57,
        "initial_exposed": 0.0005,
        "initial_infectious": 0.0005,
    },
    "strategies": [ROUND | {"name": "September"}],
}
MEASLES = {
    "model": "seirs",
    "years": 20,
    "run_in_years": 30,
    "start_time": 0.5,
    "current": {"name": "Today", "kind": "constant", "rate": 0, "newborn_coverage": 0.78},
    "parameters": {
        "r0": 15,
        "seasonality": 0,
        "latent_days": 8,
        "infectious_days": 5,
        "immunity_years": None,
        "birth_rate": 0.035,
        "efficacy": 1,
        "import_rate": 1e-4,
    },
    "strategies": [{"kind": "constant", "rate": 0, "newborn_coverage": 0.85}],
}


def result(document, strategy, **changes):
    return notebook.compare(document | {"strategies": [strategy]} | changes).results()[
        "strategies"
    ][0]


def explored(document, tool, **options):
    return panels(document, view="explore", options={"tool": tool, "run": tool, **options})


def test_the_best_date_is_that_of_a_grid_of_long_runs_whatever_the_horizon():
    def late_cases(start):
        early, late = (result(INFLUENZA, ROUND | {"start": start}, years=n) for n in (60, 70))
        return late["infections"] - early["infections"]

    dates = [
        notebook.optimise(INFLUENZA | horizon, goal="minimise", vary=[START], **PAGE).strategy.start
        for horizon in ({"years": 1}, {"years": 10, "start_time": 0.75, "run_in_years": 5})
    ]
    assert dates[0] == approx(dates[1], abs=1.5 / 365)
    assert 0.6 < dates[0] < 0.8
    rivals = [*np.arange(12) / 12, dates[0] - 0.02, dates[0] + 0.02]
    assert late_cases(dates[0]) <= min(map(late_cases, rivals))


def test_one_field_is_solved_to_the_closed_form(command):
    path = "strategies.0.newborn_coverage"
    flags = ("--goal", "eliminate", "--vary", path, "--count", "doses", "--target-r", 0.9)
    found = json.loads(command("optimise", MEASLES, *flags, "--long-run", "--hold-newborns").out)
    assert found["strategy"]["newborn_coverage"] == approx(1 - 0.9 / 15, rel=1e-5)
    assert found["strategy"]["rate"] == 0
    assert found["result"]["doses"] == approx(20 * 0.035 * (1 - 0.9 / 15), rel=1e-5)


def test_a_budget_counts_doses_to_the_immune_too():
    found = notebook.optimise(INFLUENZA, 3.0, vary=[COVERAGE], **PAGE).strategy
    assert found.coverage == approx(0.3, rel=1e-3)
    assert (found.start, found.duration) == (ROUND["start"], ROUND["duration"])
    free = notebook.optimise(INFLUENZA, 3.0, **PAGE).document()
    assert free["strategy"]["kind"] == "round"
    assert free["result"]["doses"] <= 3.0 + 1e-9


@pytest.mark.parametrize("model", ["sveir", "seir-delay"])
def test_quick_totals_have_the_doses_of_a_full_run(model):
    pulse = {"kind": "pulse", "coverage": 0.3} | ({"interval": 1} if model == "sveir" else {})
    document = {"model": model, "years": 6, "strategies": [pulse]}
    given = notebook.load(document)
    runs = [(given.parameters, given.strategies[0], 6.0)]
    (totals,) = totals_of(FAMILIES[model], runs, 2.0, 1e-9, with_doses=True)
    assert totals["doses"] == approx(sum(result(document, pulse)["doses_by_year"][2:]), rel=1e-4)


def test_newborn_coverage_is_held_only_when_asked():
    held, free = (
        notebook.optimise(MEASLES, 0.3, hold_newborns=hold, **PAGE).strategy
        for hold in (True, False)
    )
    assert held is None  # Today's newborn doses alone are 0.546 a head.
    assert free.newborn_coverage < 0.78
    found = notebook.optimise(MEASLES, hold_newborns=True, max_coverage=0.5, **PAGE).strategy
    assert (found.newborn_coverage, found.coverage <= 0.5) == (0.78, True)


def test_a_schedule_with_outbreaks_is_not_offered_as_eliminating():
    rare = ROUND | {"every_years": 7, "newborn_coverage": 0.5, "duration": 0.05}
    given = notebook.load(MEASLES | {"strategies": [rare]})
    loose = Limits(**PAGE | {"no_outbreaks": False}, vary=(COVERAGE,))
    assert optimise(given, None, loose).judgement.has_outbreaks
    strict = optimise(given, None, Limits(**PAGE, vary=(COVERAGE,)))
    assert (strict.strategy, strict.outbreaks_remain) == (None, True)

    best = optimise(given, None, Limits(**PAGE, max_coverage=0.9)).strategy
    long = notebook.compare(given.model_copy(update={"strategies": (best,), "years": 100.0}))
    assert long.strategies[0].run.eliminates
    assert long.lasting_outbreak(long.strategies[0]) is None


def test_long_run_doses_do_not_depend_on_where_the_horizon_ends():
    given = notebook.load(INFLUENZA | {"strategies": [ROUND | {"every_years": 7}]})
    ((doses, _),) = Yardstick(given, Limits(**PAGE)).estimate(given.strategies)
    assert doses == approx(0.5 * 10 / 7)


@pytest.mark.parametrize("path", ["parameters.r0", "strategies.0.rote", "current.rate"])
def test_only_a_strategys_fields_can_be_varied(command, path):
    assert path in command("optimise", MEASLES, "--goal", "minimise", "--vary", path, status=2).err


@pytest.mark.parametrize("model", FAMILIES)
def test_a_field_can_be_varied_in_every_family(model):
    draft = FAMILIES[model].example().document() | {"years": 2}
    form = explored(draft, "optimise", run="")["form"]
    path = next(c for c in form["controls"] if c["key"] == "vary")["choices"][1][0]
    shown = explored(draft, "optimise", vary=path, goal="minimise", period="horizon")
    assert re.fullmatch(
        r"For the (fewest \w+|least disease cost) under “.+”, (set “.+” to|leave “.+” at) .+: "
        r"[\d.]+% (fewer \w+|less disease cost) "
        r"than (today’s programme from|“No vaccination” over) .+\.",
        shown["verdict"]["headline"],
    )
    assert f"profile-{path}" in shown


def test_the_verdict_names_the_baseline_the_doses_and_the_margin():
    verdict = explored(MEASLES, "optimise")["verdict"]
    assert "than “Today”" in verdict["headline"]
    for words in ("baseline “Today”", "the baseline’s 546,000", "0.1% more transmission"):
        assert words in verdict["remarks"][0]


def test_a_sweep_of_todays_programme_moves_the_baseline_and_the_run_in():
    span = Span("current.newborn_coverage", 0.2, 0.6, 2)
    plan = plan_sweep(notebook.load(MEASLES), [span], place=0)
    grids = sweep(replace(plan, with_doses=True)).grids
    for k, coverage in enumerate((0.2, 0.6)):
        today = MEASLES["current"] | {"newborn_coverage": coverage}
        single = result(MEASLES, MEASLES["strategies"][0], current=today)
        for name in ("relative_burden", "infections", "doses"):
            assert grids[name][0, k] == approx(single[name], rel=1e-5)


def test_todays_programme_has_a_threshold():
    found = notebook.threshold(MEASLES, "current.newborn_coverage")
    assert found.value == approx(1 - 1 / 15)
    assert "93.33%" in str(explored(MEASLES, "threshold", swept="current")["thresholds"])


def test_a_threshold_just_short_of_a_refused_value_is_found():
    document = MEASLES | {"strategies": [ROUND | {"every_years": 4}]}
    document["parameters"] = MEASLES["parameters"] | {"r0": 16.2}
    value = notebook.threshold(document, COVERAGE).value
    assert 23 / 24 < value < 1
    at = document["strategies"][0] | {"coverage": value}
    assert result(document, at)["reproduction_number"] == approx(1)


def test_a_heat_map_says_which_side_eliminates():
    axes = {"x": "current.newborn_coverage", "y": "parameters.r0", "x-points": "5", "y-points": "5"}
    shown = explored(MEASLES, "sweep", outcome="doses", **axes)["sweep"]
    assert "eliminated below and to the right of the line" in shown["caption"]
    assert shown["title"] == "Doses under Today"
