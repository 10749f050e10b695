"""What a page is sent."""

import base64
import csv
import io
import json

import numpy as np
import pytest

from app.views import views_of
from models.registry import FAMILIES
from tests.helpers import constant, page_reply, panels, run, scenario, unpack

EXAMPLES = {
    f"{f.key}-{p.key}": f.example(p).document() for f in FAMILIES.values() for p in f.presets
}


def downloaded(draft, name):
    content = base64.b64decode(page_reply(draft, download=name)["file"]["content"])
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_view_of_every_example(name):
    for view in views_of(FAMILIES[EXAMPLES[name]["model"]]):
        shown = page_reply(EXAMPLES[name], view=view, options={"scale": "log"})["panels"]
        assert len({panel["key"] for panel in shown}) == len(shown) > 0
        json.dumps(shown, allow_nan=False)


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_every_chart_gives_its_numbers_and_can_be_presented(family):
    draft = family.example().document()
    for view in ("compare", "dynamics", "economics"):
        for key in (p["key"] for p in page_reply(draft, view=view)["panels"] if "figure" in p):
            shown = page_reply(draft, view=view, options={"present": key, "numbers": key})
            (chart,) = (panel for panel in shown["panels"] if "figure" in panel)
            assert (chart["key"], len(chart["numbers"]["rows"]) > 0) == (key, True)


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_every_choice_works_with_every_kind_and_with_none(family):
    kinds = [{**kind.starter, "kind": name} for name, kind in family.strategy_types.items()]
    for strategies in (kinds, []):
        draft = family.example().document() | {"strategies": strategies, "years": 3}
        for view in views_of(family):
            controls = [c for panel in panels(draft, view=view).values() for c in panel["controls"]]
            choices = {c["key"]: c["choices"] for c in controls if c["type"] == "choice"}
            for key, options in choices.items():
                for value, _ in options[:6]:
                    assert "panels" in page_reply(draft, view=view, options={key: value}), (
                        key,
                        value,
                    )


def test_thinning_keeps_peaks_and_jumps():
    pulse = {"kind": "pulse", "coverage": 0.3, "timing": 0.3}
    draft = scenario("seirs", pulse, years=200).document()
    line = panels(draft, options={"measure": "prevalence"})["epidemic"]["figure"]["data"][1]
    full = run("seirs", pulse, years=200)
    assert len(unpack(line["y"])) < len(full.trajectory.times) / 5
    assert unpack(line["y"]).max() == pytest.approx(1e5 * full.peak_prevalence.value, rel=1e-6)
    times = unpack(panels(draft, view="dynamics")["susceptible"]["figure"]["data"][1]["x"])
    assert (np.diff(times) == 0).sum() == 200


def test_hidden_strategies_are_left_out_and_others_keep_their_colour():
    both = panels(scenario("seirs", constant(0.1), constant(0.2), years=2).document())
    one = panels(scenario("seirs", constant(0.1, hidden=True), constant(0.2), years=2).document())
    assert one["summary"]["rows"][1:] == both["summary"]["rows"][2:]


def test_problems_are_in_the_units_of_the_page():
    reply = page_reply({"model": "seirs", "parameters": {"seasonality": 1.5}})
    message = "Seasonal swing must be a number from 0 to 100%."
    assert reply == {"problems": [{"paths": ("parameters.seasonality",), "message": message}]}


def test_files_match_the_results_and_keep_names_as_text():
    draft = scenario("seirs", constant(0.5, name="=1+1"), years=2).document()
    expected = run("seirs", constant(0.5), years=2)
    row, series = downloaded(draft, "table")[1], downloaded(draft, "series")
    assert row["Strategy"] == series[-1]["Strategy"] == "'=1+1"
    assert float(row["Cases"]) == pytest.approx(1e6 * expected.infections.value, rel=1e-7)
    assert (
        series[-1]["Disease cost (DC) so far, years per head"]
        == row["Disease cost (DC), years per head"]
    )
    assert len(series) == 2 * (2 * 52 + 1)
