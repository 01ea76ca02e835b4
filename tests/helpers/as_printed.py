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
