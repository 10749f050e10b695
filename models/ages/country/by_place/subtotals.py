"""Rows that add others up, though their names do not say so."""

from collections.abc import Callable, Mapping, Sequence

_NEAR, _MOST_PARTS = 0.01, 300


def sums_among(
    sizes: Mapping[str, float], figures: Mapping[str, float], are_doses: bool
) -> list[str]:
    """By sizes that add up, and figures that agree with their parts'."""
    names = [name for name in sizes if name in figures and sizes[name]]

    def is_sum(name: str, parts: Sequence[str]) -> bool:
        size = sum(sizes[part] for part in parts)
        total = sum(figures[part] * (1 if are_doses else sizes[part] / size) for part in parts)
        is_near = abs(total - figures[name]) <= _NEAR * (figures[name] if are_doses else 1)
        return len(parts) > 1 and abs(size - sizes[name]) <= min(len(parts), size / 200) and is_near

    largest = max(names, key=sizes.__getitem__, default="")
    rest = [name for name in names if name != largest]
    is_half = abs(sum(sizes[n] for n in rest) - sizes.get(largest, 0)) < sizes.get(largest, 0) / 100
    if len(names) > 5 and is_half:
        return [largest]
    for order in (rest, rest[::-1], names, names[::-1]) if rest else ():
        heads, parted = _heads(order, sizes, is_sum)
        wholes = [largest] * (largest not in order)
        is_accounted = not wholes or is_sum(largest, [n for n in rest if n not in heads] or rest)
        # One row can equal the next few by chance, but not most of a table.
        if len(heads) > 1 and len(heads) + parted >= 0.8 * len(order) and is_accounted:
            return [*wholes, *heads]
    return []


def _heads(
    names: Sequence[str], sizes: Mapping[str, float], is_sum: Callable[[str, Sequence[str]], bool]
) -> tuple[list[str], int]:
    """Those that are the sum of the next few, and how many those are."""
    heads, parted, place = [], 0, 0
    while place < len(names):
        name, total, end = names[place], 0.0, place + 1
        while end < min(len(names), place + _MOST_PARTS) and total < 0.995 * sizes[name]:
            total, end = total + sizes[names[end]], end + 1
        if end > place + 2 and is_sum(name, names[place + 1 : end]):
            heads.append(name)
            parted, place = parted + end - place - 1, end
        else:
            place += 1
    return heads, parted
