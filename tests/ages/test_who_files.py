from pathlib import Path

import openpyxl
import pytest

import models
from models.ages.country.dose_names import doses_named
from models.ages.country.who.age_ranges import age_range
from models.ages.inputs.demography import people_at

FORMS = Path(__file__).with_name("coverage_forms")
KENYA = {"model": "ages", "start_year": 2027, "parameters": {"country": "KEN", "r0": 15}}
WIDE = "iso3,country,vaccine,2003,2002,2001\nKEN,Kenya,MCV1,104,,40\nUGA,Uganda,MCV1,1,2,3\n"
LONG = """GROUP,CODE,YEAR,ANTIGEN,COVERAGE_CATEGORY,COVERAGE
COUNTRIES,KEN,2001,MCV1,ADMIN,90
COUNTRIES,KEN,2001,MCV1,WUENIC,40
COUNTRIES,KEN,2003,MCV1,WUENIC,104
WHO_REGIONS,AFR,2001,MCV1,WUENIC,11
"""
CAMPAIGNS = """\
ISO3 code,Year,Intervention,Start date,Age group,Extent,Status,Reached,% Reached,Survey results
KEN,2010,MR,2010-10-03,9-59 M,National,Done,,97,81
KEN,2012,MEASLES,1905-07-04,<5 Y,Subnational,Done,500000,99,
KEN,2014,MR,,School-age,National,Done,,90,
KEN,2016,MR,,9-59 M,National,Planned,,90,
"""


def filled(folder, text, scenario=KENYA, **options):
    (folder / "table.csv").write_text(text)
    return models.history(scenario, folder / "table.csv", **options)


@pytest.mark.parametrize(
    ("text", "months"),
    [
        ("9 M-14 Y", (9, 179)),
        ("6 M-< 5 Y", (6, 59)),
        ("1-4 Y", (12, 59)),
        ("15 Y+", (180, 1199)),
        ("9-5 Y", None),
        ("1 Y school", None),
    ],
)
def test_age_ranges(text, months):
    assert age_range(text) == months


@pytest.mark.parametrize("text", [WIDE, LONG])
def test_both_forms_of_coverage(tmp_path, text):
    scenario, remarks = filled(tmp_path, text)
    (dose,) = scenario.parameters.history.routine
    assert (dose.years, dose.coverage) == ((2001, 2003), (0.4, 1))
    assert any("capped" in remark.text for remark in remarks)


def test_campaigns_keep_the_doses_and_account_for_every_row(tmp_path):
    scenario, remarks = filled(tmp_path, CAMPAIGNS, filled(tmp_path, WIDE).scenario)
    past = scenario.parameters.history
    national, local = past.campaigns
    assert (len(past.routine), past.country) == (1, "KEN")
    assert (national.month, national.coverage, local.month) == (10, 0.81, 7)
    children = people_at(scenario.parameters.pyramids, 2012.5)[:60].sum()
    assert local.coverage == pytest.approx(500_000 / children, abs=1e-6)
    assert 0.05 < local.coverage < 0.1
    assert [remark.kind for remark in remarks].count("Left out") == 2


def test_rubella_takes_only_vaccines_that_hold_it(tmp_path):
    past = filled(tmp_path, CAMPAIGNS, vaccine="rubella").scenario.parameters.history
    assert [campaign.year for campaign in past.campaigns] == [2010]


def test_another_kind_of_table_is_refused(tmp_path):
    with pytest.raises(models.InputError, match="No table of coverage"):
        filled(tmp_path, "town,people\nA,2\n")


def doses(scenario):
    routine = scenario.parameters.history.routine
    return [dict(zip(dose.years, dose.coverage, strict=True)) for dose in routine]


FIRST, SECOND = {2015: 0.8, 2024: 0.9}, {2015: 0.3, 2024: 0.6}


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["percent-coverage.xlsx"], [{2020: 0.6, 2021: 0.57}]),
        (["first-dose.csv", "second-dose.csv"], [FIRST, SECOND]),
        (["vaccine-as-column.csv"], [FIRST]),
        (["indicator-rows.csv"], [FIRST]),
    ],
)
def test_forms_of_coverage(names, expected):
    scenario = KENYA
    for name in names:
        scenario = models.history(scenario, FORMS / name).scenario
    assert doses(scenario) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Year,MCV1,MCV2\n2015,80,30\n2020,NA,-\n2024,90,60",
        "year;MCV2;MCV1\n2015;0,3;0,8\n2024;0,6;0,9",
        'Entity,Year,"Measles, first dose","Measles, second dose"\n'
        "Kenya,2015,80%,30%\nKenya,2024,90%,60%\nUganda,2024,5%,4%",
        "IndicatorCode,SpatialDim,TimeDim,Value,NumericValue\nWHS8_110,KEN,2015,80,80.0\n"
        "WHS8_110,KEN,2024,90,\nMCV2,KEN,2015,30,30\nMCV2,KEN,2024,60,60\nMCV2,UGA,2024,6,6",
    ],
)
def test_both_doses_in_other_layouts(tmp_path, text):
    assert doses(filled(tmp_path, text).scenario) == [FIRST, SECOND]


@pytest.mark.parametrize(
    ("text", "coverage", "said"),
    [
        ("Year,MCV1\n2015,0.8\n2016,1.04", [0.8, 1], "as shares"),
        ("Year,MCV1\n2015,1", [1], "as shares"),
        ("Year,MCV1\n2015,0.8%", [0.008], "in percent"),
        ("Code,Year,MCV1\nKEN,2015,1\nUGA,2015,70", [0.01], "in percent"),
    ],
)
def test_low_coverage_is_never_read_in_silence(tmp_path, text, coverage, said):
    scenario = filled(tmp_path, text).scenario
    assert list(doses(scenario)[0].values()) == coverage
    assert any(said in sentence for sentence in scenario.read_from[0].assumed)


def test_a_campaigns_coverage_as_a_share(tmp_path):
    text = "\n".join(CAMPAIGNS.splitlines()[:2]).replace("97,81", "0.97,0.81")
    assert filled(tmp_path, text).scenario.parameters.history.campaigns[0].coverage == 0.81


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("Share of one-year-olds vaccinated against rubella", {"RCV1"}),
        ("Measles-containing-vaccine second-dose (MCV2) coverage by the recommended age", {"MCV2"}),
        ("coverage__antigen_dtpcv3", {"DTP3"}),
        ("Pertussis, first dose", {"DTP1"}),
        ("MMR1", {"MCV1", "RCV1"}),
        ("Number of one-year-olds vaccinated against measles", set()),
        ("Share of children not vaccinated against measles", set()),
        ("MCV1 to MCV2", set()),
        ("Measles", set()),
    ],
)
def test_names_of_doses(text, codes):
    assert doses_named(text) == codes


def test_a_sheet_of_regions_is_not_the_countrys(tmp_path):
    book = openpyxl.Workbook()
    for rows in (
        [["region", "vaccine", 2014, 2015], ["Global", "MCV1", 5, 6]],
        [["iso3", "vaccine", 2014, 2015], ["KEN", "MCV1", None, 80]],
    ):
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    assert doses(models.history(KENYA, tmp_path / "book.xlsx").scenario) == [{2015: 0.8}]


def test_several_places_under_an_unknown_heading_are_refused(tmp_path):
    with pytest.raises(models.InputError, match="no column named Country"):
        filled(tmp_path, "Land,Year,MCV1\nUganda,2015,70\nKenialand,2015,80")


def test_a_heading_alone_has_no_coverage(tmp_path):
    assert any("no coverage" in remark.text for remark in filled(tmp_path, "Code,Year,MCV1")[1])
