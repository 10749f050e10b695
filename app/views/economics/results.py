"""The recommendation, the incremental table and the cost-effectiveness plane."""

from app.display.formatting import brief, rough_count, rough_percent
from app.display.panels import Panel, Verdict
from app.views.economics.budget import Budgets, budget_panels
from app.views.economics.forms import counts_deaths, economics_of, is_priced, placeholders_in_use
from app.views.headlines import fitted
from app.views.screen import Screen
from app.views.verdict import caveats
from models.family.exhibits import Axis, Cell, Column, Plot, Sheet, Trace
from models.family.money.appraisal import (
    Appraisal,
    best_buys,
    cheapest_gain,
    room_for_unpriced,
)
from models.inputs.economics import Economics
from models.inputs.wording import mention
from models.words.messages import listed, say

_STANDINGS = {
    "efficient": "Efficient",
    "dominated": "Dominated",
    "extended": "Extendedly dominated",
}
_TERMS = {
    "own": "At {worth} per DALY",
    "some": "With some placeholders, at {worth} per DALY",
    "unpriced": "On placeholder prices, at {worth} per DALY",
}
_BEST_BUY = "{terms}, {best} is the best buy against {baseline} {period}."
_HEADLINES = {
    "alone": ["There is no strategy to weigh against {baseline} {period}."],
    "no gain": ["No strategy averts any DALYs against {baseline} {period}."],
    "only unpriced": [
        "Type the extra cost of reaching the missed, to see what each DALY averted costs."
    ],
    "price": ["{best} costs about {money} for each DALY averted, against {baseline} {period}."],
    "lowest price": [
        "{best} averts DALYs most cheaply, at about {money} each against {baseline} {period}."
    ],
    "saves": ["{best} averts DALYs at no extra cost overall, against {baseline} {period}."],
    "unchecked price": [
        "{best} averts DALYs most cheaply against {baseline} {period}; what each costs depends "
        "on a level of disease that is not confirmed."
    ],
    "tie": ["{terms}, {best} and {other} are too close to rank against {baseline} {period}."],
    "baseline": ["{terms}, no strategy is better value than {baseline} {period}."],
    "too dear": [
        "{terms}, no strategy is better value than {baseline} {period}: the nearest, {other}, "
        "costs {money} per DALY averted.",
        "{terms}, no strategy is better value than {baseline} {period}: the nearest costs {money} "
        "per DALY averted.",
    ],
    "unchecked baseline": ["{terms}, no strategy seems better value than {baseline} {period}."],
    "dearer": [
        "{terms}, {best} is the best buy against {baseline} {period}, averting {dalys} for "
        "{money} more.",
        _BEST_BUY,
    ],
    "cheaper": [
        "{terms}, {best} is the best buy against {baseline} {period}, averting {dalys} and "
        "saving {money}.",
        _BEST_BUY,
    ],
    "same cost": [
        "{terms}, {best} is the best buy against {baseline} {period}, averting {dalys} at no "
        "extra cost.",
        _BEST_BUY,
    ],
    "unpriced": [
        "{terms}, {best} is the best buy {period} only if its {unpriced}, which has no price "
        "here, costs under {money}.",
    ],
    "unchecked, unpriced": [
        "{terms}, {best} may be the best buy against {baseline} {period}, but its {unpriced} has "
        "no price here.",
    ],
    "loss": ["{terms}, {best} is the best buy against {baseline} {period}, but adds {dalys}."],
    "loss, at no chosen worth": [
        "On placeholders, {best} adds {dalys} against {baseline} {period}; its saving justifies "
        "that only if a DALY is worth under {money}.",
    ],
    "unchecked gain": [
        "{terms}, {best} may be the best buy against {baseline} {period}, averting {dalys}.",
        "{terms}, {best} may be the best buy against {baseline} {period}.",
    ],
    "unchecked loss": [
        "{terms}, {best} may be the best buy against {baseline} {period}, but adds {dalys}."
    ],
}
_FREE_ILLNESS = "Illness costs nothing here until “Cost per infection” is given."
_IF_RIGHT = "Which option is the best buy depends on the model’s level of disease being right."


def money(amount: float, economics: Economics) -> str:
    return f"{rough_count(amount)} {economics.currency}".strip()


def appraisal_panels(screen: Screen) -> tuple[Verdict, list[Panel]]:
    economics = economics_of(screen)
    appraisals = screen.comparison.appraisals
    if (worth := economics.threshold) is None:
        best = max(appraisals, key=lambda appraisal: appraisal.dalys_averted.value)
    else:
        best = best_buys(appraisals, worth)[0]
    return _verdict(screen, appraisals), [
        Panel(incremental_sheet(appraisals, economics)),
        Panel(_plane(appraisals, economics)),
        *budget_panels(screen, Budgets(screen), best.entry),
        Panel(dose_sheet(appraisals, economics)),
    ]


def threshold_phrase(screen: Screen) -> str:
    """How a verdict on value for money opens, so that it is still true when quoted alone."""
    economics = economics_of(screen)
    key = "unpriced" if not is_priced(screen) else "some" if placeholders_in_use(screen) else "own"
    return _TERMS[key].format(worth=money(economics.threshold or 0, economics))


def _without_threshold(screen: Screen, appraisals: list[Appraisal]) -> str:
    """What a DALY costs, with no word on whether that is worth it."""
    economics, comparison = economics_of(screen), screen.comparison
    if len(appraisals) == 1:
        return fitted(screen, _HEADLINES["alone"], {})
    if not comparison.is_priced:
        return say("Type the cost per dose to see what each DALY averted costs.")
    priced = [a for a in appraisals if not comparison.lacks_a_price(a.entry)]
    if not (cheapest := cheapest_gain(priced)):
        key = "no gain" if len(priced) == len(appraisals) else "only unpriced"
        return fitted(screen, _HEADLINES[key], {})
    price, best = cheapest
    key = "saves" if price <= 0 else "price" if len(appraisals) == 2 else "lowest price"
    key = key if comparison.has_credible_level else "unchecked price"
    return fitted(
        screen, _HEADLINES[key], {"best": best.entry.name}, money=money(abs(price), economics)
    )


def _headline(screen: Screen, appraisals: list[Appraisal], worth: float) -> str:
    economics, baseline = economics_of(screen), appraisals[0]
    best, *equals = best_buys(appraisals, worth)
    averted, extra = best.dalys_averted.value, best.extra_cost.value
    dalys, other = f"{rough_count(abs(averted))} DALYs", (equals or [best])[0]
    is_credible = screen.comparison.has_credible_level
    if len(appraisals) == 1:
        key = "alone"
    elif equals:
        key = "tie"
    elif best is baseline:
        key = "baseline" if is_credible else "unchecked baseline"
        if is_credible and (cheapest := cheapest_gain(appraisals)):
            key, (extra, other) = "too dear", cheapest
    elif (room := room_for_unpriced(best, appraisals, economics)) is not None:
        key, extra = "unpriced" if is_credible else "unchecked, unpriced", room
    elif not is_credible and baseline.dalys.value:
        key = "unchecked gain" if averted >= 0 else "unchecked loss"
        dalys = f"{rough_percent(abs(averted) / baseline.dalys.value)} of DALYs"
    elif averted < 0 and "willingness_to_pay" in screen.scenario.placeholders():
        key, extra = "loss, at no chosen worth", extra / averted
    elif averted < 0:
        key = "loss"
    else:
        key = "dearer" if extra > 0 else "cheaper" if extra else "same cost"
    return fitted(
        screen,
        _HEADLINES[key],
        {"best": best.entry.name, "other": other.entry.name},
        terms=threshold_phrase(screen),
        dalys=dalys,
        unpriced=best.entry.strategy.unpriced,
        money=money(abs(extra), economics),
    )


def _verdict(screen: Screen, appraisals: list[Appraisal]) -> Verdict:
    economics = economics_of(screen)
    caption = (
        f"Overall costs include any cost of illness, and are discounted at "
        f"{rough_percent(economics.discount_costs)} a year; health is discounted at "
        f"{rough_percent(economics.discount_health)}. A DALY is one year of healthy life lost."
    )
    if counts_deaths(screen) and "lives_lost" in appraisals[0].entry.run.trajectory.series:
        caption += (
            f" A death at birth counts for {brief(economics.dalys_per_death)}, and a later one for "
            "less, in step with the life expectancy that is left."
        )
    notes = caveats(screen.comparison)
    if unset := placeholders_in_use(screen):
        labels = listed([f"“{label}”" for label in unset], 6)
        notes.insert(0, f"Still at a placeholder, and not an estimate: {labels}.")
    free = [] if economics.cost_per_case or economics.cost_per_severe else [_FREE_ILLNESS]
    if (worth := economics.threshold) is None:
        remarks = [
            say("Give GDP per head, or a willingness to pay, to judge whether that is good value."),
            *free,
        ]
        return Verdict(
            _without_threshold(screen, appraisals), caption, notes, remarks, "recommendation"
        )
    best, *equals = best_buys(appraisals, worth)
    remarks = [] if screen.comparison.has_credible_level else [_IF_RIGHT]
    remarks += [] if equals else _more_spending(best, appraisals[0], economics)
    remarks += [] if equals else _healthier(best, appraisals, economics)
    return Verdict(
        _headline(screen, appraisals, worth), caption, notes, remarks + free, "recommendation"
    )


def _gain_and_cost(appraisal: Appraisal, economics: Economics) -> str:
    amount, averted = appraisal.extra_cost.value, appraisal.dalys_averted.value
    count = rough_count(abs(averted))
    return (
        f"{'averts' if averted >= 0 else 'adds'} {count} DALY{'s' * (count != '1')} and costs "
        f"{money(abs(amount), economics)} {'more' if amount > 0 else 'less'} overall"
    )


def _more_spending(best: Appraisal, baseline: Appraisal, economics: Economics) -> list[str]:
    """That a saving overall is no saving to the vaccination budget."""
    assert best.budget
    assert baseline.budget
    extra = float((best.budget.spending - baseline.budget.spending).sum())
    if best.extra_cost.value > 0 or extra < 1:
        return []
    return [
        f"The saving is in treatment: {mention(best.entry.name)} spends {money(extra, economics)} "
        "more on "
        f"vaccination than “{baseline.entry.name}” over those years, before discounting."
    ]


def _healthier(best: Appraisal, appraisals: list[Appraisal], economics: Economics) -> list[str]:
    """Why the option that averts the most is not the one to choose."""
    healthiest = max(appraisals, key=lambda appraisal: appraisal.dalys_averted.value)
    price = (healthiest.cost - best.cost).per(best.dalys - healthiest.dalys)
    if not price or price.value <= (economics.threshold or 0):
        return []
    each = (
        f"each DALY beyond those of {mention(best.entry.name)} costs "
        f"{money(price.value, economics)}"
    )
    if healthiest is appraisals[0]:
        return [f"“{healthiest.entry.name}” is better for health, but {each}."]
    return [
        f"Against “{appraisals[0].entry.name}”, {mention(healthiest.entry.name)} "
        f"{_gain_and_cost(healthiest, economics)}: the most health, but {each}."
    ]


def incremental_sheet(appraisals: list[Appraisal], economics: Economics) -> Sheet:
    ordered = sorted(appraisals, key=lambda appraisal: appraisal.cost.value)
    reference = appraisals[0].entry
    icer = Column(
        f"ICER, {economics.currency} per DALY", "Against the next cheaper efficient option."
    )
    if not (is_frontier := not reference.owner):
        label = say(
            "ICER against {name}, {currency} per DALY",
            name=mention(reference.name),
            currency=economics.currency,
        )
        icer = Column(label, say("The extra cost, for each DALY averted."))
    rows: list[list[Cell]] = [
        [
            a.entry.name,
            a.cost,
            a.dalys,
            a.extra_cost,
            a.dalys_averted,
            a.standing.icer if is_frontier else a.cost_per_daly,
            a.net_benefit,
            _STANDINGS[a.standing.frontier],
        ]
        for a in ordered
    ]
    currency = economics.currency
    columns = [
        Column("Strategy"),
        Column(f"Cost, {currency}", "Vaccination and illness together.", "whole"),
        Column("DALYs", "Healthy years lost."),
        Column(
            f"Extra cost, {currency}",
            say("Beyond that of {name}; negative is a saving.", name=mention(reference.name)),
            "whole",
        ),
        Column("DALYs averted", say("Fewer than under {name}.", name=mention(reference.name))),
        icer,
        Column(
            f"Net benefit, {currency}",
            "The worth of the DALYs averted, less the extra cost.",
            "whole",
        ),
        Column(
            "Standing",
            "Dominated: another option costs no more and is no worse for health. Extendedly "
            "dominated: a mix of two others does better.",
        ),
    ]
    if economics.threshold is None:
        del columns[-2]
        rows = [[*cells[:-2], cells[-1]] for cells in rows]
    owners = [appraisal.entry.owner for appraisal in ordered]
    return Sheet("incremental", "From the cheapest to the dearest", "", columns, rows, owners)


def dose_sheet(appraisals: list[Appraisal], economics: Economics) -> Sheet:
    rows: list[list[Cell]] = [
        [
            a.entry.name,
            float(a.budget.doses_bought.sum())
            if a.budget and economics.campaign_wastage is not None
            else a.doses_given / (1 - economics.wastage),
            a.doses_given,
            a.doses_wasted,
            (a.doses_wasted or 0) / a.doses_given if a.doses_given else None,
            a.break_even_price,
        ]
        for a in appraisals
    ]
    columns = [
        Column("Strategy"),
        Column("Doses paid for", "With those that are never given.", "whole"),
        Column("Doses given", display="whole"),
        Column(
            "Of them, not needed", "Given to people who are immune or infected already.", "whole"
        ),
        Column("Share not needed", display="percent"),
        Column(
            f"Break-even price, {economics.currency}",
            "The dearest dose at which it still beats the baseline. A dash: not even a free one, "
            "or it gives no extra doses.",
        ),
    ]
    caption = "Doses are not discounted."
    if economics.threshold is None:
        columns, rows = columns[:-1], [cells[:-1] for cells in rows]
    if appraisals[0].doses_wasted is None:
        del columns[3:5]
        for cells in rows:
            del cells[3:5]
        if economics.cost_per_campaign_dose is not None and economics.threshold is not None:
            caption += " The break-even price is a routine dose’s, with campaign doses as priced."
    owners = [appraisal.entry.owner for appraisal in appraisals]
    return Sheet("doses", "Doses, and what one may cost", caption, columns, rows, owners)


def _plane(appraisals: list[Appraisal], economics: Economics) -> Plot:
    efficient = sorted(
        (a.dalys_averted.value, a.extra_cost.value)
        for a in appraisals
        if a.standing.frontier == "efficient"
    )
    reach = [
        min(a.dalys_averted.value for a in appraisals),
        1.1 * max(a.dalys_averted.value for a in appraisals),
    ]
    traces = [Trace("Frontier", [x for x, _ in efficient], [y for _, y in efficient], "orbit")]
    caption = say("Further right is more health, and lower is cheaper.")
    if (worth := economics.threshold) is not None:
        traces.insert(0, Trace("Willingness to pay", reach, [worth * x for x in reach], "guide"))
        caption = say(
            "Options below the dotted line are worth their cost; the best lies furthest below it."
        )
    for a in appraisals:
        point = [a.dalys_averted.value], [a.extra_cost.value]
        margins = [a.dalys_averted.margin], [a.extra_cost.margin]
        traces.append(
            Trace(a.entry.name, *point, "points", a.entry.owner, margins=margins, labelled=True)
        )
    costs = [appraisal.extra_cost.value for appraisal in appraisals]
    room = 0.15 * (max(costs) - min(costs)) or 1.0
    return Plot(
        "ce-plane",
        "The cost-effectiveness plane",
        caption,
        Axis("DALYs averted"),
        Axis(f"Extra cost, {economics.currency}", limits=(min(costs) - room, max(costs) + room)),
        traces,
        wide=True,
    )
