"""The answer about campaigns that go to some places only."""

from typing import Any

from app.display.formatting import rough_percent
from app.views.answer import sentences
from app.views.answer.speaker import Speaker
from app.views.headlines import cut
from models.analysis.finding import Finding
from models.family.comparison import Comparison
from models.family.targeting import Targeted, Targets
from models.words.messages import listed

_MOST_NAMED, _NAME_WORDS = 3, 3


def targeted_options(comparison: Comparison[Any, Any]) -> dict[int, Targeted]:
    """By place among the entries."""
    if not isinstance(family := comparison.family, Targets):
        return {}
    found = enumerate((family.beside_national(comparison, e) for e in comparison.strategies), 1)
    return {place: targeted for place, targeted in found if targeted}


def leading_option(speaker: Speaker, finding: Finding, options: dict[int, Targeted]) -> int | None:
    """That a national campaign beats its part is no news, so the part is then the answer."""
    if finding.kind != "gain":
        return None
    if finding.option in options:
        return finding.option
    leader = speaker.comparison.entries[finding.option].strategy.programme()
    parts = (k for k, own in options.items() if own.national == leader)
    return next((k for k in parts if speaker.share(k, finding.outcome) < 0), None)


def blanks(targeted: Targeted) -> dict[str, str]:
    names, noun = targeted.names, cut(targeted.noun, _NAME_WORDS)
    where = sentences.WHERE["lowest" if targeted.is_lowest else "chosen"]
    is_named = len(names) <= (1 if targeted.is_lowest else _MOST_NAMED)
    form = "bound" if targeted.is_upper_bound else "all" if targeted.benefit >= 1 else "share"
    return {
        "where": listed([cut(name, _NAME_WORDS) for name in names])
        if is_named
        else where.format(count=len(names), noun=noun),
        "benefit": sentences.BENEFIT[form].format(
            share=rough_percent(min(max(targeted.benefit, 0), 1))
        ),
        "dose_share": rough_percent(targeted.doses),
    }


def kind_of(targeted: Targeted) -> str:
    return "targeted round" if targeted.is_one_round else "targeted rounds"


def remarks_on(targeted: Targeted) -> list[str]:
    said = [sentences.TARGETING["campaign"].format(campaign=own) for own in targeted.campaigns]
    whom = sentences.TARGETING["lowest" if targeted.is_lowest else "chosen"]
    said.append(whom.format(people=rough_percent(targeted.people)))
    return [sentences.TARGETING["bound"]] * targeted.is_upper_bound + said
