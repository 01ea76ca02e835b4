"""The prime-clause method: blocks grow along prime clauses until they decompose φ."""

from collections.abc import Iterable

from ..arguments import Given, functions_of, sets_in
from ..solver import DEFAULT_SOLVER, Session, undecided_when_late
from ..verdicts import Confirmed, NotEquivalent, NotFinest, Undecided, Verdict, in_order
from .claims import malformed_partition, wrong_components, wrong_inessential
from .formula import Formula, Sets
from .problem import Block, Problem, monotone_function_of, prime_clause_outside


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
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the claim that `partition` is the finest partition of φ with respect to Δ.

    φ, and each component, is a collection of terms or a `Circuit`. Only φ must be monotone.
    `components`, in the order of the blocks, and `inessential` are judged too if they are given.
    `hints` may be prime clauses, which save solver calls; any that is not one is ignored.
    `factors` may be DNFs, each within a block and Δ, whose conjunction is φ. If it is, φ need not
    be projected onto the blocks; if not, they are ignored. With none, the components are tried.
    `twins` may be pairs (x, y) that are in the same minimal terms, where the hints connect x. Then
    y needs no clause of its own, and the verdict lists the pair. Other pairs are ignored.
    """
    session = Session(solver, time_limit)
    phi, claimed = monotone_function_of(terms, session), sets_in(partition)
    psis = None if components is None else functions_of(components)
    offered = [f for f in functions_of(factors) or psis or () if isinstance(f, Formula)]
    problem = Problem(phi, delta, session, offered if isinstance(phi, Formula) else ())
    if (malformed := malformed_partition(phi.variables, problem.delta, claimed)) is not None:
        return malformed
    session.check_time()
    blocks, joined = [frozenset(block) for block in claimed], _Joined(problem)
    place = {x: i for i, block in enumerate(blocks) for x in block}
    for clause in phi.prime_among(map(frozenset, session.in_time(hints))):
        if len({place[x] for x in clause - problem.delta}) > 1:
            return NotEquivalent(tuple(sorted(phi.variables - clause)), formula_value=False)
        joined.add(clause)
    if isinstance(phi, Formula):
        joined.add_twins(phi.twins_among(list(twins)))
    if (true := problem.false_point(blocks)) is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=False)
    # The claim decomposes φ, so the joined blocks refine it: as many blocks means the same ones.
    joined.join_down_to(len(blocks))
    if len(joined.blocks) > len(blocks):
        return NotFinest(in_order(joined.blocks))
    wrong = None if psis is None else wrong_components(problem, blocks, psis)
    if wrong is None and inessential is not None:
        parts = [phi] if isinstance(phi, Formula) else problem.parts(blocks)
        wrong = wrong_inessential(phi, inessential, parts, joined.essential, session)
    return joined.confirmed() if wrong is None else wrong


@undecided_when_late
def finest_partition(
    terms: Given,
    delta: Iterable[str] = (),
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Confirmed | Undecided:
    """Compute the finest partition unaided, in fewer than |vars(φ)| satisfiable calls."""
    session = Session(solver, time_limit)
    joined = _Joined(Problem(monotone_function_of(terms, session), delta, session))
    joined.join_down_to(1)
    return joined.confirmed()


class _Joined:
    """The blocks that the prime clauses seen so far hold together. No decomposition cuts one."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._leader = {x: x for x in problem.phi.variables - problem.delta}
        self._members = {x: [x] for x in self._leader}
        self._clauses: list[frozenset[str]] = []
        self._twins: list[tuple[str, str]] = []
        self.essential = set[str]()

    def add(self, clause: frozenset[str]) -> None:
        self.essential |= clause
        if self._merged(clause):
            self._clauses.append(clause)

    def add_twins(self, pairs: Iterable[tuple[str, str]]) -> None:
        """y can take the place of x in a prime clause that joins x to another variable."""
        for x, y in pairs:
            is_joined = x in self._leader and len(self._members[self._leader[x]]) > 1
            if is_joined and self._merged((x, y)):
                self._twins.append((x, y))
                self.essential.add(y)

    def join_down_to(self, count: int) -> None:
        """Add prime clauses that cross the blocks, until `count` are left or they decompose φ."""
        while len(self._members) > count:
            if (true := self._problem.false_point(self.blocks)) is None:
                return
            self.add(prime_clause_outside(self._problem.phi, true))

    def _merged(self, names: Iterable[str]) -> bool:
        """Merge the blocks that hold the names into the largest. False if there are not two."""
        leaders = {self._leader[x] for x in names if x in self._leader}
        touched = sorted(leaders, key=lambda x: len(self._members[x]))
        for other in touched[:-1]:
            self._leader.update(dict.fromkeys(self._members[other], touched[-1]))
            self._members[touched[-1]] += self._members.pop(other)
        return len(touched) > 1

    @property
    def blocks(self) -> list[Block]:
        return sorted(map(frozenset, self._members.values()), key=min)

    def confirmed(self) -> Confirmed:
        return Confirmed(in_order(self.blocks), in_order(self._clauses), twins=tuple(self._twins))
