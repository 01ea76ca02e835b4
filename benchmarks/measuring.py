"""Timing, tables, and finding real inputs."""

import gc
import json
import math
import resource
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import deltadnf


def seconds(work: Callable[[], object], runs: int = 3) -> float:
    """The least processor time of a few runs, or of one if it takes long."""
    best = math.inf
    for _ in range(runs):
        gc.collect()
        start = time.thread_time()  # under an interval timer, the process's clock moves in ticks
        work()
        best = min(best, time.thread_time() - start)
        if best > 3:
            break
    return best


def spent() -> float:
    """The processor time of this process and of its children that have ended."""
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    row(*("---" for _ in columns))


def row(*cells: object) -> None:
    shown = (
        f"{cell:,.{0 if cell >= 100 else 1}f}" if isinstance(cell, float) else cell
        for cell in cells
    )
    print("| " + " | ".join(map(str, shown)) + " |", flush=True)


def files_in(folder: Path | None) -> Iterator[tuple[str, list[deltadnf.Case]]]:
    """The cases of each file that can be read with no flags."""
    for path in sorted(folder.rglob("*")) if folder else ():
        try:
            with warnings.catch_warnings(action="ignore"):
                cases = deltadnf.read(path)
        except (deltadnf.InputError, IsADirectoryError):
            continue
        yield path.name, [case for case in cases if isinstance(case, deltadnf.Case)]


def known_answers(folder: Path | None) -> Iterator[tuple[Path, list[str], list[list[str]]]]:
    """The rows of the folder's answers.jsonl, if it has one: a file, a Δ and the partition."""
    if folder and (answers := folder / "answers.jsonl").exists():
        for answer in map(json.loads, answers.read_text("utf-8").splitlines()):
            yield folder / answer["file"], answer["delta"], answer["partition"]
