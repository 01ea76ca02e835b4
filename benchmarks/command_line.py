"""The whole command, start-up included, against a program that only splits the lines."""

import subprocess
import sys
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


def _seconds(arguments: list[str]) -> float:
    """The least processor time of three runs."""
    times = []
    for _ in range(3):
        before = spent()
        subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
        times.append(spent() - before)
    return min(times)
