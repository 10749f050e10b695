"""The checks on a verdict, as a table."""

from collections.abc import Container

from app.views.screen import Screen
from models.analysis.doubts import SPREAD
from models.analysis.finding import finding_of
from models.analysis.robustness import Ranking, Robustness
from models.family.exhibits import Cell, Column, Sheet
from models.words.messages import listed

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
    if comparison.scenario.rank_by not in comparison.outcomes:
        return checks_sheet(found)
    return checks_sheet(found, {check.name for check in finding_of(comparison, found.checks).turns})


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
