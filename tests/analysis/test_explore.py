"""Sweeps, thresholds, bifurcation diagrams and the optimiser."""

import itertools
import json

import numpy as np
import pytest
from pytest import approx

from models.analysis.bifurcation import attractor_at, bifurcation, plan_bifurcation
from models.analysis.optimise import optimise
from models.analysis.sweep import plan_sweep, sweep
from models.analysis.threshold import threshold
from models.analysis.varying import Span, Variation
from models.family.search import Limits
from models.inputs.numeric_fields import field_at
from models.registry import FAMILIES
from models.scenario import example_named
from tests.helpers import campaign, constant, page_reply, panels, run, scenario, unpack

RATE = "strategies.0.rate"
PULSE = {"kind": "pulse", "coverage": 0.1}
CALM = {"years": 12, "import_rate": 0.01}


@pytest.mark.parametrize(
    ("model", "strategy", "field", "value"),
    [
        ("seirs", constant(0.1, 0.25), "rate", 0.438097),
        ("seirs", constant(1), "rate", 0.451457),
        ("seirs", campaign(1, 0.001, 0.0005), "rate", 460.4),
        ("seirs", campaign(1, 0.001, 0.2505), "rate", 468.9),
        ("seirs", campaign(1, 0.001, 0.5005), "rate", 461.6),
        ("seirs", campaign(1, 0.001, 0.7505), "rate", 453.4),
        ("seirs", campaign(1, 0.4, 0.75), "rate", 0.449216 / 0.4),
        ("discrete", {"kind": "constant", "coverage": 0}, "coverage", 0.319899),
        ("discrete", {"kind": "seasonal", "coverage": [0, 0]}, "coverage.1", 0.508249),
        ("discrete", {"kind": "seasonal", "coverage": [0, 0]}, "coverage.0", 0.680863),
    ],
)
def test_thresholds(command, model, strategy, field, value):
    document = {"model": model, "strategies": [strategy]}
    found = json.loads(command("threshold", document, "--vary", f"strategies.0.{field}").out)
    assert found["value"] == approx(value, rel=2e-4)


@pytest.mark.parametrize(("model", "field"), [("sveir", "interval"), ("seir-delay", "coverage")])
def test_r_is_one_at_a_threshold(model, field):
    given, path = scenario(model, PULSE), f"strategies.0.{field}"
    found = threshold(Variation.of(given, [path]), field_at(given, path))
    assert run(model, PULSE | {field: found.value}, years=1).reproduction_number == approx(
        1, abs=1e-5
    )


@pytest.mark.parametrize(
    ("model", "strategy", "field", "words"),
    [
        ("seirs", constant(0), "newborn_coverage", "stays above 1"),
        ("seirs", PULSE | {"coverage": 0.7}, "every_years", "between 2 and 3"),
        ("sveir", {"kind": "adaptive", "rule": "VRIQ"}, "gain", "adaptive"),
    ],
)
def test_why_there_is_no_threshold(model, strategy, field, words):
    given, path = scenario(model, strategy), f"strategies.0.{field}"
    found = threshold(Variation.of(given, [path]), field_at(given, path))
    assert found.value is None
    assert words in found.reason


@pytest.mark.parametrize(
    ("model", "strategy", "fields", "across", "up"),
    [
        ("seirs", campaign(2, 0.2, 0.9), CALM, "duration", "r0"),
        ("sveir", PULSE, {"years": 5}, "coverage", "r0"),
        ("seir-delay", PULSE, {"years": 5}, "coverage", "r0"),
        ("discrete", {"kind": "constant", "coverage": 0}, {}, "coverage", "juvenile_infection"),
    ],
)
def test_sweep_points_equal_single_runs(model, strategy, fields, across, up):
    spans = [Span(f"strategies.0.{across}", 0.1, 0.9, 5), Span(f"parameters.{up}", 1, 3, 3)]
    result = sweep(plan_sweep(scenario(model, strategy, **fields), spans))
    for (iy, y), (ix, x) in itertools.product(enumerate(result.y), enumerate(result.x)):
        single, baseline = (
            run(model, s, **fields | {up: y}) for s in (strategy | {across: x}, None)
        )
        expected = {name: figure.value for name, figure in single.estimates.items()}
        expected["relative_burden"] = single.disease_cost.value / baseline.disease_cost.value
        assert {name: result.grids[name][iy, ix] for name in expected} == approx(expected, rel=1e-5)


def test_a_large_sweep_sharpens_and_matches_single_runs_outside_chaos():
    spans, pictures = [Span(RATE, 0, 1, 41), Span("strategies.0.newborn_coverage", 0, 1, 41)], []
    result = sweep(
        plan_sweep(scenario("seirs", constant(0)), spans),
        lambda done, so_far=None: so_far and pictures.append(so_far.grids["disease_cost"]),
    )
    assert [len(np.unique(picture)) for picture in pictures] == [36, 121, 441]
    singles = {k: run("seirs", constant(k / 40, k / 40)) for k in range(41)}
    calm = {k: single.disease_cost.value for k, single in singles.items() if not single.chaotic}
    assert len(calm) > 25
    assert {k: result.grids["disease_cost"][k, k] for k in calm} == approx(calm, rel=1e-3)


@pytest.mark.parametrize("model", ["seirs", "sveir"])
def test_a_transient_is_discarded(model):
    plan = plan_sweep(
        scenario(model, PULSE, years=3), [Span("strategies.0.coverage", 0.1, 0.2, 2)], 2
    )
    early, whole = (run(model, PULSE, years=years).vaccination_cost.value for years in (2, 5))
    assert sweep(plan).grids["vaccination_cost"][0, 0] == approx(whole - early, rel=1e-6)


def test_the_boundary_of_figure_5_is_where_r_is_one():
    options = {
        "y": "strategies.0.newborn_coverage",
        "x-points": "9",
        "y-points": "5",
        "run": "sweep",
    }
    draft = scenario("seirs", constant(0.1), years=1).document()
    line = panels(draft, view="explore", options=options)["sweep"]["figure"]["data"][1]
    x, y = (unpack(line[axis]) for axis in "xy")
    assert x[y == 0] == approx(0.451457, abs=1e-5)
    assert x[y == 25] == approx(0.438097, abs=1e-5)


def test_an_invalid_point_is_blank_with_a_reason(command):
    found = json.loads(
        command("sweep", {"model": "seirs", "years": 1}, "--x", "parameters.r0=0:2:3").out
    )
    assert [cost is None for cost in found["disease_cost"][0]] == [True, False, False]
    assert "0.1 to 100" in found["blanks"][0]["reason"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--x", "strategies.0.rat=0:1:5"], 'Did you mean "strategies.0.rate"'),
        (["--x", "strategies.3.rate=0:1:5"], "strategies.3.rate"),
        (["--x", f"{RATE}=1:1:5"], "is empty"),
        (["--x", f"{RATE}=0:nan:5"], "is empty"),
        (["--x", f"{RATE}=0:1:202"], "2 to 201"),
        (["--x", RATE], "PATH=LO:HI:N"),
        (["--x", f"{RATE}=0:1:5", "--y", f"{RATE}=0:1:5"], "both axes"),
        (["--x", f"{RATE}=0:1:5", "--y", "strategies.1.rate=0:1:5"], "different strategies"),
    ],
)
def test_bad_sweeps_are_refused(command, arguments, words):
    document = {"model": "seirs", "strategies": [constant(0), constant(1)]}
    assert words in command("sweep", document, *arguments, status=2).err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("strategy", "high", "published", "slack"),
    [
        (constant(0, 0.25), 0.4, [(0.155, 0.165), (0.256, 0.263)], 0.003),
        (campaign(0, 0.4, 0.75), 1, [(0, 0.014), (0.542, 0.577)], 0.006),
    ],
)
def test_bistable_ranges(strategy, high, published, slack):
    """An end moves with the moment at which a chaotic transient happens to die: hence the slack."""
    span = Span(RATE, 0, high, 1001)
    variation = plan_bifurcation(scenario("seirs", strategy), span)
    result = bifurcation(variation, span)
    assert np.array(result.bistable_ranges()) == approx(np.array(published), abs=slack)
    place = int(np.abs(result.values - np.mean(published[-1])).argmin())
    kinds = {
        attractor_at(variation, result.values[place], b[place].restart).kind
        for b in result.branches
    }
    assert kinds == {"periodic", "chaotic"}


def test_without_seasons_the_lyapunov_exponent_is_the_leading_eigenvalue():
    given, family = scenario("seirs", constant(0.17), seasonality=0), FAMILIES["seirs"]
    expected = family.equilibria(given.parameters, given.strategies[0])[1].eigenvalues[0].real
    assert family.continuation.lyapunov_exponent(given.parameters, given.strategies[0]) == approx(
        expected, rel=0.02
    )


@pytest.mark.parametrize("years", [175.0, 176.0, 177.0])
def test_a_periodic_orbit_has_one_exponent_wherever_it_starts(years):
    start = {"initial_susceptible": 0.3, "initial_exposed": 0.03, "initial_infectious": 0.03}
    given, family = scenario("seirs", constant(0.16, 0.25), **start), FAMILIES["seirs"]
    ended = family.trajectory(given.parameters, given.strategies[0], np.array([0, years]))
    restart = family.continuation.restarted(given.parameters, ended)
    assert family.continuation.lyapunov_exponent(restart, given.strategies[0]) < -0.2


def result_of(given, strategy):
    return FAMILIES[given.model].run(given.parameters, strategy, given.years)


def test_the_discrete_optimum(command):
    found = json.loads(
        command("optimise", {"model": "discrete"}, "--goal", "eliminate", "--target-r", 1).out
    )
    assert found["strategy"]["coverage"] == approx([0, 0.508249], abs=1e-5)
    assert found["result"]["eliminates"]


def test_the_optimiser_does_as_well_as_a_fine_grid():
    given, best = scenario("seirs", campaign(1, 0.05, 0.5), **CALM), np.inf
    for duration in (0.01, 0.1, 0.4):
        varied = scenario("seirs", campaign(1, duration, 0.5), **CALM)
        spans = [Span(RATE, 0, 0.6 / duration, 121), Span("strategies.0.timing", 0, 0.98, 50)]
        grids = sweep(plan_sweep(varied, spans)).grids
        best = min(best, grids["disease_cost"][grids["vaccination_cost"] <= 1.5].min())
    found = result_of(given, optimise(given, 1.5, Limits()).strategy)
    assert found.vaccination_cost.value <= 1.5
    assert found.disease_cost.value <= best


@pytest.mark.parametrize("model", FAMILIES)
def test_limits_and_the_margin_hold_and_the_search_is_seeded(model):
    given, limits = (
        scenario(model, years=4),
        Limits(max_coverage=0.6, min_duration=0.1, target_r=0.95),
    )
    first, second = (optimise(given, None, limits).strategy for _ in range(2))
    coverage, duration = first.demands(given.parameters)
    assert first == second
    assert (coverage <= 0.6 + 1e-9, duration >= 0.1) == (True, True)
    assert result_of(given, first).reproduction_number <= 0.95


def test_a_better_strategy_in_the_scenario_is_kept():
    unusual = PULSE | {"coverage": 1, "interval": 20, "first_pulse": 0, "newborn_coverage": 0}
    given = scenario("sveir", unusual, years=3)
    budget = result_of(given, given.strategies[0]).vaccination_cost.value
    found = result_of(given, optimise(given, budget, Limits()).strategy)
    assert found.disease_cost.value <= result_of(given, given.strategies[0]).disease_cost.value


def test_an_impossible_goal_is_said_to_be(command):
    useless = {"model": "seirs", "years": 2, "parameters": {"efficacy": 0}}
    assert json.loads(command("optimise", useless, "--goal", "eliminate").out)["strategy"] is None
    assert "budget" in command("optimise", useless, "--budget", -1, status=2).err


@pytest.mark.parametrize("model", FAMILIES)
@pytest.mark.parametrize("tool", ["sweep", "optimise", "threshold", "bifurcation"])
def test_every_tool_has_a_page(model, tool):
    draft = FAMILIES[model].example().document() | {"years": 2}
    options = {"tool": tool, "run": tool, "x-points": "3", "b-points": "3", "goal": "budget"}
    shown = page_reply(draft, view="explore", options=options)["panels"]
    assert not any(panel.get("is_problem") for panel in shown)
    json.dumps(shown, allow_nan=False)


def test_the_optimiser_keeps_rounds_as_close_as_it_is_asked(command):
    influenza = example_named(FAMILIES["seirs"], "influenza-today").document()
    free, bound = (
        command("optimise", influenza, "--goal", "eliminate", *limit)
        for limit in ((), ("--max-interval", 2))
    )
    assert json.loads(free.out)["strategy"]["every_years"] > 2
    assert "Outbreaks still flare up" in free.err
    assert json.loads(bound.out)["strategy"].get("every_years", 1) <= 2
