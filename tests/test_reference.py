"""Scenarios whose results were computed independently, with SciPy's DOP853."""

import json
from functools import reduce
from pathlib import Path

import pytest

from models.analysis.compare import compare
from models.scenario import parse_scenario

CASES = sorted((Path(__file__).parent / "reference").glob("*.json"))


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_figures_agree(path):
    case = json.loads(path.read_text())
    results = compare(parse_scenario(case["scenario"])).results()
    for key, want in case["expected"].items():
        steps = [int(step) if step.isdigit() else step for step in key.split(".")]
        got = reduce(lambda part, step: part[step], steps, results)
        if want["value"] is None:
            assert got is None, key
        else:
            slack = want.get("abs", 1e-12) + want.get("rel", 0) * abs(want["value"])
            assert abs(got - want["value"]) <= slack, key
