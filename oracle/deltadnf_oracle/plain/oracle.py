"""The plain oracle: one kind of SAT query judges whether a partition is the finest for φ.

A partition of the variables outside Δ *splits* φ if φ is the conjunction of its projections onto
each block and Δ. φ implies every projection, so `query` asks only for the converse to fail: is
there a point at which every projection is true and φ is false?

The same query shows that no finer partition exists. A *prime clause* is a minimal set of variables
that meets every term, and no split can put two of its variables into different blocks. So start
from single variables. Each counterexample leads to a prime clause that meets two blocks or more,
which must therefore be merged. When no counterexample is left, the blocks split φ, and no merge
could have been avoided.

This file is translated into Coq and proved there (see proofs_notes/coq/Spec.v), which is why it
keeps to a small part of Python. It believes the solver only when that says "unsatisfiable".
"""

from collections.abc import Callable
from dataclasses import dataclass

Names = frozenset[str]  # a term, a block, a clause of φ, or the true variables of a point
Sets = frozenset[Names]


@dataclass(frozen=True)
class Formula:
    """A positive DNF φ. Its variables are those of its terms, and perhaps more."""

    variables: Names
    terms: Sets


@dataclass(frozen=True)
class Clause:
    """A clause for the solver: some `positive` variable is true, or some `negative` one is false.

    A variable of the solver is a set of names, and can be true only if they all are. So {x} stands
    for the variable x of φ, a longer set stands for a term, and nothing has to be numbered here.
    """

    positive: Sets
    negative: Sets


# A solver returns one model, as the set of its true variables, or none for "unsatisfiable".
# Here and below, a set of at most one member stands for an optional value.
Solve = Callable[[tuple[Clause, ...]], frozenset[Sets]]


@dataclass(frozen=True)
class Judgement:
    """A `claimed` partition beside the `finest` one.

    If the claim does not split φ, `points` holds a counterexample. A wrong claim that does split φ
    is too coarse, and the finest partition is the witness.
    """

    claimed: Sets
    finest: Sets
    points: Sets

    @property
    def is_confirmed(self) -> bool:
        return self.claimed == self.finest


def judge(phi: Formula, delta: Names, claimed: Sets, solve: Solve) -> Judgement:
    """Judge the claim that these blocks are the finest partition that splits φ."""
    finest = finest_partition(phi, delta, solve)
    if claimed == finest:
        return Judgement(claimed, finest, points=frozenset())
    return Judgement(claimed, finest, counterexamples(phi, delta, claimed, solve))


def finest_partition(phi: Formula, delta: Names, solve: Solve) -> Sets:
    """Merge single variables along prime clauses until the blocks split φ."""
    if not delta <= phi.variables:
        raise ValueError("Δ must be among the variables of the formula")
    if not all(term <= phi.variables for term in phi.terms):
        raise ValueError("every name in a term must be among the variables of the formula")
    blocks = frozenset(frozenset({x}) for x in phi.variables - delta)
    if not blocks:  # every variable is in Δ, so there is nothing to divide
        return blocks
    while True:
        points = counterexamples(phi, delta, blocks, solve)
        if not points:
            return blocks
        (true,) = points
        # The clause meets two blocks, or a projection would be false there. So the loop ends.
        blocks = merged(blocks, prime_clause_outside(phi, true))


def counterexamples(phi: Formula, delta: Names, blocks: Sets, solve: Solve) -> Sets:
    """A point at which the blocks fail to split φ, or none if they do split it."""
    points: set[Names] = set()
    for model in solve(query(phi, delta, blocks)):
        true = frozenset(x for x in phi.variables if frozenset({x}) in model)
        if is_true(phi.terms, true):
            raise ValueError("the solver's model makes the formula true")
        if not all(is_true(projection(phi, block | delta), true) for block in blocks):
            raise ValueError("the solver's model makes a projection false")
        points.add(true)
    return frozenset(points)


def query(phi: Formula, delta: Names, blocks: Sets) -> tuple[Clause, ...]:
    """The clauses that say: φ is false, and its projection onto each block and Δ is true."""
    clauses: list[Clause] = []
    for term in phi.terms:
        # Some variable of the term is false.
        clauses.append(Clause(frozenset(), frozenset(frozenset({x}) for x in term)))
    for block in blocks:
        parts = projection(phi, block | delta)
        if frozenset() not in parts:  # with an empty term it is true anyway
            # Some term of the projection is true, and so is each variable of a true term.
            # For a term of one name, the latter is the harmless x ∨ ¬x.
            clauses.append(Clause(parts, frozenset()))
            for part in parts:
                for x in part:
                    clauses.append(Clause(frozenset({frozenset({x})}), frozenset({part})))
    return tuple(clauses)


def prime_clause_outside(phi: Formula, true: Names) -> Names:
    """From a false point, make all the variables true that leave φ false. The rest is prime."""
    for x in sorted(phi.variables - true):
        if not is_true(phi.terms, true | {x}):
            true = true | {x}
    return phi.variables - true


def merged(blocks: Sets, clause: Names) -> Sets:
    """The blocks, with all those that meet the clause made into one."""
    met = frozenset(block for block in blocks if block & clause)
    return (blocks - met) | {frozenset(x for block in met for x in block)}


def projection(phi: Formula, names: Names) -> Sets:
    """The terms of φ with every other name deleted."""
    return frozenset(term & names for term in phi.terms)


def is_true(terms: Sets, true: Names) -> bool:
    """The value of a DNF when just these variables are true."""
    return any(term <= true for term in terms)
