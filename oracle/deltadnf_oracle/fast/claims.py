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
        outside = names - block - delta
        if outside:
            return Malformed(Defect.OUTSIDE_BLOCK, tuple(sorted(outside)))
    return None


def wrong_components(
    problem: Problem, blocks: Sequence[Block], components: Sequence[Function]
) -> Malformed | NotEquivalent | None:
    """What is wrong with the components claimed for blocks that are known to split φ.

    Each is first held against its own block's part of φ, which is a smaller question.
    """
    variables = [component.variables for component in components]
    malformed = malformed_components(problem.delta, blocks, variables)
    if malformed is not None:
        return malformed
    phi = problem.phi
    encoding = problem.encoding
    pairs = dict.fromkeys(zip(components, problem.parts(blocks), strict=True))

    def implies(premise: Function, conclusion: Function) -> bool:
        return counterexample([premise], [conclusion], encoding) is None

    # φ implies each component. It implies each part, so only the others are in doubt.
    in_doubt = [component for component, part in pairs if not implies(part, component)]
    true = counterexample([phi], in_doubt, encoding)
    if true is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=True)

    # The components together imply φ, as the parts do.
    if all(implies(component, part) for component, part in pairs):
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
    """What is wrong with the claimed list of the variables on which φ does not depend.

    φ depends on the `known` variables, and on just those that one of the parts depends on.
    """
    essential = set(known)
    for part in session.in_time(parts):
        doubtful = part.variables - essential
        if not isinstance(part, Circuit):
            essential |= part.essential_among(doubtful)
        elif part.is_read_once:
            essential |= doubtful
        else:
            essential |= _essential_by_the_solver(part, doubtful, session)
    differing = (phi.variables - essential) ^ set(claimed)
    return Malformed(Defect.INESSENTIAL, tuple(sorted(differing))) if differing else None


def _essential_by_the_solver(part: Circuit, doubtful: Set[str], session: Session) -> set[str]:
    """A monotone function depends on x if making x true changes it. One answer may show several."""
    encoding = Encoding(session.fresh(), sorted(part.variables))
    essential = set[str]()
    for x in sorted(doubtful):
        if x in essential:
            continue
        with_x_true = part.projection(part.variables - {x})
        true = counterexample([with_x_true], [part], encoding)
        if true is not None:
            essential |= prime_clause_outside(part, true)
    return essential
