"""Benefit against doses as campaigns reach more places, and what each place then needs."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from models.ages.data.age_tables import MONTHS
from models.ages.inputs.demography import population_of
from models.ages.inputs.places import Places
from models.ages.solver.timetable import in_order, rounds_of
from models.ages.targeting import Compared, benefit_curves, beside_national, targeted_campaigns
from models.family.base import Chooser
from models.family.exhibits import Axis, Cell, Column, Exhibit, Plot, Sheet, Trace
from models.family.money.doses import campaign_wastage
from models.inputs.wording import mention
from models.words.amounts import month_name
from models.words.messages import capitalised

_MOST_ROWS = 100_000


def benefit_of_targeting(comparison: Compared, choose: Chooser) -> Iterator[Exhibit]:
    """For a strategy's targeted campaigns, or else for all that it has."""
    places, outcomes = comparison.scenario.parameters.places, comparison.outcomes
    holding = [e for e in comparison.entries if any(c.coverage for c in e.strategy.campaigns)]
    if not (places and holding and comparison.scenario.rank_by in outcomes):
        return
    holding.sort(key=lambda entry: not targeted_campaigns(entry.strategy))
    names = {str(entry.owner): entry.name for entry in holding}
    entry = holding[list(names).index(choose("focus", "Campaigns of", names))]
    plan, people = entry.strategy, comparison.people
    varied = targeted_campaigns(plan) or list(plan.campaigns)
    shares, lowest, even = benefit_curves(comparison, plan, varied, places)
    texts = ["", *(f"The lowest {places.chosen(share).sum():,}" for share in shares)]
    first, spread = (people * np.transpose([[0, 0], *points]) for points in (lowest, even))
    traces = [
        Trace(f"Lowest {places.noun} first", first[0], first[1], "beads", hue=0, texts=texts),
        Trace("The same doses, spread evenly", spread[0], spread[1], "beads", hue=1),
    ]
    if own := beside_national(comparison, entry):
        doses, gain = people * np.array(lowest[-1]) * [own.doses, own.benefit]
        traces.append(Trace(entry.name, [doses], [gain], "rings", entry.owner))
    yield Plot(
        "targeting",
        "What campaigns gain as they reach more places",
        f"The campaigns of {mention(entry.name)}, against the same plan without them.",
        Axis("Campaign doses", from_zero=True),
        Axis(capitalised(f"{outcomes[comparison.scenario.rank_by]} averted"), from_zero=True),
        traces,
        wide=True,
    )


def needs_by_place(comparison: Compared, places: Places) -> Sheet:
    """Every place is taken to have the country's pyramid."""
    rows = list(islice(_needs(comparison, places), _MOST_ROWS + 1))
    if len(rows) > _MOST_ROWS:
        rows[-1] = [f"Cut at {_MOST_ROWS:,} rows. Hide strategies to list the rest.", *[None] * 6]
    labels = (
        "Strategy",
        "Round",
        "Ages",
        "Place",
        "People of those ages",
        "To reach",
        "Doses to buy",
    )
    return Sheet("place-needs", "Rounds by place", "", [Column(label) for label in labels], rows)


def _needs(comparison: Compared, places: Places) -> Iterator[list[Cell]]:
    scenario, years = comparison.scenario, round(comparison.scenario.years)
    population, start = population_of(scenario.parameters), scenario.parameters.start_year
    used = 1 - campaign_wastage(vars(scenario.economics)) if scenario.economics else 1
    # The plans come first, since the baseline alone may fill the sheet.
    for entry in sorted(comparison.entries, key=lambda entry: not entry.owner):
        for month, c in in_order(rounds_of(entry.strategy.campaigns, start, years), years):
            of_age = population.sizes_at(month / MONTHS)[c.from_months : c.to_months + 1].sum()
            people = (comparison.people * of_age * places.shares).tolist()
            when = f"{month_name(c.month)} {start + month // MONTHS}"
            for place in np.flatnonzero(places.chosen(c.target)):
                counts = [people[place] * share for share in (1, c.coverage, c.coverage / used)]
                yield [entry.name, when, c.ages, places.names[place], *map(round, counts)]


def results_by_place(comparison: Compared, places: Places) -> Sheet:
    shares = [Column(label, display="percent") for label in ("Coverage", "Susceptible under-fives")]
    heads = [Column("Strategy"), Column("Place"), *shares, Column("Infections"), Column("Deaths")]
    rows: list[list[Cell]] = []
    for entry in comparison.entries:
        extras = entry.run.extras
        susceptible = extras["susceptible_by_place"] or [None] * len(places.names)
        harms = comparison.people * np.array(
            [extras[f"{h}_by_place"] for h in ("infections", "deaths")]
        )
        columns = places.names, places.coverage, susceptible, *harms.tolist()
        rows += ([entry.name, *row] for row in zip(*columns, strict=True))
    return Sheet("by-place", "By place", "", heads, rows)
