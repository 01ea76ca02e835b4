"""`decompose` and `verify`: from a formula through an engine to the oracle."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER, Verdict

from ..engines.circuits.engine import CircuitEngine
from ..engines.matrix.splits import TooManyPairs
from ..formats import Source
from ..formats.formula import read_component
from ..formula.nested import Nested, for_oracle
from ..formula.terms import AnyTerms, checked, checked_names
from ..gate.checking import Checking, accepted
from ..gate.question import Question
from ..results.decomposition import Decomposition
from ..support import progress
from ..support.collector import seldom_collected
from ..support.errors import InputError
from .engine_answers import ENGINES, Answer, Hints, answer, by_fast_engine, quickest_engine
from .factorization import PolynomialQuestion, factorized, verify_factors
from .listing import Itself, checked_listing
from .stand_in import in_terms, is_long, stand_in

_Components = Sequence[AnyTerms | oracle.Circuit]
_PAIRS_FOR_A_TERM = 32  # a long list whose split needs more is folded into a circuit if it can be


@seldom_collected()
def decompose(
    terms: Source,
    delta: Iterable[str] = (),
    engine: str = "auto",
    verify: bool = True,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    polynomial: bool = False,
) -> Decomposition:
    """The finest split of a positive formula into a conjunction of parts that share only `delta`.

    `terms` may also be text in any format, a `Path`, a `Case` or a SymPy expression. If the oracle
    needs more than `time_limit` seconds, the result comes back with `verified` False.
    With `polynomial`, the terms are monomials over GF(2), and the components are the factors.

    >>> decompose("x & a | x & b").partition
    (('a', 'b'), ('x',))
    """
    if engine not in ENGINES:
        raise InputError(f"the engine must be one of {', '.join(ENGINES)}, not {engine!r}")
    checking = Checking(verify, solver, time_limit)
    if polynomial:
        return factorized(PolynomialQuestion.of(terms, delta), engine, checking)
    question = Question.of(terms, delta)
    progress.stage("decomposing")
    if engine == "auto" and question.delta and is_long(question):
        return _of_a_long_list(question, checking)
    return confirmed(question, answer(question, engine), checking)


def _of_a_long_list(question: Question, checking: Checking) -> Decomposition:
    try:
        found = by_fast_engine(question, most_pairs=_PAIRS_FOR_A_TERM * len(question.numbered))
    except TooManyPairs:
        asked = stand_in(question, checking)
        result = confirmed(asked, answer(asked, quickest_engine(asked)), checking)
        return in_terms(question, result, checking)
    return confirmed(question, found, checking)


@seldom_collected()
def verify(
    terms: Source,
    delta: Iterable[str],
    partition: AnyTerms,
    components: Iterable[AnyTerms] | None = None,
    *,
    inessential: Iterable[str] | None = None,
    formulas: Iterable[str] | None = None,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    polynomial: bool = False,
) -> Verdict:
    """The oracle's verdict on a claimed finest partition, and on whatever else is claimed.

    `formulas` are components too, each as formula text.

    >>> verify("a & x | a & y | b & x", [], [["a", "b"], ["x", "y"]])
    NotEquivalent(true_variables=('b', 'y'), formula_value=False)
    """
    checking = Checking(True, solver, time_limit)
    if polynomial:
        asked = PolynomialQuestion.of(terms, delta)
        return verify_factors(asked, partition, components, inessential, formulas, checking)
    question = Question.of(terms, delta)
    blocks = checked(partition, "block")
    claims: list[_Components] = []
    if formulas is not None:
        texts, names = enumerate(checked_names(formulas, "formulas"), 1), set(question.names)
        claims.append(
            [for_oracle(read_component(text, names, f"formula {i}")) for i, text in texts]
        )
    if components is not None:
        claims.append([checked(c, f"component {i}, term") for i, c in enumerate(components, 1)])
    if inessential is not None:
        inessential = checked_names(inessential, "inessential")
    progress.stage("looking for hints")
    if isinstance(question.formula, Nested):  # no solver, since only the oracle's has a deadline
        guessed = CircuitEngine(question.formula.circuit).guessed_clauses(question.delta)
        return _judged(question, blocks, claims, inessential, Hints(lambda: guessed), checking)
    return _judged(question, blocks, claims, inessential, by_fast_engine(question).hints, checking)


def confirmed(question: Question, found: Answer, checking: Checking) -> Decomposition:
    """The engine's result with the oracle's verdict on it."""
    result = replace(found.result, **question.reading)
    if not checking.wanted:
        return result
    claims: list[_Components] = []
    if result._circuits is not None:
        claims.append(list(map(for_oracle, result._circuits)))
    # The engine for circuits has no terms yet. They are checked if anyone asks for them.
    later = result._circuits if result.engine == "circuit" else None
    untouched = isinstance(result._components, Itself) and not result.decomposable
    if later is None and not untouched and (listed := result.components) is not None:
        claims.append(listed)
        result = replace(result, _components=partial(tuple, listed))
    verdict = _judged(
        question,
        result.partition,
        claims,
        result.inessential,
        found.hints,
        checking,
    )
    if later is not None and verdict.ok:
        listing = partial(checked_listing, result._components, later, checking)
        result = replace(result, _components=listing)
    return replace(result, verdict=accepted(verdict, f"the answer of the {result.engine} engine"))


def _judged(
    question: Question,
    partition: Sequence[Iterable[str]],
    claims: Sequence[_Components | None],
    inessential: Iterable[str] | None,
    hints: Hints,
    checking: Checking,
) -> Verdict:
    """The first verdict that is not ok, or else the last. Each claim is a list of components."""
    progress.stage("verifying")
    clauses, factors = hints.clauses(), hints.factors()
    for components in claims or [None]:
        verdict = oracle.verify(
            question.as_written,
            question.delta,
            partition,
            components,
            inessential=inessential,
            hints=clauses,
            factors=factors,
            twins=hints.twins,
            solver=checking.solver,
            time_limit=checking.time_limit,
        )
        if not isinstance(verdict, oracle.Confirmed):
            break
        clauses, inessential = verdict.clauses, None
    return verdict
