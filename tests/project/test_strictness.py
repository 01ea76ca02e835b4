"""The reference and the oracle hide nothing from the type checker or from import-linter."""

import re

import pytest

from places import ROOT


@pytest.mark.parametrize("package", ["reference", "oracle"])
def test_there_is_no_way_round_the_linters(package):
    sources = [path.read_text(encoding="utf-8") for path in ROOT.glob(f"{package}/**/*.py")]
    assert sources
    for source in sources:
        assert not re.search(r"\bAny\b|type: *ignore|\b(cast|__import__|exec|eval)\(", source)
