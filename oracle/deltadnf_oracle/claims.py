"""Checks of a claim that come before, or apart from, the question whether it is finest."""

from collections import Counter
from collections.abc import Iterable, Sequence

from .formula import Formula, Sets
from .problem import Block, Problem
from .verdicts import Defect, Malformed, NotEquivalent


def malformed_partition(problem: Problem, blocks: Sequence[Sequence[str]]) -> Malformed | None:
    """Why the blocks are no partition of vars(φ) ∖ Δ, if they are not."""
    if not all(blocks):
        return Malformed(Defect.EMPTY_BLOCK)
    times = Counter(x for block in blocks for x in block)
    for defect, names in (
        (Defect.UNKNOWN, times.keys() - problem.phi.variables),
        (Defect.IN_DELTA, times.keys() & problem.delta),
        (Defect.REPEATED, {x for x in times if times[x] > 1}),
        (Defect.MISSING, problem.free - times.keys()),
    ):
        if names:
            return Malformed(defect, tuple(sorted(names)))
    return None


def wrong_inessential(
    phi: Formula, claimed: Iterable[str], prime_clauses: Sets
) -> Malformed | None:
    """What is wrong with a list of the inessential variables. No prime clause holds one."""
    differing = phi.inessential(set[str]().union(*prime_clauses)) ^ set(claimed)
    return Malformed(Defect.INESSENTIAL, tuple(sorted(differing))) if differing else None


def wrong_partition(problem: Problem, blocks: Sequence[Block]) -> NotEquivalent | None:
    """Where φ differs from the conjunction of its projections, if it does."""
    true = problem.counterexample(blocks)
    return None if true is None else NotEquivalent(tuple(sorted(true)), formula_value=False)


def wrong_components(
    problem: Problem, blocks: Sequence[Block], components: Sequence[Formula]
) -> Malformed | NotEquivalent | None:
    """What is wrong with the components claimed for blocks that are known to decompose φ."""
    blocks = blocks or [frozenset()]  # with every variable in Δ there is still one component
    if len(components) != len(blocks):
        return Malformed(Defect.COMPONENT_COUNT)
    for block, component in zip(blocks, components, strict=True):
        if outside := component.variables - block - problem.delta:
            return Malformed(Defect.OUTSIDE_BLOCK, tuple(sorted(outside)))
    proved = [problem.phi] if len(blocks) == 1 else [problem.projection(b) for b in blocks]
    if [c.terms for c in components] == [p.terms for p in proved]:
        return None
    for component in components:
        if (true := problem.satisfying_phi_but_not(component)) is not None:
            return NotEquivalent(tuple(sorted(true)), formula_value=True)
    if (true := problem.satisfying_all_but_phi(components)) is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=False)
    return None
