"""Measure how the reference's time grows with the size that the theorems of Spec.v speak of.

Run `python -m proofs_notes.measure_exponents`. It prints rows for the table in coq.md.
"""

import math
import time
from collections.abc import Callable, Collection
from functools import partial
from statistics import linear_regression

import deltadnf_reference as reference
from deltadnf_reference import DNF

# The size of an input, and a call of one procedure on it.
Case = tuple[int, Callable[[], object]]
REPEATS = 3


def size(value: str | Collection[object]) -> int:
    """As in Machine.v."""
    if isinstance(value, str):
        return 1 + len(value)
    return 1 + sum(size(member) for member in value if isinstance(member, Collection))


def names(letter: str, n: int) -> list[str]:
    return [f"{letter}{i:04}" for i in range(n)]


def star(n: int) -> DNF:
    """a·x₁ ∨ … ∨ a·xₙ ∨ y₁ ∨ … ∨ yₙ. Line 19 picks a, and so G has n² monomials."""
    return DNF.of([*(["a", x] for x in names("x", n)), *([y] for y in names("y", n))])


def find_partition(n: int) -> Case:
    F = reference.P(star(n))
    return size(F.monomials), partial(reference.find_partition, F)


def remove_redundant_terms(n: int) -> Case:
    phi = star(n)
    return size(phi.terms), partial(reference.remove_redundant_terms, phi)


def empty_decompose(n: int) -> Case:
    phi = star(n)
    return size(phi.terms), partial(reference.empty_decompose, phi)


def align_partitions(n: int) -> Case:
    """Each of n partitions joins one more vertex to the same hub."""
    family = [frozenset({frozenset({"a", x})}) for x in names("x", n)]
    vertices = frozenset(["a", *names("x", n)])
    return size(family) + size(vertices), partial(reference.align_partitions, family, vertices)


def delta_decompose(n: int) -> Case:
    """The star with n more Δ-atoms. Each pair of atoms leaves all of the star."""
    delta = names("d", n)
    phi = DNF.of([*star(n).terms, *([d, "z"] for d in delta)])
    return size(phi.terms), partial(reference.delta_decompose, phi, frozenset(delta))


def seconds(call: Callable[[], object]) -> float:
    start = time.process_time()
    call()
    return time.process_time() - start


def row(family: Callable[[int], Case], unit: int) -> str:
    cases = [family(unit * factor) for factor in (2, 3, 4)]
    sizes = [case_size for case_size, _ in cases]
    times = [min(seconds(call) for _ in range(REPEATS)) for _, call in cases]
    exponent, _ = linear_regression(list(map(math.log, sizes)), list(map(math.log, times)))
    span = f"{sizes[0]:,} to {sizes[-1]:,} | {times[0]:.2f} s to {times[-1]:.2f} s"
    return f"| `{family.__name__}` | {exponent:.1f} | {span} |"


if __name__ == "__main__":
    print(row(find_partition, 60))
    print(row(remove_redundant_terms, 800))
    print(row(empty_decompose, 60))
    print(row(align_partitions, 1500))
    print(row(delta_decompose, 10))
