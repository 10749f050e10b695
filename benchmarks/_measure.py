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


def loosest_tolerance(error_at: Callable[[float], float], wanted: float) -> float:
    """The cheapest tolerance at which a peer is as accurate as we are, or else its tightest."""
    tolerances = [10 ** (-half_decades / 2) for half_decades in range(8, 26)]
    return next((t for t in tolerances if error_at(t) <= wanted), tolerances[-1])
