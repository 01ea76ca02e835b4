"""The verdict on a split: our own for `decompose`, and somebody else's for `verify`."""

from collections.abc import Sequence, Set
from dataclasses import replace

import deltadnf_oracle as oracle
from deltadnf_oracle import Confirmed, NotEquivalent, Proof, Undecided, Verdict
from deltadnf_oracle.fast.encoding import Function

from ..formats.text.components import read_component
from ..formula.circuit import Circuit
from ..formula.formula import Listed
from ..formula.terms import Names, canonical
from ..results.checked import about
from ..results.decomposition import Decomposition
from ..support import progress
from .answer import Answer, Hints
from .checking import Checking, rejection, require, unless_refuted, withheld_at_a_fault
from .claim import Claim
from .components import Components
from .functions import function_to_split, sealed
from .question import Question


def decomposition(question: Question, answer: Answer, checking: Checking) -> Decomposition:
    """The answer as a result. If the oracle refutes it, `VerificationError` is raised instead."""
    partition = answer.partition
    inessential = tuple(sorted(set(answer.inessential)))
    require(partition == canonical(partition), "the blocks are out of order")

    # A list of terms that does not split goes out as it came in, whatever the engine has built.
    splits = len(partition) > 1
    is_its_own_component = not splits and not isinstance(question.formula.written, Circuit)
    if is_its_own_component:
        components = [question.formula]
    else:
        components = [sealed(component) for component in answer.components]

    verdict = None
    if checking.wanted:
        functions = None  # with no components to judge, the oracle judges the rest
        if not is_its_own_component:
            functions = [function_to_split(c.written, question.by) for c in components]
        judged = _judged(question, partition, [functions], inessential, answer.hints(), checking)
        verdict = unless_refuted(judged, f"the answer of the {answer.engine} engine")

    variables = frozenset(question.delta).union(*partition)
    outgoing = Components(
        components,
        whole=None if splits else question.formula,
        variables=variables,
        style=question.case._style.among(variables),
        checking=replace(checking, wanted=isinstance(verdict, Confirmed)),
    )
    return Decomposition(
        question.delta,
        partition,
        inessential,
        answer.engine,
        outgoing,
        by=question.by,
        verdict=verdict,
        **about(question.case),
    )


def verdict_on(question: Question, claim: Claim, hints: Hints, checking: Checking) -> Verdict:
    """The verdict on somebody else's split. It is handed out whether or not it is ok."""

    def from_text(text: str) -> Function:
        written = read_component(text, question.to_split().variables, question.case._style)
        return function_to_split(written, question.by)

    def from_terms(terms: Listed) -> Function:
        return function_to_split(terms, question.by)

    component_lists = claim.component_lists(from_text, from_terms)
    verdict = _judged(
        question, claim.partition, component_lists, claim.inessential, hints, checking
    )
    if isinstance(verdict, NotEquivalent) and question.by == "or":
        verdict = _at_the_opposite_point(verdict, question.to_split().variables)
    return claim.with_decomposable_judged(verdict)


def _at_the_opposite_point(verdict: NotEquivalent, variables: Set[str]) -> NotEquivalent:
    """Where two duals differ, the formulas themselves differ with every variable negated."""
    true_variables = tuple(sorted(variables - set(verdict.true_variables)))
    return replace(verdict, true_variables=true_variables, formula_value=not verdict.formula_value)


def proof_of(question: Question, verdict: Confirmed, checking: Checking) -> Proof | Undecided:
    """The query that a confirmed split answers, with its refutation for other checkers."""
    progress.stage("proving")
    found = oracle.prove_equivalence(
        question.to_split(), question.delta, verdict.partition, time_limit=checking.time_limit
    )
    if not isinstance(found, Proof | Undecided):
        raise rejection(found, "a claim that it had confirmed")
    return found


@withheld_at_a_fault()
def _judged(
    question: Question,
    partition: Listed,
    component_lists: Sequence[Sequence[Function] | None],
    inessential: Names | None,
    hints: Hints,
    checking: Checking,
) -> Verdict:
    """Judge the partition with each list of components. It is confirmed only if they all are."""
    progress.stage("verifying")
    clauses = hints.clauses
    for components in component_lists:
        verdict = oracle.verify(
            question.to_split(),
            question.delta,
            partition,
            components,
            inessential=inessential,
            hints=clauses,
            factors=hints.factors,
            twins=hints.twins,
            multiplied_out=hints.multiplied_out,
            oracle=checking.oracle,
            **checking.limits(),
        )
        if not isinstance(verdict, Confirmed):
            break
        clauses = verdict.clauses  # the next round need not find them again
        inessential = None  # these are confirmed now
    return verdict
