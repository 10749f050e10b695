"""What a report's first page holds: all that a director needs to decide."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from app.display.formatting import brief, cell, rough_count, rough_percent
from app.display.panels import Verdict
from app.exports.inputs import table_inputs
from app.exports.sources import Sources
from app.views.answer.recommendation import recommendation
from app.views.answer.speaker import Speaker
from app.views.economics.budget import Budgets
from app.views.economics.forms import placeholders_in_use, price_source
from app.views.screen import Screen
from app.views.summary import value_for_money
from app.views.verdict import period_phrase
from models.analysis.finding import finding_of
from models.family.exhibits import Cell, Column, Sheet
from models.family.money.appraisal import best_buys, room_for_unpriced
from models.family.results import Entry
from models.numerics.estimate import Estimate
from models.words.messages import capitalised

_MOST_STRATEGIES, _BUDGET_YEARS = 4, 5
_SIMPLE = "The model is a simple one: it compares options, and is not a forecast."
_BORROWED = "Some inputs are an example’s, as marked under Assumptions."
_FILES = "The past was read from: {files}."


class FirstPage(NamedTuple):
    answer: Verdict
    recommendation: str
    options: Sheet
    budget: Sheet | None
    sources: list[str]
    """Of the past, the prices and the population."""


def first_page(screen: Screen, answer: Verdict) -> FirstPage:
    entries = _shortlist(screen, answer.headline)
    return FirstPage(
        answer,
        _recommendation(screen),
        _options(screen, entries),
        _budget(screen, entries) if screen.counts_people else None,
        list(sources_of(screen)),
    )


def _recommendation(screen: Screen) -> str:
    comparison, economics = screen.comparison, screen.scenario.economics
    if not comparison.strategies or screen.scenario.rank_by not in comparison.outcomes:
        return ""
    speaker, best_buy = Speaker(comparison, screen.robustness.checks), None
    if (
        economics
        and economics.threshold is not None
        and comparison.has_credible_level
        and not placeholders_in_use(screen)
    ):
        appraisals = comparison.appraisals
        best, *equals = best_buys(appraisals, economics.threshold)
        is_unsure = equals or room_for_unpriced(best, appraisals, economics) is not None
        owners = [entry.owner for entry in comparison.entries]
        best_buy = None if is_unsure else owners.index(best.entry.owner)
    return recommendation(speaker, finding_of(comparison, speaker.checks), best_buy)


def sources_of(screen: Screen) -> Iterator[str]:
    readings = getattr(screen.scenario, "read_from", ())
    if files := dict.fromkeys(
        reading.file for reading in readings if reading.file and reading.until
    ):
        yield _FILES.format(files=", ".join(files))
    if screen.counts_people and screen.scenario.economics:
        yield price_source(screen)
    yield from (f"{table.label}: {table.credit}." for table in table_inputs(screen) if table.credit)
    yield from [_BORROWED] * bool(Sources(screen).example)
    yield _SIMPLE


def _shortlist(screen: Screen, headline: str) -> list[Entry[Any]]:
    """The reference, the strategies that are spoken of, and then those with the least disease."""
    comparison = screen.comparison

    def rank(entry: Entry[Any]) -> tuple[bool, float]:
        return entry.name not in headline, comparison.burden(entry).value

    kept = sorted(comparison.strategies, key=rank)[:_MOST_STRATEGIES]
    return [comparison.baseline, *sorted(kept, key=lambda entry: entry.owner)]


def _count(figure: Estimate) -> str:
    return cell(figure, "whole") if figure.margin else rough_count(figure.value)


def _change(extra: Estimate) -> str:
    if not extra.is_clear_of_zero:
        return "No clear change" if extra.margin else "The same"
    size = _count(Estimate(abs(extra.value), extra.margin))
    return f"{size} {'more' if extra.value > 0 else 'fewer'}"


def _options(screen: Screen, entries: Sequence[Entry[Any]]) -> Sheet:
    comparison, people = screen.comparison, screen.comparison.people
    ranked = screen.scenario.rank_by
    outcomes = [
        n for n in dict.fromkeys((ranked, "deaths", "infections")) if n in comparison.outcomes
    ]
    budgets = Budgets(screen) if screen.counts_people else None
    rows = []
    for entry in entries:
        row: dict[str, Cell] = {"Option": entry.name}
        if budgets:
            for name in outcomes:
                label = capitalised(comparison.outcomes[name])
                row[label] = _count(comparison.burden(entry, name) * people)
                if name == outcomes[0]:
                    change = _change(comparison.averted(entry, name) * -people)
                    row["Against the first row"] = None if entry is entries[0] else change
            row["Doses given"] = _count(comparison.doses(entry) * people)
            if budgets.is_priced:
                spent = rough_count(budgets.by_owner[entry.owner].spending.sum())
                row[f"Spending, {budgets.economics.currency}".rstrip(", ")] = spent
                values = value_for_money(comparison, entry).items()
                row |= {column.label: cell(value, digits=3) for column, value in values}
        else:
            share = comparison.relative_burden(entry)
            row["Disease, against the first row"] = share and rough_percent(share.value)
            row["Vaccination cost"] = brief(comparison.doses(entry).value)
        rows.append(row)
    left_out = len(comparison.entries) - len(entries)
    return Sheet(
        "options",
        f"The options {period_phrase(screen.scenario)}",
        f"The tables further on have {left_out} more." * bool(left_out),
        [Column(label) for label in rows[0]],
        [list(row.values()) for row in rows],
        [entry.owner for entry in entries],
    )


def _budget(screen: Screen, entries: Sequence[Entry[Any]]) -> Sheet:
    budgets = Budgets(screen)
    years, currency = budgets.years[:_BUDGET_YEARS], budgets.economics.currency
    rows: list[list[Cell]] = []
    for entry in entries:
        own = budgets.by_owner[entry.owner]
        amounts = own.spending if budgets.is_priced else own.doses_bought
        totals = [amounts.sum()] + [own.doses_bought.sum()] * budgets.is_priced
        rows.append([entry.name, *map(rough_count, (*amounts[: len(years)], *totals))])
    labels = ["Option", *years, "All years"] + ["Doses to buy"] * budgets.is_priced
    title, caption = (
        "The budget, in doses to buy",
        f"With {budgets.wastage}, and no price per dose.",
    )
    if budgets.is_priced:
        title = f"The budget, in {currency}" if currency else "The budget"
        caption = f"Vaccine and campaigns with {budgets.wastage}, undiscounted, without treatment."
        is_free = not budgets.economics.cost_per_campaign
        caption += " No fixed cost of running a campaign is included." * is_free
    columns, owners = [Column(label) for label in labels], [entry.owner for entry in entries]
    return Sheet("first-budget", title, caption, columns, rows, owners)
