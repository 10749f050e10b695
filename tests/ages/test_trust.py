"""What the views say of a model that agrees with its reported cases, fails, or is unchecked."""

import base64
import re

import numpy as np
import pytest

from app.views.trust import status_in_full
from models import compare, country, load, robustness
from models.ages.country.checking import reporting_rate
from models.family.history import Check, NamedFile
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from tests.helpers import page_reply, panels

PAST = {"routine": [{"age_months": 9, "years": [1985, 2020], "coverage": [0.3, 0.85]}]}
KENYA = {
    "model": "ages",
    "years": 8,
    "parameters": {"country": "KEN", "disease": "measles", "history": PAST},
    "strategies": [{"routine": [{"age_months": a, "coverage": 1} for a in (9, 12, 15, 24)]}],
}
COUNT = re.compile(r"about [\d,.]+")


def reporting(rate):
    past = compare(KENYA).results()["past_infections"][-10:]
    cases = (rate * load(KENYA).population * np.array(past)).round().tolist()
    return load(KENYA | {"reported": {"years": [*range(2017, 2027)], "cases": cases}}).document()


def revised(draft, key, choice=""):
    return page_reply(draft, revise={"key": key, "choice": choice})


def test_a_model_that_agrees_may_count_and_eliminate():
    verdict = panels(reporting(0.05))["verdict"]
    assert verdict["trust"].startswith(
        "The model agrees with the cases reported from 2017 to 2026, if those are 5% of all"
    )
    assert "threefold off" in verdict["trust"]
    assert COUNT.search(verdict["headline"])
    assert "would probably end lasting spread" in verdict["headline"]


@pytest.mark.parametrize("rate", [None, 1e-4, 3])
def test_otherwise_the_headline_has_percentages_and_the_table_its_counts(rate):
    shown = panels(KENYA if rate is None else reporting(rate))
    headline = shown["verdict"]["headline"]
    assert re.search(r"\d%", headline)
    assert not COUNT.search(headline)
    assert "eliminat" not in str([headline, shown["verdict"]["remarks"]])
    assert headline.startswith("In a model that fails its check") == (rate is not None)
    assert shown["verdict"]["is_doubted"] == (rate is not None)
    assert "Eliminates" in [column["label"] for column in shown["summary"]["columns"]]


@pytest.mark.parametrize("view", ["compare", "susceptible", "economics"])
def test_every_verdict_carries_a_failure_and_its_one_button(view):
    verdict = next(p for p in panels(reporting(3), view=view).values() if p["type"] == "verdict")
    assert "too few infections" in verdict["trust"]
    assert verdict["controls"][0]["label"] == "Match the level"


def test_the_report_carries_it_too():
    report = base64.b64decode(page_reply(reporting(3), download="report")["file"]["content"])
    assert "That is 3 cases for each infection." in report.decode()


def test_matching_says_what_it_changed_and_keeps_that_on_view():
    reply = revised(reporting(0.004), "match")
    assert reply["said"].startswith("R₀ went from 10 to ")
    shown = panels(reply["action"]["draft"], view="history")
    assert shown["check"]["headline"].startswith("The model agrees only as matched")
    assert reply["said"] in str(shown["history-account"]["rows"])
    again = load(revised(reply["action"]["draft"], "disease")["action"]["draft"])
    assert (again.parameters.r0, again.read_from) == (10, ())
    assert again.parameters.history.routine


@pytest.mark.parametrize("view", ["compare", "susceptible", "history", "dynamics"])
def test_charts_of_single_years_say_that_outbreaks_cannot_be_timed(view):
    captions = {key: panel["caption"] for key, panel in panels(KENYA, view=view).items()}
    warned = {key for key, caption in captions.items() if "cannot time outbreaks" in caption}
    assert warned
    assert not warned & {"doses-by-year", "history"}


def test_a_link_to_the_data_view_opens_on_the_past():
    assert "check" in panels(KENYA, view="data")


def test_the_checks_use_the_profiles_ranges():
    names = [check.name for check in robustness(KENYA | {"years": 2}).checks]
    assert {"Low R₀: 7", "High R₀: 14", "High unevenness: 2", "Low efficacy: 93%"} <= set(names)


def test_hints_speak_an_analysts_terms():
    hints = page_reply(KENYA)["hints"]
    assert re.fullmatch(r"Without .* infection is [23]\.\d years\.", hints["parameters.r0"])
    assert hints["parameters.unevenness"].startswith("At 85% nationally, the least reached 5% have")


def test_a_mean_age_that_counts_repeat_infections_says_so():
    waning = KENYA | {"parameters": KENYA["parameters"] | {"immunity_years": 15}}
    assert "counting repeat infections" in page_reply(waning)["hints"]["parameters.r0"]


def test_the_page_gives_the_scenario_that_the_command_does():
    draft = revised(country("NGA", "measles").scenario.document(), "country", "KEN")
    draft = revised(draft["action"]["draft"], "disease", "rubella")["action"]["draft"]
    assert load(draft).without_words() == country("KEN", "rubella").scenario.without_words()


def test_a_country_without_data_goes_on_with_a_neighbours_contacts_and_says_so():
    opened = page_reply({"model": "ages"}, source={"kind": "country", "content": "SOM,measles"})
    assert "those of Ethiopia" in opened["said"]
    somalia = load(opened["draft"])
    assert (somalia.title, somalia.parameters.country) == ("Measles in Somalia", None)
    assert somalia.parameters.contacts == country("ETH", "measles").scenario.parameters.contacts


@pytest.mark.parametrize(
    ("status", "reported", "modelled"),
    [("agrees", 0, 2.3), ("agrees", 0.4, 9), ("too_many", 0, 5000), ("too_few", 100, 0.5)],
)
def test_the_smoothing_is_never_given_as_a_reporting_rate(status, reported, modelled):
    rate = reporting_rate(reported, modelled)
    check = Check(status, (0.1, 0.9), (2017, 2026), rate, reported, modelled)
    said = " ".join(status_in_full(check))
    assert "from 2017 to 2026" in said
    assert not re.search("%|for each", said)


def test_a_country_with_no_cases_has_no_reporting_rate():
    check = panels(reporting(0), view="history")["check"]
    assert "%" not in str([check["headline"], check["remarks"]])


def test_a_serosurvey_does_not_say_how_people_became_immune():
    def layers(**more):
        draft = KENYA | {"parameters": KENYA["parameters"] | more}
        chart = panels(draft, view="susceptible")["immunity-profile"]
        return [trace["name"] for trace in chart["figure"]["data"]]

    assert "Protected by vaccine" in layers()
    surveyed = layers(susceptible_now={"ages": [0, 5], "values": [0.2, 0.05]})
    assert surveyed == ["Susceptible", "Maternally immune", "Immune"]


def test_somalia_takes_its_own_rows_and_gets_no_date_without_them():
    opened = page_reply({"model": "ages"}, source={"kind": "country", "content": "SOM,measles"})
    assert "No date" in panels(opened["draft"], view="campaign")["deadline"]["headline"]
    rows = "Code,Year,MCV1\nSOM,2010,46\nSOM,2024,46\nETH,2010,56\nETH,2024,70\n"
    listed = (
        "Country,Year,Intervention,Age group,Extent,Reached population\n"
        "Somalia,2022,Measles,6-59 M,Sub-National,1500000\n"
    )
    files = [NamedFile("a.csv", rows.encode()), NamedFile("b.csv", listed.encode())]
    somalia = FAMILIES["ages"].take_files(load(opened["draft"]), files, on_all_cores).scenario
    history = somalia.parameters.history
    assert set(history.routine[0].coverage) == {0.46}
    assert 0.4 < history.campaigns[0].coverage < 0.7
