"""The table of where a model would rest."""

from typing import Any

from models.family.capabilities import HasEquilibria
from models.family.comparison import Comparison
from models.family.exhibits import Cell, Column, Sheet


def equilibrium_sheet(comparison: Comparison[Any, Any], caption: str) -> Sheet:
    family, parameters = comparison.family, comparison.scenario.parameters
    assert isinstance(family, HasEquilibria)
    found = [(e, p) for e in comparison.entries for p in family.equilibria(parameters, e.strategy)]
    labels = family.compartments(parameters)
    details = {column: None for _, point in found for column in point.details}
    verdicts = {True: "Stable", False: "Unstable", None: "Not judged"}
    columns = [Column("Strategy"), Column("Point")]
    columns += [
        *(Column(label, display="percent") for label in labels.values()),
        Column("Stability"),
    ]
    rows: list[list[Cell]] = [
        [
            entry.name,
            point.name,
            *(point.state[name] for name in labels),
            verdicts[point.stable],
            *(point.details.get(column) for column in details),
        ]
        for entry, point in found
    ]
    owners = [entry.owner for entry, _ in found]
    return Sheet("equilibria", "Equilibria", caption, [*columns, *details], rows, owners)
