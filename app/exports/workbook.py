"""Results as an XLSX workbook."""

import io
from typing import Any

import numpy as np
import xlsxwriter

from app.exports.inputs import inputs_of
from app.exports.live_budget import Formula, live_budget
from app.exports.tables import Rows, series_rows, sheet_rows
from app.views.economics.budget import Budgets
from app.views.economics.results import dose_sheet, incremental_sheet
from app.views.screen import Screen
from app.views.summary import summary_sheet
from app.views.trust import CANNOT_TIME, status_in_full
from models.family.capabilities import CountsEveryDose, HasTables
from models.family.comparison import Comparison
from models.inputs.fields import quantities
from models.words.messages import capitalised

_TEXT_STAYS_TEXT = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}


def workbook(screen: Screen) -> bytes:
    comparison, economics = screen.comparison, screen.scenario.economics
    tables = {"Summary": sheet_rows(summary_sheet(comparison))}
    if economics:
        appraisals = comparison.appraisals
        tables["Economics"] = sheet_rows(incremental_sheet(appraisals, economics))
        tables["Doses"] = sheet_rows(dose_sheet(appraisals, economics))
    if screen.counts_people:
        # Without prices, only the doses are known.
        rows = sheet_rows(Budgets(screen).in_full())
        tables["Budget"] = rows if economics else [row[:3] for row in rows]
        tables |= live_budget(Budgets(screen)) if economics else {}
    if isinstance(screen.family, HasTables):
        tables |= {s.title: sheet_rows(s) for s in screen.family.result_tables(comparison)}
    tables["Series"] = series_rows(screen.from_today, screen.means)
    if comparison.draws:
        tables["Runs"] = _runs(comparison)
    if not isinstance(screen.family, CountsEveryDose):
        tables["Pulses"] = _pulses(screen)
    tables["Parameters"] = _parameters(screen)
    if check := comparison.check:
        tables["Check"] = [["Against reported cases"], *([s] for s in status_in_full(check))]
        doubts = [comparison.unconfirmed.doubt] if comparison.unconfirmed else []
        assumed = screen.family.assumptions(screen.scenario)
        tables["Check"] += ([text] for text in (CANNOT_TIME, *doubts, *assumed))

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, _TEXT_STAYS_TEXT) as book:
        heading = book.add_format({"bold": True, "text_wrap": True, "valign": "bottom"})
        for name, rows in tables.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 1)
            sheet.set_column(0, len(rows[0]) - 1, 28 if name == "Parameters" else 18)
            for number, row in enumerate(rows):
                for column, value in enumerate(row):
                    if isinstance(value, Formula):
                        sheet.write_formula(number, column, value.text, None, float(value))
                        continue
                    # The general `write` would still take "{=…}" for a formula.
                    write = sheet.write_string if isinstance(value, str) else sheet.write
                    write(number, column, value, None if number else heading)
    return content.getvalue()


def _runs(comparison: Comparison[Any, Any]) -> Rows:
    """What the means are taken over."""
    labels = quantities(type(comparison.scenario.parameters))
    outcomes = comparison.outcomes
    rows: Rows = [
        [
            "Strategy",
            "Run",
            *(labels[name].label for name, _ in comparison.draws[0]),
            *map(capitalised, outcomes.values()),
        ]
    ]
    for entry in comparison.entries:
        assert entry.run.by_draw
        totals = (
            np.transpose([entry.run.by_draw.totals(name) for name in outcomes]) * comparison.people
        )
        for run, (draw, own) in enumerate(zip(comparison.draws, totals.tolist(), strict=True), 1):
            rows.append([entry.name, run, *(value for _, value in draw), *own])
    return rows


def _pulses(screen: Screen) -> Rows:
    rows: Rows = [["Strategy", "Time, years", "Coverage, %", "Doses to susceptible people"]]
    is_dated = screen.scenario.start_year is not None
    rows[0] += ["Calendar year"] * is_dated
    for entry in screen.comparison.entries:
        pulses = entry.run.trajectory.pulses
        columns = [pulses.times, 100 * pulses.coverages, pulses.doses * screen.scenario.population]
        columns += [screen.scenario.time_zero + pulses.times] * is_dated
        rows += ([entry.name, *row] for row in zip(*(c.tolist() for c in columns), strict=True))
    return rows


def _parameters(screen: Screen) -> Rows:
    rows: Rows = [["Group", "Setting", "Value", "Unit", "Source", "Path in the scenario"]]
    return rows + [[i.group, i.label, i.value, i.unit, i.source, i.path] for i in inputs_of(screen)]
