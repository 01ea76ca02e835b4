"""FindPartition on its own: the irreducible factors of a multilinear polynomial over GF(2)."""

import deltadnf_reference as reference
from deltadnf_reference.events import Trace, ignore

from ..engines.polynomials import irreducible_factors
from ..engines.reference import QUICK, find_partition_work
from ..formula.polynomial import projection, summed
from ..formula.term_list import TermList
from ..formula.terms import variables_of
from ..gate.answer import Answer
from ..gate.question import PolynomialQuestion
from ..support import progress


def factors_of(question: PolynomialQuestion, engine: str, trace: Trace = ignore) -> Answer:
    """The components are the factors. For a polynomial, `circuit` is the same engine as `fast`."""
    progress.stage("factoring")
    whole = summed(question.monomials)
    if engine == "auto":
        engine = "reference" if find_partition_work(whole) <= QUICK else "fast"
    if engine == "reference":
        blocks = reference.find_partition(reference.Polynomial.sum(whole), trace)
        factors = [projection(whole, block) for block in blocks]
    else:
        factors = list(irreducible_factors(whole))
    by_block = {tuple(sorted(variables_of(factor))): factor for factor in factors}
    partition = tuple(sorted(by_block))
    cancelled = variables_of(question.monomials).difference(*partition)
    components = [by_block[block] for block in partition]
    if not partition:
        components = [whole]  # a constant has no block, and is its own factor
    return Answer(
        engine, partition, tuple(sorted(cancelled)), tuple(TermList(list(c)) for c in components)
    )
