"""The recommendation, the incremental table and the cost-effectiveness plane."""

from app.display.formatting import listed, rough_count, rough_percent
from app.display.panels import Panel, Verdict
from app.views.economics.forms import economics_of, relevant_prices
from app.views.screen import Screen
from app.views.verdict import caveats
from models.economics.appraisal import Appraisal, appraise, best_buys
from models.family.exhibits import Axis, Cell, Column, Plot, Sheet, Trace
from models.inputs.economics import Economics
from models.inputs.fields import quantities

_STANDINGS = {
    "efficient": "Efficient",
    "dominated": "Dominated",
    "extended": "Extendedly dominated",
}


def money(amount: float, economics: Economics) -> str:
    return f"{rough_count(amount)} {economics.currency}".strip()


def appraisal_panels(screen: Screen) -> tuple[Verdict, list[Panel]]:
    economics = economics_of(screen)
    appraisals = appraise(screen.comparison, economics)
    return _verdict(screen, appraisals), [
        Panel(incremental_sheet(appraisals, economics)),
        Panel(_plane(appraisals, economics)),
        Panel(dose_sheet(appraisals, economics)),
    ]


def _verdict(screen: Screen, appraisals: list[Appraisal]) -> Verdict:
    economics = economics_of(screen)
    best, *equals = best_buys(appraisals, economics.willingness_to_pay)
    opening = f"At {money(economics.willingness_to_pay, economics)} per DALY averted,"
    if equals:
        headline = (
            f"{opening} {listed([a.entry.name for a in (best, *equals)])} are too close to rank."
        )
    elif best is appraisals[0]:
        headline = f"{opening} no strategy is worth its cost: stay with {best.entry.name}."
    else:
        amount, averted = best.extra_cost.value, best.dalys_averted.value
        cost = f"{'costs' if amount > 0 else 'saves'} {money(abs(amount), economics)}"
        count = rough_count(abs(averted))
        health = f"{'averts' if averted >= 0 else 'adds'} {count} DALY{'s' * (count != '1')}"
        headline = f"{opening} {best.entry.name} is the best buy: it {health} and {cost} overall."
    caption = (
        f"Against “{appraisals[0].entry.name}”, with costs discounted at "
        f"{rough_percent(economics.discount_costs)} a year and health at "
        f"{rough_percent(economics.discount_health)}. A DALY is one year of healthy life lost."
    )
    notes = caveats(screen.comparison)
    if unset := [name for name in economics.placeholders() if name in relevant_prices(screen)]:
        labels = listed([f"“{quantities(Economics)[name].label}”" for name in unset], 6)
        notes.insert(0, f"Still at a placeholder, and not an estimate: {labels}.")
    remarks = [] if equals else _healthier(best, appraisals, economics)
    return Verdict(headline, caption, notes, remarks, "recommendation")


def _healthier(best: Appraisal, appraisals: list[Appraisal], economics: Economics) -> list[str]:
    """Why the option that averts the most is not the one to choose."""
    healthiest = max(appraisals, key=lambda appraisal: appraisal.dalys_averted.value)
    price = (healthiest.cost - best.cost).per(best.dalys - healthiest.dalys)
    if not price or price.value <= economics.willingness_to_pay:
        return []
    return [
        f"{healthiest.entry.name} averts more, but each further DALY costs "
        f"{money(price.value, economics)}."
    ]


def incremental_sheet(appraisals: list[Appraisal], economics: Economics) -> Sheet:
    ordered = sorted(appraisals, key=lambda appraisal: appraisal.cost.value)
    rows: list[list[Cell]] = [
        [
            a.entry.name,
            a.cost,
            a.dalys,
            a.extra_cost,
            a.dalys_averted,
            a.standing.icer,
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
        Column(f"Extra cost, {currency}", "Beyond the baseline's; negative is a saving.", "whole"),
        Column("DALYs averted", "Fewer than the baseline's."),
        Column(f"ICER, {currency} per DALY", "Against the next cheaper efficient option."),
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
    owners = [appraisal.entry.owner for appraisal in ordered]
    return Sheet("incremental", "From the cheapest to the dearest", "", columns, rows, owners)


def dose_sheet(appraisals: list[Appraisal], economics: Economics) -> Sheet:
    rows: list[list[Cell]] = [
        [
            a.entry.name,
            a.doses_given,
            a.doses_wasted,
            a.doses_wasted / a.doses_given if a.doses_given else None,
            a.break_even_price,
        ]
        for a in appraisals
    ]
    columns = [
        Column("Strategy"),
        Column("Doses paid for", display="whole"),
        Column("Of them, wasted", "Given to people who are immune or infected already.", "whole"),
        Column("Share wasted", display="percent"),
        Column(
            f"Break-even price, {economics.currency}",
            "The dearest dose at which it still beats the baseline. A dash: not even a free one, "
            "or it gives no extra doses.",
        ),
    ]
    owners = [appraisal.entry.owner for appraisal in appraisals]
    return Sheet(
        "doses", "Doses, and what one may cost", "Doses are not discounted.", columns, rows, owners
    )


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
    traces = [
        Trace(
            "Willingness to pay", reach, [economics.willingness_to_pay * x for x in reach], "guide"
        ),
        Trace("Frontier", [x for x, _ in efficient], [y for _, y in efficient], "orbit"),
    ]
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
        "Options below the dotted line are worth their cost; the best lies furthest below it.",
        Axis("DALYs averted"),
        Axis(f"Extra cost, {economics.currency}", limits=(min(costs) - room, max(costs) + room)),
        traces,
        wide=True,
    )
