"""Invented files in forms that invite a misreading, and what any table's mapping must keep to."""

import csv
import io
import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import models
from models.family.history import NamedFile
from models.inputs.problems import InputError
from models.notebook import taking_of
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.surveillance.reading import read_series
from models.tables.boundaries import read_boundaries
from models.tables.guesses import Question

FORMS = Path(__file__).with_name("imports")
KENYA = models.load({"model": "ages", "parameters": {"country": "KEN"}})
USUAL = (0.6, 0.9, 0.75)


def taking(name, kind="places", scenario=KENYA, **answers):
    files = [FORMS / name, *FORMS.glob(f"{Path(name).stem}-sizes.csv")]
    return taking_of(scenario, kind, [file.read_bytes() for file in files], answers)


def parameters(*arguments, **answers):
    found = taking(*arguments, **answers)
    assert found.problem is None
    return models.load(found.revision.document).parameters


@pytest.mark.parametrize(
    ("name", "coverage"),
    [
        ("doses-beside-other-total.csv", USUAL),
        ("quarters-yearly-target.csv", USUAL),
        ("dropout.csv", USUAL),
        ("merged-names.xlsx", USUAL),
        ("zero-dose.csv", USUAL),
        ("total-is-mean-coverage.csv", (0.726, 0.903, 0.499)),
        ("totais-rows.xlsx", (0.9, 0.7, 1.04, 0.64)),
        ("code-before-name.csv", (0.9, 0.7, 1.04)),
        ("numbers-as-names.csv", (0.904, 0.793, 0.937, 0.862, 0.915)),
        ("two-heading-rows.xlsx", (0.91, 0.78, 1.02)),
        ("denominador.csv", (0.8, 0.55, 0.91)),
    ],
)
def test_coverage_by_place(name, coverage):
    assert parameters(name).places.coverage == approx(coverage)


def test_months_make_a_year_and_its_arithmetic_is_shown():
    coverage = parameters("monthly-doses.csv").places.coverage
    assert (min(coverage), max(coverage)) == approx((0.6, 0.86), abs=0.005)
    assert taking("monthly-doses.csv").arithmetic == "Akwero: 7,200 ÷ 12,000 = 60%"
    assert parameters("last-twelve-months.csv").places.coverage == approx(USUAL, abs=0.04)


def test_subtotals_are_found_by_level_or_by_sum():
    assert parameters("zones-among-states.csv").places.names == ("Ardu", "Belko", "Cimbe", "Dassa")
    text = b"Name,Target,MCV1 %\nUp,300,50\nA,100,30\nB,200,60\nDown,500,80\nC,250,70\nD,250,90"
    found = taking_of(KENYA, "places", [text], {})
    assert found.revision.document["parameters"]["places"]["names"] == ["A", "B", "C", "D"]
    assert found.tables[0].left_out == {2: "A total", 5: "A total"}


def test_a_total_is_no_size_and_negatives_are_asked_about():
    alone = taking_of(KENYA, "places", [(FORMS / "total-is-mean-coverage.csv").read_bytes()], {})
    assert "sizes" in str(alone.problem)
    assert isinstance(taking("brackets-as-negatives.xlsx").problem, Question)
    assert (
        parameters("brackets-as-negatives.xlsx", negatives="bracketed").places.coverage[1] == 0.7125
    )


def test_each_disease_takes_its_own_vaccine_and_dose():
    influenza, pertussis = (models.country("KEN", d).scenario for d in ("influenza", "pertussis"))
    assert min(parameters("french-vaccine-name.csv", "places", influenza).places.coverage) == 0.473
    text = b"Name,People,Penta 1 %,Penta 3 %\nA,5,90,70\nB,5,80,60"
    found = taking_of(pertussis, "places", [text], {})
    assert found.revision.document["parameters"]["places"]["coverage"] == [0.7, 0.6]


def test_some_of_a_countrys_places_keep_their_own_sizes():
    found = taking_of(KENYA, "places", [b"County,Coverage\nMarsabit,60\nTurkana,70"], {})
    part = models.load(found.revision.document)
    assert 1e6 < part.population < 2e6
    assert "a part of the country" in found.revision.said
    whole = FAMILIES["ages"].revise(part, "places", "").document["population"]
    assert whole == approx(KENYA.population, rel=1e-4)


@pytest.mark.parametrize("name", ["campaigns-survey-percent.csv", "campaigns-portal.csv"])
def test_surveys_and_dates_of_campaigns(name):
    first, *_, last = models.history(KENYA, FORMS / name).scenario.parameters.history.campaigns
    assert [(c.year, c.month, c.coverage) for c in (first, last)] == [
        (2011, 8, 0.61),
        (2019, 4, 0.85),
    ]


def past(text, scenario=KENYA, **answers):
    file = NamedFile("t.csv", text.encode(), tuple(answers.items()))
    return FAMILIES["ages"].take_files(scenario, [file], on_all_cores, replans=False)


def test_yearly_cases_in_any_form():
    for name in ("yearly-cases-wide.csv", "yearly-cases-two-rows.xlsx"):
        assert models.history(KENYA, FORMS / name).scenario.reported.cases == (410, 95, 1230)
    assert models.history(KENYA, FORMS / "three-decimals.csv").scenario.reported.cases[-1] == 800
    assert past("Année;Cas\n2020;1.200E+03\n2021;5").scenario.reported.cases == (1200, 5)
    months = "".join(f"{2020 + k // 12},{k % 12 + 1},10\n" for k in range(15))
    scenario, remarks = past(f"Year,Month,Cases\n{months}")
    assert (scenario.reported.years, scenario.reported.cases) == ((2020,), (120,))
    assert any("2021, as only part" in remark.text for remark in remarks)


def test_coverage_in_portuguese_and_before_the_estimates_begin():
    first, second = models.history(
        KENYA, FORMS / "national-coverage-pt.csv"
    ).scenario.parameters.history.routine
    assert (first.coverage, second.coverage) == ((0.943, 0.8215, 0.764), (0.79, 0.665, 0.5825))
    text = "Year,Antigen,Coverage category,Coverage\n1991,MCV1,OFFICIAL,94\n1992,MCV1,WUENIC,93"
    assert past(text).scenario.parameters.history.routine[0].years == (1991, 1992)


def test_tables_by_age():
    survey = parameters("count-and-percent.csv", "susceptible_now").susceptible_now
    assert survey.values == approx((0.5, 0.25, 0.12, 0.04))
    (coded,) = parameters("codes-beside-labels.csv", "pyramids").pyramids
    assert (coded.ages[:3], coded.people[:2], sum(coded.people)) == (
        (0, 5, 15),
        (203, 363),
        approx(1969),
    )
    (joined,) = parameters("ages-run-together.csv", "pyramids").pyramids
    assert (len(joined.ages), sum(joined.people)) == (20, 230_000)


@pytest.mark.parametrize(
    ("kind", "text", "line"),
    [
        ("pyramids", "0-4\t6000\n5-9\t0\n10-14\t5800\n15-19\t5000\n20+\t30000", 2),
        ("pyramids", "0-4\t6000\n5-9\t59000\n10-14\t5800\n15-19\t5000\n20+\t30000", 2),
        ("pyramids", "0-4\t6000\n5-9\t5900\n10+\t30000\nTotal\t50000", 4),
        ("susceptible_now", "Age\tImmune %\n<1\t50\n1-4\t0.78\n5-14\t88\n15+\t96", 3),
        ("susceptible_now", "Age\tImmune %\n<1\t50\n1-4\t780\n5-14\t88\n15+\t96", 3),
        ("places", "Name,People,Coverage\nA,5,60\nB,5,765\nC,5,70", 3),
    ],
)
def test_an_odd_cell_is_named(kind, text, line):
    found = taking_of(models.load({"model": "ages"}), kind, [text.encode()], {})
    assert f"Line {line}:" in " ".join([*found.warnings, str(found.problem)])


def test_boundaries():
    def shapes(name):
        (found,) = read_boundaries((FORMS / name).read_bytes()).values()
        return {text: shape.rings[0] for shape in found for text in shape.properties.values()}

    assert shapes("deleted-record.zip")["Akwero"][:, 0].min() == 31
    assert {"Łąkowo", "Żurawka", "Świerże"} <= shapes("code-page.zip").keys()
    assert all(abs(ring).max() < 90 for ring in shapes("web-mercator.geojson").values())


def test_a_table_in_any_language_is_read_by_its_roles_and_a_mapping_is_taken_back(
    command, tmp_path
):
    (table := tmp_path / "t.csv").write_text("Wilaya,Chanjo,Watoto\nA,720,1200\nB,900,1000")
    assert "--column" in command("table", KENYA.document(), "places", table, status=2).err
    roles = ("--role", "Chanjo=doses", "--role", "Watoto=target")
    with pytest.raises(SystemExit):
        command("table", KENYA.document(), "places", table, *roles, "--print-mapping")
    (mapping := tmp_path / "m.json").write_text(command.capsys.readouterr().out)
    found = json.loads(
        command("table", KENYA.document(), "places", table, "--mapping", mapping).out
    )
    assert found["parameters"]["places"]["coverage"] == [0.6, 0.9]


def _own(kind):
    def read(text):
        found = taking_of(KENYA, kind, [text.encode()], {})
        if found.problem or (own := found.revision.document["parameters"][kind]) is None:
            return None
        return own | {"noun": ""} if kind == "places" else own

    return read


def _past(text):
    try:
        scenario = past(text).scenario
    except InputError:
        return None
    found = scenario.parameters.history.routine, scenario.parameters.history.campaigns
    return (*found, scenario.reported) if any((*found, scenario.reported)) else None


def _counts(text):
    series = read_series(text.encode(), {}).series
    return series and series.values.tolist()


TABLES = [
    (
        _own("places"),
        "District,Year,MCV1 "
        "coverage,Population\nA,2023,50,1200\nA,2024,60,1300\nB,2023,80,900\nB,2024,90,950",
    ),
    (_own("places"), "District,MR1 doses given,Target\nA,720,1200\nB,810,900\nC,300,400"),
    (
        _own("pyramids"),
        "Age,Male,Female\n0-14,9100000,9000000\n15-64,15000000,15500000\n65+,700000,900000",
    ),
    (_own("susceptible_now"), "Age,Positive,Tested\n<1,30,60\n1-14,60,80\n15+,48,50"),
    (_past, (FORMS / "campaigns-portal.csv").read_text()),
    (_past, "Code,Year,MCV1,MCV2\nKEN,2015,80,30\nKEN,2016,85,40\nUGA,2016,70,20"),
    (_past, "Country,Year,Cases\nKenya,2015,800\nKenya,2016,85\nUganda,2016,7"),
    (_counts, "Date,Cases\n" + "".join(f"2020-{m:02}-01,{m * 37 % 50}\n" for m in range(1, 13))),
]


@pytest.mark.parametrize(("read", "text"), TABLES, ids=range(len(TABLES)))
@settings(max_examples=40, derandomize=True, deadline=None)
@given(data=st.data())
def test_a_disturbed_table_gives_the_same_or_a_question(read, text, data):
    columns = [[*column] for column in zip(*csv.reader(io.StringIO(text)), strict=True)]
    change = data.draw(st.sampled_from(["shuffle", "decoy", "rename"]))
    if change == "shuffle":
        columns = data.draw(st.permutations(columns))
    elif change == "rename":
        data.draw(st.sampled_from(columns))[0] = "Xyzzy"
    else:
        most = data.draw(st.sampled_from([100, 100_000]))
        numbers = [str(data.draw(st.integers(2, most))) for _ in columns[0][1:]]
        columns.insert(data.draw(st.integers(0, len(columns))), ["Xyzzy", *numbers])
    disturbed = "\n".join(map(",".join, zip(*columns, strict=True)))
    assert read(text) is not None
    assert read(disturbed) in (None, read(text)), disturbed
