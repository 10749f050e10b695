"""One sentence that can be quoted alone. Each kind yields its wordings, from the fullest down."""

import math
from collections.abc import Callable, Iterator

from app.display.formatting import brief, rough_count, rough_percent, year_labels
from app.views.answer.both_diseases import together
from app.views.answer.speaker import Speaker
from app.views.answer.targeted import targeted_wordings
from app.views.headlines import first_that_fits
from app.views.trust import has_failed
from app.views.verdict import period_phrase
from models.analysis.finding import Finding, Kind, change, runs_eliminating
from models.family.targeting import Targeted
from models.words.messages import say

_ALIKE = 1.25
Wordings = Iterator[str]


def headline(speaker: Speaker, finding: Finding | None, targeted: Targeted | None = None) -> str:
    check = speaker.comparison.check

    def wordings(most: int) -> Wordings:
        if finding is None:
            return _nothing_to_rank(speaker, most)
        if targeted:
            return targeted_wordings(speaker, finding.option, targeted, most)
        both = [*together(speaker, finding, most)]
        return iter(both) if both else _KINDS[finding.kind](speaker, finding, most)

    def with_doubt(most: int) -> Wordings:
        return (
            say("In a model that fails its check: {headline}", headline=own)
            for own in wordings(most)
        )

    return first_that_fits(with_doubt if check and has_failed(check) and finding else wordings)


def _nothing_to_rank(s: Speaker, most: int) -> Wordings:
    comparison, ranked = s.comparison, s.comparison.scenario.rank_by
    words = {
        "reference": s.name(0, most),
        "outcome": s.outcome(ranked),
        "period": period_phrase(comparison.scenario),
    }
    if ranked not in comparison.outcomes:
        yield say(
            "Nothing can be ranked on {outcome}, since their risk by age is not given. Give "
            "it, or rank on infections.",
            **words,
        )
    elif s.may_count(ranked):
        count = rough_count(comparison.burden(comparison.baseline).value * comparison.people, 2)
        yield say(
            "Under {reference} there are about {count} {outcome} {period}. Add a strategy to "
            "compare with it.",
            count=count,
            **words,
        )
    yield say("Add a strategy to compare with {reference}.", **words)


def _elimination(s: Speaker, finding: Finding, most: int) -> Wordings:
    runs, option = len(s.comparison.draws), finding.option
    own, before = (runs_eliminating(s.comparison, k) or 0 for k in (option, 0))
    is_few = not s.is_counted(option, finding.outcome)
    words = s.about(option, most, "infections" if is_few else finding.outcome) | {"runs": str(runs)}
    if finding.kind == "loses elimination":
        counts = {"own": runs - own, "before": runs - before}
        yield say(
            "{option} would probably let the disease spread again ({own} of {runs} runs, "
            "against {before}), and {effect} {period}.",
            **counts,
            **words,
        )
        yield say(
            "{option} would probably let the disease spread again: in {own} of {runs} runs, "
            "against {before} under {reference}.",
            **counts,
            **words,
        )
        return
    yield say(
        "{option} would probably end lasting spread ({own} of {runs} runs, against {before}), "
        "and {effect} {period}.",
        own=own,
        before=before,
        **words,
    )
    yield say(
        "{option} would probably end lasting spread: in {own} of {runs} runs, against {before} "
        "under {reference}.",
        own=own,
        before=before,
        **words,
    )


def _repair(s: Speaker, finding: Finding, most: int) -> Wordings:
    assert finding.other is not None
    words = s.about(finding.option, most) | {
        "remedy": s.beside(finding.other, finding.option, most)
    }
    won = 1 - s.share(finding.other, finding.outcome) / s.share(finding.option, finding.outcome)
    if won > 1.1:
        yield say("{option} {effect} {period}; {remedy} more than makes up for it.", **words)
    elif won > 0.9:
        yield say("{option} {effect} {period}; {remedy} makes up for about all of it.", **words)
    else:
        yield say(
            "{option} {effect} {period}; {remedy} wins back {share} of that.",
            share=rough_percent(won),
            **words,
        )


def _gain(s: Speaker, finding: Finding, most: int) -> Wordings:
    option, other, comparison = finding.option, finding.other, s.comparison
    words = s.about(option, most)
    doses = s.extra_doses(s.as_set, option) if comparison.counts_people else 0
    price = s.price_of_each(option)
    if other is not None and comparison.counts_people:
        words |= {
            "other": s.subject(other, most),
            "others": s.shift(s.share(other, finding.outcome)),
        }
        if all(s.is_counted(k, finding.outcome) for k in (option, other)):
            words["count"] = s.size(other, finding.outcome)
            yields = [
                s.share(k, finding.outcome) / (s.extra_doses(s.as_set, k) or math.nan)
                for k in (option, other)
            ]
            is_plain = s.is_against_today(option)
            each, others = (s.price_alone(k, finding.outcome) for k in (option, other))
            if is_plain and each and others and not s.wide_range(option, finding.outcome):
                yield say(
                    "{option} prevents about {size} {outcome} {period}, at {each} each; {other} "
                    "prevents {count}, at {others} each.",
                    **words
                    | {"size": s.size(option, finding.outcome), "each": each, "others": others},
                )
            if is_plain and each and others:
                yield say(
                    "{option} {effect} {period}, at {each} each; {other} prevents {count}, at "
                    "{others}.",
                    **words | {"each": each, "others": others},
                )
            if is_plain and max(yields) < 0 and min(yields) / max(yields) < _ALIKE:
                yield say(
                    "{option} {effect} {period}; {other} prevents {count}, about as many for "
                    "each dose.",
                    **words,
                )
            yield say(
                "{option} {effect} {period}, against {reference}; {other} prevents {count}.",
                **words,
            )
            if is_plain:
                yield say("{option} {effect} {period}; {other} prevents {count}.", **words)
        else:
            yield say(
                "{option} {effect} {period}, against {reference}; {other} brings {others}.", **words
            )
    if price:
        yield say(
            "{option} {effect} {period}, against {reference}, at {price}.", price=price, **words
        )
    if doses >= 1:
        yield say(
            "{option} {effect} {period}, against {reference}, for {doses} more doses.",
            doses=rough_count(doses, 2),
            **words,
        )
    elif doses <= -1 and not comparison.rounds_deferred(comparison.entries[option]):
        yield say(
            "{option} {effect} {period}, against {reference}, with {doses} fewer doses.",
            doses=rough_count(-doses, 2),
            **words,
        )
    yield say("{option} {effect} {period}, against {reference}.", **words)


def _loose_gain(s: Speaker, finding: Finding, most: int) -> Wordings:
    gains = [-(change(own, finding.option, finding.outcome) or 0) for own in s.with_same_period]
    least, best = (rough_percent(min(max(end, 0), 1)) for end in (min(gains), max(gains)))
    words = s.about(finding.option, most)
    yield say(
        "{option} {effect} {period}, against {reference}, but from {least} to {most} in the "
        "checks.",
        least=least,
        most=best,
        **words,
    )


def _with_rival(s: Speaker, finding: Finding, most: int) -> dict[str, str]:
    words = s.about(finding.option, most, finding.outcome)
    words["shift"] = s.shift(s.share(finding.option, finding.outcome))
    if finding.other is not None:
        words |= {
            "other": s.subject(finding.other, most),
            "others": s.effect(finding.other, finding.outcome),
        }
    if finding.turns:
        words["inputs"], words["condition"] = s.cause(finding.turns)
        words["turned"] = s.shift(
            change(finding.turns[0].outcomes, finding.option, finding.outcome) or 0
        )
    return words


def _dear_lead(s: Speaker, finding: Finding, most: int) -> Wordings:
    assert finding.other is not None
    own, theirs = (s.extra_doses(s.as_set, k) for k in (finding.option, finding.other))
    gain = s.share(finding.option, finding.outcome) / s.share(finding.other, finding.outcome) - 1
    words = _with_rival(s, finding, most) | {
        "option": s.beside(finding.option, finding.other, most),
        "times": brief(own / theirs, 2),
        "gain": rough_percent(gain),
    }
    if not s.is_against_today(finding.option):
        yield say(
            "{other} {others} {period}, against {reference}; {option} prevents only {gain} "
            "more, for {times} times the extra doses.",
            **words,
        )
        yield from _gain(s, finding, most)
    yield say(
        "{other} {others} {period}; {option} prevents only {gain} more, for {times} times the "
        "extra doses.",
        **words,
    )


def _tie(s: Speaker, finding: Finding, most: int) -> Wordings:
    words = _with_rival(s, finding, most)
    yield say(
        "{option} and {other} are too close to rank: either {effect} {period}, against "
        "{reference}.",
        **words,
    )
    yield say("{option} and {other} are too close to rank: either {effect} {period}.", **words)


def _changes_hands(s: Speaker, finding: Finding, most: int) -> Wordings:
    year = year_labels(s.comparison.scenario)[finding.until - 1].lower()
    words = _with_rival(s, finding, most) | {"year": year}
    yield say(
        "{other} leads until {year}; then {option} does, and {effect} {period}, against "
        "{reference}.",
        **words,
    )
    yield say("{other} leads until {year}; then {option} does, and {effect} {period}.", **words)


def _lead_turns(s: Speaker, finding: Finding, most: int) -> Wordings:
    words = _with_rival(s, finding, most)
    yield say(
        "The best option turns on {inputs}: {option} {effect} {period}, against {reference}, "
        "but {other} does more {condition}.",
        **words,
    )
    yield say("{option} {effect} {period}, but {other} does more {condition}.", **words)


def _sign_turns(s: Speaker, finding: Finding, most: int) -> Wordings:
    words = _with_rival(s, finding, most)
    if finding.other is not None:
        yield say(
            "Whether {option} raises {outcome} turns on {inputs}: {shift} than {reference} "
            "{period}, but {turned} {condition}; {other} lowers them throughout.",
            **words,
        )
        yield say(
            "Whether {option} raises {outcome} turns on {inputs}: {shift} {period}, yet "
            "possibly {turned}; {other} lowers them throughout.",
            **words,
        )
    yield say(
        "Whether {option} raises {outcome} turns on {inputs}: {shift} than {reference} "
        "{period}, but {turned} {condition}.",
        **words,
    )


def _harm(s: Speaker, finding: Finding, most: int) -> Wordings:
    words = _with_rival(s, finding, most)
    if finding.other is not None:
        yield say(
            "{option} cuts infections but {effect} {period}, against {reference}; {other} "
            "{others}.",
            **words,
        )
    yield say("{option} cuts infections but {effect} {period}, against {reference}.", **words)


def _mixed(s: Speaker, finding: Finding, most: int) -> Wordings:
    words = _with_rival(s, finding, most) | {
        "ranked": s.effect(finding.option, s.comparison.scenario.rank_by)
    }
    yield say(
        "{option} is no clear gain over {reference} {period}: it {ranked}, but {effect}.", **words
    )


def _no_clear_gain(s: Speaker, finding: Finding, most: int) -> Wordings:
    words = _with_rival(s, finding, most)
    if (doses := s.extra_doses(s.as_set, finding.option)) >= 1 and s.comparison.counts_people:
        yield say(
            "{option} takes {doses} more doses than {reference}, and makes little difference "
            "to {outcome} {period} ({shift}).",
            doses=rough_count(doses, 2),
            **words,
        )
    yield say(
        "{option} makes little difference to {outcome} {period}: {shift} than {reference}, but "
        "{turned} {condition}.",
        **words,
    )


def _no_difference(s: Speaker, finding: Finding, most: int) -> Wordings:
    words = s.about(finding.option, most)
    if sum(entry.owner > 0 for entry in s.comparison.strategies) > 1:
        yield say(
            "No option clearly lowers {outcome} {period}, against {reference}; {option} makes "
            "no difference.",
            **words,
        )
    yield say(
        "{option} makes no clear difference to {outcome} {period}, against {reference}.", **words
    )


def _worse(s: Speaker, finding: Finding, most: int) -> Wordings:
    if finding.other is None:
        yield say(
            "{option} {effect} {period}, against {reference}.", **s.about(finding.option, most)
        )
        return
    words = _with_rival(s, finding, most)
    yield say("{option} {effect} {period}, against {reference}; {other} {others}.", **words)
    yield say("{option} {effect} {period}; {other} {others}.", **words)
    yield say("Every option does worse than {reference} {period}: even {option} {effect}.", **words)


_KINDS: dict[Kind, Callable[[Speaker, Finding, int], Wordings]] = {
    "loses elimination": _elimination,
    "gains elimination": _elimination,
    "repair": _repair,
    "dear lead": _dear_lead,
    "no difference": _no_difference,
    "no clear gain": _no_clear_gain,
    "mixed": _mixed,
    "harm": _harm,
    "sign turns": _sign_turns,
    "worse": _worse,
    "changes hands": _changes_hands,
    "lead turns": _lead_turns,
    "tie": _tie,
    "loose gain": _loose_gain,
    "gain": _gain,
}
