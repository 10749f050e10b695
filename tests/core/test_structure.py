"""What import-linter, whose contracts are in pyproject.toml, cannot see."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

from models.registry import FAMILIES
from models.released import MOVED

ROOT = Path(__file__).parents[2]


def nodes(*folders):
    for path in (path for folder in folders for path in (ROOT / folder).rglob("*.py")):
        yield from ((path.name, node) for node in ast.walk(ast.parse(path.read_text("utf-8"))))


def test_no_modules_import_each_other_in_a_circle():
    graph = grimp.build_graph("app", "models", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) > 200


@pytest.mark.parametrize("folder", ["app", "models/analysis", "models/economics"])
def test_shared_code_tests_for_no_family_by_its_key(folder):
    compared = (
        (name, part.value)
        for name, node in nodes(folder)
        if isinstance(node, ast.Compare | ast.Subscript | ast.MatchValue)
        for part in ast.walk(node)
        if isinstance(part, ast.Constant)
    )
    assert not [(name, value) for name, value in compared if value in FAMILIES]


def test_our_own_code_uses_no_old_path():
    imports = [
        (n, i) for n, i in nodes("app", "models", "benchmarks") if isinstance(i, ast.ImportFrom)
    ]
    used = {
        (name, node.module if alias.name[0].isupper() else f"{node.module}.{alias.name}")
        for name, node in imports
        for alias in node.names
    } | {(name, node.module) for name, node in imports if node.module != "models.family"}
    assert not [(name, module) for name, module in used if module in MOVED]
