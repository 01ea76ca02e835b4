"""The question as parsed. Every verdict is about this, and never about a form derived from it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, partial

from deltadnf_oracle.fast.encoding import Function

from ..formats import Case, Source, case_of
from ..formula.case import changed, checked_operator
from ..formula.circuit import Operator
from ..formula.delta import delta_in_each
from ..formula.formula import Formula, Listed
from ..formula.polynomial import refuse_squares
from ..formula.terms import Names, checked, checked_delta, checked_names
from ..support.errors import InputError
from .checking import require
from .functions import function_to_split, sealed


class _Unsaid(str):
    """The type of `UNSAID`, which tells that default from an "and" that the caller has passed."""


UNSAID = _Unsaid("and")  # the default of `by`, which leaves a case's own in force


@dataclass(frozen=True, eq=False)
class Question:
    """A formula, a Δ among its variables, and the operator to split it `by`.

    `to_split` gives the function that the oracle is to split by AND: the formula as parsed, or its
    dual if `by` is OR. It is made once, when it is first needed.
    """

    case: Case
    formula: Formula
    by: Operator
    to_split: Callable[[], Function]
    delta: Names = ()

    @staticmethod
    def of(source: Source, delta: Iterable[str] = (), by: str = UNSAID) -> Question:
        """An empty `delta` leaves the case's own Δ in force. It may name gates."""
        case = case_of(source)
        operator = _operator_for(case, by)
        formula = sealed(case._formula)
        to_split = cache(partial(function_to_split, formula.written, operator))
        question = Question(changed(case, terms=formula), formula, operator, to_split)
        names = checked_names(delta, "Δ") or case.delta
        if formula.gate_names and not formula.variables().issuperset(names):
            # A name that is no variable may be a gate's, which is replaced by variables.
            (names,) = delta_in_each([formula], names)
        return question.under(names)

    def fully_listed(self) -> Question:
        """The same question, for an engine that needs the formula as a list of terms."""
        formula = self.formula.fully_listed()
        require(formula.written is self.formula.written, "a limit on terms changed the formula")
        return replace(self, formula=formula)

    def under(self, delta: Iterable[str]) -> Question:
        """The same question with another Δ."""
        return replace(self, delta=checked_delta(delta, self.formula.names))


@dataclass(frozen=True, eq=False)
class PolynomialQuestion:
    """The monomials as they were written. Equal ones have not cancelled yet."""

    case: Case
    monomials: Listed

    @staticmethod
    def of(source: Source, delta: Iterable[str] = (), by: str = UNSAID) -> PolynomialQuestion:
        case = case_of(source, polynomial=True)
        if _operator_for(case, by) == "or":
            raise InputError("a polynomial is split into factors, and not by OR")
        if checked_names(delta, "Δ") or case.delta:
            raise InputError("the factors of a polynomial share no variable, so it takes no Δ")
        monomials = tuple(map(tuple, checked(case.terms, "monomial")))
        refuse_squares(monomials, "monomial")
        return PolynomialQuestion(changed(case, terms=monomials, polynomial=True), monomials)


def _operator_for(case: Case, by: str) -> Operator:
    return case.by if isinstance(by, _Unsaid) else checked_operator(by)
