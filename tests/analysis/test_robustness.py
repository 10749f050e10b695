"""How firm an answer is, and the verdict that says so."""

import json
import re
from typing import Literal

import pytest
from pydantic import create_model

import models
from app.cli import main
from app.views.answer import answer, verdict
from app.views.screen import Screen
from app.views.summary import summary_for_reading, summary_sheet
from app.views.verdict import caveats
from models import compare, load, robustness
from models.analysis.doubts import trials
from models.analysis.long_run import long_run_burden
from models.inputs.fields import Whole, number
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from tests.cases import chickenpox, influenza, measles
from tests.helpers import campaign, constant, scenario

STEADY = {"years": 10, "seasonality": 0, "import_rate": 0.01}


def answered(given):
    return answer(Screen(models.load(given), on_all_cores))


def column(sheet, label):
    place = [each.label for each in sheet.columns].index(label)
    return [getattr(row[place], "value", row[place]) for row in sheet.rows]


def test_a_lead_that_comes_from_the_starting_date_is_fragile():
    found = models.robustness(influenza())
    leaders = {check["name"]: check["leader"] for check in found.table()}
    assert (found.leader, found.firm) == ("November", False)
    assert leaders["Twice the horizon: 20 years"] == leaders["The long run"] == "September"
    said = answered(influenza())
    assert "“September”" in said.headline
    assert not said.headline.startswith("“November” means")


def test_each_check_is_the_comparison_that_it_names():
    found = models.robustness(influenza())
    named = {trial.name: trial for trial in trials(influenza())}
    assert len(found.table()) >= 8
    for row in found.table():
        trial = named[row["name"]]
        results = models.compare(trial.scenario).results()["strategies"]
        assert row["eliminate"] == [r["name"] for r in results if r["reproduction_number"] < 1]
        if trial.subject != "long run":
            assert row["leader"] == min(results, key=lambda r: r["infections"])["name"]


def test_a_firm_answer_claims_only_what_was_checked():
    given = scenario("seirs", constant(0.01, name="A"), constant(3, name="B"), **STEADY)
    assert (
        answered(given).firmness
        == f"All {len(robustness(given).checks)} checks agree with this answer."
    )
    names = [check.name for check in robustness(scenario("discrete", years=30)).checks]
    assert names[0] == "A plan’s span: 5 years"
    assert not any("R₀" in name or "efficacy" in name for name in names)


def test_ties_and_chaos_neither_lead_nor_overturn():
    twins = scenario("seirs", constant(3, name="A"), constant(3, name="B"), **STEADY)
    found = models.robustness(twins).document()
    assert (found["leader"], found["tied"], found["firm"]) == (None, ["A", "B"], True)
    assert (
        models.robustness(scenario("seirs", constant(0.3, 0.25), constant(0.301, 0.25))).leader
        is None
    )
    # Without imports both end with no disease at all.
    both = scenario("seirs", constant(2, name="A"), constant(3, name="B"), years=10)
    (late,) = (row for row in models.robustness(both).table() if row["name"] == "The long run")
    assert (late["leader"], sorted(late["tied"]), late["agrees"]) == ("B", ["A", "B"], True)


def test_today_can_lead():
    given = scenario("seirs", constant(0.01), **STEADY).document() | {"current": constant(0.1)}
    found = models.robustness(given)
    assert (found.leader, found.firm) == ("Today’s programme", True)
    assert re.search(
        r"costs .* infections \(\d+% more\) .* against today’s programme", answered(given).headline
    )


def long_run(strategy, **fields):
    given = scenario("seirs", strategy, seasonality=0, **fields)
    return long_run_burden(FAMILIES["seirs"], given.parameters, given.strategies[0], "infections")


def test_the_long_run_is_the_endemic_equilibriums_incidence():
    r0, rate, births, waning, leaving = 4, 0.1, 0.02, 0.25, 100
    # At rest S = 1/R0, and E, I and R are in proportion to the incidence.
    exposed = 1 / (leaving + births)
    infectious = leaving * exposed / (leaving + births)
    spare = 1 - 1 / r0 - rate / r0 / (waning + births)
    incidence = spare / (exposed + infectious * (1 + leaving / (waning + births)))
    assert long_run(constant(rate), r0=r0).value == pytest.approx(incidence, rel=1e-6)


@pytest.mark.parametrize("every", [3, 7, 10])
def test_the_long_run_does_not_depend_on_where_a_cycle_is_cut(every):
    pulse = {"kind": "pulse", "coverage": 0.6, "timing": 0.5, "every_years": every}
    totals = [
        models.compare(scenario("seirs", pulse, **STEADY | {"years": years})).entries[1].run.burden
        for years in (150, 150 + every)
    ]
    found = long_run(pulse, import_rate=0.01)
    assert found.value == pytest.approx((totals[1] - totals[0]).value / every, rel=1e-5)
    assert found.margin < 1e-3 * found.value


def test_checks_stay_within_what_is_allowed():
    everyone = {"kind": "round", "coverage": 1, "start": 0.5, "duration": 0.1}
    names = [t.name for t in trials(scenario("seirs", everyone, years=150, efficacy=0.9, r0=100))]
    assert {"A horizon of 200 years", "Low R₀: 80", "High efficacy: 99.9%"} <= set(names)
    assert not any(name.startswith("High R₀") for name in names)


def test_whole_years_are_rounded_up():
    years = number("Years", "", 1, 50, default=5, display="whole")
    whole = create_model(
        "InWholeYears",
        __base__=FAMILIES["sveir"].scenario_type,
        model=(Literal["whole"], "whole"),
        years=(Whole, years),
    )
    assert [t.scenario.years for t in trials(whole()) if t.subject == "horizon"] == [3, 10]


def test_transmission_scales_r_where_there_is_no_r0():
    given = FAMILIES["discrete"].example()
    own, low, high = (
        models.compare(each).entries[1].run.reproduction_number
        for each in (given, *(t.scenario for t in trials(given) if t.subject == "transmission"))
    )
    assert (low, high) == pytest.approx((0.8 * own, 1.2 * own))


def test_a_plausible_r0_qualifies_elimination_everywhere():
    comparison = models.compare(chickenpox())
    # With lifelong immunity and no seasons, R is R0 times the share left unprotected.
    assert verdict(comparison).remarks[0] == (
        "“Infants” eliminates the disease only if R₀ is below 2.78; "
        "“More infants” does so only if R₀ is below 6.9."
    )
    assert column(summary_for_reading(comparison), "Eliminates")[1] == "Only if R₀ is below 2.78"
    assert column(summary_sheet(comparison), "Eliminates") == ["No", "Yes", "Yes"]
    assert "“Infants” eliminates only if R₀ is below 2.78" in " ".join(caveats(comparison))


def test_a_plausible_efficacy_does_too():
    lifelong = {"immunity_years": None, "seasonality": 0, "r0": 10, "efficacy": 0.97, "years": 5}
    text = verdict(models.compare(scenario("seirs", constant(0, 1), **lifelong))).remarks[0]
    assert text.endswith("eliminates the disease only if efficacy is above 90%.")


def test_the_headline_counts_every_dose_against_today():
    comparison = models.compare(measles())
    text = verdict(comparison).headline
    doses = verdict(comparison).figures[-1]
    # Four rounds to 85% of 20 million, beside 78% or 90% of 700,000 births a year.
    assert text.startswith("“Campaigns” prevents about")
    assert "from 2027 to 2038, against today’s programme" in text
    assert doses.value == pytest.approx(68e6)
    given = column(summary_for_reading(comparison), "Doses given")
    assert given == pytest.approx([6.552e6, 7.56e6, 74.552e6])
    in_files = summary_sheet(comparison)
    costs = [20e6 * entry.run.vaccination_cost.value for entry in comparison.entries]
    assert (column(in_files, "Doses"), column(in_files, "Doses given")) == (costs, given)


def test_today_is_named_once():
    given = measles().document()
    given["current"]["name"] = "Today’s programme (78%)"
    assert verdict(models.compare(given)).headline.count("oday’s programme") == 1


def test_a_fits_warnings_stand_beside_the_verdict():
    record = {"first_year": 2005, "last_year": 2014, "reporting_rate": 0.3, "warnings": ["Weak."]}
    given = chickenpox().document() | {"fitted": record}
    assert "From the fit: Weak." in verdict(models.compare(given)).notes


def test_the_verdict_speaks_of_the_outcome_ranked_on():
    comparison = models.compare(FAMILIES["sveir"].example().document() | {"rank_by": "deaths"})
    assert "fewer deaths" in verdict(comparison).headline
    sheet = summary_for_reading(comparison)
    for outcome in ("Infections", "Deaths"):
        counts = column(sheet, outcome)
        assert column(sheet, f"{outcome} averted")[1] == pytest.approx(counts[0] - counts[1])


@pytest.mark.parametrize(
    ("strategy", "start_time", "is_cut"),
    [
        ({"kind": "round", "coverage": 0.4, "start": 0.9, "duration": 0.2}, 0, True),
        ({"kind": "round", "coverage": 0.4, "start": 0.9, "duration": 0.2}, 0.5, False),
        ({"kind": "round", "coverage": 0.4, "start": 0.5, "duration": 0.2}, 0.5, False),
        ({"kind": "round", "coverage": 0.4, "start": 0.8, "duration": 0.2}, 0, False),
        (
            {"kind": "round", "coverage": 1e-2, "start": 0.9, "duration": 0.2, "every_years": 2},
            0,
            False,
        ),
        (campaign(2, 0.2, 0.55, every_years=2), 0.5, True),
        (campaign(2, 1, 0.3), 0, False),
    ],
)
def test_a_campaign_cut_by_time_zero_is_pointed_out(strategy, start_time, is_cut):
    given = scenario("seirs", strategy, years=2).document() | {"start_time": start_time}
    assert ("cut in two" in " ".join(verdict(models.compare(given)).notes)) == is_cut


def test_the_command_prints_the_document(tmp_path, capsys):
    (path := tmp_path / "flu.json").write_text(json.dumps(influenza().document()))
    assert main(["robustness", str(path)]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out) == models.robustness(path).document()
    assert "checks" in printed.err
    assert main(["robustness", str(path), "--format", "csv"]) == 0
    assert "The long run,September,None,No" in capsys.readouterr().out


def test_a_start_that_would_cut_a_campaign_is_no_check():
    names = [check.name for check in robustness(load("/seirs#preset=influenza-today")).checks]
    assert "Compared from 1 January" in names
    assert "Compared from 1 October" not in names


@pytest.mark.parametrize(
    ("assumed", "is_warned"), [("No vaccination", True), ("78% of newborns", False)]
)
def test_a_baseline_that_the_fit_did_not_assume_is_pointed_out(assumed, is_warned):
    record = {"first_year": 2001, "last_year": 2009, "reporting_rate": 0.5, "in_force": assumed}
    notes = verdict(compare(load(measles().document() | {"fitted": record}))).notes
    assert any("The fit assumed" in note for note in notes) == is_warned
