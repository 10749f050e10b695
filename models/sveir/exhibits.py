"""This family's own charts and tables."""

from typing import TypeAlias

import numpy as np

from models.family.comparison import Comparison
from models.family.equilibria import equilibrium_sheet
from models.family.exhibits import Axis, Cell, Column, Exhibit, Plot, Sheet, Trace, time_axis
from models.inputs.wording import mention
from models.sveir.parameters import SveirParameters
from models.sveir.rivals import COMPARABLE_DOSES
from models.sveir.strategies import Adaptive, Pulse, SveirStrategy
from models.sveir.thresholds import least_coverage, routine_reproduction_number

Compared: TypeAlias = Comparison[SveirParameters, SveirStrategy]


def pulses_and_deaths(comparison: Compared) -> list[Exhibit]:
    time = time_axis(comparison.scenario)
    coverages, waits, deaths = [], [], []
    for entry in comparison.entries:
        trajectory = entry.run.trajectory
        people = trajectory.series["deaths"] * comparison.scenario.population
        deaths.append(Trace(entry.name, trajectory.times, people, owner=entry.owner))
        if len(times := trajectory.pulses.times):
            coverages.append(
                Trace(entry.name, times, trajectory.pulses.coverages, "beads", entry.owner)
            )
            waits.append(Trace(entry.name, times[:-1], np.diff(times), "beads", entry.owner))
    return [
        Plot(
            "coverages",
            "Coverage of each pulse",
            "A rule that adapts coverage shows here.",
            time,
            Axis("Susceptibles reached", "percent", from_zero=True),
            coverages,
        ),
        Plot(
            "waits",
            "Wait after each pulse",
            "A rule that adapts the interval shows here.",
            time,
            Axis("Years until the next", from_zero=True),
            waits,
        ),
        Plot(
            "deaths",
            "Deaths so far",
            "From the disease.",
            time,
            Axis("People", from_zero=True),
            deaths,
        ),
    ]


def pulse_sheet(comparison: Compared) -> Sheet:
    parameters = comparison.scenario.parameters
    rows: list[list[Cell]] = []
    for entry in comparison.entries:
        run, schedule = entry.run, entry.strategy.schedule(parameters)
        has_interval = np.isfinite(schedule.first_pulse) and schedule.rule >= 0
        rows.append(
            [
                entry.name,
                run.disease_cost * (parameters.disease_death_rate * comparison.scenario.population),
                len(run.trajectory.pulses.times),
                routine_reproduction_number(parameters, schedule.newborn_coverage),
                run.extras["pulse_reproduction_number"],
                run.reproduction_number,
                run.growth_rate,
                least_coverage(parameters, schedule) if has_interval else None,
            ]
        )
    columns = [
        Column("Strategy"),
        Column("Deaths", "From the disease, over the horizon.", "whole"),
        Column("Pulses", display="whole"),
        Column("R without pulses", "The paper's R₀, which counts the newborn programme (eq. 17)."),
        Column("Bound R(θ, tᵥ)", "Below 1 is enough to eliminate, but is not needed (eq. 28)."),
        Column(
            "Exact R", "Below 1 eliminates. An adaptive rule has no fixed cycle, so it has none."
        ),
        Column("Growth, per year", "How fast a rare infection grows or, if negative, fades."),
        Column(
            "θₘᵢₙ", "The least coverage, at this interval, that brings the bound to 1.", "percent"
        ),
    ]
    owners = [entry.owner for entry in comparison.entries]
    return Sheet("pulses", "Deaths, pulses and thresholds", "", columns, rows, owners)


def equilibria(comparison: Compared) -> Sheet:
    return equilibrium_sheet(
        comparison,
        "Regular pulses count as the steady rate that gives as many doses. An adaptive rule has "
        "no equilibrium of its own.",
    )


def adaptation_remarks(comparison: Compared) -> list[str]:
    """What adapting gained or lost against the regular schedules nearest to it in doses."""
    regular = [
        e
        for e in comparison.programmes
        if isinstance(e.strategy, Pulse) and e.run.vaccination_cost.value
    ]
    remarks = []
    for entry in (e for e in comparison.strategies if isinstance(e.strategy, Adaptive)):
        doses = entry.run.vaccination_cost.value
        gaps = sorted(
            (abs(doses / e.run.vaccination_cost.value - 1), k) for k, e in enumerate(regular)
        )
        comparable = [place for gap, place in gaps[:2] if gap < COMPARABLE_DOSES]
        is_rivalled = any(e.card and e.card.tied_to == entry.owner - 1 for e in regular)
        if not (comparable or is_rivalled):
            remarks.append(
                f"No regular schedule here has about the VC of {mention(entry.name)}. To see what "
                "adapting gains, add its regular rival from its card."
            )

        for place in comparable:
            rival = regular[place]
            change = entry.run.disease_cost - rival.run.disease_cost
            disease = (
                change.value / rival.run.disease_cost.value
                if change.is_clear_of_zero and rival.run.disease_cost.value
                else 0.0
            )
            outcome = (
                "gained" if disease < -5e-4 else "lost" if disease > 5e-4 else "changed nothing"
            )
            extra = doses / rival.run.vaccination_cost.value - 1
            remarks.append(
                f"Against {mention(rival.name)}, adapting {outcome}: {mention(entry.name)} has "
                f"{_change(disease, 'less', 'disease cost')} "
                f"for {_change(extra, 'fewer', 'doses')} to newborns and susceptible people (VC)."
            )
    return remarks


def _change(share: float, smaller: str, noun: str) -> str:
    if abs(share) < 5e-4:
        return f"the same {noun}"
    return f"{100 * abs(share):,.1f}% {'more' if share > 0 else smaller} {noun}"
