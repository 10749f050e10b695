"""A headline for measles and rubella together, for one extra cost."""

from collections.abc import Iterator

from app.views.answer.speaker import Speaker
from models.analysis.finding import Finding
from models.words.messages import say

_SLIGHT = 0.005
_SPOKEN_TOGETHER = (
    "gain",
    "harm",
    "worse",
    "dear lead",
    "no difference",
    "no clear gain",
    "changes hands",
)


def together(s: Speaker, finding: Finding, most: int) -> Iterator[str]:
    """A rise in congenital cases comes first."""
    comparison, option = s.comparison, finding.option
    if not (
        {"deaths", "congenital"} <= comparison.outcomes.keys() and finding.kind in _SPOKEN_TOGETHER
    ):
        return
    deaths, congenital = (s.share(option, name) for name in ("deaths", "congenital"))
    if abs(congenital) < _SLIGHT:
        return
    words = s.about(option, most) | {
        "rubella": s.effect(option, "congenital"),
        "measles": s.effect(option, "deaths"),
    }
    if (
        congenital < 0
        and deaths < -_SLIGHT
        and all(s.is_counted(option, n) for n in ("deaths", "congenital"))
    ):
        counts = {"deaths": s.size(option, "deaths"), "cases": s.size(option, "congenital")}
        both = say("prevents about {cases} congenital cases and {deaths} measles deaths", **counts)
    elif abs(deaths) < _SLIGHT:
        both = words["rubella"]
    else:
        both = say("{rubella} and {measles}", **words)
    words["both"], spent = both, comparison.extra_spending(comparison.entries[option])
    if comparison.is_priced and spent > 0:
        words["money"] = s.money(spent)
        yield say("{option} {both} {period}, against {reference}, for {money} more.", **words)
        if s.is_against_today(option):
            yield say("{option} {both} {period}, for {money} more.", **words)
    else:
        yield say("{option} {both} {period}, against {reference}.", **words)
