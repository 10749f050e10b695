"""The comparison table, as the page, the CSV file and the command line all show it."""

from typing import Any

from app.views.series import PER_100K
from models.family.comparison import Comparison, Entry
from models.family.exhibits import Cell, Column, Sheet

DISEASE_COST, VACCINATION_COST = "Disease cost (DC)", "Vaccination cost (VC)"

_STRATEGY = Column("Strategy")
_CASES = Column("Cases", "New infections over the whole horizon.", "whole")
_AVERTED = Column("Cases averted", "How many fewer than under the baseline.", "whole")
_PEAK = Column("Peak per 100,000", "The most people infectious at one time.")
_DOSES = Column("Doses", "Given to newborns and susceptible people.", "whole")
_EFFICIENCY = Column("Doses per case averted", "Doses beyond the baseline's, per case averted.")
_RELATIVE = Column("Relative burden", "Disease cost as a share of the baseline's.", "percent")
_R = Column("R", "The reproduction number under the strategy, with the seasons taken exactly.")
_ELIMINATES = Column("Eliminates", "Yes if R is below 1: in the long run the disease dies out.")
_WHICH_DOSES = (
    "Doses are those given to newborns and susceptible people. A campaign that cannot tell who is "
    "immune needs more: Economics counts them."
)


def summary_sheet(comparison: Comparison[Any, Any]) -> Sheet:
    rows = [_row(comparison, entry) for entry in comparison.entries]
    return Sheet(
        "summary",
        "The strategies side by side",
        _WHICH_DOSES * comparison.counts_people,
        list(rows[0]),
        [list(row.values()) for row in rows],
        [entry.owner for entry in comparison.entries],
    )


def _row(comparison: Comparison[Any, Any], entry: Entry[Any]) -> dict[Column, Cell]:
    run, people, units = entry.run, comparison.people, comparison.family.units
    counts: dict[Column, Cell] = {
        Column("Peak", "The most infected at one time."): run.peak_prevalence
    }
    if run.infections:
        counts = {
            _CASES: run.infections * people,
            _AVERTED: None if entry is comparison.baseline else comparison.averted(entry) * people,
            _PEAK: run.peak_prevalence * PER_100K,
            _DOSES: run.vaccination_cost * people,
            _EFFICIENCY: comparison.doses_per_case_averted(entry),
        }
    return {
        _STRATEGY: entry.name,
        **counts,
        Column(DISEASE_COST, units.disease_cost, unit=units.disease_unit): run.disease_cost,
        Column(
            VACCINATION_COST, units.vaccination_cost, unit=units.vaccination_unit
        ): run.vaccination_cost,
        _RELATIVE: comparison.relative_burden(entry),
        _R: run.reproduction_number,
        _ELIMINATES: {True: "Yes", False: "No", None: "Unknown"}[run.eliminates],
    }
