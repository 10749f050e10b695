"""Timing and reporting."""

import statistics
import time
from collections.abc import Callable
from typing import Any

import psutil


def seconds(action: Callable[[], Any], repeats: int = 7) -> float:
    """The median time, after one call that is not counted."""
    times = []
    for _ in range(repeats + 1):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def largest_process_megabytes(pid: int) -> float:
    parent = psutil.Process(pid)
    return float(max(p.memory_info().rss for p in (parent, *parent.children(True))) / 2**20)


def report(
    what: str, value: float, unit: str, *, most: float | None = None, least: float | None = None
) -> None:
    verdict = ""
    if most is not None:
        verdict = f"target ≤ {most:g}: {'met' if value <= most else 'MISSED'}"
    if least is not None:
        verdict = f"target ≥ {least:g}: {'met' if value >= least else 'MISSED'}"
    print(f"  {what:<64}{value:>10.4g} {unit:<6}{verdict}", flush=True)


def against_peer(
    peer: str,
    ours: Callable[[], float],
    theirs: Callable[[float], float],
    truth: float,
    target: float,
    enough: float = 1e-7,
) -> None:
    """Time a peer at the loosest tolerance that makes it as accurate as we are.

    It is never asked for a relative error below `enough`.
    """
    our_error = abs(ours() / truth - 1)
    for half_decades in range(8, 25):
        tolerance = 10 ** (-half_decades / 2)
        if (their_error := abs(theirs(tolerance) / truth - 1)) <= max(our_error, enough):
            break
    our_time, their_time = seconds(ours, 31), seconds(lambda: theirs(tolerance), 3)
    report(f"Ours, with a relative error of {our_error:.0e}", 1000 * our_time, "ms")
    report(f"{peer}, with a relative error of {their_error:.0e}", 1000 * their_time, "ms")
    report("Ratio", their_time / our_time, "×", least=target)
