"""The equivalence query in DIMACS with a DRUP refutation, for other people's checkers."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, count

from .arguments import Given, sets_in
from .fast.claims import malformed_partition
from .fast.encoding import Encoding
from .fast.formula import Formula, Sets
from .fast.problem import Problem, monotone_function_of
from .solver import Session, undecided_when_late
from .verdicts import Malformed, NotEquivalent, Undecided, in_order


@dataclass(frozen=True)
class Proof:
    """`drup` refutes `dimacs`, which says that every projection is true and φ is false."""

    dimacs: str
    drup: str


class _Recording(Session):
    """Glucose, with its proof and with the clauses that it was given."""

    def __init__(self, time_limit: float | None) -> None:
        super().__init__("glucose4", time_limit, with_proof=True)
        self.cnf: list[list[int]] = []

    def add(self, clause: Iterable[int]) -> None:
        self.cnf.append(list(clause))
        super().add(self.cnf[-1])


@undecided_when_late
def prove_equivalence(
    terms: Given, delta: Iterable[str], partition: Sets, *, time_limit: float | None = None
) -> Proof | Malformed | NotEquivalent | Undecided:
    """Prove with Glucose that φ is the conjunction of its projections onto the blocks and Δ."""
    session = _Recording(time_limit)
    problem = Problem(monotone_function_of(terms, session), delta, session)
    blocks = sets_in(partition)
    if (malformed := malformed_partition(problem.phi.variables, problem.delta, blocks)) is not None:
        return malformed
    number = _put_query(problem, list(map(frozenset, blocks)))
    model = session.model(())
    if model is not None:
        return NotEquivalent(tuple(x for x in number if number[x] in model), formula_value=False)
    largest = max(map(abs, chain(number.values(), *session.cnf)), default=0)
    # drat-trim takes the words `cnf 2` for the header even in a comment, so a name is one word.
    words = {n: json.dumps(x).replace(" ", r"\u0020") for x, n in number.items()}
    dimacs = [f"c variable {n} is {word}" for n, word in words.items()]
    dimacs.append(f"p cnf {largest} {len(session.cnf)}")
    dimacs.extend(" ".join(map(str, [*clause, 0])) for clause in session.cnf)
    # Glucose leaves the empty clause out where unit propagation alone finds it.
    lemmas = [line for line in session.proof() if line != "0"]
    return Proof("\n".join(dimacs) + "\n", "\n".join([*lemmas, "0"]) + "\n")


def _put_query(problem: Problem, blocks: list[frozenset[str]]) -> dict[str, int]:
    """Say that every projection is true and φ is false. Returns the variables' numbers."""
    phi, add = problem.phi, problem.session.add
    if not isinstance(phi, Formula):
        encoding = Encoding(problem.session, sorted(phi.variables))
        for projection in problem.parts(blocks):
            add([encoding.literal(projection)])
        add([-encoding.literal(phi)])
        return encoding.number
    # For terms the encoding is the plainest there is, so that a reader can hold it against φ.
    numbers = count(1)
    number = {x: next(numbers) for x in sorted(phi.variables)}
    for term in sorted(in_order(set(map(frozenset, phi.terms))), key=len):
        add(-number[x] for x in term)  # no term of φ is true
    for projection in problem.session.in_time(problem.parts(blocks)):
        assert isinstance(projection, Formula)
        minimal = in_order(set(map(frozenset, projection.minimal_among(projection.terms))))
        selected = {next(numbers): term for term in sorted(minimal, key=len)}
        add(selected)  # some term of the projection is selected
        for selector, term in selected.items():
            for x in term:
                add([-selector, number[x]])  # and is true
    return number
