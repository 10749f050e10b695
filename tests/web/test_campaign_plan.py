"""The next campaign, on the page, in Word and in a workbook that recalculates."""

import io
import shutil
import subprocess

import docx
import openpyxl
import pytest
from pytest import approx

from app.exports.downloads import DOWNLOADS
from app.exports.inputs import inputs_of
from app.exports.sources import OWN
from app.views.campaign import campaign_view
from app.views.screen import Screen
from models import country, load
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from tests.ages.test_rubella_too import ADDING, PRICES, nigeria
from tests.serving import do_without

ITEMS = {"campaign_wastage": 0.1, "cost_per_campaign_vaccine": 0.3, "cost_per_syringe": 0.05}
ITEMS |= {"cost_per_safety_box": 0.6, "operational_cost": 1, "funder_share": 0.8}
PLACES = {"names": ["Kano", "Lagos", "Oyo"], "people": [2, 1, 1], "coverage": [0.4, 0.9, 0.7]}
NAME = '=HYPERLINK("x") <b>&'


def screen_of(**prices):
    economics = PRICES | ITEMS | {"cost_per_campaign": 1e5} | prices
    card = {"name": NAME, "steps": ADDING}
    scenario = nigeria("measles-rubella", card, parameters={"places": PLACES}, economics=economics)
    return Screen(scenario, on_all_cores)


def converted(folder, name, content, ending):
    if not shutil.which("soffice"):
        do_without("No LibreOffice.")
    (folder / name).write_bytes(content)
    own = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", own, "--headless", "--convert-to", ending, "--outdir", "out", name]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=180)
    return next((folder / "out").iterdir())


def test_the_campaigns_lines_add_up_to_the_budget():
    screen = screen_of()
    shown = {panel.exhibit.key: panel.exhibit for panel in campaign_view(screen)}
    rows = {row[0]: row[1:] for row in shown["campaign-needs"].rows}
    given, total = rows["Syringes"][0], rows["Total"][2]
    assert given == approx(0.9 * rows["Target population"][0])
    assert total == approx(given * (0.8 / 0.9 + 0.05 + 0.006 + 1) + 1e5)
    budget = screen.comparison.budgets[1]
    assert total == approx((budget.campaign_dose_spending + budget.campaign_spending)[2])
    assert rows["The funder’s 80%"][2] == approx(0.8 * total)
    assert shown["campaign-places"].rows[0][::3] == ["Kano", approx(total / 2)]
    ages = shown["campaign-ages"].rows
    assert (len(ages), ages[2][3]) == (3, approx(total))
    assert 0 < ages[0][2] < ages[1][2] < ages[2][2] < ages[2][1]


@pytest.mark.parametrize("model", [key for key in FAMILIES if key != "ages"])
def test_every_family_has_a_word_report(model):
    screen = Screen(FAMILIES[model].example().model_copy(update={"years": 3.0}), on_all_cores)
    assert docx.Document(io.BytesIO(DOWNLOADS["word"].content(screen))).inline_shapes


@pytest.mark.slow
def test_the_word_plan_is_whole_and_libreoffice_opens_it(tmp_path):
    content = DOWNLOADS["word"].content(screen_of())
    document = docx.Document(io.BytesIO(content))
    headings = [p.text for p in document.paragraphs if p.style.name == "Heading 1"]
    assert {"The past and its check", "The next campaign", "Where the gaps are", "Assumptions"} <= {
        *headings
    }
    assert len(document.inline_shapes) > 6
    text = converted(tmp_path, "plan.docx", content, "txt").read_text(encoding="utf-8")
    assert all(words in text for words in (NAME, "Whom to vaccinate", "Safety boxes", "Figure 1."))


@pytest.mark.slow
def test_the_workbook_recalculates_to_the_pages_totals(tmp_path):
    def spending(book):
        heading, *rows = book["Budget"].iter_rows(values_only=True)
        assert heading[-2] == "Spending, USD"
        return [row[-2] for row in rows]

    def on_the_page(screen):
        return approx([y for own in screen.comparison.budgets.values() for y in own.spending])

    content = DOWNLOADS["workbook"].content(screen := screen_of())
    assert spending(openpyxl.load_workbook(io.BytesIO(content), data_only=True)) == on_the_page(
        screen
    )
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert book["Budget"].cell(book["Budget"].max_row, 1).data_type == "s"
    changes = {"Cost per dose": 3, "Syringe": 0.2, "Wastage in campaigns": 0.3}
    for label, price, _ in book["Prices"].iter_rows():
        price.value = changes.get(label.value, price.value)
    book.save(changed := io.BytesIO())
    again = openpyxl.load_workbook(
        converted(tmp_path, "b.xlsx", changed.getvalue(), "xlsx"), data_only=True
    )
    assert spending(again) == on_the_page(
        screen_of(cost_per_dose=3, cost_per_syringe=0.2, campaign_wastage=0.3)
    )


@pytest.mark.parametrize("rounds", [[], [{"year": 2032, "from_months": 9, "to_months": 59}]])
def test_one_press_plans_the_campaign_for_its_deadline(rounds):
    document = nigeria("measles", {"steps": [{"do": "remove_dose", "dose": 1}]}).document()
    routine = [{"age_months": 9, "coverage": 0.6}]
    campaigns = [own | {"coverage": 0.9} for own in rounds]
    document["current"] = {"kind": "schedule", "routine": routine, "campaigns": campaigns}
    screen = Screen(load(document), on_all_cores)
    month = screen.family.deadline(screen.comparison).month
    document["strategies"] = [campaign_view(screen)[0].controls[0].action["add"]]
    screen = Screen(load(document), on_all_cores)
    (held,) = screen.comparison.strategies[0].strategy.campaigns
    assert 12 * (held.year - 2027) + held.month - 1 == month
    assert not any("add" in button.action for button in campaign_view(screen)[0].controls)


def test_the_word_plan_leads_with_the_campaign():
    document = docx.Document(io.BytesIO(DOWNLOADS["plan"].content(screen_of())))
    texts = {style: [] for style in ("Headline", "Heading 1")}
    for paragraph in document.paragraphs:
        texts.get(paragraph.style.name, []).append(paragraph.text)
    assert "campaign is" in texts["Headline"][0]
    assert texts["Heading 1"][:3] == ["Budget", "Ages and immunity", "Where the gaps are"]


def test_the_defaults_of_both_diseases_are_not_put_down_to_the_author():
    screen = Screen(country("SEN", "measles-rubella", changes=True).scenario, on_all_cores)
    sources = {row.path: row.source for row in inputs_of(screen)}
    assert sources["economics.cost_per_syringe"] == "Assumed"
    own = [path for path, source in sources.items() if source == OWN]
    assert not [path for path in own if path.startswith(("economics", "parameters.rubella"))]
