"""The one step before any search: choose the engine, and the form in which it gets the formula."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain

from ..formula import sparse
from ..formula.circuit import Operator
from ..formula.formula import Formula
from ..formula.rows import distinct, mask_of, restricted
from ..formula.term_list import TermList
from ..formula.terms import Names
from .circuits.engine import CircuitEngine
from .dual_of_list import DualOfList
from .engine import Engine, Variables
from .matrix.engine import MatrixEngine
from .search import BlockSearch
from .sparse import SparseEngine
from .twins import Twins

LONG = 10_000  # terms; a shorter list is never worth folding


@dataclass(frozen=True)
class Found:
    """A finest partition in canonical order, with what shows that it is one.

    The prime `clauses` connect each block, but for some followers that are in no clause. Each of
    those is in `twins`, after its leader.
    """

    partition: tuple[Names, ...]
    clauses: Sequence[Names] = ()
    twins: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True)
class Prepared:
    """An engine with the `label` that answers give it, and the names of its variables.

    Every search starts from the prime `clauses`.
    """

    label: str
    engine: Engine
    names: Names
    delta: frozenset[int] = frozenset()
    twins: Twins = field(default_factory=lambda: Twins({}))
    clauses: Sequence[Variables] = ()

    def named(self, variables: Iterable[int]) -> Names:
        return tuple(self.names[x] for x in sorted(variables))

    def guessed_clauses(self) -> list[Names]:
        """Prime clauses that connect much of each block. No solver is used."""
        search = BlockSearch(self.engine, self.delta, self.clauses)
        search.guess()
        return list(map(self.named, [*search.blocks.clauses, *search.witnesses()]))

    def finest(self, known: Sequence[Names] = ()) -> Found:
        """`known` are prime clauses to start from."""
        twins = self.twins
        place = _places(self.names) if known else {}
        start = (twins.leaders_of(place[name] for name in clause) for clause in known)
        search = BlockSearch(self.engine, self.delta, chain(self.clauses, start))
        # Twins share no prime clause, so those whose leader is alone are each alone too.
        joined = [block for block in search.finest() if len(block) > 1]
        blocks: list[Variables] = list(map(twins.with_followers, joined))
        placed = self.delta.union(*blocks)
        blocks += ([x] for x in range(len(self.names)) if x not in placed)
        clauses = [*search.blocks.clauses, *search.witnesses()]
        clauses += list(twins.copies(clauses, self.delta))
        followers = placed.intersection(twins.leader_of)
        in_no_clause = followers.difference(self.delta, *clauses)
        return Found(
            tuple(sorted(map(self.named, blocks))),
            list(map(self.named, clauses)),
            [(self.names[twins.leader_of[x]], self.names[x]) for x in sorted(in_no_clause)],
        )


def prepared(
    formula: Formula, delta: Names | None, engine: str = "auto", by: Operator = "and"
) -> Prepared:
    """`engine` is auto, fast or circuit. With `delta` None, any Δ may be asked about later.

    Every engine splits by AND. So to split `by` OR, it gets the dual of the formula.
    """
    place = _places(formula.names) if delta else {}
    shared = frozenset(place[name] for name in delta or ())
    if engine == "circuit" or (engine == "auto" and formula.is_nested):
        circuit = formula.as_circuit() if by == "and" else formula.as_circuit().dual()
        return Prepared("circuit", CircuitEngine(circuit), formula.names, shared)
    terms = formula.listed()
    if by == "or":
        dual = DualOfList(len(formula.names))
        return Prepared("fast", dual, formula.names, shared, clauses=terms.minimal_rows)
    if engine == "auto" and _may_have_many_atoms(terms, delta) and terms.folded is not None:
        return Prepared("circuit", CircuitEngine(terms.folded), formula.names, shared)
    if delta is None:  # which variables are twins would depend on Δ
        return Prepared("fast", MatrixEngine(terms.packed.rows), formula.names)
    if terms.is_sparse:
        on_leaders, twins = _sparse_on_leaders(terms, shared)
    else:
        on_leaders, twins = _matrix_on_leaders(terms, shared)
    return Prepared("fast", on_leaders, formula.names, shared, twins)


def _places(names: Names) -> dict[str, int]:
    return {name: i for i, name in enumerate(names)}


def _may_have_many_atoms(terms: TermList, delta: Names | None) -> bool:
    """Whether Δ leaves room for an atom in each term of a long list.

    The exact test on a matrix may then take a product of two long lists, and a circuit is better.
    """
    count = len(terms.terms)
    if count <= LONG or terms.is_sparse:
        return False
    return delta is None or 2 ** len(delta) > count


def _matrix_on_leaders(terms: TermList, delta: frozenset[int]) -> tuple[Engine, Twins]:
    engine = MatrixEngine(terms.packed.rows)
    twins = Twins(engine.terms_with, delta)
    if twins.followers:
        leaders = mask_of(x for x in engine.variables if x not in twins.leader_of)
        engine = MatrixEngine(distinct(restricted(engine.rows, leaders)))
    return engine, twins


def _sparse_on_leaders(terms: TermList, delta: frozenset[int]) -> tuple[Engine, Twins]:
    rows = terms.minimal_rows
    twins = Twins({x: tuple(where) for x, where in sparse.occurrences(rows).items()}, delta)
    if twins.followers:
        rows = [tuple(x for x in row if x not in twins.leader_of) for row in rows]
    return SparseEngine(rows), twins
