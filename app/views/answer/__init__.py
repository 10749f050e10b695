"""The answer in four parts: a headline, a few figures, a line of trust, and the rest folded."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from app.display.formatting import rough_count
from app.display.panels import Verdict
from app.views.answer import sentences
from app.views.answer.figures import figures, outcome_figure
from app.views.answer.headline import headline, on_targeting
from app.views.answer.speaker import Speaker
from app.views.answer.targeted import leading_option, remarks_on, targeted_options
from app.views.chance import chance_answer
from app.views.elimination import elimination, names
from app.views.screen import Screen
from app.views.trust import with_status
from app.views.verdict import warnings
from models.analysis.finding import Finding, finding_of
from models.analysis.robustness import Robustness
from models.family.cohorts import FollowsCohorts
from models.family.comparison import Comparison
from models.family.stochastic import Stochastic
from models.registry import FAMILIES
from models.words.messages import capitalised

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
    exact = sentences.DETAILS["without chance"].format(headline=found.headline)
    details = [*filter(None, [*by_chance.remarks, by_chance.caption]), exact, *found.details]
    whose = found.figures_are_of
    whose = whose and sentences.FIGURES_WITHOUT_CHANCE.format(whose=whose)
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
            *folded,
            *_setting(comparison),
        ],
    )
    if finding:
        whose = {
            "option": speaker.name(finding.option),
            "reference": speaker.reference(finding.option),
        }
        found = replace(
            found,
            figures=figures(speaker, finding),
            figures_are_of=capitalised(sentences.FIGURES_ARE_OF.format_map(whose)),
            firmness=_firmness(finding, checked),
            is_firm=bool(checked and checked.checks and not finding.turns),
        )
    return with_status(found, comparison)


def _firmness(finding: Finding, checked: Robustness | None) -> str:
    if checked is None or not checked.checks:
        return sentences.CHECKS["none" if checked else "pending"]
    key = {0: "agree", 1: "one differs"}.get(len(finding.turns), "differ")
    said = sentences.CHECKS[key].format(
        checks=len(checked.checks),
        differing=len(finding.turns),
        condition=finding.turns and finding.turns[0].condition,
    )
    skipped = sentences.CHECKS["skipped"].format(skipped=len(checked.skipped))
    return f"{said} {skipped}" if checked.skipped else said


def _worst(speaker: Speaker, finding: Finding) -> Iterator[str]:
    """A card is often there to ask what a setback costs, and that must not be folded away."""
    entries, ranked = speaker.comparison.entries, speaker.comparison.scenario.rank_by
    cards = [place for place in range(1, len(entries)) if entries[place].owner]
    worst = max(cards, key=lambda place: speaker.share(place, ranked), default=finding.option)
    if worst not in (finding.option, finding.other) and speaker.share(worst, ranked) > _SETBACK:
        yield sentences.DETAILS["worst"].format(
            option=speaker.name(worst),
            change=speaker.change(worst, ranked),
            reference=speaker.reference(worst),
        )


def _options(speaker: Speaker) -> Iterator[str]:
    """Each one's effect and its price."""
    comparison, ranked = speaker.comparison, speaker.comparison.scenario.rank_by
    for place in range(1, len(comparison.entries)) if comparison.counts_people else ():
        extra, figure = (
            speaker.extra_doses(speaker.as_set, place),
            outcome_figure(speaker, place, ranked),
        )
        doses = "same doses" if abs(extra) < 1 else "more doses" if extra > 0 else "fewer doses"
        span = figure.range if figure else ""
        yield sentences.DETAILS["option" if span else "option, unchecked"].format(
            option=capitalised(speaker.name(place)),
            change=speaker.change(place, ranked) if speaker.share(place, ranked) else "no change",
            range=span[:1].lower() + span[1:],
            doses=sentences.DETAILS[doses].format(doses=rough_count(abs(extra), 2)),
        )
    ratios = [(comparison.doses_given_per_averted(entry), entry) for entry in comparison.strategies]
    paying = sorted(((r, entry) for r, entry in ratios if r), key=lambda pair: pair[0].value)
    if (
        len(paying) > 1
        and paying[0][0].value > 0
        and (paying[1][0] - paying[0][0]).is_clear_of_zero
    ):
        place = [entry.owner for entry in comparison.entries].index(paying[0][1].owner)
        yield sentences.DETAILS["value"].format(option=capitalised(speaker.name(place)))


def _on_elimination(comparison: Comparison[Any, Any]) -> tuple[list[str], list[str]]:
    """What is shown, and what is folded. It is shown only where an option achieves it."""
    if comparison.is_one_outbreak or not comparison.has_credible_level:
        return [], []
    said, options = [elimination(comparison)], comparison.strategies
    if flaring := [entry for entry in options if comparison.lasting_outbreak(entry)]:
        said.append(sentences.DETAILS["flaring"].format(options=names(flaring)))
    unjudged = [entry for entry in options if entry.run.eliminates is None]
    folded = [sentences.DETAILS["unjudged"].format(options=names(unjudged))] * bool(unjudged)
    text = [" ".join(filter(None, said))] * any(said)
    return (text, folded) if any(entry.run.eliminates for entry in options) else ([], text + folded)


def _setting(comparison: Comparison[Any, Any]) -> Iterator[str]:
    scenario, family = comparison.scenario, FAMILIES[comparison.scenario.model]
    yield from family.remarks(comparison) if comparison.baseline.owner == 0 else ()
    gist = isinstance(family, FollowsCohorts) and family.baseline_gist(scenario.parameters)
    if gist and not scenario.current:
        yield sentences.DETAILS["baseline"].format(gist=gist)
    if comparison.counts_people:
        key = "people at first" if comparison.follows_cohorts else "people"
        people = rough_count(scenario.population, 3 if comparison.follows_cohorts else 6)
        yield sentences.DETAILS[key].format(people=people)
