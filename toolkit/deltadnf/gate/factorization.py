"""The verdict on the factors of a polynomial over GF(2), whether they are our own or claimed."""

from collections.abc import Sequence
from dataclasses import dataclass

from deltadnf_oracle import Confirmed, Verdict
from deltadnf_oracle.polynomials import verify_factors

from ..formats.options import Options
from ..formats.text.polynomial_text import read_polynomial
from ..formats.text.tokens import Excerpt
from ..formula.formula import Formula, Listed
from ..formula.notation import DEFAULT_STYLE, Style
from ..formula.ordering import natural_sets
from ..formula.polynomial import as_sum, refuse_squares
from ..formula.term_list import TermList
from ..formula.terms import Terms, canonical
from ..results.checked import about
from ..results.factorization import Factorization
from ..support import progress
from ..support.errors import InputError
from .answer import Answer
from .checking import Checking, reading_back, require, unless_refuted
from .claim import Claim
from .polynomial_verdicts import worded_for_a_polynomial
from .question import PolynomialQuestion


@dataclass(frozen=True)
class Factors:
    """The factors as they were judged. Their text passes the gate when it is asked for."""

    monomials: Sequence[Terms]
    is_verified: bool
    style: Style = DEFAULT_STYLE

    @property
    def formulas(self) -> Sequence[Formula]:
        return list(map(TermList, self.monomials))

    def terms(self) -> list[Listed]:
        return list(self.monomials)

    def texts(self) -> tuple[str, ...]:
        return tuple(self._confirmed(factor, as_sum(factor)) for factor in self.monomials)

    def texts_for_people(self) -> tuple[str, ...]:
        return tuple(
            self._confirmed(factor, as_sum(natural_sets(factor))) for factor in self.monomials
        )

    def _confirmed(self, factor: Terms, text: str) -> str:
        if self.is_verified:
            with reading_back("a factor"):
                monomials = _read_factor(text)
            # A monomial that is written twice must stay twice here, since the two would cancel.
            read = sorted(tuple(sorted(monomial)) for monomial in monomials)
            require(tuple(read) == factor, "the text of a factor reads back as another")
        return text


def factorization(
    question: PolynomialQuestion, answer: Answer, checking: Checking
) -> Factorization:
    """The answer as a result. If the oracle refutes it, `VerificationError` is raised instead."""
    partition = answer.partition
    cancelled = tuple(sorted(set(answer.inessential)))
    require(partition == canonical(partition), "the blocks are out of order")
    factors = [canonical(component.listed().terms) for component in answer.components]
    verdict = None
    if checking.wanted:
        judged = verdict_on(question, Claim(partition, factors, inessential=cancelled), checking)
        verdict = unless_refuted(judged, f"the factors of the {answer.engine} engine")
    return Factorization(
        (),  # a polynomial has no Δ
        partition,
        cancelled,
        answer.engine,
        Factors(factors, is_verified=isinstance(verdict, Confirmed)),
        verdict=verdict,
        **about(question.case),
    )


def verdict_on(question: PolynomialQuestion, claim: Claim, checking: Checking) -> Verdict:
    """Judge the partition with each list of factors. It is confirmed only if they all are."""
    if checking.oracle == "plain":
        raise InputError("the plain oracle judges splits of formulas, not factors of polynomials")
    factor_lists = claim.component_lists(from_text=_read_factor, from_terms=lambda terms: terms)
    for number, monomials in enumerate(claim.components or (), 1):
        refuse_squares(monomials, f"component {number}, monomial")
    progress.stage("verifying")
    for factors in factor_lists:
        verdict = verify_factors(
            question.monomials,
            claim.partition,
            factors,
            cancelled=claim.inessential,
            time_limit=checking.time_limit,
        )
        if not verdict.ok:
            break
    return claim.with_decomposable_judged(worded_for_a_polynomial(verdict))


def _read_factor(text: str) -> Listed:
    return read_polynomial(Excerpt(text), Options(polynomial=True, as_is=True)).terms
