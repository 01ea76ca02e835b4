"""The equivalence query in DIMACS with a DRUP refutation, for other people's checkers."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

from . import plain
from .arguments import Given, sets_in
from .fast.claims import malformed_partition
from .fast.encoding import Encoding
from .fast.formula import Formula, Sets
from .fast.problem import Block, Problem, monotone_function_of
from .plain_with_pysat import at_least_one, formula, numbered
from .solver import Session, undecided_when_late
from .verdicts import Malformed, NotEquivalent, Undecided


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

    def add(self, clause: Sequence[int]) -> None:
        self.cnf.append(list(clause))
        super().add(self.cnf[-1])


@undecided_when_late
def prove_equivalence(
    terms: Given, delta: Iterable[str], partition: Sets, *, time_limit: float | None = None
) -> Proof | Malformed | NotEquivalent | Undecided:
    """Prove with Glucose that φ is the conjunction of its projections onto the blocks and Δ."""
    session = _Recording(time_limit)
    problem = Problem(monotone_function_of(terms, session), delta, session)
    claimed = sets_in(partition)
    malformed = malformed_partition(problem.phi.variables, problem.delta, claimed)
    if malformed is not None:
        return malformed
    blocks = [frozenset(block) for block in claimed]
    if isinstance(problem.phi, Formula):
        number = _put_plain_query(problem.phi, problem.delta, blocks, session)
    else:
        number = _put_query_in_gates(problem, blocks)
    model = session.model(assumptions=())
    if model is not None:
        true = sorted(x for x in number if number[x] in model)
        return NotEquivalent(tuple(true), formula_value=False)
    return Proof(_dimacs(number, session.cnf), _drup(session.proof()))


def _put_plain_query(
    phi: Formula, delta: Block, blocks: Sequence[Block], session: Session
) -> dict[str, int]:
    """Give the solver the plain oracle's query, and return the numbers of φ's variables in it."""
    listed = formula(phi.variables, phi.terms, session)
    number, cnf = numbered(plain.query(listed, delta, at_least_one(blocks)))
    for clause in cnf:
        session.add(clause)
    return {x: number[frozenset({x})] for x in sorted(phi.variables)}


def _put_query_in_gates(problem: Problem, blocks: Sequence[Block]) -> dict[str, int]:
    """The same for a circuit: every projection is true, and φ is false."""
    session = problem.session
    encoding = Encoding(session, sorted(problem.phi.variables))
    for projection in problem.parts(blocks):
        session.add([encoding.literal(projection)])
    session.add([-encoding.literal(problem.phi)])
    return encoding.number


def _dimacs(number: dict[str, int], cnf: list[list[int]]) -> str:
    lines = []
    for name, n in number.items():
        # drat-trim takes the words `cnf 2` for the header even in a comment, so a name is one word.
        word = json.dumps(name).replace(" ", r"\u0020")
        lines.append(f"c variable {n} is {word}")
    largest = max(map(abs, chain(number.values(), *cnf)), default=0)
    lines.append(f"p cnf {largest} {len(cnf)}")
    lines += (" ".join(map(str, [*clause, 0])) for clause in cnf)
    return "\n".join(lines) + "\n"


def _drup(lines: list[str]) -> str:
    """Glucose leaves the empty clause out where unit propagation finds it. Here it ends a proof."""
    lemmas = [line for line in lines if line != "0"]
    return "\n".join([*lemmas, "0"]) + "\n"
