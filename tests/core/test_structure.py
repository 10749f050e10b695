"""The layers keep to themselves."""

import re
from pathlib import Path

import pytest

from models.registry import FAMILIES

ROOT = Path(__file__).parents[2]


def offenders(folder, pattern):
    sources = (ROOT / folder).rglob("*.py")
    return [path.name for path in sources if re.search(pattern, path.read_text("utf-8"), re.M)]


def test_models_know_nothing_of_the_web():
    assert not offenders("models", r"^\s*(from|import) (app|dash|plotly|flask)\b")


@pytest.mark.parametrize("folder", ["app", "models/analysis"])
def test_shared_code_names_no_family(folder):
    packages = "|".join(key.replace("-", "_") for key in FAMILIES)
    assert not offenders(folder, rf"models\.({packages})\b|\"({'|'.join(FAMILIES)})\"")
