"""Decomposing a fault tree as written, against listing its cut sets with SCRAM first."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import geometric_mean

from deltadnf import Case, decompose, read

from .measuring import heading, row, seconds, spent

# The Aralia trees without NOT that have from 100,000 to 1,000,000 minimal cut sets.
TREES = ("edf9201", "edf9202", "edfpa14p", "edfpa14r", "elf9601", "isp9601", "isp9604", "isp9607")


def run(data: Path | None) -> None:
    paths = [path for name in TREES for path in (data.rglob(f"{name}.xml") if data else ())]
    if not paths or shutil.which("scram") is None:
        print("\nThe comparison with SCRAM needs Debian's scram, and the Aralia trees as data.")
        return
    heading("Against SCRAM", "tree", "cut sets", "SCRAM s", "report s", "tree ms", "ratio")
    ratios = [_compared(path) for path in paths]
    row("geometric mean", "", "", "", "", geometric_mean(ratios))


def _compared(tree: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        report, start = Path(folder, "report.xml"), spent()
        subprocess.run(["scram", "--bdd", "-l", "1000", "-o", report, tree], check=True)
        listed = spent()
        (case,) = read(report, max_bytes=1 << 32)
        by_list = decompose(case)
        done = spent()
    assert isinstance(case, Case)
    by_tree, ours = decompose(tree), seconds(lambda: decompose(tree))
    essential = [block for block in by_tree.partition if block[0] not in by_tree.inessential]
    if not (by_tree.verified and by_list.verified and essential == list(by_list.partition)):
        raise SystemExit(f"{tree}: the two ways disagree")
    ratio = (done - start) / ours
    row(tree.stem, f"{len(case.terms):,}", listed - start, done - listed, 1000 * ours, ratio)
    return ratio
