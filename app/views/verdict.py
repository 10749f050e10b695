"""What a comparison is against, over which years, and the cautions that go with it."""

from math import inf
from typing import Any

from app.display.formatting import brief, calendar_month, rough_percent, year_labels
from app.views.elimination import names, proviso_notes
from app.views.series import PER_100K
from models.analysis.finding import change
from models.analysis.robustness import outcomes_of
from models.family.comparison import Comparison
from models.family.results import Entry
from models.inputs.document import Scenario
from models.inputs.naming import automatic_name
from models.inputs.wording import mention
from models.registry import FAMILIES


def harm_warnings(comparison: Comparison[Any, Any]) -> list[str]:
    """One for each strategy and harm that it raises while it lowers infections."""
    reference, *options = outcomes = outcomes_of(comparison)
    return [
        f"{mention(entry.name)} lowers infections but raises {words}"
        + (
            f", by {rough_percent(rise)}."
            if (rise := change(outcomes, place, harm) or 0) < inf
            else "."
        )
        for harm, words in comparison.outcomes.items()
        for place, (entry, own) in enumerate(zip(comparison.strategies, options, strict=True), 1)
        if own.raises(harm, reference)
    ]


def period_phrase(scenario: Scenario[Any, Any]) -> str:
    if scenario.start_year is None or scenario.years % 1:
        return f"over {brief(scenario.years, 6)} year{'s' * (scenario.years != 1)}"
    first, *later = year_labels(scenario)
    return f"from {first} to {later[-1]}" if later else f"in {first}"


def outbreak_notes(comparison: Comparison[Any, Any]) -> list[str]:
    return [
        f"Under {mention(entry.name)}, R is below 1 only on average. Outbreaks still flare up in "
        "the later "
        f"years, with up to {brief(peak * PER_100K)} per 100,000 infectious."
        for entry in comparison.strategies
        if (peak := comparison.lasting_outbreak(entry))
    ]


def caveats(comparison: Comparison[Any, Any]) -> list[str]:
    """For results that are shown without the verdict's headline."""
    return [
        *warnings(comparison),
        *([] if comparison.is_one_outbreak or comparison.draws else proviso_notes(comparison)),
    ]


def fading_entries(comparison: Comparison[Any, Any]) -> list[Entry[Any]]:
    """Where the disease is eliminated, falling below one person is the point."""
    if comparison.is_one_outbreak:
        return []
    lasting = (entry for entry in comparison.entries if not entry.run.eliminates)
    return [entry for entry in lasting if comparison.below_one_person(entry) is not None]


def warnings(comparison: Comparison[Any, Any]) -> list[str]:
    scenario = comparison.scenario
    notes = [
        *harm_warnings(comparison),
        *FAMILIES[scenario.model].cautions(comparison),
        *outbreak_notes(comparison),
    ]
    if fitted := scenario.fitted:
        notes += (f"From the fit: {warning}" for warning in fitted.warnings)
        notes.append(
            f"By the fit, {rough_percent(fitted.reporting_rate)} of infections are reported."
        )
        if fitted.in_force not in (None, automatic_name(comparison.today.strategy)):
            notes.append(
                f"The fit assumed “{fitted.in_force}”, but the baseline here is "
                f"“{comparison.today.name}”. Check that this is what is given today."
            )
    if chaotic := [entry for entry in comparison.entries if entry.run.chaotic]:
        notes.append(
            f"Outbreaks are chaotic under {names(chaotic)}: a tiny change alters later waves. "
            "± shows how far a figure can move, and nothing is ranked on less than that."
        )
    if troughs := fading_entries(comparison):
        first = min(comparison.below_one_person(entry) or 0.0 for entry in troughs)
        when = f"in {calendar_month(scenario.time_zero + first)}"
        when = f"after {brief(first, 2)} years" if scenario.start_year is None else when
        notes.append(
            f"Under {names(troughs)}, fewer than one person is infectious at times, first {when}. "
            "Any later wave assumes that the infection is reintroduced."
        )
    if cut := [entry for entry in comparison.programmes if comparison.is_cut_by_start(entry)]:
        advice = " Start between campaigns." * ("start_time" in type(scenario).model_fields)
        notes.append(
            f"The comparison starts in mid-campaign for {names(cut)}, so the first campaign is "
            f"cut in two, which can tilt the ranking.{advice}"
        )
    by_note: dict[str, list[Entry[Any]]] = {}
    for entry in comparison.entries:
        for note in entry.run.notes:
            by_note.setdefault(note, []).append(entry)
    for note, entries in by_note.items():
        is_general = len(entries) == len(comparison.entries)
        notes.append(note if is_general else f"{names(entries)}: {note}")
    return notes
