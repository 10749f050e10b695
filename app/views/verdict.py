"""A comparison in plain words."""

from collections.abc import Sequence
from typing import Any

from app.display.formatting import brief, listed, rough_count, rough_percent
from app.display.panels import Verdict
from app.views.series import PER_100K
from models.analysis.compare import Comparison
from models.family.comparison import Entry


def verdict(comparison: Comparison[Any, Any]) -> Verdict:
    scenario = comparison.scenario
    years = f"{brief(scenario.years, 6)} year{'' if scenario.years == 1 else 's'}"
    among = f" among {rough_count(scenario.population, 6)} people" * comparison.counts_people
    setting = f"Over {years}{among}, against the baseline “{comparison.baseline.name}”."
    headline = f"{_winner(comparison)} {_elimination(comparison)}".strip()
    if flaring := [entry for entry in comparison.strategies if comparison.lasting_outbreak(entry)]:
        headline += f" Even so, outbreaks go on under {_names(flaring)}."
    setting = f"{scenario.title}. {setting}" if scenario.title.strip() else setting
    unjudged = [entry for entry in comparison.strategies if entry.run.eliminates is None]
    open_case = f"Elimination is not judged for {_names(unjudged)}: R needs a fixed schedule."
    caption = " ".join(filter(None, (setting, _best_value(comparison), open_case * bool(unjudged))))
    return Verdict(headline, caption, caveats(comparison), comparison.family.remarks(comparison))


def _names(entries: Sequence[Entry[Any]]) -> str:
    return listed([entry.name for entry in entries])


def _winner(comparison: Comparison[Any, Any]) -> str:
    people, baseline = comparison.people, comparison.baseline.run
    counts_cases = baseline.infections is not None
    leaders, rest = comparison.ranking()
    if not leaders:
        cases = (
            f"The baseline has {rough_count(baseline.burden.value * people)} cases. " * counts_cases
        )
        return f"{cases}Add a strategy to compare with the baseline."
    best = leaders[0]
    averted = comparison.averted(best)
    if not averted.is_clear_of_zero:
        return "No strategy here makes a clear difference to the amount of disease."
    if averted.value < 0:
        more = rough_count(-averted.value * people)
        return f"No strategy here averts cases: even {best.name} adds {more}."

    share = rough_percent(averted.value / baseline.burden.value)
    is_blurred = averted.margin > 0.002 * averted.value
    count = "about " * is_blurred + rough_count(averted.value * people, 2 if is_blurred else 3)
    gain = f"{count} cases ({share})" if counts_cases else f"{share} of the disease cost"
    if len(leaders) > 1:
        tie = "are too close to rank" if any(e.run.chaotic for e in leaders) else "do equally well"
        return f"{_names(leaders)} {tie}, averting {gain}."
    if not rest:
        extra = comparison.extra_doses(best).value * people
        amount = rough_count(abs(extra))
        if baseline.vaccination_cost.value:
            amount = (
                f"{amount} {'more' if extra > 0 else 'fewer'}" if abs(extra) >= 1 else "no more"
            )
        doses = f", with {amount} doses"
        return f"{best.name} averts {gain}{doses * counts_cases}."
    most = f"cases, {count} ({share})" if counts_cases else f"disease, {share}"
    return f"{best.name} averts the most {most}, {_price(best, rest[0])}."


def _price(best: Entry[Any], second: Entry[Any]) -> str:
    reference = second.run.vaccination_cost
    extra = best.run.vaccination_cost - reference
    if not extra.is_clear_of_zero:
        return f"for as many doses as {second.name}"
    if reference.value == 0:
        return f"while {second.name} gives no doses"
    change = extra.value / reference.value
    if change >= 1:
        return f"for {brief(1 + change, 2)} times the doses of {second.name}"
    direction = "more" if change > 0 else "fewer"
    return f"for {rough_percent(abs(change))} {direction} doses than {second.name}"


def _elimination(comparison: Comparison[Any, Any]) -> str:
    if comparison.baseline.run.eliminates and all(e.run.eliminates for e in comparison.strategies):
        return "The disease dies out even under the baseline."
    judged = [entry for entry in comparison.strategies if entry.run.eliminates is not None]
    succeed = [entry for entry in judged if entry.run.eliminates]
    total = len(comparison.strategies)
    if not succeed:
        if len(judged) < total or not total:
            return f"{_names(judged)} will not eliminate the disease." if judged else ""
        subject = {1: "It does not eliminate", 2: "Neither eliminates"}.get(
            total, "None eliminates"
        )
        return f"{subject} the disease."
    if len(succeed) == total:
        subject = {1: "It eliminates", 2: "Both eliminate"}.get(total, "All eliminate")
        return f"{subject} the disease."
    only = "Only " if len(judged) == total else ""
    return f"{only}{_names(succeed)} eliminate{'s' * (len(succeed) == 1)} the disease."


def _best_value(comparison: Comparison[Any, Any]) -> str:
    ratios = [(comparison.doses_per_case_averted(entry), entry) for entry in comparison.strategies]
    ranked = sorted(((r, entry) for r, entry in ratios if r), key=lambda pair: pair[0].value)
    if len(ranked) < 2:
        return ""
    (ratio, entry), *others = ranked
    if ratio.value <= 0 or not all((other - ratio).is_clear_of_zero for other, _ in others):
        return ""
    gain = "per case averted" if entry.run.infections else "for the disease that it averts"
    return f"{entry.name} needs the fewest doses {gain}."


def outbreak_notes(comparison: Comparison[Any, Any]) -> list[str]:
    return [
        f"Under {entry.name}, R is below 1 only on average. Outbreaks still flare up in the later "
        f"years, with up to {brief(peak * PER_100K)} per 100,000 infectious."
        for entry in comparison.strategies
        if (peak := comparison.lasting_outbreak(entry))
    ]


def caveats(comparison: Comparison[Any, Any]) -> list[str]:
    notes = [*comparison.family.cautions(comparison), *outbreak_notes(comparison)]
    if chaotic := [entry for entry in comparison.entries if entry.run.chaotic]:
        notes.append(
            f"Outbreaks are chaotic under {_names(chaotic)}: a tiny change alters later waves. "
            "± shows how far a figure can move, and nothing is ranked on less than that."
        )
    fading = {entry.owner: comparison.below_one_person(entry) for entry in comparison.entries}
    # Where the disease is eliminated, falling below one person is the point.
    if troughs := [
        entry
        for entry in comparison.entries
        if fading[entry.owner] is not None and not entry.run.eliminates
    ]:
        first = min(fading[entry.owner] or 0.0 for entry in troughs)
        notes.append(
            f"Under {_names(troughs)}, fewer than one person is infectious at times, first after "
            f"{brief(first, 2)} years. Any later wave assumes that the infection is reintroduced."
        )
    by_note: dict[str, list[Entry[Any]]] = {}
    for entry in comparison.entries:
        for note in entry.run.notes:
            by_note.setdefault(note, []).append(entry)
    for note, entries in by_note.items():
        is_general = len(entries) == len(comparison.entries)
        notes.append(note if is_general else f"{_names(entries)}: {note}")
    return notes
