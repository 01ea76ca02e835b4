"""What the oracle costs, and what it costs to find a smallest Δ."""

import json
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from deltadnf import decompose, suggest

from .measuring import heading, known_answers, row, seconds
from .planted import planted

Known = tuple[Path, list[str], list[list[str]] | None]


def _inputs(data: Path | None) -> Iterator[Known]:
    with tempfile.TemporaryDirectory() as folder:
        for shared in (0, 4):
            terms, delta = planted(10_000, 3, shared, "0-2 shared")
            path = Path(folder, f"planted-{shared}.txt")
            path.write_text("".join(" ".join(term) + "\n" for term in terms))
            yield path, delta, None
    yield from known_answers(data)


def verification(data: Path | None) -> None:
    heading(
        "Verification over reading and decomposing, where it takes 0.2 s or more",
        *("input", "size of Δ", "verification ms", "ratio"),
    )
    reproduced = 0
    for path, delta, partition in _inputs(data):
        result = decompose(path, delta)
        if not result.verified or partition not in (None, list(map(list, result.partition))):
            raise SystemExit(f"{path}: the known answer is not reproduced")
        reproduced += partition is not None
        plain = seconds(partial(decompose, path, delta, verify=False), runs=2)
        extra = seconds(partial(decompose, path, delta), runs=2) - plain
        if extra >= 0.2 or partition is None:
            row(path.name, len(delta), f"{1000 * extra:,.0f}", extra / plain)
    print(f"\n{reproduced} known answers were reproduced and confirmed.")


def suggestion_on_trees(data: Path | None) -> None:
    heading("suggest --largest-block on trees, where it takes 3 s", "tree", "size of Δ", "s")
    if data is None:
        return
    lines = (
        x for file in data.rglob("models/answers.jsonl") for x in file.read_text().splitlines()
    )
    # Of the rows about one tree, the one with a Δ comes last.
    sizes = {answer["file"]: len(answer["delta"]) for answer in map(json.loads, lines)}
    for file, size in sizes.items():
        start = time.process_time()
        found = suggest(data / file, largest_block=True)
        if not found.verified or size not in (0, len(found.delta or ())):
            raise SystemExit(f"{file}: the known size is not reproduced")
        if (spent := time.process_time() - start) >= 3:
            row(Path(file).stem, len(found.delta or ()), spent)
    print(f"\n{len(sizes)} trees were finished and verified.")
