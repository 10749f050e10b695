"""The budget by year, as a chart and as tables."""

from typing import Any

import numpy as np

from app.display.formatting import calendar_date, rough_percent, year_labels
from app.display.panels import Panel
from app.views.economics.forms import is_priced
from app.views.screen import Screen
from app.views.summary import value_for_money
from models.family.comparison import Comparison
from models.family.exhibits import Axis, Cell, Column, Plot, Sheet, Trace
from models.family.money.budget import Budget
from models.family.money.doses import campaign_wastage
from models.family.results import Entry
from models.inputs.wording import mention
from models.numerics.conventions import Array
from models.words.messages import say

_FIRST_YEARS, _MOST_TICKS = 10, 8
_ROUNDING = 1e-11


class Budgets:
    """Those of the baseline and of every strategy."""

    def __init__(self, screen: Screen, comparison: Comparison[Any, Any] | None = None) -> None:
        comparison = comparison or screen.comparison
        self.economics, self.entries = comparison.economics, comparison.entries
        self.scenario, self.years = screen.scenario, year_labels(screen.scenario)
        self.is_priced = is_priced(screen)
        if screen.scenario.years % 1:
            self.years[-1] += ", in part"
        self.by_owner, self._comparison = comparison.budgets, comparison
        self._reference = self.by_owner[comparison.baseline.owner]

    @property
    def wastage(self) -> str:
        share, in_campaigns = self.economics.wastage, campaign_wastage(vars(self.economics))
        if in_campaigns != share:
            return say(
                "{routine} wastage in routine doses and {campaigns} in campaigns",
                routine=rough_percent(share),
                campaigns=rough_percent(in_campaigns),
            )
        return f"{rough_percent(share)} wastage" if share else "no wastage"

    @property
    def part_keys(self) -> list[str]:
        """What `_parts` gives, for logic."""
        own = self._reference
        if own.campaign_dose_spending is not None:
            return ["routine", "campaigns", *["reach"] * (own.reach_spending is not None)]
        return ["doses", "fixed"] * bool(self.economics.cost_per_campaign)

    def _parts(self, own: Budget) -> dict[str, Array]:
        """What spending is made of."""
        if (apart := own.campaign_dose_spending) is not None:
            routine = own.vaccine_spending - apart
            routine[routine < _ROUNDING * apart] = 0
            reach = (
                {} if own.reach_spending is None else {"Reaching the missed": own.reach_spending}
            )
            return {"Routine": routine, "Campaigns": apart + own.campaign_spending, **reach}
        if self.economics.cost_per_campaign:
            return {"Doses": own.vaccine_spending, "Campaigns’ fixed costs": own.campaign_spending}
        return {}

    def _columns(self) -> list[Column]:
        currency, baseline = self.economics.currency, self.entries[0].name
        parts = self._parts(self._reference)
        return [
            Column("Doses bought", display="whole"),
            *(Column(f"{part}, {currency}", display="whole") for part in parts),
            Column(f"Spending, {currency}", "On doses, and campaigns’ fixed costs.", "whole"),
            Column(f"Extra spending, {currency}", f"Beyond that of “{baseline}”.", "whole"),
        ]

    def _figures(self, entry: Entry[Any]) -> Array:
        """Indexed [year, column]."""
        own = self.by_owner[entry.owner]
        extra = own.spending - self._reference.spending
        extra[abs(extra) < _ROUNDING * own.spending] = 0
        parts = self._parts(own).values()
        return np.column_stack([own.doses_bought, *parts, own.spending, extra])

    def totals(self) -> Sheet:
        rows: list[list[Cell]] = [
            [entry.name, *self._figures(entry).sum(axis=0).tolist()] for entry in self.entries
        ]
        for row, entry in zip(rows, self.entries, strict=True):
            row.append(float(self.by_owner[entry.owner].spending.sum()) / self.scenario.years)
        caption = (
            f"Not discounted, without the cost of illness, and with {self.wastage}."
            + " The cost per dose is a placeholder." * (not self.is_priced)
        )
        columns, owners = [Column("Strategy"), *self._columns()], list(self.by_owner)
        columns.append(Column(f"Mean spending a year, {self.economics.currency}", display="whole"))
        values = [value_for_money(self._comparison, entry) for entry in self.entries]
        columns += values[0]
        rows = [[*row, *own.values()] for row, own in zip(rows, values, strict=True)]
        return Sheet("budget-totals", "The budget over all years", caption, columns, rows, owners)

    def yearly(self, entry: Entry[Any], most: int | None = None) -> Sheet:
        rows: list[list[Cell]] = [
            [year, *figures]
            for year, figures in zip(self.years, self._figures(entry).tolist(), strict=True)
        ]
        title = f"The budget of {mention(entry.name)}, year by year"
        caption = f"The first {most} of {len(rows)} years." if most else ""
        return Sheet(
            "budget-years", title, caption, [Column("Year"), *self._columns()], rows[:most]
        )

    def in_full(self) -> Sheet:
        rows = [
            [entry.name, year, *figures]
            for entry in self.entries
            for year, figures in zip(self.years, self._figures(entry).tolist(), strict=True)
        ]
        columns = [Column("Strategy"), Column("Year"), *self._columns()]
        return Sheet("budget", "The budget", "", columns, rows)

    def plot(self, in_money: bool) -> Plot:
        places = np.arange(len(self.years)) + (self.scenario.start_year or 1)
        traces = []
        for entry in self.entries:
            own = self.by_owner[entry.owner]
            values = own.spending if in_money else own.doses_bought
            traces.append(Trace(entry.name, places, values, "beads", entry.owner))
        ticks = places[:: -(-len(places) // _MOST_TICKS)]
        start = self.scenario.opening.start_time
        across = Axis(
            f"Year from {calendar_date(start)}" if start else "Year",
            "year",
            limits=(places[0] - 0.5, places[-1] + 0.5),
            names={float(year): str(year) for year in ticks},
        )
        label = f"Spending, {self.economics.currency}" if in_money else "Doses bought"
        title = "Spending on vaccination each year" if in_money else "Doses to buy each year"
        return Plot("budget", title, "", across, Axis(label, from_zero=True), traces, wide=True)


def budget_panels(screen: Screen, budgets: Budgets, recommended: Entry[Any]) -> list[Panel]:
    measures = {"money": "Spending", "doses": "Doses"}
    measure = screen.choose("budget", "Show", measures, "money" if budgets.is_priced else "doses")
    entries = {str(entry.owner): entry for entry in budgets.entries}
    names = {key: entry.name for key, entry in entries.items()}
    controls = [whose := screen.choose("budget-of", "Strategy", names, str(recommended.owner))]
    most = None
    if len(budgets.years) > _FIRST_YEARS:
        spans = {"first": f"First {_FIRST_YEARS} years", "all": "All years"}
        controls.append(span := screen.choose("budget-years", "Years listed", spans))
        most = _FIRST_YEARS if span.value == "first" else None
    return [
        Panel(budgets.plot(measure.value == "money"), [measure]),
        Panel(budgets.totals()),
        Panel(budgets.yearly(entries[whose.value], most), controls),
    ]
