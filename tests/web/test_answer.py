"""The answer's promises, on random scenarios of every family."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.display.formatting import rough_percent
from app.views.answer import answer, verdict
from app.views.firmness import checks_beside_answer
from app.views.screen import Screen
from models import compare, load
from models.analysis.finding import finding_of
from models.inputs.numeric_fields import numeric_fields
from models.inputs.paths import with_value
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from tests.helpers import compared, constant, page_reply, panels

LONG = "A very long name that somebody typed with far too many words in it to quote whole"
CALM = {"years": 10, "import_rate": 0.01}


@st.composite
def scenarios(draw, family):
    example = family.example()
    document = example.document() | {"years": draw(st.integers(1, 6))}
    for path, field in numeric_fields(example).items():
        is_share = field.quantity.display == "percent" and "coverage" in path
        if field.strategy is not None and is_share and draw(st.booleans()):
            document = with_value(document, path, draw(st.integers(1, 19)) / 20)
    count = draw(st.integers(1, len(example.strategies)))
    chosen = draw(st.none() | st.integers(0, count - 1))
    document["strategies"] = [
        card
        | {"name": f"N{k} {LONG[: draw(st.integers(0, 90))]}", "auto_name": False}
        | {"reference": k == chosen}
        for k, card in enumerate(document["strategies"][:count])
    ]
    return load(document)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
@settings(max_examples=8)
@given(data=st.data())
def test_the_headline_is_short_and_its_direction_and_figures_are_the_results(family, data):
    scenario = data.draw(scenarios(family))
    found = answer(Screen(scenario, on_all_cores), is_checked=data.draw(st.booleans()))
    assert len(found.headline.split()) <= 35
    assert not found.headline.endswith("…")

    today, *cards = Screen(scenario, on_all_cores).means.table()
    sides = [re.search(r"N(\d)", side) for side in found.figures_are_of.split(", against ")]
    own, reference = (cards[int(side[1])] if side else today for side in sides)
    key = {"Deaths": "deaths", "Infections": "infections", "Disease": "disease_cost"}
    for figure in (figure for figure in found.figures if figure.label in key):
        gap = own[key[figure.label]] - reference[key[figure.label]]
        scale = scenario.population if figure.unit == "people" else 1 / reference[key[figure.label]]
        assert figure.low <= figure.value <= figure.high
        assert figure.value == pytest.approx(gap * scale) or not figure.value

    plain = re.sub(r"(more|fewer) (\w+) \(([\d.,]+%)\)", r"\3 \1 \2", found.headline)
    for share, way, word in re.findall(r"([\d.,]+%) (more|fewer|less) (\w+)", plain):
        if word.capitalize() in key and "too close" not in found.headline:
            if found.headline.startswith("For the same"):
                own, reference = sorted(cards, key=lambda row: row[key[word.capitalize()]])
            change = own[key[word.capitalize()]] / reference[key[word.capitalize()]] - 1
            assert (share, way == "more") == (rough_percent(abs(change)), change > 0)


def test_a_lead_within_the_checks_spread_is_no_win():
    given = load("/sveir#preset=pertussis-today")
    first = given.document()["strategies"][-1] | {"name": "A", "auto_name": False}
    near = first | {"name": "B", "coverage": first["coverage"] * 1.001}
    found = answer(Screen(load(given.document() | {"strategies": [first, near]}), on_all_cores))
    assert "leave about as many" in found.headline


def test_elimination_is_folded_unless_an_option_achieves_it():
    low, high = (verdict(compared("seirs", constant(rate), **CALM)) for rate in (0.2, 0.9))
    assert (low.remarks, high.remarks) == ([], ["It eliminates the disease."])
    assert "It does not eliminate the disease." in low.details


def test_comparing_with_a_card_changes_neither_the_past_nor_the_results():
    plain = FAMILIES["ages"].example().document()
    chosen = with_value(plain, "strategies.0.reference", True)
    assert (
        compare(chosen).results()["past_infections"] == compare(plain).results()["past_infections"]
    )
    shown = panels(chosen)
    assert shown["summary"]["rows"][0]["cells"][0] == load(plain).strategies[0].name
    assert shown["verdict"]["figures_are_of"].endswith(
        f"against “{load(plain).strategies[0].name}”"
    )
    assert shown["epidemic"]["title"] == "Deaths by year"


def test_two_options_on_different_things_are_offered_together_once():
    def offered(draft):
        controls = page_reply(draft)["panels"][0]["controls"]
        return [c["action"]["add"] for c in controls if "together" in c["label"]]

    draft = FAMILIES["ages"].example().document()
    (both,) = offered(draft)
    joined = draft | {"strategies": [*draft["strategies"], both]}
    *others, last = (row["deaths"] for row in compare(joined).table())
    assert last < min(others)
    assert both not in offered(joined)


def test_a_setback_is_said_though_another_card_leads():
    cards = [constant(0.05, name="Cut"), constant(0.25, name="More")]
    given = {"model": "seirs", "years": 10, "parameters": {"import_rate": 0.01}}
    comparison = compare(given | {"current": constant(0.2), "strategies": cards})
    today, cut, _ = (entry.run.infections.value for entry in comparison.entries)
    found = verdict(comparison)
    assert found.headline.startswith("“More” prevents")
    rise = rough_percent(cut / today - 1)
    assert re.match(rf"“Cut” costs about .* infections \({rise} more\)", found.remarks[0])


@pytest.mark.parametrize("key", [key for key in FAMILIES if key != "ages"])
def test_the_table_of_checks_has_as_many_against_as_the_answer_counts(key):
    screen = Screen(FAMILIES[key].example(), on_all_cores)
    said = answer(screen).firmness.split()[0]
    against = [row[-1] for row in checks_beside_answer(screen).rows].count("No")
    assert said == {0: "All", 1: "One"}.get(against, str(against))


def test_two_options_far_apart_never_tie_beside_an_exploding_baseline():
    for example in FAMILIES["discrete"].presets:
        screen = Screen(load(f"/discrete#preset={example.key}"), on_all_cores)
        found = finding_of(screen.comparison, screen.robustness.checks)
        if found.kind == "tie":
            own, other = (screen.comparison.entries[k] for k in (found.option, found.other))
            costs = [screen.comparison.burden(entry).value for entry in (own, other)]
            assert costs[0] == pytest.approx(costs[1], rel=0.05)
            assert own.run.eliminates == other.run.eliminates
    assert "too close" not in answer(Screen(load("/discrete#preset=months"), on_all_cores)).headline
