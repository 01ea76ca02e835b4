"""The examples in the docs run as shown, their links lead somewhere, and the paper's map holds."""

import doctest
import importlib
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import deltadnf
from places import ROOT

READMES = [
    ROOT / folder / "README.md" for folder in (".", "benchmarks", "oracle", "tests/mutation")
]
PAGES = sorted([*READMES, *ROOT.glob("docs/*.md"), *ROOT.glob("proofs_notes/*.md")])
EXAMPLE = re.compile(r"^```(console|pycon)\n(.*?)^```", re.S | re.M)
STATUSES = {r"^ *(FAIL|Wrong|Different|[Ii]nvalid)\b": 1, r"^error:": 2, r"^Undecided\b": 3}


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page", [p for p in PAGES if EXAMPLE.search(text_of(p))], ids=lambda p: p.name
)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    names = {}
    for kind, block in EXAMPLE.findall(text_of(page)):
        if kind == "pycon":
            names = run_python(block, names)
        else:
            run_commands(block)


def run_python(block, names):
    session = doctest.DocTestParser().get_doctest(block, names, "example", None, 0)
    failed, attempted = doctest.DocTestRunner().run(session, clear_globs=False)
    assert failed == 0 < attempted
    return session.globs


def run_commands(block):
    """Each command prints what is shown, and exits with the status that those words stand for."""
    before, *steps = re.split(r"^\$ ", block, flags=re.M)
    assert steps and not before, "the block does not start with a command"
    for step in steps:
        command, _, expected = step.partition("\n")
        shell = ["bash", "-o", "pipefail", "-c", command]
        ran = subprocess.run(shell, capture_output=True, encoding="utf-8")
        shown = ran.stderr + ran.stdout
        assert doctest.OutputChecker().check_output(expected, shown, doctest.ELLIPSIS), shown
        status = next((n for words, n in STATUSES.items() if re.search(words, expected, re.M)), 0)
        assert ran.returncode == status, f"{command}\n{shown}"


@pytest.mark.parametrize(
    "block",
    [
        "",
        "true\n",
        "$ echo PASS; exit 1\nPASS\n",
        "$ echo FAIL: no\nFAIL: no\n",
        "$ echo error: no; exit 1\nerror: no\n",
        "$ false | cat\n",
        "$ no-such-command\n...\n",
        "$ echo this\nthat\n",
    ],
)
def test_an_untrue_example_fails(block):
    with pytest.raises(AssertionError):
        run_commands(block)
    with pytest.raises(AssertionError):  # nor does any of them have a line of Python
        run_python(block, {})


def test_docstring_examples():
    names = [module.name for module in pkgutil.walk_packages(deltadnf.__path__, "deltadnf.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["deltadnf", *names]]
    assert sum(r.failed for r in results) == 0 < sum(r.attempted for r in results)


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)(?:#([^)]+))?\)", text_of(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(linked), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_api_page_has_every_public_name():
    page = text_of(ROOT / "docs/api.md")
    assert [name for name in deltadnf.__all__ if f"`{name}" not in page] == ["__version__"]


def test_every_name_in_the_map_of_the_paper_exists():
    rows = re.findall(
        r"^\| (.+) \| `(.+)` \| `(.+)` \|$", text_of(ROOT / "proofs_notes/paper_map.md"), re.M
    )
    assert rows
    for _, code, test in rows:
        assert callable(pkgutil.resolve_name(code)) and callable(pkgutil.resolve_name(test))
    numbered = {"Definition": 4, "Lemma": 5, "Theorem": 3, "Remark": 1}
    items = [f"{kind} {i + 1}" for kind, count in numbered.items() for i in range(count)]
    items += ["FindPartition", "RemoveRedundTerms", "∅Decompose", "ΔDecompose", "AlignPartitions"]
    assert [item for item in items if not any(item in row[0] for row in rows)] == []
