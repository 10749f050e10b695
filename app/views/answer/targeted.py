"""The answer about campaigns that go to some places only."""

from collections.abc import Iterator
from typing import Any

from app.display.formatting import rough_count, rough_percent
from app.views.answer.speaker import IN_FULL, Speaker
from app.views.headlines import cut
from models.analysis.finding import Finding
from models.family.comparison import Comparison
from models.family.targeting import Targeted, Targets
from models.words.messages import listed, say

_MOST_NAMED, _NAME_WORDS = 3, 3


def targeted_options(comparison: Comparison[Any, Any]) -> dict[int, Targeted]:
    """By index among the entries."""
    if not isinstance(family := comparison.family, Targets):
        return {}
    found = enumerate((family.beside_national(comparison, e) for e in comparison.strategies), 1)
    return {index: targeted for index, targeted in found if targeted}


def leading_option(speaker: Speaker, finding: Finding, options: dict[int, Targeted]) -> int | None:
    """That a national campaign beats its part is no news, so the part is then the answer."""
    if finding.kind not in ("gain", "dear lead"):
        return None
    whole = {index: own for index, own in options.items() if own.is_whole_plan}
    if finding.option in whole:
        return finding.option
    leader = speaker.comparison.entries[finding.option].strategy.programme()
    parts = (k for k, own in whole.items() if own.national == leader)
    return next((k for k in parts if speaker.share(k, finding.outcome) < 0), None)


def _where(targeted: Targeted) -> str:
    names, noun = targeted.names, cut(targeted.noun, _NAME_WORDS)
    if len(names) <= (1 if targeted.is_lowest else _MOST_NAMED):
        return listed([cut(name, _NAME_WORDS) for name in names])
    if targeted.is_lowest:
        return say("the {count} lowest {places}", count=rough_count(len(names), 5), places=noun)
    return say("{count} chosen {places}", count=rough_count(len(names), 5), places=noun)


def targeted_wordings(speaker: Speaker, index: int, targeted: Targeted, most: int) -> Iterator[str]:
    """A share of the benefit sounds like a gain, so a loss against the reference comes first."""
    share: str = rough_percent(min(max(targeted.benefit, 0), 1))
    if targeted.is_upper_bound:
        share = say("up to {share}", share=share)
    elif targeted.benefit >= 1:
        share = say("all")
    words = speaker.about(index, most) | {
        "where": _where(targeted),
        "benefit": share,
        "doses": rough_percent(targeted.doses),
    }
    if targeted.is_whole_plan and speaker.share(index, speaker.comparison.scenario.rank_by) > 0:
        yield say(
            "Keeping campaigns to {where} {effect} {period}, against {reference}; it keeps "
            "{benefit} of their benefit, for {doses} of their doses.",
            **words,
        )
        yield say("Keeping campaigns to {where} {effect} {period}, against {reference}.", **words)
        return
    if targeted.is_whole_plan:
        yield say(
            "Targeting {where} {effect} {period}: {benefit} of a national campaign’s benefit, "
            "for {doses} of its doses.",
            **words,
        )
    yield say(
        "Targeting {where} gets {benefit} of a national campaign’s benefit in {outcome} "
        "averted, for {doses} of its doses.",
        **words,
    )


def on_targeting(speaker: Speaker, index: int, targeted: Targeted) -> str:
    return next(targeted_wordings(speaker, index, targeted, IN_FULL))


def remarks_on(targeted: Targeted) -> list[str]:
    said: list[str] = [say("The campaign: {campaign}.", campaign=own) for own in targeted.campaigns]
    people = rough_percent(targeted.people)
    said.append(
        say(
            "These places hold {people} of the people, whom a national campaign may cover less "
            "well.",
            people=people,
        )
        if targeted.is_lowest
        else say("These places hold {people} of the people.", people=people)
    )
    if targeted.is_upper_bound:
        said.insert(
            0,
            say(
                "Take that as an upper bound: real outbreaks keep less to the lowest places "
                "than the model’s do."
            ),
        )
    return said
