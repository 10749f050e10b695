"""Reading a file of 1 MB, and fitting twelve years of weekly counts."""

import csv
import io
from datetime import date, timedelta

from benchmarks._measure import report, seconds
from models.fitting.example import FIRST_GUESS, example_file
from models.fitting.fit import fit, plan_fit
from models.surveillance.periods import parse_period
from models.surveillance.reading import read_series


def main() -> None:
    weeks = [date(1990, 1, 1) + timedelta(weeks=k) for k in range(1650)]
    rows = (
        f"{day:%G-W%V},Region {r},{k * r % 977},{k % 89 / 7:.2f}\n"
        for k, day in enumerate(weeks)
        for r in range(24)
    )
    content = ("week,region,cases,rate\n" + "".join(rows)).encode()

    def read() -> None:
        parse_period.cache_clear()
        assert read_series(content, {"column": "cases", "where:region": "Region 7"}).series

    ours, splitting = (
        seconds(read),
        seconds(lambda: list(csv.reader(io.StringIO(content.decode())))),
    )
    report(f"Reading {len(content) / 1e6:.2f} MB", ours, "s", most=1)
    report("As a multiple of just splitting it with the csv module", ours / splitting, "×")
    series = read_series(example_file(), {}).series
    assert series
    report(
        "Fitting the simulated series",
        seconds(lambda: fit(plan_fit(FIRST_GUESS, series)), 1),
        "s",
        most=15,
    )
