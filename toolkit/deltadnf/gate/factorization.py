"""The verdict on the factors of a polynomial, whether they are our own or claimed."""

from collections.abc import Sequence
from dataclasses import dataclass

from deltadnf_oracle import Verdict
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
from ..support.errors import InputError, VerificationError, prefixed
from .answer import Answer
from .checking import Checking, accepted, require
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
        return self._confirmed(tuple(map(as_sum, self.monomials)))

    def texts_for_people(self) -> tuple[str, ...]:
        return self._confirmed(tuple(as_sum(natural_sets(f)) for f in self.monomials))

    def _confirmed(self, texts: tuple[str, ...]) -> tuple[str, ...]:
        for text, factor in zip(texts, self.monomials, strict=True) if self.is_verified else ():
            try:
                read = sorted(tuple(sorted(monomial)) for monomial in _read_factor(text))
            except InputError as error:
                fault = f"a factor cannot be read back, which is a bug in deltadnf: {error}"
                raise VerificationError(fault) from None
            require(tuple(read) == factor, "the text of a factor reads back as another")
        return texts


def factorization(
    question: PolynomialQuestion, answer: Answer, checking: Checking
) -> Factorization:
    partition, cancelled = answer.partition, tuple(sorted(set(answer.inessential)))
    require(partition == canonical(partition), "the blocks are out of order")
    factors = [canonical(component.listed().terms) for component in answer.components]
    verdict = None
    if checking.wanted:
        judged = verdict_on(question, Claim(partition, factors, inessential=cancelled), checking)
        verdict = accepted(judged, f"the factors of the {answer.engine} engine")
    return Factorization(
        (),
        partition,
        cancelled,
        answer.engine,
        Factors(factors, bool(verdict)),
        verdict=verdict,
        **about(question.case),
    )


def verdict_on(question: PolynomialQuestion, claim: Claim, checking: Checking) -> Verdict:
    if checking.oracle == "plain":
        raise InputError("the plain oracle judges splits of formulas, not factors of polynomials")
    claimed: list[Sequence[Listed] | None] = []
    if claim.formulas is not None:
        read = []
        for number, text in enumerate(claim.formulas, 1):
            with prefixed(f"formula {number}: "):
                read.append(_read_factor(text))
        claimed.append(read)
    if claim.components is not None:
        for number, monomials in enumerate(claim.components, 1):
            refuse_squares(monomials, f"component {number}, monomial")
        claimed.append(claim.components)
    progress.stage("verifying")
    for factors in claimed or [None]:
        verdict = verify_factors(
            question.monomials,
            claim.partition,
            factors,
            cancelled=claim.inessential,
            time_limit=checking.time_limit,
        )
        if not verdict.ok:
            break
    return claim.with_its_count_judged(worded_for_a_polynomial(verdict))


def _read_factor(text: str) -> Listed:
    return read_polynomial(Excerpt(text), Options(polynomial=True, as_is=True)).terms
