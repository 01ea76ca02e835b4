"""Checks of a claim that come before, or apart from, the question whether it is finest."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence, Set

from ..solver import Session
from ..verdicts import Defect, Malformed, NotEquivalent
from .circuit import Circuit
from .encoding import Encoding, Function
from .implication import counterexample
from .problem import Block, Problem, prime_clause_outside


def malformed_partition(
    variables: Set[str], delta: Set[str], blocks: Sequence[Collection[str]]
) -> Malformed | None:
    """Why the blocks are no partition of the variables outside Δ, if they are not."""
    if not all(blocks):
        return Malformed(Defect.EMPTY_BLOCK)
    times = Counter(x for block in blocks for x in block)
    for defect, names in (
        (Defect.UNKNOWN, times.keys() - variables),
        (Defect.IN_DELTA, times.keys() & delta),
        (Defect.REPEATED, {x for x in times if times[x] > 1}),
        (Defect.MISSING, variables - delta - times.keys()),
    ):
        if names:
            return Malformed(defect, tuple(sorted(names)))
    return None


def malformed_components(
    delta: Set[str], blocks: Sequence[Block], variables: Sequence[Set[str]]
) -> Malformed | None:
    """Why components with these variables are not one for each block, if they are not."""
    blocks = blocks or [frozenset()]  # with every variable in Δ there is still one component
    if len(variables) != len(blocks):
        return Malformed(Defect.COMPONENT_COUNT)
    for block, names in zip(blocks, variables, strict=True):
        if outside := names - block - delta:
            return Malformed(Defect.OUTSIDE_BLOCK, tuple(sorted(outside)))
    return None


def wrong_components(
    problem: Problem, blocks: Sequence[Block], components: Sequence[Function]
) -> Malformed | NotEquivalent | None:
    """What is wrong with the components claimed for blocks that are known to split φ.

    Each is first held against its own block's part of φ, which is a smaller question.
    """
    variables = [component.variables for component in components]
    if (malformed := malformed_components(problem.delta, blocks, variables)) is not None:
        return malformed
    phi, encoding = problem.phi, problem.encoding
    pairs = dict.fromkeys(zip(components, problem.parts(blocks), strict=True))
    stronger = [c for c, part in pairs if counterexample([part], [c], encoding) is not None]
    if (true := counterexample([phi], stronger, encoding)) is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=True)
    if all(counterexample([c], [part], encoding) is None for c, part in pairs):
        return None
    true = counterexample(components, [phi], encoding)
    return None if true is None else NotEquivalent(tuple(sorted(true)), formula_value=False)


def wrong_inessential(
    phi: Function,
    claimed: Iterable[str],
    parts: Iterable[Function],
    known: Set[str],
    session: Session,
) -> Malformed | None:
    """φ depends on the `known` variables, and on just those that one of the parts depends on."""
    essential = set(known)
    for part in session.in_time(parts):
        if not isinstance(part, Circuit):
            essential |= part.essential_among(part.variables - essential)
        elif part.is_read_once:
            essential |= part.variables
        else:
            encoding = Encoding(session.fresh(), sorted(part.variables))
            for x in filter(lambda x: x not in essential, sorted(part.variables)):
                true = counterexample([part.projection(part.variables - {x})], [part], encoding)
                if true is not None:
                    essential |= prime_clause_outside(part, true)
    differing = (phi.variables - essential) ^ set(claimed)
    return Malformed(Defect.INESSENTIAL, tuple(sorted(differing))) if differing else None
