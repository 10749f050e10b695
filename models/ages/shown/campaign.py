"""The case for the next campaign: who is susceptible, whom to vaccinate and what that needs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from models.ages import profile
from models.ages.combined import carrying
from models.ages.data.age_tables import COHORTS, MONTHS
from models.ages.inputs.doses import Campaign
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.strategies import Schedule
from models.ages.options import starters
from models.ages.shown.susceptibility import future_census
from models.ages.solver.cohorts import S
from models.family.base import Chooser
from models.family.capabilities import CountsPeople
from models.family.cohorts import BirthYear
from models.family.comparison import Comparison
from models.family.exhibits import Axis, Cell, Column, Exhibit, Plot, Sheet, Trace
from models.family.money.doses import (
    DOSES_A_BOX,
    Line,
    campaign_lines,
    campaign_wastage,
    is_itemised,
)
from models.family.results import Entry
from models.inputs.wording import mention
from models.words.amounts import age_range, percent
from models.words.messages import capitalised, joined, say

Planned = Comparison[AgesParameters, Schedule]

_USUAL_LAST = (59, 119, 179)
_SOURCES = {
    "first_dose": (say("First dose"), 0),
    "later_doses": (say("Later doses"), 2),
    "campaigns": (say("Campaigns"), 4),
    "maternal": (say("Maternal"), 3),
    "susceptible": (say("Susceptible"), 1),
}
_MOST_PLACES = 120


def next_round(p: AgesParameters, plan: Schedule) -> tuple[Campaign, Schedule, bool]:
    """It, the plan without it, and whether it is the plan's own and not a usual one."""
    held = [own for campaign in plan.campaigns if (own := campaign.from_year(p.start_year))]
    if not held:
        usual = starters.next_campaign((), p.disease, p.start_year)
        return usual.once_in(usual.year), plan, False
    first = min(held, key=lambda campaign: (campaign.year, campaign.month))
    rest = (own.from_year(first.year + 1) if own is first else own for own in held)
    return (
        first.once_in(first.year),
        plan.model_copy(update={"campaigns": (*filter(None, rest),)}),
        True,
    )


def _with(plan: Schedule, campaign: Campaign) -> Schedule:
    return plan.model_copy(update={"campaigns": (campaign, *plan.campaigns)})


def the_campaign(comparison: Planned, choose: Chooser) -> Iterator[Exhibit]:
    p = comparison.scenario.parameters
    asked = [e for e in comparison.entries if not (e.card and e.card.is_suggested)]
    entries = {
        str(e.owner): e
        for e in sorted(
            [*asked, *(e for e in comparison.entries if e not in asked)],
            key=lambda e: e is not asked[-1],
        )
    }
    entry = entries[choose("focus", say("Plan"), {key: own.name for key, own in entries.items()})]
    campaign, rest, is_own = next_round(p, entry.strategy)
    whose = (
        say("This is the next round of {plan}.", plan=mention(entry.name))
        if is_own
        else say(
            "No round is planned under {plan}, so this is a usual one.", plan=mention(entry.name)
        )
    )
    yield _needs(comparison, campaign, rest, whose)
    if campaign.year < p.start_year + comparison.scenario.years:
        yield _ages(comparison, campaign, rest)
    yield from _profile(comparison, campaign, _with(rest, campaign), choose)
    if p.places:
        yield _by_place(comparison, campaign, rest)


def _month(p: AgesParameters, campaign: Campaign) -> int:
    return MONTHS * (campaign.year - p.start_year) + campaign.month - 1


def _target(comparison: Planned, campaign: Campaign) -> float:
    p = comparison.scenario.parameters
    sizes = profile.sizes_in(p, _month(p, campaign))[campaign.from_months : campaign.to_months + 1]
    part = p.places.share_in(campaign.target) if p.places and campaign.target else 1
    return comparison.people * float(sizes.sum()) * part


def _lines(comparison: Planned, campaign: Campaign, rest: Schedule) -> list[Line]:
    """They add up to what this round adds to the budget."""
    p, prices = comparison.scenario.parameters, comparison.economics
    given = _target(comparison, campaign) * campaign.coverage
    alone = rest.model_copy(update={"campaigns": (campaign,)})
    lines = campaign_lines(prices, given, bool(p.rubella and carrying(p, alone).campaigns))
    if campaign.outreach and prices.cost_per_newly_reached:
        family, scenario = comparison.family, comparison.scenario
        assert isinstance(family, CountsPeople)
        without = rest.model_copy(update={"campaigns": ()})
        more = (
            family.newly_reached(scenario, alone).sum()
            - family.newly_reached(scenario, without).sum()
        )
        lines.append(
            Line(
                say("Reaching the missed"),
                comparison.people * float(more),
                prices.cost_per_newly_reached,
            )
        )
    return lines + [Line(say("Fixed cost"), 1, prices.cost_per_campaign)] * bool(
        prices.cost_per_campaign
    )


def _needs(comparison: Planned, campaign: Campaign, rest: Schedule, whose: str) -> Sheet:
    prices, target = comparison.economics, _target(comparison, campaign)
    lines = _lines(comparison, campaign, rest)
    total = sum(line.cost for line in lines)
    rows: list[list[Cell]] = [
        [say("Target population"), target, None, None],
        [
            say("Vaccinated, at {share}", share=percent(campaign.coverage)),
            target * campaign.coverage,
            None,
            None,
        ],
        *([line.label, line.number, line.price, line.cost] for line in lines),
        [say("Total"), None, None, total],
    ]
    if share := prices.funder_share:
        rows.append([say("The funder’s {share}", share=percent(share)), None, None, share * total])
        rows.append([say("The country’s part"), None, None, (1 - share) * total])
    is_split = is_itemised(vars(prices))
    wastage = campaign_wastage(vars(prices))
    caption = [
        whose,
        say("Doses include {share} wastage.", share=percent(wastage)),
        say("A safety box takes {count} syringes.", count=DOSES_A_BOX) if is_split else "",
        say("Supplies are for those expected to be vaccinated, with no buffer stock."),
        "" if comparison.is_priced else say("The cost per dose is a placeholder."),
    ]
    title = say(
        "What the campaign of {date} needs, for {ages}",
        date=campaign.first_round,
        ages=age_range(campaign.from_months, campaign.to_months, COHORTS - 1),
    )
    money = {"currency": prices.currency}
    columns = [
        Column(say("Item")),
        Column(say("Number"), display="whole"),
        Column(say("Price, {currency}", **money), digits=3),
        Column(say("Cost, {currency}", **money), display="whole"),
    ]
    return Sheet("campaign-needs", title, joined(caption), columns, rows)


def _susceptible_reached(comparison: Planned, campaign: Campaign, rest: Schedule) -> float:
    p = comparison.scenario.parameters
    month, ages = _month(p, campaign), slice(campaign.from_months, campaign.to_months + 1)
    immune, vaccinated = profile.protected(profile.doses_until(p, rest, month + 1), month, COHORTS)
    shares = profile.reached(immune.sum(axis=1), vaccinated, campaign.coverage)[ages]
    return _target(comparison, campaign) * float(
        np.average(shares, weights=profile.sizes_in(p, month)[ages] + 1e-300)
    )


def _ages(comparison: Planned, campaign: Campaign, rest: Schedule) -> Sheet:
    lasts = sorted({campaign.to_months, *(m for m in _USUAL_LAST if m > campaign.from_months)})
    rounds = [campaign.model_copy(update={"to_months": last}) for last in lasts]
    plans = [rest, *(_with(rest, own) for own in rounds)]
    entries = [
        Entry(k, *pair) for k, pair in enumerate(zip(plans, comparison.runs_of(plans), strict=True))
    ]
    pair = replace(comparison, entries=entries)
    harms = [name for name in ("deaths", "congenital") if name in comparison.outcomes] or [
        "infections"
    ]
    rows: list[list[Cell]] = []
    for own, entry in zip(rounds, entries[1:], strict=True):
        cost = sum(line.cost for line in _lines(comparison, own, rest))
        averted = [pair.averted(entry, name).value * comparison.people for name in harms]
        name = capitalised(age_range(own.from_months, own.to_months, COHORTS - 1))
        reached = _susceptible_reached(comparison, own, rest)
        price = cost / averted[0] if averted[0] > 0 else None
        rows.append(
            [name, _target(comparison, own), reached, cost, *map(_rough, (*averted, price))]
        )
    currency = comparison.economics.currency
    each = (
        say("Cost per death averted, {currency}", currency=currency)
        if harms[0] == "deaths"
        else say("Cost per infection averted, {currency}", currency=currency)
    )
    labels = [
        say("Target population"),
        say("Susceptible children reached"),
        say("Cost, {currency}", currency=currency),
        *(
            capitalised(say("{outcome} averted", outcome=comparison.outcomes[name]))
            for name in harms
        ),
        each,
    ]
    caption = [
        say("Each is against the same plan without this one round, over the whole horizon."),
        say(
            "Susceptible children are by the published method, in which a campaign reaches the "
            "vaccinated first, so they are a low estimate. The harm averted is the model’s."
        ),
        ""
        if comparison.has_credible_level
        else say(
            "The model is not known to agree with reported cases, so compare the rows and do "
            "not quote its counts."
        ),
    ]
    columns = [Column(say("Ages")), *(Column(label, display="whole") for label in labels)]
    return Sheet("campaign-ages", say("Whom to vaccinate"), joined(caption), columns, rows)


def _rough(count: float | None) -> float | None:
    return count and float(f"{count:.2g}")


def _profile(
    comparison: Planned, campaign: Campaign, plan: Schedule, choose: Chooser
) -> Iterator[Exhibit]:
    p = comparison.scenario.parameters
    moments = {"before": say("Before the campaign"), "after": say("After it")}
    year = campaign.year + (choose("moment", say("When"), moments) == "after")
    in_children = (
        choose("profile-unit", say("In"), {"percent": say("Percent"), "children": say("Children")})
        == "children"
    )
    cohorts = profile.profile(p, plan, year, comparison.people)[::-1]
    years = max(year - p.start_year + 1, round(comparison.scenario.years))
    (census,) = comparison.mapper(future_census, [(p, plan.programme(), years)])
    people = census.profiles[year - p.start_year, : len(cohorts)][::-1]
    modelled = people[:, S] / people.sum(axis=1).clip(1e-300)
    born = np.array([cohort.born for cohort in cohorts])
    scale = np.array([cohort.people if in_children else 1 for cohort in cohorts])
    layers = [
        Trace(label, born, scale * [getattr(cohort, name) for cohort in cohorts], "stack", hue=hue)
        for name, (label, hue) in [*_SOURCES.items()][::-1]
    ]
    ours = Trace(say("Susceptible in our model"), born, scale * modelled, "beads", owner=0)
    caption = [
        say("The layers are by the method of Li, Goodson and Perry (2024)."),
        say("In it, a dose at 9 months protects 84%, and mothers protect for six months."),
        say(
            "It counts vaccination alone, and later doses reach the vaccinated first. Our "
            "model also counts immunity from infection, so it usually has fewer susceptible "
            "children."
        ),
        say(
            "The method undercounts part-country rounds, which are stored as a low national "
            "coverage."
        )
        if _has_small_rounds(p, plan, year)
        else "",
    ]
    title = (
        say("Measles immunity by year of birth after the campaign, on 1 January {year}", year=year)
        if year > campaign.year
        else say("Measles immunity by year of birth, on 1 January {year}", year=year)
    )
    up = (
        Axis(say("Children"), from_zero=True)
        if in_children
        else Axis(say("Share of the cohort"), "percent", limits=(0, 1))
    )
    across = Axis(say("Year of birth"), "year", limits=(born[0] - 0.5, born[-1] + 0.5))
    yield Plot(
        "campaign-profile",
        title,
        joined(caption),
        across,
        up,
        [*layers, ours],
        wide=True,
        is_modelled=False,
    )
    yield _profile_sheet(cohorts[::-1], modelled[::-1].tolist(), year)


def _has_small_rounds(p: AgesParameters, plan: Schedule, year: int) -> bool:
    rounds = (
        c
        for c in (*p.history.campaigns, *plan.campaigns)
        if 0 < year - c.year <= profile.YEARS_OF_BIRTH
    )
    return any(c.target or c.coverage < 0.5 for c in rounds)


def _profile_sheet(cohorts: Sequence[BirthYear], modelled: Sequence[float], year: int) -> Sheet:
    columns = [
        Column(say("Born")),
        Column(say("Children"), display="whole"),
        *(Column(label, display="percent", digits=3) for label, _ in _SOURCES.values()),
        Column(say("Susceptible children"), display="whole"),
        Column(say("Susceptible in our model"), display="percent", digits=3),
    ]
    rows: list[list[Cell]] = [
        [
            str(c.born),
            c.people,
            *(getattr(c, name) for name in _SOURCES),
            c.people * c.susceptible,
            own,
        ]
        for c, own in zip(cohorts, modelled, strict=True)
    ]
    return Sheet(
        "campaign-cohorts",
        say("The profile in figures, on 1 January {year}", year=year),
        "",
        columns,
        rows,
    )


def _by_place(comparison: Planned, campaign: Campaign, rest: Schedule) -> Sheet:
    places = comparison.scenario.parameters.places
    assert places
    chosen = (
        set(np.flatnonzero(places.chosen(campaign.target)).tolist()) if campaign.target else None
    )
    order = [k for k in places.lowest_first.tolist() if chosen is None or k in chosen]
    parts = [(places.names[k], float(places.shares[k])) for k in order]
    if others := parts[_MOST_PLACES:]:
        parts[_MOST_PLACES:] = [
            (say("The other {count}", count=len(others)), sum(s for _, s in others))
        ]
    lines, whole = _lines(comparison, campaign, rest), sum(share for _, share in parts)
    totals = np.array(
        [_target(comparison, campaign), lines[0].number, sum(line.cost for line in lines)]
    )
    rows: list[list[Cell]] = [[name, *(totals * share / whole).tolist()] for name, share in parts]
    cost = say("Cost, {currency}", currency=comparison.economics.currency)
    labels = (say("Target population"), say("Doses"), cost)
    columns = [Column(say("Place")), *(Column(label, display="whole") for label in labels)]
    caption = say("Shared out by size, with the lowest coverage first.")
    return Sheet(
        "campaign-places",
        say("The campaign by place"),
        caption,
        columns,
        [*rows, [say("Total"), *totals.tolist()]],
    )
