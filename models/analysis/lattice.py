"""Searching shapes that are made of a few listed choices, such as ages and whole years."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, product
from typing import Any

Shape = tuple[Any, ...]
Choices = Sequence[Sequence[Any]]


def descend(
    start: Shape, score: float, choices: Choices, best_of: Callable[..., tuple[float, Shape]]
) -> None:
    """Move while a neighbour is better. `best_of` takes shapes and the score to beat."""
    shape = start
    while True:
        before = shape
        for move in (*range(len(choices)), None):
            if move is None and shape != before:
                break
            near = _diagonals(shape, choices) if move is None else _line(shape, choices, move)
            if (found := best_of(list(near), score))[0] < score:
                score, shape = found
        if shape == before:
            return


def _line(shape: Shape, choices: Choices, axis: int) -> Iterator[Shape]:
    return ((*shape[:axis], value, *shape[axis + 1 :]) for value in choices[axis])


def _diagonals(shape: Shape, choices: Choices) -> Iterator[Shape]:
    """A step in two choices at once, as to a wider age range less often."""
    for axes, steps in product(combinations(range(len(shape)), 2), product((-1, 1), repeat=2)):
        moved = list(shape)
        for axis, step in zip(axes, steps, strict=True):
            place = choices[axis].index(shape[axis]) + step
            moved[axis] = choices[axis][min(max(place, 0), len(choices[axis]) - 1)]
        yield tuple(moved)
