"""FindPartition on its own: the irreducible factors of a multilinear polynomial over GF(2)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import deltadnf_reference as reference
from deltadnf_oracle import Verdict
from deltadnf_reference.events import Trace, ignore

from ..formats import Case, Options, Source, case_of
from ..formats.polynomial_text import read_polynomial
from ..formats.sympy_bridge import product_to_sympy
from ..formats.tokens import Excerpt
from ..formula.notation import latex_name
from ..formula.polynomial import Polynomial, as_sum, projections, summed
from ..formula.terms import AnyTerms, Names, canonical, checked, checked_names, variables_of
from ..gate.checking import Checking, accepted
from ..gate.question import Question
from ..results.decomposition import Decomposition
from ..support import progress
from ..support.errors import InputError, prefixed
from .engine_answers import QUICK, answer
from .factor_claims import judged
from .twins import Twins, blocks_without_twins


@dataclass(frozen=True, eq=False)
class Factorization(Decomposition):
    """The components are the factors, and `inessential` has the variables that cancel out."""

    @cached_property
    def formulas(self) -> tuple[str, ...]:
        return tuple(map(as_sum, self.components))

    def to_json(self) -> dict[str, object]:
        return {"kind": "polynomial"} | super().to_json() | {"formulas": list(self.formulas)}

    def to_sympy(self) -> Any:
        """The product of the factors, as a SymPy expression."""
        return product_to_sympy(self.components)

    def _repr_latex_(self) -> str:
        sums = (
            " + ".join(r" \, ".join(map(latex_name, m)) or "1" for m in factor) or "0"
            for factor in self.components
        )
        return "$" + "".join(f"({text})" for text in sums) + "$"

    def _meaning(self) -> tuple[object, ...]:
        return "polynomial", *super()._meaning()


@dataclass(frozen=True, eq=False)
class PolynomialQuestion:
    """A case, and the sum of its monomials."""

    case: Case
    polynomial: Polynomial
    cancelled: Names

    @staticmethod
    def of(source: Source, delta: Iterable[str] = ()) -> "PolynomialQuestion":
        case = case_of(source, polynomial=True)
        if checked_names(delta, "Δ") or case.delta:
            raise InputError("the factors of a polynomial share no variable, so it takes no Δ")
        monomials = checked(case.terms, "monomial")
        polynomial = summed(monomials)
        cancelled = variables_of(monomials) - variables_of(polynomial)
        return PolynomialQuestion(case, polynomial, tuple(sorted(cancelled)))

    @property
    def reference_work(self) -> int:
        """About how many steps FindPartition needs at most: G, and each ∂G/∂y."""
        monomials = self.polynomial
        longest = max(map(len, monomials), default=0)
        return len(monomials) ** 2 * len(variables_of(monomials)) * longest

    @cached_property
    def twins(self) -> Twins:
        return Twins(self.polynomial)


def factorized(
    question: PolynomialQuestion, engine: str, checking: Checking, trace: Trace = ignore
) -> Factorization:
    """The reference runs FindPartition. The other engines decompose the DNF with twins."""
    if engine == "auto":
        engine = "reference" if question.reference_work <= QUICK else "fast"
    progress.stage("factoring")
    hints: Sequence[Names] = ()
    if engine == "reference":
        blocks = reference.find_partition(reference.Polynomial.sum(question.polynomial), trace)
        partition = canonical(blocks)
    else:
        found = answer(Question.of(question.twins.terms), engine)
        partition = blocks_without_twins(found.result.partition)
        hints = found.hints.clauses() if checking.wanted else ()
    factors = projections(question.polynomial, partition)
    result = Factorization(
        delta=(),
        partition=partition,
        inessential=question.cancelled,
        engine=engine,
        _components=partial(tuple, list(map(canonical, factors))),
        read_as=question.case.read_as,
        notes=question.case.notes,
    )
    if not checking.wanted:
        return result
    claims = [list(map(summed, result.components))]
    verdict = judged(question.polynomial, question.twins, partition, claims, hints, checking)
    return replace(result, verdict=accepted(verdict, f"the factors of the {engine} engine"))


def verify_factors(
    question: PolynomialQuestion,
    partition: AnyTerms,
    components: Iterable[AnyTerms] | None,
    inessential: Iterable[str] | None,
    formulas: Iterable[str] | None,
    checking: Checking,
) -> Verdict:
    blocks, claims = checked(partition, "block"), []
    if formulas is not None:
        texts = enumerate(checked_names(formulas, "formulas"), 1)
        claims.append([_read_factor(text, f"formula {i}") for i, text in texts])
    if components is not None:
        places = ((f"component {i}, monomial", c) for i, c in enumerate(components, 1))
        claims.append([summed(checked(c, place), place) for place, c in places])
    mislisted = set[str]()
    if inessential is not None:
        mislisted = set(checked_names(inessential, "inessential")) ^ set(question.cancelled)
    progress.stage("looking for hints")
    hints = answer(Question.of(question.twins.terms), "fast").hints.clauses()
    return judged(question.polynomial, question.twins, blocks, claims, hints, checking, mislisted)


def _read_factor(text: str, place: str) -> Polynomial:
    with prefixed(f"{place}: "):
        return summed(read_polynomial(Excerpt(text), Options(polynomial=True)).terms)
