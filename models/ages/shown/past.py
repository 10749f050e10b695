"""The years before the start: infections beside reported cases, coverage, and what was assumed."""

from collections.abc import Iterator

import numpy as np

from models.ages.country.assumptions import assumptions_of
from models.ages.country.checking import past_infections
from models.ages.data.age_tables import MONTHS
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.scenario import AgesScenario
from models.ages.solver.timetable import last_years_routine
from models.ages.targeting import Compared
from models.family.exhibits import Axis, Cell, Column, Exhibit, Plot, Sheet, Trace
from models.words.amounts import age

_FEWEST_YEARS_SHOWN = 30


def the_past(comparison: Compared) -> Iterator[Exhibit]:
    scenario = comparison.scenario
    assert isinstance(scenario, AgesScenario)
    if not scenario.parameters.susceptible_now:
        yield _against_reports(comparison, scenario)
    if coverage := _coverage(scenario.parameters):
        yield coverage
    if account := _account(scenario):
        yield account


def _against_reports(comparison: Compared, scenario: AgesScenario) -> Plot:
    (per_head,) = comparison.mapper(past_infections, [(scenario.parameters,)])
    start, reported, check = scenario.start_year, scenario.reported, comparison.check
    assert check
    pairs = zip(reported.years, reported.cases, strict=True) if reported else ()
    counts = {int(year): cases for year, cases in pairs if year in per_head}
    years = np.arange(min([start - _FEWEST_YEARS_SHOWN, *counts]), start)
    infections = scenario.population * np.array([per_head[year] for year in years.tolist()])
    traces = [Trace("Modelled infections", years, infections, hue=0)]
    caption = "Every infection counts, reported or not."
    if counts:
        low, high = check.completeness
        band = np.append(years, years[::-1]), np.append(low * infections, high * infections[::-1])
        traces.append(Trace("Reports that would agree", *band, "band", hue=0))
        traces.append(Trace("Reported cases", list(counts), list(counts.values()), "points", hue=1))
        caption = "The check compares averages over the 15 years before the start."
        caption += " A year with no cases has no mark." * (0 in counts.values())
    axes = Axis("Year", "year"), Axis("People a year", logarithmic=True, floor=0.5)
    title = "Reported cases over modelled infections" if counts else "Modelled infections"
    return Plot("past", title, caption, *axes, traces, wide=True)


def _coverage(parameters: AgesParameters) -> Plot | None:
    past, start = parameters.history, parameters.start_year
    traces = []
    for place, dose in enumerate(past.routine):
        years = np.arange(min(int(dose.years[0]), start - 1) - 1, start)
        coverage = np.interp(years, dose.years, dose.coverage, left=0)
        traces.append(Trace(f"Dose at {age(dose.age_months)}", years, coverage, hue=place))
    rounds = [
        (year + (c.month - 1) / MONTHS, c.coverage)
        for c in past.campaigns
        for year in range(c.year, start, c.every_years or start)
    ]
    if rounds:
        dates, shares = zip(*rounds, strict=True)
        traces.append(Trace("Campaigns", dates, shares, "points", hue=len(traces)))
    if not traces:
        return None
    doses = [dose.in_words() for dose in last_years_routine(parameters) if dose.coverage]
    caption = f"Routine coverage in {start - 1} is {' and '.join(doses)}. " * bool(doses)
    caption += "A campaign’s coverage is of its own ages, over the whole country." * bool(rounds)
    axes = Axis("Year", "year"), Axis("Coverage", "percent", limits=(0, 1.05))
    title = "The programme"
    return Plot("history", title, caption.strip(), *axes, traces, wide=True, is_modelled=False)


def _account(scenario: AgesScenario) -> Sheet | None:
    rows: list[list[Cell]] = [[part, "Assumed", text] for part, text in assumptions_of(scenario)]
    rows += ([r.part, "Left out", text] for r in scenario.read_from for text in r.left_out)
    if not (rows or scenario.read_from):
        return None
    files = dict.fromkeys(reading.file for reading in scenario.read_from if reading.file)
    caption = f"From {', '.join(files)}." * bool(files)
    columns = [Column("Part"), Column("Decision"), Column("Detail")]
    rows = rows or [["All", "Taken", "Nothing was assumed or left out."]]
    return Sheet("history-account", "What was assumed and left out", caption, columns, rows)
