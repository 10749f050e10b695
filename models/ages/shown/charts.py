"""The charts that compare schedules: by year, and by age."""

from collections.abc import Iterator, Mapping

import numpy as np

from models.ages.data.age_tables import OLDEST
from models.ages.inputs.parameters import AgesParameters
from models.ages.solver.dynamics import by_year, run_in
from models.ages.targeting import Compared
from models.family.base import Chooser
from models.family.exhibits import Axis, Plot, Style, Trace, time_axis
from models.numerics.conventions import Array
from models.words.messages import capitalised, joined, say

_PASTS = {"20": "Last 20 years", "50": "Last 50 years", "0": "None"}
_MOST_CASES, _MOST_BANDS = 0.99, 5


def charts(comparison: Compared, choose: Chooser) -> Iterator[Plot]:
    labels = {name: capitalised(words) for name, words in comparison.outcomes.items()}
    yield _outcome_by_year(comparison, labels, choose)
    yield _doses_by_year(comparison)
    yield _cases_by_age(comparison)


def _past_infections(parameters: AgesParameters) -> Array:
    monthly = run_in(parameters, 1.0).infections
    return np.empty(0) if monthly is None else by_year(monthly)


def _outcome_by_year(comparison: Compared, labels: Mapping[str, str], choose: Chooser) -> Plot:
    scenario, people = comparison.scenario, comparison.people
    ranked = {scenario.rank_by: labels[scenario.rank_by]} if scenario.rank_by in labels else {}
    name = (
        choose("outcome-shown", "Show", {**ranked, **labels}) if len(labels) > 1 else "infections"
    )
    has_past = name == "infections" and not scenario.parameters.susceptible_now
    back = int(choose("past", "Past", _PASTS)) if has_past else 0
    is_log = choose("scale", "Scale", {"linear": "Linear", "log": "Log"}) == "log"
    ends, traces = np.arange(scenario.years + 1), []
    caption, bands = say("Totals for each calendar year, reported or not."), []
    for entry in comparison.entries:
        yearly = np.diff(entry.run.trajectory.at(name, ends)) * people
        if entry.run.by_draw and len(comparison.entries) <= _MOST_BANDS:
            low, high = np.percentile(entry.run.by_draw.yearly[name], (10, 90), axis=0) * people
            around = np.append(ends[:-1], ends[-2::-1]), np.append(low, high[::-1])
            bands.append(Trace("", *around, "band", entry.owner))
        style: Style = "line" if len(yearly) > 1 else "points"
        traces.append(Trace(entry.name, ends[:-1], yearly, style, entry.owner))
    if runs := len(comparison.draws):
        caption = joined(
            [
                caption,
                say("Lines are the mean of {runs} runs.", runs=runs),
                say("Bands hold the middle 80% of them.") if bands else "",
            ]
        )
    if back:
        (past,) = comparison.mapper(_past_infections, [(scenario.parameters,)])
        past = past[-back:] * people
        firsts = [np.asarray(trace.y)[0] for trace in traces]
        links = [
            Trace("", [-1, 0], [past[-1], first], "faint", entry.owner)
            for entry, first in zip(comparison.entries, firsts, strict=True)
        ]
        traces = [Trace("The past, as modelled", np.arange(-back, 0), past), *links, *traces]
        caption = joined(
            [caption, say("The strategies take over in {year}.", year=scenario.start_year)]
        )
    time = time_axis(scenario, -back - 0.5, scenario.years - 0.5)
    height = Axis(f"{labels[name]} a year", logarithmic=is_log, from_zero=True, floor=0.1)
    return Plot(
        "epidemic", f"{labels[name]} by year", caption, time, height, bands + traces, wide=True
    )


def _doses_by_year(comparison: Compared) -> Plot:
    scenario, traces = comparison.scenario, []
    for entry in comparison.entries:
        doses = comparison.delivery(entry).by_year(scenario.years)[0] * comparison.people
        traces.append(Trace(entry.name, np.arange(len(doses)), doses, "columns", entry.owner))
    return Plot(
        "doses-by-year",
        "Doses by year",
        "Routine and campaign doses together, counting those to people who are immune already.",
        time_axis(scenario, -0.5, scenario.years - 0.5),
        Axis("Doses a year", from_zero=True),
        traces,
        wide=True,
        is_modelled=False,
    )


def _cases_by_age(comparison: Compared) -> Plot:
    cases = np.array([entry.run.extras["infections_by_age"] for entry in comparison.entries])
    so_far = cases.cumsum(axis=1)
    oldest = max(int((so_far < _MOST_CASES * so_far[:, -1:]).sum(axis=1).max()), 15)
    traces = [
        Trace(entry.name, np.arange(OLDEST), row * comparison.people, owner=entry.owner)
        for entry, row in zip(comparison.entries, cases, strict=True)
    ]
    return Plot(
        "cases-by-age",
        "Infections by age",
        f"Over the whole horizon. The ages shown have at least {_MOST_CASES:.0%} of them.",
        Axis("Age in completed years", limits=(0, oldest)),
        Axis("Infections at each age", from_zero=True),
        traces,
    )
