"""The best use of a sum of money."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from app.display.formatting import describe_strategy
from app.display.panels import Button, Panel, Verdict
from app.views.answer.figures import figures
from app.views.answer.speaker import Speaker
from app.views.economics.budget import Budgets
from app.views.economics.forms import economics_of, price_controls, price_source, relevant_prices
from app.views.economics.results import money
from app.views.explore.optimise import FEASIBLE
from app.views.forms import FormBuilder
from app.views.headlines import NAME_WORDS, first_that_fits, fitted
from app.views.screen import Screen
from app.views.summary import parts_sheet, summary_at_a_glance
from app.views.verdict import caveats
from models.analysis.expected import credit_by_part
from models.analysis.finding import Finding
from models.analysis.spending import MOST_MONEY, BestUse, best_change
from models.family.capabilities import Optimisable
from models.family.comparison import Comparison
from models.family.results import Entry
from models.family.search import Limits
from models.inputs.document import MAX_STRATEGIES
from models.inputs.fields import Quantity, quantities
from models.words.messages import joined, say

_SUM = Quantity("", "Over the whole horizon, beyond what the baseline spends.", 0, MOST_MONEY)
_PRICES = ("cost_per_dose", "cost_per_campaign_dose", "cost_per_campaign", "cost_per_newly_reached")
_HIGHEST_COVERAGE = 0.95
_FIRST_RISE, _FIRST_REACH = 0.25, 0.05
"""The sum starts at this share of the baseline's spending, or else at doses for this share."""

_NOTHING = ["With {sum} more {period}, nothing was found that improves on {baseline}."]
_REMARKS = {
    "plan": "In full, it is {plan}.",
    "dearer": "It spends {spent} more than the baseline.",
    "cheaper": "It spends {spent} less than the baseline.",
}
_NO_PRICES = Verdict(
    "Type the cost per dose above, and the search will start.",
    "The figure in its box is only a placeholder.",
)
_METHOD = say("Your own options compete too. Spending is not discounted.")


def spending_panels(form: FormBuilder) -> Iterator[Panel]:
    screen, economics = form.screen, economics_of(form.screen)
    label = f"Extra money, {economics.currency}".rstrip(", ")
    spend = form.number("sum", label, _SUM, _first_sum(screen))
    form.controls += price_controls(screen, [n for n in _PRICES if n in relevant_prices(screen)])
    highest = quantities(Limits)["max_coverage"]
    coverage = form.number("feasible", highest.label, highest, _HIGHEST_COVERAGE)
    paces = {"seen": say("As the best tenth of countries"), "any": say("At once")}
    is_free = (
        screen.from_today.follows_cohorts
        and form.choose("pace", say("Coverage rises"), paces) == "any"
    )
    if not screen.scenario.economics:
        yield Panel(_NO_PRICES)
        return
    settings: dict[str, Any] = FEASIBLE | {
        "max_coverage": coverage,
        "hold_newborns": True,
        "any_pace": is_free,
    }
    question = screen.scenario.without_words(), spend, Limits(**settings)
    if found := form.job("spend", "Search", best_change, *question, starts_itself=True):
        yield from _answer(screen, spend, found)


def _first_sum(screen: Screen) -> float:
    budgets = Budgets(screen, screen.from_today)
    some_doses = _FIRST_REACH * screen.scenario.population * screen.scenario.years
    today = float(budgets.by_owner[0].spending.sum())
    rough = _FIRST_RISE * today or some_doses * budgets.economics.cost_per_dose
    return min(float(f"{rough:.1g}"), MOST_MONEY)


def _main_part(comparison: Comparison[Any, Any], entry: Entry[Any]) -> str:
    """The step that earns the most, in words; empty if there is only one."""
    parts = credit_by_part(comparison, entry)
    gains = {words: pair.averted(pair.entries[1]).value for words, pair in parts}
    return max(gains, key=gains.__getitem__, default="")


def _headline(speaker: Speaker, found: BestUse, offered: str, spent: str) -> str:
    main = _main_part(speaker.comparison, speaker.comparison.entries[1])

    def wordings(brevity: int) -> Iterator[str]:
        words = speaker.about(1, brevity) | {
            "sum": offered,
            "spent": spent,
            "plan": speaker.name(1, brevity),
        }
        if found.existing is not None:
            yield say(
                "With {sum} more {period}, no plan found beats your {plan}, which {effect} "
                "against {reference}.",
                **words,
            )
        elif not found.reason:
            # A list of parts would hide which of them does the work.
            if not main:
                yield say(
                    "With {sum} more {period}, the best plan found is {plan}, which {effect} "
                    "against {reference}.",
                    **words,
                )
        elif found.spent > 0:
            yield say(
                "Of {sum} more {period}, the best plan found uses only {spent}: {plan}, which "
                "{effect}.",
                **words,
            )
        else:
            yield say(
                "The best plan found needs none of the {sum} more {period}: {plan}, which "
                "{effect}.",
                **words,
            )
        if main and found.existing is None:
            yield say(
                "With {sum} more {period}, the best plan found, chiefly {main}, {effect}.",
                main=main,
                **words,
            )
        if brevity == NAME_WORDS[-1]:
            yield say("With {sum} more {period}, the best plan found {effect}.", **words)

    return first_that_fits(wordings)


def _answer(screen: Screen, spend: float, found: BestUse) -> Iterator[Panel]:
    economics, family = economics_of(screen), screen.family
    assert isinstance(family, Optimisable)
    caption = joined([family.spending_scope, _METHOD])
    sums = {"sum": money(spend, economics), "spent": money(abs(found.spent), economics)}
    if found.strategy is None:
        headline = fitted(screen, _NOTHING, {}, **sums)
        yield Panel(Verdict(headline, caption, remarks=[found.reason or ""]))
        return

    cards, place = list(screen.scenario.strategies), found.existing
    if place is None:
        place = min(len(cards), MAX_STRATEGIES - 1)
        cards[place:] = [found.strategy.model_copy(update={"auto_name": True})]
    cards[place] = cards[place].model_copy(update={"hidden": False})
    shown = replace(screen, scenario=screen.scenario.model_copy(update={"strategies": (*cards,)}))
    comparison = shown.means
    entry = next(entry for entry in comparison.entries if entry.owner == place + 1)
    pair = replace(comparison, entries=[comparison.baseline, entry])
    headline = _headline(
        Speaker(pair, ()), found, money(spend, economics), money(abs(found.spent), economics)
    )
    remarks = [
        _REMARKS["plan"].format(plan=describe_strategy(entry.card)),
        _REMARKS["dearer" if found.spent >= 0 else "cheaper"].format_map(sums),
        *filter(None, [found.reason]),
    ]
    notes = [*caveats(pair), price_source(screen)]
    add = {"add": entry.card.model_dump(mode="json"), "view": "compare"}
    buttons = [Button("Add as a strategy", add, is_primary=True)] * (found.existing is None)
    stated = figures(Speaker(pair, ()), Finding("gain", 1, screen.scenario.rank_by))
    yield Panel(Verdict(headline, caption, notes, remarks, figures=stated), buttons)
    if parts := credit_by_part(comparison, entry):
        yield Panel(parts_sheet(parts))
    yield Panel(summary_at_a_glance(comparison))
    yield Panel(Budgets(shown, comparison).totals())
