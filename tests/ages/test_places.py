"""Places, and campaigns that go to some of them."""

import io
import re
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from python_calamine import CalamineWorkbook
from scipy.special import logit

from app.views.answer import answer
from app.views.screen import Screen
from models import InputError, chance, compare, load, optimise
from models.ages.inputs.groups import SHARES, mixture_of
from models.ages.inputs.places import Places
from models.ages.targeting import SHIFT, unsteady
from models.analysis.expected import compare_means
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.scenario import example_named
from tests.helpers import panels

PLACES = {"names": [*"ABCDEFGH"], "people": [4, 1, 2, 3, 1, 5, 2, 2]}
PLACES["coverage"] = [0.9, 0.3, 0.5, 0.5, 1.2, 0.7, 0.52, 0.8]
ROUTINE = [{"age_months": 9, "coverage": 0.6}]
PAST = {"routine": [{"age_months": 9, "years": [1990], "coverage": [0.6]}]}


def round_(**more):
    return {"year": 2028, "from_months": 9, "to_months": 59, "coverage": 0.8, **more}


def card(*campaigns, **more):
    return {"routine": ROUTINE, "campaigns": campaigns, **more}


def document(*cards, **changes):
    parameters = {"country": "KEN", "disease": "measles", "history": PAST, "places": PLACES}
    return {"model": "ages", "years": 5, "parameters": parameters | changes, "strategies": cards}


def results(*cards, **changes):
    return compare(document(*cards, **changes)).results()["strategies"]


def test_groups_are_those_of_people_drawn_at_random():
    places, draw = Places(**PLACES), np.random.default_rng(0)
    standing = logit(np.clip(places.coverage, 0.02, 0.98))
    between = np.cov(standing, aweights=places.people, ddof=0)
    within = (4 - between) / (1 + 0.346 * between)
    homes = draw.choice(8, 10**6, p=places.shares)
    ease = draw.normal(standing[homes] * np.sqrt(1 + 0.346 * within), np.sqrt(within))
    group = np.searchsorted(np.quantile(ease, [0.05, 0.2, 0.5]), ease)
    groups, membership = mixture_of(places, 2.0)
    assert groups.offsets == approx([ease[group == k].mean() for k in range(4)], abs=0.01)
    assert membership[1] == approx(np.bincount(group[homes == 1]) / (homes == 1).sum(), abs=0.01)
    assert places.shares @ membership == approx(SHARES)


@pytest.mark.parametrize(
    ("share", "names"), [(0.01, "B"), (0.05, "B"), (0.15, "BC"), (0.151, "BCD"), (1, "ABCDEFGH")]
)
def test_a_share_takes_the_fewest_lowest_places_with_ties_in_order(share, names):
    assert "".join(np.array(PLACES["names"])[Places(**PLACES).chosen(share)]) == names


@given(st.integers(0, 10**6), st.floats(0.01, 1))
def test_a_place_is_unsteady_if_moving_its_coverage_changes_its_choice(seed, share):
    coverage = np.random.default_rng(seed).uniform(0.4, 0.6, 8)

    def chosen(values):
        return Places(**PLACES | {"coverage": values.tolist()}).chosen(share)

    moved = [{chosen(coverage + s * np.eye(8)[k])[k] for s in (-SHIFT, SHIFT)} for k in range(8)]
    places = Places(**PLACES | {"coverage": coverage.tolist()})
    assert unsteady(places, share).tolist() == [len(found) == 2 for found in moved]


def test_splitting_the_groups_changes_nothing_by_itself():
    idle = round_(coverage=0, places=["A", "B"], every_years=2)
    whole, split, listed = results(
        card(round_()), card(round_(), idle), card(round_(places=PLACES["names"]))
    )
    for name in ("infections_by_place", "deaths_by_place", "infections_by_group", "doses"):
        assert split[name] == approx(whole[name], rel=1e-5)
        assert listed[name] == approx(whole[name], rel=1e-5)
    assert split["reproduction_number"] == approx(whole["reproduction_number"], rel=1e-4)


def test_places_add_up_to_the_country_with_protection_at_birth():
    shield = {"coverage": 0.6, "efficacy": 0.9, "months": 12}
    plain, own = results(
        *(card(round_(place_share=0.3), birth_protection=b) for b in (None, shield))
    )
    assert sum(own["infections_by_place"]) == approx(own["infections"]) == plain["infections"]
    assert sum(own["deaths_by_place"]) == approx(own["deaths"])
    assert own["deaths"] < 0.98 * plain["deaths"]


def test_purchases_are_the_doses_that_a_run_gives():
    shield = {"coverage": 0.6, "efficacy": 0.9, "months": 3}
    scenario = load(document(card(round_(place_share=0.3), birth_protection=shield)))
    bought = FAMILIES["ages"].purchases(scenario.parameters, scenario.strategies[0], 0, 5)
    assert bought.given.doses == approx(compare(scenario).results()["strategies"][0]["doses"])


def test_runs_by_chance_follow_a_targeted_campaign():
    given = document(card(round_(year=2027, places=["B", "C", "D"]))) | {"years": 3}
    exact = compare(given).results()
    drawn = chance(given, runs=8).options
    people = load(given).population
    mean = drawn[1].infections.mean()
    assert mean == approx(people * exact["strategies"][0]["infections"], rel=0.03)
    assert mean < 0.8 * people * exact["baseline"]["infections"]


THREE_TARGETS = [round_(places=[*names]) for names in ("ABCD", "ABEF", "ACEG")]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (document(places=PLACES | {"names": [*"ABCDEFGA"]}), 'places.names: .*"A" is repeated'),
        (document(places=PLACES | {"people": [1, 2]}), "places.people: there are 2 for 8 names"),
        (document(places={key: own[:1] for key, own in PLACES.items()}), "give 2 to 10,000"),
        (
            document(places=PLACES | {"names": [*map(str, range(10_001))]}),
            "places.names: .*10,?000",
        ),
        (document(card(round_(places=["Aa"]))), r'campaigns.0.places: "Aa" is not in .*mean "A"'),
        (document(card(round_(place_share=0.2)), places=None), "place_share: there is no table"),
        (document(card(round_(place_share=0))), "place_share"),
        (document(card(round_(place_share=0.2, places=["A"]))), "not both"),
        (document(card(*THREE_TARGETS)), "8 kinds, .* at most 6"),
        (
            document(history={"campaigns": [round_(places=["A"])]}),
            "a past campaign goes everywhere",
        ),
        (document(card(round_(last_year=2027))), "cannot end in 2027"),
        (
            document({"routine": [ROUTINE[0] | {"changes": [{"year": 2030, "coverage": 0}] * 2}]}),
            "changes.1.year: the years must rise",
        ),
    ],
)
def test_bad_input_names_its_cause(given, words):
    with pytest.raises(InputError, match=words):
        load(given)


def test_nearly_all_the_benefit_for_few_doses_is_an_upper_bound_and_names_its_campaign():
    document = load("/ages#preset=invented-districts").document()
    document["strategies"][0]["campaigns"][0]["place_share"] = 0.4
    found = panels(document, view="susceptible")["where"]
    assert re.match(r"Targeting the 6 lowest districts .*: up to 81% of", found["headline"])
    assert found["remarks"][0].startswith("Take that as an upper bound")
    assert found["remarks"][1].startswith("The campaign: 70%, 9 months to under 5, every 2 years")


def test_the_answer_holds_the_lowest_against_a_national_campaign():
    scenario = example_named(FAMILIES["ages"], "invented-districts")
    today, lowest, national = compare_means(scenario).table()
    said = r"Targeting the 4 lowest districts .*: (\d+)% of a national .* for (\d+)% of its doses"
    shares = re.match(said, answer(Screen(scenario, on_all_cores), is_checked=False).headline)
    for found, name in zip(shares.groups(), ("deaths", "doses"), strict=True):
        share = (lowest[name] - today[name]) / (national[name] - today[name])
        assert int(found) == round(100 * share)


def test_a_small_sum_goes_to_the_lowest_places():
    given = document(history={"routine": [PAST["routine"][0] | {"coverage": [0.6]}]})
    given["economics"] = {"cost_per_dose": 50, "cost_per_campaign_dose": 1}
    best = optimise(given, spend=1e6)
    assert best.strategy.campaigns[0].place_share < 0.5
    assert best.spent <= 1e6


def test_the_workbook_lists_each_places_doses_as_text(command, tmp_path):
    places = PLACES | {"names": ["=A1", "<b>B</b>", *"CDEFGH"]}
    given = document(card(round_(places=places["names"][:2], every_years=2)), places=places)
    given["economics"] = {"wastage": 0.2}
    command("report", given, "-o", tmp_path / "out.xlsx")
    book = CalamineWorkbook.from_filelike(io.BytesIO((tmp_path / "out.xlsx").read_bytes()))
    _, *rows = book.get_sheet_by_name("Rounds by place").to_python()
    assert [row[3] for row in rows] == ["=A1", "<b>B</b>"] * 2
    found = compare(given).results()
    extra = (found["strategies"][0]["doses"] - found["baseline"]["doses"]) * load(given).population
    assert [sum(row[k] for row in rows) for k in (5, 6)] == approx([extra, extra / 0.8], abs=3)


def test_with_ten_thousand_places_the_sheet_is_cut_in_the_baseline_and_not_in_the_plan():
    count = 10_000
    places = {"names": [f"Place {k}" for k in range(count)], "people": [1] * count}
    places["coverage"] = np.linspace(0.3, 0.9, count).tolist()
    plan = {"kind": "change", "name": "Plan", "steps": [{"do": "add_campaign", **round_(month=3)}]}
    today = card(round_(year=2027, every_years=1))
    comparison = compare(document(plan, places=places) | {"current": today})
    sheets = {sheet.title: sheet for sheet in FAMILIES["ages"].result_tables(comparison)}
    *rows, last = sheets["Rounds by place"].rows
    rounds = Counter(row[1] for row in rows if row[0] == "Plan")
    assert list(rounds.values()) == [count] * 6
    assert last[0].startswith("Cut at 100,000 rows")


def test_the_map_narrows_no_card_that_only_keeps_todays_campaigns():
    today = card(round_())
    higher = today | {"routine": [ROUTINE[0] | {"coverage": 0.9}]}
    comparison = compare(document(higher) | {"current": today})
    found = FAMILIES["ages"].place_map(comparison, lambda key, label, names: next(iter(names)))
    assert found.destination is None
    assert [offer["add"]["steps"][0]["do"] for offer in found.offers.values()] == [
        "add_campaign",
        "change_campaigns",
    ]


def test_the_map_sends_an_added_campaign_and_never_todays():
    added = {"kind": "change", "steps": [{"do": "add_campaign", **round_()}]}
    comparison = compare(document(added) | {"current": card(round_())})
    found = FAMILIES["ages"].place_map(comparison, lambda key, label, names: next(iter(names)))
    assert found.destination.names_path == "strategies.0.steps.0.places"


def test_keeping_todays_campaigns_to_the_lowest_places_is_told_as_a_loss():
    given = document(card(round_(every_years=2, place_share=0.3))) | {"rank_by": "deaths"}
    given["current"] = card(round_(every_years=2))
    today, lowest = (row["deaths"] for row in compare_means(load(given)).table())
    said = panels(given, view="susceptible")["where"]["headline"]
    more = re.match(r"Keeping campaigns to the 3 lowest places \D+ (\d+)% more deaths", said)
    assert int(more[1]) == round(100 * (lowest / today - 1))
    assert len(said.split()) <= 35


def test_the_people_in_whole_places_are_said_since_they_pass_the_share_asked_for():
    shown = panels(document(card(round_(place_share=0.2))), view="susceptible")["where"]
    assert "These places hold 30% of the people" in " ".join(shown["remarks"])


def test_coverage_over_all_stays_flagged_beside_the_map():
    def caption(places):
        return panels(document(places=places), view="susceptible")["where"]["caption"]

    assert "over 100%" in caption(PLACES)
    assert not caption(PLACES | {"coverage": [min(share, 1) for share in PLACES["coverage"]]})
