"""Judging a claimed split with the fast oracle and, where it is asked, with the plain one too."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from .arguments import Given, functions_of, sets_in
from .choice import DEFAULT_ORACLE, check_choice, plain_verdict
from .fast.circuit import Circuit
from .fast.claims import malformed_partition, wrong_components, wrong_inessential
from .fast.encoding import Function
from .fast.formula import Formula, Sets
from .fast.joined import Joined
from .fast.problem import Block, Problem, monotone_function_of
from .solver import DEFAULT_SOLVER, OracleFault, Session, undecided_when_late
from .verdicts import (
    Confirmed,
    NotEquivalent,
    NotFinest,
    OnAPartition,
    Undecided,
    Verdict,
    in_order,
)


@undecided_when_late
def verify(
    terms: Given,
    delta: Iterable[str],
    partition: Sets,
    components: Iterable[Given] | None = None,
    *,
    inessential: Iterable[str] | None = None,
    hints: Sets = (),
    factors: Iterable[Sets] = (),
    twins: Iterable[tuple[str, str]] = (),
    multiplied_out: Sets | None = None,
    oracle: str = DEFAULT_ORACLE,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the claim that `partition` is the finest partition of φ with respect to Δ.

    φ, and each component, is a collection of terms or a `Circuit`. Only φ must be monotone.
    `components`, in the order of the blocks, and `inessential` are judged too if they are given.

    The fast oracle always judges. The plain one judges the partition too: with `oracle` "auto" if
    that is quick, with "plain" in any case, and with "fast" never. It takes only terms, so for a
    circuit it needs `multiplied_out`, which is first shown to be the same function.

    The fast oracle can be given help. It checks all of it, and ignores what is false.
    `hints` may be prime clauses, which save solver calls.
    `factors` may be DNFs, each within a block and Δ, whose conjunction is φ. Then φ need not be
    projected onto the blocks. If there are none, the components are tried.
    `twins` may be pairs (x, y) that are in the same minimal terms, where the hints connect x. Then
    y needs no clause of its own, and the verdict lists the pair.
    """
    check_choice(oracle)
    session = Session(solver, time_limit)
    phi = monotone_function_of(terms, session)
    claimed = sets_in(partition)
    psis = None if components is None else functions_of(components)
    # Where no factors are offered, the components are tried in their place.
    problem = Problem(phi, delta, session, functions_of(factors) or psis or ())

    # The steps are those of "Judging a partition" in proofs_notes/oracle.md.
    # Step 1: the claim is a partition.
    malformed = malformed_partition(phi.variables, problem.delta, claimed)
    if malformed is not None:
        return malformed
    blocks = [frozenset(block) for block in claimed]

    joined = Joined(problem)
    fast = _fast_verdict(problem, blocks, joined, hints, twins)
    verdict = _agreed(fast, plain_verdict(problem, blocks, oracle, multiplied_out))
    if not verdict.ok:
        return verdict
    wrong = _wrong_in_the_rest(problem, blocks, psis, inessential, joined)
    return verdict if wrong is None else replace(wrong, oracle=verdict.oracle)


@undecided_when_late
def finest_partition(
    terms: Given,
    delta: Iterable[str] = (),
    *,
    oracle: str = DEFAULT_ORACLE,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Confirmed | Undecided:
    """Compute the finest partition unaided. `oracle` is as for `verify`."""
    check_choice(oracle)
    session = Session(solver, time_limit)
    problem = Problem(monotone_function_of(terms, session), delta, session)
    joined = Joined(problem)
    joined.join_down_to(1)
    found = joined.confirmed()
    plain = plain_verdict(problem, joined.blocks, oracle, multiplied_out=None)
    return replace(found, oracle=_agreed(found, plain).oracle)


def _fast_verdict(
    problem: Problem,
    blocks: Sequence[Block],
    joined: Joined,
    hints: Sets,
    twins: Iterable[tuple[str, str]],
) -> OnAPartition:
    """`joined` starts as single variables."""
    problem.session.check_time()

    # Step 2: the hints that are prime clauses join variables, and none meets two blocks.
    true = _join_along_hints(problem, blocks, joined, hints, twins)
    if true is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=False)

    # Step 3: the claim splits φ.
    true = problem.false_point(blocks)
    if true is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=False)

    # Step 4: further prime clauses connect each block, unless a finer partition splits φ.
    joined.join_down_to(len(blocks))
    if len(joined.blocks) > len(blocks):
        return NotFinest(in_order(joined.blocks))

    # Step 5: the joined blocks refine the claim, and there are as many, so they are the claim.
    return joined.confirmed()


def _join_along_hints(
    problem: Problem,
    blocks: Sequence[Block],
    joined: Joined,
    hints: Sets,
    twins: Iterable[tuple[str, str]],
) -> frozenset[str] | None:
    """A counterexample to the claim, if a prime clause among the hints meets two of its blocks."""
    phi = problem.phi
    block_of = {x: i for i, block in enumerate(blocks) for x in block}
    for clause in phi.prime_among(map(frozenset, problem.session.in_time(hints))):
        blocks_met = {block_of[x] for x in clause - problem.delta}
        if len(blocks_met) > 1:
            return phi.variables - clause
        joined.add(clause)
    if isinstance(phi, Formula):
        joined.add_twins(phi.twins_among(list(twins)))
    return None


def _agreed(fast: OnAPartition, plain: OnAPartition | None) -> OnAPartition:
    """The verdict of both oracles, if both have one. Only their counterexamples may differ."""
    if plain is None:
        return fast
    # Either oracle's finer partition is the finest, so the two must be equal.
    have_other_blocks = isinstance(plain, NotFinest) and plain != fast
    if type(plain) is not type(fast) or have_other_blocks:
        raise OracleFault(f"the plain oracle says '{plain}', but the fast one says '{fast}'")
    # The fast oracle's confirmation has the clauses that a certificate needs.
    return replace(fast, oracle=plain.oracle) if plain.ok else plain


def _wrong_in_the_rest(
    problem: Problem,
    blocks: Sequence[Block],
    components: Sequence[Function] | None,
    inessential: Iterable[str] | None,
    joined: Joined,
) -> Verdict | None:
    """What is wrong with the components or the inessential variables, beside the right blocks."""
    if components is not None:
        wrong = wrong_components(problem, blocks, components)
        if wrong is not None:
            return wrong
    if inessential is None:
        return None
    phi = problem.phi
    parts = problem.parts(blocks) if isinstance(phi, Circuit) else [phi]
    return wrong_inessential(phi, inessential, parts, joined.essential, problem.session)
