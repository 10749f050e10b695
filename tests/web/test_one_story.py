"""The page's figures, read back from the CSV, the workbook and the report."""

import base64
import csv
import html
import io
import re

import openpyxl
import pytest

from models import compare, expand, load
from models.registry import FAMILIES
from tests.helpers import page_reply, panels


def draft(family, reference):
    document = family.example().document() | {"years": 6, "uncertainty": None}
    if family.key != "discrete":
        document["economics"] = {"cost_per_dose": 2, "cost_per_campaign": 1e5}
    document["strategies"][1]["reference"] = reference
    return load(document).document()


def download(document, kind):
    return base64.b64decode(page_reply(document, download=kind)["file"]["content"])


def on_page(table):
    labels = [column["label"] for column in table["columns"]]
    return {row["cells"][0]: dict(zip(labels, row["cells"], strict=True)) for row in table["rows"]}


def in_file(rows):
    labels, *rest = rows
    return {row[0]: dict(zip(labels, row, strict=True)) for row in rest}


def assert_agree(page, file, fewest):
    """Under each heading that both have, to the last digit that the page shows."""
    assert list(page) == list(file)
    shared = 0
    for name, cells in page.items():
        for label, text in cells.items():
            found = re.match(r"[−\d][\d,]*(\.\d+)?(?=%?( ±|$))", text)
            headings = [h for h in file[name] if h == label or h.startswith(f"{label}, ")]
            if not (found and headings):
                continue
            shown, exact = (
                float(found[0].replace(",", "").replace("−", "-")),
                float(file[name][headings[0]]),
            )
            digits = found[0].replace(",", "")
            last = 10.0 ** (
                -len(found[1][1:]) if found[1] else len(digits) - len(digits.rstrip("0"))
            )
            assert abs(shown - exact) <= 0.51 * last, (name, label)
            shared += 1
    assert shared >= fewest * len(page)


@pytest.mark.parametrize("reference", [False, True])
@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_every_export_has_the_pages_figures(family, reference):
    document = draft(family, reference)
    summary = on_page(panels(document, options={"columns": "all"})["summary"])
    assert (next(iter(summary)) == document["strategies"][1]["name"]) == reference
    table = list(csv.reader(io.StringIO(download(document, "table").decode("utf-8-sig"))))
    assert_agree(summary, in_file(table), 3)
    book = openpyxl.load_workbook(io.BytesIO(download(document, "workbook")), data_only=True)
    assert_agree(summary, in_file(book["Summary"].values), 3)
    shown = [summary]
    if family.key != "discrete":
        economics = panels(document, view="economics")
        shown += on_page(economics["incremental"]), on_page(economics["budget-totals"])
        assert shown[1][next(iter(summary))]["Extra cost, USD"] == "0"
        assert_agree(shown[1], in_file(book["Economics"].values), 4)
        labels, *years = book["Budget"].values
        totals = [
            [name, *(sum(row[k] for row in years if row[0] == name) for k in range(2, len(labels)))]
            for name in summary
        ]
        assert_agree(shown[2], in_file([[labels[0], *labels[2:]], *totals]), 5)
    report = html.unescape(download(document, "report").decode())
    for name, cells in (row for rows in shown for row in rows.items()):
        printed = " ".join(re.findall(rf'<th scope="row">{re.escape(name)}</th>(.*)', report))
        assert all(f">{text}<" in printed for text in list(cells.values())[1:])


def test_the_icer_is_against_the_card_compared_with():
    document = draft(FAMILIES["ages"], True)
    rows = on_page(panels(document, view="economics")["incremental"])
    own = rows[document["strategies"][0]["name"]]
    icer, cost, averted = (
        float(
            next(text for label, text in own.items() if label.startswith(start))
            .replace(",", "")
            .replace("−", "-")
        )
        for start in ("ICER against", "Extra cost", "DALYs averted")
    )
    assert icer == pytest.approx(cost / averted, rel=2e-3)


def test_a_typed_price_is_no_placeholder():
    assert (
        "willingness_to_pay"
        not in load({"model": "seirs", "economics": {"willingness_to_pay": 1000}}).placeholders()
    )
    assert (
        "willingness_to_pay"
        in load(load({"model": "seirs", "economics": {}}).document()).placeholders()
    )


@pytest.mark.parametrize(
    ("model", "card", "field", "values"),
    [
        ("sveir", {"kind": "adaptive", "rule": "VRIQ"}, "gain", (5, 20)),
        (
            "seirs",
            {"kind": "round", "coverage": 0.5, "start": 0.67, "duration": 0.2},
            "coverage",
            (0.3, 0.6),
        ),
    ],
)
def test_a_rival_keeps_the_same_doses_as_the_sliders_move(model, card, field, values):
    document = {"model": model, "years": 8, "strategies": [card]}
    rival = page_reply(document, derive=[0, "same-doses"])["action"]["add"]
    for value in values:
        document["strategies"] = [card | {field: value}, rival]
        own, other = compare(document).results()["strategies"]
        assert other["doses"] == pytest.approx(own["doses"], rel=1e-6)
        assert other["name"] == load(document).strategies[1].name
        assert "same doses" in panels(document)["verdict"]["headline"]
    assert expand(document).strategies[1].same_doses_as is None
