"""This family's own tables."""

import math
from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from models.discrete.optimum import least_coverages
from models.discrete.parameters import DiscreteParameters
from models.discrete.reproduction import (
    System,
    nis_and_basic_numbers,
    proposition_2,
    required_coverages,
)
from models.discrete.strategies import Constant, DiscreteStrategy, Seasonal
from models.family.comparison import Comparison
from models.family.exhibits import Cell, Column, Sheet
from models.family.results import Entry
from models.numerics.conventions import Array
from models.numerics.estimate import CEILING

Compared: TypeAlias = Comparison[DiscreteParameters, DiscreteStrategy]

_LARGEST_SHOWN = 8


def defined(values: Array) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]


def optimum_of(comparison: Compared) -> Array:
    return comparison.mapper(least_coverages, [(comparison.scenario.parameters,)])[0]


def cheapest(comparison: Compared) -> Sheet:
    optimum = optimum_of(comparison)
    # Not the baseline's R, which today's programme may have lowered.
    system = System(*comparison.scenario.parameters.matrices())
    threshold = 1 - 1 / max(system.icas_number(np.zeros(system.seasons)), 1)
    constant = np.full(len(optimum), threshold)
    programmes = {"Best spread": optimum, "Every season alike": constant}
    rows: list[list[Cell]] = [[name, v.sum(), *v.tolist()] for name, v in programmes.items()]
    columns = [
        Column("Programme"),
        Column("Total", "Coverage summed over a year's seasons.", "percent"),
    ]
    columns += [Column(f"Season {k + 1}", display="percent") for k in range(len(optimum))]
    caption = "The disease dies out without vaccination."
    if threshold:
        saving = max(1 - optimum.sum() / constant.sum(), 0)
        caption = (
            f"Both bring R to exactly 1. Spreading coverage well saves {100 * saving:.3g}% of it."
        )
    # Rounded up to a hundredth of a percent, so that what is added does eliminate.
    spread, alike = (
        np.minimum(np.ceil(v * 1e4 - 1e-3).clip(0) + (v > 1e-9), 1e4) / 1e4
        for v in programmes.values()
    )
    added = (
        Seasonal(name="Best spread", coverage=tuple(spread)),
        Constant(name="Least constant", coverage=alike[0]),
    )
    edits = [{"add": strategy.model_dump(mode="json")} for strategy in added]
    return Sheet(
        "cheapest", "The least coverage that eliminates", caption, columns, rows, edits=edits
    )


def numbers(comparison: Compared) -> Sheet:
    rows: list[list[Cell]] = []
    for entry in comparison.entries:
        run = entry.run
        radius = 0.0 if run.growth_rate is None else min(math.exp(run.growth_rate), CEILING)
        nis = max((value for value in run.extras["r0_nis"] if value is not None), default=None)
        verdict = proposition_2(np.array(run.extras["reduced"], float))
        rows.append([entry.name, radius, run.reproduction_number, nis, verdict])
    columns = [
        Column("Strategy"),
        Column("Yearly growth, ρ", "The monodromy radius: what a year multiplies the infected by."),
        Column("ICAS number", "Cases per case, with the seasons laid side by side as one system."),
        Column("NIS number", "From one year to the next; the largest over the starting seasons."),
        Column("Proposition 2"),
    ]
    caption = "The three numbers differ, but always fall on the same side of 1."
    owners = [entry.owner for entry in comparison.entries]
    return Sheet("numbers", "Three tests of elimination", caption, columns, rows, owners)


def season_tables(comparison: Compared, entry: Entry[DiscreteStrategy]) -> Iterator[Sheet]:
    system = System(*comparison.scenario.parameters.matrices())
    coverages = entry.strategy.coverages(system.seasons)
    found = nis_and_basic_numbers(system, coverages)
    rows: list[list[Cell]] = [
        [f"Time {j}", *defined(np.append(row.max(), row))] for j, row in enumerate(found.basic)
    ]
    rows.append(["NIS number", None, *defined(found.nis)])
    columns = [Column("j"), Column("Reduced", "The largest in its row.")]
    columns += [Column(f"From season {s + 1}") for s in range(system.seasons)]
    caption = "Definition 1. A dash is undefined, because an earlier time has reached 1 already."
    is_wide = system.seasons > 3
    yield Sheet("basic", "s-basic and reduced numbers", caption, columns, rows, wide=is_wide)

    rows = []
    for season, needed in enumerate(defined(required_coverages(found.unshielded))):
        is_met = needed is not None and (coverages[season] > needed or needed == 0)
        rows.append([f"Season {season + 1}", coverages[season], needed, "Yes" if is_met else "No"])
    columns = [Column("Season"), Column("Coverage", display="percent")]
    columns += [Column("Must exceed", display="percent"), Column("Met")]
    caption = (
        "Proposition 3, given the other seasons. A dash: they fall short whatever this one does."
    )
    yield Sheet("conditions", "What each season needs", caption, columns, rows, wide=is_wide)

    if (size := system.seasons * system.transitions.shape[1]) <= _LARGEST_SHOWN:
        yield from _formulations(system, coverages, size)


def _formulations(system: System, coverages: Array, size: int) -> Iterator[Sheet]:
    def sheet(key: str, title: str, caption: str, matrices: dict[str, Array]) -> Sheet:
        rows: list[list[Cell]] = [
            [f"{name}, row {r + 1}", *row]
            for name, matrix in matrices.items()
            for r, row in enumerate(matrix.round(12).tolist())
        ]
        columns = [Column("Matrix"), *(Column(str(c)) for c in range(1, len(rows[0])))]
        return Sheet(key, title, caption, columns, rows, wide=False)

    t_e, f_e = system.icas(coverages)
    yield sheet(
        "icas",
        "The ICAS formulation",
        "The invariant cyclically augmented system: all seasons at once.",
        {"Tₑ": t_e, "Fₑ": f_e},
    )
    # A year of the ICAS is block-diagonal, and its blocks are the NIS.
    surviving, whole = (np.linalg.matrix_power(m, system.seasons) for m in (t_e, t_e + f_e))
    yearly, classes = dict[str, Array](), size // system.seasons
    for s in range(system.seasons):
        block = np.s_[s * classes : (s + 1) * classes, s * classes : (s + 1) * classes]
        yearly |= {f"T from {s}": surviving[block], f"BF from {s}": (whole - surviving)[block]}
    yield sheet(
        "nis",
        "The NIS formulation",
        "N invariant systems: a whole year from each starting season.",
        yearly,
    )
