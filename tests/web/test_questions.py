"""Ten ordinary questions, each answered by its headline alone."""

# ruff: noqa: E501
import json
import re

import numpy as np
import pytest

from app.display.panels import Verdict
from app.views.answer import answer
from app.views.explore import explore_view
from app.views.screen import Screen, at_once
from models import compare, load, optimise
from models.analysis.expected import compare_means
from models.analysis.finding import finding_of
from models.analysis.robustness import Check, Ranking, outcomes_of
from models.numerics.workers import on_all_cores


def dose(age, coverage, **more):
    return {"age_months": age, "coverage": coverage, **more}


def round_(year, ages=(9, 59), coverage=0.85, every=None):
    when = {"year": year, "month": 10, "every_years": every}
    return when | {"from_months": ages[0], "to_months": ages[1], "coverage": coverage}


def card(routine, *campaigns, **more):
    return {"auto_name": True, "routine": routine, "campaigns": campaigns, **more}


def option(do, **fields):
    return {"kind": "change", "steps": [{"do": do, **fields}]}


def country(code, disease, routine, *cards, years=15, rank_by="deaths", current=None, **more):
    past = [
        {"age_months": d["age_months"], "years": [1985, 2015], "coverage": [0.3, d["coverage"]]}
        for d in routine
    ]
    parameters = {"country": code, "disease": disease, "history": {"routine": past}} | more
    plans = {"current": current, "strategies": cards}
    return {"model": "ages", "years": years, "rank_by": rank_by, "parameters": parameters} | plans


def agreeing(document):
    """With reported cases that are a tenth of its modelled infections."""
    past = compare(document | {"strategies": []}).results()["past_infections"][-8:]
    cases = (0.1 * load(document).population * np.array(past)).round().tolist()
    return document | {"reported": {"years": [*range(2019, 2027)], "cases": cases}}


def answered(document):
    found = answer(Screen(load(document), on_all_cores))
    assert len(found.headline.split()) <= 35
    return found


def says(document, pattern):
    headline = answered(document).headline
    assert re.fullmatch(pattern, headline), headline


def means(document):
    return compare_means(load(document)).table()


COUNT = r"about [\d,.]+( million)?"
TWO_DOSES = [dose(9, 0.55), dose(15, 0.5)]


def test_a_wider_round_is_held_against_the_usual_ones(command):
    wider = card(TWO_DOSES, round_(2027, (9, 179)), round_(2030, every=3))
    congo = agreeing(
        country("COD", "measles", TWO_DOSES, card(TWO_DOSES, round_(2027, every=3)), wider)
    )
    assert "against today’s routine doses alone" in answered(congo).headline
    printed = json.loads(command("answer", congo, "--against", 0).out)
    assert list(printed) == ["headline", "figures", "trust", "details"]
    assert re.match(r"“.*” .* deaths .*“.*”", printed["headline"])
    _, usual, wide = (row["deaths"] * load(congo).population for row in means(congo))
    assert printed["figures"][0]["value"] == pytest.approx(wide - usual)
    assert (
        "--against: 2 is not allowed; use 0 to 1"
        in command("answer", congo, "--against", 2, status=2).err
    )


def test_a_years_delay_is_named_as_one():
    today, later = card(TWO_DOSES, round_(2027, every=3)), option("postpone", months=12)
    says(
        agreeing(country("MDG", "measles", TWO_DOSES, later, current=today)),
        f"Postponing campaigns by 1 year costs {COUNT} deaths \\(.*% more\\) from 2027 to 2041, against today’s programme.",
    )


@pytest.mark.parametrize(
    ("first", "changed", "said"),
    [
        (2029, round_(2030, every=3), "Rounds are put off past the horizon, not saved"),
        (2030, round_(2029, every=3), "With rounds moved in from past the horizon"),
        (2027, round_(2028), ""),
    ],
)
def test_a_round_that_only_crosses_the_horizon_is_no_saving(first, changed, said):
    today = card(TWO_DOSES, round_(first, every=3))
    document = country(
        "MDG", "measles", TWO_DOSES, card(TWO_DOSES, changed), years=6, current=today
    )
    doses = answered(document).figures[-1]
    assert doses.value
    assert doses.range == said


def test_rubellas_harm_turns_on_r0_and_campaigns_make_it_safe():
    routine = [dose(9, 0.5)]
    cards = (
        card(routine),
        card(routine, round_(2027, (9, 179)), round_(2030, every=3), name="With campaigns"),
    )
    found = answered(country("TCD", "rubella", [], *cards, years=30, rank_by="severe"))
    assert re.match(r"Whether “.*” raises congenital cases turns on R₀", found.headline)
    assert found.headline.endswith("lowers them throughout.")


def test_a_later_first_dose_is_no_clear_gain():
    today = [dose(9, 0.88), dose(15, 0.76)]
    even = {"r0": 15.9, "unevenness": 0}
    later = option("move_dose", dose=1, age_months=12)
    found = answered(country("KEN", "measles", today, later, rank_by="infections", **even))
    assert re.match(
        r"Moving the first dose to 12 months (makes little|brings .* more)", found.headline
    )


def test_a_lead_that_changes_hands_has_its_year():
    today = [dose(12, 0.78), dose(60, 0.62)]
    restored = [dose(age, 0.95, ramp_years=5) for age in (12, 60)]
    romania = country(
        "ROU",
        "measles",
        today,
        option("add_campaign", **round_(2027, (12, 179))),
        card(restored),
        years=20,
    )
    says(
        romania,
        r"Adding a 2027 campaign.* leads until 20[23]\d; then “.*95%.*” does, and brings \d+% fewer deaths .*",
    )


def test_pertussis_has_percentages_until_deaths_are_observed():
    today = [dose(4, 0.92)]
    booster = card([*today, dose(168, 0.82)])
    britain = country("GBR", "pertussis", today, booster, years=10)
    assert not re.search(COUNT, answered(britain).headline)
    britain["parameters"]["observed_deaths"] = 50
    assert re.search(f"prevents {COUNT} deaths", answered(britain).headline)


def test_each_influenza_option_has_its_deaths_and_range():
    old = round_(2027, (780, 1199), 0.72, 1)
    cards = (
        option("change_campaigns", coverage=0.86),
        option("add_campaign", **round_(2027, (60, 179), 0.45, 1)),
    )
    found = answered(country("PRT", "influenza", [], *cards, years=4, current=card([], old)))
    assert "adding campaigns for ages 5 to 14" in found.headline
    assert "Reaching 86% in campaigns" in found.headline
    assert all(re.search(r"fewer deaths.* in 80% of runs", line) for line in found.details[:2])


def test_chickenpox_may_shift_to_adults_by_a_wide_range():
    adults = {"name": "Adult cases", "ages": [0, 20], "values": [0, 1]}
    poland = country(
        "POL",
        "chickenpox",
        [],
        card([dose(12, 0.6)]),
        years=50,
        rank_by="severe",
        severe=adults,
        r0=9.4,
        unevenness=0,
        efficacy=0.97,
    )
    says(
        poland,
        r"“.*60%.*” cuts infections but brings \d+% more adult cases \(from none to \d+%\) .*",
    )


def test_a_sum_of_money_has_its_best_use():
    uganda = agreeing(country("UGA", "measles", [dose(9, 0.8)], years=5, rank_by="infections"))
    uganda["economics"] = {"cost_per_dose": 2, "cost_per_campaign_dose": 1.2}
    screen = Screen(
        load(uganda), on_all_cores, {"tool": "spend", "sum": "15000000"}, look_up=at_once
    )
    headline = next(
        p.exhibit for p in explore_view(screen) if isinstance(p.exhibit, Verdict)
    ).headline
    assert re.fullmatch(
        r"(With|Of) 15 million USD more .*, the best plan found .* prevents about [\d,.]+( million)? infections .*",
        headline,
    )
    best = optimise(uganda, spend=15e6)
    assert best.spent + best.unspent == pytest.approx(15e6)
    assert 0 < best.spent <= 15e6


def test_a_schools_response_is_told_as_a_chance():
    parameters = {"r0": 15, "latent_days": 8, "infectious_days": 5, "immunity_years": None}
    parameters |= {"vaccinated": 0.85, "vaccinated_efficacy": 0.97, "first_cases": 1}
    school = {"model": "seirs", "years": 1, "population": 600, "parameters": parameters}
    school["chance"] = {"outbreak": 20, "runs": 2000}
    school["strategies"] = [{"auto_name": True, "kind": "response", "coverage": 0.5}]
    says(school, r"“50% response .*” lowers the chance of 20 or more .* from \d+% to \d+%.*")
    found = answered(school)
    assert "liminat" not in " ".join(found.details)
    assert found.figures_are_of.endswith("against no response, leaving luck out")


def test_an_option_that_wins_with_fewer_doses_says_so():
    today = [dose(9, 0.8), dose(15, 0.6)]
    first, second = card([dose(9, 0.9), today[1]]), card([today[0], dose(15, 0.8)], reference=True)
    pakistan = country("PAK", "measles", today, first, second)
    _, own, theirs = (row["doses"] * load(pakistan).population for row in compare(pakistan).table())
    saved = re.search(r", with ([\d.]+) million fewer doses.$", answered(pakistan).headline)
    assert float(saved[1]) == pytest.approx((theirs - own) / 1e6, rel=0.05)


def test_a_check_that_a_third_option_wins_counts_against_a_lead_that_changes_hands():
    today = [dose(12, 0.78), dose(60, 0.62)]
    restored = [dose(age, 0.95, ramp_years=5) for age in (12, 60)]
    cards = card(today, round_(2027, (12, 179))), card(restored), card([dose(12, 0.8), today[1]])
    comparison = compare(country("ROU", "measles", today, *cards, years=20))
    before, catch_up, routine, third = outcomes_of(comparison)
    third = third._replace(burdens={name: own * 0.5 for name, own in routine.burdens.items()})
    check = Check("r0", "High R₀", "", Ranking((3,), ()), [before, catch_up, routine, third])
    found = finding_of(comparison, [check])
    assert (found.kind, found.turns) == ("changes hands", [check])


def test_outreach_alone_is_not_shown_as_free():
    today = [dose(9, 0.8)]
    given = country("KEN", "measles", today, card([dose(9, 0.8, outreach=0.5)]), years=5)
    spending = answered(given | {"economics": {"cost_per_dose": 2}}).figures[-1]
    assert spending.label.startswith("Spending")
    assert (spending.text, spending.range) == (
        "No price yet",
        "Give the cost of outreach under Economics",
    )
    given["economics"] = {"cost_per_dose": 2, "cost_per_newly_reached": 10}
    assert answered(given).figures[-1].value > 0
