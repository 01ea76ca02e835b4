"""Check the proofs against a copy of the project whose proved Python has been edited."""

import json
import os
import re
import shutil
import subprocess
import sys

from places import ROOT

CHECKED = "build/proofs/checked"
REFERENCE = "reference/deltadnf_reference"
PLAIN_ORACLE = "oracle/deltadnf_oracle/plain"
DECOMPOSE = """
import json, sys
from deltadnf_reference import DNF, delta_decompose
terms, delta = json.load(sys.stdin)
found = delta_decompose(DNF.of(terms), frozenset(delta))
components = [sorted(map(sorted, psi.terms)) for psi in found.components]
print(json.dumps([list(map(sorted, found.partition)), components]))
"""
JUDGE = """
import json, sys
from plain import Formula, judge
from solvers import SOLVERS
terms, delta, claimed, solver = json.load(sys.stdin)
phi = Formula(frozenset("".join(terms)), frozenset(map(frozenset, terms)))
try:
    found = judge(phi, frozenset(delta), frozenset(map(frozenset, claimed)), SOLVERS[solver])
except ValueError:
    print(json.dumps("raises"))
else:
    sets = [sorted("".join(sorted(s)) for s in field) for field in (found.finest, found.points)]
    print(json.dumps([found.is_confirmed, *sets]))
"""


def edited_copy(folder, *edits, package=REFERENCE):
    """The copy has the compiled proofs too, so that only those about the edit are made again.

    An edit is a text that stands once in the package, and what takes its place.
    """
    shutil.copy2(ROOT / "Makefile", folder)
    for part in REFERENCE, PLAIN_ORACLE, "proofs_notes", "build/proofs":
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))
    for old, new in edits:
        sources = {path: path.read_text("utf-8") for path in folder.glob(f"{package}/*.py")}
        (path,) = [path for path, text in sources.items() for _ in range(text.count(old))]
        path.write_text(sources[path].replace(old, new), "utf-8")
    return folder


def check(project):
    command = ["make", CHECKED, f"PYTHON={sys.executable}"]
    environment = {name: text for name, text in os.environ.items() if "MAKE" not in name}
    ran = subprocess.run(
        command, cwd=project, env=environment, capture_output=True, encoding="utf-8"
    )
    assert (project / CHECKED).exists() == (ran.returncode == 0)
    return ran


def failing_files(ran):
    """The Coq files that did not compile."""
    assert ran.returncode != 0
    return set(re.findall(r'File "\./(\w+\.v)", line \d+, characters \S+\nError', ran.stderr))


def answer(project, terms, delta=()):
    """The partition and the components that the project's reference gives."""
    printed = subprocess.check_output(
        [sys.executable, "-B", "-c", DECOMPOSE],
        input=json.dumps([list(map(list, terms)), list(delta)]),
        cwd=project / "reference",
        encoding="utf-8",
    )
    return json.loads(printed)


def judgement(project, terms, delta, claimed, solver="first_model"):
    """What the project's plain oracle says: "raises", or its verdict, partition and points.

    A name is one letter, and a set of names is a string.
    """
    printed = subprocess.check_output(
        [sys.executable, "-B", "-c", JUDGE],
        input=json.dumps([terms, delta, claimed, solver]),
        cwd=(project / PLAIN_ORACLE).parent,
        env={**os.environ, "PYTHONPATH": str(ROOT / "tests/proofs")},
        encoding="utf-8",
        timeout=60,
    )
    return json.loads(printed)
