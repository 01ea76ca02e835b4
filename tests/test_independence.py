"""The reference and the oracle import neither each other nor the toolkit."""

import ast
import re
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def imports(source):
    found = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found |= {alias.name.split(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.level != 1:
            found.add("." * node.level + (node.module or "").split(".")[0])
        elif isinstance(node, ast.Name) and node.id in ("__import__", "exec", "eval"):
            found.add("importlib")
    return found - (sys.stdlib_module_names - {"importlib", "runpy"})


def sources(pattern):
    texts = [path.read_text(encoding="utf-8") for path in ROOT.glob(pattern)]
    assert texts
    return texts


@pytest.mark.parametrize(
    ("pattern", "allowed"),
    [
        ("reference/**/*.py", set()),
        ("oracle/**/*.py", {"pysat", "networkx"}),
        ("toolkit/deltadnf/engines/fast/*.py", {"numpy", "..rng", "..terms"}),
    ],
)
def test_imports(pattern, allowed):
    assert set().union(*map(imports, sources(pattern))) == allowed


def test_the_check_sees_every_way_to_import():
    source = "import a.b\ndef f():\n from c import d\n from ..e import g\n __import__('h')"
    assert imports(source) == {"a", "c", "..e", "importlib"}


def test_reference_and_oracle_have_no_escape_from_the_type_checker():
    for source in sources("reference/**/*.py") + sources("oracle/**/*.py"):
        assert not re.search(r"\bAny\b|type: *ignore|\bcast\(", source)
