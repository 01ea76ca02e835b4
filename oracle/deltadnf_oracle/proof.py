"""The equivalence query in DIMACS with a DRUP refutation, for other people's checkers."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from .claims import malformed_partition
from .formula import Formula, Sets
from .problem import Problem
from .solver import OutOfTime, Session
from .verdicts import Malformed, NotEquivalent, Undecided


@dataclass(frozen=True)
class Proof:
    """`drup` refutes `dimacs`, which says that every projection is true and φ is false."""

    dimacs: str
    drup: str


def prove_equivalence(
    terms: Sets, delta: Iterable[str], partition: Sets, *, time_limit: float | None = None
) -> Proof | Malformed | NotEquivalent | Undecided:
    """Prove with Glucose that φ is the conjunction of its projections onto the blocks and Δ.

    The encoding is the plainest there is, so that a reader can hold it against φ.
    """
    session = Session("glucose4", time_limit, with_proof=True)
    problem = Problem(Formula(terms), delta, session)
    blocks = [list(block) for block in partition]
    if (malformed := malformed_partition(problem, blocks)) is not None:
        return malformed
    numbers = count(1)
    number = {x: next(numbers) for x in sorted(problem.phi.variables)}
    cnf = [[-number[x] for x in term] for term in problem.phi.terms]  # no term of φ is true
    try:
        for block in blocks or [[]]:
            selected = {next(numbers): t for t in problem.projection(frozenset(block)).terms}
            cnf.append(list(selected))  # some term of the projection is selected
            cnf.extend([-s, number[x]] for s, t in selected.items() for x in t)  # and is true
        for clause in cnf:
            session.add(clause)
        model = session.model(())
    except OutOfTime as reason:
        return Undecided(str(reason))
    if model is not None:
        return NotEquivalent(tuple(x for x in number if number[x] in model), formula_value=False)
    dimacs = [f"c variable {n} is {json.dumps(x)}" for x, n in number.items()]
    dimacs.append(f"p cnf {next(numbers) - 1} {len(cnf)}")
    dimacs.extend(" ".join(map(str, [*clause, 0])) for clause in cnf)
    # Glucose leaves the empty clause out where unit propagation alone finds it.
    lemmas = [line for line in session.proof() if line != "0"]
    return Proof("\n".join(dimacs) + "\n", "\n".join([*lemmas, "0"]) + "\n")
