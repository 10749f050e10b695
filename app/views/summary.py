"""The comparison table: one for reading, and one for files, whose columns never change meaning."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from app.views.elimination import conditions
from app.views.series import PER_100K
from models.analysis.finding import runs_eliminating
from models.family.comparison import Comparison
from models.family.exhibits import Cell, Column, Sheet
from models.family.results import Entry
from models.inputs.document import OUTCOMES
from models.words.messages import capitalised, say

DISEASE_COST, VACCINATION_COST = "Disease cost (DC)", "Vaccination cost (VC)"

_STRATEGY = Column("Strategy")
_CASES = Column("Infections", "New ones over the whole horizon, reported or not.", "whole")
_FEWER = "How many fewer than in the first row."
_AVERTED = Column("Infections averted", _FEWER, "whole")
_PEAK = Column("Peak per 100,000", "The most people infectious at one time.")
_GIVEN = Column("Doses given", "All of them, to people who are immune already too.", "whole")
_VC_DOSES = Column("Doses", "Given to newborns and susceptible people.", "whole")
_VC_EFFICIENCY = Column("Doses per case averted", "Those beyond the baseline's, per case averted.")
_RELATIVE = Column("Relative burden", "Disease cost as a share of the baseline's.", "percent")
_R = Column("R", "The reproduction number under the strategy, with the seasons taken exactly.")
_ELIMINATES = Column(
    "Eliminates",
    "Yes if R is below 1, so that in the long run the disease dies out. A condition is given "
    "where a plausible R₀ or efficacy would undo that.",
)
_ONLY_IF = Column("Eliminates only if")
_IN_FILES = {_CASES.label: "Cases", _AVERTED.label: "Cases averted"}
_IN_FILES["Extra doses per infection averted"] = "Extra doses per case averted"
"""Programs read files by these headings."""

Row = dict[Column, Cell]


def outcome_words(comparison: Comparison[Any, Any]) -> tuple[str, str]:
    """One and several of what the scenario ranks on."""
    if comparison.baseline.run.infections is None:
        return "disease", "disease"
    name = comparison.scenario.rank_by
    several = comparison.outcomes.get(name, OUTCOMES[name].lower())
    is_plural = not several.endswith(("is", "ss", "us"))
    return several.removesuffix("s" * is_plural), several


def summary_for_reading(comparison: Comparison[Any, Any]) -> Sheet:
    """For pages, reports and the terminal. Its doses are all those given."""
    depends, rows = conditions(comparison), []
    for index, entry in enumerate(comparison.entries):
        row = _cases(comparison, entry) | _harms(comparison, entry) | _given(comparison, entry)
        row |= _money(comparison, entry) | _peak(comparison, entry) | _costs(comparison, entry)
        if entry.owner in depends:
            row[_ELIMINATES] = f"Only if {depends[entry.owner]}"
        if count := runs_eliminating(comparison, index):
            row[_ELIMINATES] = say(
                "In {count} of {runs} runs", count=count, runs=len(comparison.draws)
            )
        if comparison.is_one_outbreak:
            del row[_R], row[_ELIMINATES]
        rows.append(row)
    return _sheet(comparison, rows)


def summary_at_a_glance(comparison: Comparison[Any, Any]) -> Sheet:
    """The columns that decide, at three digits."""
    whole = summary_for_reading(comparison)
    deciding = {DISEASE_COST, VACCINATION_COST, _RELATIVE.label}
    if comparison.baseline.run.infections:
        is_harm = comparison.scenario.rank_by in comparison.baseline.run.harms
        outcome = capitalised(outcome_words(comparison)[1]) if is_harm else _CASES.label
        doses = _given(comparison, comparison.baseline)
        deciding = {outcome, f"{outcome} averted", *(column.label for column in doses)}
        if money := [*_money(comparison, comparison.baseline)][:2]:
            deciding = (deciding - {[*doses][-1].label}) | {column.label for column in money}
        # Fewer cases can mean more harm.
        deciding |= {column.label for column in _harms(comparison, comparison.baseline)}
    deciding |= {_STRATEGY.label, _R.label, _ELIMINATES.label}
    kept = [place for place, column in enumerate(whole.columns) if column.label in deciding]
    return replace(
        whole,
        columns=[replace(whole.columns[place], digits=3) for place in kept],
        rows=[[row[place] for place in kept] for row in whole.rows],
    )


def summary_sheet(comparison: Comparison[Any, Any]) -> Sheet:
    """For files. Its “Doses” are VC in people, and new columns go at the end."""
    depends, rows = conditions(comparison), []
    for entry in comparison.entries:
        row = _cases(comparison, entry) | _peak(comparison, entry)
        if entry.run.infections:
            doses = replace(_GIVEN, label="Doses") if comparison.follows_cohorts else _VC_DOSES
            row[doses] = entry.run.vaccination_cost * comparison.people
            row[_VC_EFFICIENCY] = comparison.doses_per_case_averted(entry)
        row |= _costs(comparison, entry) | _given(comparison, entry) | _harms(comparison, entry)
        rows.append(row | {_ONLY_IF: depends.get(entry.owner)} | _money(comparison, entry))
    sheet = _sheet(comparison, rows)
    columns = [replace(c, label=_IN_FILES.get(c.label, c.label)) for c in sheet.columns]
    return replace(sheet, columns=columns)


def _sheet(comparison: Comparison[Any, Any], rows: Sequence[Row]) -> Sheet:
    cells = [list(row.values()) for row in rows]
    owners = [entry.owner for entry in comparison.entries]
    return Sheet("summary", "The strategies side by side", "", list(rows[0]), cells, owners)


def _averted(comparison: Comparison[Any, Any], entry: Entry[Any], outcome: str) -> Cell:
    is_baseline = entry is comparison.baseline
    return None if is_baseline else comparison.averted(entry, outcome) * comparison.people


def _cases(comparison: Comparison[Any, Any], entry: Entry[Any]) -> Row:
    row: Row = {_STRATEGY: entry.name}
    if cases := entry.run.infections:
        row[_CASES] = cases * comparison.people
        row[_AVERTED] = _averted(comparison, entry, "infections")
    return row


def _harms(comparison: Comparison[Any, Any], entry: Entry[Any]) -> Row:
    row: Row = {}
    for name, words in comparison.outcomes.items():
        if name not in entry.run.harms:
            continue
        label, help = capitalised(words), f"{OUTCOMES[name]} from the disease, over the horizon."
        row[Column(label, help, "whole")] = entry.run.harms[name] * comparison.people
        if name == comparison.scenario.rank_by:
            row[Column(f"{label} averted", _FEWER, "whole")] = _averted(comparison, entry, name)
    return row


def _given(comparison: Comparison[Any, Any], entry: Entry[Any]) -> Row:
    if not entry.run.infections:
        return {}
    one = outcome_words(comparison)[0]
    ratio = Column(f"Extra doses per {one} averted", "Doses given beyond the first row's.")
    return {
        _GIVEN: comparison.doses(entry) * comparison.people,
        ratio: comparison.doses_given_per_averted(entry),
    }


def _money(comparison: Comparison[Any, Any], entry: Entry[Any]) -> Row:
    if not comparison.is_priced:
        return {}
    label = say("Extra spending, {currency}", currency=comparison.economics.currency)
    extra = Column(label, say("On vaccination, beyond the first row's and undiscounted."), "whole")
    spent = None if entry is comparison.baseline else comparison.extra_spending(entry)
    return {extra: spent} | value_for_money(comparison, entry)


def priced_outcome(comparison: Comparison[Any, Any]) -> str:
    """What a cost is given for each of: deaths, unless a severe outcome is what matters."""
    ranked = comparison.scenario.rank_by
    own = [ranked] * (ranked == "severe") + ["deaths", "infections"]
    return next(name for name in own if name in comparison.outcomes)


def value_for_money(comparison: Comparison[Any, Any], entry: Entry[Any]) -> Row:
    """It stands wherever an option's spending does."""
    if not comparison.is_priced:
        return {}
    outcome, currency = priced_outcome(comparison), comparison.economics.currency
    label = {
        "deaths": say("Cost per death averted, {currency}", currency=currency),
        "severe": say("Cost per severe outcome averted, {currency}", currency=currency),
        "infections": say("Cost per infection averted, {currency}", currency=currency),
    }[outcome]
    each = Column(label, say("The extra spending for each. Neither is discounted."), digits=3)
    help = say("With any cost of illness, and with both discounted.")
    daly = Column(say("Cost per DALY averted, {currency}", currency=currency), help, digits=3)
    if comparison.lacks_a_price(entry):
        return {each: None, daly: None}
    return {
        each: comparison.cost_per_averted(entry, outcome),
        daly: comparison.cost_per_daly(entry),
    }


def parts_sheet(parts: Sequence[tuple[str, Comparison[Any, Any]]]) -> Sheet:
    """For `credit_by_part`."""
    rows = []
    for words, pair in parts:
        plan, outcome = pair.entries[1], pair.scenario.rank_by
        label = say("Averted: {outcome}", outcome=outcome_words(pair)[1])
        row: Row = {
            Column(say("Part")): capitalised(words),
            Column(label, display="whole", digits=3): _averted(pair, plan, outcome),
        }
        rows.append(row | _money(pair, plan))
    caption = say(
        "Each against the same plan without it. Parts overlap, so they need not add up to the "
        "whole."
    )
    return Sheet(
        "parts", say("What each part adds"), caption, [*rows[0]], [[*row.values()] for row in rows]
    )


def _peak(comparison: Comparison[Any, Any], entry: Entry[Any]) -> Row:
    if comparison.follows_cohorts:
        help = "The most people infectious at one time, per 100,000 of the starting population."
        return {replace(_PEAK, help=help): entry.run.peak_prevalence * PER_100K}
    if entry.run.infections:
        return {_PEAK: entry.run.peak_prevalence * PER_100K}
    return {Column("Peak", "The most infected at one time."): entry.run.peak_prevalence}


def _costs(comparison: Comparison[Any, Any], entry: Entry[Any]) -> Row:
    run, units = entry.run, comparison.family.units
    return {
        Column(DISEASE_COST, units.disease_cost, unit=units.disease_unit): run.disease_cost,
        Column(
            VACCINATION_COST, units.vaccination_cost, unit=units.vaccination_unit
        ): run.vaccination_cost,
        _RELATIVE: comparison.relative_burden(entry),
        _R: run.reproduction_number,
        _ELIMINATES: {True: "Yes", False: "No", None: "Unknown"}[run.eliminates],
    }
