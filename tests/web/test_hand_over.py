"""The report and the workbook."""

import html
import json
import re

import openpyxl
import pytest
from pytest import approx

from models.registry import FAMILIES
from models.scenario import parse_scenario, read_scenario
from tests.helpers import panels

NAMES = ["=1+1", "<b>x</b></script>", "{=A1}"]
DOCUMENT = {
    "model": "sveir",
    "years": 4,
    "strategies": [
        {"name": n, "kind": "pulse", "coverage": 0.2 * (k + 1)} for k, n in enumerate(NAMES)
    ],
    "economics": {"currency": "<i>€", "cost_per_dose": 3},
    "uncertainty": {"draws": 16, "inputs": [{"path": "parameters.r0", "low": 1.5, "high": 2}]},
}


def test_the_report_matches_the_screen_keeps_names_as_text_and_reopens(command, tmp_path):
    command("report", DOCUMENT, "-o", tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text("utf-8")
    body = page[: page.index("<script>")]
    shown = panels(
        parse_scenario(DOCUMENT).document(), view="economics", options={"run": "uncertainty"}
    )
    for key in ("recommendation", "certainty"):
        assert shown[key]["headline"] in html.unescape(body)
    assert all(
        f">{cell}</td>" in body for row in shown["incremental"]["rows"] for cell in row["cells"][1:]
    )
    assert not any(tag in page for tag in ("<b>x", "<i>€"))
    assert "Placeholder, not an estimate" in body
    saved = html.unescape(re.search(r'<pre id="scenario">(.*?)</pre>', body)[1])
    assert read_scenario(saved.encode()) == parse_scenario(DOCUMENT)


def test_the_workbook_holds_real_numbers_and_no_formulas(command, tmp_path):
    command("report", DOCUMENT, "-o", tmp_path / "out.xlsx")
    book, results = (
        openpyxl.load_workbook(tmp_path / "out.xlsx"),
        json.loads(command("run", DOCUMENT).out),
    )
    assert {"Summary", "Series", "Pulses", "Parameters"} <= set(book.sheetnames)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    header, _, *rows = book["Summary"].values
    assert [row[0] for row in rows] == NAMES
    costs = [row[header.index("Disease cost (DC), years per head")] for row in rows]
    assert costs == approx([result["disease_cost"] for result in results["strategies"]])
    assert book["Pulses"].max_row == 1 + 3 * 3


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_every_family_has_both(command, tmp_path, family):
    command("report", family.example().document(), "-o", tmp_path / "out.html")
    command("report", family.example().document(), "-o", tmp_path / "out.xlsx")
    assert family.question in (tmp_path / "out.html").read_text("utf-8")
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Series"].max_row > 20


def test_nothing_is_lost_to_a_bad_output_name(command, tmp_path):
    assert (
        "scenario itself"
        in command("report", DOCUMENT, "-o", tmp_path / "scenario.json", status=2).err
    )
    assert (
        "cannot be written"
        in command("report", DOCUMENT, "-o", tmp_path / "no/out.html", status=2).err
    )


def test_the_title_notes_and_inherited_values_reach_the_report(command, tmp_path):
    document = FAMILIES["seirs"].example(FAMILIES["seirs"].presets[1]).document()
    document["parameters"] |= {"r0": 15, "seasonality": 0.1, "peak_time": 0.1}
    document["parameters"] |= {
        f"initial_{n}": 0.01 for n in ("susceptible", "exposed", "infectious")
    }
    command(
        "report", document | {"title": "<u>Measles", "notes": "Fitted."}, "-o", tmp_path / "r.html"
    )
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "<h1>&lt;u&gt;Measles</h1>" in page
    assert "<li>Fitted.</li>" in page
    sources = dict(re.findall(r'<th scope="row">([^<]+)</th>.*>([^<]+)</td></tr>', page))
    assert sources["Latent period"] == "The example “Measles”"
    assert sources["Basic reproduction number"] == "Set by the author; see the notes"
