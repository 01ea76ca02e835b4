"""Growth from 20,000 variables to 200,000. Each figure comes from a process of its own."""

import gc
import json
import resource
import subprocess
import sys
import time
from pathlib import Path

from deltadnf import Case, Confirmed, Decomposition, check_certificate, decompose, factor
from deltadnf.certificates.evidence import certificate

from .measuring import heading, row
from .shapes import READ_ONCE, SHAPES, varied

SIZES = (20_000, 200_000)
MIXTURES, MIXTURE_SIZE = 40, 10_000
Cost = tuple[float, float]  # processor seconds, and the peak in megabytes


def growth(_data: Path | None) -> None:
    heading("Ten times the variables", "shape", "task", "s", "time ratio", "MB", "memory ratio")
    for shape in SHAPES:
        for task in ("no Δ", "a small Δ", *["factor"] * (shape in READ_ONCE)):
            small, large = (_in_a_process(shape, task, n) for n in SIZES)
            for name, (seconds, peak) in large.items():
                before = small[name]
                row(shape, name, seconds, seconds / before[0], peak, peak / before[1])


def search(_data: Path | None) -> None:
    """Look for slow inputs among mixtures of the shapes."""
    heading("The slowest mixtures", "seed", "literals", "blocks", "µs for each literal")
    found = []
    for seed in range(MIXTURES):
        terms, delta = varied(seed, MIXTURE_SIZE)
        literals, start = sum(map(len, terms)), time.process_time()
        result = decompose(terms, delta)
        each = 1e6 * (time.process_time() - start) / literals
        found.append((each, seed, f"{literals:,}", len(result.partition)))
    found.sort(reverse=True)
    for each, *cells in [*found[:3], found[MIXTURES // 2]]:
        row(*cells, each)
    print("\nThe last row is the median.")


def _in_a_process(shape: str, task: str, n: int) -> dict[str, Cost]:
    command = [sys.executable, "-m", __name__, shape, task, str(n)]
    costs: dict[str, Cost] = json.loads(subprocess.check_output(command))
    return costs


def _measured(shape: str, task: str, n: int) -> dict[str, Cost]:
    def cost() -> Cost:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        return time.process_time() - start, peak

    terms, delta = SHAPES[shape](n)
    start = time.process_time()
    result = factor(terms) if task == "factor" else decompose(terms, delta * (task != "no Δ"))
    if isinstance(result, Decomposition) and not result.components:
        raise SystemExit(f"{shape}: no component is listed")
    costs = {task: cost()}
    if not isinstance(result.verdict, Confirmed):
        raise SystemExit(f"{shape}: not verified")
    if task == "no Δ":
        line = str(certificate(Case(terms), (), "and", result.verdict))
        del result, terms
        gc.disable()  # as the checker does when it is run as a program
        start = time.process_time()
        check_certificate.check(line)
        costs["its certificate"] = cost()
    return costs


if __name__ == "__main__":
    print(json.dumps(_measured(sys.argv[1], sys.argv[2], int(sys.argv[3]))))
