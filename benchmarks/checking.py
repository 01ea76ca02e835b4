"""What the oracle costs, and what it costs to find a smallest Δ."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from deltadnf import decompose, read, suggest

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


def suggestion(data: Path | None) -> None:
    heading(
        "suggest over decomposing with the Δ that it found, both verified",
        *("input", "size of Δ", "suggest ms", "ratio"),
    )
    for path, delta, _ in _inputs(data):
        if delta:
            (case,) = read(path)
            found = suggest(case).delta or ()
            searching = seconds(partial(suggest, case))
            knowing = seconds(partial(decompose, case, found, "fast"))
            row(path.name, len(found), f"{1000 * searching:,.0f}", searching / knowing)
