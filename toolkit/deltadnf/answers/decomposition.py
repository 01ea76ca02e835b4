"""`decompose` and `verify`: from terms through an engine to the oracle."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER, Verdict

from ..formats import Case, Source, case_of
from ..formula.rows import Packed
from ..formula.terms import AnyTerms, Names, checked, checked_delta, checked_names
from ..support import progress
from ..support.errors import InputError
from .engine_answers import ENGINES, QUICK, Hints, by_fast_engine, by_reference, reference_work
from .outcome import Checking, accepted
from .result import Decomposition


def decompose(
    terms: Source,
    delta: Iterable[str] = (),
    engine: str = "auto",
    verify: bool = True,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Decomposition:
    """The finest split of a positive DNF into a conjunction of DNFs that share only `delta`.

    `terms` may also be text in any format, a `Path`, a `Case` or a SymPy expression. If the oracle
    needs more than `time_limit` seconds, the result comes back with `verified` False.

    >>> decompose("x & a | x & b").partition
    (('a', 'b'), ('x',))
    """
    if engine not in ENGINES:
        raise InputError(f"the engine must be one of {', '.join(ENGINES)}, not {engine!r}")
    checking = Checking(verify, solver, time_limit)
    case, formula, shared = prepared(terms, delta)
    progress.stage("decomposing")
    if engine == "reference" or (engine == "auto" and reference_work(formula, shared) <= QUICK):
        return confirmed(case, by_reference(case.terms, shared), None, checking)
    return confirmed(case, *by_fast_engine(formula, shared), checking)


def verify(
    terms: Source,
    delta: Iterable[str],
    partition: AnyTerms,
    components: Iterable[AnyTerms] | None = None,
    *,
    inessential: Iterable[str] | None = None,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """The oracle's verdict on a claimed finest partition, and on whatever else is claimed.

    >>> verify("a & x | a & y | b & x", [], [["a", "b"], ["x", "y"]])
    NotEquivalent(true_variables=('b', 'y'), formula_value=False)
    """
    Checking(True, solver, time_limit)
    case, formula, shared = prepared(terms, delta)
    blocks = checked(partition, "block")
    if components is not None:
        components = [checked(c, f"component {i}, term") for i, c in enumerate(components, 1)]
    if inessential is not None:
        inessential = checked_names(inessential, "inessential")
    progress.stage("looking for hints")
    _, hints = by_fast_engine(formula, shared)
    progress.stage("verifying")
    return oracle.verify(
        case.terms,
        shared,
        blocks,
        components,
        inessential=inessential,
        hints=hints.clauses(),
        factors=hints.factors(),
        solver=solver,
        time_limit=time_limit,
    )


def prepared(source: Source, delta: Iterable[str] = ()) -> tuple[Case, Packed, Names]:
    """The checked input. An empty `delta` leaves the case's own Δ in force."""
    case = case_of(source)
    formula = Packed.of(case.terms)
    return case, formula, checked_delta(checked_names(delta, "Δ") or case.delta, formula.names)


def confirmed(
    case: Case, result: Decomposition, hints: Hints | None, checking: Checking
) -> Decomposition:
    """The result with the oracle's verdict. The oracle reads the terms as they were given."""
    if not checking.wanted:
        return result
    progress.stage("verifying")
    components = result.components
    verdict = oracle.verify(
        case.terms,
        result.delta,
        result.partition,
        components,
        inessential=result.inessential,
        hints=hints.clauses() if hints else (),
        factors=hints.factors() if hints else (),
        solver=checking.solver,
        time_limit=checking.time_limit,
    )
    return replace(
        result,
        verdict=accepted(verdict, f"the answer of the {result.engine} engine"),
        _components=partial(tuple, components),
    )
