"""The report and the workbook."""

import html
import json
import re
from collections import Counter
from dataclasses import replace
from urllib.parse import unquote

import openpyxl
import pytest
from pytest import approx

from app.display.formatting import rough_count
from app.exports.inputs import inputs_of
from app.exports.report import report
from app.views.data import data_view
from app.views.screen import Screen, at_once
from models.analysis.compare import compare
from models.analysis.expected import compare_means
from models.fitting.example import TRUTH, example_file
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.scenario import example_named, parse_scenario, read_scenario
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
MEASLES = example_named(FAMILIES["seirs"], "measles-today").document()


def screen_of(document, **more):
    return Screen(parse_scenario(document), on_all_cores, **more)


def first_page(document):
    page = report(screen_of(document)).decode()
    return html.unescape(page[page.index("<main>") : page.index("</section>")])


def repeated_sentences(page):
    body = re.sub("<b>.*?</b>", "", page[page.index("<main>") : page.index("</main>")])
    prose = " ".join(re.findall("<(?:p|li|figcaption)[^>]*>([^<]+)", body))
    sentences = Counter(sentence.strip() for sentence in re.findall(r"[A-Z“].*?\.(?= |$)", prose))
    return [sentence for sentence, count in sentences.items() if count > 1]


def sources(screen):
    return {row.path: row.source for row in inputs_of(screen)}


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
    assert "a placeholder, not an estimate" in body
    saved = unquote(re.search(r'id="scenario".*?utf-8,(.*?)"', body)[1])
    assert read_scenario(saved.encode()) == parse_scenario(DOCUMENT)


def test_the_workbook_holds_real_numbers_and_formulas_only_in_the_budget(command, tmp_path):
    command("report", DOCUMENT, "-o", tmp_path / "out.xlsx")
    book, results = (
        openpyxl.load_workbook(tmp_path / "out.xlsx"),
        json.loads(command("run", DOCUMENT).out),
    )
    assert {"Summary", "Series", "Pulses", "Parameters"} <= set(book.sheetnames)
    fixed = [sheet for sheet in book if sheet.title not in ("Budget", "Prices")]
    assert {cell.data_type for sheet in fixed for row in sheet for cell in row} == {"s", "n"}
    header, _, *rows = book["Summary"].values
    assert [row[0] for row in rows] == NAMES
    costs = [row[header.index("Disease cost (DC), years per head")] for row in rows]
    assert costs == approx([result["disease_cost"] for result in results["strategies"]])
    assert book["Pulses"].max_row == 1 + 3 * 3


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_every_family_has_both(command, tmp_path, family):
    document = family.example().document()
    if document.get("uncertainty"):
        document["uncertainty"]["draws"] = 16
    command("report", document, "-o", tmp_path / "out.html")
    command("report", document, "-o", tmp_path / "out.xlsx")
    page = (tmp_path / "out.html").read_text("utf-8")
    assert (family.example().title or family.question) in html.unescape(page)
    assert repeated_sentences(page) == []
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


def test_the_first_page_budgets_in_doses_until_there_is_a_price():
    page = first_page(MEASLES | {"title": "<u>Measles", "notes": "Mine."})
    assert all(words in page for words in ("Mine.", "in doses to buy", ">2027<", "against today"))
    # 20 million people, 35 births per 1,000, and 78% of them dosed.
    assert ">546,000<" in page
    assert "USD" not in page
    page = first_page(MEASLES | {"economics": {"cost_per_dose": 2, "wastage": 0.5}})
    assert "The budget, in USD" in page
    assert ">2.18 million<" in page


def test_the_verdict_on_value_names_today_and_its_placeholders():
    document = MEASLES | {"strategies": MEASLES["strategies"][1:]}
    document["economics"] = {"cost_per_dose": 2, "willingness_to_pay": 1000}
    found = panels(document, view="economics")["recommendation"]
    assert found["headline"].startswith("With some placeholders")
    assert "today’s programme" in found["headline"]
    assert re.search(r"costs \d+ million USD more overall", found["remarks"][0])


def test_a_best_buy_with_outreach_says_what_that_may_cost():
    example = FAMILIES["ages"].example()
    prices = {"cost_per_campaign": 0, "dalys_per_case": 0.01, "willingness_to_pay": 1000}
    document = example.document() | {"years": 6}
    document["economics"] |= prices | {"cost_per_newly_reached": 0}
    *priced, outreach = (
        row["net_benefit"] for row in compare_means(parse_scenario(document)).table()
    )
    room = rough_count(outreach - max(priced))
    assert panels(document, view="economics")["recommendation"]["headline"].endswith(
        f"only if its outreach, which has no price here, costs under {room} USD."
    )
    assert "best value for money" not in first_page(document)


def test_a_cut_is_no_best_buy_until_a_dalys_worth_is_chosen():
    def headline(worth):
        economics = document["economics"] | {"willingness_to_pay": worth}
        shown = panels(document | {"economics": economics}, view="economics")
        return shown["recommendation"]["headline"]

    document = example_named(FAMILIES["ages"], "slovenia-measles").document()
    rows = compare_means(parse_scenario(document)).table()
    today, cut = rows[0], max(rows, key=lambda row: row["net_benefit"])
    price = (today["cost"] - cut["cost"]) / (cut["dalys"] - today["dalys"])
    assert headline(1000).endswith(f"only if a DALY is worth under {rough_count(price)} USD.")
    assert "best buy" not in headline(1000)
    assert re.search(r"is the best buy .* but adds \d+ DALYs\.$", headline(1001))


def test_where_nothing_pays_the_verdict_gives_the_lowest_price_of_a_daly():
    document = MEASLES | {"economics": {"cost_per_case": 0}}
    today, *others = compare(parse_scenario(document)).table()
    price = min((r["cost"] - today["cost"]) / (today["dalys"] - r["dalys"]) for r in others)
    headline = panels(document, view="economics")["recommendation"]["headline"]
    assert headline.endswith(f"costs {rough_count(price)} USD per DALY averted.")


def test_a_best_buy_that_costs_the_same_saves_nothing():
    document = MEASLES | {"economics": {"cost_per_dose": 0, "cost_per_case": 0}}
    headline = panels(document, view="economics")["recommendation"]["headline"]
    assert headline.endswith("DALYs at no extra cost.")


def test_the_budget_charts_numbers_name_the_strategy_and_the_year():
    chart = panels(MEASLES, view="economics", options={"numbers": "budget"})["budget"]
    assert chart["numbers"]["rows"][16]["cells"] == ["90% of newborns", "2028", "630,000"]


def test_the_workbook_has_a_budget_by_calendar_year(command, tmp_path):
    document = MEASLES | {"economics": {"cost_per_campaign": 5, "wastage": 0.1}}
    command("report", document, "-o", tmp_path / "out.xlsx")
    header, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)["Budget"].values
    assert header[:4] == ("Strategy", "Year", "Doses bought", "Doses, USD")
    assert rows[30][1] == "2027"
    bought, extra = (546_000 + 17e6) / 0.9, 170e6 / 0.9 + 5
    assert rows[30][2:] == approx((bought, 10 * bought, 5, 10 * bought + 5, extra))


def test_each_input_is_marked_with_its_source():
    document = MEASLES | {"years": 7, "current": MEASLES["current"] | {"newborn_coverage": 0.6}}
    found = sources(screen_of(document | {"economics": {"cost_per_dose": 2}}))
    for path in ("parameters.latent_days", "run_in_years", "strategies.1.coverage"):
        assert found[path] == "From the example"
    for path in ("years", "current.newborn_coverage", "economics.cost_per_dose"):
        assert found[path] == "Set by the author"
    assert found["economics.wastage"] == "Default"
    assert sources(screen_of({"model": "seirs", "years": 3}))["parameters.r0"] == "Default"


@pytest.mark.slow
def test_a_fit_is_marked_until_changed_and_drawn_while_its_counts_are_at_hand():
    options = {f"data-{name}": "hold" for name in ("seasonality", "peak_time", "initial_state")}
    options |= {"data-until": "2003"}
    before = screen_of(TRUTH.document(), options=options, upload=example_file(), look_up=at_once)
    use = next(p for p in data_view(before) if p.exhibit.key == "fitted").controls[0].action
    document = TRUTH.document() | use["set"]
    options |= {key: value for key, value in use["options"].items() if value}
    after = replace(before, scenario=parse_scenario(document), options=options)
    found = sources(after)
    assert found["start_year"] == found["parameters.initial_susceptible"] == "Fitted"
    page = report(after).decode()
    assert all(
        words in page for words in ('data-key="fit"', "Fitted; 95% interval", "2001 to 2003")
    )
    assert 'data-key="fit"' not in report(replace(after, upload=None)).decode()
    document["parameters"]["r0"] = 9
    changed = {row.label: row.source for row in inputs_of(screen_of(document))}
    assert changed["Basic reproduction number"].startswith("Set by the author; the fit gave 1")
