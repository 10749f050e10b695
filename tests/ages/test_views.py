"""What the views say about schedules by age."""

import numpy as np
import pytest

from app.display.palette import looks_by_owner
from app.figures.panels import render_all
from app.views import views_of
from app.views.presentation import presented
from app.views.screen import Screen
from app.views.summary import summary_sheet
from models.ages.inputs.scenario import AgesScenario
from models.numerics.workers import on_all_cores

SEVERE = {"name": "CRS cases", "ages": [0, 15, 45], "values": [0, 0.01, 0]}
YOUNG = [{"year": 2000, "ages": [0, 15, 45, 70], "people": [45e5, 42e5, 13e5, 0]}]
LOW = {"name": "*Low*", "routine": [{"age_months": 12, "coverage": 0.4}]}


def screen_of(parameters, options=None, **more):
    document = {"parameters": {"pyramids": YOUNG, **parameters}, "strategies": [LOW], **more}
    scenario = AgesScenario.model_validate(document)
    return Screen(scenario, on_all_cores, options or {}, checks_later=True)


def shown(screen, view):
    panels = presented(screen, views_of(screen.family)[view].panels(screen))
    render_all(panels, looks_by_owner(screen.scenario), screen.options)
    return {panel.exhibit.key: panel.exhibit for panel in panels}


def history(coverage):
    return {"history": {"routine": [{"age_months": 9, "years": [1990], "coverage": [coverage]}]}}


def test_the_headline_warns_of_a_raised_harm_by_its_own_name():
    view = shown(screen_of({"r0": 9, "severe": SEVERE}, years=30), "compare")
    assert view["verdict"].headline.startswith("“*Low*” cuts infections but brings")
    assert "more CRS cases" in view["verdict"].headline
    assert "never vaccinated" in view["verdict"].notes[1]
    labels = [column.label for column in view["summary"].columns]
    assert "CRS cases" in labels
    assert "Deaths" not in labels


def test_an_outcome_without_a_table_is_not_ranked_on():
    verdict = shown(screen_of({}, rank_by="deaths"), "compare")["verdict"]
    assert verdict.headline.startswith("Nothing can be ranked on deaths")


def test_the_charts_add_up_to_the_table_and_the_baseline_is_spelt_out():
    screen = screen_of(history(0.57))
    view, comparison = shown(screen, "compare"), screen.comparison
    assert "Today’s programme is 57% at 9 months, no campaigns." in view["verdict"].details
    run = comparison.strategies[0].run
    totals = {"epidemic": run.infections, "cases-by-age": run.infections}
    for key, total in (totals | {"doses-by-year": run.vaccination_cost}).items():
        assert np.sum(view[key].traces[-1].y) == pytest.approx(total.value * comparison.people)
    assert not any("susceptible" in column.help for column in summary_sheet(comparison).columns)


def test_the_profile_and_r_agree_with_the_results():
    screen = screen_of(history(0.57), {"ages": "100"})
    view, extras = shown(screen, "susceptible"), screen.comparison.baseline.run.extras
    layers = np.array([trace.y for trace in view["immunity-profile"].traces])
    assert layers[0, :70] == pytest.approx(extras["susceptible_by_age"][:70])
    assert layers[:, :70].sum(axis=0) == pytest.approx(1)
    assert np.isnan(layers[:, 70:]).all()
    assert view["effective-r"].traces[1].y[0] == pytest.approx(extras["effective_r"])


@pytest.mark.parametrize(("share", "month"), [(0.5, 0), (0.01, 11)])
def test_the_deadline_after_a_serosurvey(share, month):
    """In month k, from 1, there are (k + (60 - k) share) / 12 cohorts of them."""
    survey = {"susceptible_now": {"ages": [0], "values": [share]}, "maternal_months": 0, "r0": 0.5}
    screen = screen_of(survey | {"disease": "measles"})
    assert screen.family.deadline(screen.comparison).month == month
    headline = shown(screen, "susceptible")["finding"].headline
    assert f"At the start of 2027, {(1 + 59 * share) / 60:.0%} of under-fives" in headline


def test_monthly_steps_are_not_pulses():
    view = shown(screen_of({}), "dynamics")
    assert not any(trace.style == "jumps" for trace in view["portrait"].traces)
    assert "Equilibria" not in view["portrait"].caption
    assert view["susceptible"].y.label == "Share of the starting population"


@pytest.mark.parametrize("view", ["compare", "susceptible", "model"])
def test_presenting_shows_a_chart(view):
    exhibits = shown(screen_of({}, {"present": ""}, years=1), view)
    assert any(hasattr(exhibit, "traces") for exhibit in exhibits.values())
