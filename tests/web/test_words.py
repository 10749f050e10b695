"""Numbers and verdicts as people read them."""

import pytest

from app.formatting import cell, rough_count, rough_percent
from app.views.verdict import verdict
from models.results import Estimate
from tests.helpers import compared, constant

CALM = {"years": 10, "import_rate": 0.01}


@pytest.mark.parametrize(
    ("value", "display", "text"),
    [
        (1234567.0, "whole", "1,235,000"),
        (0.2, "whole", "<1"),
        (9999.7, "number", "10,000"),
        (0.99996, "number", "0.99996"),
        (-2.5e-9, "number", "−2.500×10⁻⁹"),
        (0.25, "percent", "25.00%"),
        (0.75, "date", "1 Oct"),
        (Estimate(0.044321, 0.00123), "number", "0.044 ± 0.002"),
        (Estimate(13_015_787, 289_000), "whole", "13,000,000 ± 300,000"),
        (None, "number", "–"),
    ],
)
def test_cells(value, display, text):
    assert cell(value, display) == text


def test_rough_figures_do_not_round_to_all():
    assert (rough_count(999_700), rough_percent(0.9991)) == ("1 million", "99.9%")


def headline(*strategies, **fields):
    return verdict(compared("seirs", *strategies, **fields)).headline


def test_the_leader_is_named_with_its_price():
    text = headline(constant(0.2, name="Low"), constant(0.6, name="High"), **CALM)
    assert text.startswith("High averts the most cases")
    assert text.endswith("doses of Low. Only High eliminates the disease.")


def test_equal_strategies_are_not_ranked():
    assert "A and B do equally well" in headline(
        constant(0.6, name="A"), constant(0.6, name="B"), **CALM
    )


def test_nothing_is_ranked_inside_the_spread_of_chaos():
    found = verdict(compared("seirs", constant(0.3, 0.25), constant(0.301, 0.25)))
    assert "too close to rank" in found.headline
    assert "chaotic" in found.notes[0]


def test_no_effect_no_infection_and_no_strategy():
    assert "No strategy here makes a clear difference" in headline(constant(1), efficacy=0, **CALM)
    assert "No strategy here makes a clear difference" in headline(
        constant(1), initial_infectious=0
    )
    assert "Add a strategy" in headline(**CALM)


def test_a_trough_is_judged_against_the_population():
    small, large = (verdict(compared("seirs", population=n, **CALM)).notes for n in (100, 1e9))
    assert "fewer than one person" in small[0]
    assert not large
