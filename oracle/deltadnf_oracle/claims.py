"""Checks of a claim that come before, or apart from, the question whether it is finest."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import partial

from .circuit import Circuit
from .encoding import Encoding, Function
from .formula import Formula
from .problem import Block, Problem
from .solver import Session
from .verdicts import Defect, Malformed, NotEquivalent


def malformed_partition(problem: Problem, blocks: Sequence[Collection[str]]) -> Malformed | None:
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
    problem: Problem,
    blocks: Sequence[Block],
    claimed: Iterable[str],
    in_prime_clauses: Iterable[str],
) -> Malformed | None:
    """What is wrong with a list of the inessential variables, given blocks that decompose φ."""
    essential = set(in_prime_clauses)
    # φ depends on a variable just when one of its components does.
    for component in problem.projections(blocks) if essential < problem.phi.variables else ():
        if isinstance(component, Formula):
            essential |= component.essential_among(component.variables - essential)
        elif component.is_read_once:
            essential |= component.variables
        else:
            for x in sorted(component.variables):
                if x not in essential:
                    essential |= _prime_clause_with(x, component, problem.session)
    differing = (problem.phi.variables - essential) ^ set(claimed)
    return Malformed(Defect.INESSENTIAL, tuple(sorted(differing))) if differing else None


def _prime_clause_with(x: str, phi: Circuit, session: Session) -> frozenset[str]:
    """A prime clause that holds x, or nothing if φ does not depend on x."""
    if phi.is_prime_clause({x}):
        return frozenset({x})
    encoding = Encoding(session.fresh(), sorted(phi.variables))
    true = encoding.point([phi.projection(phi.variables - {x})], not_all=[phi])
    return frozenset() if true is None else phi.prime_clause_within(phi.variables - true)


def wrong_partition(problem: Problem, blocks: Sequence[Block]) -> NotEquivalent | None:
    """Where φ differs from the conjunction of its projections, if it does."""
    true = problem.counterexample(blocks)
    return None if true is None else NotEquivalent(tuple(sorted(true)), formula_value=False)


def wrong_components(
    problem: Problem, blocks: Sequence[Block], components: Sequence[Function]
) -> Malformed | NotEquivalent | None:
    """What is wrong with the components claimed for blocks that are known to decompose φ."""
    blocks = blocks or [frozenset()]  # with every variable in Δ there is still one component
    if len(components) != len(blocks):
        return Malformed(Defect.COMPONENT_COUNT)
    for block, component in zip(blocks, components, strict=True):
        if outside := component.variables - block - problem.delta:
            return Malformed(Defect.OUTSIDE_BLOCK, tuple(sorted(outside)))
    if all(map(partial(_are_equal, problem), components, problem.projections(blocks))):
        return None
    # With a Δ, components that are weaker than the projections can be right too.
    for component in components:
        if (true := problem.encoding.point([problem.phi], not_all=[component])) is not None:
            return NotEquivalent(tuple(sorted(true)), formula_value=True)
    if (true := problem.encoding.point(components, not_all=[problem.phi])) is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=False)
    return None


def _are_equal(problem: Problem, one: Function, other: Function) -> bool:
    problem.session.check_time()
    if isinstance(one, Formula) and isinstance(other, Formula):
        return one.terms == other.terms or (one.implies(other) and other.implies(one))
    return problem.encoding.difference(one, other) is None
