"""The reference with a line put back as the paper prints it, or otherwise changed."""

import inspect
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from deltadnf_reference import DNF, polynomial, section3, section4, section5

from ...formula.terms import Names
from ..judging import Claim

Edit = tuple[str, str]  # a text of the reference's source, and what takes its place
Solver = Callable[[Sequence[Names], Names], Claim]

ALIGN = "align_partitions(partition_family, non_delta)"
_ON_PATHS = "frozenset(x for p in partition_family for s in p for x in s)"

ERRATA: dict[str, list[Edit]] = {
    "1": [("t_prime < t", "t_prime <= t")],
    "2": [("Polynomial.sum(m + n for", "Polynomial.sum(set(m + n) for")],
    "3a": [(ALIGN, f"align_partitions(partition_family, {_ON_PATHS})")],
    "3b": [(ALIGN, "align_partitions(partition_family, phi.variables)")],
    "4": [
        ("in combinations_with_replacement(", "in combinations("),
        (", pairwise", ", combinations, pairwise"),
    ],
    "5": [("(non_delta,) if non_delta else ()", "(phi.variables,)")],
    "6": [("tuple(components))", "tuple(dict.fromkeys(components)))")],
    "10": [
        (ALIGN, "classes_of(partition_family, non_delta)"),
        (
            "def in_order(",
            "def classes_of(family, vertices):\n"
            "    sets = [s for partition in family for s in partition]\n"
            "    related = lambda x: frozenset({x}).union(*(s for s in sets if x in s))\n"
            "    return frozenset(map(related, vertices))\n"
            "def in_order(",
        ),
    ],
}


@cache
def definitions(*edits: Edit) -> dict[str, Any]:
    """The names that the reference defines, once its source is so edited."""
    scope: dict[str, Any] = {}
    unused = dict(edits)
    for module in (polynomial, section3, section4, section5):
        source = inspect.getsource(module)
        found_here = [old for old in unused if old in source]
        for old in found_here:
            source = source.replace(old, unused.pop(old))
        # Each module sees the changed definitions of those before it, in place of its imports.
        own_imports = ("from .polynomial", "from .section")
        lines = [line for line in source.splitlines() if not line.startswith(own_imports)]
        scope |= {"__name__": module.__name__, "__package__": module.__package__}
        exec("\n".join(lines), scope)
    if unused:
        raise LookupError(f"the reference no longer has {list(unused)}")
    return scope


def edited(*edits: Edit) -> Solver:
    def solve(terms: Sequence[Names], delta: Names) -> Claim:
        found = definitions(*edits)["delta_decompose"](DNF.of(terms), frozenset(delta))
        return Claim(
            [tuple(block) for block in found.partition],
            [[tuple(term) for term in psi.terms] for psi in found.components],
        )

    return solve
