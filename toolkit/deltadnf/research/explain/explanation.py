"""`explain`: a run of the reference, step by step."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache

from deltadnf_oracle import DEFAULT_SOLVER
from deltadnf_reference.events import Event

from ...answers.decomposition import confirmed
from ...answers.engine_answers import QUICK, by_reference, reference_work
from ...answers.factorization import PolynomialQuestion, factorized
from ...formats import Source
from ...formula.ordering import natural_key
from ...gate.checking import Checked, Checking
from ...gate.question import Question
from ...results.decomposition import Decomposition
from ...support import progress
from ...support.errors import InputError
from .steps import Writer, step_of

_LONGEST_SUM = 12
_MOST_WORK = 50_000 * QUICK
_DEPTH = {"ΔDecompose": 0, "∅Decompose": 1, "FindPartition": 2}
_LATEX = {
    "ΔDecompose": r"\Delta\text{Decompose}",
    "∅Decompose": r"\varnothing\text{Decompose}",
    "FindPartition": r"\text{FindPartition}",
}


@dataclass(frozen=True)
class Step:
    """What happened at one line of one of the paper's procedures.

    `text` has names in canonical order, as JSON does. Printed, a step sorts them for people.
    """

    procedure: str
    line: int
    text: str
    latex: str = field(repr=False)
    _for_people: str = field(default="", repr=False, compare=False, kw_only=True)

    def __str__(self) -> str:
        text = "  " * _DEPTH[self.procedure] + (self._for_people or self.text)
        return f"{self.procedure:<13} {self.line:>2}  {text}"


@dataclass(frozen=True, eq=False)
class Explanation(Checked):
    """The steps of the reference, and the decomposition that they led to."""

    steps: tuple[Step, ...]
    decomposition: Decomposition

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf explain --json` prints."""
        steps = [{"procedure": s.procedure, "line": s.line, "text": s.text} for s in self.steps]
        return self.decomposition.to_json() | {"steps": steps}

    def __str__(self) -> str:
        return "\n".join(map(str, self.steps))

    def _repr_latex_(self) -> str:
        lines = (
            f"{_LATEX[s.procedure]} & {s.line} & " + r"\quad " * _DEPTH[s.procedure] + s.latex
            for s in self.steps
        )
        return "$$\\begin{array}{lrl}\n" + " \\\\\n".join(lines) + "\n\\end{array}$$"


def explain(
    terms: Source,
    delta: Iterable[str] = (),
    *,
    full: bool = False,
    verify: bool = True,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    polynomial: bool = False,
) -> Explanation:
    """Run the reference and record its steps. `full` writes long sums out and takes any size.

    With `polynomial`, the run is one of FindPartition alone.

    >>> print(explain("a | b").steps[5])
    FindPartition 23      ∂G/∂b = 1 ≠ 0, so b joins Σ
    """
    checking = Checking(verify, solver, time_limit)
    most, natural = None if full else _LONGEST_SUM, cache(natural_key)
    canonical = Writer(False, most, order=str)
    plain, latex = Writer(False, most, natural), Writer(True, most, natural)
    steps: list[Step] = []

    def record(event: Event) -> None:
        for_people, in_latex = step_of(event, plain)[2], step_of(event, latex)[2]
        steps.append(Step(*step_of(event, canonical), in_latex, _for_people=for_people))

    result: Decomposition
    if polynomial:
        asked = PolynomialQuestion.of(terms, delta)
        _refuse_long_run(asked.reference_work, full)
        result = factorized(asked, "reference", checking, record)
    else:
        question = Question.of(terms, delta)
        _refuse_long_run(reference_work(question.packed, question.delta), full)
        progress.stage("running the reference")
        result = confirmed(question, by_reference(question, record), checking)
    return Explanation(
        tuple(steps), result, verdict=result.verdict, read_as=result.read_as, notes=result.notes
    )


def _refuse_long_run(work: int, full: bool) -> None:
    if not full and work > _MOST_WORK:
        raise InputError("the reference may need very long for this; --full runs it all the same")
