"""Whole commands, with their start-up and their output."""

import subprocess
import sys
import tempfile
from pathlib import Path

from .measuring import heading, row, spent

BARE = "import gzip, sys; terms = [line.split() for line in gzip.open(sys.argv[1], 'rt')]"
LARGE = ("edf9201.cutsets.txt.gz", "isp9601.cutsets.txt.gz")


def run(data: Path | None) -> None:
    heading("The command over a bare loop", "input", "bare loop s", "as text", "with --json")
    for path in (path for name in LARGE for path in (data.rglob(name) if data else ())):
        command = ["-m", "deltadnf", "decompose", str(path)]
        bare = _seconds(["-c", BARE, str(path)])
        row(path.name, bare, _seconds(command) / bare, _seconds([*command, "--json"]) / bare)


def suggestion(data: Path | None) -> None:
    heading(
        "The commands suggest, and verify on its answer, over decompose",
        *("input", "decompose s", "suggest", "verify"),
    )
    for path in sorted(data.rglob("*.cutsets.*")) if data else ():
        with tempfile.TemporaryDirectory() as folder:
            answer, command = Path(folder, "answer.json"), ["-m", "deltadnf"]
            suggest = [*command, "suggest", str(path)]
            answer.write_bytes(subprocess.check_output([sys.executable, *suggest, "--json"]))
            verify = [*command, "verify", str(path), "--claim", str(answer)]
            plain = _seconds([*command, "decompose", str(path)])
            row(path.name, plain, *(_seconds(other, runs=1) / plain for other in (suggest, verify)))


def _seconds(arguments: list[str], runs: int = 3) -> float:
    """The least processor time of a few runs."""
    times = []
    for _ in range(runs):
        before = spent()
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
        times.append(spent() - before)
    return min(times)
