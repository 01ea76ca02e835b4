"""The prime-clause method: blocks grow along prime clauses until they decompose φ."""

from collections.abc import Iterable, Iterator, Sequence

from .arguments import Given, function_of, functions_of, sets_in
from .claims import malformed_partition, wrong_components, wrong_inessential, wrong_partition
from .formula import Formula, Sets
from .problem import Block, Problem, prime_clause_outside, require_monotone
from .solver import DEFAULT_SOLVER, OutOfTime, Session
from .verdicts import Confirmed, NotEquivalent, NotFinest, Undecided, Verdict, in_order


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
    phi, session, claimed = function_of(terms), Session(solver, time_limit), sets_in(partition)
    blocks = [frozenset(block) for block in claimed]
    psis = None if components is None else functions_of(components)
    offered = [f for f in functions_of(factors) or psis or () if isinstance(f, Formula)]
    problem = Problem(phi, delta, session, offered if isinstance(phi, Formula) else ())
    if (malformed := malformed_partition(phi.variables, problem.delta, claimed)) is not None:
        return malformed
    try:
        require_monotone(phi, session)
        joined = _Joined(problem.free)
        verdict = _judge_partition(problem, blocks, hints, twins, joined)
        if not verdict.ok:
            return verdict
        wrong = None if psis is None else wrong_components(problem, blocks, psis)
        if wrong is None and inessential is not None:
            parts = [phi] if isinstance(phi, Formula) else problem.parts(blocks)
            wrong = wrong_inessential(problem, inessential, parts, joined.essential)
    except OutOfTime as reason:
        return Undecided(str(reason))
    return verdict if wrong is None else wrong


def finest_partition(
    terms: Given,
    delta: Iterable[str] = (),
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Confirmed | Undecided:
    """Compute the finest partition unaided, in fewer than |vars(φ)| satisfiable calls."""
    problem = Problem(function_of(terms), delta, Session(solver, time_limit))
    joined = _Joined(problem.free)
    try:
        require_monotone(problem.phi, problem.session)
        for clause in _crossing_clauses(problem, joined):
            joined.add(clause)
    except OutOfTime as reason:
        return Undecided(str(reason))
    return joined.confirmed()


class _Joined:
    """The blocks that the prime clauses seen so far hold together. No decomposition cuts one."""

    def __init__(self, free: Block) -> None:
        self._leader, self._members = {x: x for x in free}, {x: [x] for x in free}
        self._clauses: list[frozenset[str]] = []
        self._twins: list[tuple[str, str]] = []
        self.essential = set[str]()

    def __len__(self) -> int:
        return len(self._members)

    def add(self, clause: frozenset[str]) -> None:
        self.essential |= clause
        if self._merged(clause):
            self._clauses.append(clause)

    def add_twin(self, x: str, y: str) -> None:
        """y can take the place of x in a prime clause that joins x to another variable."""
        if x in self._leader and len(self._members[self._leader[x]]) > 1 and self._merged((x, y)):
            self._twins.append((x, y))
            self.essential.add(y)

    def _merged(self, names: Iterable[str]) -> bool:
        touched = sorted(
            {self._leader[x] for x in names if x in self._leader},
            key=lambda x: len(self._members[x]),
        )
        for other in touched[:-1]:
            self._leader.update(dict.fromkeys(self._members[other], touched[-1]))
            self._members[touched[-1]] += self._members.pop(other)
        return len(touched) > 1

    @property
    def blocks(self) -> list[Block]:
        return sorted(map(frozenset, self._members.values()), key=min)

    def confirmed(self) -> Confirmed:
        return Confirmed(in_order(self.blocks), in_order(self._clauses), twins=tuple(self._twins))


def _crossing_clauses(problem: Problem, joined: _Joined) -> Iterator[frozenset[str]]:
    """A prime clause that touches two of the current blocks, for as long as there is one."""
    while (true := problem.false_point(joined.blocks)) is not None:
        yield prime_clause_outside(problem.phi, true)


def _judge_partition(
    problem: Problem,
    blocks: Sequence[Block],
    hints: Sets,
    twins: Iterable[tuple[str, str]],
    joined: _Joined,
) -> Verdict:
    problem.session.check_time()
    place = {x: i for i, block in enumerate(blocks) for x in block}
    for clause in problem.phi.prime_among(map(frozenset, hints)):
        problem.session.check_time()
        if len({place[x] for x in clause - problem.delta}) > 1:
            return NotEquivalent(tuple(sorted(problem.phi.variables - clause)), formula_value=False)
        joined.add(clause)
    if (pairs := list(twins)) and isinstance(problem.phi, Formula):
        terms_with = Formula(problem.phi.minimal_among(problem.phi.terms)).points.true_at
        for x, y in pairs:
            if terms_with[x] == terms_with[y]:
                joined.add_twin(x, y)
    if (wrong := wrong_partition(problem, blocks)) is not None:
        return wrong
    # The claim decomposes φ, so the joined blocks refine it: as many blocks means the same ones.
    crossing = _crossing_clauses(problem, joined)
    while len(joined) > len(blocks):
        if (found := next(crossing, None)) is None:
            return NotFinest(in_order(joined.blocks))
        joined.add(found)
    return joined.confirmed()
