"""The answer in four parts: a headline, a few figures, a line of trust, and the rest folded."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from app.display.formatting import rough_count
from app.display.panels import Verdict
from app.views.answer.deadline import on_the_deadline
from app.views.answer.figures import figures, outcome_figure
from app.views.answer.firmness import firmness
from app.views.answer.headline import headline
from app.views.answer.same_doses import as_a_pair, pair_finding, pair_wordings
from app.views.answer.speaker import IN_FULL, Speaker
from app.views.answer.targeted import leading_option, on_targeting, remarks_on, targeted_options
from app.views.chance import chance_answer
from app.views.elimination import elimination, names
from app.views.headlines import first_that_fits
from app.views.screen import Screen
from app.views.trust import with_status
from app.views.verdict import warnings
from models.analysis.expected import credit_by_part
from models.analysis.finding import Finding, finding_of, runs_eliminating
from models.analysis.robustness import Robustness
from models.family.cohorts import FollowsCohorts
from models.family.comparison import Comparison
from models.family.stochastic import Stochastic
from models.inputs.wording import mention
from models.registry import FAMILIES
from models.words.messages import capitalised, joined, say

_SETBACK = 0.01
"""Of the reference's burden."""


def answer(screen: Screen, *, is_checked: bool = True) -> Verdict:
    """Checking takes about ten comparisons."""
    comparison = screen.comparison
    checked = screen.robustness if is_checked and comparison.strategies else None
    found = verdict(comparison, checked)
    is_luck = comparison.is_one_outbreak and isinstance(screen.family, Stochastic)
    if not (is_luck and comparison.baseline.owner == 0 and comparison.strategies):
        return found
    if (by_chance := chance_answer(screen)).is_problem:  # Nobody is infected, say.
        return found
    exact = say("Leaving luck out: {headline}", headline=found.headline)
    details = [*filter(None, [*by_chance.remarks, by_chance.caption]), exact, *found.details]
    whose = found.figures_are_of and say("{whose}, leaving luck out", whose=found.figures_are_of)
    return replace(found, headline=by_chance.headline, details=details, figures_are_of=whose)


def verdict(comparison: Comparison[Any, Any], checked: Robustness | None = None) -> Verdict:
    scenario, speaker = comparison.scenario, Speaker(comparison, checked.checks if checked else ())
    can_rank = comparison.strategies and scenario.rank_by in comparison.outcomes
    finding = finding_of(comparison, speaker.checks) if can_rank else None
    shown, folded = _on_elimination(comparison)
    targeted, told = targeted_options(comparison) if finding else {}, None
    if finding and (part := leading_option(speaker, finding, targeted)):
        finding, told = finding._replace(option=part), targeted.pop(part)
    found = Verdict(
        headline(speaker, finding, told),
        notes=warnings(comparison),
        remarks=[*(_worst(speaker, finding) if finding else ()), *shown],
        details=[
            *(remarks_on(told) if told else ()),
            *(_options(speaker) if finding else ()),
            *(on_targeting(speaker, *option) for option in targeted.items()),
            *(_parts(speaker, finding) if finding and checked else ()),
            *([joined(due)] if checked and (due := on_the_deadline(comparison)) else ()),
            *folded,
            *_setting(comparison),
        ],
    )
    if finding and (pair := as_a_pair(speaker, finding)):
        speaker, finding = pair, pair_finding(pair)
        found = replace(found, headline=first_that_fits(partial(pair_wordings, pair, finding)))
    if finding:
        whose = {
            "option": speaker.name(finding.option),
            "reference": speaker.reference(finding.option),
        }
        said, is_firm = firmness(speaker, finding, checked)
        found = replace(
            found,
            figures=figures(speaker, finding),
            figures_are_of=capitalised(say("{option}, against {reference}", **whose)),
            firmness=said,
            is_firm=is_firm,
            is_checked=bool(checked),
        )
    return with_status(found, comparison)


def _parts(speaker: Speaker, finding: Finding) -> Iterator[str]:
    for words, pair in credit_by_part(
        speaker.comparison, speaker.comparison.entries[finding.option]
    ):
        effect = Speaker(pair, ()).effect(1, pair.scenario.rank_by)
        yield say(
            "Within that plan, {part} {effect}.", part=mention(capitalised(words)), effect=effect
        )


def _worst(speaker: Speaker, finding: Finding) -> Iterator[str]:
    """A card is often there to ask what a setback costs, and that must not be folded away."""
    entries, ranked = speaker.comparison.entries, speaker.comparison.scenario.rank_by
    cards = [place for place in range(1, len(entries)) if entries[place].owner]
    worst = max(cards, key=lambda place: speaker.share(place, ranked), default=finding.option)
    if worst not in (finding.option, finding.other) and speaker.share(worst, ranked) > _SETBACK:
        yield capitalised(
            say("{option} {effect}, against {reference}.", **speaker.about(worst, IN_FULL))
        )


def _options(speaker: Speaker) -> Iterator[str]:
    """Each one's effect and its price."""
    comparison, ranked = speaker.comparison, speaker.comparison.scenario.rank_by
    for index in range(1, len(comparison.entries)) if comparison.counts_people else ():
        extra, figure = (
            speaker.extra_doses(speaker.as_set, index),
            outcome_figure(speaker, index, ranked),
        )
        doses, count = say("no more doses"), rough_count(abs(extra), 2)
        if abs(extra) >= 1:
            doses = (
                say("{count} more doses", count=count)
                if extra > 0
                else say("{count} fewer doses", count=count)
            )
        effect = (
            speaker.effect(index, ranked)
            if speaker.share(index, ranked)
            else say("changes nothing")
        )
        cost = joined([doses, speaker.price_of_each(index)], "; ")
        said = capitalised(
            say(
                "{option} {effect}, with {cost}.",
                option=speaker.name(index),
                effect=effect,
                cost=cost,
            )
        )
        yield joined(
            [said, say("Range: {range}.", range=figure.range) if figure and figure.range else ""]
        )
    ratios = [
        (comparison.doses_given_per_averted(e), k) for k, e in enumerate(comparison.entries) if k
    ]
    paying = sorted(
        ((ratio, index) for ratio, index in ratios if ratio), key=lambda pair: pair[0].value
    )
    if paying[1:] and paying[0][0].value > 0 and (paying[1][0] - paying[0][0]).is_clear_of_zero:
        yield capitalised(
            say(
                "{option} needs the fewest extra doses for what it prevents.",
                option=speaker.name(paying[0][1]),
            )
        )


def _on_elimination(comparison: Comparison[Any, Any]) -> tuple[list[str], list[str]]:
    """What is shown, and what is folded. It is shown only where an option changes it."""
    if comparison.is_one_outbreak or not comparison.has_credible_level:
        return [], []
    if comparison.draws:
        return [*_further_from_elimination(comparison)], [*_eliminating_runs(comparison)]
    said, options = [elimination(comparison)], comparison.strategies
    if flaring := [entry for entry in options if comparison.lasting_outbreak(entry)]:
        said.append(say("Even so, outbreaks go on under {options}.", options=names(flaring)))
    unjudged = [entry for entry in options if entry.run.eliminates is None]
    folded: list[str] = [
        say(
            "Elimination is not judged for {options}: R needs a fixed schedule.",
            options=names(unjudged),
        )
    ] * bool(unjudged)
    text = list[str]([joined(said)]) * any(said)
    return (
        (text + folded, [])
        if any(entry.run.eliminates for entry in options)
        else ([], text + folded)
    )


def _further_from_elimination(comparison: Comparison[Any, Any]) -> Iterator[str]:
    """A setback that does not lose elimination may still put it out of reach."""
    before, *others = (runs_eliminating(comparison, k) for k in range(len(comparison.entries)))
    if before and before < len(comparison.draws) / 2 and others and not any(others):
        yield say(
            "Lasting spread ends in {count} of {runs} runs as things are, and in none after "
            "this change.",
            count=before,
            runs=len(comparison.draws),
        )


def _eliminating_runs(comparison: Comparison[Any, Any]) -> Iterator[str]:
    counts = [
        (entry, runs_eliminating(comparison, k)) for k, entry in enumerate(comparison.entries)
    ]
    for entry, count in counts:
        if count:
            yield say(
                "Under {option}, lasting spread ends in {count} of {runs} runs.",
                option=mention(entry.name),
                count=count,
                runs=len(comparison.draws),
            )
    if comparison.baseline.run.reproduction_number and not any(count for _, count in counts):
        yield say("Nothing here eliminates the disease in any run.")


def _setting(comparison: Comparison[Any, Any]) -> Iterator[str]:
    scenario, family = comparison.scenario, FAMILIES[comparison.scenario.model]
    yield from family.remarks(comparison) if comparison.baseline.owner == 0 else ()
    gist = isinstance(family, FollowsCohorts) and family.baseline_gist(scenario.parameters)
    if gist and not scenario.current:
        yield say("Today’s programme is {gist}.", gist=gist)
    if comparison.counts_people:
        if comparison.follows_cohorts:
            yield say(
                "Among {people} people at the start.", people=rough_count(scenario.population)
            )
        else:
            yield say("Among {people} people.", people=rough_count(scenario.population, 6))
