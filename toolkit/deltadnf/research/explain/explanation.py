"""`explain`: a run of the reference, step by step."""

from collections.abc import Iterable
from functools import cache
from typing import Unpack

from deltadnf_oracle.solver import DEFAULT_SOLVER
from deltadnf_reference.events import Event

from ...answers.building import by_reference
from ...answers.factorization import factors_of
from ...engines.reference import QUICK, find_partition_work, reference_work
from ...formats import Reading, Source, case_of
from ...formula.case import not_by_or
from ...formula.ordering import natural_key
from ...formula.polynomial import summed
from ...gate.checking import Checking
from ...gate.decomposition import decomposition
from ...gate.factorization import factorization
from ...gate.question import PolynomialQuestion, Question
from ...results.decomposition import Decomposition
from ...results.explanation import Explanation, Step
from ...support import progress
from ...support.errors import InputError, warn
from .steps import Writer, step_of

_LONGEST_SUM = 12  # summands that are written out, unless `full` is set
_MOST_WORK = 50_000 * QUICK  # estimated steps of the reference; a longer run needs `full`


def explain(
    terms: Source,
    delta: Iterable[str] = (),
    *,
    full: bool = False,
    verify: bool = True,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    polynomial: bool = False,
    **reading: Unpack[Reading],
) -> Explanation:
    """Run the reference and record its steps. `full` writes long sums out and takes any size.

    With `polynomial`, the run is one of FindPartition alone.

    >>> print(explain("a | b").steps[5])
    FindPartition 23      ∂G/∂b = 1 ≠ 0, so b joins Σ
    """
    checking = Checking(verify, solver, time_limit)
    case = case_of(terms, polynomial, **reading)
    if case.by == "or":
        warn(not_by_or(case))
    most = None if full else _LONGEST_SUM
    natural = cache(natural_key)
    canonical = Writer(latex=False, most=most, order=str)
    plain = Writer(latex=False, most=most, order=natural)
    latex = Writer(latex=True, most=most, order=natural)
    steps: list[Step] = []

    def record(event: Event) -> None:
        _, _, for_people = step_of(event, plain)
        _, _, in_latex = step_of(event, latex)
        procedure, line, text = step_of(event, canonical)
        steps.append(Step(procedure, line, text, in_latex, _for_people=for_people))

    result: Decomposition
    if polynomial:
        asked = PolynomialQuestion.of(case, delta, "and")
        _refuse_long_run(find_partition_work(summed(asked.monomials)), full)
        result = factorization(asked, factors_of(asked, "reference", record), checking)
    else:
        question = Question.of(case, delta, "and").fully_listed()
        _refuse_long_run(reference_work(question.formula.listed().packed, question.delta), full)
        progress.stage("running the reference")
        result = decomposition(question, by_reference(question, record), checking)
    return Explanation._of(tuple(steps), result)


def _refuse_long_run(work: int, full: bool) -> None:
    if not full and work > _MOST_WORK:
        raise InputError("the reference may need very long for this; --full runs it all the same")
