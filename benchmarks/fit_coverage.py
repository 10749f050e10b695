"""How often 95% intervals hold the truth, in 24 simulated series with vaccination in force."""

from collections import Counter
from dataclasses import replace

import numpy as np

from benchmarks._measure import report
from models.fitting.example import FIRST_GUESS, REPORTING_RATE, TRUTH, example_file
from models.fitting.fit import fit, plan_fit
from models.scenario import parse_scenario
from models.seirs import Seirs
from models.surveillance.reading import read_series

_SEEDS, _FIRST_YEAR, _DISPERSION = range(200, 224), 2000, 20
_NEWBORNS = {"name": "Today", "kind": "constant", "rate": 0, "newborn_coverage": 0.5}
_ROUNDS = {"name": "Today", "kind": "round", "coverage": 0.2, "start": 0.75, "duration": 0.08}


def main() -> None:
    truth = TRUTH.parameters.model_dump() | {"reporting_rate": REPORTING_RATE}
    template = read_series(example_file(), {}).series
    assert template
    edges, held = 10 + np.arange(8 * 52 + 1) / 52, Counter[str]()
    for seed in _SEEDS:
        today = _ROUNDS | {"every_years": 3, "newborn_coverage": 0.2} if seed % 2 else _NEWBORNS
        guess = parse_scenario(
            FIRST_GUESS.document() | {"current": today, "start_year": _FIRST_YEAR}
        )
        assert guess.current
        run = Seirs().trajectory(TRUTH.parameters, guess.current, np.append(0, edges))
        mean = REPORTING_RATE * TRUTH.population * np.diff(run.at("infections", edges))
        counts = np.random.default_rng(seed).negative_binomial(
            _DISPERSION, _DISPERSION / (_DISPERSION + mean)
        )
        found = fit(
            plan_fit(guess, replace(template, edges=_FIRST_YEAR + edges, values=1.0 * counts))
        )
        for name in ("r0", "seasonality", "peak_time", "reporting_rate"):
            held[name] += found.intervals[name].low <= truth[name] <= found.intervals[name].high
        print(
            "Seed {}: R₀ {:.2f}, from {:.2f} to {:.2f}".format(seed, *found.intervals["r0"]),
            flush=True,
        )
    for name, times in held.items():
        report(f"Intervals that miss the true {name}", len(_SEEDS) - times, "of 24", most=3)
