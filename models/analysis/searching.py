"""Searching one kind of strategy: its shape by seeded sampling, and its effort by solving."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from models.analysis.lattice import Shape, descend
from models.analysis.yardstick import Yardstick
from models.family.search import Search
from models.numerics.workers import on_all_cores

_FIRST_SAMPLES, _SAMPLES, _ROUNDS = 32, 16, 6
_BUDGET_STEPS, _LADDER = 6, np.geomspace(0.004, 1, 12)


class Trial(NamedTuple):
    search: Search[Any]
    effort: float
    shape: tuple[float, ...]
    cost: float
    harm: float

    @property
    def strategy(self) -> Any:
        return self.search.build(self.effort, *self.shape)


@dataclass
class Searcher:
    yardstick: Yardstick
    budget: float | None
    """None to eliminate with the fewest doses."""
    chance: np.random.Generator
    archive: list[Trial] = field(default_factory=list)
    """Everything that was simulated."""
    successes: list[Trial] = field(default_factory=list)
    """Each shape that meets the goal, at its best effort."""
    _solved: dict[tuple[int, Any], Trial | None] = field(default_factory=dict)
    """By search and strategy at full effort, which many shapes may round to."""

    def score(self, trial: Trial) -> float:
        return trial.cost if self.budget is None else trial.harm

    def best_of(self, search: Search[Any]) -> Trial | None:
        """Sample the whole shape space, and then ever closer around the best few."""
        if not search.is_monotone:
            return self._best_unordered(search) if self.budget is not None else None
        if search.choices:
            return self._best_of_choices(search)
        if not search.dimensions:
            return next(iter(self._at_the_goal(search, [()])), None)
        shapes = [*search.starts, *self._spread(_FIRST_SAMPLES, search.dimensions)]
        found = self._at_the_goal(search, shapes)
        for round_number in range(_ROUNDS):
            if not (leaders := sorted(found, key=self.score)[: 4 if round_number < 2 else 1]):
                return None
            centres = np.resize([trial.shape for trial in leaders], (_SAMPLES, search.dimensions))
            moves = self.chance.normal(0, 0.2 * 0.55**round_number, centres.shape)
            # Some coordinates are left alone, so that one already on its bound can stay there.
            moves *= self.chance.random(centres.shape) < max(0.6, 1 / search.dimensions)
            found += self._at_the_goal(search, (centres + moves).clip(0, 1).tolist())
        return min(found, key=self.score)

    def _best_of_choices(self, search: Search[Any]) -> Trial | None:
        found: list[Trial] = []

        def best_of(shapes: Sequence[Shape], to_beat: float) -> tuple[float, Shape]:
            found.extend(some := self._at_known_costs(search, shapes, to_beat))
            best = min(some, key=self.score, default=None)
            return (self.score(best), best.shape) if best else (math.inf, ())

        for shape in search.starts:
            best_of([tuple(shape)], min(map(self.score, found), default=math.inf))
        is_quick = self.budget is not None and not self.yardstick.is_long_run
        for leader in sorted(found, key=self.score)[: 3 if is_quick else 1]:
            descend(leader.shape, self.score(leader), search.choices, best_of)
        return min(found, key=self.score, default=None)

    def _at_known_costs(
        self, search: Search[Any], shapes: Sequence[Shape], to_beat: float = math.inf
    ) -> list[Trial]:
        """`_at_the_goal` with one run a shape, and none for one too dear to be the best."""
        keys = {(id(search), full): s for s in shapes if (full := search.build(1.0, *s))}
        new = {key: shape for key, shape in keys.items() if key not in self._solved}

        def effort_for(shape: Shape) -> float | None:
            most = self._affordable(search, shape, to_beat if self.budget is None else self.budget)
            if most is None or self.budget is not None:
                return most
            return self._least_effort(search, shape, most)

        efforts = on_all_cores(effort_for, [(shape,) for shape in new.values()])
        points = {k: (e, new[k]) for k, e in zip(new, efforts, strict=True) if e is not None}
        trials = zip(points, self._simulate(search, list(points.values())), strict=True)
        finished = {key: trial for key, trial in trials if math.isfinite(trial.cost)}
        self._solved |= dict.fromkeys(new) | finished
        self.successes += finished.values()
        return [trial for key in keys if (trial := self._solved[key])]

    def _affordable(self, search: Search[Any], shape: Shape, budget: float) -> float | None:
        """The most effort within the budget."""

        def excess(effort: float) -> float:
            strategy = search.build(effort, *shape)
            return self.yardstick.known_cost(strategy) - budget if strategy else math.inf

        if excess(1.0) <= 0:
            return 1.0
        if not (least := excess(0.0)) < 0:
            return 0.0 if least <= 1e-12 * budget else None
        return float(brentq(excess, 0, 1, xtol=1e-9)) * (1 - 1e-7)

    def polish(self, search: Search[Any], best: Trial) -> Trial:
        """Steps along each coordinate, down to a day in a year, and round its end, as dates go."""
        if search.choices:
            return best
        ways = np.vstack([np.eye(search.dimensions), -np.eye(search.dimensions)])
        for step in (0.03, 0.01, 1 / 365) if search.dimensions and search.is_monotone else ():
            moved = best.shape + np.vstack([ways * step * multiple for multiple in (1, 2)])
            wrapped = moved - (moved > 1) + (moved < 0)
            found = self._at_the_goal(search, [*moved.clip(0, 1).tolist(), *wrapped.tolist()])
            best = min([best, *found], key=self.score)
        return best

    def climb(self, search: Search[Any], best: Trial | None) -> None:
        """Add a ladder of efforts to the archive, for the frontier."""
        if self.yardstick.knows_costs:
            efforts = np.linspace(0, 1, 11).tolist() * search.has_effort
            self._simulate(search, [(effort, best.shape) for effort in efforts] if best else [])
        elif search.is_monotone and search.has_effort:
            shapes = [
                *search.starts,
                *([best.shape] if best else []),
                *self._spread(4, search.dimensions),
            ]
            self._simulate(
                search, [(e, s) for s in {tuple(s) for s in shapes} for e in _LADDER.tolist()]
            )

    def _spread(self, count: int, dimensions: int) -> list[list[float]]:
        """A Latin hypercube that overhangs the bounds, since the best is often on them."""
        strata = self.chance.permuted(np.tile(np.arange(count), (dimensions, 1)), axis=1).T
        points = (strata + self.chance.random(strata.shape)) / count
        return (1.2 * points - 0.1).clip(0, 1).tolist()  # type: ignore[no-any-return]

    def _simulate(
        self, search: Search[Any], points: Sequence[tuple[float, Sequence[float]]]
    ) -> list[Trial]:
        figures = self.yardstick.estimate([search.build(e, *shape) for e, shape in points])
        trials = [
            Trial(search, effort, tuple(shape), *figure)
            for (effort, shape), figure in zip(points, figures, strict=True)
        ]
        self.archive += trials
        return trials

    def _best_unordered(self, search: Search[Any]) -> Trial | None:
        def affordable(points: list[list[float]]) -> list[Trial]:
            trials = self._simulate(search, [(effort, shape) for effort, *shape in points])
            return [trial for trial in trials if trial.cost <= (self.budget or 0)]

        if not (found := affordable(self._spread(10, search.dimensions + 1))):
            return None
        best = min(found, key=self.score)
        nearby = np.add(
            [best.effort, *best.shape], self.chance.normal(0, 0.1, (6, search.dimensions + 1))
        )
        return min([best, *affordable(nearby.clip(0, 1).tolist())], key=self.score)

    def _at_the_goal(self, search: Search[Any], shapes: Sequence[Sequence[float]]) -> list[Trial]:
        """Each shape at the least effort that eliminates, or at the most within the budget."""
        if self.yardstick.knows_costs:
            return self._at_known_costs(search, [tuple(shape) for shape in shapes])
        shapes = list(dict.fromkeys(map(tuple, shapes)))
        if self.budget is not None:
            found = self._within_budget(search, shapes, self.budget)
        else:
            efforts = on_all_cores(self._least_effort, [(search, shape) for shape in shapes])
            found = self._simulate(
                search, [(e, s) for e, s in zip(efforts, shapes, strict=True) if e is not None]
            )
        found = [trial for trial in found if np.isfinite(trial.cost)]
        self.successes += found
        return found

    def _least_effort(
        self, search: Search[Any], shape: Sequence[float], most: float | None = None
    ) -> float | None:
        family, parameters = self.yardstick.family, self.yardstick.scenario.parameters

        @cache
        def growth(effort: float) -> float:
            strategy = self.yardstick.solved(search.build(effort, *shape))
            if strategy is None or not (invasion := family.invasion(parameters, strategy)):
                return 1.0
            # The margin keeps R on the right side of the target after rounding.
            return invasion.growth_rate(self.yardstick.limits.target_r * (1 - 2e-6))

        if most is not None and growth(most) > 0:
            return None
        if growth(0.0) <= 0:
            return 0.0
        if not search.has_effort:
            return None
        if most is not None:
            return min(float(brentq(growth, 0, most, xtol=1e-4)) + 2e-4, most)
        enough = next((effort for effort in (0.1, 0.5, 1.0) if growth(effort) <= 0), None)
        return enough and min(
            float(brentq(growth, 0, enough, xtol=1e-8, rtol=1e-7)) * (1 + 2e-7) + 2e-8, 1.0
        )

    def _within_budget(
        self, search: Search[Any], shapes: Sequence[Sequence[float]], budget: float
    ) -> list[Trial]:
        """Secant steps for all shapes together, each kept inside its bracket."""
        lows = [t for t in self._simulate(search, [(0.0, s) for s in shapes]) if t.cost <= budget]
        tried = [[low] for low in lows]
        for _ in range(_BUDGET_STEPS * search.has_effort):
            moves = [
                (own, effort) for own in tried if (effort := _next_effort(own, budget)) is not None
            ]
            found = self._simulate(search, [(effort, own[0].shape) for own, effort in moves])
            for (own, _), trial in zip(moves, found, strict=True):
                own.append(trial)
        return [min((t for t in own if t.cost <= budget), key=self.score) for own in tried]


def _next_effort(tried: list[Trial], budget: float) -> float | None:
    aim = budget * (1 - 1e-4)
    below = max((t for t in tried if t.cost <= budget), key=lambda t: t.effort)
    if below.effort == 1 or below.cost >= budget * (1 - 3e-4):
        return None
    if len(tried) == 1:
        return 0.25
    above = min((t.effort for t in tried if t.effort > below.effort), default=None)
    first, second = tried[-2:]
    rise = second.cost - first.cost
    guess = (
        second.effort + (aim - second.cost) * (second.effort - first.effort) / rise
        if rise
        else np.inf
    )
    if above is None:
        return float(min(guess, 1.0)) if guess > below.effort else 1.0
    return float(guess) if below.effort < guess < above else (below.effort + above) / 2
