"""Judging the claim that two formulas, each terms or a circuit, are the same function."""

from collections.abc import Iterable, Sequence

from ..arguments import Given, function_of
from ..solver import DEFAULT_SOLVER, Session, undecided_when_late
from ..verdicts import Confirmed, Defect, Malformed, NotEquivalent, Undecided, Verdict, in_order
from .circuit import Circuit, Gate
from .claims import wrong_inessential
from .encoding import Encoding, Function, as_used
from .formula import Sets
from .implication import counterexample
from .problem import monotone_function_of


@undecided_when_late
def verify_equivalence(
    terms: Given,
    other: Given,
    *,
    order: Iterable[str] = (),
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Confirmed | NotEquivalent | Undecided:
    """Judge the claim that φ and the other agree everywhere. Neither needs to be monotone.

    `order` is a hint: the order of the variables in which the terms have most prefixes in common.
    """
    return _compared(function_of(terms), function_of(other), Session(solver, time_limit), order)


@undecided_when_late
def verify_expression(
    terms: Given,
    gates: Sequence[Gate],
    *,
    inessential: Iterable[str] | None = None,
    clauses: Sets = (),
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the claim that the last of the gates is equivalent to φ, and `inessential` if given.

    Here a negative input of an AND or an OR counts back from that gate, and is no negation.
    `clauses` are hints: φ depends on the members of those that are prime.
    """
    session = Session(solver, time_limit)
    phi = monotone_function_of(terms, session)
    claim = Circuit(_counted_from_the_start(gate, place) for place, gate in enumerate(gates))
    unknown = claim.variables - phi.variables
    if unknown:
        return Malformed(Defect.UNKNOWN, tuple(sorted(unknown)))
    verdict = _compared(phi, claim, session)
    if inessential is None or not verdict.ok:
        return verdict
    # The two are one function, so either tells which variables it depends on.
    easier = claim if claim.is_read_once else phi
    known = set[str]().union(*phi.prime_among(map(frozenset, in_order(clauses))))
    wrong = wrong_inessential(phi, inessential, [easier], known, session)
    return verdict if wrong is None else wrong


def _counted_from_the_start(gate: Gate, place: int) -> Gate:
    if isinstance(gate, str) or len(gate) == 3:
        return gate
    operator, inputs = gate
    return operator, [place + i if -place <= i < 0 else i for i in inputs]


def _compared(
    phi: Function, claim: Function, session: Session, order: Iterable[str] = ()
) -> Confirmed | NotEquivalent:
    names = phi.variables | claim.variables
    hinted = [x for x in order if x in names]
    encoding = Encoding(session, [*hinted, *as_used(claim), *as_used(phi), *sorted(names)])
    for premise, conclusion in ((phi, claim), (claim, phi)):
        true = counterexample([premise], [conclusion], encoding)
        if true is not None:
            return NotEquivalent(tuple(sorted(true)), formula_value=premise is phi)
    return Confirmed()
