"""`decompose` and `verify`: from a formula through an engine to the gate."""

from collections.abc import Iterable
from typing import Unpack

from deltadnf_oracle.choice import DEFAULT_ORACLE
from deltadnf_oracle.solver import DEFAULT_SOLVER
from deltadnf_oracle.verdicts import Verdict

from ..formats import Reading, Source, case_of
from ..formula.terms import AnyTerms
from ..gate import decomposition as gate
from ..gate import factorization as polynomial_gate
from ..gate.checking import Checking
from ..gate.claim import Claim
from ..gate.question import UNSAID, PolynomialQuestion, Question
from ..results.decomposition import Decomposition
from ..support import progress
from ..support.collector import seldom_collected
from ..support.errors import InputError
from .building import ENGINES, answer, hints_for
from .factorization import factors_of


@seldom_collected()
def decompose(
    terms: Source,
    delta: Iterable[str] = (),
    engine: str = "auto",
    verify: bool = True,
    *,
    by: str = UNSAID,
    oracle: str = DEFAULT_ORACLE,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    polynomial: bool = False,
    **reading: Unpack[Reading],
) -> Decomposition:
    """The finest split of a positive formula into a conjunction of parts that share only `delta`.

    `terms` may also be text in any format, a `Path`, a `Case` or a SymPy expression. If the oracle
    needs more than `time_limit` seconds, the result comes back with `verified` False.
    With `by` "or", the split is into a disjunction. With no `by`, a case's own is in force.
    The plain oracle judges beside the fast one where that is quick. With `oracle` "plain" it always
    does, and with "fast" never.
    With `polynomial`, the terms are monomials over GF(2), and the components are the factors.
    Further keywords are those of `read`.

    >>> decompose("x & a | x & b").partition
    (('a', 'b'), ('x',))
    """
    if engine not in ENGINES:
        raise InputError(f"the engine must be one of {', '.join(ENGINES)}, not {engine!r}")
    if oracle == "plain" and not verify:
        raise InputError("the plain oracle cannot judge an answer that is not to be verified")
    checking = Checking(verify, solver, time_limit, oracle)
    case = case_of(terms, polynomial, **reading)
    if polynomial:
        asked = PolynomialQuestion.of(case, delta, by)
        return polynomial_gate.factorization(asked, factors_of(asked, engine), checking)
    question = Question.of(case, delta, by)
    if engine in ("reference", "fast"):
        question = question.fully_listed()
    progress.stage("decomposing")
    return gate.decomposition(question, answer(question, engine, oracle), checking)


def verify(
    terms: Source,
    delta: Iterable[str],
    partition: AnyTerms,
    components: Iterable[AnyTerms] | None = None,
    *,
    by: str = UNSAID,
    inessential: Iterable[str] | None = None,
    formulas: Iterable[str] | None = None,
    oracle: str = DEFAULT_ORACLE,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    polynomial: bool = False,
    **reading: Unpack[Reading],
) -> Verdict:
    """The oracle's verdict on a claimed finest partition, and on whatever else is claimed.

    `formulas` are components too, each as formula text. The keywords are those of `decompose`.

    >>> verify("a & x | a & y | b & x", [], [["a", "b"], ["x", "y"]])
    NotEquivalent(true_variables=('b', 'y'), formula_value=False)
    """
    checking = Checking(True, solver, time_limit, oracle)
    claim = Claim.of(partition, components, formulas, inessential, polynomial)
    return verdict_on(case_of(terms, polynomial, **reading), delta, by, claim, checking, polynomial)


@seldom_collected()
def verdict_on(
    terms: Source, delta: Iterable[str], by: str, claim: Claim, checking: Checking, polynomial: bool
) -> Verdict:
    """What `verify` does, for a caller that has made the `Claim` already."""
    if polynomial:
        return polynomial_gate.verdict_on(PolynomialQuestion.of(terms, delta, by), claim, checking)
    question = Question.of(terms, delta, by)
    progress.stage("looking for hints")
    return gate.verdict_on(question, claim, hints_for(question, checking.oracle), checking)
