"""The checks on a verdict, as a table."""

from collections import Counter
from collections.abc import Container

from app.views.answer.same_doses import as_a_pair, pair_finding
from app.views.answer.speaker import Speaker
from app.views.screen import Screen
from models.analysis.finding import finding_of
from models.analysis.robustness import Ranking, Robustness
from models.family.exhibits import Cell, Column, Sheet
from models.inputs.ranges import SPREAD
from models.words.messages import listed, say

_COLUMNS = (Column("Check"), Column("Leader"), Column("Eliminate"), Column("Same answer"))
_HARM = Column("Do harm", "They lower infections, but raise deaths or a severe outcome.")
_METHOD = (
    "Each row changes one thing. A range is the scenario’s own, or its disease’s, or else "
    f"±{SPREAD:.0%}. A tie does not overturn a leader."
)

UNCHECKED = Sheet("robustness", "How firm is the answer?", _METHOD, _COLUMNS, [])


def checks_beside_answer(screen: Screen) -> Sheet:
    """With a "No" for just the checks that the answer counts against itself."""
    comparison, found = screen.comparison, screen.robustness
    if comparison.draws:
        return _runs_sheet(found)
    if comparison.scenario.rank_by not in comparison.outcomes:
        return checks_sheet(found)
    finding = finding_of(comparison, found.checks)
    if pair := as_a_pair(Speaker(comparison, found.checks), finding):
        finding = pair_finding(pair)
    return checks_sheet(found, {check.name for check in finding.turns})


def _runs_sheet(found: Robustness) -> Sheet:
    """Who leads on the mean over other horizons, and in each run."""

    def leaders(ranking: Ranking) -> str:
        return listed(found.named(ranking.leaders))

    runs = [check for check in found.checks if check.draw]
    rows: list[list[Cell]] = [[say("The mean, as set"), leaders(found.standing)]]
    rows += ([check.name, leaders(check.standing)] for check in found.checks if not check.draw)
    rows += ([name, say("Could not be run")] for name in found.skipped)
    for leader, count in Counter(leaders(check.standing) for check in runs).most_common():
        rows.append([say("In {count} of {runs} runs", count=count, runs=len(runs)), leader])
    method = say(
        "The runs differ in R₀, unevenness, efficacy and any other range given for the "
        "disease. The model’s own error is larger than theirs."
    )
    return Sheet(UNCHECKED.key, UNCHECKED.title, method, _COLUMNS[:2], rows)


def checks_sheet(found: Robustness, overturning: Container[str] | None = None) -> Sheet:
    has_harm = bool(found.standing.harm or any(check.standing.harm for check in found.checks))

    def cells(standing: Ranking) -> list[Cell]:
        leaders = listed(found.named(standing.leaders)) + " (tied)" * (len(standing.leaders) > 1)
        others = (standing.eliminate, standing.harm)[: 1 + has_harm]
        return [leaders, *(listed(found.named(places)) or "None" for places in others)]

    rows: list[list[Cell]] = [["As set", *cells(found.standing), "–"]]
    for check in found.checks:
        is_same = found.agrees(check)
        is_same &= check.subject == "long run" or check.standing.harm == found.standing.harm
        is_overturned = not is_same if overturning is None else check.name in overturning
        said = "No" if is_overturned else "Yes" if is_same else "The headline holds"
        rows.append([check.name, *cells(check.standing), said])
    rows += ([name, *["–"] * (2 + has_harm), "Could not be run"] for name in found.skipped)
    columns = [*_COLUMNS[:-1], *[_HARM] * has_harm, _COLUMNS[-1]]
    return Sheet(UNCHECKED.key, UNCHECKED.title, _METHOD, columns, rows)
