"""What a report advises, which never says more than the headline does."""

from app.display.formatting import year_labels
from app.views.answer.speaker import Speaker
from models.analysis.finding import Finding
from models.words.messages import say


def recommendation(speaker: Speaker, finding: Finding, best_buy: int | None) -> str:
    """Value for money decides, where that is known and no harm is at stake."""
    kind, other = finding.kind, finding.other
    words = {"option": speaker.name(finding.option), "reference": speaker.reference(finding.option)}
    words["other"] = "" if other is None else speaker.name(other)
    words["inputs"] = speaker.cause(finding.turns)[0] if finding.turns else ""
    if kind in ("harm", "sign turns") and other is not None:
        return say("Choose {other}, and not {option}.", **words)
    if kind in ("harm", "mixed", "no clear gain", "no difference", "worse", "loses elimination"):
        return say("Keep to {reference}.", **words)
    if kind == "repair":
        return say("Keep to {reference}. If {option} cannot be avoided, choose {other}.", **words)
    if kind == "sign turns":
        return say("Keep to {reference} until more is known of {inputs}.", **words)
    if kind == "loose gain" or speaker.wide_range(finding.option, finding.outcome):
        return say(
            "The gain from {option} is too uncertain to decide on alone: weigh it against its "
            "cost.",
            **words,
        )
    if best_buy is not None:
        worth = speaker.money(speaker.comparison.economics.threshold or 0)
        return say(
            "Choose {best}: at {worth} per DALY averted, it is the best value for money.",
            best=speaker.name(best_buy),
            worth=worth,
        )
    if kind in ("tie", "dear lead") and other is not None:
        cheaper = min(finding.option, other, key=lambda k: speaker.extra_doses(speaker.as_set, k))
        return say(
            "Choose {option}, which does nearly as well for the fewest doses.",
            option=speaker.name(cheaper),
        )
    if kind == "changes hands":
        year = year_labels(speaker.comparison.scenario)[finding.until - 1].lower()
        return say("Choose {option}, unless only the years to {year} matter.", year=year, **words)
    if kind == "lead turns":
        return say("Choose {option}, but look again at {inputs} first.", **words)
    return say("Choose {option}, if its cost can be met.", **words)
