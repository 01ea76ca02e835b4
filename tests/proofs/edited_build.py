"""Check the proofs against a copy of the project in which the reference has been edited."""

import json
import os
import re
import shutil
import subprocess
import sys

from places import ROOT

CHECKED = "build/proofs/checked"
DECOMPOSE = """
import json, sys
from deltadnf_reference import DNF, delta_decompose
terms, delta = json.load(sys.stdin)
found = delta_decompose(DNF.of(terms), frozenset(delta))
components = [sorted(map(sorted, psi.terms)) for psi in found.components]
print(json.dumps([list(map(sorted, found.partition)), components]))
"""


def edited_copy(folder, *edits):
    """The copy has the compiled proofs too, so that only those about the reference are made again.

    An edit is a text that stands once in the reference, and what takes its place.
    """
    shutil.copy2(ROOT / "Makefile", folder)
    for part in "reference", "proofs_notes", "build/proofs":
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))
    for old, new in edits:
        sources = {path: path.read_text("utf-8") for path in folder.glob("reference/*/*.py")}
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
