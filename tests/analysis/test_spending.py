"""The best use of a sum, and the prices that it rests on."""

import json

import numpy as np
import pytest

from app.views.economics import economics_view
from app.views.economics.budget import Budgets
from app.views.economics.forms import economics_of, is_priced, price_source
from app.views.explore import explore_view
from app.views.screen import Screen, at_once
from models.ages.country.starting import for_country
from models.ages.country.switching import to_country, to_disease
from models.analysis.compare import compare
from models.analysis.expected import compare_means
from models.analysis.spending import best_use
from models.family.search import Limits
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.scenario import parse_scenario

AGES, FEASIBLE = FAMILIES["ages"], Limits(max_coverage=0.95)
COUNTING = ["ages", "seirs", "sveir", "seir-delay"]


def changed(scenario, **fields):
    return parse_scenario(scenario.document() | fields)


def priced(model, **fields):
    example = FAMILIES[model].example()
    prices = {"cost_per_dose": 2, "cost_per_campaign": 1000, "wastage": 0.1}
    return changed(example, **{"years": 5, "economics": prices} | fields)


def extras_and_burdens(scenario):
    comparison = compare(scenario)
    results = comparison.results()
    before = sum(results["baseline"]["spending_by_year"])
    extras = [sum(own["spending_by_year"]) - before for own in results["strategies"]]
    return extras, [comparison.burden(entry).value for entry in comparison.strategies]


def view(panels_of, scenario, **options):
    return panels_of(Screen(scenario, on_all_cores, options, look_up=at_once))


@pytest.mark.parametrize("model", COUNTING)
def test_the_command_keeps_within_the_sum_as_a_run_counts_it(model, command):
    given = priced(model, strategies=[])
    spend = 0.02 * given.population
    found = json.loads(command("optimise", given.document(), "--spend", spend).out)
    (extra,), _ = extras_and_burdens(changed(given, strategies=[found["strategy"]]))
    assert 0.95 * spend < extra <= spend
    assert (found["spent"], found["unspent"]) == pytest.approx((extra, spend - extra), abs=1e-3)
    assert found["result"]["relative_burden"] < 1


@pytest.mark.parametrize("seed", range(3))
def test_no_card_that_costs_no_more_does_better(seed):
    chance, given = np.random.default_rng(seed), changed(AGES.example(), years=5)

    def card():
        routine = [
            {"age_months": age, "coverage": chance.uniform(0.3, 1), "outreach": chance.random()}
            for age in (9, 15)
        ]
        campaign = {"year": 2027, "from_months": 6, "to_months": int(chance.integers(20, 120))}
        return {"routine": routine, "campaigns": [campaign | {"coverage": chance.random()}]}

    given = changed(given, strategies=[card() for _ in range(6)])
    extras, burdens = extras_and_burdens(given)
    spend = max(sorted(extras)[3], 0)
    found = best_use(given, spend, Limits(max_coverage=0.7, any_pace=True))

    means = compare_means(changed(given, strategies=[*given.strategies, found.strategy]))
    *burdens, own = (means.burden(entry).value for entry in means.strategies)
    assert own <= min(b for extra, b in zip(extras, burdens, strict=True) if extra <= spend)


def test_a_plan_by_age_keeps_todays_programme_and_is_feasible():
    given = changed(AGES.example(), years=5, strategies=[])
    plan, today = best_use(given, 1e8, FEASIBLE).strategy, given.current
    for rows, before in ((plan.routine, today.routine), (plan.campaigns, today.campaigns)):
        assert all(row.coverage <= 0.95 + 1e-12 for row in rows)
        for new, old in zip(rows[: len(before)], before, strict=True):
            assert new.coverage >= old.coverage
            assert (
                new.model_copy(
                    update=old.model_dump(include={"coverage", "ramp_years", "outreach"})
                )
                == old
            )


def test_the_last_of_the_money_buys_no_token_step():
    routine = [{"age_months": 9, "coverage": 0.75}]
    past = {"routine": [{"age_months": 9, "years": [1985, 2026], "coverage": [0.4, 0.75]}]}
    raised = {"routine": [routine[0] | {"coverage": 0.95}]}
    document = for_country("ZMB", "measles").document() | {"strategies": [raised], "current": None}
    document["parameters"]["history"] = past
    given = parse_scenario(document)
    (price,), _ = extras_and_burdens(given)
    limits = Limits(max_coverage=0.95, any_pace=True)
    plan = best_use(changed(given, strategies=[]), 1.002 * price, limits, changes=True).strategy
    steps = plan.model_dump(mode="json")["steps"]
    cards = [{"steps": [own for own in steps if own is not left]} for left in [None, *steps]]
    today, whole, *leaner = (
        row["deaths"] for row in compare_means(changed(given, strategies=cards)).table()
    )
    assert all(own - whole > 0.01 * (today - whole) for own in leaner)


def test_it_says_when_money_buys_nothing_or_is_left():
    given = changed(AGES.example(), years=3, strategies=[])
    nothing, plenty = (best_use(given, spend, FEASIBLE) for spend in (0, 1e12))
    assert nothing.document()["strategy"] is None
    assert "cannot buy anything" in nothing.reason
    assert "cannot all be used" in plenty.reason
    assert plenty.unspent > 0.9e12


@pytest.mark.parametrize(
    ("model", "spend", "field"),
    [("seirs", 5, "economics.cost_per_dose"), ("discrete", 5, "model"), ("ages", "nan", "spend")],
)
def test_what_is_missing_is_named(model, spend, field, command):
    document = FAMILIES[model].example().document()
    assert field in command("optimise", document, "--spend", spend, status=2).err


@pytest.mark.parametrize("model", COUNTING)
def test_headlines_on_money_are_short_whatever_the_names(model):
    given = priced(model)
    cards = [
        card | {"name": "a b " * 18, "auto_name": False} for card in given.document()["strategies"]
    ]
    given = changed(given, strategies=cards)
    for panels in (
        view(explore_view, given, tool="spend"),
        view(explore_view, given, tool="optimise", goal="budget", period="horizon"),
        view(economics_view, changed(given, uncertainty=None)),
    ):
        verdict = next(p.exhibit for p in panels if hasattr(p.exhibit, "headline"))
        assert not verdict.is_problem
        assert 10 < len(verdict.headline.split()) <= 35


def test_the_campaigns_column_has_their_doses():
    given = AGES.example()
    budgets = Budgets(Screen(given, on_all_cores))
    sheet, series = budgets.totals(), budgets.entries[0].run.trajectory.series
    row = dict(zip((column.label for column in sheet.columns), sheet.rows[0], strict=True))
    bought = series["campaign_doses"][-1] * given.population / 0.75
    assert row["Campaigns, USD"] == pytest.approx(1.04 * bought)
    assert row["Routine, USD"] + row["Campaigns, USD"] == pytest.approx(row["Spending, USD"])


def test_prices_follow_the_country_and_disease_until_they_are_changed():
    uganda = for_country("UGA", "measles")
    assert uganda.economics.cost_per_dose == round(0.29 + 0.75 * 1.87, 2)
    assert "Portnoy" in price_source(Screen(uganda, on_all_cores))
    for revision, fresh in (
        (to_country(uganda, "ITA"), for_country("ITA", "measles")),
        (to_disease(uganda, "rubella"), for_country("UGA", "rubella")),
    ):
        assert parse_scenario(revision[0]).economics == fresh.economics != uganda.economics
    own = changed(uganda, economics=uganda.economics.model_dump() | {"cost_per_dose": 3})
    assert parse_scenario(to_country(own, "ITA")[0]).economics == own.economics
    assert "author’s" in price_source(Screen(own, on_all_cores))


def test_examples_have_their_countrys_prices():
    for given in (AGES.example(preset) for preset in AGES.presets if preset.listed):
        fresh = for_country(given.parameters.country, given.parameters.disease)
        assert given.economics == fresh.economics


def test_illness_costs_nothing_on_the_page_and_what_it_did_in_a_file():
    family = FAMILIES["seirs"]
    screen, begun = Screen(family.example(), on_all_cores), {"economics": {"cost_per_dose": 1}}
    assert not is_priced(screen)
    assert economics_of(screen).cost_per_case == 0
    assert family.conform(begun)["economics"]["cost_per_case"] == 0
    assert changed(screen.scenario, **begun).economics.cost_per_case == 50
