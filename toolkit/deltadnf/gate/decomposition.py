"""The verdict on a split: our own for `decompose`, and somebody else's for `verify`."""

from collections.abc import Sequence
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
from ..support.errors import prefixed
from .answer import Answer, Hints
from .checking import Checking, accepted, require, withheld_at_a_fault
from .claim import Claim
from .components import Components
from .functions import function_to_split, sealed
from .question import Question


def decomposition(question: Question, answer: Answer, checking: Checking) -> Decomposition:
    """The answer as a result. If the oracle refutes it, `VerificationError` is raised instead."""
    partition, inessential = answer.partition, tuple(sorted(set(answer.inessential)))
    require(partition == canonical(partition), "the blocks are out of order")
    whole = question.formula if len(partition) <= 1 else None
    is_its_own_component = whole is not None and not isinstance(whole.written, Circuit)
    components = [question.formula] if is_its_own_component else [*map(sealed, answer.components)]
    verdict = None
    if checking.wanted:
        functions = (function_to_split(c.written, question.by) for c in components)
        claimed = None if is_its_own_component else list(functions)
        judged = _judged(question, partition, [claimed], inessential, answer.hints(), checking)
        verdict = accepted(judged, f"the answer of the {answer.engine} engine")
    variables = frozenset(question.delta).union(*partition)
    style, later = question.case._style.among(variables), replace(checking, wanted=bool(verdict))
    return Decomposition(
        question.delta,
        partition,
        inessential,
        answer.engine,
        Components(components, whole, variables, style, later),
        by=question.by,
        verdict=verdict,
        **about(question.case),
    )


def verdict_on(question: Question, claim: Claim, hints: Hints, checking: Checking) -> Verdict:
    claimed: list[Sequence[Function] | None] = []
    if claim.formulas is not None:
        variables, style, read = question.as_parsed().variables, question.case._style, []
        for number, text in enumerate(claim.formulas, 1):
            with prefixed(f"formula {number}: "):
                read.append(function_to_split(read_component(text, variables, style), question.by))
        claimed.append(read)
    if claim.components is not None:
        claimed.append([function_to_split(terms, question.by) for terms in claim.components])
    verdict = _judged(question, claim.partition, claimed, claim.inessential, hints, checking)
    if isinstance(verdict, NotEquivalent) and question.by == "or":
        # Where the duals differ, the formula and the claim differ at the opposite point.
        true = question.as_parsed().variables.difference(verdict.true_variables)
        verdict = replace(
            verdict, true_variables=tuple(sorted(true)), formula_value=not verdict.formula_value
        )
    return claim.with_its_count_judged(verdict)


def proof_of(question: Question, verdict: Confirmed, checking: Checking) -> Proof | Undecided:
    """The query that a confirmed split answers, with its refutation for other checkers."""
    progress.stage("proving")
    found = oracle.prove_equivalence(
        question.as_parsed(), question.delta, verdict.partition, time_limit=checking.time_limit
    )
    if not isinstance(found, Proof | Undecided):
        accepted(found, "a claim that it had confirmed")
    assert isinstance(found, Proof | Undecided)
    return found


@withheld_at_a_fault()
def _judged(
    question: Question,
    partition: Listed,
    claimed: Sequence[Sequence[Function] | None],
    inessential: Names | None,
    hints: Hints,
    checking: Checking,
) -> Verdict:
    """The first verdict that is not ok, or else the last. Each list of components gets one."""
    progress.stage("verifying")
    clauses = hints.clauses
    for components in claimed or [None]:
        verdict = oracle.verify(
            question.as_parsed(),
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
        clauses, inessential = verdict.clauses, None
    return verdict
