"""A small circuit that stands in for a long list of terms, once the two are proved equal."""

from dataclasses import replace
from functools import partial

import deltadnf_oracle as oracle

from ..formula.case import changed, variables_in
from ..formula.folding import folded
from ..formula.nested import Nested
from ..formula.rows import Packed, distinct, restricted
from ..formula.subsets import minimal
from ..formula.terms import Names, Terms
from ..gate.checking import Checking, accepted
from ..gate.question import Question
from ..results.decomposition import Decomposition
from ..support.errors import VerificationError
from .listing import Itself, Listing, checked_listing

LONG = 10_000  # terms
_TERMS_FOR_A_GATE = 30


def is_long(question: Question) -> bool:
    return not isinstance(question.formula, Nested) and len(question.formula) > LONG


def stand_in(question: Question, checking: Checking) -> Question:
    """The question about a circuit with the same variables and function; or else itself."""
    if not is_long(question):
        return question
    circuit = folded(question.packed, len(question.numbered) // _TERMS_FOR_A_GATE)
    if circuit is None:
        return question
    small = Question.of(changed(question.case, terms=Nested(circuit)), question.delta)
    if not checking.wanted:
        return small
    verdict = oracle.verify_equivalence(
        question.as_written,
        small.as_written,
        order=question.names,
        solver=checking.solver,
        time_limit=checking.time_limit,
    )
    if set(small.names) != variables_in(question.case):
        raise VerificationError("the folded terms have other variables, which is a bug in deltadnf")
    return small if accepted(verdict, "the folded terms") else question


def in_terms(question: Question, result: Decomposition, checking: Checking) -> Decomposition:
    """A result for the stand-in, with its components as the terms that the question calls for."""
    if isinstance(question.formula, Nested) or result._circuits is None:
        return result
    if not result.decomposable:
        return replace(result, _components=Itself.of(question.unchecked_terms), _circuits=None)
    listing: Listing = partial(_projections, question.packed, result.partition, result.delta)
    if result.verified:  # a list of terms always has components, so this check has no time limit
        unlimited = replace(checking, time_limit=None)
        listing = partial(checked_listing, listing, result._circuits, unlimited, question.names)
    return replace(result, _components=listing, _circuits=None)


def _projections(formula: Packed, partition: tuple[Names, ...], delta: Names) -> tuple[Terms, ...]:
    parts = (restricted(formula.rows, formula.mask(block + delta)) for block in partition)
    return tuple(formula.terms(minimal(distinct(rows))) for rows in parts)
