"""The answer where two cards have the same doses, and so ask which does more with them."""

import math
from collections.abc import Iterator
from dataclasses import replace

from app.display.formatting import rough_percent
from app.views.answer.speaker import Speaker
from models.analysis.finding import Finding, change
from models.words.messages import say

_LEVEL = 0.01


def as_a_pair(speaker: Speaker, finding: Finding) -> Speaker | None:
    """About the better of the two, with the other as its reference."""
    comparison = speaker.comparison
    cards = {entry.owner - 1: k for k, entry in enumerate(comparison.entries) if entry.card}
    pairs = [(k, cards.get(comparison.entries[k].card.tied_to)) for k in cards.values()]
    doses = [comparison.doses(entry).value for entry in comparison.entries]
    if finding.kind in ("gain", "tie", "lead turns") and not comparison.follows_cohorts:
        alike = (
            k for k in cards.values() if math.isclose(doses[k], doses[finding.option], rel_tol=1e-3)
        )
        pairs += [(k, finding.option) for k in alike if k != finding.option and doses[k]]
    for own, other in pairs:
        if other is not None:
            order = sorted(
                (own, other), key=lambda k: -comparison.burden(comparison.entries[k]).value
            )
            checks = [c._replace(outcomes=[c.outcomes[k] for k in order]) for c in speaker.checks]
            return Speaker(
                replace(comparison, entries=[comparison.entries[k] for k in order]), checks
            )
    return None


def pair_finding(pair: Speaker) -> Finding:
    ranked = pair.comparison.scenario.rank_by
    side = pair.share(1, ranked) < -_LEVEL
    turns = [
        c
        for c in pair.checks
        if (own := change(c.outcomes, 1, ranked) or 0) > _LEVEL or (not side and own < -5 * _LEVEL)
    ]
    return Finding("gain" if side else "no difference", 1, ranked, turns=turns)


def pair_wordings(pair: Speaker, finding: Finding, most: int) -> Iterator[str]:
    words = pair.about(1, most) | {"other": pair.subject(0, most)}
    words["share"] = rough_percent(-pair.share(1, finding.outcome))
    if not pair.comparison.counts_people and finding.kind == "gain":
        yield say(
            "For the same total coverage, {option} leaves {share} less disease than {other} "
            "{period}.",
            **words,
        )
    elif not pair.comparison.counts_people:
        yield say(
            "For the same total coverage, {option} and {other} leave about as much disease "
            "{period}.",
            **words,
        )
    elif finding.kind != "gain":
        yield say(
            "For the same doses, {option} and {other} leave about as many {outcome} {period}.",
            **words,
        )
    else:
        yield say(
            "For the same doses, there are {share} fewer {outcome} with {option} than with "
            "{other} {period}.",
            **words,
        )
