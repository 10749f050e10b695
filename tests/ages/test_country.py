"""A country in one step. The files have WHO's forms, and made-up figures."""

import json
from itertools import permutations

import pytest

import models
from app.cli import main
from app.exports.inputs import inputs_of
from app.views.screen import Screen
from models.ages.country.names import code_of
from models.ages.data.countries import countries, demography_of
from models.ages.data.diseases import DISEASES
from models.ages.inputs.demography import people_at
from models.family.history import NamedFile
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.scenario import parse_scenario
from tests.helpers import page_reply

AGES = FAMILIES["ages"]
FIRST = "iso3,vaccine,2022,2010,1990\nKEN,MCV1,80,70,40\nDEU,MCV1,97,95,80\n"
SECOND = "CODE,YEAR,ANTIGEN,COVERAGE\nKEN,2015,MCV2,20\nKEN,2022,MCV2,50\nDEU,2022,MCV2,90\n"
HEADINGS = (
    "ISO3 code,Year,Activity,Intervention,Start date,Age group,Extent,Target,Reached,% Reached,"
    "Survey results\n"
)
REGULAR = HEADINGS + (
    "KEN,2013,FollowUp,MR,2013-05-01,9-59 M,National,,,104,\n"
    "KEN,2017,FollowUp,MR,2017-05-01,9-59 M,National,,,104,95\n"
    "KEN,2021,FollowUp,MR,2021-05-01,9-59 M,National,,,85,\n"
    "KEN,2022,FollowUp,MR,2022-05-01,School-age,National,,,85,\n"
    "UGA,2023,FollowUp,MR,2023-05-01,9-59 M,National,,,85,\n"
)
WIDE = """Country / Region,Disease,2021.00,2020.00,2019.00
Kenya,Measles,1200.00,,0.00
Kenya,Rubella,5.00,6.00,7.00
Germany,Measles,1.00,2.00,3.00
Exported: 2024,,,,
"""
LONG = "CODE,YEAR,DISEASE,CASES\nKEN,2021,MEASLES,1200\nKEN,2019,Measles.,0\nKEN,2021,CRS,4\n"
PLAIN = 'Year,Measles cases,Rubella cases\n2019,0,1\n2020,NA,1\n2021,"1,200",1\n'


def take(*texts, onto=None, **options):
    files = [NamedFile(f"{len(text)}.csv", text.encode()) for text in texts]
    return AGES.take_files(
        onto or AGES.for_country("KEN", "measles"), files, on_all_cores, **options
    )


def edited(scenario, change):
    change(document := scenario.document())
    return models.load(document)


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Bolivia (Plurinational State of)", "BOL"),
        ("Republic of Korea", "KOR"),
        ("Democratic People's Republic of Korea", "PRK"),
        ("Netherlands (Kingdom of the)", "NLD"),
        ("Côte d'Ivoire", "CIV"),
        ("China, Hong Kong SAR", "HKG"),
        ("Congo, Dem. Rep.", "COD"),
        ("Congo", "COG"),
        ("ken", "KEN"),
        ("American Samoa", None),
        ("Dominica", None),
        ("Korea", None),
        ("NA", None),
    ],
)
def test_names(name, code):
    assert code_of(name) == code


def test_every_country_is_known_by_its_own_name():
    assert all(code_of(country.name) == code for code, country in countries().items())


@pytest.mark.parametrize("disease", DISEASES)
def test_a_new_scenario_is_whole(disease):
    scenario = models.country("britain", disease).scenario
    assert scenario.title == f"{disease.title()} in the United Kingdom"
    assert models.load(scenario.document()).document() == scenario.document()
    assert len({card.name for card in scenario.strategies}) in (2, 3)
    assert "parameters.r0" in [uncertain.path for uncertain in scenario.uncertainty.inputs]


def test_somalia_is_told_what_to_do():
    with pytest.raises(models.InputError, match="neighbour"):
        models.country("Somalia", "measles")


def test_order_does_not_matter_together_or_one_by_one():
    expected = take(FIRST, SECOND, REGULAR, WIDE).scenario
    assert [dose.age_months for dose in expected.parameters.history.routine] == [9, 15]
    for texts in permutations((FIRST, SECOND, REGULAR, WIDE)):
        scenario = None
        for text in texts:
            scenario = models.load(take(text, onto=scenario).scenario.document())
        assert scenario.document() == expected.document() == take(*texts).scenario.document()


def test_a_later_series_wins_over_its_span_and_a_corrected_age_stays():
    later = "iso3,vaccine,2024,2005\nKEN,MCV1,90,60\n"
    corrected = edited(
        take(FIRST).scenario,
        lambda d: d["parameters"]["history"]["routine"][0].update(age_months=11),
    )
    for filled, age in ((take(later, onto=corrected), 11), (take(later, FIRST), 9)):
        (dose,) = filled.scenario.parameters.history.routine
        assert (dose.age_months, dose.years) == (age, (1990, 2005, 2024))
        assert dose.coverage == (0.4, 0.6, 0.9)


def test_a_rich_country_has_later_doses_and_needs_no_campaigns():
    scenario, remarks = take(FIRST, SECOND, REGULAR, onto=AGES.for_country("DEU", "measles"))
    assert [dose.age_months for dose in scenario.parameters.history.routine] == [12, 48]
    assert ("Left out", f"{len(REGULAR)}.csv: it has no campaigns for Germany.") in remarks
    assert scenario.current is None


@pytest.mark.parametrize("text", [WIDE, LONG, PLAIN])
def test_forms_of_reported_cases(text):
    reported = take(text).scenario.reported
    assert (reported.years, reported.cases) == ((2019, 2021), (0, 1200))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("year,cases\n2020,-4\n", "2020 in row 2 is negative"),
        ("year,week,cases\n2020,1,4\n", "only part of the year"),
        ("year,cases\n2020-01,4\n", "only part of the year"),
        ("year,cases\n2020,4\n2020,5\n", "second count for 2020"),
        ("code,year,disease,cases\nUGA,2020,measles,4\n", "no cases of measles for Kenya"),
        ("code,year,disease,cases\nKEN,2020,mumps,4\n", "no cases of measles for Kenya"),
        ("a,b\n1,2\n", "No table"),
    ],
)
def test_a_useless_file_is_an_error_alone_and_a_remark_among_others(text, cause):
    with pytest.raises(models.InputError, match=f"^{len(text)}.csv: .*{cause}"):
        take(text)
    scenario, remarks = take(text, FIRST)
    assert any(kind == "Left out" and cause in said for kind, said in remarks)
    assert any(cause in said for reading in scenario.read_from for said in reading.left_out)
    assert scenario.reported is None


def test_who_has_no_coverage_for_chickenpox():
    with pytest.raises(models.InputError, match="nothing on chickenpox"):
        take(FIRST, onto=AGES.for_country("KEN", "chickenpox"))


def test_regular_campaigns_go_on():
    scenario = take(FIRST, REGULAR).scenario
    past = [(c.year, c.every_years, c.coverage) for c in scenario.parameters.history.campaigns]
    assert past == [(2013, None, 0.9), (2017, None, 0.95), (2021, None, 0.85), (2025, 4, 0.9)]
    (due,) = scenario.current.campaigns
    assert (due.year, due.month, due.every_years, due.coverage) == (2029, 5, 4, 0.9)
    assert all(card.campaigns for card in AGES.expanded(scenario).strategies)
    reading = scenario.read_from[-1]
    assert (reading.part, reading.until) == ("Campaigns", 2023)
    assert "School-age" in reading.left_out[0]
    assert "May 2025" in AGES.assumptions(scenario)[-2]


def test_the_history_command_and_edited_cards_are_not_replanned():
    first = AGES.for_country("KEN", "measles")
    plain = take(FIRST, REGULAR, replans=False).scenario
    assert plain.current is None
    assert plain.strategies == first.strategies
    assert len(plain.parameters.history.campaigns) == 3
    own = edited(first, lambda d: d["strategies"][0].update(suggested=False))
    assert take(FIRST, onto=own).scenario.strategies == own.strategies


def revised(scenario, key, choice):
    return parse_scenario(AGES.revise(scenario, key, json.dumps(choice)).document)


def asking(scenario, *steps):
    return edited(scenario, lambda d: d.update(strategies=[{"kind": "change", "steps": steps}]))


def test_an_option_follows_a_corrected_past():
    scenario = asking(take(FIRST, REGULAR).scenario, {"do": "postpone", "months": 12})
    assert any("put at 9 months" in text for text in AGES.assumptions(scenario))
    past = scenario.document()["parameters"]["history"]
    past["routine"][0]["age_months"], past["routine"][0]["coverage"][-1] = 12, 0.5
    del past["campaigns"][-1]
    corrected = revised(scenario, "history", past)
    (plan,) = AGES.expanded(corrected).strategies
    assert [(dose.age_months, dose.coverage) for dose in plan.routine] == [(12, 0.5)]
    assumed = " ".join(AGES.assumptions(corrected))
    assert "put at" not in assumed
    assert "50% is assumed" in assumed
    assert "gone on" not in assumed


def rounds(scenario):
    past = (
        y
        for c in scenario.parameters.history.campaigns
        for y in c.years_before(scenario.start_year)
    )
    return [*past, *sorted(y for c in scenario.current.campaigns for y in c.years_before(2040))]


@pytest.mark.parametrize("year", [2016, 2025, 2026, 2031])
def test_another_first_year_loses_no_round(year):
    scenario = take(FIRST, REGULAR).scenario
    moved = revised(scenario, "start_year", year)
    assert moved.start_year == year
    assert rounds(moved) == rounds(scenario) == rounds(revised(moved, "start_year", 2027))


def test_what_was_assumed_is_said_until_it_is_confirmed():
    scenario = take(FIRST, REGULAR).scenario
    assert (
        "a campaign in 2025 that nobody has confirmed"
        in page_reply(scenario.document())["panels"][0]["trust"]
    )
    answered = revised(
        scenario, "confirm", {"held": [], "going_on": {"year": 2027, "every_years": 3}}
    )
    assert rounds(answered) == [2013, 2017, 2021, 2027, 2030, 2033, 2036, 2039]
    assert "confirmed" not in page_reply(answered.document())["panels"][0]["trust"]
    assert "gone on" not in " ".join(AGES.assumptions(answered))
    ended = revised(scenario, "confirm", {"held": [0], "going_on": None})
    assert (ended.current, ended.parameters.history.campaigns[-1].year) == (None, 2025)


def sources(scenario):
    """As the report and the workbook list them."""
    rows = inputs_of(Screen(scenario, on_all_cores, checks_later=True))
    return {row.path: row.source for row in rows if row.group != "Ranges"}


def test_exports_tell_whos_figures_from_our_defaults_and_assumptions():
    found = sources(take(FIRST, REGULAR).scenario)
    assumed = "Assumed, and not confirmed"
    assert found["parameters.history.routine.0"] == f"Read from {len(FIRST)}.csv"
    assert found["parameters.history.campaigns"] == f"Read from {len(REGULAR)}.csv; {assumed}"
    assert found["current.routine.0.coverage"] == "From the past"
    assert found["current.campaigns.0.year"] == assumed
    for path in ("parameters.r0", "economics.cost_per_dose"):
        assert found[path] == "Default for this disease and country"
    own = {path for path, source in found.items() if source == "Set by the author"}
    assert own == {"title", "parameters.country"}


def test_exports_credit_the_author_with_what_was_corrected_or_confirmed():
    scenario, read = take(FIRST, REGULAR).scenario, f"Read from {len(REGULAR)}.csv"
    past = scenario.document()["parameters"]["history"]
    past["routine"][0]["coverage"][-1] = past["campaigns"][0]["coverage"] = 0.5
    found = sources(revised(scenario, "history", past))
    assert found["parameters.history.routine.0"] == "Set by the author"
    assert found["parameters.history.campaigns"] == (
        f"Set by the author; {read}; Assumed, and not confirmed"
    )
    found = sources(revised(scenario, "confirm", {"held": [0], "going_on": {}}))
    assert found["parameters.history.campaigns"] == f"{read}; Confirmed by the author"
    assert found["current.campaigns.0.year"] == "Confirmed by the author"


def test_a_round_in_part_of_the_country_is_listed_with_why_it_counts_for_less():
    reached = 0.3 * people_at(demography_of("KEN")[0], 2010)[:60].sum()
    row = f"KEN,2010,FollowUp,MR,2010-01-05,<5 Y,Subnational,,{reached:.0f},97,\n"
    scenario = take(HEADINGS + row).scenario
    (said,) = (text for text in AGES.assumptions(scenario) if "Jan 2010" in text)
    assert "counts as 30%" in said
    assert "as a share of all of those ages in the country" in said
    past = scenario.document()["parameters"]["history"]
    past["campaigns"][0]["coverage"] = 0.97
    assert "Jan 2010" not in " ".join(AGES.assumptions(revised(scenario, "history", past)))


def test_another_country_keeps_the_question_and_a_typed_title():
    scenario = asking(
        take(FIRST, REGULAR).scenario, {"do": "set_coverage", "dose": 1, "coverage": 0.9}
    )
    titled = edited(scenario, lambda d: d.update(title="For the minister"))
    moved = parse_scenario(AGES.revise(titled, "country", "ETH").document)
    assert (moved.title, moved.strategies) == ("For the minister", scenario.strategies)
    assert AGES.revise(scenario, "country", "ETH").document["title"] == "Measles in Ethiopia"


@pytest.mark.parametrize(
    ("activity", "extent", "second_year", "share", "expected"),
    [
        ("FollowUp", "Subnational", 2012, 0.3, [(2011, 0.6)]),
        ("FollowUp", "Subnational", 2012, 0.5, [(2011, 0.9)]),
        ("FollowUp", "Subnational", 2012, 0.7, [(2010, 0.7), (2012, 0.7)]),
        ("FollowUp", "Subnational", 2013, 0.3, [(2010, 0.3), (2013, 0.3)]),
        ("FollowUp", "Rollover-National", 2013, 0.3, [(2011, 0.6)]),
        ("OR", "Subnational", 2012, 0.3, [(2010, 0.3), (2012, 0.3)]),
    ],
)
def test_phases(activity, extent, second_year, share, expected):
    rows = [
        f"KEN,{year},{activity},MR,{year}-01-05,<5 Y,{extent},,"
        f"{share * people_at(demography_of('KEN')[0], year)[:60].sum():.0f},,\n"
        for year in (2010, second_year)
    ]
    campaigns = take(HEADINGS + "".join(rows)).scenario.parameters.history.campaigns
    assert [(c.year, round(c.coverage, 4)) for c in campaigns] == expected


def test_many_left_out_rows_are_counted():
    rows = "KEN,2000,OR,MR,,unknown,National,,,90,\n" * 50
    (reading,) = take(REGULAR + rows).scenario.read_from
    assert (len(reading.left_out), reading.left_out[-1]) == (40, "And 12 more.")


def reporting(cases, years=range(2015, 2023)):
    counts = "".join(f"{year},{cases}\n" for year in years)
    return take(FIRST, SECOND, REGULAR, f"year,cases\n{counts}").scenario


def test_the_check_follows_its_definition():
    scenario = reporting(2000, [2005, *range(2015, 2023), 2027])
    past = models.compare(scenario).results()["past_infections"]
    modelled = scenario.population * sum(past[-12:-4]) / 8
    found = models.check(scenario).document()
    assert found["years"] == list(range(2015, 2023))
    assert found["reporting_rate"] == pytest.approx(2003 / (modelled + 3))
    assert (found["status"], found["completeness"]) == ("agrees", [0.005, 0.25])
    assert models.check(scenario, match=True).scenario is scenario


def test_too_few_years_need_no_run():
    found = AGES.check(reporting(10, range(2019, 2023)), mapper=None)
    assert (found.status, found.reporting_rate) == ("unchecked", None)
    assert found.reason.endswith("2012 to 2026, and has them for 4.")


@pytest.mark.parametrize(("cases", "status"), [(100, "too_many"), (35_000, "too_few")])
def test_matching(cases, status):
    scenario = reporting(cases)
    assert models.check(scenario).check.status == status
    matched = models.check(scenario, match=True)
    again = models.load(matched.document()["scenario"])
    assert models.check(again).check == matched.check
    assert matched.check.status == "agrees"
    assert (again.parameters.r0 > 10) == (status == "too_few")
    if status == "too_few":
        assert matched.said.startswith(f"R₀ went from 10 to {again.parameters.r0:g}")
    else:
        assert again.parameters.r0 == 10
        assert again.parameters.unevenness < models.load(scenario).parameters.unevenness
    for uncertain in again.uncertainty.inputs:
        value = getattr(again.parameters, uncertain.path.removeprefix("parameters."))
        assert uncertain.low <= value <= uncertain.high


def test_nothing_changes_if_nothing_agrees():
    scenario = reporting(10**7)
    matched = models.check(scenario, match=True)
    assert (matched.scenario, matched.check.status) == (scenario, "too_few")
    assert matched.said.startswith("Nothing was changed")


def test_the_commands(tmp_path, capsys):
    (table := tmp_path / "cases.csv").write_text(WIDE)
    assert main(["country", "ken", "measles", str(table), "--start-year", "2024"]) == 0
    printed = capsys.readouterr()
    assert "Taken: 1,200 reported cases" in printed.err
    (file := tmp_path / "kenya.json").write_text(printed.out)
    assert main(["check", str(file)]) == 0
    assert json.loads(capsys.readouterr().out)["status"] == "unchecked"
