"""Outcomes against one or two fields: a coarse grid first, then ever finer ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from models.analysis.batches import totals_in_turn, totals_of
from models.analysis.boundary import elimination
from models.analysis.varying import Span, Variation
from models.family.base import Family
from models.family.capabilities import Costly
from models.inputs.document import Scenario
from models.inputs.numeric_fields import field_at
from models.inputs.problems import refusal
from models.numerics.conventions import FINE, QUICK, Array
from models.numerics.progress import Report, quietly
from models.numerics.workers import core_count, on_all_cores

MAX_POINTS, MAX_DISCARD = 201, 200

_SMALL_SWEEP = 1500
"""Past this many points the solver's tolerance is relaxed to `QUICK`."""
_ALWAYS = ("disease_cost", "vaccination_cost", "relative_burden", "peak_prevalence")
_STRIDES = (8, 4, 2, 1)
_FAILED = "The run failed, or grew past any number that can be held."


@dataclass(frozen=True)
class Sweep:
    """Grids are indexed [row of y][column of x], and are NaN where there is no value."""

    x: Array
    y: Array | None
    grids: dict[str, Array]
    reasons: dict[tuple[int, int], str] = field(default_factory=dict)
    boundary: Array | None = None
    """Where R is 1: values of x for a curve, and for a plane (x, y) of segments parted by NaN."""
    growth_rates: Array | None = None
    """On a coarser grid over the same ranges: negative on the side that eliminates."""

    def table(self) -> list[dict[str, Any]]:
        """A row for each point. Where there is no value, `reason` says why."""
        axes = {"x": self.x} | ({} if self.y is None else {"y": self.y})
        return [
            {
                name: float(axis[k])
                for (name, axis), k in zip(axes.items(), cell[::-1], strict=False)
            }
            | {n: float(g[cell]) if np.isfinite(g[cell]) else None for n, g in self.grids.items()}
            | {"reason": self.reasons.get((cell[0], cell[1]), "")}
            for cell in np.ndindex(self.grids["disease_cost"].shape)
        ]

    def document(self) -> dict[str, Any]:
        grids = {n: np.where(np.isfinite(g), g, None).tolist() for n, g in self.grids.items()}  # type: ignore[call-overload]
        blanks = [
            {"ix": ix, "iy": iy, "reason": why} for (iy, ix), why in sorted(self.reasons.items())
        ]
        y = None if self.y is None else self.y.tolist()
        return {"x": self.x.tolist(), "y": y, **grids, "blanks": blanks}


@dataclass(frozen=True)
class SweepPlan:
    variation: Variation
    spans: tuple[Span, ...]
    discard: float = 0.0
    """Years that pass before the horizon starts."""
    with_r: bool = False
    with_boundary: bool = False
    with_doses: bool = False


def plan_sweep(
    scenario: Scenario[Any, Any],
    spans: Sequence[Span],
    discard: float = 0.0,
    place: int | None = None,
) -> SweepPlan:
    """Refuses what cannot be swept, at once."""
    variation = Variation.of(scenario, [span.path for span in spans], place)
    for span in spans:
        span.check(MAX_POINTS)
    if isinstance(variation.family, Costly):
        spans = [s.in_whole_numbers() if field_at(scenario, s.path).is_whole else s for s in spans]
    if not 0 <= discard <= MAX_DISCARD:
        raise refusal("discard", f"{discard:g} is not allowed; use 0 to {MAX_DISCARD} years.")
    return SweepPlan(variation, tuple(spans), float(discard))


def sweep(plan: SweepPlan, report: Report = quietly) -> Sweep:
    family, axes = plan.variation.family, [span.values for span in plan.spans]
    shape = (len(axes[1]) if axes[1:] else 1, len(axes[0]))
    result = Sweep(
        axes[0], axes[1] if axes[1:] else None, {name: np.full(shape, np.nan) for name in _ALWAYS}
    )
    evaluator = _Evaluator(plan, FINE if math.prod(shape) <= _SMALL_SWEEP else QUICK)
    done, chunk = np.zeros(shape, bool), 8 * family.runs_at_once * core_count()
    for stride in _STRIDES:
        wanted = np.zeros(shape, bool)
        wanted[::stride, ::stride] = True
        cells = [(iy, ix) for iy, ix in np.argwhere(wanted & ~done).tolist()]
        for first in range(0, len(cells), chunk):
            some = cells[first : first + chunk]
            evaluator.fill(result, some)
            done[tuple(np.transpose(some))] = True
            report(float(done.mean()))
        if stride > 1:
            nearest = np.ix_(*(np.arange(size) // stride * stride for size in shape))
            report(
                float(done.mean()),
                replace(result, grids={n: g[nearest] for n, g in result.grids.items()}),
            )
    if plan.with_boundary:
        boundary, growth_rates = elimination(plan.variation, plan.spans)
        return replace(result, boundary=boundary, growth_rates=growth_rates)
    return result


def sweeps(plans: Sequence[SweepPlan], report: Report = quietly) -> list[Sweep]:
    found: list[Sweep] = []

    def report_one(done: float, so_far: Any = None) -> None:
        is_worth_showing = so_far is not None and so_far.y is not None
        report((len(found) + done) / len(plans), [*found, so_far] if is_worth_showing else None)

    for plan in plans:
        found.append(sweep(plan, report_one))
    return found


class _Evaluator:
    def __init__(self, plan: SweepPlan, tolerance: float) -> None:
        self._plan, self._tolerance = plan, tolerance
        self._family: Family[Any, Any] = plan.variation.family
        # The baseline depends only on the axes that are not the strategy's own.
        self._shared = [not path.startswith("strategies") for path in plan.variation.paths]
        self._baselines: dict[tuple[float, ...], float] = {}

    def fill(self, result: Sweep, cells: list[tuple[int, int]]) -> None:
        axes = result.x.tolist(), [] if result.y is None else result.y.tolist()
        size = self._family.runs_at_once
        points = [(axes[0][ix], *axes[1][iy : iy + 1]) for iy, ix in cells]
        self._run_baselines(points)
        chunks = [(points[first : first + size],) for first in range(0, len(points), size)]
        outcomes = (outcome for chunk in on_all_cores(self._outcomes, chunks) for outcome in chunk)
        for cell, outcome in zip(cells, outcomes, strict=True):
            if isinstance(outcome, str):
                result.reasons[cell] = outcome
                continue
            for name, value in outcome.items():
                if name not in result.grids:
                    result.grids[name] = np.full_like(result.grids["disease_cost"], np.nan)
                result.grids[name][cell] = value

    def _key(self, point: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(
            value for value, is_shared in zip(point, self._shared, strict=True) if is_shared
        )

    def _run_baselines(self, points: list[tuple[float, ...]]) -> None:
        runs = {}
        for point in points:
            key = self._key(point)
            if key not in self._baselines and key not in runs:
                at = self._plan.variation.scenario_at(*point)
                if not isinstance(at, str):
                    end = self._plan.discard + at.years
                    runs[key] = at.parameters, self._family.baseline_of(at), end
        found = totals_of(self._family, list(runs.values()), self._plan.discard, self._tolerance)
        self._baselines |= {
            k: t.get("disease_cost", math.nan) for k, t in zip(runs, found, strict=True)
        }

    def _outcomes(self, points: list[tuple[float, ...]]) -> list[dict[str, float] | str]:
        outcomes: list[Any] = [self._plan.variation.at(*point) for point in points]
        places = [place for place, run in enumerate(outcomes) if not isinstance(run, str)]
        runs = [(*outcomes[k][:2], self._plan.discard + outcomes[k][2]) for k in places]
        found = totals_in_turn(
            self._family, runs, self._plan.discard, self._tolerance, self._plan.with_doses
        )
        for place, run, totals in zip(places, runs, found, strict=True):
            outcomes[place] = totals or _FAILED
            if totals and (baseline := self._baselines[self._key(points[place])]):
                totals["relative_burden"] = totals["disease_cost"] / baseline
            if totals and self._plan.with_r and (invasion := self._family.invasion(*run[:2])):
                totals["reproduction_number"] = invasion.reproduction_number()
        return outcomes
