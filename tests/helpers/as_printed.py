"""The reference with one line put back as the paper prints it, or otherwise changed."""

from deltadnf.conformance.mistakes.edited_reference import definitions
from deltadnf_reference import DNF


def changed(*replacements):
    """A `solve(terms, delta)` made of the reference's source with these (old, new) texts."""
    scope = definitions(*replacements)

    def solve(terms, delta):
        found = scope["delta_decompose"](DNF.of(terms), frozenset(delta))
        return {
            "partition": [sorted(block) for block in found.partition],
            "components": [[sorted(t) for t in psi.terms] for psi in found.components],
        }

    return solve


ALIGN = "align_partitions(partition_family, non_delta)"
ALIGNED_ON_PATHS = "frozenset(x for p in partition_family for s in p for x in s)"

READINGS = {
    "1": [("t_prime < t", "t_prime <= t")],
    "2": [("Polynomial.sum(m + n for", "Polynomial.sum(set(m + n) for")],
    "3a": [(ALIGN, f"align_partitions(partition_family, {ALIGNED_ON_PATHS})")],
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
