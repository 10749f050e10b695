"""One sentence that can be quoted alone."""

import math
from collections.abc import Iterator
from string import Formatter

from app.display.formatting import rough_count, rough_percent, year_labels
from app.views.answer import sentences
from app.views.answer.speaker import Speaker
from app.views.answer.targeted import blanks, kind_of
from app.views.headlines import MOST_WORDS, NAME_WORDS
from app.views.trust import has_failed
from app.views.verdict import period_phrase
from models.analysis.finding import Finding, change
from models.family.targeting import Targeted
from models.words.messages import capitalised, listed, say

_LEVEL = 0.01


def headline(speaker: Speaker, finding: Finding | None, targeted: Targeted | None = None) -> str:
    check, text = speaker.comparison.check, ""
    for text in _wordings(speaker, finding, targeted):
        if check and has_failed(check) and finding:
            text = sentences.IN_A_FAILED_MODEL.format(headline=text[0].lower() + text[1:])
        if len(text.split()) <= MOST_WORDS:
            return capitalised(text)
    return " ".join(text.split()[:MOST_WORDS]) + "…"


def _wordings(
    speaker: Speaker, finding: Finding | None, targeted: Targeted | None
) -> Iterator[str]:
    comparison = speaker.comparison
    key: str = "alone" if comparison.scenario.rank_by in comparison.outcomes else "unranked"
    if finding:
        is_one_of_several = sum(entry.owner > 0 for entry in comparison.strategies) > 1
        key = f"{finding.kind}, of several"
        key = key if is_one_of_several and key in sentences.HEADLINES else finding.kind
    if finding and not targeted and (pair := _at_the_same_doses(speaker)):
        yield from pair
    if finding and targeted:
        key = "targeted loss" if finding.kind == "worse" else kind_of(targeted)
    for most_words in NAME_WORDS:
        words = _about(speaker, finding, most_words) if finding else _alone(speaker, most_words)
        words["period"] = period_phrase(comparison.scenario)
        words |= blanks(targeted) if targeted else {}
        for template in sentences.HEADLINES[key]:
            if all(name in words for _, name, _, _ in Formatter().parse(template) if name):
                yield template.format_map(words)


def _at_the_same_doses(speaker: Speaker) -> Iterator[str]:
    """A rival that keeps to a card's doses was made to ask which of the two does more with them."""
    comparison = speaker.comparison
    index_of = {entry.owner: index for index, entry in enumerate(comparison.entries)}
    for entry in comparison.entries:
        if not entry.card or entry.card.tied_to is None or entry.card.tied_to + 1 not in index_of:
            continue
        pair = entry, comparison.entries[index_of[entry.card.tied_to + 1]]
        better, worse = sorted(pair, key=lambda own: comparison.burden(own).value)
        gap = comparison.burden(worse) - comparison.burden(better)
        share = gap.is_clear_of_zero * gap.value / (comparison.burden(worse).value or 1)
        words = {
            "better": speaker.name(index_of[better.owner]),
            "worse": speaker.name(index_of[worse.owner]),
            "outcome": speaker.outcome(comparison.scenario.rank_by),
            "period": period_phrase(comparison.scenario),
        }
        if share < _LEVEL:
            yield say(
                "For the same doses, {better} and {worse} leave about as many {outcome} {period}.",
                **words,
            )
        else:
            yield say(
                "For the same doses, {better} leaves {share} fewer {outcome} than {worse} "
                "{period}.",
                share=rough_percent(share),
                **words,
            )


def on_targeting(speaker: Speaker, place: int, targeted: Targeted) -> str:
    """A share of the benefit sounds like a gain, so a loss against the reference comes first."""
    ranked = speaker.comparison.scenario.rank_by
    if speaker.share(place, ranked) > 0:
        return headline(speaker, Finding("worse", place, ranked), targeted)
    briefest = sentences.HEADLINES[kind_of(targeted)][-1]
    return briefest.format(**blanks(targeted), outcome=speaker.outcome(ranked))


def _alone(speaker: Speaker, most_words: int) -> dict[str, str]:
    comparison = speaker.comparison
    ranked = comparison.scenario.rank_by
    words = {"reference": speaker.name(0, most_words), "outcome": speaker.outcome(ranked)}
    if speaker.may_count(ranked):
        people = comparison.burden(comparison.baseline).value * comparison.people
        words["count"] = rough_count(people, 2)
    return words


def _about(speaker: Speaker, finding: Finding, most_words: int) -> dict[str, str]:
    """Only those of a sentence's blanks that this finding can fill."""
    option, outcome, comparison = finding.option, finding.outcome, speaker.comparison
    scenario = comparison.scenario
    share = speaker.share(option, outcome)
    words = {
        "option": speaker.name(option, most_words),
        "reference": speaker.reference(option, most_words),
        "outcome": speaker.outcome(outcome),
        "change": speaker.change(option, outcome),
        "ranked_change": speaker.change(option, scenario.rank_by),
        "shift": speaker.shift(share),
        "fewer": speaker.way(-1),
    }
    doses = speaker.extra_doses(speaker.as_set, option) if comparison.counts_people else 0
    if doses >= 1:
        words["doses"] = rough_count(doses, 2)
    elif doses <= -1 and not comparison.rounds_deferred(comparison.entries[option]):
        words["doses_saved"] = rough_count(-doses, 2)
    if (other := finding.other) is not None:
        are_counted = all(speaker.is_counted(place, outcome) for place in (option, other))
        for blank, place in (("amount", option), ("others", other)):
            count, own = (
                speaker.people(speaker.as_set, place, outcome),
                speaker.share(place, outcome),
            )
            words[blank] = rough_count(abs(count), 2) if are_counted else _percent(own)
        words["other"] = speaker.name(other, most_words)
        if words["amount"] == words["others"]:
            words["each"] = words["amount"]
        if not comparison.counts_people and finding.kind == "gain":
            del words["others"]
    if finding.turns:
        inputs = dict.fromkeys(sentences.INPUTS[check.subject] for check in finding.turns)
        words["inputs"], first = listed([*inputs][:2]), finding.turns[0]
        words["condition"] = first.condition
        words["turned"] = speaker.shift(change(first.outcomes, option, outcome) or 0)
    if finding.until:
        words["year"] = year_labels(scenario)[finding.until - 1].lower()
    gains = [-(change(own, option, outcome) or 0) for own in speaker.with_same_period]
    return words | {"least": _percent(max(min(gains), 0)), "most": _percent(max(gains))}


def _percent(share: float) -> str:
    return rough_percent(abs(share)) if math.isfinite(share) else "all"


def recommendation(speaker: Speaker, finding: Finding, best_buy: int | None) -> str:
    """For a report. Value for money decides, where that is known and no harm is at stake."""
    words, kind = _about(speaker, finding, NAME_WORDS[0]), finding.kind
    economics = speaker.comparison.scenario.economics
    if kind in ("harm", "sign turns") and finding.other is not None:
        key = "safe"
    elif kind in ("harm", "mixed", "no clear gain", "no difference", "worse"):
        key = "keep"
    elif best_buy is not None and economics and kind != "sign turns":
        worth = f"{rough_count(economics.threshold or 0)} {economics.currency}".strip()
        key, words = "best buy", words | {"best": speaker.name(best_buy), "worth": worth}
    elif kind == "tie" and finding.other is not None:
        cheaper = min(
            finding.option, finding.other, key=lambda k: speaker.extra_doses(speaker.as_set, k)
        )
        key, words["cheaper"] = kind, speaker.name(cheaper)
    else:
        key = kind if kind in sentences.RECOMMENDATIONS else "choose"
    return sentences.RECOMMENDATIONS[key].format_map(words)
