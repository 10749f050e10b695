"""The best use of a sum of money."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from app.display.formatting import describe_strategy
from app.display.panels import Button, Panel, Verdict
from app.views.answer.speaker import Speaker
from app.views.economics.budget import Budgets
from app.views.economics.forms import economics_of, price_controls, price_source, relevant_prices
from app.views.economics.results import money
from app.views.explore.answer import change_in_words
from app.views.explore.optimise import FEASIBLE
from app.views.forms import FormBuilder
from app.views.headlines import fitted
from app.views.screen import Screen
from app.views.summary import summary_at_a_glance
from app.views.verdict import caveats
from models.analysis.spending import MOST_MONEY, BestUse, best_change
from models.family.capabilities import Optimisable
from models.family.search import Limits
from models.inputs.document import MAX_STRATEGIES
from models.inputs.fields import Quantity, quantities
from models.inputs.naming import describe
from models.words.messages import capitalised

_SUM = Quantity("", "Over the whole horizon, beyond what the baseline spends.", 0, MOST_MONEY)
_PRICES = ("cost_per_dose", "cost_per_campaign_dose", "cost_per_campaign")
_HIGHEST_COVERAGE, _BASELINE_WORDS = 0.95, 5
_FIRST_RISE, _FIRST_REACH = 0.25, 0.05
"""The sum starts at this share of the baseline's spending, or else at doses for this share."""

_HEADLINES = {
    "new": [
        "With {sum} more {period}, the best plan found is {whole}: {change} {reference}.",
        "With {sum} more {period}, the best plan found is {plan}: {change} {reference}.",
    ],
    "new, in part": [
        "Of {sum} more {period}, the best plan found uses only {spent}: {whole}, with {change} "
        "{reference}.",
        "Of {sum} more {period}, the best plan found uses only {spent}: {plan}, with {change} "
        "{reference}.",
    ],
    "new, for less": [
        "The best plan found needs none of the {sum} more {period}: {plan}, with {change} "
        "{reference}."
    ],
    "own": ["With {sum} more {period}, no plan found beats your {plan}: {change} {reference}."],
    "own, unpriced": [
        "With {sum} more {period}, no plan found beats your {plan}, whose {unpriced} has no price "
        "here: {change} {reference}."
    ],
    "nothing": ["With {sum} more {period}, nothing was found that improves on {baseline}."],
}
_COUNTED = "{change} than"
_REMARKS = {
    "plan": "In full, it is {plan}.",
    "dearer": "It spends {spent} more than the baseline.",
    "cheaper": "It spends {spent} less than the baseline.",
}
_NO_PRICES = Verdict(
    "Type the cost per dose above, and the search will start.",
    "The figure in its box is only a placeholder.",
)
_METHOD = "Spending is not discounted. Your own strategies compete too, whatever the limits."


def spending_panels(form: FormBuilder) -> Iterator[Panel]:
    screen, economics = form.screen, economics_of(form.screen)
    label = f"Extra money, {economics.currency}".rstrip(", ")
    spend = form.number("sum", label, _SUM, _first_sum(screen))
    form.controls += price_controls(screen, [n for n in _PRICES if n in relevant_prices(screen)])
    highest = quantities(Limits)["max_coverage"]
    coverage = form.number("feasible", highest.label, highest, _HIGHEST_COVERAGE)
    if not screen.scenario.economics:
        yield Panel(_NO_PRICES)
        return
    settings: dict[str, Any] = FEASIBLE | {"max_coverage": coverage, "hold_newborns": True}
    question = screen.scenario.without_words(), spend, Limits(**settings)
    if found := form.job("spend", "Search", best_change, *question, starts_itself=True):
        yield from _answer(screen, spend, found)


def _first_sum(screen: Screen) -> float:
    budgets = Budgets(screen, screen.from_today)
    some_doses = _FIRST_REACH * screen.scenario.population * screen.scenario.years
    today = float(budgets.by_owner[0].spending.sum())
    rough = _FIRST_RISE * today or some_doses * budgets.economics.cost_per_dose
    return min(float(f"{rough:.1g}"), MOST_MONEY)


def _answer(screen: Screen, spend: float, found: BestUse) -> Iterator[Panel]:
    economics, family = economics_of(screen), screen.family
    assert isinstance(family, Optimisable)
    caption = f"{family.spending_scope} {price_source(screen)} {_METHOD}"
    sums = {"sum": money(spend, economics), "spent": money(abs(found.spent), economics)}
    if found.strategy is None:
        headline = fitted(screen, _HEADLINES["nothing"], {}, **sums)
        yield Panel(Verdict(headline, caption, remarks=[found.reason or ""]))
        return

    cards, place = list(screen.scenario.strategies), found.existing
    if place is None:
        place = min(len(cards), MAX_STRATEGIES - 1)
        cards[place:] = [found.strategy.model_copy(update={"auto_name": True})]
    cards[place] = cards[place].model_copy(update={"hidden": False})
    shown = replace(screen, scenario=screen.scenario.model_copy(update={"strategies": (*cards,)}))
    comparison = shown.from_today
    entry = next(entry for entry in comparison.entries if entry.owner == place + 1)
    pair = replace(comparison, entries=[comparison.baseline, entry])
    key = "new" if not found.reason else "new, in part" if found.spent > 0 else "new, for less"
    if found.existing is not None:
        key = "own, unpriced" if entry.strategy.unpriced else "own"
    speaker, ranked = Speaker(pair, ()), screen.scenario.rank_by
    change = change_in_words(screen, *map(comparison.burden, (entry, comparison.baseline)))
    if speaker.share(1, ranked) and speaker.is_counted(1, ranked):
        change = _COUNTED.format(change=speaker.change(1, ranked))
    whole = describe(entry.card, comparison.baseline.strategy)
    headline = fitted(
        screen,
        _HEADLINES[key],
        {"plan": entry.name, "whole": capitalised(whole)},
        unpriced=entry.strategy.unpriced,
        reference=speaker.reference(1, _BASELINE_WORDS),
        change=change,
        **sums,
    )
    remarks = [
        _REMARKS["plan"].format(plan=describe_strategy(entry.strategy)),
        _REMARKS["dearer" if found.spent >= 0 else "cheaper"].format_map(sums),
        *filter(None, [found.reason]),
    ]
    notes = caveats(pair)
    add = {"add": entry.card.model_dump(mode="json"), "view": "compare"}
    buttons = [Button("Add as a strategy", add, is_primary=True)] * (found.existing is None)
    yield Panel(Verdict(headline, caption, notes, remarks), buttons)
    yield Panel(summary_at_a_glance(comparison))
    yield Panel(Budgets(shown, comparison).totals())
