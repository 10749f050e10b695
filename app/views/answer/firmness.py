"""The sentence on how firm a headline is."""

from collections.abc import Sequence

from app.views.answer.speaker import Speaker
from models.analysis.finding import Finding, options_asked
from models.analysis.robustness import Outcome, Robustness
from models.inputs.ranges import RUNS
from models.words.messages import capitalised, joined, say, say_n

_FIRM = 0.8
"""The share of runs that the leader must lead."""


def firmness(speaker: Speaker, finding: Finding, checked: Robustness | None) -> tuple[str, bool]:
    """And whether it is firm."""
    if speaker.comparison.draws:
        return _of_runs(speaker, finding, checked)
    if checked is None:
        return say("Checking how firm this is…"), False
    if not (count := len(checked.checks)):
        return say("How firm this is could not be checked."), False
    if not finding.turns:
        said = say("All {checks} checks agree with this answer.", checks=count)
    else:
        said = say_n(
            "One of {checks} checks gives another answer: {condition}.",
            "{n} of {checks} checks give another answer, for example {condition}.",
            len(finding.turns),
            checks=count,
            condition=finding.turns[0].condition,
        )
    skipped = (
        say("{count} more could not be run.", count=len(checked.skipped)) if checked.skipped else ""
    )
    return joined([said, skipped]), not finding.turns


def _of_runs(speaker: Speaker, finding: Finding, checked: Robustness | None) -> tuple[str, bool]:
    comparison, runs = speaker.comparison, len(speaker.comparison.draws)
    if checked is None:
        return say(
            "From {runs} of the {every} runs, while the slider moves.", runs=runs, every=RUNS
        ), False
    rivals, ranked = [0, *options_asked(comparison)], comparison.scenario.rank_by

    def leader(outcomes: Sequence[Outcome]) -> int:
        return min(rivals, key=lambda k: outcomes[k].burdens[ranked].value)

    best = leader(speaker.as_set)
    wins = sum(leader(check.outcomes) == best for check in checked.checks if check.draw)
    said = [
        capitalised(
            say(
                "{leader} leads in {wins} of {runs} runs.",
                leader=speaker.name(best),
                wins=wins,
                runs=runs,
            )
        )
    ]
    upsets = [c for c in checked.checks if not c.draw and leader(c.outcomes) != best]
    for check in upsets[:1]:
        other = speaker.name(leader(check.outcomes))
        said.append(
            capitalised(say("{other} leads {condition}.", other=other, condition=check.condition))
        )
    if failed := comparison.failed_draws:
        said.append(
            say_n(
                "{n} more run could not be made, and is left out.",
                "{n} more runs could not be made, and are left out.",
                failed,
            )
        )
    return joined(said), wins >= _FIRM * runs and not (upsets or failed)
