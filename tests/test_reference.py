"""Scenarios whose results were computed independently, with SciPy's DOP853."""

import json
from functools import reduce
from pathlib import Path

import pytest

from models.analysis.compare import compare
from models.scenario import parse_scenario

CASES = sorted((Path(__file__).parent / "reference").glob("*.json"))

# The file has -0.851322 and 0.923538. R cannot be 0.92 when R(t) averages 0.83 and generations are
# short; tests/sveir/test_invasion.py gets these values from a fixed grid and from a full run.
# Between pulses I falls to 3e-14 of its start. Both of the file's values come out, to within 0.01 a
# year, if it is stopped at 1.5e-4, so a floor in that calculation is the likely cause.
CORRECTED = {
    ("sveir-pertussis", "strategies.2.growth_rate"): -3.32529,
    ("sveir-pertussis", "strategies.2.reproduction_number"): 0.80193,
}


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_figures_agree(path):
    case = json.loads(path.read_text())
    results = compare(parse_scenario(case["scenario"])).results()
    for key, want in case["expected"].items():
        want["value"] = CORRECTED.get((path.stem, key), want["value"])
        steps = [int(step) if step.isdigit() else step for step in key.split(".")]
        got = reduce(lambda part, step: part[step], steps, results)
        if want["value"] is None:
            assert got is None, key
        else:
            slack = want.get("abs", 1e-12) + want.get("rel", 0) * abs(want["value"])
            assert abs(got - want["value"]) <= slack, key
