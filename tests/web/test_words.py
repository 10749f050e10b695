"""Numbers and verdicts as people read them."""

import pytest

from app.display.formatting import cell, rough_count, rough_percent
from app.views.answer import verdict
from models.analysis.compare import compare
from models.numerics.estimate import Estimate
from models.registry import FAMILIES
from models.scenario import example_named
from models.seirs import Seirs
from tests.helpers import compared, constant, panels, run, scenario

CALM = {"years": 10, "import_rate": 0.01}


@pytest.mark.parametrize(
    ("value", "display", "text"),
    [
        (1234567.0, "whole", "1,235,000"),
        (0.2, "whole", "<1"),
        (9999.7, "number", "10,000"),
        (0.99996, "number", "0.99996"),
        (-2.5e-9, "number", "−2.500×10⁻⁹"),
        (0.25, "percent", "25.00%"),
        (0.75, "date", "1 Oct"),
        (Estimate(0.044321, 0.00123), "number", "0.044 ± 0.002"),
        (Estimate(13_015_787, 289_000), "whole", "13,000,000 ± 300,000"),
        (None, "number", "–"),
    ],
)
def test_cells(value, display, text):
    assert cell(value, display) == text


def test_rough_figures_do_not_round_to_all():
    assert (rough_count(999_700), rough_percent(0.9991)) == ("1 million", "99.9%")


def headline(*strategies, **fields):
    return verdict(compared("seirs", *strategies, **fields)).headline


def test_the_leader_is_named_with_its_price():
    text = headline(constant(0.2, name="Low"), constant(0.6, name="High"), **CALM)
    low, high = (run("seirs", constant(rate), **CALM).infections.value for rate in (0.2, 0.6))
    none = run("seirs", **CALM).infections.value
    saved, lesser = (rough_count(1e6 * (none - left), 2) for left in (high, low))
    assert text == (
        f"“High” prevents about {saved} infections ({rough_percent(1 - high / none)}) over 10 "
        f"years; “Low” prevents {lesser}, about as many for each dose."
    )


def test_equal_strategies_are_not_ranked():
    assert "“A” and “B” leave about as many infections" in headline(
        constant(0.6, name="A"), constant(0.6, name="B"), **CALM
    )


def test_nothing_is_ranked_inside_the_spread_of_chaos():
    found = verdict(compared("seirs", constant(0.3, 0.25), constant(0.301, 0.25)))
    assert "too close to rank" in found.headline
    assert "chaotic" in found.notes[0]


def test_no_effect_no_infection_and_no_strategy():
    assert "makes no clear difference" in headline(constant(1), efficacy=0, **CALM)
    assert "makes no clear difference" in headline(constant(1), initial_infectious=0)
    assert "Add a strategy" in headline(**CALM)


def test_a_trough_is_judged_against_the_population():
    small, large = (verdict(compared("seirs", population=n, **CALM)).notes for n in (100, 1e9))
    assert "fewer than one person" in small[0]
    assert not large


def test_outbreaks_between_rare_rounds_are_not_passed_off_as_elimination():
    measles = example_named(Seirs(), "measles").parameters.model_dump()
    rare = {"name": "Rare", "kind": "pulse", "coverage": 1, "timing": 0.75, "every_years": 5}
    comparison = compared("seirs", rare, constant(0.5, name="Steady"), years=30, **measles)
    assert all(entry.run.eliminates for entry in comparison.strategies)
    assert verdict(comparison).remarks[0].endswith("Even so, outbreaks go on under “Rare”.")


@pytest.mark.parametrize("preset", ["campaigns", "measles", "influenza", "rsv"])
def test_a_trickle_of_imported_cases_is_no_outbreak(preset):
    assert "Even so" not in str(verdict(compare(example_named(Seirs(), preset))))


def test_doses_are_counted_from_the_baselines():
    wave = {"kind": "sinusoid", "amplitude": 0.5, "newborn_coverage": 0.5}
    assert verdict(compared("seir-delay", wave)).figures[-1].text == "No change"


def test_adapting_is_judged_only_against_as_many_doses():
    adaptive = {"name": "A", "kind": "adaptive", "rule": "VRIQ"}
    stale = {"name": "Rival of A (same doses)", "kind": "pulse", "coverage": 1}
    remarks = " ".join(verdict(compared("sveir", adaptive, stale, years=6)).details)
    assert "add its regular rival" in remarks
    assert "adapting gained" not in remarks
    assert "adapting lost" not in remarks


def test_linear_growth_is_held_against_the_population():
    peak = run("discrete").peak_prevalence.value
    small, large = (verdict(compared("discrete", population=n * peak)) for n in (9, 11))
    assert "never runs out of susceptibles" in small.notes[0]
    assert not large.notes


def test_the_best_buy_is_set_against_the_healthiest_and_its_ranges():
    given = scenario("seirs", constant(0.5, name="Less"), constant(5, name="More"), **CALM)
    shown = panels(
        given.document()
        | {
            "economics": {"cost_per_dose": 2, "cost_per_case": 10, "willingness_to_pay": 100},
            "uncertainty": {
                "draws": 32,
                "inputs": [{"path": "parameters.r0", "low": 2.8, "high": 4}],
            },
        },
        view="economics",
        options={"run": "uncertainty"},
    )
    assert "the most health, but each DALY beyond" in " ".join(shown["recommendation"]["remarks"])
    assert shown["recommendation"]["remarks"][-1] == shown["certainty"]["headline"]
    assert shown["certainty"]["notes"][0].startswith("“Less” eliminates as set, but in only")
    assert "is outside this range" in shown["ranges"]["controls"][0]["hint"]


def test_marks_that_coincide_share_a_label_and_near_ones_keep_theirs():
    rates = {"A": 0.6, "B": 0.6, "C": 0.64}
    given = scenario("seirs", *(constant(rate, name=name) for name, rate in rates.items()), **CALM)
    labels = panels(given.document())["cost-plane"]["figure"]["layout"]["annotations"]
    assert [label["text"] for label in labels] == ["No vaccination", "A and 1 more", "C"]


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_shortest_horizon_has_a_verdict(family):
    years = 1 if family.key == "ages" else 0.01  # Its years are whole.
    assert panels(family.example().document() | {"years": years})["verdict"]["headline"]


def test_an_optimum_with_more_disease_than_the_baseline_says_so():
    options = {"tool": "optimise", "run": "optimise", "newborns": "free"}
    paper = next(preset for preset in FAMILIES["sveir"].presets if preset.key == "pertussis")
    shown = panels(FAMILIES["sveir"].example(paper).document(), view="explore", options=options)
    assert "more disease than the baseline" in shown["verdict"]["notes"][0]
